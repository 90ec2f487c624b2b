//! What is being solved, and the form that generates another instance.

use egui::{CollapsingHeader, DragValue, RichText, Ui};

use crate::app::App;
use crate::app::command::Command;
use crate::app::files::Errand;
use crate::app::style::{bold, choose, field, note};
use crate::generators::{PRESETS, Recipe, Scatter};
use crate::model::{Instance, Obstacle, Problem, Reach, Role};
use crate::words::{count, rounded_up, short};

pub fn show(app: &mut App, ui: &mut Ui, commands: &mut Vec<Command>) {
    let subject = &app.study.subject;
    ui.add_space(6.0);
    ui.add(egui::Label::new(bold(&subject.instance.name).size(15.0)).truncate());
    ui.label(description(&subject.instance));
    if !subject.instance.comment.is_empty() {
        note(ui, subject.instance.comment.chars().take(400).collect::<String>());
    }
    for remark in subject.remarks.iter().take(5) {
        ui.label(RichText::new(remark).small().color(ui.visuals().warn_fg_color));
    }
    if let Some(Obstacle::OutOfReach { least_radius: Some(radius), .. }) = subject.obstacle
        && ui.button(format!("Use radius {}", rounded_up(radius))).clicked()
    {
        commands.push(Command::SetRadius(radius));
    }
    ui.horizontal(|ui| {
        let kinds = "A table, a workbook, GeoJSON, a TSPLIB instance or a .tour. Dropping it on the window works too.";
        if ui.button("Open a file…").on_hover_text(kinds).clicked() {
            commands.push(Command::Choose(Errand::Open));
        }
        if ui.button("Paste a table").on_hover_text("Cells copied from a spreadsheet. Ctrl+V works too.").clicked() {
            // An empty clipboard gives no answer at all, so this stays until there is one.
            app.status = "Copy some cells in a spreadsheet first".to_owned();
            ui.ctx().send_viewport_cmd(egui::ViewportCommand::RequestPaste);
        }
    });
    CollapsingHeader::new("Random instance")
        .show_unindented(ui, |ui| generator(&mut app.recipe, ui, commands));
}

pub(super) fn description(instance: &Instance) -> String {
    if instance.problem == Problem::Scp {
        return format!(
            "{} and {}, set covering",
            count(instance.count(Role::Optional), "column"),
            count(instance.count(Role::Cover), "row")
        );
    }
    let mut text = format!("{}, {}", count(instance.size(), "point"), instance.problem);
    if instance.problem.roles().contains(&Role::Optional) {
        let [required, optional, to_cover] =
            [Role::Required, Role::Optional, Role::Cover].map(|role| instance.count(role));
        text += &format!("\nT {required},  V\\T {optional},  W {to_cover}");
    }
    match instance.reach {
        Reach::Radius(radius) if instance.radius().is_some() => {
            let is_in_kilometres = instance.is_on_globe() && !instance.is_drawn_on_globe;
            text + &format!("\nradius {}{}", short(radius), if is_in_kilometres { " km" } else { "" })
        }
        Reach::Nearest(nearest) => text + &format!("\na stop covers its {nearest} nearest"),
        _ => text,
    }
}

fn generator(recipe: &mut Recipe, ui: &mut Ui, commands: &mut Vec<Command>) {
    ui.horizontal_wrapped(|ui| {
        for preset in &PRESETS {
            let seeded = Recipe { seed: recipe.seed, ..preset.recipe };
            ui.selectable_value(recipe, seeded, preset.name).on_hover_text(preset.meaning);
        }
    });
    field(
        ui,
        "Points",
        "How many points, of all roles, in a rectangle of 640 × 480 (for the thesis, 100 × 100).",
        |ui| ui.add(DragValue::new(&mut recipe.points).range(1..=1_000_000)),
    );
    fn share(value: &mut f64, most: f64) -> DragValue<'_> {
        DragValue::new(value).range(0.0..=most).max_decimals(1).suffix("%")
    }
    field(
        ui,
        "Must visit (T)",
        "The share of required stops. With many of them, little is left to choose.",
        |ui| ui.add(share(&mut recipe.required, 100.0)),
    );
    field(
        ui,
        "Must cover (W)",
        "The share of points that need a stop within the radius. The rest are optional stops.",
        |ui| ui.add(share(&mut recipe.cover, 100.0 - recipe.required)),
    );
    field(ui, "Scatter", "Evenly over the rectangle, or in clusters.", |ui| {
        choose(
            ui,
            "scatter",
            &mut recipe.scatter,
            [Scatter::Uniform, Scatter::Clustered].map(|scatter| (scatter, scatter.to_string())),
        )
    });
    field(
        ui,
        "Radius",
        "How far a stop reaches. \"least\" is the smallest radius at which a tour exists.",
        |ui| {
            let (mut is_least, mut radius) = (recipe.radius.is_none(), recipe.radius.unwrap_or(100.0));
            let response = ui.add_enabled(!is_least, DragValue::new(&mut radius).range(0.0..=800.0));
            ui.checkbox(&mut is_least, "least");
            recipe.radius = (!is_least).then_some(radius);
            response
        },
    );
    field(ui, "Instance seed", "The same seed gives the same points.", |ui| {
        ui.add(DragValue::new(&mut recipe.seed))
    });
    ui.horizontal(|ui| {
        if ui.button("Generate").clicked() {
            commands.push(Command::Generate);
        }
        if ui.button("Another").on_hover_text("Generate with the next seed.").clicked() {
            recipe.seed = recipe.seed.wrapping_add(1);
            commands.push(Command::Generate);
        }
    });
}
