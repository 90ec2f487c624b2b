use std::path::PathBuf;
use std::time::Instant;

use serde_json::{Map, Value, json};

use super::arguments::{Input, JobArguments, non_negative};
use super::progress::Terminal;
use super::{Exit, answer, tell};
use crate::error::Result;
use crate::experiment::Status;
use crate::formats;
use crate::model::{Instance, Problem};
use crate::registry::{self, Answer, Job, Outcome};
use crate::search::Best;
use crate::trace::{Terms, against_bound};
use crate::words::{count, precise};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The method; `covertour algorithms` lists them [default: auto, or scacs for set covering]
    #[arg(long, short, value_name = "NAME")]
    algorithm: Option<String>,
    #[command(flatten)]
    job: JobArguments,
    /// Stop after this many seconds, once there is a tour
    #[arg(long, value_name = "SECONDS", value_parser = non_negative, allow_negative_numbers = true)]
    time_limit: Option<f64>,
    /// Stop early at this length or less
    #[arg(long, value_name = "LENGTH", value_parser = non_negative, allow_negative_numbers = true)]
    target: Option<f64>,
    /// How many threads a parallel method may use [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Begin from this feasible tour
    #[arg(long, value_name = "TOUR")]
    start: Option<PathBuf>,
    /// Save the tour: as a TSPLIB .tour, as a .csv table of its stops, or as .geojson
    #[arg(long, short, value_name = "TOUR")]
    output: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let started = Instant::now();
    let named = arguments.algorithm.as_deref().map(registry::find).transpose()?;
    let instance = arguments.input.read()?;
    let mut job = arguments.job.job(named.unwrap_or_else(|| registry::default_for(&instance)))?;
    (job.limits.seconds, job.limits.target) = (arguments.time_limit, arguments.target);
    job.threads = arguments.threads.map_or_else(registry::all_cores, usize::from);
    arguments
        .output
        .as_deref()
        .map(|path| arguments.input.check_tour_destination(path, &instance))
        .transpose()?;
    job.start = arguments.start.as_deref().map(|path| formats::tour::read(path, &instance)).transpose()?;

    if let Some(caveat) =
        job.algorithm.caveat(&instance).filter(|_| job.start.is_none() && job.check(&instance).is_ok())
    {
        tell(format!("note: {caveat}"));
    }
    let outcome = registry::solve(&instance, &job, &mut Terminal::new(&job, started))?;

    // Printed even if saving fails, and saved even if printing fails, so that a long run is never lost.
    let saved = outcome
        .best()
        .zip(arguments.output.as_deref())
        .map(|(best, path)| formats::tour::write(path, &instance, &best.tour));
    if arguments.json {
        answer(as_json(&instance, &job, &outcome))?;
    } else if let Some(best) = outcome.best() {
        answer(as_text(&instance, &job, &outcome, best))?;
    }
    saved.transpose()?;
    match &outcome.answer {
        Answer::Feasible(_) => super::remark_if_only_tsp(&instance),
        Answer::Infeasible(obstacle) => {
            tell(format!("no {} exists: {}", Terms::of(&instance).tour, instance.explain(obstacle)))
        }
        Answer::Unknown if instance.problem == Problem::Bwtsp => {
            tell("no tour was found, which does not prove that none exists")
        }
        Answer::Unknown => tell("no tour was found before the run was stopped"),
    }
    Ok(if outcome.best().is_some() { Exit::Success } else { Exit::NoFeasibleTour })
}

fn as_text(instance: &Instance, job: &Job, outcome: &Outcome, best: &Best) -> String {
    let terms = Terms::of(instance);
    let route = names(instance, best)
        .map_or(String::new(), |names| format!("\n{}", names.join(" → ").replace(char::is_control, " ")));
    let stops: Vec<String> = best.tour.iter().map(ToString::to_string).collect();
    format!(
        "{} {}, {}{}\n{}, seed {}: {} in {:.3} s, the best after {:.3} s\n{} {}{route}",
        terms.length,
        precise(best.length),
        count(stops.len(), terms.stop),
        outcome.bound.map_or(String::new(), |bound| format!(", {}", against_bound(best.length, bound))),
        job.algorithm.name,
        job.seed,
        count(outcome.ended.iteration as usize, "iteration"),
        outcome.ended.seconds,
        best.found.seconds,
        terms.tour,
        stops.join(" ")
    )
}

/// Of the stops, if the points have names.
fn names(instance: &Instance, best: &Best) -> Option<Vec<String>> {
    (!instance.names.is_empty()).then(|| best.tour.iter().map(|&stop| instance.name_of(stop)).collect())
}

fn as_json(instance: &Instance, job: &Job, outcome: &Outcome) -> Value {
    let best = outcome.best();
    let parameters: Map<String, Value> =
        job.settings.0.iter().map(|(parameter, value)| (parameter.name.into(), json!(value))).collect();
    let [tour_key, length_key] =
        if instance.problem == Problem::Scp { ["columns", "cost"] } else { ["tour", "length"] };
    json!({
        "status": Status::of(outcome),
        length_key: best.map(|best| best.length),
        tour_key: best.map(|best| best.tour.iter().map(|stop| stop.number()).collect::<Vec<_>>()),
        "names": best.and_then(|best| names(instance, best)),
        "lower_bound": outcome.bound,
        "optimal": outcome.is_optimal(),
        "seconds": outcome.ended.seconds,
        "seconds_to_best": best.map(|best| best.found.seconds),
        "iterations": outcome.ended.iteration,
        "work": outcome.ended.work,
        "algorithm": job.algorithm.name,
        "seed": job.seed,
        "threads": job.threads,
        "reduce": job.reduce,
        "parameters": parameters,
    })
}
