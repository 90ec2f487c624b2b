//! The steps of DropAdd, 2-opt and the perturbations.

use crate::model::{Edge, Point};
use crate::moves::steps::{Insertion, Purpose, changed};
use crate::search::{Edit, Effect, Event, Marks};
use crate::words::{count, list, short};

fn subject(purpose: Purpose, improver: &'static str) -> &'static str {
    match purpose {
        Purpose::Perturb => "The perturbation",
        Purpose::Improve | Purpose::Repair | Purpose::Relink => improver,
    }
}

pub(super) fn dropped(stops: Vec<Point>, purpose: Purpose) -> Event {
    Event::new([Effect::Tour(Edit::Remove(stops.clone()))], move |now| {
        let result = match Vec::from_iter(now.inspection.uncovered())[..] {
            [] => "and every point is still covered".to_owned(),
            [only] => format!("so point {only} lost its cover"),
            ref several => format!("so {} points lost their cover", several.len()),
        };
        let subject = subject(purpose, "DropAdd");
        Marks::leaving(&stops).with(format!("{subject} removed {}, {result}.", list(&stops)))
    })
}

/// A DropAdd that was tried and undone.
pub(super) fn refused(dropped: Vec<Point>, inserted: Vec<Insertion>, change: f64) -> Event {
    let bytes = size_of_val(&*dropped) + size_of_val(&*inserted);
    let event = Event::note(move |now| {
        let mut trial = now.tour.to_vec();
        trial.retain(|stop| !dropped.contains(stop));
        inserted
            .iter()
            .for_each(|insertion| Edit::Insert(insertion.point, insertion.between).apply(&mut trial));
        let added = inserted.iter().map(|insertion| insertion.point);
        let result = match change > 1e-9 * now.inspection.length {
            true => format!("add {}", short(change)),
            false => "gain nothing".to_owned(),
        };
        let marks =
            Marks { trial: Some(trial), candidates: Marks::plain(added.clone()), ..Marks::leaving(&dropped) };
        let (dropped, added) = (list(&dropped), list(added));
        marks.with(format!("Dropping {dropped} and inserting {added} would {result}, so it is undone."))
    });
    event.holding(bytes)
}

pub(super) fn improved(k: usize, from: f64, to: f64) -> Event {
    Event::note(move |_| format!("DropAdd of {} {}, so it is kept.", count(k, "stop"), changed(from, to)))
        .with_length(to)
}

pub(super) fn exhausted(k: usize, tries: usize) -> Event {
    Event::note(move |_| {
        let (stops, trials) = (count(k, "stop"), count(tries, "trial"));
        format!("No DropAdd of {stops} helped in {trials}, so k grows to {}.", k + 1)
    })
}

pub(super) fn rewired(removed: Vec<Edge>, added: Vec<Edge>, purpose: Purpose, from: f64, to: f64) -> Event {
    let edit = Edit::Rewire { removed: removed.clone(), added: added.clone() };
    let event = Event::new([Effect::Tour(edit)], move |_| {
        let [old, new] = [&removed, &added].map(|edges| list(edges.iter().map(|[a, b]| format!("{a}–{b}"))));
        let (subject, result) = (subject(purpose, "2-opt"), changed(from, to));
        let marks = Marks { named: Marks::plain(removed.concat()), ..Marks::default() };
        marks.with(format!("{subject} replaced {old} by {new}, which {result}."))
    });
    event.with_length(to)
}

/// The tour was disturbed on purpose, and is feasible again.
pub(super) fn disturbed(purpose: Purpose, from: f64, to: f64) -> Event {
    Event::note(move |_| {
        format!("{} {}; a descent follows.", subject(purpose, "The move"), changed(from, to))
    })
    .with_length(to)
}
