//! One file with the instance, runs, settings, view and pages.
//!
//! Tours and curves are stored themselves, not only their seeds, so that the file opens whole after a method changes.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::lessons::Page;
use super::panels::plot::Axis;
use super::study::Subject;
use super::{App, Mode};
use crate::error::{Result, fail};
use crate::formats::{self, StoredInstance, format_ron, parse_ron};
use crate::model::{Instance, Point};
use crate::registry::{self, Job};
use crate::scene::{Camera, Figure, Layers};
use crate::search::{Depth, Limits, Stamp};
use crate::trace::{Curve, Progress, Run, Sample, Seek};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct Workspace {
    /// The format version, whose name also tells this file from an instance.
    workspace: u32,
    hides_solvers: bool,
    has_unsaved_edits: bool,
    method: StoredJob,
    view: StoredView,
    own_tour: Vec<usize>,
    opened_tours: Vec<(String, Vec<usize>)>,
    runs: Vec<StoredRun>,
    pages: Vec<Page>,
    instance: StoredInstance,
}

#[derive(Serialize, Deserialize)]
struct StoredView {
    #[serde(default)]
    mode: Mode,
    camera: Camera,
    layers: Layers,
    axis: Axis,
    depth: Depth,
    /// The place of the run on the map, and the position of its cursor.
    selected: Option<usize>,
    cursor: Option<u64>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct StoredJob {
    algorithm: String,
    set: BTreeMap<String, String>,
    seed: Option<u64>,
    threads: Option<u16>,
    iterations: Option<u64>,
    work: Option<u64>,
    seconds: Option<f64>,
    reduce: Option<bool>,
    start: Option<Vec<usize>>,
}

/// Position, iteration, work, seconds and value.
type StoredSample = (u64, u64, u64, f64, f64);

#[derive(Serialize, Deserialize)]
struct StoredRun {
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

/// A workspace that has passed every check, so that taking it up cannot fail half way.
pub(super) struct Restored {
    subject: Subject,
    job: Job,
    runs: Vec<(Job, Progress, Option<u64>)>,
    own_tour: Vec<Point>,
    opened_tours: Vec<(String, Arc<Figure>)>,
    stored: Workspace,
}

fn numbers(tour: &[Point]) -> Vec<usize> {
    tour.iter().map(|stop| stop.number()).collect()
}

impl From<&Job> for StoredJob {
    fn from(job: &Job) -> Self {
        Self {
            algorithm: job.algorithm.name.to_owned(),
            set: job
                .settings
                .0
                .iter()
                .map(|(parameter, value)| (parameter.name.to_owned(), value.to_string()))
                .collect(),
            seed: Some(job.seed),
            threads: Some(job.threads as u16),
            iterations: job.limits.iterations,
            work: job.limits.work,
            seconds: job.limits.seconds,
            reduce: Some(job.reduce),
            start: job.start.as_deref().map(numbers),
        }
    }
}

impl StoredJob {
    pub fn to_job(&self, instance: &Instance) -> Result<Job> {
        let mut job = Job::new(registry::find(&self.algorithm)?);
        self.set.iter().try_for_each(|(name, value)| job.settings.set(name, value))?;
        Ok(Job {
            seed: self.seed.unwrap_or(job.seed),
            threads: usize::from(self.threads.unwrap_or(1).clamp(1, 1024)),
            limits: Limits {
                iterations: self.iterations,
                work: self.work,
                seconds: self.seconds,
                ..job.limits
            },
            reduce: self.reduce.unwrap_or(job.reduce),
            start: self.start.as_deref().map(|start| formats::tour::points(start, instance)).transpose()?,
            ..job
        })
    }
}

impl StoredRun {
    fn of(run: &Run) -> Option<Self> {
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
            curves: [currents, bests, phases, means, concentrations]
                .map(|curve| curve.samples().iter().map(stored).collect()),
        })
    }

    fn restore(&self, instance: &Instance) -> Result<(Job, Progress, Option<u64>)> {
        let sample = |&(position, iteration, work, seconds, value): &StoredSample| Sample {
            stamp: Stamp { position, iteration, work, seconds },
            value,
        };
        if !self
            .curves
            .iter()
            .flatten()
            .chain([&self.end])
            .chain(&self.bounds)
            .all(|stored| stored.3.is_finite() && stored.4.is_finite())
        {
            fail!("a curve holds something that is not a finite number");
        }
        let curve = |samples: &Vec<StoredSample>| {
            let mut curve = Curve::default();
            samples.iter().for_each(|stored| curve.push(sample(stored)));
            curve
        };
        let [currents, bests, phases, means, concentrations] = self.curves.each_ref().map(curve);
        let tour = formats::tour::points(&self.best, instance)?;
        let inspection = instance.inspect(&tour);
        if let Some(fault) = inspection.faults.first() {
            fail!("the tour of a saved run is not feasible: {fault}");
        }
        if self.bounds.iter().any(|bound| bound.4 > inspection.length * crate::model::SLACK) {
            fail!("the lower bound of a saved run exceeds the length of its tour");
        }
        let (now, best, alphas) =
            (sample(&self.end).stamp, Some((tour.into(), inspection.length)), self.alphas.clone());
        let progress = Progress {
            now,
            best,
            alphas,
            currents,
            bests,
            phases,
            means,
            concentrations,
            bounds: curve(&self.bounds),
            ..Progress::default()
        };
        Ok((self.method.to_job(instance)?, progress, self.cut_at))
    }
}

