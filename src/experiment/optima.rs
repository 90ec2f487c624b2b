//! Best known lengths, from tables with the columns `file`, `best` and perhaps `proven`.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::manifest::Reference;
use super::paths::folder_of;
use crate::error::{Result, fail};
use crate::formats::table::{NamedRow, read_rows};
use crate::words::quoted;

/// A row may have no length: none is known, or no tour exists.
type Listed = Option<Reference>;

/// Rows by the file that they name, and by its name with and without the extension.
#[derive(Default)]
pub(super) struct Optima {
    by_path: HashMap<PathBuf, Vec<Listed>>,
    by_name: HashMap<String, Vec<Listed>>,
}

impl Optima {
    pub fn read(tables: impl Iterator<Item = PathBuf>, warnings: &mut Vec<String>) -> Result<Self> {
        let mut optima = Self::default();
        for table in tables {
            warnings.extend(read_rows(&table, &["file", "best"], &["best"], |row| {
                let (file, listed) = (Path::new(row.text("file").unwrap_or_default()), reference(row)?);
                if let Ok(path) = folder_of(&table).join(file).canonicalize() {
                    optima.by_path.entry(path).or_default().push(listed);
                }
                for name in [file.file_name(), file.file_stem()].into_iter().flatten() {
                    optima.by_name.entry(name.to_string_lossy().into_owned()).or_default().push(listed);
                }
                Ok(())
            })?);
        }
        Ok(optima)
    }

    /// Nothing if no row names the instance.
    pub fn find(&self, name: &str, path: Option<&Path>) -> Result<Option<Listed>> {
        let by_path = path.and_then(|path| self.by_path.get(&path.canonicalize().ok()?));
        let by_file = || self.by_name.get(path?.file_name()?.to_str()?);
        match by_path.or_else(by_file).or_else(|| self.by_name.get(name)).map(Vec::as_slice) {
            Some([first, others @ ..]) if others.iter().all(|other| other == first) => Ok(Some(*first)),
            Some(_) => fail!("the optima give {} several different lengths", quoted(name)),
            None => Ok(None),
        }
    }
}

fn reference(row: &NamedRow) -> Result<Listed> {
    let printed = row.text("best").unwrap_or_default();
    if printed.eq_ignore_ascii_case("infeasible") {
        return Ok(None);
    }
    let proven = match row.text("proven").unwrap_or_default().to_lowercase().as_str() {
        "1" | "1.0" | "true" | "yes" => true,
        "" | "0" | "0.0" | "false" | "no" => false,
        other => fail!("proven must be 1 or 0, not {}", quoted(other)),
    };
    Ok(row.number("best")?.map(|length| Reference { length, rounding: rounding(printed, length), proven }))
}

/// Half a unit of the last decimal, or 0 if the length is printed without decimals.
fn rounding(printed: &str, length: f64) -> f64 {
    let Some((whole, decimals)) = printed.rsplit_once(['.', ',']) else { return 0.0 };
    let groups_thousands =
        whole.replace(|c: char| !c.is_ascii_digit(), "").parse().unwrap_or(0.0) < length.trunc();
    if groups_thousands || printed.contains(['e', 'E']) {
        0.0
    } else {
        0.5 * libm::exp10(-(decimals.len() as f64))
    }
}
