use std::path::PathBuf;

use clap::ArgGroup;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::arguments::{OverrideArguments, non_negative, read_instance};
use super::output::check_destination;
use super::tables::TableArguments;
use super::{Exit, answer, warn_if_trivial_or_infeasible};
use crate::error::{Result, fail};
use crate::formats;
use crate::generators::{PRESETS, Preset, Recipe, Scatter};
use crate::model::{Instance, Overrides, Problem, Reach, Role};
use crate::words::{count, rounded_down, rounded_up};

#[derive(clap::Args)]
#[command(group(ArgGroup::new("source").args(["points", "from", "preset"]).required(true).multiple(true)))]
#[command(mut_arg("radius", |radius| radius.help("The covering radius [default: the least that is feasible]")))]
pub(super) struct Arguments {
    /// This many random points in a rectangle, by default of 640 × 480
    #[arg(long, value_name = "N", conflicts_with = "from")]
    points: Option<usize>,
    /// The points of this file, with the preset GV unless another is named
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    /// Where the other settings come from
    #[arg(long, value_name = "NAME", ignore_case = true, value_parser = preset_names())]
    preset: Option<String>,
    /// The problem, by its TYPE: tsp, ctp, gctp, csp, pcctp or bwtsp [default: ctp]
    #[arg(long, value_name = "TYPE", value_parser = problem)]
    problem: Option<Problem>,
    /// The share of T, the first points [default: 5]
    #[arg(long, value_name = "PERCENT_T", value_parser = non_negative, allow_negative_numbers = true)]
    required: Option<f64>,
    /// The share of W, the next points [default: 50]
    #[arg(long, value_name = "PERCENT_W", value_parser = non_negative, allow_negative_numbers = true)]
    cover: Option<f64>,
    /// In place of a radius, a stop covers its K nearest points [default for csp: 7]
    #[arg(long, value_name = "K", conflicts_with = "radius", value_parser = clap::value_parser!(u16).range(..=1000))]
    nearest: Option<u16>,
    /// For pcctp: the share of all prizes to be collected [default: 50]
    #[arg(long, value_name = "PERCENT", conflicts_with = "min_prize", value_parser = non_negative, allow_negative_numbers = true)]
    prize_share: Option<f64>,
    /// For bwtsp: the share of blacks [default: 20]
    #[arg(long, value_name = "PERCENT", value_parser = non_negative, allow_negative_numbers = true)]
    black: Option<f64>,
    /// For bwtsp: how many more whites than the mean a chain may hold [default: 5]
    #[arg(long, value_name = "N")]
    spare_whites: Option<usize>,
    /// For bwtsp: how many times as long as the mean a chain may be [default: 2.5]
    #[arg(long, value_name = "FACTOR", value_parser = non_negative, allow_negative_numbers = true)]
    gamma: Option<f64>,
    /// How the points are scattered [default: uniform]
    #[arg(long, conflicts_with = "from")]
    layout: Option<Scatter>,
    /// The same seed gives the same instance
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    overrides: OverrideArguments,
    #[command(flatten)]
    table: TableArguments,
    /// Its extension chooses the format: .ctp, .tsp or .ron
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let recipe = recipe(arguments)?;
    check_destination(
        &arguments.output,
        [&arguments.from, &arguments.table.distances].into_iter().flatten(),
    )?;
    let overrides = Overrides { radius: None, ..(&arguments.overrides).into() };
    let instance = match &arguments.from {
        Some(file) => recipe.adapt(read_instance(file, &arguments.table, &overrides.for_only_points())?)?,
        None => recipe.generate()?,
    };
    let instance = instance.overridden(&overrides)?;
    formats::write_instance(&arguments.output, &instance)?;

    let (file, points) = (arguments.output.display(), count(instance.size(), "point"));
    answer(format!("{file}: {points}, {}", summary(&instance)))?;
    warn_if_trivial_or_infeasible(&instance);
    Ok(Exit::Success)
}

