//! Try it yourself.

use egui::Ui;

use crate::app::commands::Commands;
use crate::app::widgets::{bold, heading, note};
use crate::model::is_shorter;
use crate::state::command::{FileCommand, TryCommand};
use crate::state::document::Document;
use crate::state::export::FileAction;
use crate::state::loaded::QUICK_TO_CHECK;
use crate::state::practice::{Practice, Prediction, Stage};
use crate::words::{per_cent, short};

pub fn show(
    document: &Document,
    practice: &Practice,
    hides_solvers: bool,
    ui: &mut Ui,
    commands: &mut Commands,
) {
    let (figure, stops) = (&document.viewer.figure, document.own_tour.len());
    if let Some(prediction) = &practice.prediction {
        predicting(prediction, ui);
        return drop(commands.button(ui, "Back to my tour", TryCommand::KeepStops(stops)));
    }
    heading(ui, "Try it yourself");
    note(ui, "Click stops in the order of your tour. Click one again to take it out.");
    let is_feasible = figure.inspection.faults.is_empty() && figure.tour == document.own_tour;
    ui.horizontal(|ui| {
        commands.button_if(ui, stops > 0, "Take back", TryCommand::KeepStops(stops.saturating_sub(1)));
        commands.button_if(ui, stops > 0, "Start again", TryCommand::KeepStops(0));
    });
    commands.button_if(ui, is_feasible, "Save my tour…", FileCommand::Choose(FileAction::SaveTour));
    if hides_solvers {
        return;
    }
    ui.separator();
    match document.best_length.filter(|_| is_feasible) {
        Some(best) if is_shorter(best, figure.length) => {
            let excess = per_cent(figure.length / best.max(1e-12) - 1.0);
            ui.label(bold(format!("{excess} longer than the best found, {}.", short(best))))
        }
        Some(_) => ui.label(bold("As short as the best found.")),
        None => {
            let can_ask = is_feasible && !practice.solving.is_open();
            commands.button_if(ui, can_ask, "How good is it?", TryCommand::FindBestLength)
        }
    };
    let improve = commands.button_if(ui, is_feasible, "Show what I missed", TryCommand::Improve);
    improve.on_hover_text("A local search improves your tour, move by move.");
    ui.separator();
    let is_small = document.instance().size() <= QUICK_TO_CHECK;
    commands.button_if(ui, is_small, "Predict the greedy choice", TryCommand::Predict);
}

fn predicting(prediction: &Prediction, ui: &mut Ui) {
    heading(ui, "Predict");
    note(
        ui,
        "The greedy rule takes the point that covers the most uncovered points, counting one more if it must be visited.",
    );
    ui.label(&prediction.remark);
    let is_over = prediction.stage == Stage::Over;
    ui.label(bold(if is_over { "The tour is complete." } else { "Click the point it takes next." }));
    ui.label(format!("{} right of {}", prediction.right, prediction.asked));
}
