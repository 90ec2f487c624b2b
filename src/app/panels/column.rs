//! The one column at the right: the numbers of the moment, the pseudo-code or a mode's tools, and a chart.

use egui::{Align, Layout, Ui, vec2};

use super::{charts, code, edit, lesson, numbers, practice, trade_off, welcome};
use crate::app::commands::Commands;
use crate::app::widgets::scrolling;
use crate::state::State;
use crate::state::mode::Mode;
use crate::state::page::PageView;

/// A chart is of no use in less, its tabs included.
const MIN_CHART: f32 = 210.0;
/// What it gets while the pseudo-code has its least.
const GOOD_CHART: f32 = 280.0;
const MIN_CODE: f32 = 110.0;
/// The most height that the numbers take.
const NUMBERS: f32 = 160.0;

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
        if let Some(bookmark) = lessons.open {
            lesson::show(state, bookmark, ui, commands);
            ui.add_space(4.0);
        } else if view.is_presenting {
            numbers::title(state, ui);
        }
        // A page gets the view that it names, and no other. The numbers give way to it.
        let (has_code, has_chart) = match lessons.view().filter(|_| state.mode.shows_runs()) {
            None => (document.viewer.figure.comparison.is_none(), true),
            Some(PageView::Map) => (false, state.is_swapped()),
            Some(PageView::Code) => (true, state.is_swapped()),
            Some(PageView::Chart(_) | PageView::LargeChart(_)) => (false, true),
        };
        let for_chart = if has_chart { MIN_CHART } else { 0.0 };
        let is_crowded =
            lessons.view().is_some() && (has_code || has_chart) && room(ui) < NUMBERS + MIN_CHART;
        if state.mode.race().is_none() && !(is_crowded && state.mode.shows_runs()) {
            numbers::show(state, ui);
            ui.add_space(6.0);
        }
        match &state.mode {
            Mode::Watch if has_code && (room(ui) >= for_chart + MIN_CODE || lessons.open.is_none()) => {
                let left = if has_chart { room(ui) - GOOD_CHART } else { room(ui) };
                let height = left.min(code::height(state)).max(MIN_CODE);
                within(ui, height, |ui| code::show(state, ui, commands));
                if has_chart {
                    ui.separator();
                }
            }
            Mode::Race(Some(_)) if room(ui) >= 2.0 * MIN_CHART && charts::has_landscape_above(state) => {
                within(ui, room(ui) / 2.0 - 12.0, |ui| charts::landscape::with_heading(state, ui, commands));
                ui.separator();
            }
            Mode::Watch | Mode::Race(_) => {}
            Mode::Edit(selection) => {
                edit::tools(state, selection, ui, commands);
                let height = room(ui).max(MIN_CHART);
                return within(ui, height, |ui| match view.tools.edits_round {
                    true => charts::plan::itinerary(state, ui, commands),
                    false => edit::table(state, selection, ui, commands),
                });
            }
            Mode::Try(practice) => {
                return practice::show(state, practice, ui, commands);
            }
            Mode::TradeOff(trade_off) => {
                trade_off::form(document.instance(), trade_off.as_ref(), ui, commands)
            }
        }
        if has_chart && !state.charts().is_empty() {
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
