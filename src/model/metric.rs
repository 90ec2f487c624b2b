//! Distance functions: TSPLIB's, and our two additions.

use serde::{Deserialize, Serialize};
use strum::{EnumIter, EnumString, IntoEnumIterator, IntoStaticStr};

use super::limits::MAX_MAGNITUDE;

/// The mean, in kilometres.
pub(crate) const EARTH_RADIUS: f64 = 6371.0088;

/// How the distance between two points follows from their coordinates.
#[derive(Debug, Clone, Copy, PartialEq, Eq, EnumIter, EnumString, IntoStaticStr, Serialize, Deserialize)]
#[strum(ascii_case_insensitive, serialize_all = "SCREAMING_SNAKE_CASE")]
pub(crate) enum Metric {
    #[strum(serialize = "REAL_2D")]
    Real,
    #[strum(serialize = "EUC_2D")]
    Euclidean,
    #[strum(serialize = "CEIL_2D")]
    Ceiling,
    Att,
    #[strum(serialize = "MAN_2D")]
    Manhattan,
    #[strum(serialize = "MAX_2D")]
    Maximum,
    #[strum(serialize = "EUC_3D")]
    Euclidean3d,
    #[strum(serialize = "MAN_3D")]
    Manhattan3d,
    #[strum(serialize = "MAX_3D")]
    Maximum3d,
    Xray1,
    Xray2,
    Geo,
    GreatCircle,
}

