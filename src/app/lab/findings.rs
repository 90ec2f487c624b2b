//! An experiment's results made ready for the screen, and one of its runs made ready for the map.

use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::app::study::Subject;
use crate::app::{App, Mode};
use crate::error::{Result, fail};
use crate::experiment::{Record, Report, Results};
use crate::formats;
use crate::model::Overrides;
use crate::registry::Job;
use crate::scene::Figure;
use crate::trace::{Progress, Sample};

/// By places in the manifest.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RunPlace {
    pub case: usize,
    pub method: usize,
    pub seed: u64,
}

pub struct Findings {
    pub results: Arc<Results>,
    /// The one instance that the report is about, if it is not about all.
    pub case: Option<usize>,
    pub report: Report,
    pub runs: Vec<RunPlace>,
    pub took: Duration,
}

impl Findings {
    pub fn of(results: Arc<Results>, case: Option<usize>, began: Instant) -> Self {
        let case = case.filter(|&case| case < results.contests.len());
        let mut runs = Vec::new();
        for (place, contest) in
            results.contests.iter().enumerate().filter(|&(place, _)| case.is_none_or(|case| case == place))
        {
            for (method, records) in contest.runs.iter().enumerate() {
                runs.extend(records.iter().map(|record| RunPlace { case: place, method, seed: record.seed }));
            }
        }
        Self { report: Report::of(&results, case), results, case, runs, took: began.elapsed() }
    }
}

pub(super) struct OpenedRun {
    subject: Subject,
    label: String,
    view: View,
}

enum View {
    /// Of one of our methods: the job, and how it went if it found a tour.
    Steps(Job, Option<(Box<Progress>, Option<u64>)>),
    Tour(Arc<Figure>),
}

impl OpenedRun {
    pub fn of(results: &Results, RunPlace { case, method, seed }: RunPlace) -> Result<Self> {
        let contest = results.contests.get(case).filter(|contest| method < contest.runs.len());
        let Some((contest, record)) = contest.and_then(|contest| Some((contest, contest.run(method, seed)?)))
        else {
            fail!("That run is no longer among the results.")
        };
        let method = &results.manifest.methods[method];
        let mut instance =
            formats::read_instance(&results.folder.join(&contest.case.file), &Overrides::default())?.instance;
        instance.name.clone_from(&contest.case.name);
        let tour = formats::tour::points(&record.tour, &instance)?;
        let view = match (method.job(&contest.case, seed)?, record.length) {
            (Some(job), Some(length)) => {
                let inspection = instance.inspect(&tour);
                if !inspection.faults.is_empty() || (inspection.length - length).abs() > 1e-9 * length {
                    fail!(
                        "The stored tour does not fit {}; one of them has been changed.",
                        contest.case.file
                    );
                }
                let progress = Progress { best: Some((tour.into(), length)), ..progress_of(record) };
                let cut_at = record.effort.filter(|effort| effort.cut_short).map(|effort| effort.work);
                View::Steps(job, Some((Box::new(progress), cut_at)))
            }
            (Some(job), None) => View::Steps(job, None),
            (None, Some(_)) => View::Tour(Arc::new(Figure::of_tour(&instance, &tour))),
            (None, None) => {
                fail!("That run has no tour to show: {}.", record.error.as_deref().unwrap_or("it found none"))
            }
        };
        Ok(Self {
            subject: Subject::new(instance, Vec::new()),
            label: format!("{}, seed {seed}", method.label),
            view,
        })
    }
}

fn progress_of(record: &Record) -> Progress {
    let mut progress = Progress { now: record.ended(), ..Progress::default() };
    record
        .improvements
        .iter()
        .for_each(|found| progress.bests.push(Sample { stamp: found.stamp, value: found.length }));
    record
        .lower_bound
        .into_iter()
        .for_each(|value| progress.bounds.push(Sample { stamp: record.ended(), value }));
    progress
}

impl App {
    pub(super) fn show_run(&mut self, OpenedRun { subject, label, view }: OpenedRun) {
        self.enter(Mode::Watch);
        self.take_up(subject);
        self.status = format!("From the experiment: {label}");
        match view {
            View::Steps(job, ending) => {
                self.job = job.clone();
                if let Some((progress, cut_at)) = ending {
                    self.study.start(job, &self.wake).restore(*progress, cut_at);
                }
            }
            View::Tour(figure) => {
                self.study.show(figure.clone());
                self.study.opened_tours.push((label, figure));
            }
        }
    }
}
