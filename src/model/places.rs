//! What people know of a point beyond its number: its name, and where on the globe it lies.

use super::{Instance, Obstacle, Point, Space};
use crate::words::{abridged, list};

impl Instance {
    /// As it was typed. A point need not have one.
    pub fn given_name(&self, point: Point) -> Option<&str> {
        self.names.get(point.index()).map(String::as_str).filter(|name| !name.is_empty())
    }

    /// Its name, or else its number.
    pub fn name_of(&self, point: Point) -> String {
        self.given_name(point).map_or_else(|| point.to_string(), str::to_owned)
    }

    /// For a sentence that may stand beside one with numbers only: "7 Caxias", or just "7".
    pub fn number_and_name(&self, point: Point) -> String {
        match self.given_name(point) {
            Some(name) if name != point.to_string() => format!("{point} {name}"),
            _ => point.to_string(),
        }
    }

    /// What follows a sentence that calls these points by their numbers: " (Caxias and Timon)", or nothing.
    pub fn names_in_brackets(&self, points: &[Point]) -> String {
        if points.iter().all(|&point| self.given_name(point).is_none()) {
            return String::new();
        }
        format!(" ({})", list(points.iter().map(|&point| abridged(&self.name_of(point)))))
    }

    /// With the names of the points that are out of reach.
    pub fn explain(&self, obstacle: &Obstacle) -> String {
        let names = match obstacle {
            Obstacle::OutOfReach { points, .. } => self.names_in_brackets(points),
            _ => String::new(),
        };
        let sentence = obstacle.to_string();
        let (cause, remedy) = sentence.split_at(sentence.find(';').unwrap_or(sentence.len()));
        format!("{cause}{names}{remedy}")
    }

    pub fn is_on_globe(&self) -> bool {
        match &self.space {
            Space::Coordinates { metric, .. } => metric.globe_radius().is_some(),
            Space::Listed { drawn_at, .. } => drawn_at.is_some() && self.is_drawn_on_globe,
            Space::Nowhere => false,
        }
    }

    /// Its x and y; on a globe, its longitude and latitude in decimal degrees.
    pub fn position(&self, point: Point) -> Option<[f64; 2]> {
        match &self.space {
            Space::Coordinates { metric, at, .. } if metric.globe_radius().is_some() => {
                Some([at[point][1], at[point][0]].map(|angle| metric.degrees(angle)))
            }
            Space::Coordinates { at, .. } => Some([at[point][0], at[point][1]]),
            Space::Listed { drawn_at, .. } => drawn_at.as_ref().map(|at| at[point]),
            Space::Nowhere => None,
        }
    }

    /// Of every point, if they have positions at all.
    pub fn positions(&self) -> Option<Vec<[f64; 2]>> {
        self.points().map(|point| self.position(point)).collect()
    }
}
