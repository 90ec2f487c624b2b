//! What is being solved.

use egui::{CollapsingHeader, RichText, Ui};

use crate::app::App;
use crate::app::command::Command;
use crate::app::files::Errand;
use crate::app::style::{bold, note};
use crate::model::{Instance, Obstacle, Part, Reach, Role};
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
        .show_unindented(ui, |ui| super::generator::show(&mut app.recipe, ui, commands));
}

pub(super) fn description(instance: &Instance) -> String {
    if instance.has(Part::Columns) {
        return format!(
            "{} and {}, set covering",
            count(instance.count(Role::Optional), "column"),
            count(instance.count(Role::Cover), "row")
        );
    }
    let mut text = format!("{}, {}", count(instance.size(), "point"), instance.problem());
    if instance.problem().roles().contains(&Role::Optional) {
        let [required, optional, to_cover] =
            [Role::Required, Role::Optional, Role::Cover].map(|role| instance.count(role));
        text += &format!("\nT {required},  V\\T {optional},  W {to_cover}");
    }
    if instance.min_prize() > 0.0 {
        let on_offer = instance.total_prize(instance.points().filter(|&point| instance.may_visit(point)));
        text += &format!("\nprize: at least {} of {}", short(instance.min_prize()), short(on_offer));
    }
    if instance.has(Part::Chains) {
        text += &format!("\n{} black, {} white", instance.count(Role::Black), instance.count(Role::White));
        text.extend(
            instance
                .chain_limits()
                .max_whites
                .map(|most| format!("\na chain holds at most {}", count(most, "white"))),
        );
        text.extend(
            instance
                .chain_limits()
                .max_length
                .map(|most| format!("\na chain is at most {} long", short(most))),
        );
    }
    match instance.reach() {
        Some(&Reach::Radius(radius)) => {
            let is_in_kilometres = instance.is_on_globe() && !instance.is_drawn_on_globe();
            text + &format!("\nradius {}{}", short(radius), if is_in_kilometres { " km" } else { "" })
        }
        Some(Reach::Nearest(nearest)) => text + &format!("\na stop covers its {nearest} nearest"),
        _ => text,
    }
}
