//! What lies over the window until the user answers: a question, or the note that a dialog is open.

use egui::{Context, Order, RichText, ScrollArea, Ui};

use crate::app::commands::Commands;
use crate::app::widgets::{heading, modal, note, set_width};
use crate::experiment::{Argument, Entry, shell_line};
use crate::state::command::FileCommand;
use crate::state::experiment::ExperimentView;
use crate::state::export::FileAction;
use crate::state::settings::Host;
use crate::state::{Command, Question, State};

pub fn show(state: &State, context: &Context, commands: &mut Commands) {
    if let Some(dialog) = &state.files.dialog {
        let is_closed = modal(context, "dialog", Order::Foreground, |ui| {
            heading(ui, &dialog.action.to_string());
            note(ui, "Choose in the dialog that has opened.");
            ui.horizontal(|ui| {
                let can_type = state.files.form.is_none()
                    && !dialog.action.is_for_experiment()
                    && state.host == Host::Desktop;
                if can_type && commands.button(ui, "Type a path instead", FileCommand::CloseDialog).clicked()
                {
                    commands.push(FileCommand::TypePath(dialog.action));
                }
                commands.button(ui, "Stop waiting", FileCommand::CloseDialog);
            });
        });
        commands.0.extend(is_closed.then_some(FileCommand::CloseDialog.into()));
    }
    let Some(question) = &state.question else { return };
    let is_closed = modal(context, "question", Order::Foreground, |ui| {
        let answers = match question {
            Question::Discard(_) if state.hides_solvers => {
                heading(ui, "Leave this homework?");
                ui.label(if state.unsaved.tour {
                    "Your tour is not saved."
                } else {
                    "Open its file or its link to come back to it."
                });
                [("Leave", Command::Confirm), ("Stay", Command::Decline)]
            }
            Question::Discard(_) => {
                heading(ui, "Your changes are not saved.");
                [("Discard them", Command::Confirm), ("Keep editing", Command::Decline)]
            }
            Question::Replace(file, _) => {
                heading(ui, "This file exists already.");
                ui.label(file.display().to_string());
                [("Keep it", Command::Decline), ("Replace it", Command::Confirm)]
            }
            Question::RunPlan { takes_over } => {
                about_plan(&state.experiment, *takes_over, ui);
                let yes =
                    if state.experiment.has_commands() { "Run these programs" } else { "Run here anyway" };
                [("Cancel", Command::Decline), (yes, Command::Confirm)]
            }
        };
        ui.horizontal(|ui| {
            let (label, save) = match state.hides_solvers {
                true => ("Save it first…", FileCommand::Choose(FileAction::SaveOwnTour)),
                false => ("Save them…", FileCommand::Choose(FileAction::SaveWorkspace)),
            };
            let has_unsaved =
                matches!(question, Question::Discard(_)) && (!state.hides_solvers || state.unsaved.tour);
            if has_unsaved && commands.button(ui, label, Command::Decline).clicked() {
                commands.push(save);
            }
            answers.into_iter().for_each(|(label, answer)| drop(commands.button(ui, label, answer)));
        });
    });
    commands.0.extend(is_closed.then_some(Command::Decline));
}

fn about_plan(view: &ExperimentView, takes_over: bool, ui: &mut Ui) {
    set_width(ui, 560.0);
    if takes_over {
        heading(ui, "The folder holds the results of another plan");
        ui.label("Its runs would be kept, but this plan and its report would take the place of the others.");
    }
    if view.has_commands() {
        heading(ui, "This plan runs other programs");
        ui.label(format!("They can do anything that you can. In {}, it will run:", view.home.display()));
        ScrollArea::vertical().max_height(320.0).show(ui, |ui| {
            for line in view.fields.plan.algorithms.iter().flat_map(command_lines) {
                ui.label(RichText::new(line).monospace());
            }
        });
    }
}

/// An entry's command, and what is put into it. Nothing may hide behind line breaks or invisible characters.
fn command_lines(entry: &Entry) -> Vec<String> {
    let Some(command) = &entry.command else { return Vec::new() };
    let typed = |words: &[Argument]| shell_line(words.iter().map(|word| &word.0));
    let set = entry.set.0.iter().map(|(name, value)| (name, std::slice::from_ref(value)));
    let grid = entry.grid.0.iter().map(|(name, values)| (name, values.as_slice()));
    let values = set.chain(grid).map(|(name, values)| format!("    where {{{name}}} is {}", typed(values)));
    let visible =
        |c: char| if matches!(c, ' '..='~') { c.to_string() } else { c.escape_default().to_string() };
    [typed(command)].into_iter().chain(values).map(|line| line.chars().map(visible).collect()).collect()
}
