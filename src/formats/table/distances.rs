//! Distances by road or any other way: a matrix on its own, to the right of the points, or in a second file.

use std::collections::HashMap;
use std::path::Path;

use super::cells::{Origin, Row};
use super::listing::{Listing, last_headings};
use super::numbers::{Numbers, is_distance, is_not, is_number, minutes};
use super::pairs::Pairs;
use super::{Choices, Field};
use crate::error::{Error, Message, Remedy, Result, Warnings, fail};
use crate::formats::Content;
use crate::formats::directions::{is_no_road, matrix_of};
use crate::model::{Matrix, Overrides, check_matrix_size};
use crate::words::{count, precise, quoted};

/// The matrix in the table itself, if it has one. A listing of pairs becomes one of their points.
pub(super) fn within(
    listing: &mut Listing,
    chosen: &Choices,
    warnings: &mut Warnings,
) -> Result<Option<Matrix>> {
    if let Some(columns @ [.., distance]) = listing.columns.all(Field::PAIRS) {
        let (pairs, numbers) =
            (Pairs::of(&listing.rows, columns)?, listing.numbers(&[distance], chosen, warnings)?);
        (listing.names, listing.rows) =
            pairs.points.iter().map(|&(name, row)| (name.to_owned(), row)).unzip();
        let cell = |from, to| pairs.rows.get(&[from, to]).map(|&row| (row, distance));
        return matrix(listing, cell, &numbers, chosen, warnings).map(Some);
    }
    let Some(columns) = column_of_each_point(listing, warnings)? else { return Ok(None) };
    check_matrix_size(columns.len())?;
    let numbers = listing.numbers(&columns, chosen, warnings)?;
    matrix(listing, |from, to| Some((listing.rows[from], columns[to])), &numbers, chosen, warnings).map(Some)
}

/// `cell` gives the row and column in which the distance from one point to another stands.
fn matrix<'a>(
    listing: &Listing,
    cell: impl Fn(usize, usize) -> Option<(Row<'a>, usize)>,
    numbers: &Numbers,
    chosen: &Choices,
    warnings: &mut Warnings,
) -> Result<Matrix> {
    let size = listing.rows.len();
    check_matrix_size(size)?;
    let name = |point: usize| listing.names.get(point).map_or((point + 1).to_string(), |name| quoted(name));
    let filled = |from, to| cell(from, to).filter(|&(row, column)| !row.cell(column).is_empty());
    let of_first = (1..size).flat_map(|to| [filled(0, to), filled(to, 0)]).flatten();
    let duration =
        of_first.map(|(row, column)| row.cell(column)).find_map(|text| Some((text, minutes(text)?)));
    if let Some((text, minutes)) = duration {
        warnings.push(format!("durations are read in minutes, so {} is {}", quoted(text), precise(minutes)));
    }
    let read = |(row, column): (Row, usize)| match row.cell(column) {
        text if is_no_road(text) => Ok(f64::INFINITY),
        text if duration.is_some() && text != "0" => {
            minutes(text).ok_or_else(|| is_not(row, text, "the distance", "a duration like the others"))
        }
        _ => numbers.non_negative(row, column, "the distance"),
    };
    let given = |from: usize, to: usize| filled(from, to).map(read).transpose();
    let pairs = || (0..size).flat_map(|from| (0..from).map(move |to| (from, to)));
    let is_zero = |from, to| given(from, to) == Ok(Some(0.0));
    let (zeros_below, zeros_above) =
        (pairs().all(|(a, b)| is_zero(a, b)), pairs().all(|(a, b)| is_zero(b, a)));
    let has_filler = zeros_below != zeros_above
        && pairs().all(|(a, b)| [given(a, b), given(b, a)].iter().all(|cell| *cell != Ok(None)));
    if has_filler {
        warnings.push("one triangle of the matrix holds only zeros, so the other is used both ways");
    }
    // It grows as it is read, so that a header alone cannot claim the memory for all of it.
    let (mut below, mut above) = (Vec::new(), Vec::new());
    for (from, row) in listing.rows.iter().enumerate() {
        for to in 0..from {
            let [there, back] = match (given(from, to)?, given(to, from)?) {
                (None, None) => {
                    let cause = format!("the distance from {} to {} is missing", name(from), name(to));
                    return Err(row.error(cause));
                }
                (Some(there), Some(back)) if has_filler => [there.max(back); 2],
                (Some(there), Some(back)) => [there, back],
                (Some(only), None) | (None, Some(only)) => [only; 2],
            };
            below.push(there);
            above.push(back);
        }
    }
    // A few zeros are places with the same address.
    let zeros = below.iter().chain(&above).filter(|&&distance| distance == 0.0).count();
    if zeros > size && 4 * zeros > below.len() {
        warnings.push(format!("{zeros} distances are 0; where there is no road, write inf instead"));
    }
    Ok(matrix_of(size, below, above, chosen.averages))
}

