//! What a run asks of a server, and the answers. All of it is plain data.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::progress::Progress;
use super::tape::Chunk;
use crate::error::{Result, fail};
use crate::model::Instance;
use crate::search::{Depth, Explanation, Observer, Stamp, Stopped};
use crate::solver::{self, Answer, Job};
use crate::transfer;

/// Each request holds all that is needed to serve it by replaying the run from its seed.
#[derive(Serialize, Deserialize)]
pub(crate) struct Request {
    #[serde(with = "transfer::once")]
    pub instance: Arc<Instance>,
    pub job: Job,
    pub wanted: Wanted,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Wanted {
    Steps(StepRange),
    /// Of the steps of this depth after a position: as far as `cursor`, and as many more as are quickly had.
    Explanations {
        after: u64,
        cursor: StepKey,
        depth: Depth,
    },
    /// The progress of the run at full speed, until it ends.
    Progress,
    /// The progress of the whole run, if that takes less than two seconds.
    Outline,
    /// Whether the run still gives a saved result. Only the iteration of `end` counts if the run was cut short.
    Verdict {
        length: Option<f64>,
        end: Stamp,
        was_cut_short: bool,
    },
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct StepRange {
    pub depth: Depth,
    /// Recording begins at about this position. Up to there only the moves are followed, which is fast.
    pub from: u64,
    /// The steps up to this position have been received already.
    pub after: u64,
    pub max_bytes: usize,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Steps(Box<Chunk>),
    /// The range is full, and the run has more steps.
    EndOfRange,
    EndOfSteps,
    Explanations(Vec<(StepKey, Explanation)>),
    EndOfExplanations,
    Progress(Box<Progress>),
    Finished(Box<Progress>),
    Outline(Option<Box<Progress>>),
    Verdict(bool),
}

/// A step's position, and whether it is the last. A run that the clock ends has its last step where a replay has another.
pub(crate) type StepKey = (u64, bool);

/// How work that is being served reaches the one who asked for it.
pub(crate) trait Client {
    /// A reply before the last.
    fn send(&mut self, reply: Reply);

    /// Whether the work is still wanted. A server that can wait does so here while the work is paused.
    fn is_wanted(&mut self) -> bool;

    /// A server that can wait sends [`Reply::EndOfRange`], and says whether the next range was then asked for.
    fn wants_next_range(&mut self) -> bool {
        false
    }
}

/// Runs a job for the sake of its steps. An instance without any tour has none, which is an error here.
pub(super) fn watch(instance: &Instance, job: &Job, observer: &mut dyn Observer) -> Result<()> {
    match solver::solve(instance, job, observer)?.answer {
        Answer::Infeasible(obstacle) => fail!("no tour exists: {}", instance.explain(&obstacle)),
        _ => Ok(()),
    }
}

/// Ends a search once its request is cancelled.
pub(crate) struct WhileWanted<'a>(pub &'a mut dyn Client);

impl Observer for WhileWanted<'_> {
    fn poll(&mut self, _now: Stamp) -> Result<(), Stopped> {
        if self.0.is_wanted() { Ok(()) } else { Err(Stopped) }
    }
}
