//! What rules out every plan of a round, as far as can be told without a search.

use super::fault::Obstacle;
use super::instance::Instance;
use super::limits::{MAX_MATRIX_POINTS, SLACK};
use super::parts::Part;
use super::point::Point;

impl Instance {
    /// `stops` are all that may be visited, and are known to offer enough cover.
    pub(super) fn round_obstacle(&self, stops: &[Point]) -> Option<Obstacle> {
        let (round, limits) = (&self.round, self.round.limits);
        let required = self.those_that(Self::must_visit);
        let start = round.depot.or(required.first().copied())?;
        let room = limits.max_stops.map_or(usize::MAX, |max| max.saturating_mul(limits.route_count()));
        if required.len() - 1 > room {
            return Some(Obstacle::TooManyStops { stops: required.len() - 1, room });
        }
        let no_road = self.has(Part::MissingRoads).then(|| self.beyond(start, stops, 0.0, f64::MAX));
        if let Some((point, _)) = no_road.flatten() {
            return Some(Obstacle::NoRoad { point, start });
        }
        if let Some(max) = limits.max_length
            && let Some((point, length)) = self.beyond(start, stops, limits.stop_length, max)
        {
            return Some(Obstacle::RouteTooLong { point, length, max });
        }
        let budget = round.people.budget?;
        let (point, length) = self.beyond(start, stops, 0.0, budget)?;
        Some(Obstacle::BudgetTooLow { point, length, budget })
    }

    /// The point that must be served and takes the longest round trip from `start`, if that is longer than `max`.
    fn beyond(&self, start: Point, stops: &[Point], stop_length: f64, max: f64) -> Option<(Point, f64)> {
        let farthest = |trips: Vec<f64>| {
            let (point, length) = self.farthest_to_serve(stops, &trips, max)?;
            (length * (1.0 - 1e-12) > max * SLACK).then_some((point, length))
        };
        let at_stop = |point: Point| if point == start { 0.0 } else { stop_length };
        let direct = |point| self.distance(start, point) + at_stop(point) + self.distance(point, start);
        let found = farthest(self.points().map(direct).collect());
        if found.is_none() || self.space().is_metric() {
            return found;
        }
        // A way through other stops may be shorter. That slow search is needed only to confirm a failure.
        let stops = Some(stops).filter(|stops| stops.len() <= MAX_MATRIX_POINTS)?;
        let there = self.shortest_ways(start, stops, |a, b| self.distance(a, b) + at_stop(b));
        let back = self.shortest_ways(start, stops, |a, b| self.distance(b, a) + at_stop(a));
        farthest(there.iter().zip(back).map(|(there, back)| there + back).collect())
    }

    /// A required point takes its own round trip, and a point of W the shortest to any of its coverers.
    fn farthest_to_serve(&self, stops: &[Point], trips: &[f64], max: f64) -> Option<(Point, f64)> {
        let mut by_trip = stops.to_vec();
        let trip = |point: Point| trips[point.index()];
        by_trip.sort_by(|&a, &b| trip(a).total_cmp(&trip(b)));
        let required = by_trip.iter().rfind(|&&stop| self.must_visit(stop)).map(|&stop| (stop, trip(stop)));
        if self.round.people.allow_partial_cover() {
            return required;
        }
        let left_out = |count: usize| {
            let is_covered = self.covered_by(&by_trip[..count]);
            self.points().find(|&point| self.must_cover(point) && !is_covered[point])
        };
        let within = by_trip.partition_point(|&stop| trip(stop) <= max);
        let covered = left_out(within).and_then(|_| {
            let counts = Vec::from_iter(within..by_trip.len());
            let last = within + counts.partition_point(|&count| left_out(count).is_some()) - 1;
            Some((left_out(last)?, trip(by_trip[last])))
        });
        required.into_iter().chain(covered).max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// Dijkstra's method, on the complete graph of the `stops`.
    fn shortest_ways(&self, start: Point, stops: &[Point], leg: impl Fn(Point, Point) -> f64) -> Vec<f64> {
        let (mut ways, mut open) = (vec![f64::INFINITY; self.size()], stops.to_vec());
        ways[start] = 0.0;
        while let Some(place) = (0..open.len()).min_by(|&a, &b| ways[open[a]].total_cmp(&ways[open[b]])) {
            let nearest = open.swap_remove(place);
            open.iter().for_each(|&stop| ways[stop] = ways[stop].min(ways[nearest] + leg(nearest, stop)));
        }
        ways
    }
}
