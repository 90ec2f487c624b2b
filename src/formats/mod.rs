//! Files: one module a format. Only `files` and `save` touch the disk.

mod csv_output;
mod files;
mod itinerary;
mod or_library;
mod published;
mod recognise;
mod ron;
mod save;
pub(crate) mod solution;
pub(crate) mod table;
pub(crate) mod tour;
mod tsplib;

#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::path::Path;

use crate::error::{Error, Message, PLAIN, Remedy, Result, Warnings, fail};
use crate::model::{Instance, Overrides, Part, Point, Problem, Space};
pub(crate) use csv_output::{as_text, format_csv};
pub(crate) use files::{decode, extension, io_error, read_bytes, read_text};
use recognise::Format;
#[cfg(feature = "gui")]
pub(crate) use ron::Stored as StoredInstance;
pub(crate) use ron::{format_ron, is_workspace, parse_ron, ron_version};
pub(crate) use save::{check_writable, is_same_file, save, write_atomically};
pub(crate) use table::Choices;
use table::Tables;
pub(crate) use tsplib::check_size as check_tsplib_size;

/// More would only bury the rest of the output.
const MAX_WARNINGS: usize = 20;

/// An instance with its reader's warnings: as sentences, or as [`Message`]s that still hold their remedies.
#[derive(Debug)]
pub(crate) struct Loaded<Warning = String> {
    pub instance: Instance,
    pub warnings: Vec<Warning>,
}

impl Loaded<Message> {
    fn new(instance: Instance, overrides: &Overrides, mut warnings: Warnings) -> Result<Self> {
        let instance = instance.overridden(overrides)?;
        if warnings.0.len() > MAX_WARNINGS {
            let rest = warnings.0.split_off(MAX_WARNINGS).len();
            warnings.push(format!("and {rest} more"));
        }
        if !instance.prizes().is_empty()
            && instance.min_prize() == 0.0
            && overrides.min_prize.is_none()
            && !overrides.wants_only_points
        {
            let cause = "the prizes count for nothing, since no least prize is given";
            warnings.push(Message::new(cause, Remedy::GiveMinPrize));
        }
        if instance.distances().is_some_and(Space::is_flattened_by_rounding) {
            let cause =
                "distances are rounded to whole numbers, which is too coarse for points this close together";
            warnings.push(Message::new(cause, Remedy::StopRounding));
        }
        Ok(Self { instance, warnings: warnings.0 })
    }

    fn into_sentences(self) -> Loaded {
        let warnings = self.warnings.iter().map(|warning| warning.worded(PLAIN)).collect();
        Loaded { instance: self.instance, warnings }
    }
}

/// What a file holds. Tables are not an instance yet, since the user may have a say in how to read them.
pub(crate) enum Content {
    Instance(Box<Loaded<Message>>),
    Tables(Tables),
}

impl Content {
    pub fn read(path: &Path, overrides: &Overrides) -> Result<Self> {
        Self::of_file(path, read_bytes(path)?, overrides)
    }

    pub fn of_file(name: &Path, bytes: Vec<u8>, overrides: &Overrides) -> Result<Self> {
        let content =
            Self::decode(bytes, &extension(name), overrides).map_err(|error| error.in_file(name))?;
        Ok(content.named(&name.file_stem().unwrap_or_default().to_string_lossy()))
    }

    /// The extension may be empty.
    pub fn decode(bytes: Vec<u8>, extension: &str, overrides: &Overrides) -> Result<Self> {
        if bytes.starts_with(b"PK\x03\x04") {
            return Tables::of_workbook(&bytes).map(Self::Tables);
        }
        Self::parse(&decode(bytes)?, extension, overrides)
    }

