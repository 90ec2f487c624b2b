//! One file with the instance, runs, settings, view and pages.
//!
//! Tours and curves are stored themselves, not only their seeds, so that the file opens whole after a method changes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::loaded::LoadedInstance;
use super::page::Page;
use super::race::MAX_LANES;
use super::settings::{Axis, ModeKind};
use super::stored_job::StoredJob;
use crate::error::{Result, fail};
use crate::formats::tour::numbers;
use crate::formats::{self, StoredInstance, format_ron, parse_ron};
use crate::model::{Instance, Point, SLACK};
use crate::scene::{Camera, Figure, Layers};
use crate::search::Depth;
use crate::solver::Job;
use crate::trace::{Curve, Phases, Progress, RaceTime, Run, Sample};

/// Version 2 adds the line-up of a race, a student's name and answer, and a page's view. Version 3 adds the steps of
/// outside methods, and the pace of a race. All have defaults.
pub(super) const VERSION: u32 = 3;

/// `I` is how its instance is written. It is `()` once that has been read.
#[derive(Serialize, Deserialize)]
pub(crate) struct Workspace<I = StoredInstance> {
    /// The format version, whose name also tells this file from an instance.
    pub workspace: u32,
    pub hides_solvers: bool,
    pub has_unsaved_edits: bool,
    pub method: StoredJob,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lineup: Vec<StoredJob>,
    pub view: StoredView,
    pub own_tour: Vec<usize>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub own_name: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub own_answer: String,
    pub opened_tours: Vec<(String, Vec<usize>)>,
    pub runs: Vec<StoredRun>,
    pub pages: Vec<Page>,
    pub instance: I,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct StoredView {
    #[serde(default)]
    pub mode: ModeKind,
    pub camera: Camera,
    pub layers: Layers,
    pub axis: Axis,
    pub depth: Depth,
    /// The place of the run on the map, and the position of its cursor.
    pub selected: Option<usize>,
    pub cursor: Option<u64>,
    /// The clock of a race.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub race_time: Option<RaceTime>,
}

/// Position, iteration, work, seconds and value.
type StoredSample = (u64, u64, u64, f64, f64);

#[derive(Serialize, Deserialize)]
pub(crate) struct StoredRun {
    method: StoredJob,
    best: Vec<usize>,
    end: StoredSample,
    cut_at: Option<u64>,
    alphas: Vec<(f64, f64)>,
    /// Current, best, phases, mean ant and concentration.
    curves: [Vec<StoredSample>; 5],
    /// The lower bound of an exact method.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    bounds: Vec<StoredSample>,
}

/// An instance with its runs and tours. It has passed every check, so opening it cannot fail half way.
#[derive(Serialize, Deserialize)]
pub(crate) struct Restored {
    pub loaded: LoadedInstance,
    pub job: Option<Job>,
    pub lineup: Vec<Job>,
    pub runs: Vec<RestoredRun>,
    pub own_tour: Vec<Point>,
    pub opened_tours: Vec<(String, Arc<Figure>)>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct RestoredRun {
    pub job: Job,
    pub progress: Progress,
    pub cut_at: Option<u64>,
}

impl From<LoadedInstance> for Restored {
    fn from(loaded: LoadedInstance) -> Self {
        Self {
            loaded,
            job: None,
            lineup: Vec::new(),
            runs: Vec::new(),
            own_tour: Vec::new(),
            opened_tours: Vec::new(),
        }
    }
}

impl StoredRun {
    pub fn of(run: &Run) -> Option<Self> {
        let stored = |&Sample { stamp, value }: &Sample| {
            (stamp.position, stamp.iteration, stamp.work, stamp.seconds, value)
        };
        let Progress { now, currents, bests, phases, means, concentrations, alphas, best, .. } =
            &run.progress;
        let (tour, length) = best.as_ref()?;
        Some(Self {
            method: (&run.job).into(),
            best: numbers(tour),
            end: stored(&Sample { stamp: *now, value: *length }),
            cut_at: if run.ending.is_some() { run.cut_at } else { Some(now.work + 1) },
            alphas: alphas.clone(),
            bounds: run.progress.bounds.samples().iter().map(stored).collect(),
            curves: [
                currents.samples(),
                bests.samples(),
                &phases.samples(),
                means.samples(),
                concentrations.samples(),
            ]
            .map(|samples| samples.iter().map(stored).collect()),
        })
    }

