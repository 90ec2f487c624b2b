//! The limits on input, and the tolerances for comparing numbers.

use crate::error::{Result, fail};

/// A page has less memory, and each of its workers needs a copy of the instance.
const IS_PAGE: bool = cfg!(target_family = "wasm");
pub(crate) const MAX_POINTS: usize = if IS_PAGE { 200_000 } else { 10_000_000 };
pub(super) const MAX_MATRIX_POINTS: usize = 10_000;
const MAX_LISTED_POINTS: usize = if IS_PAGE { 2000 } else { MAX_MATRIX_POINTS };
/// Follows a limit in a message.
pub(crate) const ON_THIS_PLATFORM: &str = if IS_PAGE { " in a browser" } else { "" };
/// No coordinate, distance or limit is larger, so that whole numbers stay exact and no sum overflows.
pub(crate) const MAX_MAGNITUDE: f64 = 1e15;

/// A limit holds up to this factor, so that a point exactly on a circle is covered.
pub(crate) const SLACK: f64 = 1.0 + 1e-9;

/// Whether `length` beats `other` by more than rounding noise, on which a search would cycle.
#[inline]
pub(crate) fn is_shorter(length: f64, other: f64) -> bool {
    length < other * (1.0 - 1e-12)
}

pub(crate) fn checked_limit(what: &str, value: f64) -> Result<f64> {
    if !(0.0..=MAX_MAGNITUDE).contains(&value) {
        fail!("{what} must be a number from 0 to {MAX_MAGNITUDE:e}, not {value}");
    }
    Ok(value)
}

/// Where there is no road, it is infinite.
pub(crate) fn checked_distance(what: &str, value: f64) -> Result<f64> {
    if value == f64::INFINITY { Ok(value) } else { checked_limit(what, value) }
}

pub(crate) fn check_matrix_size(size: usize) -> Result<()> {
    if size > MAX_LISTED_POINTS {
        fail!(
            "the dimension {size} is above the limit of {MAX_LISTED_POINTS} for a matrix{ON_THIS_PLATFORM}"
        );
    }
    Ok(())
}
