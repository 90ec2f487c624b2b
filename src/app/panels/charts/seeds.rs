//! A race over many seeds. Pointing at a dot shows that seed in every lane, and a click opens its runs.

use egui::{CursorIcon, Pos2, Ui};
use egui_plot::PlotPoint;

use super::chart;
use crate::app::commands::Commands;
use crate::app::theme::colours;
use crate::app::widgets::{bold, note};
use crate::scene::chart::SeedDot;
use crate::state::{Command, State};
use crate::words::short;

/// How near to a dot the pointer must be.
const REACH: f32 = 12.0;

pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let Some((standings, plot)) = state.standings().zip(state.dot_plot()) else { return };
    ui.label(bold(standings.verdict()).size(1.1 * chart::type_size(ui.available_size())));
    let shown = chart::show(&plot.chart, ui);
    let Some(pointer) = shown.response.hover_pos() else { return };
    let place = |dot: &SeedDot| -> Pos2 { shown.transform.position_from_point(&PlotPoint::from(dot.at)) };
    let near = plot.dots.iter().map(|dot| (dot.seed, place(dot).distance(pointer)));
    let Some((seed, _)) = near.filter(|near| near.1 < REACH).min_by(|a, b| a.1.total_cmp(&b.1)) else {
        return;
    };
    for dot in plot.dots.iter().filter(|dot| dot.seed == seed) {
        ui.painter().circle_stroke(place(dot), 7.0, (1.5, colours(ui.ctx()).ink));
    }
    if shown.response.clicked() {
        commands.push(Command::OpenSeed(seed));
    }
    shown.response.on_hover_cursor(CursorIcon::PointingHand).on_hover_ui_at_pointer(|ui| {
        ui.label(bold(format!("Seed {seed}")));
        for (name, &length) in standings.names().iter().zip(&standings.lengths[seed as usize - 1]) {
            ui.label(format!(
                "{name}: {}",
                if length.is_finite() { short(length) } else { "no tour".into() }
            ));
        }
        note(ui, "Click to open these runs.");
    });
}
