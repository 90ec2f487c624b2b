//! What every reader of a matrix does with the two directions between a pair of points.

use crate::error::{Error, Remedy, Result};
use crate::model::SLACK;
use crate::words::precise;

/// They may differ in their last digits, or by any amount if the user asks for their mean.
pub(super) fn one_distance(
    [there, back]: [f64; 2],
    averages: bool,
    names: impl FnOnce() -> [String; 2],
) -> Result<f64> {
    if averages || there.max(back) <= there.min(back) * SLACK {
        return Ok(there.midpoint(back));
    }
    let ([from, to], [there, back]) = (names(), [there, back].map(precise));
    let cause = format!("asymmetric costs are not supported: {from} to {to} is {there}, but {back} back");
    Err(Error::new(cause).with_remedy(Remedy::AverageDirections))
}