fn column_of_each_point(listing: &Listing, warnings: &mut Warnings) -> Result<Option<Vec<usize>>> {
    let Listing { rows, names, outline, .. } = listing;
    if let Some(from) = outline.square_from {
        let above = listing.header().map(|header| last_headings(header, rows.len()));
        if let Some((heading, name)) =
            above.iter().flatten().zip(names).find(|(heading, name)| heading != name)
        {
            let (heading, name) = (quoted(heading), quoted(name));
            warnings.push(format!("the column {heading} is taken for the point {name}, by its place"));
        }
        if above.is_none()
            && rows[0].filled().zip(0usize..).all(|((_, cell), place)| cell == place.to_string())
            && rows[0].end() > 1
        {
            warnings.push("the first row is read as distances; if it holds ids, leave its first cell empty");
        }
        return Ok(Some((from..from + rows.len()).collect()));
    }
    let Some(header) = listing.header().filter(|header| (1..=2 * header.width).contains(&rows.len())) else {
        return Ok(None);
    };
    let spare = header.filled().filter(|&(column, _)| listing.columns.field_of(column).is_none());
    let by_heading = Lookup::new(spare.clone());
    let (keys, known) = by_heading.best_keys(listing);
    if outline.labels.is_none() && (known < 2 || 2 * known <= rows.len()) {
        return Ok(None);
    }
    let columns = by_heading.each(&keys, rows, "column of distances")?;
    let mut ascending = columns.clone();
    ascending.sort_unstable();
    // Such a column may be a point whose row is missing. Beside positions, the matrix may well hold more than is used.
    let is_stray =
        |column: usize| ascending.binary_search(&column).is_err() && is_distance(rows[0].cell(column));
    for (column, heading) in
        spare.filter(|&(column, _)| is_stray(column) && Some(column) != listing.columns.id)
    {
        match (outline.labels.is_some(), column > ascending[0]) {
            (true, true) => return Err(header.error(format!("{} has no row of distances", quoted(heading)))),
            (false, false) => {}
            _ => warnings
                .push(format!("the column {} is ignored, since no row has that name", quoted(heading))),
        }
    }
    Ok(Some(columns))
}

/// Points are matched by name, and the matrix may hold others too. Where either side has no names, order decides.
pub(super) fn from_file(
    path: &Path,
    points: &Listing,
    chosen: &Choices,
    warnings: &mut Warnings,
) -> Result<Matrix> {
    let (matrix, names) = read(path, chosen, warnings).map_err(|error| error.in_file(path))?;
    let by_name = Lookup::new(names.iter().map(String::as_str).enumerate());
    let ((keys, known), size) = (by_name.best_keys(points), points.rows.len());
    if known == size || !are_only_counted(&names) && !are_only_counted(&keys) {
        let places = by_name.each(&keys, &points.rows, &format!("row in {}", path.display()))?;
        return Ok(Matrix::directed(size, |from, to| matrix.get(places[from], places[to])));
    }
    if names.len() != size {
        fail!("there are {}, but {} has distances for {}", count(size, "point"), path.display(), names.len());
    }
    if !are_only_counted(&names) || !are_only_counted(&keys) {
        warnings.push("the distances are matched to the points by their order, since the two share no names");
    }
    Ok(matrix)
}

