//! Two to four runs side by side, each in its true state at one clock.

use std::sync::Arc;

use super::description::lane_title;
use super::document::{Document, RunEntry};
use super::export::Animated;
use super::loaded::QUICK_TO_CHECK;
use super::panes::Pane;
use super::request::{Pending, Request};
use super::standings::Standings;
use super::viewer::Viewer;
use crate::model::tour;
use crate::scene::{Figure, Lane, lane_heading};
use crate::search::{Depth, Pace, Phase, Step};
use crate::solver::Job;
use crate::trace::{Ahead, RaceTime, Run, Seek};
use crate::words::{count, short};

pub(crate) const MAX_LANES: usize = 4;

/// Where the clock is going. It may have to wait for steps on the way.
#[derive(Clone, Copy)]
pub(super) enum Goal {
    /// So many steps of this depth on, whichever lanes they belong to.
    Steps(u64, Depth),
    JustBefore(Phase),
}

/// Its runs are kept in the document.
pub(crate) struct Race {
    /// The number of each lane's run, and its picture.
    pub(super) viewers: Vec<(usize, Viewer)>,
    /// The work and the position of [`Self::time`].
    pub clock: u64,
    position: u64,
    goal: Option<Goal>,
    /// The same lanes with many seeds, or their speeds, once those have been asked for.
    pub repeating: Pending,
    pub standings: Option<Standings>,
}

impl Race {
    /// A run that the document has already becomes the lane of its job, so that races leave no duplicates.
    pub fn start(document: &mut Document, jobs: &[Job]) -> Self {
        document.stop_runs();
        document.select(None);
        let take = |job: &Job| {
            let is_same = |entry: &RunEntry| entry.run.job == *job && job.limits.seconds.is_none();
            Some(document.runs.remove(document.runs.iter().position(is_same)?).run)
        };
        let earlier = Vec::from_iter(jobs.iter().map(take));
        let lane = |job: &Job| (document.add(job.clone()).number, Viewer::of(&document.loaded));
        let viewers = jobs.iter().map(lane).collect();
        let race = Self {
            viewers,
            clock: 0,
            position: 0,
            goal: None,
            repeating: Pending::default(),
            standings: None,
        };
        for (run, earlier) in race.runs_mut(document).zip(earlier) {
            if let Some(earlier) = earlier {
                *run = earlier;
                run.reopen();
            }
            run.rewind();
        }
        race
    }

    pub fn has(&self, entry: &RunEntry) -> bool {
        self.viewers.iter().any(|&(number, _)| number == entry.number)
    }

