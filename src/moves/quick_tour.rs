//! The tour for a run that ends before it has one: feasible, always the same, and built in almost linear time.

use crate::model::{Instance, Part, Point, ProblemData, Space};

/// There may be none where finding any tour is hard, as with chains, few routes or missing roads.
pub(crate) fn quick_tour(data: &ProblemData) -> Option<Vec<Point>> {
    if data.instance.has(Part::Chains) {
        return None;
    }
    let mut stops = data.required.clone();
    if !data.instance.has(Part::Budget) || data.instance.has(Part::Share) {
        complete_cover(data, &mut stops);
    }
    complete_prize(data, &mut stops);
    if stops.is_empty() {
        stops.push(data.visitable[0]);
    }
    match data.instance.distances() {
        Some(Space::Coordinates { at, .. }) => {
            let mut placed: Vec<_> = stops.iter().map(|&stop| ([at[stop][0], at[stop][1]], stop)).collect();
            hilbert_sort(&mut placed, 0, [true; 2]);
            stops = placed.into_iter().map(|(_, stop)| stop).collect();
        }
        Some(Space::Listed { .. }) => sort_by_nearest_neighbour(data.instance, &mut stops),
        None => {}
    }
    if data.instance.has(Part::Routes) {
        stops = cut_into_routes(data.instance, &stops);
    }
    Some(stops)
        .filter(|stops| !data.instance.may_have_no_tour() || data.instance.inspect(stops).faults.is_empty())
}

/// A route ends where the next stop would break its limits.
fn cut_into_routes(instance: &Instance, stops: &[Point]) -> Vec<Point> {
    let (depot, limits) = (instance.round().depot.expect("routes have a depot"), instance.round().limits);
    let (mut walk, mut last, mut count, mut length) = (vec![depot], depot, 0, 0.0);
    for &stop in stops.iter().filter(|&&stop| stop != depot) {
        if count > 0
            && !limits
                .allow(count + 1, length + instance.distance(last, stop) + instance.distance(stop, depot))
        {
            walk.push(depot);
            (last, count, length) = (depot, 0, 0.0);
        }
        walk.push(stop);
        (last, count, length) = (stop, count + 1, length + instance.distance(last, stop));
    }
    walk
}

/// Gives each uncovered point in turn its nearest coverer, or each row its cheapest column.
fn complete_cover(data: &ProblemData, stops: &mut Vec<Point>) {
    let instance = data.instance;
    let mut is_covered = instance.covered_by(stops);
    for &target in &data.to_cover {
        if is_covered[target] {
            continue;
        }
        let cost = |stop: Point| match instance.set_covering() {
            Some(table) => table.cost(stop),
            None => instance.distance(stop, target),
        };
        let coverers = data.coverage.coverers_of(target);
        let chosen = coverers.iter().copied().min_by(|&a, &b| cost(a).total_cmp(&cost(b)));
        let Some(chosen) = chosen else { continue };
        data.coverage.covered_by(chosen).iter().for_each(|&other| is_covered[other] = true);
        stops.push(chosen);
    }
}

/// Adds the points with the greatest prizes.
fn complete_prize(data: &ProblemData, stops: &mut Vec<Point>) {
    let mut missing = data.prizes.needed - data.prizes.total(stops);
    stops.sort_unstable();
    let mut others: Vec<Point> =
        data.optional().filter(|point| stops.binary_search(point).is_err()).collect();
    others.sort_by_key(|&point| data.prizes.of(point));
    while let Some(point) = others.pop().filter(|_| missing > 0) {
        missing -= data.prizes.of(point);
        stops.push(point);
    }
}

/// Sorts stops along a Hilbert curve. It splits at medians, so that clusters and equal positions take no longer.
fn hilbert_sort(stops: &mut [PlacedStop], axis: usize, [ascends, other_ascends]: [bool; 2]) {
    if stops.len() < 2 {
        return;
    }
    let other_axis = 1 - axis;
    let (outwards, back) = split_at_median(stops, axis, ascends);
    let (first, second) = split_at_median(outwards, other_axis, other_ascends);
    let (third, fourth) = split_at_median(back, other_axis, !other_ascends);
    hilbert_sort(first, other_axis, [other_ascends, ascends]);
    hilbert_sort(second, axis, [ascends, other_ascends]);
    hilbert_sort(third, axis, [ascends, other_ascends]);
    hilbert_sort(fourth, other_axis, [!other_ascends, !ascends]);
}

type PlacedStop = ([f64; 2], Point);

fn split_at_median(
    stops: &mut [PlacedStop],
    axis: usize,
    ascends: bool,
) -> (&mut [PlacedStop], &mut [PlacedStop]) {
    let half = stops.len() / 2;
    if half > 0 {
        stops.select_nth_unstable_by(half, |a, b| {
            let order = a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1));
            if ascends { order } else { order.reverse() }
        });
    }
    stops.split_at_mut(half)
}

/// This reads each distance of the matrix at most once.
fn sort_by_nearest_neighbour(instance: &Instance, stops: &mut [Point]) {
    for next in 1..stops.len() {
        let distances =
            (next..stops.len()).map(|place| (place, instance.distance(stops[next - 1], stops[place])));
        let (nearest, _) = distances.min_by(|a, b| a.1.total_cmp(&b.1)).expect("a stop is left");
        stops.swap(next, nearest);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{set_covering_instance, tiny_instance, tiny_with_prizes, tsp};

    #[test]
    fn the_quick_tour_is_feasible() {
        let tiny = (0..1000).map(tiny_instance).chain((0..500).map(tiny_with_prizes));
        for instance in tiny.chain([set_covering_instance()]) {
            let tour = quick_tour(&ProblemData::whole(&instance)).unwrap();
            assert_eq!(instance.inspect(&tour).faults, [], "{}", instance.name);
        }
    }

    #[test]
    fn the_curve_goes_through_a_grid_in_unit_steps() {
        let space = Space::plane((0..256).map(|place| [f64::from(place % 16), f64::from(place / 16)]));
        let grid = tsp(space);
        let tour = quick_tour(&ProblemData::whole(&grid)).unwrap();
        assert_eq!(grid.length(&tour), 255.0 + 15.0);
    }
}
