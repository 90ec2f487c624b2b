//! A plan as it is written, in RON.

mod forms;

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::error::{Result, fail};
use crate::formats::{format_ron, parse_ron, read_text, ron_version};
use crate::scene::PageSize;
pub(crate) use forms::{Argument, Pairs, Reductions};
use forms::{is_default, names_or_entries, one_or_many, optional_fields};

const VERSION: u32 = 1;

optional_fields! {
    struct Plan {
        /// A plan without one is of version 1.
        version: Option<u32>,
        title: String,
        #[serde(deserialize_with = "names_or_entries")]
        instances: Vec<Source>,
        #[serde(deserialize_with = "names_or_entries")]
        algorithms: Vec<Entry>,
        seeds: Option<u64>,
        iterations: Option<u64>,
        work: Option<u64>,
        time_limit: Option<f64>,
        reduce: Option<Reductions>,
        #[serde(deserialize_with = "one_or_many")]
        optima: Vec<String>,
        target: Option<f64>,
        /// The target as an excess: in per cent above the best known length.
        target_gap: Option<f64>,
        stop_at_target: Option<bool>,
        figures: FigureOptions,
    }
}

optional_fields! {
    /// Instances: a file, a pattern of files, or a recipe. With both, the recipe gives roles to the files' points.
    struct Source {
        file: Option<String>,
        name: Option<String>,
        preset: Option<String>,
        #[serde(deserialize_with = "one_or_many")]
        points: Vec<usize>,
        required: Option<f64>,
        cover: Option<f64>,
        layout: Option<String>,
        area: Option<(f64, f64)>,
        nearest: Option<usize>,
        prize_share: Option<f64>,
        black: Option<f64>,
        spare_whites: Option<usize>,
        gamma: Option<f64>,
        set_covering: Option<SetCovering>,
        /// Of the first instance; each of the others takes the next.
        seed: Option<u64>,
        /// How many of each size.
        count: Option<usize>,
        radius: Option<f64>,
        min_prize: Option<f64>,
        unrounded: bool,
        // The rules of a round, and how a table is read, as on the command line.
        serve_all: bool,
        depot: Option<Argument>,
        must_stop: Vec<Argument>,
        no_stop: Vec<Argument>,
        max_stops: Option<usize>,
        max_route_length: Option<f64>,
        stop_length: Option<f64>,
        max_routes: Option<usize>,
        min_covered_share: Option<f64>,
        max_total_length: Option<f64>,
        columns: Pairs<Argument>,
        roles: Pairs<Argument>,
        skip: Vec<usize>,
        encoding: Option<String>,
        sheet: Option<String>,
        decimal: Option<String>,
        distances: Option<String>,
        cover_distances: Option<String>,
        average: bool,
        /// Any of these fields, each with the values that it takes in turn.
        grid: Pairs<Vec<Argument>>,
        target: Option<f64>,
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct SetCovering {
    pub rows: usize,
    pub columns: usize,
    /// The share of the rows that a column covers, in per cent.
    pub density: f64,
}

optional_fields! {
    /// Methods: one of ours by name, an outside command, or a folder of tours. A grid makes one for each combination.
    struct Entry {
        name: Option<String>,
        command: Option<Vec<Argument>>,
        /// Further files of a command, or patterns of them. When one changes, its runs are made again.
        #[serde(deserialize_with = "one_or_many")]
        depends: Vec<String>,
        tours: Option<String>,
        label: Option<String>,
        set: Pairs<Argument>,
        grid: Pairs<Vec<Argument>>,
        reduce: Option<Reductions>,
        seeds: Option<u64>,
        iterations: Option<u64>,
        work: Option<u64>,
        time_limit: Option<f64>,
    }
}

/// How the figures are drawn.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct FigureOptions {
    pub width_mm: f32,
    pub type_pt: f32,
    pub greyscale: bool,
    /// For the axes of time and of work.
    pub log_time: bool,
    /// For the axes of excess.
    pub log_gap: bool,
    /// Whether each instance gets figures of its own too.
    pub each_instance: bool,
}

impl Default for FigureOptions {
    fn default() -> Self {
        Self {
            width_mm: 120.0,
            type_pt: 8.0,
            greyscale: false,
            log_time: true,
            log_gap: false,
            each_instance: false,
        }
    }
}

impl FigureOptions {
    pub fn page_size(&self) -> Result<PageSize> {
        PageSize::in_pixels([1500, 1000])?.in_print(self.width_mm, self.type_pt)
    }
}

impl From<String> for Source {
    fn from(file: String) -> Self {
        Self { file: Some(file), ..Self::default() }
    }
}

impl From<String> for Entry {
    fn from(name: String) -> Self {
        Self { name: Some(name), ..Self::default() }
    }
}

impl Entry {
    /// Those of `set`, then those of `grid`.
    pub fn parameter_names(&self) -> impl Iterator<Item = &String> {
        self.set.0.iter().map(|(name, _)| name).chain(self.grid.0.iter().map(|(name, _)| name))
    }
}

impl Plan {
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&read_text(path)?).map_err(|error| error.in_file(path))
    }

    pub fn parse(text: &str) -> Result<Self> {
        if let Some(version) = ron_version(text).filter(|&version| version != VERSION) {
            fail!("the plan has format version {version}, and this covertour reads version {VERSION}");
        }
        parse_ron(text)
    }

    pub fn format(&self) -> Result<String> {
        format_ron(&Self { version: Some(VERSION), ..self.clone() }, 2)
    }

    /// The same plan for another folder: its paths still lead to the same files.
    pub fn moved(mut self, from: &Path, to: &Path) -> Self {
        let [from, to] = [from, to].map(|folder| std::path::absolute(folder).unwrap_or(folder.to_owned()));
        let words = self.algorithms.iter().flat_map(|entry| entry.command.iter().flatten());
        let scripts: Vec<Argument> = words.filter(|word| from.join(&word.0).is_file()).cloned().collect();
        let rebase = |path: &mut String| {
            let whole = from.join(&*path);
            // With no folder before it, a program would be looked for on the PATH.
            let relative = whole.strip_prefix(&to).map(|rest| Path::new(".").join(rest));
            *path = relative.unwrap_or(whole).display().to_string();
        };
        if from != to {
            for Source { file, distances, cover_distances, .. } in &mut self.instances {
                [file, distances, cover_distances].into_iter().flatten().for_each(rebase);
            }
            self.optima.iter_mut().for_each(rebase);
            for entry in &mut self.algorithms {
                entry.tours.iter_mut().chain(&mut entry.depends).for_each(rebase);
                let words = entry.command.iter_mut().flatten();
                words.filter(|word| scripts.contains(word)).for_each(|word| rebase(&mut word.0));
            }
        }
        self
    }
}
