//! What a method has learnt: GRASP's probabilities of α, how concentrated a colony's trails are, a population or a tree.

use egui::{Frame, Margin, Panel, Ui};

use super::{chart, population, search_tree};
use crate::app::commands::Commands;
use crate::app::style::bold;
use crate::state::charts;
use crate::state::document::Document;
use crate::trace::Run;

/// What the convergence plot needs for its heading.
const MIN_PLOT_WIDTH: f32 = 250.0;

pub fn show(document: &Document, ui: &mut Ui, commands: &mut Commands) {
    let frame = Frame::NONE.inner_margin(Margin { left: 8, right: 8, top: 4, bottom: 0 });
    let (panel, room) = (Panel::right("side chart").resizable(false).frame(frame), ui.available_width());
    if !population::members(document).is_empty() {
        panel
            .exact_size((room * 0.42).clamp(300.0, 440.0).min(room - MIN_PLOT_WIDTH).max(150.0))
            .show(ui, |ui| population::show(document, ui, commands));
        return;
    }
    let Some(run) = document.run() else { return };
    let content = match run.progress.alphas.is_empty() && run.progress.concentrations.last().is_none() {
        _ if search_tree::of(run).made > 0 => search_tree::show,
        true => return,
        false => learnt,
    };
    panel.exact_size((room * 0.3).clamp(180.0, 280.0)).show(ui, |ui| content(ui, run));
}

fn learnt(ui: &mut Ui, run: &Run) {
    ui.horizontal(|ui| match run.progress.alphas.is_empty() {
        true => ui
            .label(bold("Trails on the best"))
            .on_hover_text("The share of all pheromone that lies on the best solution so far, by iteration."),
        false => ui.label(bold("Chance of each α")),
    });
    chart::show(&charts::side_chart(run), ui);
}
