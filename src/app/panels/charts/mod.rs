//! The charts, and the tabs that choose one.

mod candidates;
pub(super) mod chart;
pub(super) mod comparison;
pub(super) mod landscape;
mod lengths;
pub(super) mod plan;
mod runs;
mod search_tree;
mod seeds;
pub(super) mod thumbnails;

use egui::{Align, Button, Layout, Popup, Response, Sides, Ui};
use egui_material_icons::icons;

use super::trade_off;
use crate::app::commands::Commands;
use crate::app::widgets::{bold, icon_button, quiet, tab, text_width};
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

/// The chosen tab and as many others as fit; the rest are in a list.
fn row_of_tabs(state: &State, ui: &mut Ui, commands: &mut Commands) {
    const GAP: f32 = 10.0;
    const BUTTON: f32 = 30.0;
    let (shown, mut tabs, mut rest) = (state.chart(), state.charts(), Vec::new());
    let room = ui.available_width() - if state.is_swapped() { 0.0 } else { BUTTON };
    let width = |kind: &ChartKind| text_width(ui, &kind.to_string()) + GAP;
    while tabs.iter().map(width).sum::<f32>() > room - if rest.is_empty() { -GAP } else { BUTTON }
        && let Some(last) = tabs.iter().rposition(|&kind| Some(kind) != shown)
    {
        rest.insert(0, tabs.remove(last));
    }
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = GAP;
        for kind in tabs {
            commands.on_click(tab(ui, &kind.to_string(), Some(kind) == shown), ViewCommand::ShowChart(kind));
        }
        ui.spacing_mut().item_spacing.x = 0.0;
        if !rest.is_empty() {
            Popup::menu(&icon_button(ui, icons::ICON_MORE_HORIZ, "More charts")).show(|ui| {
                for kind in rest {
                    commands.on_click(quiet(ui, Button::new(kind.to_string())), ViewCommand::ShowChart(kind));
                }
            });
        }
        if !state.is_swapped() {
            let swap = ui.with_layout(Layout::right_to_left(Align::Center), swap_button).inner;
            commands.on_click(swap, ViewCommand::Swap);
        }
    });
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
        ChartKind::Itinerary => plan::itinerary(state, ui, commands),
        ChartKind::Places => plan::places(state, ui, commands),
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
