//! The experiment view, which takes the place of the map: the plan at the left, and its results beside it.

mod fields;
mod instances;
mod methods;
mod plan;
mod results;
mod table;

use egui::{CentralPanel, Frame, Margin, Panel, ProgressBar, TextEdit, Ui};
use egui_material_icons::icons;

use crate::app::commands::Commands;
use crate::app::theme::{MARGIN, colours};
use crate::app::widgets::{bold, enabled, field, icon_button, main_button, note, scrolling};
use crate::state::command::{ExperimentCommand, FileCommand};
use crate::state::experiment::ExperimentView;
use crate::state::export::FileAction;
use crate::state::files::typed;
pub use results::Memory;

const PLAN_WIDTH: f32 = 330.0;

pub fn show(view: &ExperimentView, memory: &mut Memory, ui: &mut Ui, commands: &mut Commands) {
    let set = |fields| ExperimentCommand::SetFields(Box::new(fields));
    commands.edit(&view.fields, set, |fields, commands| {
        let frame = Frame::NONE.fill(colours(ui.ctx()).surface).inner_margin(Margin::symmetric(MARGIN, 12));
        let panel =
            Panel::left("plan").resizable(false).exact_size(PLAN_WIDTH.min(ui.available_width() / 2.0));
        panel.frame(frame).show(ui, |ui| scrolling(ui, |ui| plan::show(fields, ui, commands)));
        let panel = Panel::bottom("experiment controls").resizable(false);
        panel.frame(frame).show(ui, |ui| controls(view, &mut fields.folder, ui, commands));
    });
    let paper = Frame::NONE.fill(colours(ui.ctx()).paper).inner_margin(Margin::symmetric(MARGIN + 8, 12));
    CentralPanel::no_frame()
        .frame(paper)
        .show(ui, |ui| results::show(view.results.as_ref(), memory, ui, commands));
}

fn controls(view: &ExperimentView, folder: &mut String, ui: &mut Ui, commands: &mut Commands) {
    ui.add_enabled_ui(view.running.is_none(), |ui| folder_row(folder, ui, commands));
    ui.horizontal_wrapped(|ui| {
        if let Some(running) = &view.running {
            let stop = commands.button(ui, bold("Stop experiment"), ExperimentCommand::Stop);
            stop.on_hover_text("Finished runs are kept, and it can go on later.");
            let (share, text) = match running.counts {
                Some(counts) if counts.done() == counts.planned => (1.0, "Writing the report…".to_owned()),
                Some(counts) => (counts.done() as f32 / counts.planned as f32, counts.in_words()),
                None => (0.0, "Checking the plan…".to_owned()),
            };
            return drop(ui.add(ProgressBar::new(share).text(text)));
        }
        let run = enabled(ui, !folder.trim().is_empty(), |ui| main_button(ui, "Run experiment"));
        commands.on_click(run, ExperimentCommand::Run);
        let open = commands.button(ui, "Open results", ExperimentCommand::OpenResults(typed(folder)));
        open.on_hover_text("Show what the folder holds now, wherever it was computed.");
        if view.results.is_some() {
            let write = commands.button(ui, "Write report", ExperimentCommand::WriteReport);
            write.on_hover_text(
                "report.html, runs.csv, LaTeX tables and figures. A run writes them by itself.",
            );
        }
        if view.is_busy() {
            note(ui, "Working…");
        }
    });
    match &view.message {
        Ok(text) if text.is_empty() => {}
        Ok(text) => drop(note(ui, text)),
        Err(error) => drop(ui.colored_label(ui.visuals().error_fg_color, error.to_string())),
    }
}

fn folder_row(folder: &mut String, ui: &mut Ui, commands: &mut Commands) {
    let tooltip = "Runs are stored here as they end. Those that it holds already are not repeated.";
    field(ui, "Results folder", tooltip, |ui| {
        let browse =
            icon_button(ui, icons::ICON_FOLDER_OPEN, "Choose folder…").on_hover_text("Choose folder…");
        commands.on_click(browse, FileCommand::Browse(FileAction::ChooseFolder));
        ui.add(TextEdit::singleline(folder).desired_width(ui.available_width()))
    });
}
