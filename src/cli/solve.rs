use std::path::PathBuf;

use serde_json::{Map, Value, json};

use super::arguments::{Input, JobArguments, non_negative, read_tour};
use super::output::{check_tour_destination, save_tour};
use super::progress::Terminal;
use super::{Exit, print, print_error, print_note};
use crate::error::Result;
use crate::experiment::Status;
use crate::formats;
use crate::model::{Instance, Part};
use crate::platform::Instant;
use crate::search::Best;
use crate::search::gap::against_bound;
use crate::solver::{self, Answer, Job, Outcome};
use crate::words::{count, precise, rounded_up};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The method; `covertour algorithms` lists them [default: auto, or scacs for set covering]
    #[arg(long, short, value_name = "NAME")]
    algorithm: Option<String>,
    #[command(flatten)]
    job: JobArguments,
    /// Stop after this many seconds. A run without a tour then gets one by the quickest means, unless the instance is black-and-white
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
    /// Save the tour as a TSPLIB .tour, .csv or .geojson; the result as .json; or a picture as .png, .svg, .pdf or .tex
    #[arg(long, short, value_name = "TOUR")]
    output: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let started = Instant::now();
    let named = arguments.algorithm.as_deref().map(solver::find).transpose()?;
    let instance = arguments.input.read()?;
    let mut job = arguments.job.job(named.unwrap_or_else(|| solver::default_for(&instance)))?;
    (job.limits.seconds, job.limits.target) = (arguments.time_limit, arguments.target);
    job.threads = arguments.threads.map_or_else(solver::all_cores, usize::from);
    if let Some(path) = &arguments.output {
        check_tour_destination(path, &instance, arguments.input.files(), arguments.start.as_ref())?;
    }
    job.start = arguments.start.as_deref().map(|path| read_tour(path, &instance)).transpose()?;

    if let Some(caveat) =
        job.algorithm.caveat(&instance).filter(|_| job.start.is_none() && job.check(&instance).is_ok())
    {
        print_note(caveat);
    }
    let outcome = solver::solve(&instance, &job, &mut Terminal::new(&job, started))?;

    // Printed before it is saved, and saved even if printing fails, so that a long run is never lost.
    let printed = match outcome.best() {
        _ if arguments.json => print(as_json(&instance, &job, &outcome)),
        Some(best) => print(as_text(&instance, &job, &outcome, best)),
        None => Ok(()),
    };
    outcome.notes.iter().for_each(print_note);
    match reason(&instance, &outcome) {
        Some(reason) => print_error(reason),
        None => super::note_if_only_tsp(&instance),
    }
    if let Some(path) = &arguments.output {
        let is_start = arguments.start.as_ref().is_some_and(|start| formats::is_same_file(path, start));
        match outcome.best() {
            None if is_start => {}
            _ if formats::extension(path) == "json" => {
                formats::save(path, |out| writeln!(out, "{}", as_json(&instance, &job, &outcome)))?
            }
            Some(best) => save_tour(path, &instance, &best.tour)?,
            None => {}
        }
    }
    printed.map(|()| if outcome.best().is_some() { Exit::Success } else { Exit::NoFeasibleTour })
}

/// Why there is no tour.
fn reason(instance: &Instance, outcome: &Outcome) -> Option<String> {
    Some(match &outcome.answer {
        Answer::Feasible(_) => return None,
        Answer::Infeasible(obstacle) => {
            format!("no {} exists: {}", instance.terms().tour, instance.explain(obstacle))
        }
        Answer::Unknown if instance.has(Part::Chains) => {
            "no tour was found, which does not prove that none exists".to_owned()
        }
        Answer::Unknown => "no tour was found before the run was stopped".to_owned(),
    })
}

fn as_text(instance: &Instance, job: &Job, outcome: &Outcome, best: &Best) -> String {
    let terms = instance.terms();
    let route = formats::tour::names(instance, &best.tour)
        .map_or(String::new(), |names| format!("\n{}", names.join(" → ").replace(char::is_control, " ")));
    let stops: Vec<String> =
        best.tour.iter().map(|&stop| formats::tour::number_of(instance, stop).to_string()).collect();
    format!(
        "{} {}, {}{}{}\n{}, seed {}: {} in {:.3} s, the best after {:.3} s\n{} {}{route}",
        terms.length,
        precise(best.length),
        count(stops.len(), terms.stop),
        outcome.bound.map_or(String::new(), |bound| format!(", {}", against_bound(best.length, bound))),
        instance.radius().map_or(String::new(), |radius| format!(", radius {}", rounded_up(radius))),
        job.algorithm.name,
        job.seed,
        count(outcome.ended.iteration as usize, "iteration"),
        outcome.ended.seconds,
        best.found.seconds,
        terms.tour,
        stops.join(" ")
    )
}

fn as_json(instance: &Instance, job: &Job, outcome: &Outcome) -> Value {
    let best = outcome.best();
    let parameters: Map<String, Value> =
        job.settings.0.iter().map(|(parameter, value)| (parameter.name.into(), json!(value))).collect();
    let tour = formats::tour::as_json(instance, best.map(|best| best.tour.as_slice()));
    let run = json!({
        "radius": instance.radius(),
        "reason": reason(instance, outcome),
        "notes": outcome.notes,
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
    });
    let parts = [json!({"status": Status::of(outcome)}), tour, run];
    parts.iter().filter_map(Value::as_object).flat_map(Map::clone).collect()
}
