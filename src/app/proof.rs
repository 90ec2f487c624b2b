//! The lower bound of the instance on the screen: from its runs, or from a proof that starts by itself.

use std::sync::Arc;
use std::sync::mpsc::Receiver;

use super::App;
use super::study::Study;
use crate::error::Result;
use crate::model::{Instance, Part, Point};
use crate::registry::{self, Job};
use crate::search::Limits;
use crate::trace::{WhileWanted, in_background};

/// The most possible stops of a classroom instance, for branch-and-cut and for the black-and-white model.
const CLASSROOM_STOPS: usize = 200;
const CLASSROOM_CHAIN_STOPS: usize = 10;
/// A few seconds.
const MOST_WORK: u64 = 200_000_000;

#[derive(Default)]
pub(super) enum Proof {
    #[default]
    NotBegun,
    /// It ends when the token is dropped.
    Running {
        result: Receiver<Result<Option<f64>>>,
        _wanted: Arc<()>,
    },
    Ended(Option<f64>),
}

impl Study {
    /// No tour is shorter.
    pub fn bound(&self) -> Option<f64> {
        let of_runs = self.runs.iter().filter_map(|listed| Some(listed.run.progress.bounds.last()?.value));
        let in_background = if let Proof::Ended(bound) = self.proof { bound } else { None };
        of_runs.chain(in_background).reduce(f64::max).filter(|bound| bound.is_finite())
    }

    fn shortest_tour(&self) -> Option<&[Point]> {
        let of_runs = self.runs.iter().filter_map(|listed| listed.run.progress.best.as_ref());
        let opened = self.opened_tours.iter().filter(|(_, figure)| figure.inspection.faults.is_empty());
        let opened = opened.map(|(_, figure)| (figure.tour.as_slice(), figure.length));
        let all = of_runs.map(|(tour, length)| (&**tour, *length)).chain(opened);
        all.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(tour, _)| tour)
    }
}

impl App {
    /// At full speed, from the best tour so far. The form follows, so that the proof can be paused and stepped.
    pub fn prove(&mut self) {
        let Some(prover) = registry::prover_for(&self.study.subject.instance) else { return };
        let start = self.study.shortest_tour().map(<[Point]>::to_vec);
        let job = Job { start, seed: self.job.seed, ..Job::new(prover) };
        if let Some(run) = self.start(job.clone()) {
            run.sprint();
            self.job = job;
        }
    }

    pub fn prove_in_background(&mut self) {
        let study = &mut self.study;
        match &study.proof {
            _ if self.hides_solvers => study.proof = Proof::NotBegun,
            Proof::NotBegun if !self.editor.is_mid_gesture => {
                let (instance, _wanted) = (study.subject.instance.clone(), Arc::new(()));
                let most = if instance.has(Part::Chains) { CLASSROOM_CHAIN_STOPS } else { CLASSROOM_STOPS };
                let is_small = (1..=most).contains(&instance.those_that(Instance::may_visit).len());
                study.proof = registry::prover_for(&instance).filter(|_| is_small).map_or(
                    Proof::Ended(None),
                    |prover| {
                        let job = Job {
                            limits: Limits { work: Some(MOST_WORK), ..Limits::default() },
                            ..Job::new(prover)
                        };
                        let mut observer = WhileWanted(Arc::downgrade(&_wanted));
                        let result = in_background(&self.wake, move || {
                            Ok(registry::solve(&instance, &job, &mut observer)?.bound)
                        });
                        Proof::Running { result, _wanted }
                    },
                );
            }
            // Nobody asked for this proof, so its failure is no news.
            Proof::Running { result, .. } => {
                if let Ok(bound) = result.try_recv() {
                    study.proof = Proof::Ended(bound.unwrap_or(None));
                }
            }
            _ => {}
        }
    }
}
