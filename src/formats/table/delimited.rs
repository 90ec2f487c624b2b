//! CSV and its relatives: text whose cells are separated by tabs, semicolons, bars, commas or spaces.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::cells::{Origin, Row, TOP_ROWS, Table};
use super::numbers::is_number;
use crate::error::{Error, Result, Warnings, fail};

/// On a tie the earlier wins: a comma may be part of a number, and a space part of a name.
const DELIMITERS: [u8; 5] = *b"\t;|, ";
/// The delimiter is chosen by the first lines, within this many bytes.
const SAMPLE_BYTES: usize = 1 << 20;

pub(super) fn parse(text: &str, is_header: &dyn Fn(Row) -> bool, warnings: &mut Warnings) -> Result<Table> {
    // Excel's way to name the delimiter.
    if let Some(&[delimiter, b'\n']) = text.strip_prefix("sep=").and_then(|rest| rest.as_bytes().get(..2))
        && delimiter.is_ascii()
    {
        return split(&text["sep=;".len()..], delimiter, warnings);
    }
    let sample_bytes: usize = text.split_inclusive('\n').take(2 * TOP_ROWS).map(str::len).sum();
    let sample = &text[..text.floor_char_boundary(sample_bytes.min(SAMPLE_BYTES))];
    let likeliest = DELIMITERS.into_iter().min_by_key(|&mark| Reverse(score(sample, mark, is_header)));
    split(text, likeliest.unwrap_or(b','), warnings)
}

/// A header counts for most, then numbers, then rows that are split at all.
fn score(
    sample: &str,
    delimiter: u8,
    is_header: &dyn Fn(Row) -> bool,
) -> (bool, usize, usize, Reverse<usize>) {
    let mut table = Table::new("", Origin::Text(delimiter));
    // The sample may end in the middle of a quotation, and what came before still counts.
    fill(&mut table, sample, delimiter, &mut Warnings::default()).ok();
    let split_rows = || table.rows(0).filter(|row| row.filled().count() > 1);
    let cells = || split_rows().flat_map(Row::filled);
    let numbers = cells().filter(|(_, cell)| !cell.contains(' ') && is_number(cell)).count();
    // Split at spaces, a title with "x and y" in it would pass for a header.
    if delimiter != b' ' && split_rows().any(is_header) {
        return (true, 0, 0, Reverse(0));
    }
    (false, numbers, split_rows().count(), Reverse(if numbers > 0 { cells().count() } else { 0 }))
}

fn split(text: &str, delimiter: u8, warnings: &mut Warnings) -> Result<Table> {
    let mut table = Table::new("", Origin::Text(delimiter));
    fill(&mut table, text, delimiter, warnings).map(|()| table)
}

fn fill(table: &mut Table, text: &str, delimiter: u8, warnings: &mut Warnings) -> Result<()> {
    let is_spaced = delimiter == b' ';
    let text = if is_spaced {
        Cow::Owned(text.replace('\t', " "))
    } else {
        without_spaces_before_quotations(text, delimiter.into())
    };
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut record, mut line, mut start) = (csv::StringRecord::new(), 1, 0);
    while reader.read_record(&mut record).map_err(Error::new)? {
        let end = reader.position().byte() as usize;
        let raw = text[start..end].trim_start_matches('\n');
        line += end - start - raw.len();
        if record.as_slice().contains('\n') {
            check_quotation(raw, &record, line, delimiter, warnings)?;
        }
        // NumPy puts "#" before its header.
        let cells = record.iter().filter(|&cell| !is_spaced || !cell.is_empty());
        let is_hashed =
            is_spaced && record.get(0) == Some("#") && table.height() < TOP_ROWS && names_axis(&record);
        for (column, cell) in cells.skip(usize::from(is_hashed)).enumerate() {
            table.put(column, cell, false)?;
        }
        table.finish_row(line)?;
        (line, start) = (line + raw.matches('\n').count(), end);
    }
    Ok(())
}

fn names_axis(record: &csv::StringRecord) -> bool {
    record.iter().filter_map(super::Field::of_heading).filter(|field| field.is_position()).count() > 1
}

/// The reader knows a quotation only at the very start of a cell, and not after a space as in `1, "Ho"`.
fn without_spaces_before_quotations(text: &str, delimiter: char) -> Cow<'_, str> {
    if !text.contains(" \"") {
        return Cow::Borrowed(text);
    }
    let (mut tidied, mut is_quoted) = (String::with_capacity(text.len()), false);
    for piece in text.split_inclusive('"') {
        let before = piece.strip_suffix('"').map(|before| before.trim_end_matches(' '));
        match before.filter(|before| !is_quoted && before.ends_with([delimiter, '\n'])) {
            Some(before) => tidied.extend([before, "\""]),
            None => tidied += piece,
        }
        is_quoted = !is_quoted;
    }
    Cow::Owned(tidied)
}

/// A stray quotation mark makes one cell of all the lines up to the next, and their points would be lost.
fn check_quotation(
    raw: &str,
    record: &csv::StringRecord,
    line: usize,
    delimiter: u8,
    warnings: &mut Warnings,
) -> Result<()> {
    if raw.matches('"').count() % 2 == 1 {
        fail!(line line, "a quotation mark opens here and is never closed");
    }
    let mut inner_lines = record.iter().flat_map(|cell| cell.lines().skip(1));
    let looks_like_row =
        |inner: &str| inner.split(char::from(delimiter)).filter(|cell| is_number(cell.trim())).count() > 1;
    if warnings.0.is_empty() && inner_lines.any(looks_like_row) {
        warnings.push(format!(
            "line {line}: a quotation takes in the lines below it, which are not read as points"
        ));
    }
    Ok(())
}
