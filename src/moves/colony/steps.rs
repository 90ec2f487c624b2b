//! The steps of ants.

use crate::model::{Edge, Point};
use crate::search::{CandidateList, Edit, Effect, Event, Marks};
use crate::words::{count, list, per_cent, short};

/// How an ant decided.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Choice {
    /// By weight, as such an ant always does.
    Drawn,
    Exploited,
    Explored,
}

pub(super) fn set_out(ant: usize, from: Point) -> Event {
    Event::new([Effect::tour([from]), Effect::Open(true)], move |_| {
        Marks::entering(from).with(format!("Ant {ant} sets out from {from}, drawn at random."))
    })
}

/// The few stops or columns that an ant is likeliest to take next, with their chances.
pub(crate) fn options(from: Option<Point>, options: &[Point], chances: &[f64]) -> Event {
    const SHOWN: usize = 5;
    let all = CandidateList::of_chances(options.iter().copied().zip(chances.iter().copied()).collect());
    let likeliest = Vec::from_iter(all.ranking().into_iter().take(SHOWN).map(|place| all.values[place]));
    let out_of = options.len();
    Event::note(move |now| {
        let candidates = Vec::from_iter(likeliest.iter().map(|&(point, chance)| (point, per_cent(chance))));
        let caption = format!(
            "{} can choose from {}, led by {}.",
            from.map_or("The ant".to_owned(), |from| format!("At {from}, the ant")),
            count(out_of, now.instance.terms().stop),
            list(candidates.iter().take(3).map(|(point, chance)| format!("{point} ({chance})")))
        );
        let links = likeliest.iter().filter_map(|&(to, _)| Some([from?, to])).collect();
        Marks { candidates, links, entering: Vec::from_iter(from), ..Marks::default() }.with(caption)
    })
    .with_list(all)
}

/// The insertions that an ant chooses from: the stops on either side, and the chance.
pub(crate) fn ranked(point: Point, options: Vec<(Edge, f64)>) -> Event {
    let (places, values) = options.iter().map(|&(sides, chance)| (sides, (point, chance))).unzip();
    Event::note(move |_| {
        let links = options.iter().flat_map(|(sides, _)| sides.map(|side| [point, side])).collect();
        let ways = count(options.len(), "way");
        let chances = list(options.iter().map(|&(_, it)| per_cent(it)));
        Marks { candidates: Marks::plain([point]), links, ..Marks::default() }
            .with(format!("The ant ranks {ways} to insert {point}, with chances of {chances}."))
    })
    .with_list(CandidateList { places, ..CandidateList::of_chances(values) })
}

pub(super) fn walked(from: Point, to: Point, choice: Choice, chance: f64) -> Event {
    let how = match choice {
        Choice::Drawn => "drew its way",
        Choice::Exploited => "exploited, taking the best-looking edge",
        Choice::Explored => "explored, drawing its way",
    };
    Event::new([Effect::Tour(Edit::Push(to))], move |_| {
        leg(from, to)
            .with(format!("The ant {how} from {from} to {to}, which had a chance of {}.", per_cent(chance)))
    })
}

pub(super) fn returned(from: Point, to: Point) -> Event {
    Event::new([Effect::Open(false)], move |_| {
        leg(from, to).with(format!("With no stop left, the ant goes home from {from} to {to}."))
    })
}

fn leg(from: Point, to: Point) -> Marks {
    Marks { added: Some(vec![[from, to]]), named: Marks::plain([from]), ..Marks::entering(to) }
}

/// An ant's choice of stops is no solution yet, where another colony is to order them.
pub(super) fn finished(ant: usize, length: f64, is_solution: bool) -> Event {
    Event::note(move |now| {
        let (terms, length) = (now.instance.terms(), short(length));
        match is_solution {
            true => format!("Ant {ant} has a {} of {} {length}.", terms.tour, terms.length),
            false => format!("Ant {ant} has covered W with stops whose detours cost {length}."),
        }
    })
    .with_length(is_solution.then_some(length))
}
