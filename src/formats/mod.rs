//! Files: one module a format. Readers and writers work on text; only `files` touches the disk.

mod files;
mod itinerary;
mod or_library;
mod ron;
pub(crate) mod tour;
mod tsplib;

#[cfg(test)]
mod tests;

use std::path::Path;

use crate::error::{Result, fail};
use crate::model::{Instance, Overrides, Problem};
pub(crate) use files::{extension, read_text, write_atomically};
pub(crate) use itinerary::as_text;
#[cfg(feature = "gui")]
pub(crate) use ron::{Stored as StoredInstance, format_ron, parse_ron};

/// An instance, and what its reader had doubts about.
#[derive(Debug)]
pub(crate) struct Loaded {
    pub instance: Instance,
    pub warnings: Vec<String>,
}

pub(crate) fn read_instance(path: &Path, overrides: &Overrides) -> Result<Loaded> {
    let mut loaded = parse_instance(&read_text(path)?, overrides).map_err(|error| error.in_file(path))?;
    if loaded.instance.name.is_empty() {
        loaded.instance.name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    }
    Ok(loaded)
}

/// Reads whichever format the text is in.
pub(crate) fn parse_instance(text: &str, overrides: &Overrides) -> Result<Loaded> {
    let mut warnings = Vec::new();
    let mut instance = if ron::recognises(text) {
        ron::parse(text)?
    } else if or_library::recognises(text) {
        or_library::parse(text, &mut warnings)?
    } else {
        tsplib::parse(text, overrides, &mut warnings)?
    };
    instance.validate()?;
    instance.apply(overrides)?;
    Ok(Loaded { instance, warnings })
}

/// Saves in the format that the extension names.
pub(crate) fn write_instance(path: &Path, instance: &Instance) -> Result<()> {
    let text = format_instance(&extension(path), instance).map_err(|error| error.in_file(path))?;
    write_atomically(path, text.as_bytes())
}

fn format_instance(extension: &str, instance: &Instance) -> Result<String> {
    match extension {
        _ if instance.size() == 0 => fail!("there are no points to save"),
        "scp" | "txt" if instance.problem == Problem::Scp => Ok(or_library::format(instance)),
        _ if instance.problem == Problem::Scp => fail!("a set covering instance is saved as .scp or .txt"),
        "tsp" if instance.problem != Problem::Tsp => {
            fail!("a .tsp file cannot hold a {} instance; use .ctp", instance.problem)
        }
        "ctp" | "tsp" => Ok(tsplib::format(instance)),
        "ron" => ron::format(instance),
        _ => fail!("an instance is saved as .ctp, .tsp or .ron"),
    }
}
