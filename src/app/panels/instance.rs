//! What is being solved.

use egui::{CollapsingHeader, Label, Ui, ViewportCommand};

use super::generator;
use crate::app::commands::Commands;
use crate::app::style::{bold, note, warning};
use crate::generators::Recipe;
use crate::state::Command;
use crate::state::command::{FileCommand, ViewCommand};
use crate::state::description::description;
use crate::state::export::FileAction;
use crate::state::loaded::LoadedInstance;
use crate::words::rounded_up;

const KINDS_OF_FILE: &str =
    "A table, a workbook, GeoJSON, a TSPLIB instance or a .tour. Dropping it on the window works too.";

pub fn show(loaded: &LoadedInstance, recipe: &Recipe, ui: &mut Ui, commands: &mut Commands) {
    let instance = &loaded.instance;
    ui.add(Label::new(bold(&instance.name).size(15.0)).truncate());
    ui.label(description(instance));
    if !instance.comment.is_empty() {
        note(ui, instance.comment.chars().take(400).collect::<String>());
    }
    loaded.remarks.iter().take(5).for_each(|remark| warning(ui, remark));
    if let Some(radius) = loaded.needed_radius() {
        commands.button(ui, format!("Use radius {}", rounded_up(radius)), Command::SetRadius(radius));
    }
    ui.horizontal(|ui| {
        commands
            .button(ui, "Open a file…", FileCommand::Choose(FileAction::Open))
            .on_hover_text(KINDS_OF_FILE);
        // An empty clipboard gives no answer at all, so this status stays until there is one.
        let paste = commands.button(
            ui,
            "Paste a table",
            ViewCommand::SetStatus("Copy some cells in a spreadsheet first"),
        );
        if paste.on_hover_text("Cells copied from a spreadsheet. Ctrl+V works too.").clicked() {
            ui.ctx().send_viewport_cmd(ViewportCommand::RequestPaste);
        }
    });
    CollapsingHeader::new("Random instance").show_unindented(ui, |ui| {
        commands.edit(recipe, Command::SetRecipe, |recipe, commands| generator::show(recipe, ui, commands))
    });
}
