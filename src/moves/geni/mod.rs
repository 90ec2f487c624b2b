//! Whole tours from GENI moves: the construction GENI, and the post-optimisation US.

pub(crate) mod moves;
pub(crate) mod steps;

use self::moves::{GeniMove, Ranking};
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
    let (mut tour, rest) = begin(search, stops, GENI.first);
    for point in rest {
        string(search, &mut tour, point, GENI.insert)?;
    }
    conclude(search, &tour, kind, GENI.end);
    Ok(tour)
}

/// GENI and then US, for a tour that is only a stage on the way to a solution.
pub(crate) fn genius(search: &mut Search, points: &[Point]) -> Result<Vec<Point>, Stopped> {
    let mut tour = geni(search, points, Stops::Partial)?;
    unstring_and_string(search, &mut tour, Stops::Partial)?;
    Ok(tour.stops().to_vec())
}

/// A tour of one random stop, and the others in random order.
pub(crate) fn begin<'a>(search: &mut Search<'a>, stops: &[Point], line: Line) -> (ArrayTour<'a>, Vec<Point>) {
    let mut rest = stops.to_vec();
    search.random.sample(&mut rest, stops.len());
    let first = rest.swap_remove(0);
    search.emit(Depth::Move, line, || began(first, Reason::Random));
    (ArrayTour::through(search.data, &[first]), rest)
}

/// Takes each stop out and puts it back, both in the cheapest way, until none gives a new shortest tour.
pub(crate) fn unstring_and_string(
    search: &mut Search,
    tour: &mut ArrayTour,
    kind: Stops,
) -> Result<(), Stopped> {
    let p = search.settings.count(&P);
    let (mut shortest, mut best) = (tour.length(), tour.clone());
    let mut untried = tour.stops().to_vec();
    while !untried.is_empty() && tour.stops().len() > 3 {
        let stop = untried.swap_remove(search.random.below(untried.len()));
        let removals = tour.removals(stop, p, 1);
        search.tick(removals.priced + tour.stops().len())?;
        make(search, tour, &removals.moves[0], US.unstring);
        string(search, tour, stop, US.string)?;
        if is_shorter(tour.length(), shortest) {
            (shortest, best, untried) = (tour.length(), tour.clone(), tour.stops().to_vec());
            if kind == Stops::Feasible {
                search.offer(shortest, || tour.stops().to_vec());
            }
            search.emit(Depth::Move, US.go_on, || steps::restrung(shortest, kind == Stops::Feasible));
        }
    }
    *tour = best;
    search.emit(Depth::Move, US.end, || back_to_shortest(tour.stops()));
    conclude(search, tour, kind, US.end);
    Ok(())
}

/// The cheapest GENI insertion of `point`, by true distances.
pub(crate) fn cheapest_insertion(
    search: &mut Search,
    tour: &ArrayTour,
    point: Point,
) -> Result<GeniMove, Stopped> {
    let (distances, p) = (tour.distances, search.settings.count(&P));
    let insertions = tour.insertions(point, p, |a, b| distances.between(a, b), Ranking::of(1));
    search.tick(insertions.priced + tour.stops().len())?;
    Ok(insertions.moves[0])
}

pub(super) fn string(
    search: &mut Search,
    tour: &mut ArrayTour,
    point: Point,
    line: Line,
) -> Result<(), Stopped> {
    let cheapest = cheapest_insertion(search, tour, point)?;
    make(search, tour, &cheapest, line);
    Ok(())
}

fn make(search: &mut Search, tour: &mut ArrayTour, chosen: &GeniMove, line: Line) {
    search.emit(Depth::Move, line, || tour.describe(chosen).step(None));
    tour.make(chosen);
}

fn conclude(search: &mut Search, tour: &ArrayTour, kind: Stops, line: Line) {
    let (stops, length) = (tour.stops().len(), tour.length());
    if kind == Stops::Feasible {
        search.offer(length, || tour.stops().to_vec());
    }
    search.emit(Depth::Phase, line, || steps::ordered(stops, length, kind == Stops::Feasible));
}
