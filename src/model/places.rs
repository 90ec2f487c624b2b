//! What people know of a point beyond its number: its name, and where on the globe it lies.

use super::{Instance, Point, Space};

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
