//! Results of version 1 have other keys for instances and for our own methods.
//!
//! Their journal is never rewritten. A file beside it gives today's key for each of theirs.

use std::path::{Path, PathBuf};

use super::journal;
use super::key::{CaseKeys, Key};
use super::manifest::{Kind, Manifest};
use crate::error::{Error, Result};
use crate::formats::{io_error, read_text, write_atomically};

fn path(folder: &Path) -> PathBuf {
    folder.join(journal::FOLDER).join("keys-v1.json")
}

/// Needs only the folder's manifest and copies. Several shards may do this at once, and write the same.
pub(super) fn migrate(old: &Manifest, folder: &Path) -> Result<()> {
    let (mut pairs, mut case_keys) = (Vec::new(), CaseKeys::default());
    // Without its copy, nothing says what an instance was.
    for case in old.cases.iter().filter(|case| folder.join(&case.file).exists()) {
        let copy = folder.join(&case.file);
        let text = std::fs::read_to_string(&copy).map_err(io_error("read", &copy))?;
        pairs.push((&case.key, case_keys.next(&Key::of_instance(&text), case.stopping_target())));
    }
    for method in &old.methods {
        if let Kind::BuiltIn(built_in) = &method.kind {
            pairs.push((&method.key, built_in.key(method.budget)));
        }
    }
    write_atomically(&path(folder), &journal::line_of(&pairs))
}

/// Pairs of an old key and today's; none unless the folder was migrated.
pub(super) fn old_keys(folder: &Path) -> Result<Vec<(Key, Key)>> {
    let path = path(folder);
    if !path.exists() {
        return Ok(Vec::new());
    }
    serde_json::from_str(&read_text(&path)?).map_err(|error| Error::new(error).in_file(&path))
}
