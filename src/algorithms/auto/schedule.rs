//! When a tour is searched in cells, and what each round then does there. That depends on what there is to choose.

use super::island::Effort;
use crate::model::{Point, ProblemData, Space};

/// The first rounds only anneal, with so many kicks for each stop.
pub(super) const FIRST_KICKS: [f64; 3] = [0.1, 0.3, 0.6];
/// In stops.
const CELL: f64 = 2000.0;
/// Small cells find the best members of sets, and larger ones the way between clusters. They take turns.
const CELLS_OF_SETS: [f64; 2] = [600.0, 250.0];
/// A population's first size, and the kicks for each set of a member.
const FIRST_MEMBERS: f64 = 8.0;
const KICKS: f64 = 0.08;
/// Later rounds do more, up to so many times as much.
const MAX_GROWTH: f64 = 32.0;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    /// Only the order, for which crossover does most.
    Order,
    /// For most stops also one point of a set, which crossover can choose too.
    Sets,
    /// Stops whose covers overlap, or prizes. Only kicks find other stops for those.
    Covers,
}

pub(super) struct Round {
    pub number: usize,
    /// The stops of a cell, and the kicks for each.
    pub cell: f64,
    pub kicks: f64,
    /// For a population after those.
    pub effort: Option<Effort>,
}

impl Kind {
    pub fn of(data: &ProblemData) -> Self {
        let has_map = matches!(data.instance.space(), Space::Coordinates { .. });
        let may_have_sets = has_map && data.prizes.needed == 0 && data.to_cover.len() > data.required.len();
        let serves_one = |point: Point| data.coverage.covered_by(point).len() == 1;
        match data.optional().next() {
            None => Self::Order,
            Some(_) if may_have_sets && data.optional().all(serves_one) => Self::Sets,
            Some(_) => Self::Covers,
        }
    }

    /// With more stops than this, cells do better than a search of the whole.
    pub fn longest_whole_tour(self) -> usize {
        match self {
            Self::Order => 8000,
            Self::Sets => 220,
            Self::Covers => 3000,
        }
    }

    /// They are numbered from 1.
    pub fn round(self, number: usize) -> Round {
        let annealing = |kicks| Round { number, cell: CELL, kicks, effort: None };
        let Some(later) = number.checked_sub(FIRST_KICKS.len() + 1) else {
            return annealing(FIRST_KICKS[number - 1]);
        };
        let grown = |factor: f64| libm::pow(factor, later as f64).min(MAX_GROWTH);
        let breeding = |cell, members: f64| {
            let effort = Effort { members: members as usize, kicks: KICKS, polish: 0.01 * members + KICKS };
            Round { number, cell, kicks: 0.0, effort: Some(effort) }
        };
        match self {
            Self::Order => breeding(CELL, FIRST_MEMBERS * grown(2.0)),
            Self::Sets => breeding(CELLS_OF_SETS[later % 2] * grown(1.04), FIRST_MEMBERS * grown(1.14)),
            Self::Covers => annealing(grown(1.6)),
        }
    }
}
