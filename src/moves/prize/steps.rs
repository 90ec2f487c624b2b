//! The steps of the prize-collecting methods.

use super::Solution;
use crate::model::Point;
use crate::moves::steps::changed;
use crate::search::{Class, Effect, Event, Marks, Member};
use crate::words::{count, list, per_cent, short};

/// A descent by random moves has run out of tries.
pub(super) fn sampled(moves: usize, (from, was_feasible): (f64, bool), reached: &Solution) -> Event {
    let to = reached.cost.length;
    let optimum =
        reached.is_feasible().then(|| Effect::optimum(reached.stops(), was_feasible.then_some(from), to));
    Event::new(optimum, move |_| {
        format!("The random descent made {} and {}.", count(moves, "improving move"), changed(from, to))
    })
}

pub(super) fn rejected_as_broken(length: f64, earlier_tour: &[Point]) -> Event {
    Event::new([Effect::tour(earlier_tour)], move |_| {
        let length = short(length);
        format!("Rejected: the tour of length {length} is not feasible, so the earlier one comes back.")
    })
}

pub(crate) fn population(members: std::sync::Arc<[Member]>) -> Event {
    Event::new([Effect::Population(members.clone())], move |_| {
        let [elites, others] = [true, false].map(|is_elite| {
            let of_kind = members.iter().filter(|member| (member.class == Class::Elite) == is_elite);
            list(of_kind.map(|member| short(member.length)))
        });
        format!("The elite pool now holds {elites}; the population, {others}.")
    })
}

pub(super) fn relinking_began(base: &[Point], guide: &[Point], difference: f64) -> Event {
    Event::new([Effect::tour(base), Effect::Guide(guide.into())], move |now| {
        Marks { added: Some(Vec::new()), ..Marks::default() }.with(format!(
            "A member of length {} sets out for the elite least like it, which differs in {} of their stops and edges.",
            short(now.inspection.length),
            per_cent(difference)
        ))
    })
}

/// With the best tour found along the way.
pub(super) fn relinking_ended(steps: usize, tour: &[Point], length: f64) -> Event {
    Event::new([Effect::tour(tour), Effect::Guide([].into())], move |_| {
        let (steps, length) = (count(steps, "step"), short(length));
        format!("The walk took {steps}; the best tour found near it has length {length}.")
    })
    .with_length(length)
}
