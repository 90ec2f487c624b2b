//! Which panels the window has, and where.

use egui::{CentralPanel, Frame, Margin, Panel, Ui};

use super::commands::Commands;
use super::panels;
use super::style::{SIDE_WIDTH, scrolling};
use crate::state::State;
use crate::state::mode::Mode;

/// What panels keep from one frame to the next. It is of no concern to the state.
#[derive(Default)]
pub(super) struct PanelMemory {
    map: panels::map::Memory,
    results: panels::experiment::Memory,
}

pub(super) fn show(state: &State, memory: &mut PanelMemory, ui: &mut Ui, commands: &mut Commands) {
    let window_height = ui.available_height();
    if !state.view.is_presenting {
        Panel::top("menu").show(ui, |ui| panels::menu::show(state, ui, commands));
    }
    if state.experiment.is_shown {
        panels::experiment::show(&state.experiment, &mut memory.results, ui, commands);
    } else {
        around_map(state, window_height, ui, commands);
        CentralPanel::no_frame().show(ui, |ui| panels::map::show(state, &mut memory.map, ui, commands));
    }
    if let Some(card) = state.view.card {
        panels::cards::show(card, state.is_moving(), ui.ctx(), commands);
    }
    panels::file_form::show(state, ui.ctx(), commands);
    panels::questions::show(state, ui.ctx(), commands);
}

fn around_map(state: &State, window_height: f32, ui: &mut Ui, commands: &mut Commands) {
    let State { view, mode, lessons, .. } = state;
    if !view.is_presenting {
        let panel = Panel::left("forms").resizable(false).exact_size(240.0);
        panel.show(ui, |ui| scrolling(ui, |ui| forms(state, ui, commands)));
    }
    if let Some(bookmark) = lessons.open {
        let panel =
            Panel::top("lesson").resizable(false).frame(Frame::side_top_panel(ui.style()).inner_margin(8));
        let may_write = !view.is_presenting && !state.hides_solvers;
        panel.show(ui, |ui| panels::lesson::show(lessons, bookmark, may_write, ui, commands));
    }
    // A page of a lesson needs the room that a small screen would give to the plot.
    let is_cramped = lessons.open.is_some() && window_height < 700.0;
    if view.shows_plot && (mode.shows_runs() && !is_cramped || matches!(mode, Mode::TradeOff(_))) {
        let panel =
            Panel::bottom("results").resizable(false).exact_size((window_height * 0.21).clamp(130.0, 260.0));
        panel.show(ui, |ui| results(state, ui, commands));
    }
    if mode.shows_runs() {
        Panel::bottom("transport")
            .resizable(false)
            .show(ui, |ui| panels::controls::show(state, ui, commands));
    }
    let side = Panel::right("side").resizable(false).exact_size(SIDE_WIDTH);
    if let Mode::Edit(selection) = mode {
        side.show(ui, |ui| panels::edit::table(&state.document.loaded, selection, view.tools, ui, commands));
    } else if view.shows_code && matches!(mode, Mode::Watch) {
        side.show(ui, |ui| scrolling(ui, |ui| panels::code::show(state, ui, commands)));
    }
}

fn forms(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let State { document, job, .. } = state;
    ui.add_space(6.0);
    match &state.mode {
        Mode::Watch => panels::instance::show(&document.loaded, &state.recipe, ui, commands),
        Mode::Race(_) => panels::race::show(&state.lineup, job, ui, commands),
        Mode::Edit(selection) => {
            panels::edit::tools(&document.loaded, selection, state.view.tools, &state.history, ui, commands)
        }
        Mode::Try(practice) => panels::practice::show(document, practice, state.hides_solvers, ui, commands),
        Mode::TradeOff(trade_off) => {
            panels::trade_off::form(document.instance(), trade_off.as_ref(), ui, commands)
        }
    }
    ui.separator();
    if state.mode.shows_runs() {
        panels::method::show(job, document.instance(), ui, commands);
    } else {
        panels::code::numbers(state, ui);
    }
}

fn results(state: &State, ui: &mut Ui, commands: &mut Commands) {
    if let Mode::TradeOff(trade_off) = &state.mode {
        return trade_off.iter().for_each(|trade_off| panels::trade_off::plot(trade_off, ui, commands));
    }
    if !state.view.is_presenting {
        let inset = Frame::NONE.inner_margin(Margin { left: 8, top: 4, ..Default::default() });
        let panel = Panel::right("runs").resizable(false).frame(inset).exact_size(SIDE_WIDTH - 8.0);
        panel.show(ui, |ui| panels::runs::show(&state.document, ui, commands));
    }
    panels::side_charts::show(&state.document, ui, commands);
    panels::plot::show(&state.document, state.mode.race(), state.view.axis, ui, commands);
}
