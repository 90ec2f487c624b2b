//! The column in Try: how to change the tour, how good it is, and handing it in.

use egui::{Label, TextEdit, Ui};
use egui_material_icons::icons;

use crate::app::commands::Commands;
use crate::app::theme::HEADING;
use crate::app::widgets::{
    bold, button, enabled, heading, icon, icon_button, main_button, note, row, section,
};
use crate::model::is_shorter;
use crate::state::State;
use crate::state::command::{Command, FileCommand, TryCommand};
use crate::state::editor::Edit;
use crate::state::export::FileAction;
use crate::state::loaded::QUICK_TO_CHECK;
use crate::state::practice::{Practice, Prediction, Stage};
use crate::words::{per_cent, short};

pub fn show(state: &State, practice: &Practice, ui: &mut Ui, commands: &mut Commands) {
    ui.separator();
    if let Some(prediction) = &practice.prediction {
        return predicting(prediction, ui, commands);
    }
    tools(state, ui, commands);
    if !state.hides_solvers {
        ui.separator();
        judging(state, practice, ui, commands);
    }
    ui.separator();
    handing_in(state, ui, commands);
}

fn tools(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let buttons = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        for (picture, name, command) in [
            (icons::ICON_RESTART_ALT, "Start again", Command::Try(TryCommand::Clear)),
            (icons::ICON_REDO, "Redo", Edit::Redo.into()),
            (icons::ICON_UNDO, "Undo", Edit::Undo.into()),
        ] {
            let button = enabled(ui, state.allows(&command), |ui| icon_button(ui, picture, name));
            commands.on_click(button, command);
        }
    };
    row(ui, buttons, |ui| drop(heading(ui, "Your tour")));
    let gestures = match state.document.loaded.is_set_covering() {
        true => &[(icons::ICON_ADD_CIRCLE, "Click a column to take it or to drop it.")][..],
        false => &[
            (icons::ICON_ADD_CIRCLE, "Click a point to make it the next stop."),
            (icons::ICON_DO_NOT_DISTURB_ON, "Click a stop to drop it."),
            (icons::ICON_POLYLINE, "Drag an edge onto a point."),
            (icons::ICON_SHUFFLE, "Click a crossing to uncross it."),
        ],
    };
    ui.scope(|ui| {
        (ui.spacing_mut().item_spacing.y, ui.spacing_mut().interact_size.y) = (2.0, 20.0);
        for &(picture, text) in gestures {
            ui.horizontal(|ui| {
                ui.label(icon(picture).size(17.0).weak());
                ui.add(Label::new(text).wrap());
            });
        }
    });
}

fn judging(state: &State, practice: &Practice, ui: &mut Ui, commands: &mut Commands) {
    let (document, figure) = (&state.document, &state.document.viewer.figure);
    let is_feasible = figure.inspection.faults.is_empty() && figure.tour == document.own_tour;
    let best = document.best_length.filter(|_| is_feasible);
    match best {
        Some(best) if is_shorter(best, figure.length) => {
            let excess = per_cent(figure.length / best.max(1e-12) - 1.0);
            ui.label(bold(format!("{excess} longer than the best found, {}.", short(best))));
        }
        Some(_) => drop(ui.label(bold("As short as the best found."))),
        None => {}
    }
    ui.vertical_centered_justified(|ui| {
        if best.is_none() {
            let ask = enabled(ui, is_feasible && !practice.solving.is_open(), |ui| {
                main_button(ui, "How good is it?")
            });
            commands
                .on_click(ask.on_disabled_hover_text("Finish your tour first."), TryCommand::FindBestLength);
        }
        let improve = commands.button_if(ui, is_feasible, "Show what I missed", TryCommand::Improve);
        improve.on_hover_text("A descent improves your tour, move by move.");
        let is_small = document.instance().size() <= QUICK_TO_CHECK;
        commands.button_if(ui, is_small, "Predict the greedy choice", TryCommand::Predict);
    });
}

fn handing_in(state: &State, ui: &mut Ui, commands: &mut Commands) {
    section(ui, "HAND IN");
    commands.edit(&state.submission, TryCommand::Sign, |submission, _| {
        let name = TextEdit::singleline(&mut submission.name);
        let answer = TextEdit::multiline(&mut submission.answer).desired_rows(2);
        for (field, label) in [(name, "Your name"), (answer, "Your answer")] {
            ui.add(field.hint_text(label).margin(5).desired_width(f32::INFINITY)).accessible_name(label);
        }
    });
    ui.vertical_centered_justified(|ui| {
        let label = "Save my tour…";
        let save = if state.hides_solvers { main_button(ui, label) } else { button(ui, label) };
        commands.on_click(save, FileCommand::Choose(FileAction::SaveOwnTour));
    });
    if state.hides_solvers {
        note(ui, "It need not be finished. Open it here to go on.");
    }
}

fn predicting(prediction: &Prediction, ui: &mut Ui, commands: &mut Commands) {
    let score = |ui: &mut Ui| drop(ui.weak(format!("{} right of {}", prediction.right, prediction.asked)));
    row(ui, score, |ui| drop(heading(ui, "Predict")));
    ui.label("The greedy rule takes the point that covers the most uncovered points, counting one more if it must be visited.");
    let is_over = prediction.stage == Stage::Over;
    ui.label(
        bold(if is_over { "The tour is complete." } else { "Click the point it takes next." }).size(HEADING),
    );
    ui.label(&prediction.remark);
    commands.button(ui, "Back to my tour", TryCommand::StopPredicting);
}
