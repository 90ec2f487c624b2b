//! How a plan serves each place: the nearest stop, and who is left out.

use super::instance::Instance;
use super::limits::SLACK;
use super::point::Point;
use super::spatial::SpatialIndex;
use crate::words::{abridged, count, grouped, per_cent_reached};

/// What one place gets from a plan.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Service {
    pub place: Point,
    /// The place itself, if it is a stop.
    pub nearest_stop: Point,
    /// From the place to that stop, measured as the radius is.
    pub distance: f64,
    pub is_served: bool,
}

impl Instance {
    /// For every point in turn. It is empty for a tour without stops.
    pub fn services(&self, tour: &[Point]) -> Vec<Service> {
        let mut stops = tour.to_vec();
        stops.sort_unstable();
        stops.dedup();
        let (index, is_covered) = (SpatialIndex::new(self.cover_space(), &stops), self.covered_by(&stops));
        let service = |place: Point| {
            let (nearest_stop, distance) = match stops.binary_search(&place) {
                Ok(_) => (place, 0.0),
                Err(_) => index.nearby(place, 1).pop()?,
            };
            let is_near = self.radius().is_some_and(|radius| distance <= radius * SLACK);
            let is_served = nearest_stop == place || is_covered[place] || is_near;
            Some(Service { place, nearest_stop, distance, is_served })
        };
        self.points().filter_map(service).collect()
    }

    /// The places that are not served, the farthest first. An optional stop is a place only if it has a name.
    pub fn left_out(&self, tour: &[Point]) -> Vec<Service> {
        let has_places = self.radius().is_some() && !self.names().is_empty();
        if !has_places && !self.round.people.allow_partial_cover() {
            return Vec::new();
        }
        let is_place = |point| self.must_cover(point) || has_places && self.given_name(point).is_some();
        let mut left_out = self.services(tour);
        left_out.retain(|service| !service.is_served && is_place(service.place));
        left_out.sort_by(|a, b| b.distance.total_cmp(&a.distance));
        left_out
    }

    /// A sentence, if any are.
    pub fn who_is_left_out(&self, tour: &[Point]) -> Option<String> {
        let left_out = self.left_out(tour);
        let Service { place, nearest_stop, distance, .. } = *left_out.first()?;
        let [name, stop] = [place, nearest_stop].map(|point| match self.given_name(point) {
            Some(name) => abridged(name),
            None => format!("point {point}"),
        });
        let (verb, which) = if left_out.len() == 1 { ("is", ":") } else { ("are", ". The farthest is") };
        let way = match distance.is_finite() {
            true => format!("{} from {stop}", self.cover_length_in_words(distance)),
            false => "with no road to any stop".to_owned(),
        };
        let places = count(self.size(), "place");
        Some(format!(
            "{} of {places} {verb} out of reach of every stop{which} {name}, {way}.",
            left_out.len()
        ))
    }

    /// Of W.
    pub fn population(&self) -> f64 {
        self.round.people.total(self.points().filter(|&point| self.must_cover(point)))
    }

    pub fn covered_population(&self, stops: &[Point]) -> f64 {
        let is_covered = self.covered_by(stops);
        self.round.people.total(self.points().filter(|&point| is_covered[point]))
    }

    /// "9,100 of 10,000 people (91%)". Without populations, it counts the points.
    pub fn covered_in_words(&self, covered: f64) -> String {
        let (all, share) = (grouped(self.population()), self.share_in_words(covered));
        let noun = if self.round.people.populations.is_empty() { "points" } else { "people" };
        format!("{} of {all} {noun} ({share})", grouped(covered))
    }

    pub fn share_in_words(&self, covered: f64) -> String {
        let all = self.population();
        per_cent_reached(if all > 0.0 { covered / all } else { 1.0 })
    }
}
