//! The flags that correct how a table is read.

use std::path::PathBuf;

use clap::ValueEnum;

use crate::formats::Choices;
use crate::formats::table::{Field, Mark, role_called};
use crate::model::Role;
use crate::words::choices;

const HEADING: &str = "For a table or GeoJSON";

#[derive(clap::Args)]
pub(super) struct TableArguments {
    /// Take x, y, latitude, longitude, name, role or prize from this column: its heading, its number, or nothing
    #[arg(help_heading = HEADING, long = "column", value_name = "FIELD=COLUMN", value_parser = column)]
    columns: Vec<(Field, String)>,
    /// Give T, V or W to a word of the role column, a point's name, #NUMBER, or * for all the rest
    #[arg(help_heading = HEADING, long = "role", value_name = "WHO=ROLE", value_parser = role)]
    roles: Vec<(String, Role)>,
    /// The sheet of a workbook [default: the first with points]
    #[arg(help_heading = HEADING, long, value_name = "NAME")]
    sheet: Option<String>,
    /// The decimal mark, where the numbers leave it in doubt
    #[arg(help_heading = HEADING, long, value_name = "MARK")]
    decimal: Option<Mark>,
    /// Take the distances from this matrix, as for roads
    #[arg(help_heading = HEADING, long, value_name = "TABLE")]
    pub distances: Option<PathBuf>,
    /// Take the mean where the two directions of a matrix differ
    #[arg(help_heading = HEADING, long)]
    average: bool,
}

impl From<&TableArguments> for Choices {
    fn from(arguments: &TableArguments) -> Self {
        Self {
            sheet: arguments.sheet.clone(),
            columns: arguments.columns.clone(),
            roles: arguments.roles.clone(),
            decimal: arguments.decimal,
            distances: arguments.distances.clone(),
            averages: arguments.average,
        }
    }
}

fn column(text: &str) -> Result<(Field, String), String> {
    let (field, column) = text.split_once('=').ok_or("write it as in x=Easting")?;
    let field = Field::from_str(field.trim(), true)
        .map_err(|_| format!("the field must be one of {}", choices(Field::ALL)))?;
    Ok((field, column.trim().to_owned()))
}

fn role(text: &str) -> Result<(String, Role), &'static str> {
    let (who, role) = text.rsplit_once('=').ok_or("write it as in hospital=T")?;
    Ok((who.trim().to_owned(), role_called(role.trim()).ok_or("the role must be T, V or W")?))
}
