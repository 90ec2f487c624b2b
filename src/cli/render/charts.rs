//! What `render --view` draws of runs, other than their maps.

use crate::cli::print_note;
use crate::cli::progress::Terminal;
use crate::error::{Result, fail};
use crate::model::Instance;
use crate::platform::Instant;
use crate::scene::Layout;
use crate::scene::chart::{Clock, Drawing, Landscape, RunSoFar, Thumbnails, Trajectory, convergence};
use crate::search::Stamp;
use crate::solver::{self, Job};
use crate::trace::Progress;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum Subject {
    Map,
    /// The best length so far, and where each descent began and ended
    Convergence,
    /// The local optima, by length and by distance from the best tour
    Landscape,
    /// The last local optima, each with the share of edges that it kept
    Filmstrip,
    /// The map, with how often each edge and stop occurs in good local optima
    Backbone,
}

/// One method's runs, by rising seed.
pub(super) struct Lane {
    pub job: Job,
    pub hue: usize,
    pub runs: Vec<Progress>,
}

impl Lane {
    pub fn run(instance: &Instance, job: &Job, hue: usize, seeds: u64) -> Result<Self> {
        let run = |later: u64| {
            let job = Job { seed: job.seed.wrapping_add(later), ..job.clone() };
            let mut terminal = Terminal::new(&job, Instant::now());
            terminal.needs_progress = true;
            solver::solve(instance, &job, &mut terminal)?.notes.iter().for_each(print_note);
            Ok(std::mem::take(&mut terminal.progress))
        };
        let seeds = if job.is_outside() { 1 } else { seeds };
        Ok(Self { job: job.clone(), hue, runs: (0..seeds).map(run).collect::<Result<_>>()? })
    }

    pub fn name(&self) -> String {
        self.job.algorithm.short_title().to_owned()
    }

    pub fn name_with_seed(&self, later: usize) -> String {
        Job { seed: self.job.seed.wrapping_add(later as u64), ..self.job.clone() }.title("")
    }

    /// It has nothing to show in a picture of local optima otherwise.
    pub fn check_optima(&self) -> Result<()> {
        if self.runs.iter().all(|run| run.optima.visits().is_empty()) {
            let name = &self.job.algorithm.name;
            fail!(
                "{name} reached no local optimum: it has no local search for tours, or was stopped too soon"
            );
        }
        Ok(())
    }
}

/// `now` is a step of the first run. The others are then shown after as much work.
pub(super) fn drawing(
    (subject, clock): (Subject, Clock),
    (instance, layout): (&Instance, &Layout),
    lanes: &[Lane],
    now: Option<Stamp>,
) -> Drawing {
    let mut runs = Vec::new();
    for lane in lanes {
        for (later, run) in lane.runs.iter().enumerate() {
            let so_far = match now {
                Some(now) if runs.is_empty() => RunSoFar::until_step(run, now),
                Some(now) => RunSoFar::until_clock(run, now.clock),
                None => RunSoFar::whole(run),
            };
            let is_merged = lane.runs.len() == 1 || subject == Subject::Landscape;
            let name = if is_merged { lane.name() } else { lane.name_with_seed(later) };
            runs.push((so_far, name, lane.hue, later == 0));
        }
    }
    let trajectories =
        Vec::from_iter(runs.iter().enumerate().map(|(run, (so_far, name, hue, _))| Trajectory {
            name: name.clone(),
            hue: *hue,
            run,
            visits: so_far.visits(),
            is_under_way: so_far.is_under_way(),
        }));
    let mut chart = match subject {
        Subject::Filmstrip => return Drawing::Thumbnails(Thumbnails::filmstrip(layout, &trajectories)),
        Subject::Landscape => Landscape::of(&trajectories).chart,
        _ => convergence(&runs, None, clock),
    };
    chart.y.label = instance.length_label();
    chart.into()
}
