//! An axis of a chart: where a value lies along it, and which values are marked.

use serde::{Deserialize, Serialize};

use crate::scene::text;
use crate::words::{precise, short};

#[derive(Clone, Default, Serialize, Deserialize)]
pub(crate) struct Axis {
    pub label: String,
    pub unit: Unit,
    /// A logarithmic axis shows a value of 0 or less at its low end.
    pub is_log: bool,
    /// If there are any, the values 0, 1, 2… stand for these.
    pub names: Vec<String>,
    /// Values that it reaches, whatever the data.
    pub includes: Vec<f64>,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize)]
pub(crate) enum Unit {
    #[default]
    Plain,
    /// Whole numbers, such as iterations.
    Count,
    Seconds,
    /// From 0 to 1, and shown in per cent.
    Share,
}

impl Unit {
    /// What values up to `greatest` are divided by, and what then follows them.
    fn multiple(self, greatest: f64) -> (f64, &'static str) {
        match (self, greatest) {
            (Self::Share, _) => (0.01, "%"),
            (Self::Seconds, ..0.5) => (1e-3, " ms"),
            (Self::Seconds, _) => (1.0, " s"),
            (Self::Count, 1e9..) | (Self::Plain, 1e12..) => (1e9, "G"),
            (Self::Count | Self::Plain, 1e6..) => (1e6, "M"),
            (Self::Count, 1e4..) => (1e3, "k"),
            (Self::Count | Self::Plain, _) => (1.0, ""),
        }
    }

    pub fn value(self, value: f64) -> String {
        let (multiple, suffix) = self.multiple(value);
        if self == Self::Plain {
            short(value)
        } else {
            precise((value / multiple * 1e2).round() / 1e2) + suffix
        }
    }

    /// Round values that are `step` apart, all in the same multiple and with the same number of decimals.
    fn marks(self, values: Vec<f64>, step: f64) -> Vec<(f64, String)> {
        let (multiple, suffix) = self.multiple(values.iter().fold(0.0, |most, value| value.abs().max(most)));
        let decimals = (-libm::log10(step / multiple) - 1e-9).ceil().max(0.0) as usize;
        let mark = |value: f64| match value {
            0.0 => "0".to_owned(),
            _ => format!("{:.decimals$}{suffix}", value / multiple),
        };
        values.into_iter().map(|value| (value, mark(value))).collect()
    }
}

impl Axis {
    pub(super) fn spelled(&self, value: f64) -> String {
        self.names.get(value as usize).cloned().unwrap_or_else(|| value.to_string())
    }
}

pub(super) struct Scale<'a> {
    axis: &'a Axis,
    /// The ends; on a logarithmic axis, their logarithms.
    pub range: [f64; 2],
}

/// Round values from `low` to `high`, at least `least_step` apart, and their distance.
pub(crate) fn round_marks([low, high]: [f64; 2], least_step: f64) -> (impl Iterator<Item = f64>, f64) {
    let power = libm::exp10(libm::log10(least_step).floor());
    let step = [1.0, 2.0, 5.0]
        .map(|factor| factor * power)
        .into_iter()
        .find(|&step| step >= least_step)
        .unwrap_or(10.0 * power);
    let multiples = (low / step).ceil() as i64..=(high / step).floor() as i64;
    (multiples.take(100).map(move |multiple| multiple as f64 * step), step)
}

/// A name that is too wide loses its middle, since names that begin alike differ at their ends.
pub(super) fn elided(name: &str, type_size: f32, room: f32) -> String {
    let (all, width) = (Vec::from_iter(name.chars()), text::width(name, type_size));
    if width <= room {
        return name.to_owned();
    }
    let kept = ((room - type_size) / width * all.len() as f32 / 2.0) as usize;
    all[..kept].iter().chain(&['…']).chain(&all[all.len() - kept..]).collect()
}

impl<'a> Scale<'a> {
    /// For an axis that is not logarithmic.
    pub fn between(axis: &'a Axis, range: [f64; 2]) -> Self {
        Self { axis, range }
    }