/// Whether the names only count the points, from 0 or from 1.
fn are_only_counted(names: &[String]) -> bool {
    let is_count = |(name, number): (&String, usize)| name.is_empty() || *name == number.to_string();
    [0, 1].into_iter().any(|first| names.iter().zip(first..).all(is_count))
}

/// The matrix, and a name for each of its points, which may be empty.
fn read(path: &Path, chosen: &Choices, warnings: &mut Warnings) -> Result<(Matrix, Vec<String>)> {
    let chosen = Choices {
        decimal: chosen.decimal,
        averages: chosen.averages,
        encoding: chosen.encoding,
        ..Choices::default()
    };
    let not_a_matrix =
        || Error::new("this is not a table of distances, with a row and a column for each point");
    let Content::Tables(tables) = Content::read(path, &chosen, &Overrides::default())? else {
        return Err(not_a_matrix());
    };
    for table in &tables.sheets {
        let mut own_warnings = tables.warnings.clone();
        let mut listing = Listing::of(table, &chosen, &mut own_warnings)?;
        if listing.header().is_none()
            && listing.rows.iter().all(|row| row.end() == listing.rows.len() && is_number(row.cell(0)))
        {
            // Here even three bare columns can only be distances.
            (listing.outline.square_from, listing.names) = (Some(0), Vec::new());
        }
        if listing.rows.is_empty() {
            continue;
        }
        listing.check_widths(&mut own_warnings)?;
        if let Some(matrix) = within(&mut listing, &chosen, &mut own_warnings)? {
            if let Origin::Records("row") = table.origin {
                // OSRM names the nearest streets, and keeps the order of the request.
                listing.names.clear();
            }
            if tables.sheets.len() > 1 {
                own_warnings.push(format!("the sheet {} is read", quoted(&table.name)));
            }
            for Message { cause, remedy } in own_warnings.0 {
                // The other remedies would change the table of points.
                let remedy = remedy
                    .filter(|remedy| matches!(remedy, Remedy::ChooseDecimalMark | Remedy::ChooseEncoding));
                warnings.push(Message { cause: format!("{}: {cause}", path.display()), remedy });
            }
            listing.names.resize(listing.rows.len(), String::new());
            return Ok((matrix, listing.names));
        }
    }
    Err(not_a_matrix())
}

/// Places by their names, in any letter case. A name that several have leads to none.
struct Lookup(HashMap<String, Option<usize>>);

impl Lookup {
    fn new<'a>(names: impl Iterator<Item = (usize, &'a str)>) -> Self {
        let mut places = HashMap::new();
        for (place, name) in names.filter(|(_, name)| !name.is_empty()) {
            places.entry(name.to_lowercase()).and_modify(|place| *place = None).or_insert(Some(place));
        }
        Self(places)
    }

    /// The points' names, or their ids if more of those are known here; and how many are known.
    fn best_keys(&self, points: &Listing) -> (Vec<String>, usize) {
        let known =
            |keys: &[String]| keys.iter().filter(|key| self.0.contains_key(&key.to_lowercase())).count();
        let ids = points.columns.id.map_or(Vec::new(), |column| points.texts(column));
        let (by_id, by_name) = (known(&ids), known(&points.names));
        if by_id > by_name { (ids, by_id) } else { (points.names.clone(), by_name) }
    }

    /// A place of its own for the point of each row. `what` is such a place, for an error.
    fn each(mut self, names: &[String], rows: &[Row], what: &str) -> Result<Vec<usize>> {
        let place = |(place, row): (usize, &Row)| {
            let name = names.get(place).map_or("", String::as_str);
            let cause = match self.0.get_mut(&name.to_lowercase()).map(Option::take) {
                Some(Some(place)) => return Ok(place),
                Some(None) => {
                    format!("the name {} is used twice, so its distances are in doubt", quoted(name))
                }
                None => format!("{} has no {what}", quoted(name)),
            };
            Err(row.error(cause))
        };
        rows.iter().enumerate().map(place).collect()
    }
}
