//! The experiment view, which takes the place of the map: the plan at the left, and its results beside it.

mod fields;
mod instances;
mod methods;
mod plan;
mod results;
mod table;

use egui::{
    Button, CentralPanel, Context, Id, Modal, Panel, ProgressBar, RichText, ScrollArea, TextEdit, Ui,
};

use crate::app::command::Command;
use crate::app::lab::{Action, Lab, typed};
use crate::app::style::{bold, main_button, note};
use crate::experiment::{Entry, MANIFEST_FILE, Word, shell_line};

pub fn show(lab: &mut Lab, ui: &mut Ui, commands: &mut Vec<Command>) {
    let mut actions = Vec::new();
    Panel::left("plan").resizable(false).exact_size(276.0).show(ui, |ui| {
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| plan::show(lab, ui, &mut actions));
    });
    Panel::top("experiment controls").resizable(false).show(ui, |ui| controls(lab, ui, &mut actions));
    CentralPanel::default().show(ui, |ui| results::show(lab, ui, &mut actions));
    consent(lab, ui.ctx(), &mut actions);
    commands.extend(actions.into_iter().map(Command::Experiment));
}

fn controls(lab: &mut Lab, ui: &mut Ui, actions: &mut Vec<Action>) {
    let (is_running, has_folder) = (lab.is_running(), !lab.folder.trim().is_empty());
    ui.add_space(6.0);
    ui.add_enabled_ui(!is_running, |ui| {
        ui.horizontal(|ui| {
            let label = ui.label("Results folder");
            ui.add(TextEdit::singleline(&mut lab.folder).desired_width(ui.available_width() - 225.0))
                .labelled_by(label.id)
                .on_hover_text(
                    "Runs are stored here as they end. Those that it holds already are not repeated.",
                );
            actions.extend(ui.button("Choose folder…").clicked().then_some(Action::BrowseForFolder));
            let open = ui
                .button("Open results")
                .on_hover_text("Show what the folder holds now, wherever it was computed.");
            actions.extend(open.clicked().then(|| Action::Open(typed(&lab.folder).join(MANIFEST_FILE))));
        })
    });
    ui.horizontal(|ui| {
        if is_running {
            let stop = ui
                .button(bold("Stop experiment"))
                .on_hover_text("Finished runs are kept, and it can go on later.");
            actions.extend(stop.clicked().then_some(Action::Stop));
            let (share, text) = match lab.tally() {
                Some(tally) if tally.done() == tally.planned => (1.0, "Writing the report…".to_owned()),
                Some(tally) => (tally.done() as f32 / tally.planned as f32, tally.in_words()),
                None => (0.0, "Checking the plan…".to_owned()),
            };
            return drop(ui.add(ProgressBar::new(share).text(text)));
        }
        let run = ui.add_enabled_ui(has_folder, |ui| main_button(ui, "Run experiment")).inner;
        actions.extend(run.clicked().then_some(Action::Run));
        let write = ui.add_enabled(lab.findings.is_some(), Button::new("Write report"));
        let write = write
            .on_hover_text("report.html, runs.csv, LaTeX tables and figures. A run writes them by itself.");
        actions.extend(write.clicked().then_some(Action::WriteReport));
        if lab.is_busy() {
            note(ui, "Working…");
        }
    });
    match &lab.message {
        Ok(text) if text.is_empty() => {}
        Ok(text) => drop(note(ui, text)),
        Err(error) => drop(ui.colored_label(ui.visuals().error_fg_color, error.to_string())),
    }
    ui.add_space(3.0);
}

fn consent(lab: &mut Lab, context: &Context, actions: &mut Vec<Action>) {
    if !lab.awaits_consent {
        return;
    }
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(18);
    let modal = Modal::new(Id::unique("experiment consent")).frame(frame).show(context, |ui| {
        ui.set_width(560.0);
        ui.spacing_mut().item_spacing.y = 8.0;
        if lab.takes_over {
            ui.label(bold("The folder holds the results of another plan").size(16.0));
            ui.label(
                "Its runs would be kept, but this plan and its report would take the place of the others.",
            );
        }
        if lab.has_commands() {
            ui.label(bold("This plan runs other programs").size(16.0));
            ui.label(format!("They can do anything that you can. In {}, it will run:", lab.home.display()));
            ScrollArea::vertical().max_height(320.0).show(ui, |ui| {
                for line in lab.plan.algorithms.iter().flat_map(command_lines) {
                    ui.label(RichText::new(line).monospace());
                }
            });
        }
        ui.horizontal(|ui| {
            let yes = if lab.has_commands() { "Run these programs" } else { "Run here anyway" };
            let [cancel, agree] = ["Cancel", yes].map(|label| ui.button(label).clicked());
            actions.extend(agree.then_some(Action::RunWithConsent));
            if cancel || agree {
                ui.close();
            }
        });
    });
    lab.awaits_consent &= !modal.should_close();
}

/// An entry's command, and what is put into it. Nothing may hide behind line breaks or invisible characters.
fn command_lines(entry: &Entry) -> Vec<String> {
    let Some(command) = &entry.command else { return Vec::new() };
    let typed = |words: &[Word]| shell_line(words.iter().map(|word| &word.0));
    let set = entry.set.0.iter().map(|(name, value)| (name, std::slice::from_ref(value)));
    let grid = entry.grid.0.iter().map(|(name, values)| (name, values.as_slice()));
    let values = set.chain(grid).map(|(name, values)| format!("    where {{{name}}} is {}", typed(values)));
    let visible =
        |c: char| if matches!(c, ' '..='~') { c.to_string() } else { c.escape_default().to_string() };
    [typed(command)].into_iter().chain(values).map(|line| line.chars().map(visible).collect()).collect()
}
