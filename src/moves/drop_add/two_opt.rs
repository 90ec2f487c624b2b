//! 2-opt: replace two edges by the two that reconnect the tour the other way, until that never helps.

use super::steps;
use crate::model::{Edge, Point, is_shorter};
use crate::moves::LinkedTour;
use crate::moves::steps::Purpose;
use crate::search::{Depth, Line, Search, Stopped};

/// Returns the number of moves made.
pub(super) fn two_opt(search: &mut Search, route: &mut LinkedTour, line: Line) -> Result<usize, Stopped> {
    let mut moves = 0;
    loop {
        let moves_before = moves;
        for stop in route.tour() {
            while let Some([[a, b], [c, d]]) = improving_pair(search, route, stop)? {
                let from = route.length();
                route.reverse(b, c);
                route.offer_to(search);
                search.emit(Depth::Move, line, || {
                    let (removed, added) = (vec![[a, b], [c, d]], vec![[a, c], [b, d]]);
                    steps::rewired(removed, added, Purpose::Improve, from, route.length())
                        .with(route.direction())
                });
                moves += 1;
            }
        }
        if moves == moves_before {
            return Ok(moves);
        }
    }
}

/// Two edges worth exchanging, both in the tour's direction, of which one touches `stop`.
///
/// A move that helps gives some stop a nearer neighbour than the one it loses, so only those are tried.
fn improving_pair(
    search: &mut Search,
    route: &LinkedTour,
    stop: Point,
) -> Result<Option<[Edge; 2]>, Stopped> {
    if route.is_directed() {
        return improving_reversal(search, route, stop);
    }
    let neighbours = route.neighbours(stop);
    for forwards in [true, false] {
        let edge_at = |at: Point| if forwards { [at, route.next(at)] } else { [route.previous(at), at] };
        let [a, b] = edge_at(stop);
        let lost = route.distance(a, b);
        let mut priced = 0;
        let helps = |&[c, d]: &Edge| {
            priced += 1;
            let gain = (lost + route.distance(c, d)) - (route.distance(a, c) + route.distance(b, d));
            is_shorter(route.length() - gain, route.length())
        };
        let found = if neighbours.last().is_some_and(|&(_, farthest)| farthest >= lost) {
            let nearer =
                neighbours.iter().take_while(|&&(_, distance)| distance < lost).map(|&(other, _)| other);
            nearer.filter(|&other| route.visits(other)).map(edge_at).find(helps)
        } else {
            route.stops().filter(|&other| other != stop).map(edge_at).find(helps)
        };
        search.tick(priced)?;
        if let Some(other) = found {
            return Ok(Some([[a, b], other]));
        }
    }
    Ok(None)
}

/// The same on one-way roads, where every leg of the path after `a` changes its length when it turns round.
fn improving_reversal(
    search: &mut Search,
    route: &LinkedTour,
    a: Point,
) -> Result<Option<[Edge; 2]>, Stopped> {
    let (b, length) = (route.next(a), route.length());
    let (mut c, mut turning) = (b, 0.0);
    search.tick(route.stop_count())?;
    while route.next(c) != a && c != a {
        turning += route.distance(route.next(c), c) - route.distance(c, route.next(c));
        c = route.next(c);
        let d = route.next(c);
        let change = route.distance(a, c) + route.distance(b, d) + turning
            - route.distance(a, b)
            - route.distance(c, d);
        // Rounding in the long sum must not pass for a gain.
        if is_shorter(length + change, length) && is_shorter(route.length_with_reversed(b, c), length) {
            return Ok(Some([[a, b], [c, d]]));
        }
    }
    Ok(None)
}
