//! Two to four runs side by side. Their shared clock counts work, so neither animation nor a busy core favours one.

use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::Duration;

use super::study::{Listed, Study};
use super::viewer::Viewer;
use crate::error::Result;
use crate::model::{Instance, is_shorter, tour};
use crate::registry::{self, Job};
use crate::scene::Figure;
use crate::search::Depth;
use crate::trace::{Run, Seek, Wake, WhileWanted, in_background};
use crate::words::{count, short};

pub(super) const MOST_LANES: usize = 4;
pub(super) const SEEDS: u64 = 30;

pub(super) struct Race {
    /// The number of each lane's run, and its picture.
    pub lanes: Vec<(usize, Viewer)>,
    pub clock: u64,
    /// The typical work from one step to the next, for taking many at once.
    pace: f64,
    pub repeats: Option<Repeats>,
}

/// The same lanes with many seeds.
pub(super) enum Repeats {
    /// The work ends when this is dropped.
    Running {
        result: Receiver<Result<Vec<Standing>>>,
        _wanted: Arc<()>,
    },
    Done(Vec<Standing>),
}

#[derive(Default)]
pub(super) struct Standing {
    /// Of the seeds that found a tour.
    pub lengths: Vec<f64>,
    /// Seeds on which it was shorter than every other lane.
    pub wins: usize,
}

impl Study {
    pub fn start_race(&mut self, jobs: &[Job], wake: &Wake) {
        self.retire_runs();
        let lanes =
            jobs.iter().map(|job| (self.add(job.clone(), wake).number, Viewer::of(&self.subject))).collect();
        (self.selected, self.race) = (None, Some(Race { lanes, clock: 0, pace: 1.0, repeats: None }));
        self.lanes_mut().for_each(Run::rewind);
    }

    pub fn lanes(&self) -> impl Iterator<Item = &Listed> {
        self.runs.iter().filter(|listed| self.race.as_ref().is_some_and(|race| race.has(listed.number)))
    }

    /// The runs of the race, then the selected one.
    pub fn shown_runs(&self) -> impl Iterator<Item = &Run> {
        self.lanes().map(|listed| &listed.run).chain(self.run())
    }

    pub fn lanes_mut(&mut self) -> impl Iterator<Item = &mut Run> {
        let race = self.race.as_ref();
        self.runs
            .iter_mut()
            .filter(move |listed| race.is_some_and(|race| race.has(listed.number)))
            .map(|listed| &mut listed.run)
    }

    pub fn race_is_over(&self) -> bool {
        self.race.is_some() && self.lanes().all(|listed| listed.run.is_at_end())
    }

    /// Every lane goes to its last step by that much work.
    pub fn set_clock(&mut self, clock: u64, depth: Depth) {
        self.race.iter_mut().for_each(|race| race.clock = clock);
        self.lanes_mut().for_each(|run| run.seek(Seek::Work(clock), depth));
    }

    /// To the next step of any lane, and on by the usual pace for each further step.
    pub fn advance_race(&mut self, steps: u64, depth: Depth) {
        let Some(clock) = self.race.as_ref().map(|race| race.clock) else { return };
        let next = self
            .lanes()
            .filter(|listed| !listed.run.is_at_end())
            .map(|listed| listed.run.next_work(clock, depth))
            .min();
        let (Some(next), Some(race)) = (next, &mut self.race) else { return };
        race.pace = 0.8 * race.pace + 0.2 * (next - clock) as f64;
        let clock = next + ((steps - 1) as f64 * race.pace) as u64;
        self.set_clock(clock, depth);
    }

    pub fn step_race_back(&mut self, depth: Depth) {
        let work = |run: &Run| {
            run.moment().map_or(if run.has_cursor() { 0 } else { run.progress.now.work }, |moment| {
                moment.step.stamp.work
            })
        };
        let latest = self.lanes().map(|listed| work(&listed.run)).max().unwrap_or(0);
        self.set_clock(latest.saturating_sub(1), depth);
    }

    pub fn poll_race(&mut self, patience: Duration, wake: &Wake) -> Result<()> {
        self.lanes_mut().for_each(|run| run.poll(patience / 2));
        let Some(race) = &mut self.race else { return Ok(()) };
        for (number, viewer) in &mut race.lanes {
            viewer.refresh(&self.subject, self.runs.iter().find(|listed| listed.number == *number), wake)?;
        }
        if let Some(Repeats::Running { result, .. }) = &race.repeats
            && let Ok(standings) = result.try_recv()
        {
            race.repeats = None;
            race.repeats = Some(Repeats::Done(standings?));
        }
        Ok(())
    }

    pub fn repeat_race(&mut self, wake: &Wake) {
        let (instance, wanted) = (self.subject.instance.clone(), Arc::new(()));
        let (jobs, mut observer): (Vec<Job>, _) = (
            self.lanes().map(|listed| listed.run.job.clone()).collect(),
            WhileWanted(Arc::downgrade(&wanted)),
        );
        let result = in_background(wake, move || standings(&instance, &jobs, &mut observer));
        if let Some(race) = &mut self.race {
            race.repeats = Some(Repeats::Running { result, _wanted: wanted });
        }
    }

    /// Each lane's figure; once the race is over, with the edges marked that not every lane has.
    pub fn lane_figures(&self) -> Vec<Arc<Figure>> {
        let figures: Vec<Arc<Figure>> =
            self.race.iter().flat_map(|race| &race.lanes).map(|(_, viewer)| viewer.figure.clone()).collect();
        if !self.race_is_over() || self.subject.instance.size() > super::viewer::QUICK_TO_CHECK {
            return figures;
        }
        let marked = |own: &Arc<Figure>| {
            if !own.has_stops() {
                return own.clone();
            }
            let mut added: Vec<_> = figures
                .iter()
                .filter(|other| other.has_stops())
                .flat_map(|other| tour::edges_not_in(&own.tour, &other.tour))
                .collect();
            added.sort_unstable();
            added.dedup();
            let caption = match added.len() {
                0 if !figures.iter().all(|other| other.has_stops()) => {
                    format!("Length {}.", short(own.length))
                }
                0 => format!("Length {}. All lanes found this tour.", short(own.length)),
                edges => format!(
                    "Length {}. Marked: {} that another tour lacks.",
                    short(own.length),
                    count(edges, "edge")
                ),
            };
            Arc::new(Figure { added, caption, best: [].into(), ..(**own).clone() })
        };
        figures.iter().map(marked).collect()
    }
}

impl Race {
    fn has(&self, number: usize) -> bool {
        self.lanes.iter().any(|&(lane, _)| lane == number)
    }
}

fn standings(instance: &Instance, jobs: &[Job], observer: &mut WhileWanted) -> Result<Vec<Standing>> {
    let mut standings: Vec<Standing> = jobs.iter().map(|_| Standing::default()).collect();
    for seed in 1..=SEEDS {
        let length = |job: &Job| {
            Ok(registry::solve(instance, &Job { seed, ..job.clone() }, observer)?
                .best()
                .map_or(f64::INFINITY, |best| best.length))
        };
        let lengths: Vec<f64> = jobs.iter().map(length).collect::<Result<_>>()?;
        for (standing, &length) in standings.iter_mut().zip(&lengths) {
            standing.lengths.extend(length.is_finite().then_some(length));
            standing.wins += usize::from(
                lengths.iter().filter(|&&other| is_shorter(length, other)).count() + 1 == lengths.len(),
            );
        }
    }
    Ok(standings)
}
