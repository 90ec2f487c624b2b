//! Steps, and those who watch them.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Event, Line, Phase, Stopped};
use crate::platform::Instant;

/// How fine a step is. Watching one depth includes the coarser ones.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum, Serialize, Deserialize)]
pub(crate) enum Depth {
    Iteration,
    Phase,
    Move,
    Candidate,
}

/// A moment in a run.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize)]
pub(crate) struct Stamp {
    /// Steps so far, watched or not, so that it names the same moment at every depth.
    pub position: u64,
    pub iteration: u64,
    pub work: u64,
    pub seconds: f64,
    /// What the timeline and a race go by, as its job's [`Pace`] says.
    pub clock: u64,
}

/// What keeps the lanes of a race level. An outside method counts no work, so a race against one needs another.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Pace {
    #[default]
    Work,
    Iterations,
    /// The seconds that an outside method's steps give.
    OwnSeconds,
    /// One of our methods at this measured speed. Its true seconds would differ in each replay.
    SecondsPerWork(f64),
}

impl Pace {
    /// The clock counts microseconds.
    pub const TICKS_PER_SECOND: f64 = 1e6;

    pub fn stamp(self, position: u64, iteration: u64, work: u64, seconds: f64) -> Stamp {
        let seconds = if let Self::SecondsPerWork(rate) = self { work as f64 * rate } else { seconds };
        let clock = match self {
            Self::Work => work,
            Self::Iterations => iteration,
            Self::OwnSeconds | Self::SecondsPerWork(_) => (seconds * Self::TICKS_PER_SECOND) as u64,
        };
        Stamp { position, iteration, work, seconds, clock }
    }

    pub fn is_timed(self) -> bool {
        matches!(self, Self::OwnSeconds | Self::SecondsPerWork(_))
    }
}

/// The seconds are left out: a replay is the same run at another speed.
impl PartialEq for Stamp {
    fn eq(&self, other: &Self) -> bool {
        (self.position, self.iteration, self.work) == (other.position, other.iteration, other.work)
    }
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Step {
    pub stamp: Stamp,
    pub depth: Depth,
    /// Absent for bookkeeping, at which no cursor rests.
    pub line: Option<Line>,
    /// The line of the method that led to `line`.
    pub caller: Option<Line>,
    pub event: Event,
}

impl Step {
    pub fn is_shown_at(&self, depth: Depth) -> bool {
        self.line.is_some() && self.depth <= depth
    }

    /// That of its own line, or else of the line that called its procedure.
    pub fn phase(&self) -> Option<Phase> {
        let (line, phase) =
            (self.line?, |line: Line| *line.procedure.phases.get(line.number.checked_sub(1)?)?);
        phase(line).or_else(|| phase(self.caller.filter(|caller| caller.procedure != line.procedure)?))
    }
}

/// Watches a run, and may pause or end it. It can do nothing else to the search.
pub(crate) trait Observer {
    /// The finest depth wanted, if any. It is asked again after each poll.
    fn depth(&self) -> Option<Depth> {
        None
    }

    fn step(&mut self, _step: Step) {}

    /// Called many times a second, inside every phase.
    fn poll(&mut self, _now: Stamp) -> Result<(), Stopped> {
        Ok(())
    }

    /// When the run's clock began.
    fn started(&self) -> Instant {
        Instant::now()
    }

    /// How long the observer has held the run up, which its clock does not count.
    fn waited(&self) -> Duration {
        Duration::ZERO
    }
}

pub(crate) struct Unwatched;

impl Observer for Unwatched {}
