//! A method that ran elsewhere: a folder of its tours, with their times in times.csv.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};

use super::key::Key;
use super::manifest::Case;
use super::record::Record;
use crate::error::{Error, Result, fail};
use crate::formats::{self, table::read_rows};
use crate::model::Instance;
use crate::words::quoted;

const TIMES_FILE: &str = "times.csv";

/// By the place of the case, and the seed.
#[derive(Default)]
pub(super) struct Tours(BTreeMap<(usize, u64), SuppliedRun>);

struct SuppliedRun {
    /// Nothing if the run found no tour.
    file: Option<PathBuf>,
    seconds: f64,
    seconds_to_best: f64,
}

impl Tours {
    /// Every run of the plan must have its row; the rows of other instances and seeds are ignored.
    pub fn read(folder: &Path, cases: &[Case], seeds: u64, warnings: &mut Vec<String>) -> Result<Self> {
        let places: HashMap<&str, usize> = cases.iter().map(|case| case.name.as_str()).zip(0..).collect();
        let (table, mut runs) = (folder.join(TIMES_FILE), BTreeMap::new());
        warnings.extend(read_rows(
            &table,
            &["instance", "seconds"],
            &["seconds", "seconds_to_best"],
            |row| {
                let name = row.text("instance").unwrap_or_default();
                let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
                let Some(&place) = places.get(name).or(places.get(stem)) else { return Ok(()) };
                let (name, seed) = (&cases[place].name, row.number("seed")?);
                if seed.is_some_and(|seed| seed < 1.0 || seed.fract() != 0.0) {
                    fail!("seeds are whole numbers from 1");
                }
                let file = match (row.text("tour"), seed) {
                    (Some(""), _) => None,
                    (Some(file), _) => Some(folder.join(file)),
                    (None, Some(seed)) => Some(folder.join(format!("{name}.{seed}.tour"))),
                    (None, None) => Some(folder.join(format!("{name}.tour"))),
                };
                let seconds = row.number("seconds")?.ok_or_else(|| Error::new("the seconds are missing"))?;
                let seconds_to_best = row.number("seconds_to_best")?.unwrap_or(seconds);
                if seconds_to_best > seconds {
                    fail!("seconds_to_best is more than seconds");
                }
                let seed = seed.unwrap_or(1.0) as u64;
                if seed <= seeds
                    && runs.insert((place, seed), SuppliedRun { file, seconds, seconds_to_best }).is_some()
                {
                    fail!("{} with seed {seed} comes twice", quoted(name));
                }
                Ok(())
            },
        )?);
        let mut planned = (0..cases.len()).flat_map(|place| (1..=seeds).map(move |seed| (place, seed)));
        if let Some((place, seed)) = planned.find(|run| !runs.contains_key(run)) {
            let mut cause = format!("no row has {} with seed {seed}", quoted(&cases[place].name));
            if seed > 1 {
                cause += &format!("; if the method has fewer runs, give it seeds: {}", seed - 1);
            }
            return Err(Error::new(cause).in_file(&table));
        }
        Ok(Self(runs))
    }

    pub fn key(&self) -> Key {
        let runs = self.0.iter().map(|((case, seed), SuppliedRun { file, seconds, seconds_to_best })| {
            let tour = file.as_deref().map(|file| formats::read_text(file).ok());
            let text = format!("(({case}, {seed}), {tour:?}, {seconds:?}, {seconds_to_best:?})");
            format!("Key(\"{}\")", Key::of_outside_method(&text).0)
        });
        Key::of_outside_method(&format!("[{}]", Vec::from_iter(runs).join(", ")))
    }

    pub fn check(&self, place: usize, seed: u64, instance: &Instance) -> Result<Record> {
        let SuppliedRun { file, seconds, seconds_to_best } = &self.0[&(place, seed)];
        let tour = file.as_deref().map(|file| formats::tour::read(file, instance)).transpose()?;
        Record::of_outside_tour(instance, tour, *seconds, *seconds_to_best)
    }
}
