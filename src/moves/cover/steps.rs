//! The steps of choosing columns, or the stops of a covering tour.

use crate::model::Point;
use crate::search::{Edit, Effect, Event, Marks};
use crate::words::{count, list, short};

/// These are chosen, and none is in order yet.
pub(crate) fn only_chosen(columns: &[Point]) -> [Effect; 2] {
    [Effect::Chosen(Edit::Set(columns.into())), Effect::Tour(Edit::Clear)]
}

/// These stops are chosen for good, and only their order is sought.
pub(super) fn stops_fixed(stops: &[Point], is_greedy: bool) -> Event {
    let size = stops.len();
    let source = if is_greedy { "T and a greedy cover of W" } else { "the given tour" };
    Event::new(only_chosen(stops), move |_| {
        format!("This method only orders stops, so {} came first from {source}.", count(size, "stop"))
    })
}

pub(crate) fn choice_began(required: &[Point], ant: Option<usize>) -> Event {
    let size = required.len();
    Event::new(only_chosen(required), move |now| {
        let who = ant.map_or("A new choice".to_owned(), |ant| format!("Ant {ant}"));
        format!("{who} sets out with {}.", count(size, &format!("required {}", now.instance.terms().stop)))
    })
}

/// `why` opens the sentence, up to its verb.
pub(crate) fn chosen(column: Point, cost: f64, new_rows: u32, why: &'static str) -> Event {
    Event::new([Effect::Chosen(Edit::Push(column))], move |now| {
        let terms = now.instance.terms();
        let (stop, cost) = (terms.stop, short(cost));
        let rows = count(new_rows as usize, terms.target);
        Marks::entering(column)
            .with(format!("{why} {stop} {column}: it costs {cost} and covers {rows} more."))
    })
}

pub(crate) fn covered(columns: usize, cost: f64) -> Event {
    Event::note(move |_| {
        format!("Every row is covered, by {} at a cost of {}.", count(columns, "column"), short(cost))
    })
    .with_length(cost)
}

/// They were redundant, or else they overlapped.
pub(crate) fn unchosen(columns: Vec<Point>, are_redundant: bool) -> Event {
    let edit = Edit::Remove(columns.clone());
    Event::new([Effect::Chosen(edit.clone()), Effect::Tour(edit)], move |now| {
        let terms = now.instance.terms();
        let (how_many, which, row) = (count(columns.len(), terms.stop), list(&columns), terms.target);
        Marks::leaving(&columns).with(match (columns.is_empty(), are_redundant) {
            (true, true) => format!("Dropped {how_many}, since none is redundant."),
            (true, false) => format!("Dropped {how_many}, since no {row} is covered twice."),
            (false, true) => format!("Dropped {how_many} that the others make redundant: {which}."),
            (false, false) => format!("Dropped {how_many} that share a {row} with another: {which}."),
        })
    })
}
