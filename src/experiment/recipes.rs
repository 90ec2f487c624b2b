//! The instances that a plan makes for itself.

use clap::ValueEnum;

use super::plan::{SetCovering, Source};
use crate::error::{Error, Result, fail};
use crate::generators::{PRESETS, Preset, Recipe, Scatter};
use crate::model::{Instance, MAX_MAGNITUDE, MAX_POINTS, Overrides, Problem, Role};
use crate::search::Random;
use crate::words::{choices, list, quoted};

const MAX_INSTANCES: usize = 100_000;
/// Of all the instances of one recipe, which are held in memory together.
const MAX_TOTAL_POINTS: usize = 5 * MAX_POINTS;
const MAX_NEAREST: usize = 1000;
const MAX_COST: usize = 100;

pub(super) fn generate(source: &Source) -> Result<Vec<Instance>> {
    if source.preset.is_none() && source.points.is_empty() && source.set_covering.is_none() {
        fail!("give a file, or a recipe with points or a preset");
    }
    let recipe = recipe(source, "default")?;
    let sizes = match source.set_covering {
        Some(shape) => vec![shape.entries()],
        None if source.points.is_empty() => vec![recipe.points],
        None => source.points.clone(),
    };
    let count = source.count.unwrap_or(1);
    let points = sizes.iter().fold(0usize, |sum, size| sum.saturating_add(size.saturating_mul(count)));
    if !(1..=MAX_INSTANCES).contains(&count.saturating_mul(sizes.len())) || points > MAX_TOTAL_POINTS {
        fail!(
            "a recipe makes from 1 to {MAX_INSTANCES} instances, of at most {MAX_TOTAL_POINTS} points in all"
        );
    }
    let make = |(points, later): (usize, u64)| {
        let seed = recipe.seed.wrapping_add(later);
        let mut instance = match source.set_covering {
            Some(shape) => shape.generate(source, seed)?,
            None => Recipe { points, seed, ..recipe }.generate()?,
        };
        instance.name += &format!("-s{seed}");
        with_overrides(source, instance)
    };
    sizes.into_iter().flat_map(|size| std::iter::repeat_n(size, count)).zip(0..).map(make).collect()
}

/// Whether an entry that names files also has a recipe for the roles of their points.
pub(super) fn gives_roles(source: &Source) -> Result<bool> {
    let Source { points, layout, area, set_covering, count, .. } = source;
    if !points.is_empty() || layout.is_some() || area.is_some() || set_covering.is_some() || count.is_some() {
        fail!("a file has its own points, so points, layout, area, count and set_covering do not apply");
    }
    let adapts = source.preset.is_some() || source.required.or(source.cover).is_some();
    let needs_preset = source.has_chains() || source.nearest.is_some() || source.prize_share.is_some();
    if !adapts && (needs_preset || source.seed.is_some()) {
        fail!("to give new roles to the points of a file, name a preset");
    }
    Ok(adapts)
}

pub(super) fn adapt(source: &Source, instance: Instance) -> Result<Instance> {
    with_overrides(source, recipe(source, "GV")?.adapt(instance)?)
}

fn with_overrides(source: &Source, instance: Instance) -> Result<Instance> {
    instance.overridden(&Overrides { radius: None, unrounded: false, ..source.overrides() })
}

fn recipe(source: &Source, usual_preset: &str) -> Result<Recipe> {
    let name = source.preset.as_deref().unwrap_or(usual_preset);
    let Some(&Preset { recipe: preset, .. }) = Preset::named(name) else {
        let names = choices(PRESETS.iter().map(|preset| preset.name));
        fail!("there is no preset {}; choose from {names}", quoted(name))
    };
    if let Some(fields) = source.ignored_fields(preset.problem) {
        fail!("{} do not apply to the {} problem; choose another preset", list(fields), preset.problem);
    }
    if source.nearest.is_some_and(|nearest| nearest > MAX_NEAREST || source.radius.is_some()) {
        fail!("nearest is at most {MAX_NEAREST}, and takes the place of radius");
    }
    let scatter = |layout: &String| {
        Scatter::from_str(layout, true).map_err(|_| {
            Error::new(format!("layout must be \"uniform\" or \"clustered\", not {}", quoted(layout)))
        })
    };
    let area = source.area.map_or(preset.area, <[f64; 2]>::from);
    if !area.iter().all(|side| (1.0..=MAX_MAGNITUDE).contains(side)) || area[0] > 1e3 * area[1] {
        fail!(
            "each side of the area must be from 1 to {MAX_MAGNITUDE:e}, and its width at most 1000 heights"
        );
    }
    let scatter = source.layout.as_ref().map_or(Ok(preset.scatter), scatter)?;
    Ok(Recipe { scatter, area, ..source.applied_to(preset) })
}

