//! Where in a table the header and the points are, among its titles and remarks.

use super::cells::{Origin, Row, TOP_ROWS, Table};
use super::coordinates::{is_angle, is_pair_or_shape};
use super::field::{names_position, words};
use super::numbers::{is_distance, is_number};
use super::{Choices, Field, pairs};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Outline {
    /// Like `first_row`, a place among the table's rows.
    pub header: Option<usize>,
    pub first_row: usize,
    /// The column that names the rows of a matrix.
    pub(super) labels: Option<usize>,
    /// The first column of a matrix whose columns are in the order of its rows.
    pub(super) square_from: Option<usize>,
    /// Whether its cells show that each row is from, to and a distance.
    pub(super) lists_pairs: bool,
    /// Whether it is surely a table of points or distances, and not just any table.
    pub is_certain: bool,
}

impl Outline {
    pub fn of(table: &Table, chosen: &Choices) -> Self {
        let has_chosen_position =
            chosen.columns.iter().any(|(field, column)| field.layout().is_some() && !column.is_empty());
        let matrix =
            || labelled_matrix(table).or_else(|| square_matrix(table)).filter(|_| !has_chosen_position);
        Self::with_position_headings(table, chosen)
            .or_else(|| {
                listed_pairs(table).filter(|_| !has_chosen_position || chosen.has_column_for(Field::From))
            })
            .or_else(matrix)
            .unwrap_or_else(|| Self::by_first_numbers(table))
    }

    fn with_position_headings(table: &Table, chosen: &Choices) -> Option<Self> {
        let is_header = |&place: &usize| {
            let row = table.row(place);
            // A point's row may have an "x" and a "y" too, as ticks.
            names_position(row, &chosen.columns)
                && (numbers_in(row) < 2 || has_words_over_numbers(table, place))
        };
        let first = (0..table.height().min(TOP_ROWS)).find(is_header)?;
        // Of a header of two merged rows, the lower has all the headings.
        let header =
            Some(first + 1).filter(|next| *next < table.height() && is_header(next)).unwrap_or(first);
        Some(Self { is_certain: true, ..Self::under(header) })
    }

    /// The points begin where the numbers do, and what stands above them may be a header.
    fn by_first_numbers(table: &Table) -> Self {
        let first_row_that = |test: &dyn Fn(Row) -> bool| table.rows(0).take(TOP_ROWS).position(test);
        let first_numbers = first_row_that(&|row| coordinates_in(row) > 1 && !is_remark(row));
        let is_heading = |(_, cell): (usize, &str)| Field::of_heading(cell).is_some();
        let mentions = |row: Row, field: Field| {
            row.filled().any(|(_, cell)| words(cell).iter().any(|word| field.is_meant_by(word)))
        };
        // A title with spaces between its words may speak of latitude and longitude too.
        let names_angles = |row: Row| {
            table.origin != Origin::Text(b' ') && Field::GLOBE.iter().all(|&field| mentions(row, field))
        };
        let headed = first_row_that(&|row| {
            row.filled().count() > 1
                && (row.filled().any(is_heading) || names_angles(row))
                && numbers_in(row) == 0
        });
        if let Some(header) = headed.filter(|&header| first_numbers.is_none_or(|first| header < first)) {
            return Self::under(header);
        }
        match first_numbers {
            None => Self::under(0),
            Some(first) if has_words_over_numbers(table, first) => Self::under(first),
            // What pandas writes above an array with its index.
            Some(first)
                if table.row(first).filled().eq([(1, "0"), (2, "1")])
                    && !table.rows(first + 1).any(|row| row.cell(0).is_empty()) =>
            {
                Self { header: None, ..Self::under(first) }
            }
            // A first point with a bad coordinate is no header, and no title either.
            Some(first)
                if first > 0
                    && !is_remark(table.row(first - 1))
                    && is_damaged(table.row(first - 1), table.row(first)) =>
            {
                Self { header: None, first_row: first - 1, ..Self::under(0) }
            }
            Some(first) if first > 0 && may_head(table.row(first - 1), table.row(first)) => {
                Self::under(first - 1)
            }
            Some(first_row) => Self { header: None, first_row, ..Self::under(0) },
        }
    }