    pub fn new(axis: &'a Axis, values: impl Iterator<Item = f64>, ceiling: f64) -> Self {
        if !axis.names.is_empty() {
            return Self { axis, range: [-0.5, axis.names.len() as f64 - 0.5] };
        }
        let placed = |value: f64| if axis.is_log { libm::log10(value) } else { value };
        let values =
            values.chain(axis.includes.iter().copied()).map(placed).filter(|value| value.is_finite());
        let ends = values
            .map(|value| [value; 2])
            .reduce(|[low, high], [value, _]| [low.min(value), high.max(value)]);
        let [low, high] = ends.unwrap_or([0.0, 1.0]);
        let high = high.min(placed(ceiling)).max(low);
        let margin =
            if high > low { (0.03 * (high - low)).max(1e-6 * high.abs()) } else { 0.05 * low.abs().max(1.0) };
        Self { axis, range: [low - margin, high + margin] }
    }

    /// From 0 at the low end to 1 at the high one.
    pub fn share(&self, value: f64) -> f32 {
        let [low, high] = self.range;
        let placed = if self.axis.is_log { libm::log10(value).max(low) } else { value };
        ((placed - low) / (high - low)).clamp(-50.0, 50.0) as f32
    }

    /// Values with their labels, about `least_share` of the axis apart.
    pub fn marks(&self, least_share: f32) -> Vec<(f64, String)> {
        let [low, high] = self.range;
        let (least_share, least_step) = (f64::from(least_share), f64::from(least_share) * (high - low));
        let even = |range, least_step: f64| {
            let (values, step) = round_marks(
                range,
                if self.axis.unit == Unit::Count { least_step.max(1.0) } else { least_step },
            );
            self.axis.unit.marks(values.collect(), step)
        };
        let values: Vec<f64> = match self.axis.is_log {
            _ if !self.axis.names.is_empty() => {
                return (0..).map(f64::from).zip(self.axis.names.iter().cloned()).collect();
            }
            false => return even(self.range, least_step),
            true if high - low < 0.7 => {
                let [low, high] = self.range.map(libm::exp10);
                return even([low, high], least_share * (high - low));
            }
            true if high - low < 2.0 => (low.floor() as i32..=high as i32)
                .flat_map(|power| [1.0, 2.0, 5.0].map(|factor| factor * libm::exp10(power.into())))
                .filter(|&value| (low..=high).contains(&libm::log10(value)))
                .collect(),
            true => round_marks(self.range, (0.6 * least_step).max(1.0)).0.map(libm::exp10).collect(),
        };
        values.into_iter().map(|value| (value, self.label(value))).collect()
    }

    /// On a logarithmic axis.
    fn label(&self, value: f64) -> String {
        let scientific = format!("{value:.9e}");
        let (digits, power) = scientific.split_once('e').unwrap_or((&scientific, "0"));
        if (1e-3..1e4).contains(&value) {
            return precise(scientific.parse().unwrap_or(value));
        }
        let raised = |c: char| {
            c.to_digit(10).and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize)).unwrap_or('⁻')
        };
        let power: String = power.chars().map(raised).collect();
        match digits.trim_end_matches('0').trim_end_matches('.') {
            "1" => format!("10{power}"),
            factor => format!("{factor}×10{power}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(is_log: bool, values: [f64; 2]) -> Vec<String> {
        let axis = Axis { is_log, ..Axis::default() };
        Scale::new(&axis, values.into_iter(), f64::INFINITY)
            .marks(0.2)
            .into_iter()
            .map(|(_, label)| label)
            .collect()
    }

    #[test]
    fn marks_are_round_on_either_kind_of_axis() {
        assert_eq!(labels(false, [0.0, 0.0004]), ["0", "0.0001", "0.0002", "0.0003", "0.0004"]);
        assert_eq!(labels(false, [0.9, 3.1]), ["1.0", "1.5", "2.0", "2.5", "3.0"]);
        assert_eq!(labels(false, [0.0, 2e6]), ["0", "0.5M", "1.0M", "1.5M", "2.0M"]);
        assert_eq!(labels(true, [1e-4, 10.0]), ["10⁻⁴", "0.001", "0.01", "0.1", "1", "10"]);
        assert_eq!(labels(true, [1.5e4, 3e5]), ["2×10⁴", "5×10⁴", "10⁵", "2×10⁵"]);
    }

    #[test]
    fn a_logarithmic_axis_shows_zero_at_its_low_end() {
        let axis = Axis { is_log: true, ..Axis::default() };
        let scale = Scale::new(&axis, [0.0, 1.0, 100.0].into_iter(), f64::INFINITY);
        assert_eq!([0.0, -3.0, 10.0].map(|value| scale.share(value)), [0.0, 0.0, 0.5]);
    }
}
