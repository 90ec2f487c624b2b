//! The form that generates an instance of any of the problems. Every change makes it anew.

use egui::{DragValue, Slider, SliderClamping, Ui};

use crate::app::commands::Commands;
use crate::app::widgets::{automatic_or, choose, field, main_button, segmented, slider_field};
use crate::generators::{PRESETS, Recipe, RoundRecipe, Scatter, USUAL_NEAREST};
use crate::model::{self, Problem, Role};
use crate::state::Command;

const MAX_POINTS: usize = if model::MAX_POINTS < 1_000_000 { model::MAX_POINTS } else { 1_000_000 };

pub fn show(recipe: &mut Recipe, ui: &mut Ui, commands: &mut Commands) {
    preset(recipe, ui);
    // A slider that reached a million would be of no use for a class, so more must be typed.
    let points = Slider::new(&mut recipe.points, 5..=2000).logarithmic(true).clamping(SliderClamping::Never);
    slider_field(
        ui,
        "Points",
        &format!("How many points, of all roles. Type any number up to {MAX_POINTS}."),
        points,
    );
    recipe.points = recipe.points.clamp(1, MAX_POINTS);
    if recipe.problem.roles().contains(&Role::Optional) {
        roles(recipe, ui);
    }
    match recipe.problem {
        Problem::Bwtsp => chains(recipe, ui),
        Problem::Csp if recipe.radius.is_none() => {
            let nearest = Slider::new(recipe.nearest.get_or_insert(USUAL_NEAREST), 0..=100);
            slider_field(
                ui,
                "Nearest covered",
                "A stop covers this many of the points nearest to it.",
                nearest,
            );
        }
        _ => {
            let tooltip = "How far a stop reaches. The automatic radius is the least at which a tour exists.";
            field(ui, "Radius", tooltip, |ui| automatic_or(ui, &mut recipe.radius, 100.0, 0.0..=800.0));
        }
    }
    if recipe.problem == Problem::Pcctp {
        let tooltip = "The share of all prizes that the stops must collect. The paper has 25, 50 and 75%.";
        slider_field(ui, "Prize needed", tooltip, share(&mut recipe.prize_share, 100.0));
    }
    if recipe.problem != Problem::Bwtsp {
        round(recipe, ui);
    }
    ui.horizontal(|ui| {
        let scatters = [Scatter::Uniform, Scatter::Clustered].map(|scatter| (scatter, scatter.to_string()));
        segmented(ui, &mut recipe.scatter, scatters);
        let tooltip = "The same seed gives the same points.";
        field(ui, "Instance seed", tooltip, |ui| ui.add(DragValue::new(&mut recipe.seed)));
    });
    ui.horizontal(|ui| {
        commands.on_click(main_button(ui, "Generate"), Command::Generate(*recipe));
        let next = Recipe { seed: recipe.seed.wrapping_add(1), ..*recipe };
        commands.button(ui, "Another", Command::Generate(next)).on_hover_text("Generate with the next seed.");
    });
}

fn preset(recipe: &mut Recipe, ui: &mut Ui) {
    let is_exact = |usual: &Recipe| *recipe == Recipe { seed: recipe.seed, ..*usual };
    let is_kin = |usual: &Recipe| {
        recipe.problem != Problem::Ctp
            && recipe.problem == usual.problem
            && recipe.round.is_some() == usual.round.is_some()
    };
    let was = PRESETS.iter().position(|preset| is_exact(&preset.recipe) || is_kin(&preset.recipe));
    let presets = PRESETS.iter().enumerate().map(|(place, preset)| (Some(place), preset.name));
    let (mut chosen, custom) = (was, was.is_none().then_some((None, "custom")));
    let meaning = was.map_or("Values to begin with.", |place| PRESETS[place].meaning);
    field(ui, "Preset", meaning, |ui| choose(ui, "preset", &mut chosen, presets.chain(custom)));
    if let Some(place) = chosen.filter(|_| chosen != was) {
        *recipe = Recipe { seed: recipe.seed, ..PRESETS[place].recipe };
    }
}

fn share(value: &mut f64, max: f64) -> Slider<'_> {
    Slider::new(value, 0.0..=max).min_decimals(0).max_decimals(1).suffix("%")
}

fn roles(recipe: &mut Recipe, ui: &mut Ui) {
    let tooltip = "The share of required stops. With many of them, little is left to choose.";
    slider_field(ui, "Must visit (T)", tooltip, share(&mut recipe.required, 100.0));
    let tooltip = "The share of points that need a stop within the radius. The rest are optional stops.";
    slider_field(ui, "Must cover (W)", tooltip, share(&mut recipe.cover, 100.0 - recipe.required));
}

fn round(recipe: &mut Recipe, ui: &mut Ui) {
    let mut is_round = recipe.round.is_some();
    ui.checkbox(&mut is_round, "A depot and populations");
    recipe.round = is_round.then(|| recipe.round.unwrap_or(RoundRecipe::USUAL));
    if let Some(RoundRecipe { max_stops, covered }) = &mut recipe.round {
        let stops = Slider::new(max_stops.get_or_insert(6), 1..=1000).logarithmic(true);
        slider_field(ui, "Stops on a route", "The most stops on one route from the depot.", stops);
        slider_field(
            ui,
            "People to cover",
            "The share of the people that must be covered.",
            share(covered, 100.0),
        );
    }
}

fn chains(recipe: &mut Recipe, ui: &mut Ui) {
    let tooltip = "The share of black points. The paper has 10, 20 and 30%.";
    slider_field(ui, "Black", tooltip, share(&mut recipe.black, 100.0));
    let tooltip = "How many more whites than the mean a chain may hold. The paper has 0, 5 and 10.";
    let spare = Slider::new(&mut recipe.spare_whites, 0..=1000).logarithmic(true);
    slider_field(ui, "Spare whites", tooltip, spare);
    let tooltip =
        "How many times as long as the mean chain of a short tour a chain may be. The paper has 1.75 to 4.";
    let gamma = Slider::new(&mut recipe.gamma, 1.0..=100.0).logarithmic(true);
    slider_field(ui, "Length factor γ", tooltip, gamma);
}
