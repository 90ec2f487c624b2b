//! The steps that several families of methods share: building a tour, changing it, and judging the result.

use std::fmt::{self, Display};

use crate::model::{Edge, Fault, Inspection, Point, is_shorter};
use crate::search::{Edit, Effect, Event, Marks, Series};
use crate::words::{count, short};

/// A point put between two neighbouring stops. For the first stop, all three are the same.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Insertion {
    pub point: Point,
    pub between: Edge,
    pub cost: f64,
}

/// Why a point joins the tour. It is displayed as what follows that point in a sentence.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Reason {
    Random,
    Required,
    /// It covers this many points that were uncovered.
    Covers(usize),
    /// It covers this point, which had lost its cover.
    Repairs(Point),
    /// It was just dropped, but nothing else covers this point.
    SoleCoverer(Point),
    Shortlisted,
}

impl Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Random => write!(f, ", drawn at random"),
            Self::Required => write!(f, ", which is required"),
            Self::Covers(0) => Ok(()),
            Self::Covers(points) => write!(f, ", which covers {}", count(points, "more point")),
            Self::Repairs(target) => write!(f, ", drawn to cover {target}"),
            Self::SoleCoverer(target) => write!(f, " again, as nothing else covers {target}"),
            Self::Shortlisted => write!(f, ", drawn from the candidate list"),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Improve,
    Perturb,
    Repair,
    Relink,
}

pub(crate) fn began(first: Point, why: impl Display + Send + Sync + 'static) -> Event {
    Event::new([Effect::tour([first])], move |_| {
        Marks::entering(first).with(format!("Began a new tour at {first}{why}."))
    })
}

pub(crate) fn back_to_shortest(tour: &[Point]) -> Event {
    Event::jump_to(tour, |now| {
        format!("Went back to the shortest tour seen, of length {}.", short(now.inspection.length))
    })
}

/// An insertion at the cheapest place.
pub(crate) fn inserted(insertion: Insertion, why: impl Display + Send + Sync + 'static) -> Event {
    put_in(insertion, why, "fits best")
}

/// An insertion at a place that was not chosen for its cost.
pub(crate) fn placed(insertion: Insertion, why: impl Display + Send + Sync + 'static) -> Event {
    put_in(insertion, why, "goes")
}

fn put_in(insertion: Insertion, why: impl Display + Send + Sync + 'static, verb: &'static str) -> Event {
    let Insertion { point, between: [a, b], cost } = insertion;
    Event::new([Effect::Tour(Edit::Insert(point, [a, b]))], move |_| {
        let place = if a == b { format!("next to {a}") } else { format!("between {a} and {b}") };
        Marks { named: Marks::plain([a, b]), ..Marks::entering(point) }.with(match [a, b] == [point; 2] {
            true => format!("Began again at {point}{why}."),
            false => format!("Inserted {point}{why}: it {verb} {place}, adding {}.", short(cost)),
        })
    })
}

/// The points from which the next stop is chosen, each labelled with its score.
pub(crate) fn scored(
    points: Vec<(Point, f64)>,
    caption: impl Fn(&[(Point, f64)]) -> String + Send + Sync + 'static,
) -> Event {
    let bytes = size_of_val(&*points);
    let event = Event::note(move |_| {
        let candidates = points.iter().map(|&(point, score)| (point, short(score))).collect();
        Marks { candidates, ..Marks::default() }.with(caption(&points))
    });
    event.holding(bytes)
}

/// A restricted candidate list. `rule` says who is on it, to follow "those".
pub(crate) fn shortlisted(points: Vec<(Point, f64)>, out_of: usize, rule: String) -> Event {
    scored(points, move |points| {
        format!("The candidate list holds {} of {}: those {rule}.", points.len(), count(out_of, "point"))
    })
}

pub(crate) fn pruned(stop: Point, saving: f64) -> Event {
    Event::new([Effect::Tour(Edit::Remove(vec![stop]))], move |_| {
        Marks::leaving(&[stop]).with(format!(
            "Pruned {stop}, since other stops cover all that it does, which saves {}.",
            short(saving)
        ))
    })
}

pub(crate) fn constructed(stops: usize, length: f64) -> Event {
    Event::note(move |_| {
        format!("The tour is built and feasible, with {} and length {}.", count(stops, "stop"), short(length))
    })
    .with_length(length)
}

/// A move of a named neighbourhood. The tour may be broken before it, and after.
#[derive(Clone, Copy)]
pub(crate) struct Change {
    /// The kind of move, as the subject of a sentence.
    pub by: &'static str,
    pub purpose: Purpose,
    pub left: Option<Point>,
    pub entered: Option<Point>,
    pub from: f64,
    pub to: f64,
    pub is_feasible: bool,
}

