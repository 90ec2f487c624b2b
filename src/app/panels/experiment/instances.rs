//! The form for some of a plan's instances: files, or a recipe.

use egui::Ui;

use super::fields::{number, optional, text, with_default};
use crate::app::widgets::{button, choose, field};
use crate::experiment::Source;
use crate::generators::{PRESETS, Preset, Recipe};
use crate::model::{Problem, Role};
use crate::words::list;

pub fn in_words(source: &Source) -> String {
    match (&source.file, &source.set_covering) {
        (Some(file), _) if file.is_empty() => "No file yet".to_owned(),
        (Some(file), _) => file.rsplit(['/', '\\']).next().unwrap_or(file).to_owned(),
        (None, Some(_)) => "Random set covering".to_owned(),
        (None, None) if source.points.is_empty() => {
            format!("Random, {}", source.preset.as_deref().unwrap_or("default"))
        }
        (None, None) => format!("{} random of {} points", source.count.unwrap_or(1), list(&source.points)),
    }
}

pub fn form(source: &mut Source, ui: &mut Ui) {
    if let Some(file) = &mut source.file {
        let tooltip = "A file, or a pattern such as small/*.ctp.";
        text(ui, "Files", tooltip, "small/*.ctp", file.clone()).into_iter().for_each(|typed| *file = typed);
        ui.checkbox(&mut source.unrounded, "Unrounded distances");
    } else {
        if source.set_covering.is_none() {
            recipe(source, ui);
        }
        with_default(ui, "How many", "Of each size.", &mut source.count, 1, 1..=10_000);
        let tooltip = "Each further instance takes the next.";
        with_default(ui, "First seed", tooltip, &mut source.seed, 1, 0..=u32::MAX.into());
    }
    if source.set_covering.is_none() {
        let tooltip = "In place of the file's, or of the least that is feasible.";
        optional(ui, "Radius", tooltip, &mut source.radius, 100.0, 0.0..=1e9);
    }
}

fn recipe(source: &mut Source, ui: &mut Ui) {
    let named = source.preset.as_deref().and_then(Preset::named).unwrap_or(&PRESETS[0]);
    let mut name = named.name;
    field(ui, "Preset", named.meaning, |ui| {
        choose(ui, "preset", &mut name, PRESETS.iter().map(|preset| (preset.name, preset.name)))
    });
    if name != named.name {
        *source = Source {
            preset: Some(name.to_owned()),
            count: source.count,
            seed: source.seed,
            ..Source::default()
        };
    }
    let sizes = &mut source.points;
    ui.horizontal_wrapped(|ui| {
        let label = ui.label("Points");
        sizes.iter_mut().for_each(|size| drop(ui.add(number(size, 1..=1_000_000)).labelled_by(label.id)));
        if button(ui, "Add a size").clicked() {
            sizes.push(sizes.last().map_or(named.recipe.points, |last| last.saturating_mul(2)));
        }
        if sizes.len() > 1 && button(ui, "Drop the last").clicked() {
            sizes.pop();
        }
    });
    shares(source, named.recipe, ui);
    let mut is_clustered =
        source.layout.as_deref().is_some_and(|layout| layout.eq_ignore_ascii_case("clustered"));
    if ui.checkbox(&mut is_clustered, "In clusters").changed() {
        source.layout = is_clustered.then(|| "clustered".to_owned());
    }
}

/// What the preset's problem lets one choose.
fn shares(source: &mut Source, usual: Recipe, ui: &mut Ui) {
    let mut share = |label, tooltip, value: &mut Option<f64>, usual| {
        with_default(ui, label, tooltip, value, usual, 0.0..=100.0)
    };
    if usual.problem.roles().contains(&Role::Optional) {
        share("Must visit (T), %", "The share of required stops.", &mut source.required, usual.required);
        let usual_cover = usual.cover.min(100.0 - source.required.unwrap_or(0.0));
        share("Must cover (W), %", "The rest are optional stops.", &mut source.cover, usual_cover);
    }
    match usual.problem {
        Problem::Pcctp => {
            let tooltip = "The share of all prizes to collect.";
            share("Prize, %", tooltip, &mut source.prize_share, usual.prize_share);
        }
        Problem::Bwtsp => {
            share("Black, %", "The share of black points.", &mut source.black, usual.black);
            let tooltip = "How many times as long as the mean a chain may be.";
            share("Chain length γ", tooltip, &mut source.gamma, usual.gamma);
            let tooltip = "How many more whites than the mean a chain may hold.";
            with_default(ui, "Spare whites", tooltip, &mut source.spare_whites, usual.spare_whites, 0..=1000);
        }
        _ => {}
    }
}