    pub fn lanes<'a>(&self, document: &'a Document) -> impl Iterator<Item = &'a RunEntry> {
        document.runs.iter().filter(|entry| self.has(entry))
    }

    pub fn runs<'a>(&self, document: &'a Document) -> impl Iterator<Item = &'a Run> {
        self.lanes(document).map(|entry| &entry.run)
    }

    pub fn runs_mut<'a>(&self, document: &'a mut Document) -> impl Iterator<Item = &'a mut Run> {
        document.runs.iter_mut().filter(|entry| self.has(entry)).map(|entry| &mut entry.run)
    }

    pub fn pace(&self, document: &Document) -> Pace {
        self.runs(document).next().map_or(Pace::Work, |run| run.job.pace)
    }

    pub fn is_over(&self, document: &Document) -> bool {
        self.runs(document).all(Run::is_at_end)
    }

    /// Lanes at full speed do not wait for each other, and the race is then as far as the slowest.
    pub fn time(&self, document: &Document) -> RaceTime {
        if self.runs(document).all(Run::has_cursor) {
            return RaceTime { work: self.clock, position: self.position };
        }
        let now = |run: &Run| RaceTime::from(run.progress.now);
        let slowest = self.runs(document).filter(|run| run.ending.is_none()).map(now).min();
        slowest.or(self.runs(document).map(now).max()).unwrap_or_default()
    }

    pub fn set_clock(&mut self, document: &mut Document, work: u64, depth: Depth) {
        self.set_time(document, RaceTime::after(work), depth);
    }

    pub fn set_time(&mut self, document: &mut Document, time: RaceTime, depth: Depth) {
        self.goal = None;
        self.move_lanes(document, time, depth);
    }

    fn move_lanes(&mut self, document: &mut Document, time: RaceTime, depth: Depth) {
        (self.clock, self.position) = (time.work, time.position);
        self.runs_mut(document).for_each(|run| run.seek(Seek::Time(time), depth));
    }

    /// Has the lanes show the same time at another depth.
    pub(super) fn set_depth(&mut self, document: &mut Document, depth: Depth) {
        if self.runs(document).all(Run::has_cursor) {
            self.move_lanes(document, self.time(document), depth);
        }
    }

    pub(super) fn head_for(&mut self, document: &mut Document, goal: Goal, depth: Depth) {
        self.goal = Some(match (goal, self.goal) {
            (Goal::Steps(more, by), Some(Goal::Steps(left, _))) => Goal::Steps(more + left, by),
            _ => goal,
        });
        self.move_lanes(document, self.time(document), depth);
        self.go_on(document, depth);
    }

    /// The lanes still catch up with the clock.
    pub(super) fn halt(&mut self) {
        self.goal = None;
    }

    /// Moves the clock towards its goal, as far as the steps at hand allow.
    pub(super) fn go_on(&mut self, document: &mut Document, depth: Depth) {
        while self.goal.is_some() && self.runs(document).all(|run| run.has_cursor() && !run.is_seeking()) {
            let time = self.look_ahead(document);
            self.move_lanes(document, time, depth);
        }
    }

    /// The time at which the goal is reached, or else at which a lane needs more steps.
    fn look_ahead(&mut self, document: &Document) -> RaceTime {
        let mut time = self.time(document);
        while let Some(goal) = self.goal {
            let is_sought = |step: &Step| match goal {
                Goal::Steps(_, depth) => step.is_shown_at(depth),
                Goal::JustBefore(phase) => step.phase() == Some(phase),
            };
            let ahead =
                Ahead::earliest(self.runs(document).filter_map(|run| run.look_ahead(time, is_sought)));
            (time, self.goal) = match (ahead, goal) {
                (Some(Ahead::NotBy(end)), _) => return end,
                (Some(Ahead::Found(step)), Goal::Steps(steps, depth)) => {
                    (step, (steps > 1).then(|| Goal::Steps(steps - 1, depth)))
                }
                (Some(Ahead::Found(step)), Goal::JustBefore(_)) => (step.just_before(), None),
                (None, _) => (time, None),
            };
        }
        time
    }

    pub(super) fn step_back(&mut self, document: &mut Document, depth: Depth) {
        let before = self.time(document).just_before();
        let latest = self.runs(document).map(|run| run.look_back(before, depth)).max();
        self.set_time(document, latest.unwrap_or_default(), depth);
    }

    pub fn repeat(&mut self, document: &Document) {
        if self.standings.is_none() {
            let jobs = Vec::from_iter(self.runs(document).map(|run| run.job.clone()));
            self.standings = Some(Standings::new(jobs.clone()));
            self.repeating = Pending::new(Request::Standings(document.instance().clone(), jobs));
        }
    }

    pub fn refresh(&mut self, document: &Document) {
        for (number, viewer) in &mut self.viewers {
            let entry = document.runs.iter().find(|entry| entry.number == *number);
            viewer.refresh(&document.loaded, entry.map(|entry| (entry.number, &entry.run)));
        }
    }

    pub fn panes(&self, document: &Document) -> Vec<Pane> {
        let compares = self.is_over(document) && document.instance().size() <= QUICK_TO_CHECK;
        let (time, jobs) = (self.time(document), Vec::from_iter(self.runs(document).map(|run| &run.job)));
        let has_stepped = |run: &Run| run.moment().is_some_and(|moment| time == moment.step.stamp.into());
        let is_on_step = !compares && self.runs(document).any(has_stepped);
        let pane = |(entry, (_, viewer)): (&RunEntry, &(usize, Viewer))| {
            let figure = &viewer.figure;
            Pane {
                loaded: document.loaded.clone(),
                figure: if compares && figure.has_stops() { self.compared(figure) } else { figure.clone() },
                title: lane_heading(&lane_title(&entry.run.job, &jobs), &entry.run, figure),
                hue: entry.hue(),
                is_between_steps: is_on_step && !has_stepped(&entry.run),
            }
        };
        self.lanes(document).zip(&self.viewers).map(pane).collect()
    }

    pub(super) fn animated(&self, document: &Document, from_start: bool) -> Animated {
        let jobs = Vec::from_iter(self.runs(document).map(|run| &run.job));
        let lane = |entry: &RunEntry| Lane {
            job: entry.run.replay(),
            title: lane_title(&entry.run.job, &jobs),
            hue: entry.hue(),
        };
        let start =
            if from_start || self.is_over(document) { RaceTime::default() } else { self.time(document) };
        Animated::Race(self.lanes(document).map(lane).collect(), start)
    }

    /// With the edges marked that not every lane has.
    fn compared(&self, own: &Figure) -> Arc<Figure> {
        let tours = self.viewers.iter().map(|(_, viewer)| &viewer.figure).filter(|other| other.has_stops());
        let mut added: Vec<_> =
            tours.clone().flat_map(|other| tour::edges_not_in(&own.tour, &other.tour)).collect();
        added.sort_unstable();
        added.dedup();
        let remark = match added.len() {
            0 if tours.count() < self.viewers.len() => String::new(),
            0 => " All lanes found this tour.".to_owned(),
            edges => format!(" Marked: {} that another tour lacks.", count(edges, "edge")),
        };
        let caption = format!("Length {}.{remark}", short(own.length));
        Arc::new(Figure { added, caption, best: [].into(), ..own.clone() })
    }
}
