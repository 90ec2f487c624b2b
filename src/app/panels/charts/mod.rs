//! The charts, and the tabs that choose one.

mod candidates;
pub(super) mod chart;
pub(super) mod comparison;
pub(super) mod landscape;
mod lengths;
mod runs;
mod search_tree;
mod seeds;
pub(super) mod thumbnails;

use egui::{Response, Sides, Ui};
use egui_material_icons::icons;

use super::trade_off;
use crate::app::commands::Commands;
use crate::app::widgets::{bold, icon_button, tab};
use crate::scene::chart::Drawing;
use crate::state::State;
use crate::state::charts::ChartKind;
use crate::state::command::ViewCommand;

/// Above the place of the chart in the column. The tabs go with the chart when the map takes that place.
pub fn tabs(state: &State, ui: &mut Ui, commands: &mut Commands) {
    if state.is_swapped() {
        let (_, swap) = Sides::new().show(ui, |ui| ui.label(bold("Map")), swap_button);
        commands.on_click(swap, ViewCommand::Swap);
    } else {
        row_of_tabs(state, ui, commands);
    }
}

fn swap_button(ui: &mut Ui) -> Response {
    icon_button(ui, icons::ICON_SWAP_HORIZ, "Swap with the map")
}

fn row_of_tabs(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let (shown, mut chosen) = (state.chart(), None);
    let tabs = |ui: &mut Ui| {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(12.0, 0.0);
            let clicked = state
                .charts()
                .into_iter()
                .filter(|&kind| tab(ui, &kind.to_string(), Some(kind) == shown).clicked());
            chosen = clicked.last();
        })
    };
    let swap = |ui: &mut Ui| {
        if !state.is_swapped() {
            commands.on_click(swap_button(ui), ViewCommand::Swap);
        }
    };
    Sides::new().shrink_left().show(ui, tabs, swap);
    commands.0.extend(chosen.map(|kind| ViewCommand::ShowChart(kind).into()));
}

/// Whether the column of a race has the landscape above its tabs. It need not be there twice, nor beside a lesson.
pub fn has_landscape_above(state: &State) -> bool {
    let is_free = state.lessons.view().is_none() && state.chart() != Some(ChartKind::Landscape);
    is_free && state.charts().contains(&ChartKind::Landscape)
}

/// The chosen chart, in all the room that is left.
pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let Some(kind) = state.chart() else { return };
    if state.is_swapped() {
        row_of_tabs(state, ui, commands);
    }
    match kind {
        ChartKind::Length => lengths::show(state, ui, commands),
        ChartKind::Landscape => landscape::show(state, ui, commands),
        ChartKind::Filmstrip => thumbnails::filmstrip(state, &state.shown_entries(), ui, commands),
        ChartKind::Seeds => seeds::show(state, ui, commands),
        ChartKind::Runs => runs::show(&state.document, ui, commands),
        ChartKind::Differences => comparison::show(&state.document, ui, commands),
        ChartKind::TradeOff => trade_off::plot(state, ui, commands),
        _ => match state.drawing(kind) {
            Drawing::Chart(chart) => drop(chart::show(&chart, ui)),
            Drawing::Thumbnails(members) => thumbnails::population(&members, &state.document, ui, commands),
            Drawing::Candidates(bars) => candidates::show(state, &bars, ui, commands),
            Drawing::Tree(tree) => search_tree::show(&tree, ui),
        },
    }
}
