//! The flags that correct how a table is read.

use std::path::PathBuf;

use clap::ValueEnum;
use encoding_rs::Encoding;

use crate::formats::Choices;
use crate::formats::table::{Field, Mark, role_called};
use crate::model::Role;
use crate::words::choices;

const HEADING: &str = "How to read the file";

#[derive(clap::Args)]
pub(super) struct TableArguments {
    /// Take a field from this column: its heading, its number, or nothing. The fields are x, y, z, latitude,
    /// longitude, name, role, prize and population; north-south and east-west for letters; lat-lon, lon-lat and x-y for both
    /// coordinates in one cell; and from, to and distance
    #[arg(help_heading = HEADING, long = "column", value_name = "FIELD=COLUMN", value_parser = column)]
    columns: Vec<(Field, String)>,
    /// Give T, V or W to a word of the role column, a point's name, #NUMBER, or * for all the rest
    #[arg(help_heading = HEADING, long = "role", value_name = "WHO=ROLE", value_parser = role)]
    roles: Vec<(String, Role)>,
    /// Leave out the points in these lines of a text, rows of a sheet, or features
    #[arg(help_heading = HEADING, long = "skip", value_name = "N,...", value_delimiter = ',')]
    skipped: Vec<usize>,
    /// The code page of text that is not Unicode, such as windows-1250, windows-1251 or shift_jis [default: windows-1252]
    #[arg(help_heading = HEADING, long, value_name = "NAME", value_parser = encoding)]
    encoding: Option<&'static Encoding>,
    /// The sheet of a workbook [default: the first with points]
    #[arg(help_heading = HEADING, long, value_name = "NAME")]
    sheet: Option<String>,
    /// The decimal mark, where the numbers leave it in doubt
    #[arg(help_heading = HEADING, long, value_name = "MARK")]
    decimal: Option<Mark>,
    /// Take the distances from this matrix, as for roads
    #[arg(help_heading = HEADING, long, value_name = "TABLE")]
    distances: Option<PathBuf>,
    /// Measure the radius in this matrix instead, as for the way on foot
    #[arg(help_heading = HEADING, long, value_name = "TABLE")]
    cover_distances: Option<PathBuf>,
    /// Take the mean where the two directions of a matrix differ
    #[arg(help_heading = HEADING, long)]
    average: bool,
}

impl TableArguments {
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> + Clone {
        self.distances.iter().chain(&self.cover_distances)
    }
}

impl From<&TableArguments> for Choices {
    fn from(arguments: &TableArguments) -> Self {
        Self {
            sheet: arguments.sheet.clone(),
            columns: arguments.columns.clone(),
            roles: arguments.roles.clone(),
            decimal: arguments.decimal,
            distances: arguments.distances.clone(),
            cover_distances: arguments.cover_distances.clone(),
            averages: arguments.average,
            encoding: arguments.encoding,
            skipped: arguments.skipped.clone(),
        }
    }
}

fn column(text: &str) -> Result<(Field, String), String> {
    let (field, column) = text.split_once('=').ok_or("write it as in x=Easting")?;
    let field = Field::from_str(field.trim(), true)
        .map_err(|_| format!("the field must be one of {}", choices(Field::ALL)))?;
    Ok((field, column.trim().to_owned()))
}

fn encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("name it as in windows-1250, iso-8859-2, koi8-r or gbk")
}

fn role(text: &str) -> Result<(String, Role), &'static str> {
    let (who, role) = text.rsplit_once('=').ok_or("write it as in hospital=T")?;
    Ok((who.trim().to_owned(), role_called(role.trim()).ok_or("the role must be T, V or W")?))
}
