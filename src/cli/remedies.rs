//! How the command line words a remedy: with the flag that applies it.

use crate::error::Remedy;
use crate::words::quoted;

pub(super) fn with_flag(remedy: &Remedy) -> Option<String> {
    let flag = match remedy {
        Remedy::ChooseColumn { field, example } => &format!("--column {field}={example}"),
        Remedy::RenameOrChooseColumns | Remedy::AddHeaderOrChooseColumns => "--column x=2 --column y=3",
        Remedy::ChooseDecimalMark => "--decimal comma",
        Remedy::GiveRoleToWord { word } => &format!("--role {}", quoted(&format!("{word}=T"))),
        Remedy::GiveRoleToRest => "--role \"*=V\"",
        Remedy::AverageDirections => "--average",
        Remedy::RewriteNumber => return Some(remedy.to_string()),
        Remedy::StopRounding => return Some(format!("--unrounded or {remedy}")),
        // The cause already names the sheet, radius or prize, and so does the flag.
        Remedy::ChooseSheet | Remedy::GiveRadius | Remedy::GiveMinPrize => return None,
    };
    Some(format!("{remedy}, as with {flag}"))
}
