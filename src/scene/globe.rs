//! The globe on a flat map. Mercator's projection keeps shapes, and has north up.
//!
//! One unit of the map is one radian of the equator, and x is the longitude, give or take whole turns.

use std::f64::consts::{FRAC_PI_4, PI, TAU};

use libm::{asin, atan, atan2, cos, log, sin, sincos, sinh, tan};

use super::{Map, Shape, Stroke, Xy, round_marks};
use crate::model::{EARTH_RADIUS, Edge};
use crate::words::precise;

/// The room that it may take, in the lower left corner.
pub(super) const SCALE_BAR: Xy = [180.0, 20.0];
const MAX_LATITUDE: f64 = 89.0 * PI / 180.0;

pub(super) fn northing(latitude: f64) -> f64 {
    log(tan(FRAC_PI_4 + latitude.clamp(-MAX_LATITUDE, MAX_LATITUDE) / 2.0))
}

pub(super) fn latitude_at(northing: f64) -> f64 {
    atan(sinh(northing))
}

/// From longitudes and latitudes in degrees. The map is cut at the widest gap in longitude, so a group across
/// the 180th meridian stays whole.
pub(super) fn mercator(places: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let longitude = |place: &[f64; 2]| place[0].to_radians().rem_euclid(TAU);
    let mut longitudes: Vec<f64> = places.iter().map(longitude).collect();
    longitudes.sort_by(f64::total_cmp);
    longitudes.insert(0, longitudes.last().unwrap_or(&0.0) - TAU);
    let west = longitudes
        .windows(2)
        .max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))
        .map_or(0.0, |gap| gap[1]);
    let projected = |place: &[f64; 2]| {
        [west + (longitude(place) - west).rem_euclid(TAU), northing(place[1].to_radians())]
    };
    places.iter().map(projected).collect()
}

/// The places at an `angle` from a centre on the map, unless they go round a pole.
pub(super) fn circle([x, y]: [f64; 2], angle: f64) -> Option<Vec<[f64; 2]>> {
    let latitude = latitude_at(y);
    let ((sin_latitude, cos_latitude), (sin_angle, cos_angle)) = (sincos(latitude), sincos(angle));
    let corner = |step: u8| {
        let bearing = TAU * f64::from(step) / 48.0;
        let sin_there = sin_latitude * cos_angle + cos_latitude * sin_angle * cos(bearing);
        let east = atan2(sin(bearing) * sin_angle * cos_latitude, cos_angle - sin_latitude * sin_there);
        [x + east, northing(asin(sin_there))]
    };
    (latitude.abs() + angle < MAX_LATITUDE).then(|| (0..48).map(corner).collect())
}

impl Map<'_> {
    /// The two halves of an edge whose short way round the globe leaves the map at one side and returns at the other.
    #[inline]
    pub(super) fn wrapped(&self, edge: Edge) -> Option<[[Xy; 2]; 2]> {
        if !self.layout.is_globe {
            return None;
        }
        let [a, b] = edge.map(|point| self.layout.positions[point]);
        let (west, east) = if a[0] < b[0] { (a, b) } else { (b, a) };
        (east[0] - west[0] > PI).then(|| {
            let cut = (self.layout.bounds[0][0] + self.layout.bounds[1][0] + TAU) / 2.0;
            let y = east[1] + (west[1] - east[1]) * (cut - east[0]) / (west[0] + TAU - east[0]);
            [[east, [cut, y]], [[cut - TAU, y], west]].map(|half| half.map(|at| self.viewport.project(at)))
        })
    }

    /// It is true at the middle of the picture, and names that latitude where the scale varies enough to matter.
    pub(super) fn draw_scale_bar(&self, shapes: &mut Vec<Shape>) {
        const MIN_PIXELS: f64 = 50.0;
        const LONGEST_KILOMETRES: f64 = 20_000.0;
        let ([_, height], palette) = (self.viewport.area, &self.view.palette);
        let [top, middle, bottom] =
            [0.0, height / 2.0, height].map(|y| latitude_at(self.viewport.unproject([0.0, y])[1]));
        let kilometres_per_pixel = EARTH_RADIUS * cos(middle) / self.viewport.scale;
        let kilometres = round_marks([0.0; 2], MIN_PIXELS * kilometres_per_pixel).1;
        if !(1e-6..=LONGEST_KILOMETRES).contains(&kilometres) {
            return;
        }
        let mut text = format!("{} km", precise(kilometres));
        if [top, bottom].iter().any(|&edge| (cos(edge) / cos(middle) - 1.0).abs() > 0.05) {
            text +=
                &format!(" at {:.0}° {}", middle.to_degrees().abs(), if middle < 0.0 { 'S' } else { 'N' });
        }
        let (left, y) = (12.0, height - 9.0);
        let right = left + (kilometres / kilometres_per_pixel) as f32;
        shapes.push(Shape::Lines {
            segments: vec![
                [[left, y], [right, y]],
                [[left, y], [left, y - 5.0]],
                [[right, y], [right, y - 5.0]],
            ],
            stroke: Stroke::solid(1.5, palette.ink),
        });
        shapes.push(self.label([right + 6.0, y - 3.0], text, 11.0, palette.ink));
    }
}
