//! Tables of points and of distances, as people keep them.
//!
//! Delimited text, a workbook and GeoJSON each become cells. From there the way is the same: find the outline of
//! the table, then its columns, then read the instance. [`Choices`] overrule any guess along the way.

mod cells;
mod columns;
mod delimited;
mod distances;
mod features;
mod field;
mod listing;
mod named;
mod numbers;
mod outline;
mod points;
mod roles;
mod workbook;

#[cfg(test)]
mod tests;

use std::path::PathBuf;

use super::Loaded;
use crate::error::{Message, Remedy, Result, Warnings, fail};
use crate::model::{Overrides, Role};
use crate::words::{choices, list, quoted};
pub(crate) use cells::{Row, Table};
pub(crate) use columns::Columns;
pub(crate) use field::Field;
pub(crate) use named::{NamedRow, read_rows};
pub(crate) use numbers::Mark;
pub(crate) use outline::Outline;
pub(crate) use roles::{Roles, role_called};

/// What the user says about a table, where our guess would be wrong or there can be none.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct Choices {
    pub sheet: Option<String>,
    /// A column by its heading or its number from 1; an empty text says that there is none.
    pub columns: Vec<(Field, String)>,
    /// For a word of the role column, a point's name, `#` and its number, or `*` for all the rest.
    pub roles: Vec<(String, Role)>,
    pub decimal: Option<Mark>,
    /// A second table, whose distances replace those between the positions.
    pub distances: Option<PathBuf>,
    /// Whether to take the mean of two directions that differ, instead of refusing them.
    pub averages: bool,
}

/// The tables of one file. There is at least one, and only a workbook has more.
#[derive(Debug)]
pub(crate) struct Tables {
    /// For the instance.
    pub name: String,
    pub sheets: Vec<Table>,
    warnings: Warnings,
}

impl Tables {
    pub(super) fn of_text(text: &str) -> Result<Self> {
        Self::new(|warnings| {
            Ok(vec![delimited::parse(text, &|row| field::names_position(row, &[]), warnings)?])
        })
    }

    pub(super) fn of_geojson(text: &str) -> Result<Self> {
        Self::new(|warnings| Ok(vec![features::parse(text, warnings)?]))
    }

    pub(super) fn of_workbook(bytes: &[u8]) -> Result<Self> {
        Self::new(|_| workbook::parse(bytes))
    }

    fn new(parse: impl FnOnce(&mut Warnings) -> Result<Vec<Table>>) -> Result<Self> {
        let mut warnings = Warnings::default();
        let mut sheets = parse(&mut warnings)?;
        sheets.retain(|sheet| sheet.height() > 0);
        if sheets.is_empty() {
            fail!("the file is empty");
        }
        Ok(Self { name: String::new(), sheets, warnings })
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

    fn recognised_sheets(&self, chosen: &Choices) -> impl Iterator<Item = usize> {
        (0..self.sheets.len()).filter(|&place| Outline::of(&self.sheets[place], chosen).is_certain)
    }

    pub fn instance(&self, chosen: &Choices, overrides: &Overrides) -> Result<Loaded> {
        self.interpret(chosen, overrides).map(Loaded::into_sentences)
    }

    pub fn interpret(&self, chosen: &Choices, overrides: &Overrides) -> Result<Loaded<Message>> {
        let (place, mut warnings) = (self.sheet(chosen)?, self.warnings.clone());
        let name = |place: usize| quoted(&self.sheets[place].name);
        let others: Vec<String> =
            self.recognised_sheets(chosen).filter(|&other| other != place).map(name).collect();
        if chosen.sheet.is_none() && !others.is_empty() {
            let cause = format!("the sheet {} is read, and not {}", name(place), list(others));
            warnings.push(Message::new(cause, Remedy::ChooseSheet));
        }
        let mut instance = points::read(&self.sheets[place], chosen, overrides, &mut warnings)?;
        instance.name.clone_from(&self.name);
        Loaded::new(instance, overrides, warnings)
    }
}