impl Metric {
    pub fn keywords() -> impl Iterator<Item = &'static str> {
        Self::iter().map(Self::keyword)
    }

    pub fn from_keyword(word: &str) -> Option<Self> {
        word.parse().ok()
    }

    pub fn keyword(self) -> &'static str {
        self.into()
    }

    pub fn dimensions(self) -> usize {
        match self {
            Self::Euclidean3d | Self::Manhattan3d | Self::Maximum3d | Self::Xray1 | Self::Xray2 => 3,
            _ => 2,
        }
    }

    pub fn rounds(self) -> bool {
        !matches!(self, Self::Real | Self::GreatCircle)
    }

    /// The radius of the globe in kilometres, if coordinates are latitude and longitude.
    pub fn globe_radius(self) -> Option<f64> {
        match self {
            Self::Geo => Some(6378.388),
            Self::GreatCircle => Some(EARTH_RADIUS),
            _ => None,
        }
    }

    pub fn check_position(self, position: [f64; 3]) -> Result<(), String> {
        let [latitude, longitude, _] = position;
        if !position.iter().all(|coordinate| coordinate.abs() <= MAX_MAGNITUDE) {
            Err(format!("a coordinate is not a number within ±{MAX_MAGNITUDE:e}"))
        } else if self == Self::GreatCircle && latitude.abs() > 90.0 {
            Err(format!("the latitude {latitude} is beyond ±90; latitude comes before longitude"))
        } else if self == Self::GreatCircle && longitude.abs() > 360.0 {
            Err(format!("the longitude {longitude} is beyond ±360"))
        } else {
            Ok(())
        }
    }

    /// A latitude or longitude in decimal degrees.
    pub fn degrees(self, angle: f64) -> f64 {
        // TSPLIB writes DDD.MM.
        if self == Self::Geo { angle.trunc() + 5.0 * angle.fract() / 3.0 } else { angle }
    }

    /// The nearest valid coordinates to an x and y; on a globe, to a longitude and latitude in decimal degrees.
    pub fn coordinates_of(self, [x, y]: [f64; 2]) -> [f64; 3] {
        let written =
            |angle: f64| if self == Self::Geo { angle.trunc() + 0.6 * angle.fract() } else { angle };
        match self.globe_radius() {
            Some(_) => [y.clamp(-90.0, 90.0), x - 360.0 * (x / 360.0).round(), 0.0].map(written),
            None => [x, y, 0.0].map(|value| value.clamp(-MAX_MAGNITUDE, MAX_MAGNITUDE)),
        }
    }

    /// A latitude or longitude in radians.
    pub fn radians(self, angle: f64) -> f64 {
        if self != Self::Geo {
            return angle.to_radians();
        }
        // TSPLIB's published optima depend on this short π.
        #[allow(clippy::approx_constant)]
        const PI: f64 = 3.141592;
        PI * self.degrees(angle) / 180.0
    }

    /// The distance before rounding.
    #[inline]
    pub fn measure(self, a: [f64; 3], b: [f64; 3]) -> f64 {
        let [dx, dy, dz] = [(a[0] - b[0]).abs(), (a[1] - b[1]).abs(), (a[2] - b[2]).abs()];
        let turn = || dx.min((dx - 360.0).abs());
        match self {
            Self::Real | Self::Euclidean | Self::Ceiling => (dx * dx + dy * dy).sqrt(),
            Self::Att => ((dx * dx + dy * dy) / 10.0).sqrt(),
            Self::Euclidean3d => (dx * dx + dy * dy + dz * dz).sqrt(),
            Self::Manhattan | Self::Manhattan3d => dx + dy + dz,
            Self::Maximum | Self::Maximum3d => dx.max(dy).max(dz),
            Self::Xray1 => 100.0 * turn().max(dy).max(dz),
            Self::Xray2 => 100.0 * (turn() / 1.25).max(dy / 1.5).max(dz / 1.15),
            Self::Geo | Self::GreatCircle => self.arc(a, b),
        }
    }

    #[inline]
    pub fn round(self, distance: f64) -> f64 {
        // A cast floors these non-negative values, and needs no call into the C library.
        let floor = |value: f64| value as i64 as f64;
        match self {
            Self::Real | Self::GreatCircle => distance,
            Self::Ceiling | Self::Att => floor(distance) + f64::from(floor(distance) < distance),
            Self::Geo => floor(distance + 1.0),
            _ => floor(distance + 0.5),
        }
    }

    fn arc(self, a: [f64; 3], b: [f64; 3]) -> f64 {
        use libm::{acos, asin, cos, sin};
        let [lat_a, lon_a, lat_b, lon_b] = [a[0], a[1], b[0], b[1]].map(|angle| self.radians(angle));
        let angle = if self == Self::Geo {
            let [q1, q2, q3] = [cos(lon_a - lon_b), cos(lat_a - lat_b), cos(lat_a + lat_b)];
            acos((0.5 * ((1.0 + q1) * q2 - (1.0 - q1) * q3)).clamp(-1.0, 1.0))
        } else {
            let haversine = |angle: f64| sin(angle / 2.0) * sin(angle / 2.0);
            let h = haversine(lat_b - lat_a) + cos(lat_a) * cos(lat_b) * haversine(lon_b - lon_a);
            2.0 * asin(h.sqrt().min(1.0))
        };
        angle * self.globe_radius().unwrap_or(1.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn distance(keyword: &str, a: [f64; 3], b: [f64; 3]) -> f64 {
        let metric = Metric::from_keyword(keyword).unwrap();
        assert_eq!(metric.keyword(), keyword);
        metric.round(metric.measure(a, b))
    }

    #[test]
    fn each_metric_gives_the_value_worked_out_from_its_definition() {
        let origin = [0.0; 3];
        for (keyword, to, expected) in [
            ("REAL_2D", [1.5, 2.0, 0.0], 2.5),
            ("EUC_2D", [1.5, 2.0, 0.0], 3.0),
            ("EUC_2D", [1.0, 1.0, 0.0], 1.0),
            ("CEIL_2D", [1.0, 1.0, 0.0], 2.0),
            ("CEIL_2D", [3.0, 4.0, 0.0], 5.0),
            ("ATT", [30.0, 40.0, 0.0], 16.0),
            ("MAN_2D", [1.3, -2.3, 0.0], 4.0),
            ("MAX_2D", [1.3, -2.3, 0.0], 2.0),
            ("EUC_3D", [2.0, 3.0, 6.0], 7.0),
            ("MAN_3D", [2.0, 3.0, 6.0], 11.0),
            ("MAX_3D", [2.0, 3.0, 6.0], 6.0),
            ("XRAY1", [350.0, 3.0, 6.0], 1000.0),
            ("XRAY2", [350.0, 3.0, 6.0], 800.0),
            ("GEO", [0.0, 1.30, 0.0], 167.0),
        ] {
            assert_eq!(distance(keyword, origin, to), expected, "{keyword}");
        }
        let quarter = distance("GREAT_CIRCLE", origin, [90.0, 0.0, 0.0]);
        assert!((quarter - 6371.0088 * std::f64::consts::FRAC_PI_2).abs() < 1e-6);
    }
}
