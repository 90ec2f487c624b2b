//! What all ant colonies share: their parameters, the state transition rule, and an iteration's summary.

pub(crate) mod pheromone;
pub(crate) mod steps;
pub(crate) mod walker;

use std::sync::Arc;

use strum::{EnumString, VariantNames};

use self::steps::Choice;
use crate::model::{Point, is_shorter};
use crate::search::{
    Context, Depth, Edit, Effect, Event, Line, Marks, Parameter, Random, Search, Series, TrailKind, Trails,
};
use crate::words::short;

/// The walks of one iteration are kept for the map until they hold this many stops. More would only be a fog.
const MAX_STOPS_SHOWN: usize = 10_000;

pub(crate) const fn ants(default: usize) -> Parameter {
    Parameter::count("ants", "Ants", "How many ants set out in each iteration.", default, 1..=10_000)
}

pub(crate) const fn beta(default: f64) -> Parameter {
    let meaning = "The exponent of the heuristic value η. At 0 the ants follow pheromone alone.";
    Parameter::real("beta", "Greed β", meaning, default, 0.0..=100.0)
}

pub(crate) const fn q0(default: f64) -> Parameter {
    let meaning = "The chance that an ant takes its best option instead of drawing one.";
    Parameter::real("q0", "Exploitation q₀", meaning, default, 0.0..=1.0)
}

pub(crate) const fn alpha(default: f64) -> Parameter {
    let meaning = "The share of the best solution's pheromone that is replaced after each iteration.";
    Parameter::real("alpha", "Global update α", meaning, default, 0.0..=1.0)
}

pub(crate) const fn rho(default: f64) -> Parameter {
    let meaning = "How far an ant wears the trails it uses back to their first level, so that the next tries something else.";
    Parameter::real("rho", "Local update ρ", meaning, default, 0.0..=1.0)
}

pub(crate) const FIRST_TRAIL: Parameter = Parameter::choice(
    "first_trail",
    "First trail τ₀",
    "From the length or cost L of a first solution, and the number n of stops or columns to choose from. \
     With 1/L the trails stay within a few per cent of each other; with 1/(nL) the best solution stands out.",
    FirstTrail::VARIANTS,
);

#[derive(EnumString, VariantNames)]
enum FirstTrail {
    #[strum(serialize = "1/l")]
    OverLength,
    #[strum(serialize = "1/nl")]
    OverSizeAndLength,
}

/// τ₀, as [`FIRST_TRAIL`] defines it.
pub(crate) fn first_trail(search: &Search, n: usize, length: f64) -> f64 {
    let n = match search.settings.choice(&FIRST_TRAIL) {
        FirstTrail::OverLength => 1,
        FirstTrail::OverSizeAndLength => n.max(1),
    };
    inverse(n as f64 * length)
}

/// One over a length or cost, which may be zero.
pub(crate) fn inverse(length: f64) -> f64 {
    1.0 / length.max(1e-12)
}

/// With chance `q0` the heaviest option, else one drawn by weight. Without `q0`, always drawn.
pub(crate) fn transition(random: &mut Random, q0: Option<f64>, weights: &[f64]) -> (usize, Choice) {
    match q0 {
        Some(q0) if random.unit() < q0 => (heaviest(weights), Choice::Exploited),
        _ => (random.weighted(weights), if q0.is_some() { Choice::Explored } else { Choice::Drawn }),
    }
}

/// The first wins a tie.
pub(crate) fn heaviest(weights: &[f64]) -> usize {
    let (mut best, mut greatest) = (0, f64::NEG_INFINITY);
    for (place, &weight) in weights.iter().enumerate() {
        if weight > greatest {
            (best, greatest) = (place, weight);
        }
    }
    best
}

