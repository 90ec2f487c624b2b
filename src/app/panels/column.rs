//! The one column at the right: the numbers of the moment, the pseudo-code or a mode's tools, and a chart.

use egui::{Align, Layout, Ui, vec2};

use super::{charts, code, edit, lesson, numbers, practice, trade_off, welcome};
use crate::app::commands::Commands;
use crate::app::widgets::scrolling;
use crate::state::State;
use crate::state::mode::Mode;

/// A chart is of no use in less, its tabs included.
const MIN_CHART: f32 = 210.0;
const MIN_CODE: f32 = 110.0;

/// `slot` fills the place of the chart, which the map may have taken.
pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands, slot: impl FnOnce(&mut Ui, &mut Commands)) {
    let State { view, document, lessons, .. } = state;
    if view.shows_welcome {
        return scrolling(ui, |ui| welcome::show(ui, commands));
    }
    let height = ui.available_height();
    // A column too short for all of it scrolls.
    scrolling(ui, |ui| {
        let top = ui.cursor().top();
        let room = |ui: &Ui| height - (ui.cursor().top() - top);
        if view.is_presenting {
            numbers::title(state, ui);
        }
        if let Some(bookmark) = lessons.open {
            lesson::show(state, bookmark, ui, commands);
            ui.separator();
        }
        if state.mode.race().is_none() {
            numbers::show(state, ui);
            ui.add_space(6.0);
        }
        match &state.mode {
            Mode::Watch if room(ui) >= MIN_CHART + MIN_CODE || lessons.open.is_none() => {
                let height = (room(ui) - MIN_CHART).min(code::height(state)).max(MIN_CODE);
                within(ui, height, |ui| code::show(state, ui, commands));
                ui.separator();
            }
            Mode::Race(Some(_)) if room(ui) >= 2.0 * MIN_CHART && charts::has_landscape_above(state) => {
                within(ui, room(ui) / 2.0 - 12.0, |ui| charts::landscape::with_heading(state, ui, commands));
                ui.separator();
            }
            Mode::Watch | Mode::Race(_) => {}
            Mode::Edit(selection) => {
                edit::tools(&document.loaded, selection, view.tools, &state.history, ui, commands);
                let height = room(ui).max(MIN_CHART);
                return within(ui, height, |ui| {
                    edit::table(&document.loaded, selection, view.tools, ui, commands)
                });
            }
            Mode::Try(practice) => {
                return practice::show(document, practice, state.hides_solvers, ui, commands);
            }
            Mode::TradeOff(trade_off) => {
                trade_off::form(document.instance(), trade_off.as_ref(), ui, commands)
            }
        }
        if !state.charts().is_empty() {
            charts::tabs(state, ui, commands);
            let height = room(ui).max(MIN_CHART - 40.0);
            within(ui, height, |ui| slot(ui, commands));
        }
    });
}

/// Takes exactly this height, whatever its contents need.
fn within(ui: &mut Ui, height: f32, contents: impl FnOnce(&mut Ui)) {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), height.floor()));
    contents(&mut ui.new_child(egui::UiBuilder::new().max_rect(rect).layout(Layout::top_down(Align::Min))));
}
