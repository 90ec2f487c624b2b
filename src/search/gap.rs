//! How far a tour may be from the optimum, given a lower bound.

use crate::model::is_shorter;
use crate::words::short;

/// The share of a length by which it may exceed the optimum. It is 0 only with a proof.
pub(crate) fn gap(length: f64, bound: f64) -> f64 {
    if is_shorter(bound, length) { (length - bound) / length } else { 0.0 }
}

/// Rounded up, so that it never claims too much.
pub(crate) fn gap_in_words(gap: f64) -> String {
    format!("{:.2}%", (1e4 * gap).ceil() / 100.0)
}

/// How a length stands against a lower bound, to follow a comma.
pub(crate) fn against_bound(length: f64, bound: f64) -> String {
    match gap(length, bound) {
        0.0 => "which is proven optimal".to_owned(),
        gap => format!("with a gap of {} to the lower bound {}", gap_in_words(gap), short(bound)),
    }
}
