//! How a table is to be read, and what comes of that.

use std::collections::BTreeSet;

use clap::ValueEnum;
use encoding_rs::{Encoding, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use serde::{Deserialize, Serialize};

use super::loaded::LoadedInstance;
use crate::error::{Error, PLAIN, Remedy, Result, Warnings, Wording};
use crate::formats::table::{Columns, Field, Mark, Outline, Roles, Tables, find_columns, role_called};
use crate::formats::{Choices, Content, Loaded};
use crate::model::{Instance, Overrides, Point, PopulationUse, Role};
use crate::words::abridged;

/// The preview shows this much of a table.
const MAX_ROWS: usize = 2000;
const MAX_COLUMNS: usize = 100;
const MAX_ROLE_WORDS: usize = 12;

/// The code pages on offer. The command line takes any.
pub(crate) const ENCODINGS: [(&Encoding, &str); 14] = [
    (WINDOWS_1252, "Western"),
    (WINDOWS_1250, "Central European"),
    (WINDOWS_1251, "Cyrillic"),
    (encoding_rs::WINDOWS_1253, "Greek"),
    (encoding_rs::WINDOWS_1254, "Turkish"),
    (encoding_rs::WINDOWS_1255, "Hebrew"),
    (encoding_rs::WINDOWS_1256, "Arabic"),
    (encoding_rs::WINDOWS_1257, "Baltic"),
    (encoding_rs::WINDOWS_1258, "Vietnamese"),
    (encoding_rs::WINDOWS_874, "Thai"),
    (encoding_rs::GBK, "Chinese, GBK"),
    (encoding_rs::BIG5, "Chinese, Big5"),
    (encoding_rs::SHIFT_JIS, "Japanese"),
    (encoding_rs::EUC_KR, "Korean"),
];

/// What the user says about a file.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct ReadOptions {
    pub choices: Choices,
    pub overrides: Overrides,
}

