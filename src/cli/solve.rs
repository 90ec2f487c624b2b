use std::path::PathBuf;

use serde_json::{Map, Value, json};

use super::arguments::{Input, JobArguments, RunArguments, non_negative, read_tour};
use super::output::{check_places_destination, check_tour_destination, save_places, save_tour};
use super::progress::Terminal;
use super::{Exit, print, print_error, print_note};
use crate::error::Result;
use crate::experiment::Status;
use crate::formats;
use crate::model::{Instance, Point};
use crate::platform::Instant;
use crate::search::Best;
use crate::search::gap::against_bound;
use crate::solver::{self, Blame, Job, Outcome, Reason};
use crate::words::{count, grouped, precise, rounded_up};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// The method; `covertour algorithms` lists them [default: auto; with --set on set covering, scacs]
    #[arg(long, short, value_name = "NAME")]
    algorithm: Option<String>,
    #[command(flatten)]
    job: JobArguments,
    #[command(flatten)]
    run: RunArguments,
    /// Stop early at this length or less; under a budget, at this population or more
    #[arg(long, value_name = "LENGTH", value_parser = non_negative, allow_negative_numbers = true)]
    target: Option<f64>,
    /// Begin from this feasible tour
    #[arg(long, value_name = "TOUR")]
    start: Option<PathBuf>,
    /// Save the tour as a TSPLIB .tour, .csv or .geojson; the result as .json; or a picture as .png, .svg, .pdf or .tex
    #[arg(long, short, value_name = "TOUR")]
    output: Option<PathBuf>,
    /// Save every place with its nearest stop and the distance to it, as .csv or .geojson
    #[arg(long, value_name = "FILE")]
    places: Option<PathBuf>,
    /// Print the result as one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let started = Instant::now();
    let named = arguments.algorithm.as_deref().map(solver::find).transpose()?;
    let instance = arguments.input.read_with_populations_if(arguments.places.is_some())?;
    let algorithm =
        named.unwrap_or_else(|| solver::default_for(&instance, !arguments.job.assignments.is_empty()));
    let mut job = arguments.job.job(algorithm)?;
    job.limits.target = arguments.target;
    arguments.run.apply_to(&mut job);
    if let Some(path) = &arguments.places {
        check_places_destination(
            path,
            &instance,
            arguments.input.files().chain(&arguments.start).chain(&arguments.output),
        )?;
    }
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
    let reason = Reason::of(&instance, &outcome.answer, &mut Terminal::new(&job, started));
    let json = || as_json(&instance, &job, &outcome, reason.as_ref());

    // Printed before it is saved, and saved even if printing fails, so that a long run is never lost.
    let printed = match outcome.best() {
        _ if arguments.json => print(json()),
        Some(best) => print(as_text(&instance, &job, &outcome, best)),
        None => Ok(()),
    };
    outcome.notes.iter().for_each(print_note);
    reason.iter().for_each(|reason| print_error(&reason.sentence));
    if let Some(best) = outcome.best() {
        super::note_if_only_tsp(&instance);
        instance.who_is_left_out(&best.tour).into_iter().for_each(print_note);
        arguments.places.iter().try_for_each(|path| save_places(path, &instance, &best.tour))?;
    }
    if let Some(path) = &arguments.output {
        let is_start = arguments.start.as_ref().is_some_and(|start| formats::is_same_file(path, start));
        match outcome.best() {
            None if is_start => {}
            _ if formats::extension(path) == "json" => {
                formats::save(path, |out| writeln!(out, "{}", json()))?
            }
            Some(best) => save_tour(path, &instance, &best.tour)?,
            None => {}
        }
    }
    printed.map(|()| if outcome.best().is_some() { Exit::Success } else { Exit::NoFeasibleTour })
}

fn as_text(instance: &Instance, job: &Job, outcome: &Outcome, best: &Best) -> String {
    let terms = instance.terms();
    let is_named = best.tour.iter().any(|&stop| instance.given_name(stop).is_some());
    let names =
        |stops: &[Point]| Vec::from_iter(stops.iter().map(|&stop| instance.name_of(stop))).join(" → ");
    let (round, mut lines) = (instance.round(), Vec::new());
    match round.depot {
        Some(depot) => lines.extend(instance.routes(&best.tour).iter().zip(1..).map(|(route, number)| {
            let walk = names(&[&[depot], route.stops.as_slice(), &[depot]].concat());
            format!("route {number}, {}: {walk}", instance.route_in_words(route))
        })),
        None => lines.extend(is_named.then(|| names(&best.tour))),
    }
    if instance.allows_partial_cover() {
        let is_open = |bound: &f64| !outcome.is_optimal() && *bound < instance.population();
        let bound = outcome
            .covered_bound
            .filter(is_open)
            .map(|it| format!("; no plan covers more than {}", grouped(it)));
        let covered = instance.covered_in_words(instance.covered_population(&best.tour));
        lines.push(format!("covers {covered}{}", bound.unwrap_or_default()));
    }
    let route =
        String::from_iter(lines.iter().map(|line| format!("\n{}", line.replace(char::is_control, " "))));
    let stops: Vec<String> =
        best.tour.iter().map(|&stop| formats::tour::number_of(instance, stop).to_string()).collect();
    format!(
        "{} {}, {}{}{}\n{}, seed {}: {} in {:.3} s, the best after {:.3} s\n{} {}{route}",
        terms.length,
        precise(best.length),
        count(instance.stop_count(&best.tour), terms.stop),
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

fn as_json(instance: &Instance, job: &Job, outcome: &Outcome, reason: Option<&Reason>) -> Value {
    let best = outcome.best();
    let parameters: Map<String, Value> =
        job.settings.0.iter().map(|(parameter, value)| (parameter.name.into(), json!(value))).collect();
    let tour = formats::tour::as_json(instance, best.map(|best| best.tour.as_slice()));
    let blame = |&Blame { limit, value, is_tightest }: &Blame| json!({"limit": limit.keyword(), "value": limit.value(instance), "would_do": value, "proven": is_tightest});
    let run = json!({
        "radius": instance.radius(),
        "reason": reason.map(|reason| &reason.sentence),
    "blame": Vec::from_iter(reason.iter().flat_map(|reason| &reason.blames).map(blame)),
        "notes": outcome.notes,
        "lower_bound": outcome.lower_bound(),
    "covered_bound": outcome.covered_bound,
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
