//! How long and how hot each cycle of annealing is. The settings take turns, since no one of them suits every round.

/// The last temperature of a cycle, in mean leg lengths.
pub(super) const COLDEST: f64 = 0.015;
/// Each cycle has this many times the moves of the one before, up to so many for each stop.
const GROWTH: f64 = 1.4;
const MAX_MOVES: f64 = 500.0;
/// On a front, only plans of up to so many stops are grown anew. Longer ones would need longer cycles.
const MAX_GROWN: usize = 30;

#[derive(Clone, Copy, Default)]
pub(super) struct Cycle {
    pub moves: usize,
    /// The first temperature, in mean leg lengths.
    pub heat: f64,
    /// See the fields of these names in [`super::prices::Prices`].
    pub slack: f64,
    pub share_short: f64,
    pub toll: f64,
    /// The share of moves that may remove many stops.
    pub share_large: f64,
    /// Whether it begins with no stops, and asks for more people bit by bit. That finds plans which stay near home,
    /// where the best so far goes to a distant city.
    pub grows: bool,
}

impl Cycle {
    pub fn for_one_plan(turn: usize, stops: usize) -> Self {
        let moves = moves_per_stop(20.0 + (stops as f64 / 10.0).min(80.0), turn);
        let slack = in_turn(&[0.5, 0.8, 0.2, 0.5, 0.0], turn);
        Self {
            moves: (moves * (stops + 5) as f64) as usize,
            heat: in_turn(&[0.4, 1.3, 0.13, 4.0], turn) * repairable(4.0 * moves, stops),
            slack,
            share_short: if slack == 0.0 { 0.15 } else { 0.5 },
            toll: in_turn(&[1.0, 1.0, 0.0], turn),
            share_large: 0.15,
            grows: slack == 0.0,
        }
    }

    /// A front has many aims, so its cycles are short, cool, and keep close to their aim.
    pub fn for_front(turn: usize, stops: usize) -> Self {
        let grows = turn % 2 == 1 && stops <= MAX_GROWN;
        let moves = moves_per_stop(if grows { 24.0 } else { 12.0 }, turn);
        Self {
            moves: (moves * (stops + 40) as f64) as usize,
            heat: in_turn(&[0.24, 0.78, 0.08, 0.78], turn) * repairable(2.0 * moves, stops),
            slack: if grows { 0.0 } else { 0.2 },
            share_short: 0.2,
            share_large: 0.7,
            grows,
            ..Self::for_one_plan(turn, stops)
        }
    }
}

fn moves_per_stop(first: f64, turn: usize) -> f64 {
    (first * libm::pow(GROWTH, turn as f64)).min(MAX_MOVES)
}

/// A short cycle could not repair what the full temperature does to a long plan.
fn repairable(effort: f64, stops: usize) -> f64 {
    (effort / stops as f64).clamp(0.1, 1.0)
}

fn in_turn(values: &[f64], turn: usize) -> f64 {
    values[turn % values.len()]
}
