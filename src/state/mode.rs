//! What the user is doing, which decides the panels and what a click on the map means.

use std::sync::Arc;

use super::editor::Selection;
use super::panes::Pane;
use super::practice::Practice;
use super::race::Race;
use super::request::{Pending, Request};
use super::settings::ModeKind;
use crate::model::Instance;
use crate::solver::Job;
use crate::trade_off::Swept;

/// Leaving a mode drops its state, and so cancels its requests.
pub(crate) enum Mode {
    Watch,
    /// Without a race until one is lined up.
    Race(Option<Race>),
    Edit(Selection),
    Try(Practice),
    /// Without a trade-off if the instance has nothing to vary.
    TradeOff(Option<TradeOff>),
}

impl Mode {
    pub fn kind(&self) -> ModeKind {
        match self {
            Self::Watch => ModeKind::Watch,
            Self::Race(_) => ModeKind::Race,
            Self::Edit(_) => ModeKind::Edit,
            Self::Try(_) => ModeKind::Try,
            Self::TradeOff(_) => ModeKind::TradeOff,
        }
    }

    /// Whether it shows runs, with the transport and the plot.
    pub fn shows_runs(&self) -> bool {
        matches!(self, Self::Watch | Self::Race(_))
    }

    pub fn race(&self) -> Option<&Race> {
        if let Self::Race(race) = self { race.as_ref() } else { None }
    }

    pub fn race_mut(&mut self) -> Option<&mut Race> {
        if let Self::Race(race) = self { race.as_mut() } else { None }
    }

    pub fn trade_off(&self) -> Option<&TradeOff> {
        if let Self::TradeOff(trade_off) = self { trade_off.as_ref() } else { None }
    }

    pub(super) fn requests(&mut self) -> Vec<&mut Pending> {
        match self {
            Self::Race(Some(race)) => {
                let figures = race.viewers.iter_mut().map(|(_, viewer)| &mut viewer.request);
                figures.chain([&mut race.repeating]).collect()
            }
            Self::Try(practice) => vec![&mut practice.solving],
            Self::TradeOff(Some(trade_off)) => vec![&mut trade_off.request],
            _ => Vec::new(),
        }
    }
}

pub(crate) struct TradeOff {
    pub swept: Swept,
    /// The values that have been solved so far.
    pub outcomes: Vec<(f64, Pane)>,
    pub chosen: usize,
    request: Pending,
}

impl TradeOff {
    pub(super) fn start(instance: &Arc<Instance>, swept: Swept, job: Job) -> Self {
        let request = Pending::new(Request::TradeOff(instance.clone(), swept, job));
        Self { swept, outcomes: Vec::new(), chosen: 0, request }
    }

    /// The choice follows the values until they have reached the instance's own, or the lengths its budget.
    pub(super) fn push(&mut self, value: f64, pane: Pane, instance: &Instance) {
        let is_nearer = |(last, shown): &(f64, Pane)| match self.swept.value_of(instance) {
            Some(own) if self.swept == Swept::People => value >= own,
            Some(own) => (value - own).abs() < (last - own).abs(),
            None => Some(shown.figure.length) > instance.round().people.budget,
        };
        let follows = self.chosen + 1 == self.outcomes.len() && is_nearer(&self.outcomes[self.chosen]);
        self.chosen += usize::from(follows);
        self.outcomes.push((value, pane));
    }

    pub fn is_solving(&self) -> bool {
        self.request.is_open()
    }

    pub fn pane(&self) -> Option<&Pane> {
        self.outcomes.get(self.chosen).map(|(_, pane)| pane)
    }
}
