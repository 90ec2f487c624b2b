//! A tour is a slice of stops, closed from the last back to the first.

use std::collections::BTreeMap;

use super::point::Point;

/// Two neighbouring stops, in no particular direction.
pub(crate) type Edge = [Point; 2];

/// A tour of one stop has one edge, to itself; a tour of two has the same edge twice.
pub(crate) fn edges(tour: &[Point]) -> impl Iterator<Item = Edge> {
    tour.iter().zip(tour.iter().cycle().skip(1)).map(|(&a, &b)| [a, b])
}

pub(super) fn start_at_lowest(tour: &mut [Point]) {
    let lowest = (0..tour.len()).min_by_key(|&place| tour[place]);
    tour.rotate_left(lowest.unwrap_or(0));
}

/// The same cycle, starting at its lowest stop and heading for the lower neighbour.
pub(crate) fn canonical(mut tour: Vec<Point>) -> Vec<Point> {
    start_at_lowest(&mut tour);
    if tour.get(1) > tour.last() {
        tour[1..].reverse();
    }
    tour
}

/// The tour that follows these arcs, if they make exactly one.
fn from_arcs(arcs: impl Iterator<Item = Edge>) -> Option<Vec<Point>> {
    let mut arcs: Vec<Edge> = arcs.collect();
    arcs.sort_unstable();
    let next = |&stop: &Point| Some(arcs[arcs.binary_search_by_key(&stop, |arc| arc[0]).ok()?][1]);
    let first = arcs.first()?[0];
    let tour: Vec<Point> =
        std::iter::successors(Some(first), |stop| next(stop).filter(|&next| next != first))
            .take(arcs.len() + 1)
            .collect();
    (tour.len() == arcs.len() && tour.last().and_then(next) == Some(first)).then_some(tour)
}

/// The same for routes, whose depot may be left several times.
pub(crate) fn walk_from_arcs(arcs: Vec<Edge>, depot: Option<Point>) -> Option<Vec<Point>> {
    let Some(depot) = depot.filter(|_| arcs.len() > 1) else { return from_arcs(arcs.into_iter()) };
    let next: BTreeMap<Point, Point> = arcs.iter().map(|&[from, to]| (from, to)).collect();
    let mut walk = Vec::new();
    for &[_, first] in arcs.iter().filter(|&&[from, _]| from == depot) {
        let route = std::iter::successors(Some(first), |stop| next.get(stop).copied());
        walk.push(depot);
        walk.extend(route.take_while(|&stop| stop != depot).take(arcs.len()));
    }
    let [wanted, walked] = [arcs, edges(&walk).collect()].map(|mut arcs| {
        arcs.sort_unstable();
        arcs
    });
    (wanted == walked).then_some(walk)
}

/// The edges of `tour` that `other` lacks.
pub(crate) fn edges_not_in(tour: &[Point], other: &[Point]) -> Vec<Edge> {
    let sorted = |[a, b]: Edge| [a.min(b), a.max(b)];
    let mut theirs: Vec<Edge> = edges(other).map(sorted).collect();
    theirs.sort_unstable();
    edges(tour).filter(|&[a, b]| a != b && theirs.binary_search(&sorted([a, b])).is_err()).collect()
}

/// The tour that results from exchanging edges, which may bring in stops or leave some out.
pub(crate) fn rewired(tour: &[Point], removed: &[Edge], added: &[Edge]) -> Vec<Point> {
    let mut stops = tour.to_vec();
    let size = tour.len();
    let mut links: Vec<[Option<usize>; 2]> =
        (0..size).map(|place| [Some((place + size - 1) % size), Some((place + 1) % size)]).collect();
    for (edges, adding) in [(removed, false), (added, true)] {
        for edge in edges {
            let [a, b] = edge.map(|point| {
                stops.iter().position(|&stop| stop == point).unwrap_or_else(|| {
                    stops.push(point);
                    stops.len() - 1
                })
            });
            links.resize(stops.len(), [None; 2]);
            for (from, to) in [(a, b), (b, a)] {
                let (old, new) = if adding { (None, Some(to)) } else { (Some(to), None) };
                *links[from].iter_mut().find(|link| **link == old).expect("each stop has two edges") = new;
            }
        }
    }
    let Some(start) = links.iter().position(|link| link[0].is_some()) else { return Vec::new() };
    let mut came_from = links[start][0];
    let walk = std::iter::successors(Some(start), |&place| {
        let next = links[place][usize::from(links[place][0] == came_from)];
        came_from = Some(place);
        next.filter(|&next| next != start)
    });
    walk.map(|place| stops[place]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tour<const N: usize>(stops: [u32; N]) -> [Point; N] {
        stops.map(Point)
    }

    #[test]
    fn every_way_to_write_a_cycle_has_one_canonical_form() {
        assert_eq!(canonical(tour([4, 2, 9, 7]).to_vec()), tour([2, 4, 7, 9]));
        assert_eq!(canonical(tour([9, 2, 4, 7]).to_vec()), tour([2, 4, 7, 9]));
        assert_eq!(canonical(tour([3]).to_vec()), tour([3]));
    }

    #[test]
    fn rewiring_reverses_inserts_and_removes() {
        let square = tour([0, 1, 2, 3]);
        let after = |removed: &[Edge], added: &[Edge]| canonical(rewired(&square, removed, added));
        assert_eq!(after(&[tour([0, 1]), tour([2, 3])], &[tour([0, 2]), tour([1, 3])]), tour([0, 2, 1, 3]));
        assert_eq!(after(&[tour([1, 2])], &[tour([1, 8]), tour([8, 2])]), tour([0, 1, 8, 2, 3]));
        assert_eq!(after(&[tour([3, 0]), tour([0, 1])], &[tour([3, 1])]), tour([1, 2, 3]));
        assert_eq!(rewired(&tour([5]), &[tour([5, 5])], &[tour([5, 6]), tour([6, 5])]), tour([5, 6]));
    }
}
