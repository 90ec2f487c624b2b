//! The steps of the black-and-white methods.

use crate::model::Point;
use crate::moves::steps::{Insertion, faults, inserted, placed};
use crate::search::Event;
use crate::words::{count, short};

/// The tour of the whites was cut into runs, each of which needs a black.
pub(super) fn cut(runs: usize, blacks: usize) -> Event {
    let verdict = if runs <= blacks { "which can be joined through" } else { "too many for" };
    Event::note(move |_| {
        format!("The whites fall into {}, {verdict} {}.", count(runs, "chain"), count(blacks, "black"))
    })
}

pub(super) fn joined(tour: &[Point]) -> Event {
    Event::jump_to(tour, |now| {
        let length = short(now.inspection.length);
        format!("GENIUS joined the chains through the blacks, in a tour of length {length}.")
    })
}

pub(super) fn first_black(insertion: Insertion) -> Event {
    inserted(insertion, ", the black nearest to a random white")
}

pub(super) fn walk_began(tour: &[Point]) -> Event {
    Event::jump_to(tour, |now| {
        format!("The walk round the whites sets out from the black {} towards {}.", now.tour[0], now.tour[1])
    })
}

pub(super) fn chain_ended(insertion: Insertion, whites: usize) -> Event {
    placed(insertion, format!(", a black that ends a chain of {}", count(whites, "white")))
}

pub(super) fn repaired(moves: usize, length: f64, is_feasible: bool) -> Event {
    Event::note(move |now| {
        let (length, done) = (short(now.inspection.length), count(moves, "move"));
        match faults(now.inspection) {
            None if moves == 0 => {
                format!("The tour of length {length} keeps both limits, and needs no repair.")
            }
            None => format!("The repair took {done}, and the tour of length {length} is feasible."),
            Some(faults) => format!("The repair has failed after {done}: {faults}."),
        }
    })
    .with_length(is_feasible.then_some(length))
}

pub(super) fn took_up(tour: &[Point], number: usize) -> Event {
    Event::jump_to(tour, move |now| {
        format!("Took up tour {number} of the two directions, of length {}.", short(now.inspection.length))
    })
}

pub(crate) fn back_to_perturbed(tour: &[Point]) -> Event {
    Event::jump_to(tour, |now| {
        format!("Went back to the perturbed tour, of length {}.", short(now.inspection.length))
    })
}
