//! The nine layouts of `EDGE_WEIGHT_SECTION`.

use std::ops::Range;

use super::document::{Section, Word};
use crate::error::{Result, fail};
use crate::formats::directions::{is_no_road, matrix_of};
use crate::model::{Matrix, check_matrix_size};

pub(crate) fn parse(section: &Section, layout: Word, size: usize, averages: bool) -> Result<Matrix> {
    check_matrix_size(size).map_err(|error| error.on_line(section.line))?;
    let name = layout.text.to_ascii_uppercase();
    // In a symmetric matrix, the columns of one triangle are the rows of the other.
    let columns: fn(usize, usize) -> Range<usize> = match name.as_str() {
        "FULL_MATRIX" => |_, size| 0..size,
        "UPPER_ROW" | "LOWER_COL" => |row, size| row + 1..size,
        "LOWER_ROW" | "UPPER_COL" => |row, _| 0..row,
        "UPPER_DIAG_ROW" | "LOWER_DIAG_COL" => |row, size| row..size,
        "LOWER_DIAG_ROW" | "UPPER_DIAG_COL" => |row, _| 0..row + 1,
        _ => return Err(layout.is_not("a matrix layout such as FULL_MATRIX, UPPER_ROW or LOWER_DIAG_ROW")),
    };
    let (needed, given) =
        ((0..size).map(|row| columns(row, size).len()).sum::<usize>(), section.words().count());
    if needed != given {
        fail!(line section.line, "{name} for {size} points takes {needed} distances, and {given} are given");
    }

    let (is_full, pairs) = (name == "FULL_MATRIX", size * size.saturating_sub(1) / 2);
    let (mut below, mut above) = (vec![0.0; pairs], vec![0.0; if is_full { pairs } else { 0 }]);
    let cells = (0..size).flat_map(|row| columns(row, size).map(move |column| (row, column)));
    for ((row, column), word) in cells.zip(section.words()).filter(|((row, column), _)| row != column) {
        let triangle = if is_full && row < column { &mut above } else { &mut below };
        triangle[Matrix::cell(row, column)] =
            if is_no_road(word.text) { f64::INFINITY } else { word.non_negative()? };
    }
    Ok(matrix_of(size, below, above, averages))
}
