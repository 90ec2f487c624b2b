//! The instance on the screen, with its runs. They are replaced together, so a run never meets another instance.

use std::path::PathBuf;
use std::sync::Arc;

use super::description;
use super::link::OpenedRun;
use super::loaded::LoadedInstance;
use super::request::Pending;
use super::viewer::Viewer;
use crate::algorithms::Algorithm;
use crate::error::Error;
use crate::formats::steps::Steps;
use crate::model::{Instance, Part, Point};
use crate::scene::{Figure, free_hue, own_hue};
use crate::search::Depth;
use crate::solver::{self, Job};
use crate::trace::{Ending, Run, Seek};

pub(crate) struct RunEntry {
    /// From 1, in the order of starting.
    pub number: usize,
    pub run: Run,
    hue: usize,
}

impl RunEntry {
    pub fn hue(&self) -> usize {
        self.hue
    }

    pub fn label(&self) -> String {
        description::label(&self.run.job)
    }
}

/// A file with the steps of an outside method. On the desktop, its request lasts as long as it does.
pub(super) struct StepsFile {
    pub name: PathBuf,
    pub request: Pending,
    /// With the steps that have been taken in.
    pub method: Option<Arc<Algorithm>>,
    pub unseen: Option<Steps>,
}

pub(crate) struct Document {
    pub loaded: Arc<LoadedInstance>,
    pub runs: Vec<RunEntry>,
    /// The number of the run on the map. There is none during a race.
    pub selected: Option<usize>,
    /// Tours from files, by name.
    pub opened_tours: Vec<(String, Arc<Figure>)>,
    /// The one that the user clicks together.
    pub own_tour: Vec<Point>,
    /// The length that `auto` finds, once the user has asked how good their own tour is.
    pub best_length: Option<f64>,
    pub viewer: Viewer,
    /// The selected run steps on, at this depth, until a caption says this.
    pub(super) sought_caption: Option<(String, Depth)>,
    /// What the runs of a link must show once they have got to its moment.
    pub(super) linked_runs: Vec<OpenedRun>,
    pub(super) steps_files: Vec<StepsFile>,
    runs_started: usize,
}

impl Document {
    pub fn new(loaded: LoadedInstance) -> Self {
        Self {
            viewer: Viewer::of(&loaded),
            loaded: Arc::new(loaded),
            runs: Vec::new(),
            selected: None,
            opened_tours: Vec::new(),
            own_tour: Vec::new(),
            best_length: None,
            sought_caption: None,
            linked_runs: Vec::new(),
            steps_files: Vec::new(),
            runs_started: 0,
        }
    }

    pub fn instance(&self) -> &Arc<Instance> {
        &self.loaded.instance
    }

    /// The outside methods that it has steps of, and then those of ours that can solve it.
    pub fn methods(&self) -> Vec<Arc<Algorithm>> {
        let mut all = Vec::from_iter(self.steps_files.iter().filter_map(|file| file.method.clone()));
        for job in self.runs.iter().map(|entry| &entry.run.job).filter(|job| job.is_outside()) {
            all.extend((!all.contains(&job.algorithm)).then(|| job.algorithm.clone()));
        }
        all.into_iter().chain(solver::fitting(self.instance())).collect()
    }

    pub fn run(&self) -> Option<&Run> {
        self.runs.iter().find(|entry| Some(entry.number) == self.selected).map(|entry| &entry.run)
    }

    pub fn run_mut(&mut self) -> Option<&mut Run> {
        self.runs.iter_mut().find(|entry| Some(entry.number) == self.selected).map(|entry| &mut entry.run)
    }

    pub fn any_run(&self, holds: impl Fn(&Run) -> bool) -> bool {
        self.runs.iter().any(|entry| holds(&entry.run))
    }

    /// Adds a run and selects it.
    pub fn start(&mut self, job: Job) -> &mut Run {
        self.stop_runs();
        self.selected = Some(self.runs_started + 1);
        &mut self.add(job).run
    }

    pub fn add(&mut self, job: Job) -> &mut RunEntry {
        // The only runs that have no tour yet are the other lanes of a race that is starting.
        let lanes = self.runs.iter().filter(|entry| entry.run.progress.best.is_none());
        let hue = self.hue_beside(&job, &lanes.map(RunEntry::hue).collect::<Vec<_>>());
        self.runs_started += 1;
        self.runs.push_mut(RunEntry {
            number: self.runs_started,
            run: Run::new(self.instance().clone(), job),
            hue,
        })
    }

    /// Adds a run at full speed beside the one that it repeats with another seed, in the same hue.
    pub fn repeat(&mut self, job: Job, hue: usize) {
        let entry = self.add(job);
        entry.hue = hue;
        entry.run.go_at_full_speed();
    }

