//! The first and last steps of every run.

use crate::model::Point;
use crate::search::gap::against_bound;
use crate::search::{Effect, Event, Marks};
use crate::words::{count, short};

pub(super) fn began_with(start: &[Point]) -> Event {
    Event::jump_to(start, |now| {
        let (stops, length) = (count(now.tour.len(), "stop"), short(now.inspection.length));
        format!("Began with the given tour of {stops} and length {length}.")
    })
}

pub(super) fn finished(cut_short: bool, notes: Vec<String>) -> Event {
    Event::new([Effect::Finished { cut_short }], move |now| {
        let (terms, iterations) = (now.instance.terms(), count(now.iteration as usize, "iteration"));
        let result = match (now.best, now.bound) {
            (Some(best), bound) => {
                let proof = bound.map(|bound| format!(", {}", against_bound(now.inspection.length, bound)));
                let (best, proof) = (short(best), proof.unwrap_or_default());
                format!(
                    "Finished after {iterations}: the best {} has {} {best}{proof}.",
                    terms.tour, terms.length
                )
            }
            (None, Some(f64::INFINITY)) => format!("After {iterations}, it is proven that no tour exists."),
            (None, _) => none_found(now.iteration),
        };
        Marks { added: Some(Vec::new()), ..Marks::default() }.with([&[result], &notes[..]].concat().join(" "))
    })
}

/// For a run that ends without a tour where there may be none.
pub(crate) fn none_found(iterations: u64) -> String {
    let iterations = count(iterations as usize, "iteration");
    format!("No tour was found in {iterations}, which does not prove that none exists.")
}
