use std::path::PathBuf;

use clap::ArgGroup;
use clap::builder::{PossibleValue, PossibleValuesParser};

use super::arguments::{OverrideArguments, non_negative, read_instance};
use super::tables::TableArguments;
use super::{Exit, answer, remark_on};
use crate::error::Result;
use crate::formats;
use crate::generators::{PRESETS, Preset, Recipe, Scatter};
use crate::model::{Overrides, Role};
use crate::words::{count, precise};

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
    /// The share of T, the first points [default: 5]
    #[arg(long, value_name = "PERCENT_T", value_parser = non_negative, allow_negative_numbers = true)]
    required: Option<f64>,
    /// The share of W, the next points [default: 50]
    #[arg(long, value_name = "PERCENT_W", value_parser = non_negative, allow_negative_numbers = true)]
    cover: Option<f64>,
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
    let recipe = recipe(arguments);
    let overrides = Overrides { radius: None, ..(&arguments.overrides).into() };
    let mut instance = match &arguments.from {
        Some(file) => {
            // The file's own way of covering is replaced, so it need not have one.
            recipe.adapt(read_instance(
                file,
                &arguments.table,
                &Overrides { radius: Some(0.0), min_prize: None, ..overrides },
            )?)?
        }
        None => recipe.generate()?,
    };
    instance.apply(&overrides)?;
    formats::write_instance(&arguments.output, &instance)?;

    let [required, optional, to_cover] =
        [Role::Required, Role::Optional, Role::Cover].map(|role| instance.count(role));
    let radius = instance.radius().map_or(String::new(), |radius| format!(", radius {}", precise(radius)));
    let (file, points) = (arguments.output.display(), count(instance.size(), "point"));
    answer(format!(
        "{file}: {points}, {required} required, {optional} optional, {to_cover} to cover{radius}"
    ))?;
    remark_on(&instance);
    Ok(Exit::Success)
}

fn preset_names() -> PossibleValuesParser {
    PRESETS
        .iter()
        .map(|preset| PossibleValue::new(preset.name).help(preset.meaning))
        .collect::<Vec<_>>()
        .into()
}

fn recipe(arguments: &Arguments) -> Recipe {
    let name = arguments.preset.as_deref().unwrap_or(if arguments.from.is_some() { "GV" } else { "default" });
    let preset = Preset::named(name).map_or_else(Recipe::default, |preset| preset.recipe);
    // A share that was not given yields to one that was.
    let left_by = |other: Option<f64>| (100.0 - other.unwrap_or(0.0)).max(0.0);
    Recipe {
        points: arguments.points.unwrap_or(preset.points),
        required: arguments.required.unwrap_or(preset.required.min(left_by(arguments.cover))),
        cover: arguments.cover.unwrap_or(preset.cover.min(left_by(arguments.required))),
        scatter: arguments.layout.unwrap_or(preset.scatter),
        area: preset.area,
        seed: arguments.seed,
        radius: arguments.overrides.radius.or(preset.radius),
    }
}