    fn restore(&self, instance: &Instance) -> Result<RestoredRun> {
        let job = self.method.to_job(instance)?;
        let sample = |&(position, iteration, work, seconds, value): &StoredSample| Sample {
            stamp: job.pace.stamp(position, iteration, work, seconds),
            value,
        };
        let mut samples = self.curves.iter().flatten().chain([&self.end]).chain(&self.bounds);
        if !samples.all(|stored| stored.3.is_finite() && stored.4.is_finite()) {
            fail!("a curve holds something that is not a finite number");
        }
        let curve = |samples: &Vec<StoredSample>| {
            let mut curve = Curve::default();
            samples.iter().for_each(|stored| curve.push(sample(stored)));
            curve
        };
        let [currents, bests, _, means, concentrations] = self.curves.each_ref().map(curve);
        let tour = formats::tour::points(&self.best, instance)?;
        let inspection = instance.inspect(&tour);
        if let Some(fault) = inspection.faults.first() {
            fail!("the tour of a saved run is not feasible: {fault}");
        }
        if self.bounds.iter().any(|bound| bound.4 > inspection.length * SLACK) {
            fail!("the lower bound of a saved run exceeds the length of its tour");
        }
        let progress = Progress {
            now: sample(&self.end).stamp,
            best: Some((tour.into(), inspection.length)),
            alphas: self.alphas.clone(),
            currents,
            bests,
            phases: Phases::of_samples(self.curves[2].iter().map(sample)),
            means,
            concentrations,
            bounds: curve(&self.bounds),
            ..Progress::default()
        };
        Ok(RestoredRun { job, progress, cut_at: self.cut_at })
    }
}

impl Workspace {
    pub fn format(&self) -> Result<String> {
        format_ron(self, 3)
    }

    pub fn parse(text: &str) -> Result<(Workspace<()>, Restored)> {
        #[derive(Deserialize)]
        struct Versioned {
            workspace: u32,
        }
        let version = parse_ron::<Versioned>(text)?.workspace;
        if !(1..=VERSION).contains(&version) {
            fail!(
                "the workspace has format version {version}, and this covertour reads up to version {VERSION}"
            );
        }
        let (stored, instance) = parse_ron::<Self>(text)?.replace_instance(());
        stored.restore(instance.into_instance()?).map(|restored| (stored, restored))
    }
}

impl<I> Workspace<I> {
    /// Also returns the one that it had.
    pub fn replace_instance<J>(self, instance: J) -> (Workspace<J>, I) {
        let Self { workspace, hides_solvers, has_unsaved_edits, method, lineup, view, own_tour, .. } = self;
        let Self { own_name, own_answer, opened_tours, runs, pages, instance: old, .. } = self;
        let new = Workspace {
            workspace,
            hides_solvers,
            has_unsaved_edits,
            method,
            lineup,
            view,
            own_tour,
            own_name,
            own_answer,
            opened_tours,
            runs,
            pages,
            instance,
        };
        (new, old)
    }

    pub(super) fn restore(&self, instance: Instance) -> Result<Restored> {
        if self.lineup.len() > MAX_LANES {
            fail!("a race has at most {MAX_LANES} lanes, and the workspace has {}", self.lineup.len());
        }
        let opened = |(name, tour): &(String, Vec<usize>)| {
            Ok((name.clone(), Arc::new(Figure::of_tour(&instance, &formats::tour::points(tour, &instance)?))))
        };
        Ok(Restored {
            job: Some(self.method.to_job(&instance)?),
            lineup: self.lineup.iter().map(|lane| lane.to_job(&instance)).collect::<Result<_>>()?,
            runs: self.runs.iter().map(|run| run.restore(&instance)).collect::<Result<_>>()?,
            own_tour: formats::tour::points(&self.own_tour, &instance)?,
            opened_tours: self.opened_tours.iter().map(opened).collect::<Result<_>>()?,
            loaded: LoadedInstance::new(instance),
        })
    }

    /// Leaves out every tour and answer, and hides the solvers.
    pub fn make_homework(&mut self) {
        (self.own_tour, self.own_name, self.own_answer, self.opened_tours, self.runs) = Default::default();
        (self.hides_solvers, self.method.start, self.view.selected) = (true, None, None);
        (self.lineup, self.view.race_time, self.method.steps) = Default::default();
        self.pages.iter_mut().for_each(Page::drop_answer);
    }
}
