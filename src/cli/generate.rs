use std::path::PathBuf;

use clap::ArgGroup;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::arguments::{OverrideArguments, non_negative, read_instance};
use super::output::{check_destination, save_instance};
use super::tables::TableArguments;
use super::{Exit, no_tour_exists, note_if_only_tsp, print, print_warning};
use crate::error::{Result, fail};
use crate::experiment::Source;
use crate::generators::{PRESETS, Preset, Recipe, RoundRecipe, Scatter};
use crate::model::{ChainLimits, Instance, Overrides, PopulationUse, Problem, Reach, Role};
use crate::words::{count, list, rounded_down, rounded_up};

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
    /// Its extension chooses the format: .ctp, .tsp, .ron or .csv
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let mut recipe = recipe(arguments)?;
    let inputs = arguments.from.iter().chain(arguments.table.files());
    check_destination(&arguments.output, inputs)?;
    let overrides = Overrides { radius: None, ..(&arguments.overrides).into() };
    let limits_routes =
        overrides.max_stops.or(overrides.max_routes).is_some() || overrides.max_route_length.is_some();
    if limits_routes || overrides.population_use() == PopulationUse::Needed {
        recipe.round.get_or_insert(RoundRecipe::WITHOUT_LIMITS);
    }
    let populations = if recipe.round.is_some() { PopulationUse::IfNumbers } else { PopulationUse::Unused };
    let for_points = Overrides { populations, ..overrides.for_only_points() };
    let instance = match &arguments.from {
        Some(file) => recipe.adapt(read_instance(file, &arguments.table, &for_points)?)?,
        None => recipe.generate()?,
    };
    let instance = instance.overridden(&overrides)?;
    save_instance(&arguments.output, &instance)?;

    let (file, points) = (arguments.output.display(), count(instance.size(), "point"));
    print(format!("{file}: {points}, {}", summary(&instance)))?;
    match no_tour_exists(&instance) {
        Some(reason) => print_warning(reason),
        None => note_if_only_tsp(&instance),
    }
    Ok(Exit::Success)
}

fn summary(instance: &Instance) -> String {
    if let ChainLimits { max_whites: Some(whites), max_length: Some(length) } = instance.chain_limits() {
        let (blacks, whites) = (instance.count(Role::Black), count(whites, "white"));
        return format!("{blacks} black, chains of at most {whites} and length {}", rounded_up(length));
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
    parts.extend(instance.round().depot.map(|depot| format!("depot {depot}")));
    parts.join(", ")
}

fn problem(keyword: &str) -> Result<Problem, &'static str> {
    Problem::from_keyword(keyword).ok_or("it must be one of tsp, ctp, gctp, csp, pcctp and bwtsp")
}

fn preset_names() -> PossibleValuesParser {
    PossibleValuesParser::new(
        PRESETS.iter().map(|preset| PossibleValue::new(preset.name).help(preset.meaning)),
    )
}

fn recipe(arguments: &Arguments) -> Result<Recipe> {
    let given = Source {
        required: arguments.required,
        cover: arguments.cover,
        nearest: arguments.nearest.map(usize::from),
        prize_share: arguments.prize_share,
        black: arguments.black,
        spare_whites: arguments.spare_whites,
        gamma: arguments.gamma,
        seed: Some(arguments.seed),
        radius: arguments.overrides.radius,
        min_prize: arguments.overrides.min_prize,
        ..Source::default()
    };
    let implied =
        given.has_chains().then_some(Problem::Bwtsp).or(given.has_prizes().then_some(Problem::Pcctp));
    let problem = arguments.problem.or(implied);
    let named =
        arguments.preset.as_deref().or((arguments.from.is_some() && problem.is_none()).then_some("GV"));
    let preset =
        named.and_then(Preset::named).unwrap_or(Preset::for_problem(problem.unwrap_or(Problem::Ctp))).recipe;
    let problem = problem.unwrap_or(preset.problem);
    if let Some(fields) = given.ignored_fields(problem) {
        let flags = fields.iter().map(|field| format!("--{}", field.replace('_', "-")));
        fail!("{} do not apply to the {problem} problem", list(flags));
    }
    let points = arguments.points.unwrap_or(preset.points);
    let scatter = arguments.layout.unwrap_or(preset.scatter);
    Ok(Recipe { problem, points, scatter, nearest: given.nearest, ..given.applied_to(preset) })
}