/// Each option's chance under [`transition`].
pub(crate) fn chances(q0: Option<f64>, weights: &[f64]) -> Vec<f64> {
    let (q0, total) = (q0.unwrap_or(0.0), weights.iter().sum::<f64>());
    let mut chances: Vec<f64> = weights.iter().map(|weight| (1.0 - q0) * weight / total).collect();
    chances[heaviest(weights)] += q0;
    chances
}

/// Turns logarithms into weights of which the greatest is 1, so that no exponent can overflow.
pub(crate) fn exponentiate(logarithms: &mut [f64]) {
    let greatest = logarithms[heaviest(logarithms)];
    logarithms.iter_mut().for_each(|value| *value = libm::exp(*value - greatest));
}

/// An ant's tour or cover.
#[derive(Clone)]
pub(crate) struct Walk {
    pub stops: Vec<Point>,
    pub length: f64,
}

impl Walk {
    pub const NONE: Self = Self { stops: Vec::new(), length: f64::INFINITY };

    /// Says whether `other` was shorter.
    pub fn replace_if_shorter(&mut self, other: &Self) -> bool {
        is_shorter(other.length, self.length).then(|| self.clone_from(other)).is_some()
    }
}

/// The ants of one iteration.
pub(crate) struct IterationAnts {
    pub best: Walk,
    total_length: f64,
    ants: usize,
    shown: Vec<Vec<Point>>,
}

impl IterationAnts {
    pub const EMPTY: Self = Self { best: Walk::NONE, total_length: 0.0, ants: 0, shown: Vec::new() };

    /// Counts an ant. If its walk is a whole solution, that is offered as the best.
    pub fn add(&mut self, search: &mut Search, walk: &Walk, line: Line, is_solution: bool) {
        if is_solution {
            search.offer(walk.length, || walk.stops.clone());
        }
        self.best.replace_if_shorter(walk);
        if self.shown.len() * walk.stops.len() < MAX_STOPS_SHOWN {
            self.shown.push(walk.stops.clone());
        }
        (self.total_length, self.ants) = (self.total_length + walk.length, self.ants + 1);
        search.emit(Depth::Phase, line, || steps::finished(self.ants, walk.length, is_solution));
    }

    pub fn mean(&self) -> f64 {
        self.total_length / self.ants as f64
    }

    /// The step that sums up these ants, at which the map lets them all walk at once.
    pub fn summary(
        &self,
        effects: impl IntoIterator<Item = Effect>,
        caption: impl Fn(&Context) -> String + Send + Sync + 'static,
    ) -> Event {
        let ants: Arc<[Vec<Point>]> = self.shown.as_slice().into();
        let bytes = ants.iter().map(|stops| size_of_val(&**stops)).sum();
        Event::new(effects, move |now| Marks { ants: ants.clone(), ..Marks::default() }.with(caption(now)))
            .holding(bytes)
    }

    pub fn end_iteration(&self, search: &mut Search, line: Line, trails: &Trails, best_so_far: &Walk) {
        search.emit(Depth::Iteration, line, || {
            let on_best: f64 =
                trails.slots_of(&best_so_far.stops).into_iter().map(|slot| trails.level(Some(slot))).sum();
            let concentration = if on_best > 0.0 { on_best / trails.levels.iter().sum::<f64>() } else { 0.0 };
            let (length, mean, best_ant) = (self.best.length, self.mean(), Edit::Set(self.best.stops[..].into()));
            let effects = [
                if trails.kind() == TrailKind::Edges { Effect::Tour(best_ant) } else { Effect::Chosen(best_ant) },
                pheromone::snapshot(trails),
                Effect::Sample(Series::Iteration, length),
                Effect::Sample(Series::Mean, mean),
                Effect::Sample(Series::Concentration, concentration),
            ];
            self.summary(effects, move |now| {
                let [length, mean, best] = [length, mean, now.best.unwrap_or(length)].map(short);
                let iteration = now.iteration;
                format!(
                    "In iteration {iteration} the best ant reached {length} and the mean ant {mean}; the best so far is {best}."
                )
            })
        });
    }
}