    /// The hue that a run would get beside the `lanes` of a race, which have theirs.
    pub fn hue_beside(&self, job: &Job, lanes: &[usize]) -> usize {
        let kept = self.runs.iter().filter(|entry| entry.run.progress.best.is_some()).map(RunEntry::hue);
        let unused = |hue: &usize| !lanes.contains(hue);
        let free = free_hue(&kept.chain(lanes.iter().copied()).collect::<Vec<_>>());
        let earlier =
            self.runs.iter().find(|entry| job.is_outside() && entry.run.job.algorithm == job.algorithm);
        own_hue(&job.algorithm.name)
            .or(earlier.map(RunEntry::hue))
            .into_iter()
            .chain([free])
            .find(unused)
            .unwrap_or_else(|| free_hue(lanes))
    }

    /// Stops the unfinished runs, so that the next has the machine to itself. Those without a tour are forgotten.
    pub fn stop_runs(&mut self) {
        self.runs.iter_mut().for_each(|entry| entry.run.stop());
        self.runs.retain(|entry| entry.run.progress.best.is_some());
    }

    pub fn select(&mut self, number: Option<usize>) {
        if let Some(run) = self.run_mut() {
            run.pause();
            run.drop_cursor();
        }
        (self.selected, self.sought_caption) = (number, None);
    }

    pub fn clear_runs(&mut self) {
        (self.runs, self.opened_tours, self.selected, self.runs_started) = Default::default();
        self.viewer = Viewer::of(&self.loaded);
    }

    /// Lets the map frame the points again, after edits have moved them.
    pub fn refit(&mut self) {
        if self.loaded.why_points_are_fixed().is_none() && self.instance().size() > 1 {
            let remarks = self.loaded.remarks.clone();
            self.loaded =
                Arc::new(LoadedInstance { remarks, ..LoadedInstance::new(self.instance().clone()) });
        }
    }

    /// Puts a ready-made figure on the map, in place of any run.
    pub fn show(&mut self, figure: Arc<Figure>) {
        self.select(None);
        self.viewer = Viewer::showing(figure);
    }

    pub fn shows_opened_tour(&self) -> bool {
        self.opened_tours.iter().any(|(_, figure)| Arc::ptr_eq(figure, &self.viewer.figure))
    }

    /// The tour worth exporting: the selected run's best, else a feasible one on the map.
    pub fn best_tour(&self) -> Option<&[Point]> {
        match self.run() {
            Some(run) => run.progress.best.as_ref().map(|(tour, _)| &**tour),
            None => self.viewer.figure.inspection.faults.is_empty().then_some(&self.viewer.figure.tour),
        }
    }

    /// Of all runs and opened tours.
    pub fn shortest_tour(&self) -> Option<&[Point]> {
        let of_runs = self.runs.iter().filter_map(|entry| entry.run.progress.best.as_ref());
        let opened = self.opened_tours.iter().filter(|(_, figure)| figure.inspection.faults.is_empty());
        let opened = opened.map(|(_, figure)| (figure.tour.as_slice(), figure.length));
        let all = of_runs.map(|(tour, length)| (&**tour, *length)).chain(opened);
        let scored = all.map(|(tour, length)| (self.instance().score(tour, length), tour));
        scored.min_by(|a, b| a.0.order(&b.0)).map(|(_, tour)| tour)
    }

    /// No tour is shorter. A proof that is being stepped counts only as far as its cursor. Under a budget there is none.
    pub fn bound(&self) -> Option<f64> {
        let shown = |run: &Run| match run.has_cursor() {
            true => run.moment()?.frame.bound,
            false => Some(run.progress.bounds.last()?.value),
        };
        self.runs
            .iter()
            .filter_map(|entry| shown(&entry.run))
            .reduce(f64::max)
            .filter(|bound| bound.is_finite() && !self.instance().has(Part::Budget))
    }

    pub fn failure(&self) -> Option<Error> {
        self.runs.iter().find_map(|entry| match &entry.run.ending {
            Some(Ending::Failed(error)) => Some(error.clone()),
            _ => None,
        })
    }

    /// Brings the figure up to date with the selected run.
    pub fn refresh(&mut self) {
        self.sought_caption =
            self.sought_caption.take().filter(|(words, depth)| self.seek_caption(words, *depth));
        let selected = self.runs.iter().find(|entry| Some(entry.number) == self.selected);
        self.viewer.refresh(&self.loaded, selected.map(|entry| (entry.number, &entry.run)));
    }

    /// Says whether it must go on when more steps have come.
    fn seek_caption(&mut self, words: &str, depth: Depth) -> bool {
        let instance = self.instance().clone();
        let Some(run) = self.run_mut() else { return false };
        while !run.is_seeking() {
            let caption = run.moment().map(|moment| Figure::of_moment(&instance, moment).caption);
            if run.is_at_end() || caption.is_some_and(|caption| caption.contains(words)) {
                return false;
            }
            run.seek(Seek::Forward(1), depth);
        }
        true
    }
}
