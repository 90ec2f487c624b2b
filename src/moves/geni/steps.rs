//! The steps of GENI and US.

use crate::model::{Edge, Point};
use crate::search::{Edit, Effect, Event, Marks};
use crate::words::{count, list, short};

/// The kinds of GENI move: plain, type I and type II.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shape {
    Insert,
    InsertI,
    InsertII,
    Remove,
    RemoveI,
    RemoveII,
}

impl Shape {
    pub fn inserts(self) -> bool {
        matches!(self, Self::Insert | Self::InsertI | Self::InsertII)
    }
}

/// A GENI move as a picture shows it.
pub(crate) struct Reconnection {
    pub shape: Shape,
    pub point: Point,
    /// The stops that the textbook names, each with its subscript.
    pub named: Vec<(&'static str, Point)>,
    pub removed: Vec<Edge>,
    pub added: Vec<Edge>,
    /// The ends of each reversed path, and a stop that is on none of them.
    pub reversed: Vec<Edge>,
    pub unmoved: Point,
    pub change: f64,
}

impl Reconnection {
    /// `chooser` opens the sentence, where something other than its cost chose the move.
    pub fn step(self, chooser: Option<String>) -> Event {
        let Self { shape, point, named, removed, added, reversed, unmoved, change } = self;
        let bytes = size_of_val(&*named) + size_of_val(&*reversed);
        let event = Event::new([Effect::Tour(Edit::Rewire { removed, added })], move |now| {
            let mut marks = if shape.inserts() { Marks::entering(point) } else { Marks::leaving(&[point]) };
            for &(letter, stop) in &named {
                match marks.named.iter_mut().find(|(named, _)| *named == stop) {
                    Some((_, letters)) => *letters += &format!(", {letter}"),
                    None => marks.named.push((stop, letter.to_string())),
                }
            }
            marks.reversed =
                Some(reversed.iter().flat_map(|&ends| path_between(now.tour, ends, unmoved)).collect());

            let kind = match shape {
                Shape::Insert | Shape::Remove => "plain",
                Shape::InsertI | Shape::RemoveI => "type I",
                Shape::InsertII | Shape::RemoveII => "type II",
            };
            let action =
                format!("{kind} {} of {point}", if shape.inserts() { "insertion" } else { "removal" });
            let subject = chooser.as_ref().map_or(format!("A {action}"), |who| format!("{who} a {action},"));
            let paths = list(reversed.iter().map(|[a, b]| format!("{a}…{b}")));
            let reversal = if reversed.is_empty() { String::new() } else { format!("reversed {paths} and ") };
            let result = if change < 0.0 { "saved" } else { "added" };
            marks.with(format!("{subject} {reversal}{result} {}.", short(change.abs())))
        });
        event.holding(bytes)
    }
}

/// The edges of the way from one stop to another that does not pass `avoided`.
fn path_between(tour: &[Point], ends: Edge, avoided: Point) -> Vec<Edge> {
    let start = tour.iter().position(|&stop| stop == avoided).unwrap_or(0);
    let from_avoided = [&tour[start..], &tour[..start]].concat();
    let [a, b] = ends.map(|end| from_avoided.iter().position(|&stop| stop == end).unwrap_or(0));
    from_avoided[a.min(b)..=a.max(b)].windows(2).map(|pair| [pair[0], pair[1]]).collect()
}

/// Taking a stop out and putting it back gave the shortest tour yet.
pub(super) fn restrung(length: f64, is_feasible: bool) -> Event {
    Event::note(move |_| {
        format!("That gave the shortest tour yet, {}, so every stop gets another turn.", short(length))
    })
    .with_length(is_feasible.then_some(length))
}

pub(super) fn ordered(stops: usize, length: f64, is_feasible: bool) -> Event {
    Event::note(move |_| format!("The tour through {} has length {}.", count(stops, "stop"), short(length)))
        .with_length(is_feasible.then_some(length))
}
