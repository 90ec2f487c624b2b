//! CSV and its relatives: text whose cells are separated by tabs, semicolons, bars, commas or spaces.

use std::borrow::Cow;
use std::cmp::Reverse;

use super::cells::{Origin, Row, TOP_ROWS, Table};
use super::coordinates::{is_pair_or_shape, is_wkt};
use super::field::{Field, names_position, normalised};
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
    let delimiter = likeliest.unwrap_or(b',');
    let table = split(text, delimiter, warnings)?;
    if !has_row_names(&table, text.starts_with('"')) {
        return Ok(table);
    }
    if !text.starts_with('"') {
        warnings.push("the header is one cell short, so the first column is taken for R's row names");
    }
    let has_ids = table.row(0).filled().any(|(_, heading)| normalised(heading) == "id");
    let heading = if has_ids { "row" } else { "id" };
    split(&format!("{heading}{}{text}", char::from(delimiter)), delimiter, &mut Warnings::default())
}

/// R writes no heading above its row names. A last column without a heading must not be mistaken for that.
fn has_row_names(table: &Table, is_quoted: bool) -> bool {
    let Some(header) = table.rows(0).next().filter(|&row| row.number == 1 && names_position(row, &[])) else {
        return false;
    };
    let begins_with_names = Field::of_heading(header.cell(0)) == Some(Field::Name);
    let is_row_name = |(row, count): (Row, usize)| match row.cell(0).parse::<usize>() {
        Ok(number) => is_quoted || number == count && !(begins_with_names && is_number(row.cell(1))),
        Err(_) => !is_number(row.cell(0)) && !begins_with_names,
    };
    table.height() > 2
        && table.rows(1).any(|row| row.end() > header.width)
        && table
            .rows(1)
            .zip(1..)
            .all(|(row, count)| row.width == header.width + 1 && is_row_name((row, count)))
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
    // Split at commas, "1,5;2,5" would have the pair "5;2".
    let is_position = |cell: &str| is_wkt(cell) || !cell.contains(';') && is_pair_or_shape(cell);
    let numbers = cells().filter(|(_, cell)| !cell.contains(' ') && is_number(cell)).count()
        + 2 * cells().filter(|(_, cell)| delimiter != b' ' && is_position(cell)).count();
    // Split at spaces, a title with "x and y" in it would pass for a header.
    let is_shape = |row: Row| row.filled().count() == 1 && is_wkt(row.cell(0));
    if delimiter != b' ' && split_rows().any(is_header)
        || delimiter == b'\t' && table.rows(0).last().is_some_and(is_shape)
    {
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
        // Markdown rules off the header with a row of dashes.
        let is_rule = delimiter == b'|' && raw.contains("--") && raw.chars().all(|c| "|-: \n".contains(c));
        for (column, cell) in cells.skip(usize::from(is_hashed)).enumerate().filter(|_| !is_rule) {
            table.put(column, cell, false)?;
        }
        table.finish_row(line)?;
        (line, start) = (line + raw.matches('\n').count(), end);
    }
    Ok(())
}

fn names_axis(record: &csv::StringRecord) -> bool {
    record.iter().filter_map(Field::of_heading).filter(|field| field.is_coordinate()).count() > 1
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
