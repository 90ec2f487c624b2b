//! How a table is to be read, and what comes of that.

use std::collections::BTreeSet;

use super::loaded::LoadedInstance;
use crate::error::Result;
use crate::formats::table::{Columns, Field, Outline, Roles, Tables, role_called};
use crate::formats::{Choices, Loaded};
use crate::model::{Overrides, Point, Role};
use crate::words::abridged;

/// The preview shows this much of a table.
const MAX_ROWS: usize = 2000;
const MAX_COLUMNS: usize = 100;
const MAX_ROLE_WORDS: usize = 12;

/// What the user says about a file.
#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct ReadOptions {
    pub choices: Choices,
    pub overrides: Overrides,
}

/// What was understood, as far as the reader got.
pub(crate) struct Preview {
    pub sheet: usize,
    pub headings: Vec<String>,
    pub columns: Columns,
    pub rows: Vec<PreviewRow>,
    pub row_count: usize,
    /// Those in the column of roles that mean nothing by themselves.
    pub role_words: BTreeSet<String>,
    /// Once seen here, they need not follow the instance around.
    pub warnings: Vec<String>,
    pub outcome: Result<LoadedInstance>,
}

pub(crate) struct PreviewRow {
    /// In the file.
    pub number: usize,
    pub cells: Vec<String>,
    pub role: Option<Role>,
}

impl ReadOptions {
    /// Spells out every column, so that one correction never moves another column by itself.
    pub fn assign(&mut self, understood: Columns, column: usize, field: Option<Field>) {
        let mut columns = understood;
        let old = columns.field_of(column);
        old.into_iter().for_each(|old| columns[old] = None);
        if let Some(field) = field {
            let [pair, rival] = if Field::PLANE.contains(&field) {
                [Field::PLANE, Field::GLOBE]
            } else {
                [Field::GLOBE, Field::PLANE]
            };
            // The other coordinate follows, from the plane to the globe or from one axis to the other.
            if let Some(&partner) = pair.iter().find(|&&other| other != field && field.is_position()) {
                let was_coordinate = old.is_some_and(Field::is_position);
                let [first, second] = rival.map(|rival| columns[rival].take());
                let of_rival = if partner == pair[0] { first.or(second) } else { second.or(first) };
                columns[partner] =
                    columns[partner].or(of_rival).or(columns[field].filter(|_| was_coordinate));
            }
            columns[field] = Some(column);
        }
        if [old, field].iter().any(|field| matches!(field, Some(Field::Role | Field::Name))) {
            self.choices.roles.retain(|(key, _)| key.starts_with('#') || key == "*");
        }
        let numbered =
            |field| (field, columns[field].map_or(String::new(), |column| format!("#{}", column + 1)));
        // A heading may be what shows where the header is, so a choice that still holds keeps its words.
        let holds = |field: Field| understood[field] == columns[field];
        let kept =
            |field| self.choices.columns.iter().find(|(its, _)| *its == field && holds(field)).cloned();
        self.choices.columns =
            Field::ALL.map(|field| kept(field).unwrap_or_else(|| numbered(field))).to_vec();
    }

    pub fn role_for(&self, key: &str) -> Option<Role> {
        let given = self.choices.roles.iter().find(|(its, _)| its.to_lowercase() == key.to_lowercase());
        given.map(|&(_, role)| role)
    }

    pub fn set_role(&mut self, key: &str, role: Option<Role>) {
        self.choices.roles.retain(|(its, _)| its.to_lowercase() != key.to_lowercase());
        self.choices.roles.extend(role.map(|role| (key.to_owned(), role)));
    }
}

impl Preview {
    pub fn of(tables: &Tables, ReadOptions { choices, overrides }: &ReadOptions) -> Self {
        let sheet = tables.sheet(choices).unwrap_or(0);
        let table = &tables.sheets[sheet];
        let outline = Outline::of(table, choices);
        let columns = Columns::find(table, &outline, choices, &mut Vec::new()).unwrap_or_default();
        let (header, body) = (outline.header.map(|place| table.row(place)), outline.body(table));
        let widths = body.clone().take(MAX_ROWS).chain(header).map(|row| row.end());
        let width = widths.max().unwrap_or(0).min(MAX_COLUMNS);
        let heading = |column: usize| match header.map_or("", |header| header.cell(column)) {
            "" => format!("column {}", column + 1),
            text => abridged(text),
        };
        let roles = Roles::new(choices, columns, overrides);
        let rows = body.clone().zip(Point::all(MAX_ROWS)).map(|(row, point)| PreviewRow {
            number: row.number,
            cells: (0..width).map(|column| abridged(row.cell(column))).collect(),
            role: roles.of(row, point),
        });
        let mut role_words = BTreeSet::new();
        for word in body.clone().filter_map(|row| Some(row.cell(columns[Field::Role]?))) {
            if role_words.len() < MAX_ROLE_WORDS && role_called(word).is_none() {
                role_words.insert(word.to_lowercase());
            }
        }
        let (outcome, warnings) = match tables.instance(choices, overrides) {
            Ok(Loaded { instance, warnings }) => (Ok(LoadedInstance::new(instance)), warnings),
            Err(error) => (Err(error), Vec::new()),
        };
        Self {
            sheet,
            headings: (0..width).map(heading).collect(),
            columns,
            rows: rows.collect(),
            row_count: body.count(),
            role_words,
            warnings,
            outcome,
        }
    }
}