    pub(super) fn under(header: usize) -> Self {
        Self {
            header: Some(header),
            first_row: header + 1,
            labels: None,
            square_from: None,
            lists_pairs: false,
            is_certain: false,
        }
    }

    /// In a header of two rows, a column may have its heading in the upper one only.
    pub fn heading<'a>(&self, table: &'a Table, column: usize) -> &'a str {
        let Some(place) = self.header else { return "" };
        let above =
            place.checked_sub(1).map(|above| table.row(above)).filter(|row| row.filled().nth(1).is_some());
        match (table.row(place).cell(column), above) {
            ("", Some(above)) if self.labels.is_none() => above.cell(column),
            (heading, _) => heading,
        }
    }

    /// A row for each point: without remarks, and without the header where two files were joined.
    pub fn body<'a>(&self, table: &'a Table) -> impl Iterator<Item = Row<'a>> + Clone + use<'a> {
        let header = self.header.map(|place| table.row(place));
        let repeats_header = move |row: Row| header.is_some_and(|header| header.filled().eq(row.filled()));
        table.rows(self.first_row).filter(move |&row| !is_remark(row) && !repeats_header(row))
    }
}

pub(super) fn numbers_in(row: Row) -> usize {
    row.filled().filter(|(_, cell)| is_number(cell)).count()
}

pub(super) fn is_remark(row: Row) -> bool {
    row.cell(0) == "#" || row.cell(0).starts_with("# ") && coordinates_in(row) == 0
}

/// As a header has, even one with years or ids among its headings.
fn has_words_over_numbers(table: &Table, place: usize) -> bool {
    let is_over_number =
        |column: usize| table.rows(place + 1).next().is_some_and(|below| is_coordinate(below.cell(column)));
    let words = table.row(place).filled().filter(|(_, cell)| !is_coordinate(cell));
    words.filter(|&(column, _)| is_over_number(column)).count() > 1
}

fn is_coordinate(cell: &str) -> bool {
    is_number(cell) || is_angle(cell) || cell.contains('°') && cell.contains(|c: char| c.is_ascii_digit())
}

pub(super) fn coordinates_in(row: Row) -> usize {
    let held = |cell: &str| {
        if is_number(cell) || is_angle(cell) { 1 } else { 2 * usize::from(is_pair_or_shape(cell)) }
    };
    row.filled().map(|(_, cell)| held(cell)).sum()
}

fn is_damaged(row: Row, below: Row) -> bool {
    numbers_in(row) > 0 && row.width == below.width && below.filled().count() <= 3
}

fn may_head(row: Row, below: Row) -> bool {
    !is_remark(row) && row.filled().count() >= (below.filled().count() - 1).max(2).min(below.filled().count())
}

fn listed_pairs(table: &Table) -> Option<Outline> {
    let is_pair =
        |row: Row| row.filled().count() == 3 && is_distance(row.cell(row.end() - 1)) && !is_remark(row);
    let first_row = table.rows(0).take(TOP_ROWS).position(is_pair)?;
    let header = first_row.checked_sub(1).filter(|&above| may_head(table.row(above), table.row(first_row)));
    let outline = Outline { header, first_row, lists_pairs: true, is_certain: true, ..Outline::under(0) };
    pairs::are_complete(outline.body(table), table.height()).then_some(outline)
}

/// A matrix whose header names the points that its first column names.
fn labelled_matrix(table: &Table) -> Option<Outline> {
    (1..table.height().min(TOP_ROWS)).find_map(|place| {
        let (header, row) = (table.row(place - 1), table.row(place));
        let named = header.filled().find(|(_, cell)| Field::of_heading(cell) == Some(Field::Name));
        let worded = row.filled().find(|(_, cell)| !is_distance(cell) && !is_diagonal(cell));
        let labels = named.or(worded).or(row.filled().next())?.0;
        let (label, corner) = (row.cell(labels), header.cell(labels));
        let own_column = header
            .filled()
            .find(|&(column, cell)| column != labels && cell.to_lowercase() == label.to_lowercase())?
            .0;
        // In a matrix without labels, the first distance also stands both in the first row and in the first column.
        let counts_up = matches!([label, header.cell(own_column + 1)], ["0", "1"] | ["1", "2"]);
        let diagonal = row.cell(own_column);
        let is_label = match is_distance(label) {
            true if table.origin == Origin::List => false,
            true => is_diagonal(diagonal) && (counts_up || corner != diagonal && !is_remark(header)),
            // In a list of pairs with their distances, a name may stand in the row above too.
            false => numbers_in(header) == 0 || is_diagonal(diagonal),
        };
        (is_label && !is_distance(corner) && header.end() > 2 && label != corner).then(|| Outline {
            labels: Some(labels),
            is_certain: true,
            ..Outline::under(place - 1)
        })
    })
}

