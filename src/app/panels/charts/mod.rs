//! The charts, and the tabs that choose one.

pub(super) mod chart;
mod plot;
pub(in crate::app) mod population;
mod runs;
pub(in crate::app) mod search_tree;

use egui::{Sides, Ui};
use egui_material_icons::icons;

use super::trade_off;
use crate::app::commands::Commands;
use crate::app::widgets::{icon_button, note, tab};
use crate::state::State;
use crate::state::charts::{self, ChartKind};
use crate::state::command::ViewCommand;

pub fn tabs(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let (shown, mut chosen) = (state.chart(), None);
    let tabs = |ui: &mut Ui| {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(14.0, 0.0);
            let clicked = state
                .charts()
                .into_iter()
                .filter(|&kind| tab(ui, &kind.to_string(), Some(kind) == shown).clicked());
            chosen = clicked.last();
        })
    };
    let swap = |ui: &mut Ui| icon_button(ui, icons::ICON_SWAP_HORIZ, "Swap with the map");
    let (_, swap) = Sides::new().shrink_left().show(ui, tabs, swap);
    commands.on_click(swap, ViewCommand::Swap);
    commands.0.extend(chosen.map(|kind| ViewCommand::ShowChart(kind).into()));
}

/// The chosen chart, in all the room that is left.
pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let document = &state.document;
    match (state.chart(), document.run(), state.mode.trade_off()) {
        (Some(ChartKind::Length), ..) => {
            plot::show(document, state.mode.race(), state.view.axis, ui, commands)
        }
        (Some(ChartKind::Runs), ..) => runs::show(document, ui, commands),
        (Some(ChartKind::Population), ..) => population::show(document, ui, commands),
        (Some(ChartKind::Tree), Some(run), _) => search_tree::show(ui, run),
        (Some(kind @ (ChartKind::Alphas | ChartKind::Trails)), Some(run), _) => {
            note(ui, if kind == ChartKind::Alphas { "Chance of each α" } else { "Trails on the best" });
            chart::show(&charts::side_chart(run), ui);
        }
        (Some(ChartKind::TradeOff), _, Some(trade_off)) => trade_off::plot(trade_off, ui, commands),
        _ => {}
    }
}
