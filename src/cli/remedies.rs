//! How the command line words a remedy: with the flag that applies it.

use crate::error::Remedy;
use crate::words::quoted;

pub(super) fn with_flag(remedy: &Remedy) -> Option<String> {
    let flag = match remedy {
        Remedy::ChooseColumn { field } => &format!("--column {field}=3"),
        Remedy::SetColumns { columns, .. } => {
            &Vec::from_iter(columns.iter().map(|(field, column)| format!("--column {field}={column}")))
                .join(" ")
        }
        Remedy::SkipRows(rows) => {
            &format!("--skip {}", Vec::from_iter(rows.iter().map(usize::to_string)).join(","))
        }
        Remedy::ChooseSheet { name } => &format!("--sheet {}", quoted(name)),
        Remedy::ChooseEncoding => "--encoding windows-1251",
        Remedy::UseTourIds => return Some("--tour-ids reads it so".to_owned()),
        Remedy::RenameOrChooseColumns | Remedy::AddHeaderOrChooseColumns => "--column x=2 --column y=3",
        Remedy::ChooseDecimalMark => "--decimal comma",
        Remedy::GiveRoleToWord { word } => &format!("--role {}", quoted(&format!("{word}=T"))),
        Remedy::GiveRoleToRest => "--role \"*=V\"",
        Remedy::BarStop { who } => &format!("--no-stop {}", quoted(who)),
        Remedy::AverageDirections => "--average",
        Remedy::RewriteNumber => return Some(remedy.to_string()),
        Remedy::StopRounding => return Some(format!("--unrounded or {remedy}")),
        // The cause already names the radius or prize, and so does the flag.
        Remedy::GiveRadius | Remedy::GiveMinPrize => return None,
    };
    Some(format!("{remedy}, as with {flag}"))
}