/// `covertour generate` gives its flags as a `Source` too.
impl Source {
    /// A group of fields of which one is given, though the problem has no use for them.
    pub fn ignored_fields(&self, problem: Problem) -> Option<&'static [&'static str]> {
        let has = |role| problem.roles().contains(&role);
        if self.has_chains() && problem != Problem::Bwtsp {
            Some(&["black", "spare_whites", "gamma"])
        } else if self.has_prizes() && problem != Problem::Pcctp {
            Some(&["prize_share", "min_prize"])
        } else if self.required.or(self.cover).is_some() && !has(Role::Optional) {
            Some(&["required", "cover"])
        } else if (self.radius.is_some() || self.nearest.is_some()) && !has(Role::Cover) {
            Some(&["radius", "nearest"])
        } else {
            None
        }
    }

    pub fn has_recipe(&self) -> bool {
        self.set_covering.is_some() || gives_roles(self) != Ok(false)
    }

    pub fn has_chains(&self) -> bool {
        self.black.or(self.gamma).is_some() || self.spare_whites.is_some()
    }

    pub fn has_prizes(&self) -> bool {
        self.prize_share.or(self.min_prize).is_some()
    }

    /// The preset with the seed, and with what is given for the roles of the points.
    pub fn applied_to(&self, preset: Recipe) -> Recipe {
        // A share that was not given yields to one that was.
        let left_by = |other: Option<f64>| (100.0 - other.unwrap_or(0.0)).max(0.0);
        Recipe {
            required: self.required.unwrap_or(preset.required.min(left_by(self.cover))),
            cover: self.cover.unwrap_or(preset.cover.min(left_by(self.required))),
            seed: self.seed.unwrap_or(1),
            radius: self.radius.or(preset.radius),
            nearest: self.nearest.or(preset.nearest),
            prize_share: self.prize_share.unwrap_or(preset.prize_share),
            black: self.black.unwrap_or(preset.black),
            spare_whites: self.spare_whites.unwrap_or(preset.spare_whites),
            gamma: self.gamma.unwrap_or(preset.gamma),
            ..preset
        }
    }
}

impl SetCovering {
    fn coverers_per_row(&self) -> usize {
        ((self.columns as f64 * self.density / 100.0).round() as usize).max(2)
    }

    fn entries(&self) -> usize {
        self.rows.saturating_mul(self.coverers_per_row()).saturating_add(self.columns)
    }

    /// Like the random files of the OR-Library: whole costs from 1 to 100, and at least two columns for each row.
    fn generate(&self, source: &Source, seed: u64) -> Result<Instance> {
        let Self { rows, columns, density } = *self;
        let Source { name, seed: first, count, target, .. } = source.clone();
        if *source
            != (Source { set_covering: Some(*self), name, seed: first, count, target, ..Source::default() })
        {
            fail!("set_covering goes only with name, seed, count and target");
        }
        if rows == 0 || columns < 2 || rows + columns > MAX_POINTS || !(density > 0.0 && density <= 100.0) {
            fail!(
                "set covering needs a row, two columns, at most {MAX_POINTS} in all, and a density up to 100%"
            );
        }
        let mut random = Random::new(seed);
        let mut lists =
            Vec::from_iter((0..columns).map(|_| (random.between(1, MAX_COST) as f64, Vec::new())));
        let mut order = Vec::from_iter(0..columns);
        for row in 0..rows {
            for &column in random.sample(&mut order, self.coverers_per_row()) {
                lists[column].1.push(row);
            }
        }
        let table = crate::model::SetCovering::new(rows, lists)?;
        Ok(Instance::of_set_covering(&format!("scp{rows}x{columns}"), table))
    }
}