pub(crate) fn moved(tour: &[Point], change: Change) -> Event {
    let Change { by, purpose, left, entered, from, to, is_feasible } = change;
    let event = Event::new([Effect::tour(tour)], move |now| {
        let stops = match (left, entered) {
            (Some(left), Some(entered)) => format!(" replaced {left} by {entered} and"),
            (Some(left), None) => format!(" dropped {left} and"),
            (None, Some(entered)) => format!(" added {entered} and"),
            (None, None) => String::new(),
        };
        let why = match purpose {
            Purpose::Perturb => "As a perturbation: ",
            Purpose::Improve | Purpose::Repair | Purpose::Relink => "",
        };
        let state = match faults(now.inspection) {
            Some(faults) => format!("; {faults}"),
            None if purpose == Purpose::Repair || purpose == Purpose::Improve && to > from => {
                ", and made it feasible".to_owned()
            }
            None => String::new(),
        };
        let keeps_capital = why.is_empty() || by.starts_with('N');
        let by = if keeps_capital { by.to_owned() } else { by[..1].to_lowercase() + &by[1..] };
        Marks { entering: Vec::from_iter(entered), ..Marks::leaving(left.as_slice()) }
            .with(format!("{why}{by}{stops} {}{state}.", changed(from, to)))
    });
    event.with_length(is_feasible.then_some(to))
}

/// Such a move was priced, and not made.
pub(crate) fn declined(by: &'static str, tour: Vec<Point>, change: f64, breaks_a_limit: bool) -> Event {
    let bytes = size_of_val(&*tour);
    let event = Event::note(move |now| {
        let length = now.inspection.length;
        let result = match change > 1e-9 * length {
            _ if breaks_a_limit => format!("save {}, but break a limit", short(-change)),
            true => format!("add {}", short(change)),
            false => format!("leave the length at {}", short(length)),
        };
        Marks { trial: Some(tour.clone()), ..Marks::default() }
            .with(format!("{by} would {result}, so it is not made."))
    });
    event.holding(bytes)
}

pub(crate) fn descended(moves: usize, from: f64, to: f64, tour: &[Point]) -> Event {
    descent_in_words(moves, from, to).with([Effect::optimum(tour, Some(from), to)])
}

pub(crate) fn descent_in_words(moves: usize, from: f64, to: f64) -> Event {
    Event::note(move |_| match moves {
        0 => format!("The local search found nothing shorter than {}.", short(to)),
        _ => format!(
            "The local search made {} and {}, a local optimum.",
            count(moves, "improving move"),
            changed(from, to)
        ),
    })
}

/// The verdict of a method that moves on only to a shorter tour, and else goes back to the rival's.
pub(crate) fn judged(candidate: f64, rival: f64, best_before: f64, rivals_tour: &[Point]) -> Event {
    let is_better = is_shorter(candidate, rival);
    let origin = (!rivals_tour.is_empty()).then(|| Effect::came_from(rivals_tour));
    Event::new(origin.into_iter().chain((!is_better).then(|| Effect::tour(rivals_tour))), move |_| {
        let (is_best, is_first) = (is_shorter(candidate, best_before), rival.is_infinite());
        let (candidate, rival) = (short(candidate), short(rival));
        match (is_better, is_best) {
            (true, true) if is_first => format!("At {candidate}, this first tour is the best so far."),
            (true, true) => format!("Accepted: {candidate} beats {rival}, and is the best so far."),
            (true, false) => format!("Accepted: {candidate} beats {rival}."),
            (false, _) => {
                format!("Rejected: {candidate} does not beat {rival}, so the earlier tour comes back.")
            }
        }
    })
}

pub(crate) fn tolerated(candidate: f64, rival: f64, rivals_tour: &[Point]) -> Event {
    Event::new([Effect::came_from(rivals_tour)], move |_| {
        format!("Accepted although {} does not beat {}.", short(candidate), short(rival))
    })
}

/// The verdict of a method that starts afresh in each iteration, and keeps only the best.
pub(crate) fn compared_with_best(length: f64, best_before: f64) -> Event {
    if is_shorter(length, best_before) {
        return judged(length, best_before, best_before, &[]);
    }
    Event::note(move |_| {
        format!("Discarded: {} does not beat the best, {}.", short(length), short(best_before))
    })
}

/// Iteration 0 is whatever comes before the main loop. An iteration may end without a feasible tour.
pub(crate) fn iteration_ended(length: impl Into<Option<f64>>) -> Event {
    let length = length.into();
    Event::new(length.map(|length| Effect::Sample(Series::Iteration, length)), move |now| {
        let best = now.best.map(short).unwrap_or_default();
        match (now.iteration, length.map(short)) {
            (iteration, None) => format!("Iteration {iteration} ended without a feasible tour."),
            (0, Some(length)) => format!("The iterations start from a tour of length {length}."),
            (iteration, Some(length)) => {
                format!("Iteration {iteration} reached {length}; the best so far is {best}.")
            }
        }
    })
}

/// What a move did to the length, to follow its subject.
pub(crate) fn changed(from: f64, to: f64) -> String {
    let spelled = if short(from) == short(to) { crate::words::precise } else { short };
    match (is_shorter(to, from), is_shorter(from, to)) {
        (true, _) => format!("shortened the tour from {} to {}", spelled(from), spelled(to)),
        (_, true) => format!("lengthened the tour from {} to {}", spelled(from), spelled(to)),
        _ => format!("left the length at {}", short(to)),
    }
}

/// What is wrong with a tour, in a few words.
pub(crate) fn faults(inspection: &Inspection) -> Option<String> {
    Some(match inspection.faults.as_slice() {
        [] => return None,
        [Fault::Chain { .. }] => "1 chain breaks a limit".to_owned(),
        chains @ [Fault::Chain { .. }, ..] => format!("{} chains break a limit", chains.len()),
        [only] => only.to_string(),
        [first, rest @ ..] => format!("{first}, with {}", count(rest.len(), "more fault")),
    })
}
