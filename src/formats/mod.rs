//! Files: one module a format. Only `files` and `save` touch the disk.

mod csv_output;
mod degrees;
mod directions;
mod files;
mod instance_table;
mod itinerary;
#[cfg(target_family = "wasm")]
pub(crate) mod memory;
mod or_library;
pub(crate) mod places;
mod published;
mod recognise;
mod ron;
mod save;
pub(crate) mod solution;
pub(crate) mod steps;
pub(crate) mod table;
pub(crate) mod tour;
mod tour_numbers;
mod tsplib;

#[cfg(test)]
mod tests;

use std::io::{self, Write};
use std::path::Path;

use crate::error::{Error, Message, PLAIN, Remedy, Result, Warnings, fail, shown};
use crate::model::{Instance, Overrides, Part, Point, Problem, Space};
pub(crate) use csv_output::{as_text, format_csv};
pub(crate) use files::{decode, extension, io_error};
#[cfg(target_family = "wasm")]
pub(crate) use memory::{read_bytes, save};
use recognise::Format;
#[cfg(feature = "gui")]
pub(crate) use ron::Stored as StoredInstance;
pub(crate) use ron::{format_ron, is_workspace, parse_ron, ron_version};
pub(crate) use save::{check_writable, is_same_file};
pub(crate) use table::Choices;
use table::{TableFormat, Tables};
pub(crate) use tsplib::check_size as check_tsplib_size;
#[cfg(not(target_family = "wasm"))]
pub(crate) use {files::read_bytes, save::save};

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
        let limits = instance.round().limits;
        if limits.stop_length > 0.0 && limits.max_length.is_none() {
            warnings
                .push("the length of a stop counts for nothing, since the length of a route has no limit");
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
    pub fn read(path: &Path, chosen: &Choices, overrides: &Overrides) -> Result<Self> {
        Self::of_file(path, read_bytes(path)?, chosen, overrides)
    }

    pub fn of_file(name: &Path, bytes: Vec<u8>, chosen: &Choices, overrides: &Overrides) -> Result<Self> {
        let content =
            Self::decode(bytes, &extension(name), chosen, overrides).map_err(|error| error.in_file(name))?;
        Ok(content.named(&shown(name.file_stem().unwrap_or_default().as_ref())))
    }

    /// The extension may be empty.
    pub fn decode(
        mut bytes: Vec<u8>,
        extension: &str,
        chosen: &Choices,
        overrides: &Overrides,
    ) -> Result<Self> {
        if bytes.starts_with(b"PK\x03\x04") {
            let Some(kml) = table::unpack_kml(&bytes)? else {
                return Tables::of_workbook(&bytes).map(Self::Tables);
            };
            bytes = kml;
        }
        let mut warnings = Warnings::default();
        let (text, undecoded) = files::decode_as(bytes, chosen.encoding, &mut warnings)?;
        let mut content = Self::parse(&text, extension, chosen, overrides, warnings)?;
        if let Self::Tables(tables) = &mut content {
            tables.undecoded = undecoded.map(|bytes| (bytes, extension.to_owned()));
        }
        Ok(content)
    }

    /// The same tables in the code page that is now chosen, if they are in one.
    pub fn decode_again(tables: &Tables, chosen: &Choices) -> Result<Option<Tables>> {
        let Some((bytes, extension)) = &tables.undecoded else { return Ok(None) };
        match Self::decode(bytes.clone(), extension, chosen, &Overrides::default())?.named(&tables.name) {
            Self::Tables(tables) => Ok(Some(tables)),
            Self::Instance(_) => fail!("in this encoding the file is not a table"),
        }
    }

    fn parse(
        text: &str,
        extension: &str,
        chosen: &Choices,
        overrides: &Overrides,
        mut warnings: Warnings,
    ) -> Result<Self> {
        let text = &*recognise::unwrapped(text);
        let instance = match recognise::format_of(text, extension) {
            Format::Tsplib => tsplib::parse(text, chosen.averages, overrides, &mut warnings)?,
            Format::Ron => ron::parse(text)?,
            Format::PrizeCollecting => published::prize_collecting(text, chosen.averages)?,
            Format::CoveringSalesman => published::covering_salesman(text, chosen.averages)?,
            Format::SetCovering => or_library::parse(text, &mut warnings)?,
            Format::SetCoveringOrTable if let Ok(instance) = or_library::parse(text, &mut warnings) => {
                warnings.push("this is read as a set covering file; if it is a table, add a header");
                instance
            }
            Format::SetCoveringOrTable => {
                return Tables::of_text(text, TableFormat::Delimited, warnings).map(Self::Tables);
            }
            Format::Table(format) => return Tables::of_text(text, format, warnings).map(Self::Tables),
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
            Self::Instance(loaded)
                if (Choices { averages: false, encoding: None, ..chosen.clone() }) == Choices::default() =>
            {
                Ok(*loaded)
            }
            Self::Instance(_) => {
                fail!("this is not a table, so its columns, roles and distances cannot be chosen")
            }
        }
    }
}

/// The file's text with `\n` ending each line, whatever its encoding and line endings were.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    decode(read_bytes(path)?).map_err(|error| error.in_file(path))
}

pub(crate) fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    save(path, |out| out.write_all(bytes))
}

pub(crate) fn read_instance(path: &Path, overrides: &Overrides) -> Result<Loaded> {
    let content = Content::read(path, &Choices::default(), overrides)?;
    content.into_instance(&Choices::default(), overrides).map_err(|error| error.in_file(path))
}

/// Reads whichever format the text is in.
pub(crate) fn parse_instance(text: &str, overrides: &Overrides) -> Result<Loaded> {
    let none = Choices::default();
    Content::parse(text, "", &none, overrides, Warnings::default())?.into_instance(&none, overrides)
}

/// Saves in the format that the extension names. Returns a warning if the file is not all that its name promises.
pub(crate) fn write_instance(path: &Path, instance: &Instance) -> Result<Option<String>> {
    let extension = extension(path);
    let write = instance_writer(&extension, instance).map_err(|error| error.in_file(path))?;
    if matches!(extension.as_str(), "ctp" | "tsp" | "atsp") {
        check_tsplib_size(instance).map_err(|error| error.in_file(path))?;
    }
    save(path, |out| write(out, instance))?;
    Ok(match extension.as_str() {
        "ctp" | "tsp" | "atsp" if instance.own_cover_space().is_some() => Some(
            "this keeps who is in reach of whom, but not the radius or its own distances; .ron keeps everything".into(),
        ),
        "tsp" | "atsp" => tsplib::departures(instance),
        "csv" => instance_table::losses(instance),
        _ => None,
    })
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
        "tsp" | "atsp" if instance.problem() != Problem::Tsp => {
            fail!("a .{extension} file cannot hold a {} instance; use .ctp", instance.problem())
        }
        "ctp" | "tsp" | "atsp" => Ok(tsplib::write),
        "ron" => Ok(ron::write),
        "csv" => Ok(instance_table::write),
        _ => fail!("an instance is saved as .ctp, .tsp, .ron or .csv, and its integer model as .lp"),
    }
}