    fn parse(text: &str, extension: &str, overrides: &Overrides) -> Result<Self> {
        let mut warnings = Warnings::default();
        let instance = match recognise::format_of(text, extension) {
            Format::Tsplib => tsplib::parse(text, overrides, &mut warnings)?,
            Format::Ron => ron::parse(text)?,
            Format::PrizeCollecting => published::prize_collecting(text)?,
            Format::CoveringSalesman => published::covering_salesman(text)?,
            Format::SetCovering => or_library::parse(text, &mut warnings)?,
            Format::SetCoveringOrTable if let Ok(instance) = or_library::parse(text, &mut warnings) => {
                warnings.push("this is read as a set covering file; if it is a table, add a header");
                instance
            }
            Format::Table | Format::SetCoveringOrTable => return Tables::of_text(text).map(Self::Tables),
            Format::GeoJson => return Tables::of_geojson(text).map(Self::Tables),
        };
        Loaded::new(instance, overrides, warnings).map(|loaded| Self::Instance(Box::new(loaded)))
    }

    /// Unless it has a name of its own.
    pub fn named(mut self, name: &str) -> Self {
        let own = match &mut self {
            Self::Instance(loaded) => &mut loaded.instance.name,
            Self::Tables(tables) => &mut tables.name,
        };
        if own.is_empty() {
            name.clone_into(own);
        }
        self
    }

    pub fn into_instance(self, chosen: &Choices, overrides: &Overrides) -> Result<Loaded> {
        self.interpret(chosen, overrides).map(Loaded::into_sentences)
    }

    pub fn interpret(self, chosen: &Choices, overrides: &Overrides) -> Result<Loaded<Message>> {
        match self {
            Self::Tables(tables) => tables.interpret(chosen, overrides),
            Self::Instance(loaded) if *chosen == Choices::default() => Ok(*loaded),
            Self::Instance(_) => {
                fail!("this is not a table, so its columns, roles and distances cannot be chosen")
            }
        }
    }
}

pub(crate) fn read_instance(path: &Path, overrides: &Overrides) -> Result<Loaded> {
    let content = Content::read(path, overrides)?;
    content.into_instance(&Choices::default(), overrides).map_err(|error| error.in_file(path))
}

/// Reads whichever format the text is in.
pub(crate) fn parse_instance(text: &str, overrides: &Overrides) -> Result<Loaded> {
    Content::parse(text, "", overrides)?.into_instance(&Choices::default(), overrides)
}

/// Saves in the format that the extension names.
pub(crate) fn write_instance(path: &Path, instance: &Instance) -> Result<()> {
    let write = instance_writer(&extension(path), instance).map_err(|error| error.in_file(path))?;
    if extension(path) != "ron" {
        check_tsplib_size(instance).map_err(|error| error.in_file(path))?;
    }
    save(path, |out| write(out, instance))
}

pub(crate) fn format_instance(extension: &str, instance: &Instance) -> Result<String> {
    let mut bytes = Vec::new();
    instance_writer(extension, instance)?(&mut bytes, instance).map_err(Error::new)?;
    String::from_utf8(bytes).map_err(Error::new)
}

/// The points that have these numbers. Files count from 1.
fn points_of(numbers: &[usize], size: usize) -> Result<Vec<Point>> {
    let unknown = |number| Error::new(format!("{number} is not a point: the instance has 1 to {size}"));
    numbers.iter().map(|&number| Point::numbered(number, size).ok_or_else(|| unknown(number))).collect()
}

type InstanceWriter = fn(&mut dyn Write, &Instance) -> io::Result<()>;

fn instance_writer(extension: &str, instance: &Instance) -> Result<InstanceWriter> {
    match extension {
        _ if instance.size() == 0 => fail!("there are no points to save"),
        "scp" | "txt" if instance.has(Part::Columns) => Ok(or_library::write),
        _ if instance.has(Part::Columns) => fail!("a set covering instance is saved as .scp or .txt"),
        "tsp" if instance.problem() != Problem::Tsp => {
            fail!("a .tsp file cannot hold a {} instance; use .ctp", instance.problem())
        }
        "ctp" | "tsp" => Ok(tsplib::write),
        "ron" => Ok(ron::write),
        _ => fail!("an instance is saved as .ctp, .tsp or .ron, and its integer model as .lp"),
    }
}
