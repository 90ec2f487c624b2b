//! The steps of branch-and-cut.

use std::sync::Arc;

use super::cut::CutKind;
use crate::model::Point;
use crate::search::{Closure, Edit, Effect, Event, Fractional, Marks, Subject, TreeChange};
use crate::words::{count, precise, short};

fn share(value: f64) -> String {
    precise((100.0 * value).round().abs() / 100.0)
}

pub(super) fn relaxed(solution: Fractional) -> Event {
    let solution = Arc::new(solution);
    Event::new([Effect::Fractional(Some(solution.clone())), Effect::Tour(Edit::Clear)], move |_| {
        let edges = match solution.edges.iter().filter(|&&(_, used)| Fractional::is_partial(used)).count() {
            0 => "every edge is whole".to_owned(),
            partial => format!("it uses a part of {}", count(partial, "edge")),
        };
        let (cuts, length) = (count(solution.cuts, "cut"), short(solution.length));
        format!("With {cuts}, the linear program's least length is {length}; {edges}.")
    })
}

pub(super) fn separated(kind: CutKind, sets: Vec<Vec<Point>>, crossings: f64, wanted: f64) -> Event {
    let bytes = sets.iter().map(|set| size_of_val(&**set)).sum();
    let event = Event::note(move |_| {
        let border = |why: &str| {
            let crossed = match share(crossings).as_str() {
                "0" => "never crossed".to_owned(),
                "1" => "crossed once".to_owned(),
                times => format!("crossed {times} times"),
            };
            let (points, wanted) = (count(sets[0].len(), "point"), share(wanted));
            format!(
                "The border round {points} is {crossed}, but {why} {wanted} crossings, so that becomes a cut."
            )
        };
        Marks { cut: sets.clone(), ..Marks::default() }.with(match kind {
            CutKind::Stop | CutKind::Group => border("the stops on its two sides need"),
            CutKind::Coverers => border("one side holds all that can cover some point, which needs"),
            CutKind::Prize => border("the prize cannot be collected on one side alone, which needs"),
            CutKind::Edge => format!(
                "The edge {}–{} is used {} more than one of its ends is visited, so a cut forbids that.",
                sets[0][0],
                sets[0][1],
                share((wanted - crossings) / 2.0)
            ),
            CutKind::Blossom => format!(
                "A tour crosses a border an even number of times, which this blossom of {} teeth misses by {}, so it becomes a cut.",
                sets.len() - 1,
                share(wanted - crossings)
            ),
        })
    });
    event.holding(bytes)
}

pub(super) fn edges_added(added: usize, now: usize) -> Event {
    Event::note(move |_| {
        format!(
            "Of the edges left out, {added} might lower that length, so the program takes them and has {now}."
        )
    })
}

/// `is_all` says that no other edge can be in a shorter tour.
pub(super) fn edges_kept(kept: usize, of: usize, is_all: bool) -> Event {
    Event::note(move |_| match is_all {
        true => format!(
            "Of {of} edges only {kept} can be in a shorter tour; any other would lift the bound above the best."
        ),
        false => format!("Of {of} edges, the search first keeps the {kept} that would lift the bound least."),
    })
}

pub(super) fn opened(number: usize, bound: f64) -> Event {
    let tree = Effect::Tree(TreeChange::Opened { number, bound });
    // The first branch goes on from the solution that is on show.
    let cleared = (number > 1).then_some(Effect::Fractional(None));
    Event::new(cleared.into_iter().chain([tree]), move |_| match bound.is_finite() {
        true => format!("Branch {number} is next, with a bound of {}.", short(bound)),
        false => format!("Branch {number} is next."),
    })
}

/// The new branches are numbered from `first`: without the subject, and with it.
pub(super) fn branched(
    parent: usize,
    first: usize,
    subject: Subject,
    group: Vec<Point>,
    value: f64,
    bounds: [f64; 2],
) -> Event {
    Event::new([Effect::Tree(TreeChange::Split { parent, subject, bounds })], move |_| {
        let value = share(value);
        let (what, marks) = match subject {
            Subject::Stop(stop) => (
                format!("visits {value} of {subject}"),
                Marks { candidates: Marks::plain([stop]), ..Marks::default() },
            ),
            Subject::Edge(a, b) => (
                format!("uses {value} of {subject}"),
                Marks { candidates: Marks::plain([a, b]), links: vec![[a, b]], ..Marks::default() },
            ),
            Subject::Group(_) => (
                format!("has {value} of {subject}, among the {} shaded points", group.len()),
                Marks { cut: vec![group.clone()], ..Marks::default() },
            ),
        };
        let [without, with] = bounds.map(|bound| {
            if bound.is_finite() { format!("bound {}", short(bound)) } else { "no solution".to_owned() }
        });
        marks.with(format!(
            "Branch {parent} {what}, so it splits: branch {first} without it ({without}), and {} with it ({with}).",
            first + 1
        ))
    })
}

pub(super) fn closed(number: usize, bound: f64, closure: Closure) -> Event {
    Event::new([Effect::Tree(TreeChange::Closed { number, bound, closure })], move |_| {
        let length = short(bound);
        match closure {
            Closure::Bounded if bound.is_finite() => {
                format!("Branch {number} is closed: its bound of {length} leaves no room for a shorter tour.")
            }
            Closure::Bounded | Closure::Empty => {
                format!("Branch {number} is closed: no tour keeps all its decisions.")
            }
            Closure::GivenUp => format!(
                "The solver failed on branch {number}, so the proof cannot pass its bound of {length}."
            ),
        }
    })
}
