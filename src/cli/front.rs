use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::arguments::{Input, RunArguments};
use super::output::check_destination;
use super::progress::{Terminal, is_interrupted};
use super::{Exit, print, print_error, print_warning};
use crate::error::{Error, Result};
use crate::formats::{self, tour};
use crate::model::{Instance, Point, PopulationUse};
use crate::platform::Instant;
use crate::scene::{ImageFormat, PageSize, Palette, chart, save_image};
use crate::solver::{self, Answer, Job, Reason};
use crate::trade_off::{Swept, for_any_share, sweep};
use crate::words::{grouped, per_cent_reached, precise, short};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// What is varied
    #[arg(long, value_name = "WHAT", default_value = "people")]
    over: Swept,
    /// The same seed gives the same curve
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Stop after this many iterations. Like every limit here, it is for the whole curve
    #[arg(long, value_name = "N")]
    iterations: Option<u64>,
    /// Stop after this much work, which unlike time is the same on every machine
    #[arg(long, value_name = "N")]
    work: Option<u64>,
    #[command(flatten)]
    run: RunArguments,
    /// Save the curve as .csv or .json, or as a chart in .png, .svg, .pdf or .tex
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print the curve as one JSON object
    #[arg(long)]
    json: bool,
}

/// One point of the curve.
struct Plan {
    /// Of the limit that is varied.
    value: f64,
    length: f64,
    covered: f64,
    tour: Vec<Point>,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let (started, swept) = (Instant::now(), arguments.over);
    let wanted = if swept == Swept::People { PopulationUse::Needed } else { PopulationUse::IfNumbers };
    let instance = arguments.input.read_with(wanted)?;
    if let Some(path) = &arguments.output {
        if !["csv", "json", "png", "svg", "pdf", "tex"].contains(&formats::extension(path).as_str()) {
            return Err(Error::new("a curve is saved as .csv, .json, .png, .svg, .pdf or .tex").in_file(path));
        }
        check_destination(path, arguments.input.files())?;
    }
    if swept == Swept::People && instance.allows_partial_cover() {
        print_warning("the curve runs over every share and budget, so the instance's own are set aside");
    }
    let mut job = Job { seed: arguments.seed, ..Job::new(solver::default_method()) };
    (job.limits.iterations, job.limits.work) = (arguments.iterations, arguments.work);
    arguments.run.apply_to(&mut job);

    let (mut terminal, mut plans) = (Terminal::new(&job, started), Vec::new());
    sweep(&instance, swept, job, &mut terminal, |value, varied, tour| {
        let (length, covered) = (varied.length(tour), varied.covered_population(tour));
        plans.push(Plan { value, length, covered, tour: tour.to_vec() });
        swept == Swept::People || !is_interrupted()
    })?;
    plans.reverse();
    let mut reason = None;
    if plans.is_empty() {
        let failed = if swept == Swept::People { for_any_share(&instance)? } else { instance.clone() };
        let answer = failed.obstacle().map_or(Answer::Unknown, Answer::Infeasible);
        reason = Reason::of(&failed, &answer, &mut terminal).map(|it| it.sentence);
    }
    drop(terminal);

    let points = Vec::from_iter(plans.iter().map(|plan| plan.as_json(&instance, swept)));
    let seconds = started.elapsed().as_secs_f64();
    let json = json!({"points": points, "population": instance.population(), "reason": reason, "seconds": seconds, "seed": arguments.seed});
    let printed = match &reason {
        _ if arguments.json => print(&json),
        None => print(as_text(&instance, swept, &plans)),
        Some(_) => Ok(()),
    };
    if let Some(reason) = reason {
        print_error(reason);
        return printed.map(|()| Exit::NoFeasibleTour);
    }
    arguments.output.iter().try_for_each(|path| save(path, &instance, swept, &plans, &json))?;
    printed.map(|()| Exit::Success)
}

fn key_of(swept: Swept) -> &'static str {
    match swept {
        Swept::People => "share",
        Swept::Prize => "prize",
        Swept::Radius => "radius",
    }
}

impl Plan {
    fn as_json(&self, instance: &Instance, swept: Swept) -> Value {
        let numbers =
            |points: &[Point]| Vec::from_iter(points.iter().map(|&it| tour::number_of(instance, it)));
        let mut keys = json!({"length": self.length, "covered": self.covered, key_of(swept): self.value, "tour": numbers(&self.tour)});
        if instance.round().depot.is_some() {
            keys["routes"] =
                instance.routes(&self.tour).iter().map(|route| json!(numbers(&route.stops))).collect();
        }
        keys
    }
}

fn as_text(instance: &Instance, swept: Swept, plans: &[Plan]) -> String {
    let line = |[a, b, c, d]: [&str; 4]| format!("{a:>12} {b:>14} {c:>10} {d:>7}");
    let of_plan = |plan: &Plan| {
        let value = if swept == Swept::People { per_cent_reached(plan.value) } else { short(plan.value) };
        line([
            &short(plan.length),
            &grouped(plan.covered),
            &value,
            &instance.stop_count(&plan.tour).to_string(),
        ])
    };
    let heading = line(["length", "covered", key_of(swept), "stops"]);
    Vec::from_iter([heading].into_iter().chain(plans.iter().map(of_plan))).join("\n")
}

fn save(path: &Path, instance: &Instance, swept: Swept, plans: &[Plan], json: &Value) -> Result<()> {
    if ImageFormat::of(path).is_ok() {
        let points = plans.iter().map(|plan| [plan.value, plan.length]).collect();
        let (chart, page_size) =
            (chart::trade_off(instance, swept, points, None), PageSize::in_pixels([1600, 1200])?);
        return save_image(path, &chart.scene(page_size.size, &Palette::LIGHT), &page_size);
    }
    if formats::extension(path) == "json" {
        return formats::save(path, |out| writeln!(out, "{json}"));
    }
    let row = |plan: &Plan| {
        let stops = Vec::from_iter(plan.tour.iter().map(|&stop| tour::number_of(instance, stop).to_string()));
        let [length, covered] = [plan.length, plan.covered].map(precise);
        [
            length,
            covered,
            plan.value.to_string(),
            instance.stop_count(&plan.tour).to_string(),
            stops.join(" "),
        ]
    };
    let table =
        formats::format_csv(&["length", "covered", key_of(swept), "stops", "tour"], plans.iter().map(row));
    formats::write_atomically(path, &table)
}
