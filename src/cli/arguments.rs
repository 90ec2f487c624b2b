//! Arguments that several commands share.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::print_warning;
use super::remedies::with_flag;
use super::tables::TableArguments;
use crate::algorithms::Algorithm;
use crate::error::{Error, Message, Result, Warnings, shown};
use crate::formats::{self, Content};
use crate::model::{Instance, Overrides, Point};
use crate::search::Limits;
use crate::solver::Job;
use crate::words::quoted;

#[derive(clap::Args)]
pub(super) struct OverrideArguments {
    /// Cover within this radius, whatever the file says; a TSP becomes a covering salesman problem
    #[arg(long, value_name = "R", value_parser = non_negative, allow_negative_numbers = true)]
    pub radius: Option<f64>,
    /// Collect at least this prize, whatever the file says
    #[arg(long, value_name = "P", value_parser = non_negative, allow_negative_numbers = true)]
    pub min_prize: Option<f64>,
    /// Do not round TSPLIB's distances
    #[arg(long)]
    pub unrounded: bool,
}

impl From<&OverrideArguments> for Overrides {
    fn from(arguments: &OverrideArguments) -> Self {
        Self {
            radius: arguments.radius,
            min_prize: arguments.min_prize,
            unrounded: arguments.unrounded,
            ..Self::default()
        }
    }
}

#[derive(clap::Args)]
pub(super) struct Input {
    /// The instance: .ctp, .tsp, .ron, a table (.csv, .xlsx), a map (.geojson, .kml, .kmz, .gpx), a matrix or a benchmark; - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    overrides: OverrideArguments,
    /// Read and write tours by a TSPLIB file's own ids, and not by the positions of its points
    #[arg(long)]
    tour_ids: bool,
    #[command(flatten)]
    table: TableArguments,
}

impl Input {
    pub fn read(&self) -> Result<Instance> {
        let mut instance = read_instance(&self.file, &self.table, &(&self.overrides).into())?;
        instance.ids.number_tours = self.tour_ids;
        Ok(instance)
    }

    /// Every file that is read, the instance first.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.file].into_iter().chain(&self.table.distances)
    }
}

pub(super) fn read_instance(file: &Path, table: &TableArguments, overrides: &Overrides) -> Result<Instance> {
    let chosen = table.into();
    let content = Content::read(file, &chosen, overrides)?;
    let loaded = content.interpret(&chosen, overrides).map_err(|error| error.in_file(file))?;
    print_warnings(file, &loaded.warnings);
    Ok(loaded.instance)
}

pub(super) fn read_tour(file: &Path, instance: &Instance) -> Result<Vec<Point>> {
    parse_tour(file, &formats::read_text(file)?, instance)
}

pub(super) fn parse_tour(file: &Path, text: &str, instance: &Instance) -> Result<Vec<Point>> {
    let mut warnings = Warnings::default();
    let tour = formats::tour::parse(text, instance, &mut warnings).map_err(|error| error.in_file(file))?;
    print_warnings(file, &warnings.0);
    Ok(tour)
}

fn print_warnings(file: &Path, warnings: &[Message]) {
    warnings
        .iter()
        .for_each(|warning| print_warning(format!("{}: {}", shown(file), warning.worded(with_flag))));
}

#[derive(Clone, clap::Args)]
pub(super) struct JobArguments {
    /// The same seed gives the same run [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Change a parameter; `covertour algorithms` lists them
    #[arg(long = "set", value_name = "PARAMETER=VALUE")]
    assignments: Vec<String>,
    /// Stop after this many iterations
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// Stop after this much work, which unlike time is the same on every machine
    #[arg(long, value_name = "N")]
    work: Option<u64>,
    /// Apply the reduction rules first
    #[arg(long, conflicts_with = "no_reduce")]
    reduce: bool,
    /// Do not apply the reduction rules
    #[arg(long)]
    no_reduce: bool,
}

impl JobArguments {
    /// A parameter is set for each of these methods that has it. One that none has is an error.
    pub fn jobs(&self, algorithms: &[Arc<Algorithm>]) -> Result<Vec<Job>> {
        let has = |algorithm: &Algorithm, assignment: &str| {
            algorithm.parameters.iter().any(|parameter| assignment.split('=').next() == Some(parameter.name))
        };
        let job = |algorithm: &Arc<Algorithm>| {
            let mut own = self.clone();
            own.assignments.retain(|it| has(algorithm, it) || !algorithms.iter().any(|other| has(other, it)));
            own.job(algorithm.clone())
        };
        algorithms.iter().map(job).collect()
    }

    pub fn job(&self, algorithm: Arc<Algorithm>) -> Result<Job> {
        let mut job = Job::new(algorithm);
        job.seed = self.seed.unwrap_or(job.seed);
        job.limits = Limits { iterations: self.iterations, work: self.work, ..Limits::default() };
        job.reduce = self.reduce || job.reduce && !self.no_reduce;
        for assignment in &self.assignments {
            let malformed = || Error::new(format!("--set takes PARAMETER=VALUE, not {}", quoted(assignment)));
            let (name, value) = assignment.split_once('=').ok_or_else(malformed)?;
            job.settings.set(name, value)?;
        }
        Ok(job)
    }
}

pub(super) fn non_negative(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value: &f64| value.is_finite() && *value >= 0.0)
        .ok_or("it must be a number of 0 or more")
}
