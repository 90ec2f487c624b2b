//! Files count points from 1.

use crate::error::{Error, Result};
use crate::model::Point;

/// The points that have these numbers.
pub(super) fn points_of(numbers: &[usize], size: usize) -> Result<Vec<Point>> {
    let unknown = |number| Error::new(format!("{number} is not a point: the instance has 1 to {size}"));
    numbers.iter().map(|&number| Point::numbered(number, size).ok_or_else(|| unknown(number))).collect()
}
