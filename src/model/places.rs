//! What people know of a point beyond its number: its name, and where on the globe it lies.

use super::fault::Obstacle;
use super::instance::Instance;
use super::point::Point;
use super::problem::Terms;
use super::space::Space;
use crate::error::{Result, fail};
use crate::words::{abridged, did_you_mean, list, quoted, short};

impl Instance {
    /// Empty, or one for each point.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The number that people know a point by. The rows of a set covering problem have their own count.
    pub fn label(&self, point: Point) -> usize {
        self.set_covering().map_or(point.number(), |table| table.number(point))
    }

    pub fn terms(&self) -> Terms {
        match self.set_covering() {
            Some(_) => Terms { stop: "column", target: "row", tour: "cover", length: "cost" },
            None => Terms { stop: "stop", target: "point", tour: "tour", length: "length" },
        }
    }

    /// As it was typed. A point need not have one.
    pub fn given_name(&self, point: Point) -> Option<&str> {
        self.names.get(point.index()).map(String::as_str).filter(|name| !name.is_empty())
    }

    /// Its name, or else its number.
    pub fn name_of(&self, point: Point) -> String {
        self.given_name(point).map_or_else(|| point.to_string(), str::to_owned)
    }

    /// By `#` and its number, or by its name in any letter case. A bare number will do if no point has that name.
    pub fn point_called(&self, text: &str) -> Result<Point> {
        let (text, lower) = (text.trim(), text.trim().to_lowercase());
        let with_name = |is_it: &dyn Fn(&str) -> bool| {
            self.those_that(|_, point| self.given_name(point).is_some_and(is_it))
        };
        let named = Some(with_name(&|name| name == text)).filter(|exact| !exact.is_empty());
        let named = named.unwrap_or_else(|| with_name(&|name| name.to_lowercase() == lower));
        let number =
            text.strip_prefix('#').or(named.is_empty().then_some(text)).and_then(|it| it.parse().ok());
        match (number, named.as_slice()) {
            (Some(number), _) if let Some(point) = Point::numbered(number, self.size()) => Ok(point),
            (_, &[only]) => Ok(only),
            (Some(number), []) => fail!("there is no point {number}: the instance has 1 to {}", self.size()),
            (None, []) if self.names.is_empty() => {
                fail!("no point is called {}: the points have no names, only numbers", quoted(text))
            }
            (None, []) => {
                fail!(
                    "no point is called {}{}",
                    quoted(text),
                    did_you_mean(text, self.names.iter().map(String::as_str))
                )
            }
            (_, several) => {
                let numbers = list(several.iter().map(|point| format!("#{point}")));
                fail!("several points are called {}; choose among {numbers}", quoted(text))
            }
        }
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

    /// With the names of its points.
    pub fn explain(&self, obstacle: &Obstacle) -> String {
        let names = self.names_in_brackets(obstacle.points());
        let sentence = obstacle.to_string();
        let (cause, remedy) = sentence.split_at(sentence.find(';').unwrap_or(sentence.len()));
        format!("{cause}{names}{remedy}")
    }

    /// Whether the positions beside listed distances are longitudes and latitudes.
    pub fn is_drawn_on_globe(&self) -> bool {
        self.is_drawn_on_globe
    }

    pub fn is_on_globe(&self) -> bool {
        self.distances().is_some_and(|space| match space {
            Space::Coordinates { metric, .. } => metric.globe_radius().is_some(),
            Space::Listed { drawn_at, .. } => drawn_at.is_some() && self.is_drawn_on_globe,
        })
    }

    /// Of its lengths. It is empty where only the user knows.
    pub fn unit(&self) -> &'static str {
        if self.is_on_globe() && !self.is_drawn_on_globe() { "km" } else { "" }
    }

    /// For an axis: "radius", or "radius in km".
    pub fn with_unit(&self, quantity: &str) -> String {
        if self.unit().is_empty() { quantity.to_owned() } else { format!("{quantity} in {}", self.unit()) }
    }

    pub fn length_label(&self) -> String {
        self.with_unit(self.terms().length)
    }

    /// With its unit, if that is known.
    pub fn length_in_words(&self, length: f64) -> String {
        format!("{} {}", short(length), self.unit()).trim_end().to_owned()
    }

    /// The same for the radius, whose own table has a unit that only the user knows.
    pub fn cover_length_in_words(&self, length: f64) -> String {
        if self.cover_space.is_some() { short(length) } else { self.length_in_words(length) }
    }

    /// Its x and y; on a globe, its longitude and latitude in decimal degrees.
    pub fn position(&self, point: Point) -> Option<[f64; 2]> {
        self.distances()?.position(point)
    }

    /// Of every point, if they have positions at all.
    pub fn positions(&self) -> Option<Vec<[f64; 2]>> {
        self.points().map(|point| self.position(point)).collect()
    }
}