/// What was understood, as far as the reader got.
#[derive(Serialize, Deserialize)]
pub(crate) struct Preview {
    pub sheet: usize,
    pub headings: Vec<String>,
    pub columns: Columns,
    pub rows: Vec<PreviewRow>,
    pub row_count: usize,
    /// Whether the columns without a field hold distances.
    pub has_matrix: bool,
    /// Those in the column of roles that mean nothing by themselves.
    pub role_words: BTreeSet<String>,
    /// The error, or else the warnings. Once seen here, they need not follow the instance around.
    pub notices: Vec<Notice>,
    pub outcome: Result<LoadedInstance>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Notice {
    pub text: String,
    /// Each remedy's label, and the options that it leads to.
    pub remedies: Vec<(String, ReadOptions)>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct PreviewRow {
    /// In the file.
    pub number: usize,
    pub cells: Vec<String>,
    pub role: Option<Role>,
}

impl ReadOptions {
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
            if let Some(&partner) = pair.iter().find(|&&other| other != field && field.is_coordinate()) {
                let was_coordinate = old.is_some_and(Field::is_coordinate);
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
        for &field in Field::ALL.iter().filter(|&&field| columns[field] != understood[field]) {
            self.set_column(field, columns[field].map_or(String::new(), |column| format!("#{}", column + 1)));
        }
    }

    /// A table says in one way only where its points are, so the choices of another way are dropped.
    fn set_column(&mut self, field: Field, column: String) {
        let layout = field.layout().filter(|_| !column.is_empty());
        let is_rival =
            |other: Field| layout.is_some() && other.layout().is_some() && other.layout() != layout;
        self.choices.columns.retain(|&(other, _)| other != field && !is_rival(other));
        self.choices.columns.push((field, column));
    }

    pub fn set_sheet(&mut self, name: &str) {
        self.choices = Choices { sheet: Some(name.to_owned()), ..Choices::default() };
    }

    /// The one-click ways to apply a remedy, each with its label.
    fn remedies(&self, remedy: &Remedy, instance: Option<&Instance>) -> Vec<(String, Self)> {
        let with = |label: &str, change: &dyn Fn(&mut Self)| {
            let mut options = self.clone();
            change(&mut options);
            (capitalised(label), options)
        };
        let roles = |key: &str| {
            let roles =
                [(Role::Required, "must visit"), (Role::Optional, "may visit"), (Role::Cover, "must cover")];
            roles.map(|(role, label)| with(label, &|options| options.set_role(key, Some(role)))).to_vec()
        };
        match (remedy, instance) {
            (Remedy::SetColumns { advice, columns }, _) => vec![with(advice, &|options| {
                for (field, column) in columns {
                    let column = if column.is_empty() { String::new() } else { format!("#{column}") };
                    Field::from_str(field, false)
                        .into_iter()
                        .for_each(|field| options.set_column(field, column.clone()));
                }
            })],
            (Remedy::SkipRows(rows), _) => {
                let label = if rows.len() > 1 {
                    format!("leave out {} rows", rows.len())
                } else {
                    remedy.to_string()
                };
                vec![with(&label, &|options| options.choices.skipped.extend(rows))]
            }
            (Remedy::ChooseEncoding, _) => {
                Vec::from_iter(ENCODINGS[..3].iter().map(|&(encoding, label)| {
                    with(label, &|options| options.choices.encoding = Some(encoding))
                }))
            }
            (Remedy::ChooseSheet { name }, _) => {
                vec![with(&format!("read “{}”", abridged(name)), &|options| options.set_sheet(name))]
            }
            (Remedy::ChooseDecimalMark, _) => {
                [(Mark::Point, "decimal point"), (Mark::Comma, "decimal comma")]
                    .map(|(mark, label)| with(label, &|options| options.choices.decimal = Some(mark)))
                    .to_vec()
            }
            (Remedy::GiveRoleToWord { word }, _) => roles(word),
            (Remedy::GiveRoleToRest, _) => roles(""),
            (Remedy::AverageDirections, _) => {
                vec![with("take the mean", &|options| options.choices.averages = true)]
            }
            (Remedy::BarStop { who }, _) => {
                vec![with("never stop there", &|options| options.overrides.no_stop.push(who.clone()))]
            }
            (Remedy::GiveRadius, Some(instance)) => {
                vec![with("use this radius", &|options| options.overrides.radius = instance.radius())]
            }
            (Remedy::GiveMinPrize, Some(instance)) => {
                let half = instance.prizes().iter().sum::<f64>() / 2.0;
                vec![with("collect half of them", &|options| options.overrides.min_prize = Some(half))]
            }
            _ => Vec::new(),
        }
    }

    /// A remedy that has buttons is left out of the sentence.
    fn notice(
        &self,
        worded: impl Fn(Wording) -> String,
        remedy: Option<&Remedy>,
        instance: Option<&Instance>,
    ) -> Notice {
        let remedies = remedy.map_or(Vec::new(), |remedy| self.remedies(remedy, instance));
        Notice {
            text: capitalised(&worded(if remedies.is_empty() { PLAIN } else { |_| None })) + ".",
            remedies,
        }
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

/// A sentence may begin with a coordinate, whose name keeps its case.
fn capitalised(text: &str) -> String {
    let is_word = text.chars().take(2).all(|c| c.is_ascii_lowercase());
    text.split_at_checked(1)
        .filter(|_| is_word)
        .map_or(text.to_owned(), |(first, rest)| first.to_uppercase() + rest)
}

impl Preview {
    pub fn of(tables: &Tables, options: &ReadOptions) -> Self {
        let (choices, overrides) = (
            &options.choices,
            &Overrides { populations: PopulationUse::IfNumbers, ..options.overrides.clone() },
        );
        let decoded = Content::decode_again(tables, choices);
        let tables = decoded.as_ref().ok().and_then(Option::as_ref).unwrap_or(tables);
        let sheet = tables.sheet(choices).unwrap_or(0);
        let table = &tables.sheets[sheet];
        let outline = Outline::of(table, choices);
        let columns = find_columns(table, &outline, choices, &mut Warnings::default()).unwrap_or_default();
        let header = outline.header.map(|place| table.row(place));
        let body = outline.body(table).filter(|&row| !columns.leaves_out(row, choices));
        let widths = body.clone().take(MAX_ROWS).chain(header).map(|row| row.end());
        let width = widths.max().unwrap_or(0).min(MAX_COLUMNS);
        let heading = |column: usize| match outline.heading(table, column) {
            "" => format!("column {}", column + 1),
            text => abridged(text),
        };
        let roles = Roles::new(choices, columns, overrides);
        let rows = body.clone().zip(Point::all(MAX_ROWS)).map(|(row, point)| PreviewRow {
            number: row.number,
            cells: (0..width).map(|column| abridged(row.cell(column))).collect(),
            role: roles.of(row, columns[Field::Name].map_or("", |column| row.cell(column)), point),
        });
        let mut role_words = BTreeSet::new();
        for word in body.clone().filter_map(|row| Some(row.cell(columns[Field::Role]?))) {
            if role_words.len() < MAX_ROLE_WORDS && role_called(word).is_none() {
                role_words.insert(word.to_lowercase());
            }
        }
        let read = decoded.as_ref().map_err(Error::clone).and_then(|_| tables.interpret(choices, overrides));
        let notices = match &read {
            Ok(Loaded { instance, warnings }) => Vec::from_iter(warnings.iter().map(|warning| {
                options.notice(|wording| warning.worded(wording), warning.remedy.as_ref(), Some(instance))
            })),
            Err(error) => vec![options.notice(|wording| error.worded(wording), error.remedy(), None)],
        };
        Self {
            sheet,
            headings: (0..width).map(heading).collect(),
            columns,
            rows: rows.collect(),
            row_count: body.count(),
            has_matrix: outline.is_certain && columns.layout().is_none(),
            role_words,
            notices,
            outcome: read.map(|loaded| LoadedInstance::new(loaded.instance)),
        }
    }
}
