//! The lower bound of the instance on the screen: from its runs, or from a proof that starts by itself.

use std::sync::Arc;
use std::sync::mpsc::Receiver;

use super::App;
use super::race::WhileWanted;
use super::study::Study;
use crate::error::Result;
use crate::model::{Instance, Problem};
use crate::registry::{self, Job};
use crate::search::Limits;
use crate::trace::{Run, in_background};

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
        of_runs.chain(self.background_bound()).reduce(f64::max).filter(|bound| bound.is_finite())
    }

    pub fn background_bound(&self) -> Option<f64> {
        if let Proof::Ended(bound) = self.proof { bound } else { None }
    }
}

impl App {
    /// At full speed, from the best tour of any run.
    pub fn prove(&mut self) {
        let Some(prover) = registry::prover_for(&self.study.subject.instance) else { return };
        let bests = self.study.runs.iter().filter_map(|listed| listed.run.progress.best.as_ref());
        let start = bests.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(tour, _)| tour.to_vec());
        self.start(Job { start, seed: self.job.seed, ..Job::new(prover) }).into_iter().for_each(Run::sprint);
    }

    pub fn prove_in_background(&mut self) {
        let study = &mut self.study;
        match &study.proof {
            _ if self.hides_solvers => study.proof = Proof::NotBegun,
            Proof::NotBegun if !self.editor.is_mid_gesture => {
                let (instance, _wanted) = (study.subject.instance.clone(), Arc::new(()));
                let most =
                    if instance.problem == Problem::Bwtsp { CLASSROOM_CHAIN_STOPS } else { CLASSROOM_STOPS };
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