impl Workspace {
    pub fn recognises(text: &str) -> bool {
        text.lines().take(20).any(|line| line.trim_start_matches(['(', ' ', '\t']).starts_with("workspace:"))
    }

    pub fn format(&self) -> Result<String> {
        format_ron(self, 3)
    }

    pub fn parse(text: &str) -> Result<Restored> {
        #[derive(Deserialize)]
        struct Versioned {
            workspace: u32,
        }
        let version = parse_ron::<Versioned>(text)?.workspace;
        if version != VERSION {
            fail!("the workspace has format version {version}, and this covertour reads version {VERSION}");
        }
        let stored: Self = parse_ron(text)?;
        let instance = stored.instance.clone().into_instance()?;
        let opened = |(name, tour): &(String, Vec<usize>)| {
            Ok((name.clone(), Arc::new(Figure::of_tour(&instance, &formats::tour::points(tour, &instance)?))))
        };
        Ok(Restored {
            job: stored.method.to_job(&instance)?,
            runs: stored.runs.iter().map(|run| run.restore(&instance)).collect::<Result<_>>()?,
            own_tour: formats::tour::points(&stored.own_tour, &instance)?,
            opened_tours: stored.opened_tours.iter().map(opened).collect::<Result<_>>()?,
            subject: Subject::new(instance, Vec::new()),
            stored,
        })
    }
}

impl App {
    /// One that hides the solvers leaves out every tour that could give the answer away.
    pub fn workspace(&self, hides_solvers: bool, has_unsaved_edits: bool) -> Workspace {
        let (study, is_handed_out) = (&self.study, hides_solvers && !self.hides_solvers);
        let kept = || study.runs.iter().filter(|listed| listed.run.progress.best.is_some() && !is_handed_out);
        let opened_tours = study.opened_tours.iter().filter(|_| !is_handed_out);
        let mut pages = self.lessons.own_pages.clone();
        for page in pages.iter_mut().filter(|_| is_handed_out) {
            page.answer.clear();
            page.runs.iter_mut().for_each(|job| job.start = None);
        }
        Workspace {
            workspace: VERSION,
            hides_solvers,
            has_unsaved_edits,
            method: (&Job { start: self.job.start.clone().filter(|_| !is_handed_out), ..self.job.clone() })
                .into(),
            view: StoredView {
                mode: self.mode,
                camera: self.map.camera,
                layers: self.preferences.layers,
                axis: self.axis,
                depth: self.transport.depth,
                selected: kept().position(|listed| Some(listed.number) == study.selected),
                cursor: study.run().and_then(Run::moment).map(|moment| moment.step.stamp.position),
            },
            own_tour: if is_handed_out { Vec::new() } else { numbers(&self.practice.tour) },
            opened_tours: opened_tours.map(|(name, figure)| (name.clone(), numbers(&figure.tour))).collect(),
            runs: kept().filter_map(|listed| StoredRun::of(&listed.run)).collect(),
            pages,
            instance: (&*study.subject.instance).into(),
        }
    }

    pub fn restore(&mut self, Restored { subject, job, runs, own_tour, opened_tours, stored }: Restored) {
        self.enter(Mode::Watch);
        self.take_up(subject);
        let view = stored.view;
        for (place, (job, progress, cut_at)) in runs.into_iter().enumerate() {
            let listed = self.study.add(job, &self.wake);
            listed.run.restore(progress, cut_at);
            if Some(place) == view.selected {
                view.cursor.into_iter().for_each(|position| listed.run.seek(Seek::To(position), view.depth));
                self.study.selected = Some(listed.number);
            }
        }
        (self.job, self.practice.tour, self.study.opened_tours) = (job, own_tour, opened_tours);
        self.map.camera = Some(view.camera).filter(Camera::is_sound).unwrap_or(Camera::FIT);
        (self.preferences.layers, self.axis, self.transport.depth) = (view.layers, view.axis, view.depth);
        (self.lessons.own_pages, self.editor.is_unsaved) = (stored.pages, stored.has_unsaved_edits);
        self.lessons.are_unsaved = stored.has_unsaved_edits && !self.lessons.own_pages.is_empty();
        self.enter(if stored.hides_solvers { Mode::Try } else { view.mode });
        self.hides_solvers = stored.hides_solvers;
    }
}
