//! Whole tours from GENI moves: the construction GENI, and the post-optimisation US.

pub(crate) mod moves;
pub(crate) mod steps;

use self::moves::GeniMove;
use crate::model::{Point, is_shorter};
use crate::moves::ArrayTour;
use crate::moves::steps::{Reason, back_to_shortest, began};
use crate::search::{Depth, Line, Parameter, Search, Stopped, procedure};

pub(crate) const P: Parameter = Parameter::count(
    "p",
    "Neighbours p",
    "A GENI move joins a point only to its p nearest stops. The work grows with the fourth power of p.",
    7,
    1..=40,
);

procedure! { GENI "GENI":
    "s ← a random point" => first,
    "for the rest, in random order",
    "  price types I and II nearby",
    "  make the cheapest insertion" => insert,
    "return s" => end,
}

procedure! { US "US(s)":
    "until every stop has failed",
    "  unstring a random stop" => unstring,
    "  string it in again by GENI" => string,
    "  go on, even if s is longer" => go_on,
    "return the shortest s seen" => end,
}

/// Whether a tour through the stops is a whole solution, or only a stage on the way to one.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stops {
    Feasible,
    Partial,
}

/// `stops` must not be empty.
pub(crate) fn geni<'a>(
    search: &mut Search<'a>,
    stops: &[Point],
    kind: Stops,
) -> Result<ArrayTour<'a>, Stopped> {
    search.prepare_distances()?;
    let (mut ring, rest) = begin(search, stops, GENI.first);
    for point in rest {
        string(search, &mut ring, point, GENI.insert)?;
    }
    conclude(search, &ring, kind, GENI.end);
    Ok(ring)
}

/// GENI and then US, for a tour that is only a stage on the way to a solution.
pub(crate) fn genius(search: &mut Search, points: &[Point]) -> Result<Vec<Point>, Stopped> {
    let mut ring = geni(search, points, Stops::Partial)?;
    unstring_and_string(search, &mut ring, Stops::Partial)?;
    Ok(ring.stops().to_vec())
}

/// A tour of one random stop, and the others in random order.
pub(crate) fn begin<'a>(search: &mut Search<'a>, stops: &[Point], line: Line) -> (ArrayTour<'a>, Vec<Point>) {
    let mut rest = stops.to_vec();
    search.random.sample(&mut rest, stops.len());
    let first = rest.swap_remove(0);
    search.emit(Depth::Move, line, || began(first, Reason::Random));
    (ArrayTour::new(search.data, first), rest)
}

/// Takes each stop out and puts it back, both in the cheapest way, until none gives a new shortest tour.
pub(crate) fn unstring_and_string(
    search: &mut Search,
    ring: &mut ArrayTour,
    kind: Stops,
) -> Result<(), Stopped> {
    let p = search.settings.count(&P);
    let (mut shortest, mut best) = (ring.length(), ring.clone());
    let mut untried = ring.stops().to_vec();
    while !untried.is_empty() && ring.stops().len() > 3 {
        let stop = untried.swap_remove(search.random.below(untried.len()));
        let removals = ring.removals(stop, p, 1);
        search.tick(removals.priced + ring.stops().len())?;
        make(search, ring, &removals.moves[0], US.unstring);
        string(search, ring, stop, US.string)?;
        if is_shorter(ring.length(), shortest) {
            (shortest, best, untried) = (ring.length(), ring.clone(), ring.stops().to_vec());
            if kind == Stops::Feasible {
                search.offer(shortest, || ring.stops().to_vec());
            }
            search.emit(Depth::Move, US.go_on, || steps::restrung(shortest, kind == Stops::Feasible));
        }
    }
    *ring = best;
    search.emit(Depth::Move, US.end, || back_to_shortest(ring.stops()));
    conclude(search, ring, kind, US.end);
    Ok(())
}

/// The cheapest GENI insertion of `point`, by true distances.
pub(crate) fn cheapest_insertion(
    search: &mut Search,
    ring: &ArrayTour,
    point: Point,
) -> Result<GeniMove, Stopped> {
    let distances = search.data.distances();
    let insertions = ring.insertions(point, search.settings.count(&P), |a, b| distances.between(a, b), 1);
    search.tick(insertions.priced + ring.stops().len())?;
    Ok(insertions.moves[0])
}

pub(super) fn string(
    search: &mut Search,
    ring: &mut ArrayTour,
    point: Point,
    line: Line,
) -> Result<(), Stopped> {
    let cheapest = cheapest_insertion(search, ring, point)?;
    make(search, ring, &cheapest, line);
    Ok(())
}

fn make(search: &mut Search, ring: &mut ArrayTour, chosen: &GeniMove, line: Line) {
    search.emit(Depth::Move, line, || ring.describe(chosen).step(None));
    ring.make(chosen);
}

fn conclude(search: &mut Search, ring: &ArrayTour, kind: Stops, line: Line) {
    let (stops, length) = (ring.stops().len(), ring.length());
    if kind == Stops::Feasible {
        search.offer(length, || ring.stops().to_vec());
    }
    search.emit(Depth::Phase, line, || steps::ordered(stops, length, kind == Stops::Feasible));
}