/// As many rows of distances as they have columns.
fn square_matrix(table: &Table) -> Option<Outline> {
    let is_of_distances = |row: Row| {
        row.filled().any(|(_, cell)| is_distance(cell))
            && row.filled().skip(1).all(|(_, cell)| is_distance(cell) || is_diagonal(cell))
            && !is_remark(row)
    };
    let first = table.rows(0).take(TOP_ROWS).position(is_of_distances)?;
    // The first row of numbers may be a header of numbers, or a title with one.
    (first..table.height().min(first + 2)).find_map(|first_row| {
        let rows = table.rows(first_row).filter(|&row| !is_remark(row));
        let (size, top) = (rows.clone().count(), rows.clone().next()?);
        let from = rows.clone().map(Row::end).max()?.checked_sub(size)?;
        let labels = top.filled().next().map(|(column, _)| column).filter(|&column| column < from);
        let header = first_row
            .checked_sub(1)
            .filter(|&above| names_points(table, table.row(above), size, labels.is_some()));
        let rows: Vec<Row> = rows.collect();
        let cell = |row: usize, column: usize| rows[row].cell(from + column);
        let is_symmetric =
            || (0..size).all(|row| (0..row).all(|column| is_same(cell(row, column), cell(column, row))));
        let is_blank = (0..size).all(|place| is_diagonal(cell(place, place)));
        let has_filler = || (0..size).all(|place| is_same(cell(place, place), cell(0, 0)));
        // Up to three bare columns are a point's id, x and y, unless more speaks for a matrix.
        let is_named = header.is_some_and(|above| numbers_in(table.row(above)) == 0) || labels.is_some();
        let is_matrix = match size {
            ..3 => false,
            3 if is_named || table.origin == Origin::List => is_blank || has_filler() && is_symmetric(),
            3 => is_blank && header.is_some(),
            _ => is_blank || has_filler() || is_symmetric(),
        };
        let is_in_place =
            |row: &Row| row.filled().all(|(column, _)| column >= from || Some(column) == labels);
        let outline = Outline {
            header,
            first_row,
            labels,
            square_from: Some(from),
            is_certain: true,
            lists_pairs: false,
        };
        (is_matrix && rows.iter().all(is_in_place)).then_some(outline)
    })
}

/// A spreadsheet may spell one number in two ways.
fn is_same(a: &str, b: &str) -> bool {
    a == b || a.parse::<f64>().is_ok_and(|a| b.parse() == Ok(a))
}

/// Whether the row above a matrix has its names, and is not a remark that happens to have as many words.
fn names_points(table: &Table, row: Row, size: usize, has_labels: bool) -> bool {
    if has_labels {
        return row.filled().count() >= size;
    }
    let begin = |test: fn(char) -> bool| row.filled().any(|(_, cell)| cell.starts_with(test));
    let is_sentence =
        table.origin == Origin::Text(b' ') && begin(char::is_uppercase) && begin(char::is_lowercase);
    let is_marked =
        ["#", "%", "//"].iter().any(|mark| row.cell(0).starts_with(mark)) && !row.cell(1).starts_with('#');
    row.filled().count() == size && !is_sentence && !is_marked
}

/// What people put for the distance from a point to itself: nothing, zero, or a filler such as 9999.
pub(super) fn is_diagonal(cell: &str) -> bool {
    let is_filler = cell.len() > 2 && cell.bytes().all(|byte| byte == b'9');
    let is_word =
        "x na n/a #n/a nan inf infinity ∞ none null".split(' ').any(|word| cell.eq_ignore_ascii_case(word));
    is_filler
        || is_word
        || cell.to_lowercase().trim_end_matches("e+00").chars().all(|c| "0.,:-–—".contains(c))
}
