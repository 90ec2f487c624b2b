//! What every reader of a matrix does with the two directions between a pair of points.

use crate::model::{Matrix, SLACK};

/// As a cell says that there is no road.
pub(super) fn is_no_road(text: &str) -> bool {
    ["inf", "+inf", "infinity", "∞", "null"].iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// From the cells before the diagonal, row by row, and their mirror images.
///
/// It is symmetric if the user asks for the mean of both directions, or if they differ only in their last digits.
pub(super) fn matrix_of(size: usize, mut below: Vec<f64>, mut above: Vec<f64>, averages: bool) -> Matrix {
    if averages || below.iter().zip(&above).all(|(&there, &back)| there.max(back) <= there.min(back) * SLACK)
    {
        below
            .iter_mut()
            .zip(std::mem::take(&mut above))
            .for_each(|(there, back)| *there = there.midpoint(back));
    }
    Matrix::from_rows(size, below, above)
}
