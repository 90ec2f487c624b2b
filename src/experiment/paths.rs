//! Names of files and folders.

use std::path::Path;

use crate::error::Result;
use crate::formats::io_error;

/// In the output folder: what each run of a command printed, and its steps.
pub(super) const OUTPUTS_FOLDER: &str = "outputs";

/// The folder that the paths in a plan's file are relative to.
pub(crate) fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A name that every file system, shell and LaTeX takes as it is.
pub(super) fn file_name(name: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let joined: String = words.collect::<Vec<_>>().join("-").chars().take(60).collect();
    if joined.is_empty() { "unnamed".to_owned() } else { joined }
}

pub(super) fn make_folder(path: &Path) -> Result<()> {
    std::fs::create_dir_all(path).map_err(io_error("made", path))
}
