//! Arguments that several commands share.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::print_warning;
use super::remedies::with_flag;
use super::tables::TableArguments;
use crate::algorithms::Algorithm;
use crate::error::{Error, Message, Result, Warnings, shown};
use crate::formats::{self, Content};
use crate::model::{Instance, Overrides, Point, PopulationUse};
use crate::search::Limits;
use crate::solver::{Job, all_cores};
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
    /// Cover every place, also those whose role says that they only may be visited
    #[arg(help_heading = ROUND, long)]
    serve_all: bool,
    /// Start and end every route here: a name, or #7 for a number
    #[arg(help_heading = ROUND, long, value_name = "POINT")]
    depot: Option<String>,
    /// The most stops on one route, without the depot
    #[arg(help_heading = ROUND, long, value_name = "N")]
    max_stops: Option<usize>,
    /// The most that one route may measure, with the length of its stops
    #[arg(help_heading = ROUND, long, value_name = "LENGTH", value_parser = non_negative, allow_negative_numbers = true)]
    max_route_length: Option<f64>,
    /// What each stop adds to its route, as for the time spent there
    #[arg(help_heading = ROUND, long, value_name = "LENGTH", value_parser = non_negative, allow_negative_numbers = true)]
    stop_length: Option<f64>,
    /// The most routes [default: 1, or any number if routes have another limit]
    #[arg(help_heading = ROUND, long, value_name = "N")]
    max_routes: Option<usize>,
    /// Cover this share of the people, from 0 to 1, instead of all
    #[arg(help_heading = ROUND, long, value_name = "SHARE", value_parser = share, allow_negative_numbers = true)]
    min_covered_share: Option<f64>,
    /// A budget for all routes together: cover the most people within it
    #[arg(help_heading = ROUND, long, value_name = "LENGTH", value_parser = non_negative, allow_negative_numbers = true)]
    max_total_length: Option<f64>,
    /// Stop here, whatever the role; may be repeated
    #[arg(help_heading = ROUND, long, value_name = "POINT")]
    must_stop: Vec<String>,
    /// Do not stop here; may be repeated
    #[arg(help_heading = ROUND, long, value_name = "POINT")]
    no_stop: Vec<String>,
}

const ROUND: &str = "Planning a round";

impl From<&OverrideArguments> for Overrides {
    fn from(arguments: &OverrideArguments) -> Self {
        Self {
            radius: arguments.radius,
            min_prize: arguments.min_prize,
            unrounded: arguments.unrounded,
            serves_all: arguments.serve_all,
            depot: arguments.depot.clone(),
            must_stop: arguments.must_stop.clone(),
            no_stop: arguments.no_stop.clone(),
            max_stops: arguments.max_stops,
            max_route_length: arguments.max_route_length,
            stop_length: arguments.stop_length,
            max_routes: arguments.max_routes,
            min_covered_share: arguments.min_covered_share,
            max_total_length: arguments.max_total_length,
            ..Self::default()
        }
    }
}

#[derive(clap::Args)]
pub(super) struct Input {
    /// The instance: .ctp, .tsp, .atsp, .gtsp, .ron, a table (.csv, .xlsx), a map (.geojson, .kml, .kmz, .gpx), a matrix or a benchmark; - for standard input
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
        self.read_with(PopulationUse::Unused)
    }

    /// For an output that holds them, although no rule may count them.
    pub fn read_with_populations_if(&self, are_saved: bool) -> Result<Instance> {
        self.read_with(if are_saved { PopulationUse::IfNumbers } else { PopulationUse::Unused })
    }

    pub fn read_with(&self, populations: PopulationUse) -> Result<Instance> {
        let overrides = Overrides { populations, ..(&self.overrides).into() };
        let mut instance = read_instance(&self.file, &self.table, &overrides)?;
        instance.ids.number_tours = self.tour_ids;
        let is_passed_over = |point| {
            !instance.must_cover(point)
                && !instance.must_visit(point)
                && instance.round().people.at(point) > 1.0
        };
        if overrides.population_use() == PopulationUse::Needed && instance.points().any(is_passed_over) {
            print_warning(
                "only the people of role W count; with --serve-all, those of the optional stops do too",
            );
        }
        Ok(instance)
    }

    /// Every file that is read, the instance first.
    pub fn files(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.file].into_iter().chain(self.table.files())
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
    pub assignments: Vec<String>,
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

/// The clock and the threads, for `solve` and `front`.
#[derive(clap::Args)]
pub(super) struct RunArguments {
    /// Stop after this many seconds. A run without a tour then gets one by the quickest means, if that keeps every limit
    #[arg(long, value_name = "SECONDS", value_parser = non_negative, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// How many threads a parallel method may use [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl RunArguments {
    pub fn apply_to(&self, job: &mut Job) {
        (job.limits.seconds, job.threads) =
            (self.time_limit, self.threads.map_or_else(all_cores, usize::from));
    }
}

fn share(text: &str) -> Result<f64, &'static str> {
    non_negative(text).ok().filter(|&share| share <= 1.0).ok_or("it must be from 0 to 1, such as 0.9 for 90%")
}

pub(super) fn non_negative(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|value: &f64| value.is_finite() && *value >= 0.0)
        .ok_or("it must be a number of 0 or more")
}