fn summary(instance: &Instance) -> String {
    if let (Some(whites), Some(length)) =
        (instance.chain_limits().max_whites, instance.chain_limits().max_length)
    {
        return format!(
            "{} black, chains of at most {} and length {}",
            instance.count(Role::Black),
            count(whites, "white"),
            rounded_up(length)
        );
    }
    let [required, optional, to_cover] =
        [Role::Required, Role::Optional, Role::Cover].map(|role| instance.count(role));
    let mut parts = vec![format!("{required} required, {optional} optional, {to_cover} to cover")];
    parts.extend(instance.radius().map(|radius| format!("radius {}", rounded_up(radius))));
    if let Some(Reach::Nearest(nearest)) = instance.reach() {
        parts.push(format!("a stop covers its {nearest} nearest"));
    }
    parts.extend(
        (instance.min_prize() > 0.0).then(|| format!("least prize {}", rounded_down(instance.min_prize()))),
    );
    parts.join(", ")
}

fn problem(keyword: &str) -> Result<Problem, &'static str> {
    Problem::from_keyword(keyword).ok_or("it must be one of tsp, ctp, gctp, csp, pcctp and bwtsp")
}

fn preset_names() -> PossibleValuesParser {
    PRESETS
        .iter()
        .map(|preset| PossibleValue::new(preset.name).help(preset.meaning))
        .collect::<Vec<_>>()
        .into()
}

fn recipe(arguments: &Arguments) -> Result<Recipe> {
    let has_chains =
        arguments.black.is_some() || arguments.spare_whites.is_some() || arguments.gamma.is_some();
    let has_prizes = arguments.prize_share.is_some() || arguments.overrides.min_prize.is_some();
    let implied = has_chains.then_some(Problem::Bwtsp).or(has_prizes.then_some(Problem::Pcctp));
    let named = arguments
        .preset
        .as_deref()
        .or((arguments.from.is_some() && arguments.problem.or(implied).is_none()).then_some("GV"));
    let preset = named
        .and_then(Preset::named)
        .unwrap_or(Preset::for_problem(arguments.problem.or(implied).unwrap_or(Problem::Ctp)))
        .recipe;
    let problem = arguments.problem.or(implied).unwrap_or(preset.problem);

    let has_shares = arguments.required.is_some() || arguments.cover.is_some();
    let has_reach = arguments.nearest.is_some() || arguments.overrides.radius.is_some();
    for (is_given, fits, options) in [
        (has_chains, problem == Problem::Bwtsp, "--black, --spare-whites and --gamma"),
        (has_prizes, problem == Problem::Pcctp, "--prize-share and --min-prize"),
        (has_shares, problem.roles().contains(&Role::Optional), "--required and --cover"),
        (has_reach, problem.roles().contains(&Role::Cover), "--radius and --nearest"),
    ] {
        if is_given && !fits {
            fail!("{options} do not apply to the {problem} problem");
        }
    }
    // A share that was not given yields to one that was.
    let left_by = |other: Option<f64>| (100.0 - other.unwrap_or(0.0)).max(0.0);
    Ok(Recipe {
        problem,
        points: arguments.points.unwrap_or(preset.points),
        required: arguments.required.unwrap_or(preset.required.min(left_by(arguments.cover))),
        cover: arguments.cover.unwrap_or(preset.cover.min(left_by(arguments.required))),
        scatter: arguments.layout.unwrap_or(preset.scatter),
        area: preset.area,
        seed: arguments.seed,
        radius: arguments.overrides.radius.or(preset.radius),
        nearest: arguments.nearest.map(usize::from),
        prize_share: arguments.prize_share.unwrap_or(preset.prize_share),
        black: arguments.black.unwrap_or(preset.black),
        spare_whites: arguments.spare_whites.unwrap_or(preset.spare_whites),
        gamma: arguments.gamma.unwrap_or(preset.gamma),
    })
}
