//! The experiment view, which takes the place of the map: the plan at the left, and its results beside it.

mod fields;
mod instances;
mod methods;
mod plan;
mod results;
mod table;

use egui::{CentralPanel, Panel, ProgressBar, TextEdit, Ui};

use crate::app::commands::Commands;
use crate::app::widgets::{bold, main_button, note, scrolling};
use crate::state::command::{ExperimentCommand, FileCommand};
use crate::state::experiment::ExperimentView;
use crate::state::export::FileAction;
use crate::state::files::typed;
pub use results::Memory;

pub fn show(view: &ExperimentView, memory: &mut Memory, ui: &mut Ui, commands: &mut Commands) {
    let set = |fields| ExperimentCommand::SetFields(Box::new(fields));
    commands.edit(&view.fields, set, |fields, commands| {
        let panel = Panel::left("plan").resizable(false).exact_size(276.0);
        panel.show(ui, |ui| scrolling(ui, |ui| plan::show(fields, ui, commands)));
        Panel::top("experiment controls")
            .resizable(false)
            .show(ui, |ui| controls(view, &mut fields.folder, ui, commands));
    });
    CentralPanel::default().show(ui, |ui| results::show(view.results.as_ref(), memory, ui, commands));
}

fn controls(view: &ExperimentView, folder: &mut String, ui: &mut Ui, commands: &mut Commands) {
    ui.add_space(6.0);
    ui.add_enabled_ui(view.running.is_none(), |ui| ui.horizontal(|ui| folder_row(folder, ui, commands)));
    ui.horizontal(|ui| {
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
        let run = ui.add_enabled_ui(!folder.trim().is_empty(), |ui| main_button(ui, "Run experiment")).inner;
        commands.on_click(run, ExperimentCommand::Run);
        let write =
            commands.button_if(ui, view.results.is_some(), "Write report", ExperimentCommand::WriteReport);
        write.on_hover_text("report.html, runs.csv, LaTeX tables and figures. A run writes them by itself.");
        if view.is_busy() {
            note(ui, "Working…");
        }
    });
    match &view.message {
        Ok(text) if text.is_empty() => {}
        Ok(text) => drop(note(ui, text)),
        Err(error) => drop(ui.colored_label(ui.visuals().error_fg_color, error.to_string())),
    }
    ui.add_space(3.0);
}

fn folder_row(folder: &mut String, ui: &mut Ui, commands: &mut Commands) {
    let label = ui.label("Results folder");
    let field = ui
        .add(TextEdit::singleline(folder).desired_width(ui.available_width() - 225.0))
        .labelled_by(label.id);
    field.on_hover_text("Runs are stored here as they end. Those that it holds already are not repeated.");
    commands.button(ui, "Choose folder…", FileCommand::Browse(FileAction::ChooseFolder));
    let open = commands.button(ui, "Open results", ExperimentCommand::OpenResults(typed(folder)));
    open.on_hover_text("Show what the folder holds now, wherever it was computed.");
}
