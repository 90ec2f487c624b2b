//! Tables of points and of distances, as people keep them.
//!
//! Each format becomes one [`Table`] of cells. From there the way is the same: `outline` finds the header and the
//! rows, `meaning` the columns, and `points` reads the instance. [`Choices`] overrule any guess along the way.

mod archive;
mod cells;
mod columns;
mod coordinates;
mod delimited;
mod distances;
mod field;
mod json;
mod listing;
pub(super) mod lists;
mod meaning;
mod named;
mod numbers;
mod outline;
mod pairs;
mod points;
mod positions;
mod records;
mod roles;
mod workbook;
mod xml;

#[cfg(test)]
mod tests;

use std::path::PathBuf;

use encoding_rs::Encoding;
use serde::{Deserialize, Serialize};

use super::Loaded;
use crate::error::{Message, Remedy, Result, Warnings, fail};
use crate::model::{Overrides, Role};
use crate::words::{choices, list, quoted};
pub(super) use archive::unpack_kml;
pub(crate) use cells::{Row, Table};
pub(crate) use columns::Columns;
pub(crate) use field::Field;
pub(crate) use meaning::find_columns;
pub(crate) use named::{NamedRow, read_rows};
pub(crate) use numbers::Mark;
pub(crate) use outline::Outline;
pub(crate) use roles::{Roles, role_called};

/// What the user says about a file, where our guess would be wrong or there can be none.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Choices {
    pub sheet: Option<String>,
    /// A column by its heading or its number from 1; an empty text says that there is none.
    pub columns: Vec<(Field, String)>,
    /// For a word of the role column, a point's name, `#` and its number, or `*` for all the rest.
    pub roles: Vec<(String, Role)>,
    pub decimal: Option<Mark>,
    /// A second table, whose distances replace those between the positions.
    pub distances: Option<PathBuf>,
    /// Another, in which the radius is measured.
    pub cover_distances: Option<PathBuf>,
    /// Whether to take the mean of two directions that differ.
    pub averages: bool,
    /// The code page of text that is not Unicode.
    pub encoding: Option<&'static Encoding>,
    /// Rows that are no points, by their numbers in the file.
    pub skipped: Vec<usize>,
}

impl Choices {
    /// Also if the user says that there is none.
    pub fn has_column_for(&self, field: Field) -> bool {
        self.columns.iter().any(|(its, _)| *its == field)
    }
}

/// The formats of text that become a table.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum TableFormat {
    Delimited,
    Json,
    Lists,
    Kml,
    Gpx,
}

/// The tables of one file. There is at least one, and only a workbook and OSRM's JSON have more.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Tables {
    /// For the instance.
    pub name: String,
    pub sheets: Vec<Table>,
    warnings: Warnings,
    /// The bytes and the extension of a file in a code page, so that another can be tried.
    pub undecoded: Option<(Vec<u8>, String)>,
}

impl Tables {
    pub(super) fn of_text(text: &str, format: TableFormat, mut warnings: Warnings) -> Result<Self> {
        let sheets = match format {
            TableFormat::Delimited => {
                vec![delimited::parse(text, &|row| field::names_position(row, &[]), &mut warnings)?]
            }
            TableFormat::Json => json::parse(text, &mut warnings)?,
            TableFormat::Lists => vec![lists::parse(text)?],
            TableFormat::Kml => vec![xml::parse_kml(text, &mut warnings)?],
            TableFormat::Gpx => vec![xml::parse_gpx(text, &mut warnings)?],
        };
        Self::new(sheets, warnings)
    }

    pub(super) fn of_workbook(bytes: &[u8]) -> Result<Self> {
        let mut warnings = Warnings::default();
        Self::new(workbook::parse(bytes, &mut warnings)?, warnings)
    }

    fn new(mut sheets: Vec<Table>, warnings: Warnings) -> Result<Self> {
        sheets.retain(|sheet| sheet.height() > 0);
        if sheets.is_empty() {
            fail!("the file is empty");
        }
        Ok(Self { name: String::new(), sheets, warnings, undecoded: None })
    }

    /// The place of the sheet that was chosen, or else of the first that looks like points or distances.
    pub fn sheet(&self, chosen: &Choices) -> Result<usize> {
        let Some(name) = &chosen.sheet else { return Ok(self.recognised_sheets(chosen).next().unwrap_or(0)) };
        let names = choices(self.sheets.iter().map(|sheet| quoted(&sheet.name)));
        match self.sheets.iter().position(|sheet| sheet.name.eq_ignore_ascii_case(name)) {
            Some(place) => Ok(place),
            None if self.sheets[0].name.is_empty() => fail!("only a workbook has sheets"),
            None => fail!("there is no sheet {} with anything on it, only {names}", quoted(name)),
        }
    }

    /// Those that leave no doubt come first.
    fn recognised_sheets(&self, chosen: &Choices) -> impl Iterator<Item = usize> {
        let has_layout = |sheet: &Table, outline: &Outline| {
            let columns = find_columns(sheet, outline, chosen, &mut Warnings::default());
            outline.header.is_some() && columns.is_ok_and(|columns| columns.layout().is_some())
        };
        let several = if self.sheets.len() > 1 { self.sheets.as_slice() } else { &[] };
        let outlines = Vec::from_iter(several.iter().map(|sheet| Outline::of(sheet, chosen)));
        let is_recognised =
            |&place: &usize| outlines[place].is_certain || has_layout(&several[place], &outlines[place]);
        let mut places = Vec::from_iter((0..several.len()).filter(is_recognised));
        places.sort_by_key(|&place| !outlines[place].is_certain);
        places.into_iter()
    }

    pub fn interpret(&self, chosen: &Choices, overrides: &Overrides) -> Result<Loaded<Message>> {
        let (place, mut warnings) = (self.sheet(chosen)?, self.warnings.clone());
        let name = |place: usize| quoted(&self.sheets[place].name);
        let others = Vec::from_iter(self.recognised_sheets(chosen).filter(|&other| other != place));
        if let (None, Some(&next)) = (&chosen.sheet, others.first()) {
            let cause =
                format!("the sheet {} is read, and not {}", name(place), list(others.into_iter().map(name)));
            warnings.push(Message::new(cause, Remedy::ChooseSheet { name: self.sheets[next].name.clone() }));
        }
        let mut instance = points::read(&self.sheets[place], chosen, overrides, &mut warnings)?;
        instance.name.clone_from(&self.name);
        Loaded::new(instance, overrides, warnings)
    }
}
