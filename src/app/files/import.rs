//! A table on its way to becoming an instance. Each correction is tried out on another thread.

use std::collections::BTreeSet;
use std::sync::Arc;
use std::sync::mpsc::Receiver;

use crate::app::study::Subject;
use crate::error::Result;
use crate::formats::table::{Columns, Field, Outline, Roles, Tables, role_called};
use crate::formats::{Choices, Loaded};
use crate::model::{Overrides, Point, Role};
use crate::trace::{Wake, in_background};
use crate::words::abridged;

/// The preview shows this much of a table.
const MOST_ROWS: usize = 2000;
const MOST_COLUMNS: usize = 100;
const MOST_ROLE_WORDS: usize = 12;

pub struct Import {
    pub tables: Arc<Tables>,
    pub choices: Choices,
    pub overrides: Overrides,
    /// Of the latest try that has ended.
    pub preview: Option<Preview>,
    tried: Option<(Choices, Overrides)>,
    trying: Option<Receiver<Result<Preview>>>,
}

/// What was understood, as far as the reader got.
pub struct Preview {
    pub sheet: usize,
    pub headings: Vec<String>,
    pub columns: Columns,
    pub rows: Vec<PreviewRow>,
    pub row_count: usize,
    /// Those in the column of roles that mean nothing by themselves.
    pub role_words: BTreeSet<String>,
    /// Once seen here, they need not follow the instance around.
    pub warnings: Vec<String>,
    pub outcome: Result<Subject>,
}

pub struct PreviewRow {
    /// In the file.
    pub number: usize,
    pub cells: Vec<String>,
    pub role: Option<Role>,
}

impl Import {
    pub fn new(tables: Tables, choices: Choices, overrides: Overrides) -> Self {
        Self { tables: Arc::new(tables), choices, overrides, preview: None, tried: None, trying: None }
    }

    /// Whether the preview lags behind the form.
    pub fn is_busy(&self) -> bool {
        self.trying.is_some()
            || !self
                .tried
                .as_ref()
                .is_some_and(|tried| (&tried.0, tried.1) == (&self.choices, self.overrides))
    }

    /// One try runs at a time, so a dragged radius skips the values that it has passed meanwhile.
    pub fn catch_up(&mut self, wake: &Wake) -> Result<()> {
        if let Some(result) = self.trying.as_ref().and_then(|trying| trying.try_recv().ok()) {
            (self.trying, self.preview) = (None, None);
            self.preview = Some(result?);
        }
        if self.trying.is_none() && self.is_busy() {
            let (tables, choices, overrides) = (self.tables.clone(), self.choices.clone(), self.overrides);
            self.tried = Some((choices.clone(), overrides));
            self.trying = Some(in_background(wake, move || Ok(Preview::of(&tables, &choices, &overrides))));
        }
        Ok(())
    }

    /// Spells out every column, so that one correction never moves another column by itself.
    pub fn assign(&mut self, mut columns: Columns, column: usize, field: Option<Field>) {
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
        let holds = |field: Field| {
            self.preview.as_ref().is_some_and(|preview| preview.columns[field] == columns[field])
        };
        let kept =
            |field| self.choices.columns.iter().find(|(its, _)| *its == field && holds(field)).cloned();
        self.choices.columns =
            Field::ALL.map(|field| kept(field).unwrap_or_else(|| numbered(field))).to_vec();
    }

    pub fn role_for(&self, key: &str) -> Option<Role> {
        self.choices
            .roles
            .iter()
            .find(|(its, _)| its.to_lowercase() == key.to_lowercase())
            .map(|&(_, role)| role)
    }

    pub fn set_role(&mut self, key: &str, role: Option<Role>) {
        self.choices.roles.retain(|(its, _)| its.to_lowercase() != key.to_lowercase());
        self.choices.roles.extend(role.map(|role| (key.to_owned(), role)));
    }
}

impl Preview {
    fn of(tables: &Tables, choices: &Choices, overrides: &Overrides) -> Self {
        let sheet = tables.sheet(choices).unwrap_or(0);
        let table = &tables.sheets[sheet];
        let outline = Outline::of(table, choices);
        let columns = Columns::find(table, &outline, choices, &mut Vec::new()).unwrap_or_default();
        let (header, body) = (outline.header.map(|place| table.row(place)), outline.body(table));
        let width = body
            .clone()
            .take(MOST_ROWS)
            .chain(header)
            .map(|row| row.end())
            .max()
            .unwrap_or(0)
            .min(MOST_COLUMNS);
        let heading = |column: usize| match header.map_or("", |header| header.cell(column)) {
            "" => format!("column {}", column + 1),
            text => abridged(text),
        };
        let roles = Roles::new(choices, columns, overrides);
        let rows = body.clone().zip(Point::all(MOST_ROWS)).map(|(row, point)| PreviewRow {
            number: row.number,
            cells: (0..width).map(|column| abridged(row.cell(column))).collect(),
            role: roles.of(row, point),
        });
        let mut role_words = BTreeSet::new();
        for word in body.clone().filter_map(|row| Some(row.cell(columns[Field::Role]?))) {
            if role_words.len() < MOST_ROLE_WORDS && role_called(word).is_none() {
                role_words.insert(word.to_lowercase());
            }
        }
        let (outcome, warnings) = match tables.instance(choices, overrides) {
            Ok(Loaded { instance, warnings }) => (Ok(Subject::new(instance, Vec::new())), warnings),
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
