//! Cheapest insertion: the place in a tour where a point adds the least length.

use super::LinkedTour;
use crate::model::Point;
use crate::moves::steps::Insertion;
use crate::search::{Search, Stopped};

/// Up to this many stops, trying every edge is quicker than being clever.
const SHORT_TOUR: usize = 24;

#[inline]
pub(super) fn cheapest(search: &mut Search, route: &LinkedTour, point: Point) -> Result<Insertion, Stopped> {
    let mut best = Insertion { point, between: [point; 2], cost: f64::INFINITY };
    if route.stop_count() == 0 {
        return Ok(Insertion { cost: 0.0, ..best });
    }
    let is_directed = route.is_directed();
    if route.stop_count() > SHORT_TOUR && !is_directed && look_nearby(search, route, &mut best)? {
        return Ok(best);
    }
    for stop in route.stops() {
        consider(route, &mut best, [stop, route.next(stop)], is_directed);
    }
    search.tick(route.stop_count())?;
    Ok(best)
}

/// Tries the edges at the nearest stops, and says whether that settled the matter.
///
/// An edge whose ends are both at least d away costs at least 2d minus its own length, if its direction makes no difference.
#[inline]
fn look_nearby(search: &mut Search, route: &LinkedTour, best: &mut Insertion) -> Result<bool, Stopped> {
    let longest_edge = route.measures.edge_bound;
    let (mut priced, mut settled) = (0, false);
    for &(stop, distance) in route.neighbours(best.point) {
        settled = 2.0 * distance - longest_edge >= best.cost;
        if settled {
            break;
        }
        if route.visits(stop) {
            consider(route, best, [route.previous(stop), stop], false);
            consider(route, best, [stop, route.next(stop)], false);
            priced += 2;
        }
    }
    search.tick(priced)?;
    Ok(settled)
}

#[inline(always)]
fn consider(route: &LinkedTour, best: &mut Insertion, [before, after]: [Point; 2], is_directed: bool) {
    // The point's own row of distances is in the cache already.
    let [from, to] = if is_directed { [before, best.point] } else { [best.point, before] };
    let cost = route.distance(from, to) + route.distance(best.point, after) - route.distance(before, after);
    if cost < best.cost {
        (best.between, best.cost) = ([before, after], cost);
    }
}
