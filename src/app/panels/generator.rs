//! The form that generates an instance of any of the problems.

use egui::{DragValue, Ui};

use crate::app::commands::Commands;
use crate::app::style::{choose, field, number_field};
use crate::generators::{PRESETS, Recipe, Scatter, USUAL_NEAREST};
use crate::model::{Problem, Role};
use crate::state::Command;

pub fn show(recipe: &mut Recipe, ui: &mut Ui, commands: &mut Commands) {
    ui.horizontal_wrapped(|ui| {
        for preset in &PRESETS {
            let is_chosen = *recipe == Recipe { seed: recipe.seed, ..preset.recipe }
                || recipe.problem != Problem::Ctp && recipe.problem == preset.recipe.problem;
            if ui.selectable_label(is_chosen, preset.name).on_hover_text(preset.meaning).clicked() {
                *recipe = Recipe { seed: recipe.seed, ..preset.recipe };
            }
        }
    });
    let tooltip = "How many points, of all roles, in a rectangle of 640 × 480 (for the thesis, 100 × 100).";
    number_field(ui, "Points", tooltip, DragValue::new(&mut recipe.points).range(1..=1_000_000));
    if recipe.problem.roles().contains(&Role::Optional) {
        roles(recipe, ui);
    }
    field(ui, "Scatter", "Evenly over the rectangle, or in clusters.", |ui| {
        let scatters = [Scatter::Uniform, Scatter::Clustered].map(|scatter| (scatter, scatter.to_string()));
        choose(ui, "scatter", &mut recipe.scatter, scatters)
    });
    match recipe.problem {
        Problem::Bwtsp => chains(recipe, ui),
        Problem::Csp => nearest(recipe, ui),
        _ => radius(recipe, ui),
    }
    if recipe.problem == Problem::Pcctp {
        let tooltip = "The share of all prizes that the stops must collect. The paper has 25, 50 and 75%.";
        number_field(ui, "Prize needed", tooltip, share(&mut recipe.prize_share, 100.0));
    }
    number_field(
        ui,
        "Instance seed",
        "The same seed gives the same points.",
        DragValue::new(&mut recipe.seed),
    );
    ui.horizontal(|ui| {
        commands.button(ui, "Generate", Command::Generate);
        let another = commands.button(ui, "Another", Command::Generate);
        if another.on_hover_text("Generate with the next seed.").clicked() {
            recipe.seed = recipe.seed.wrapping_add(1);
        }
    });
}

fn share(value: &mut f64, max: f64) -> DragValue<'_> {
    DragValue::new(value).range(0.0..=max).max_decimals(1).suffix("%")
}

fn roles(recipe: &mut Recipe, ui: &mut Ui) {
    let tooltip = "The share of required stops. With many of them, little is left to choose.";
    number_field(ui, "Must visit (T)", tooltip, share(&mut recipe.required, 100.0));
    let tooltip = "The share of points that need a stop within the radius. The rest are optional stops.";
    number_field(ui, "Must cover (W)", tooltip, share(&mut recipe.cover, 100.0 - recipe.required));
}

fn radius(recipe: &mut Recipe, ui: &mut Ui) {
    let tooltip = "How far a stop reaches. \"least\" is the smallest radius at which a tour exists.";
    field(ui, "Radius", tooltip, |ui| {
        let (mut is_least, mut radius) = (recipe.radius.is_none(), recipe.radius.unwrap_or(100.0));
        let response = ui.add_enabled(!is_least, DragValue::new(&mut radius).range(0.0..=800.0));
        ui.checkbox(&mut is_least, "least");
        recipe.radius = (!is_least).then_some(radius);
        response
    });
}

fn nearest(recipe: &mut Recipe, ui: &mut Ui) {
    let number = DragValue::new(recipe.nearest.get_or_insert(USUAL_NEAREST)).range(0..=100);
    number_field(ui, "Nearest covered", "A stop covers this many of the points nearest to it.", number);
}

fn chains(recipe: &mut Recipe, ui: &mut Ui) {
    let tooltip = "The share of black points. The paper has 10, 20 and 30%.";
    number_field(ui, "Black", tooltip, share(&mut recipe.black, 100.0));
    let tooltip = "How many more whites than the mean a chain may hold. The paper has 0, 5 and 10.";
    number_field(ui, "Spare whites", tooltip, DragValue::new(&mut recipe.spare_whites).range(0..=1000));
    let tooltip =
        "How many times as long as the mean chain of a short tour a chain may be. The paper has 1.75 to 4.";
    let gamma = DragValue::new(&mut recipe.gamma).range(1.0..=100.0).speed(0.02);
    number_field(ui, "Length factor γ", tooltip, gamma);
}
