//! The instance on the screen, with its runs. They are replaced together, so a run never meets another instance.

use std::sync::Arc;

use super::proof::Proof;
use super::race::Race;
use super::viewer::Viewer;
use crate::error::Result;
use crate::model::{Instance, Obstacle, Point};
use crate::registry::Job;
use crate::scene::{Figure, Layout};
use crate::trace::{Ending, Run, Wake};

/// An instance with all that is slow to work out about it.
pub(super) struct Subject {
    pub instance: Arc<Instance>,
    pub layout: Layout,
    pub obstacle: Option<Obstacle>,
    pub remarks: Vec<String>,
    pub blank: Arc<Figure>,
}

impl Subject {
    /// With another extent than that of its points, so that the map stands still while they move.
    pub fn framed(mut self, bounds: [[f64; 2]; 2]) -> Self {
        self.layout.bounds = bounds;
        self
    }

    pub fn new(instance: Instance, mut remarks: Vec<String>) -> Self {
        if instance.is_covered_by_required() {
            remarks.push(
                "T alone covers all of W, so this is only a travelling salesman problem on T.".to_owned(),
            );
        }
        Self {
            layout: Layout::of(&instance),
            obstacle: instance.obstacle(),
            blank: Arc::new(Figure::of_instance(&instance)),
            instance: Arc::new(instance),
            remarks,
        }
    }
}

pub(super) struct Listed {
    /// From 1, in the order of starting. It also picks the run's colour.
    pub number: usize,
    pub run: Run,
}

impl Listed {
    pub fn hue(&self) -> usize {
        self.number - 1
    }

    pub fn label(&self) -> String {
        label_of(&self.run.job)
    }
}

/// A star marks parameters that are not the usual ones.
pub(super) fn label_of(job: &Job) -> String {
    format!(
        "{}{}, seed {}",
        job.algorithm.short_title(),
        if changes(job).is_empty() { "" } else { "*" },
        job.seed
    )
}

pub(super) fn changes(job: &Job) -> Vec<String> {
    let changed = job.settings.0.iter().filter(|(parameter, value)| *value != parameter.default());
    let reduce = (job.reduce != job.algorithm.reduces).then(|| format!("Reductions first: {}", job.reduce));
    changed.map(|(parameter, value)| format!("{}: {value}", parameter.label)).chain(reduce).collect()
}

pub(super) struct Study {
    pub subject: Arc<Subject>,
    pub runs: Vec<Listed>,
    /// The number of the run on the map. There is none during a race.
    pub selected: Option<usize>,
    pub race: Option<Race>,
    /// Tours from files, by name.
    pub opened_tours: Vec<(String, Arc<Figure>)>,
    pub viewer: Viewer,
    pub proof: Proof,
    runs_started: usize,
}

impl Study {
    pub fn new(subject: Subject) -> Self {
        let (viewer, subject) = (Viewer::of(&subject), Arc::new(subject));
        Self {
            subject,
            runs: Vec::new(),
            selected: None,
            race: None,
            opened_tours: Vec::new(),
            viewer,
            proof: Proof::NotBegun,
            runs_started: 0,
        }
    }

    pub fn run(&self) -> Option<&Run> {
        self.runs.iter().find(|listed| Some(listed.number) == self.selected).map(|listed| &listed.run)
    }

    pub fn run_mut(&mut self) -> Option<&mut Run> {
        self.runs.iter_mut().find(|listed| Some(listed.number) == self.selected).map(|listed| &mut listed.run)
    }

    /// Adds a run and selects it.
    pub fn start(&mut self, job: Job, wake: &Wake) -> &mut Run {
        self.retire_runs();
        self.selected = Some(self.runs_started + 1);
        &mut self.add(job, wake).run
    }

    /// Stops the unfinished runs, so that the next has the machine to itself. Those without a tour are forgotten.
    pub fn retire_runs(&mut self) {
        self.race = None;
        self.runs.iter_mut().for_each(|listed| listed.run.stop());
        self.runs.retain(|listed| listed.run.progress.best.is_some());
    }

    pub fn add(&mut self, job: Job, wake: &Wake) -> &mut Listed {
        self.runs_started += 1;
        self.runs.push_mut(Listed {
            number: self.runs_started,
            run: Run::new(self.subject.instance.clone(), job, wake.clone()),
        })
    }

    pub fn end_race(&mut self) {
        if self.race.is_some() {
            self.retire_runs();
        }
    }

    pub fn select(&mut self, number: Option<usize>) {
        if let Some(run) = self.run_mut() {
            run.pause();
            run.rest();
        }
        self.selected = number;
    }

    pub fn clear(&mut self) {
        (self.runs, self.opened_tours, self.selected, self.race, self.runs_started) =
            (Vec::new(), Vec::new(), None, None, 0);
        self.viewer = Viewer::of(&self.subject);
    }

    /// Lets the map frame the points again, after edits have moved them.
    pub fn refit(&mut self) {
        let Subject { instance, remarks, obstacle, blank, .. } = &*self.subject;
        if super::editor::refusal(instance).is_none() && instance.size() > 1 {
            let (layout, instance) = (Layout::of(instance), instance.clone());
            self.subject = Arc::new(Subject {
                instance,
                layout,
                obstacle: obstacle.clone(),
                remarks: remarks.clone(),
                blank: blank.clone(),
            });
        }
    }

    /// The tour worth exporting: the selected run's best, else a feasible one on the map.
    pub fn best_tour(&self) -> Option<&[Point]> {
        match self.run() {
            Some(run) => run.progress.best.as_ref().map(|(tour, _)| &**tour),
            None => self.viewer.figure.inspection.faults.is_empty().then_some(&self.viewer.figure.tour),
        }
    }

    /// Puts a ready-made figure on the map, in place of any run.
    pub fn show(&mut self, figure: Arc<Figure>) {
        self.end_race();
        self.select(None);
        self.viewer = Viewer::showing(figure);
    }

    /// Brings the figure up to date with the selected run. A run that has failed is removed, and its error returned.
    pub fn refresh(&mut self, wake: &Wake) -> Result<()> {
        let failure = |listed: &Listed| {
            if let Some(Ending::Failed(error)) = &listed.run.ending { Some(error.clone()) } else { None }
        };
        if let Some(error) = self.runs.iter().find_map(failure) {
            self.retire_runs();
            return Err(error);
        }
        self.viewer.refresh(
            &self.subject,
            self.runs.iter().find(|listed| Some(listed.number) == self.selected),
            wake,
        )
    }
}
