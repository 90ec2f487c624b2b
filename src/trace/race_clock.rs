//! The clock that the lanes of a race share. It counts work, or whatever else their pace says, so neither
//! drawing nor a busy core favours a lane.

use serde::{Deserialize, Serialize};

use crate::search::{Stamp, Step};

/// A lane has made every step whose time is not later. Steps that take no work are told apart by their positions.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct RaceTime {
    /// A stamp's `clock`, under the name that workspaces store.
    pub work: u64,
    pub position: u64,
}

impl RaceTime {
    /// Once all has happened that needs no more than this much work.
    pub fn after(work: u64) -> Self {
        Self { work, position: u64::MAX }
    }

    pub fn just_before(self) -> Self {
        match self.position.checked_sub(1) {
            Some(position) => Self { position, ..self },
            None => self.work.checked_sub(1).map_or(self, Self::after),
        }
    }
}

impl From<Stamp> for RaceTime {
    fn from(Stamp { clock: work, position, .. }: Stamp) -> Self {
        Self { work, position }
    }
}

/// What a search along the recorded steps came to.
#[derive(Clone, Copy)]
pub(crate) enum Ahead {
    Found(RaceTime),
    /// There is no such step up to this time. Moving the lanes there has more steps recorded.
    NotBy(RaceTime),
}

impl Ahead {
    pub(super) fn among<'a>(
        steps: impl Iterator<Item = &'a Step>,
        is_sought: impl Fn(&Step) -> bool,
        is_all: bool,
    ) -> Option<Self> {
        let mut last = None;
        for step in steps {
            if is_sought(step) {
                return Some(Self::Found(step.stamp.into()));
            }
            last = Some(step.stamp.into());
        }
        last.filter(|_| !is_all).map(Self::NotBy)
    }

    /// Of the lanes' answers, the one that the clock gets to first.
    pub fn earliest(lanes: impl Iterator<Item = Self>) -> Option<Self> {
        lanes.min_by_key(|ahead| (ahead.time(), matches!(ahead, Self::NotBy(_))))
    }

    pub fn time(self) -> RaceTime {
        let (Self::Found(time) | Self::NotBy(time)) = self;
        time
    }
}
