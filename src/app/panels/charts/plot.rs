//! The convergence of every run on the instance.

use egui::{Align2, Color32, FontId, Ui};

use super::chart;
use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::widgets::bold;
use crate::state::charts;
use crate::state::command::{Playback, ViewCommand};
use crate::state::document::Document;
use crate::state::race::Race;
use crate::state::settings::Axis;
use crate::trace::Seek;

pub fn show(document: &Document, race: Option<&Race>, axis: Axis, ui: &mut Ui, commands: &mut Commands) {
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        ui.label(bold(if document.loaded.is_set_covering() { "Cost by" } else { "Length by" }));
        let mut option = |option: Axis| {
            commands.on_click(
                ui.selectable_label(axis == option, option.to_string()),
                ViewCommand::SetAxis(option),
            )
        };
        option(Axis::Iteration);
        option(Axis::Work).on_hover_text("Moves priced so far: a clock that is the same on every machine.");
        option(Axis::Time).on_hover_text(
            "Computing time, without pauses. Stepping slows a run, so compare runs made with Run.",
        );
    });
    let is_colony = document.run().is_some_and(|run| run.progress.means.last().is_some());
    let mut key = if is_colony {
        vec!["━ best so far", "• best ant", "┅ mean ant"]
    } else {
        vec!["━ best so far", "• current"]
    };
    key.extend(document.bound().map(|_| "┄ lower bound"));
    // It may wrap only between its entries.
    let key = Vec::from_iter(key.iter().map(|entry| entry.replace(' ', "\u{a0}"))).join("    ");
    let room = ui.available_rect_before_wrap();
    let (corner, width) = (room.right_top() + egui::vec2(-12.0, 3.0), room.width() - 64.0);
    convergence(document, race, axis, ui, commands);
    if !document.runs.is_empty() {
        let (palette, painter) = (palette(ui.ctx()), ui.painter());
        let text = painter.layout(key, FontId::proportional(11.5), colour(palette.muted), width);
        let place = Align2::RIGHT_TOP.anchor_size(corner, text.size());
        painter.rect_filled(place.expand(2.0), 2.0, colour(palette.background.faded(0.85)));
        painter.galley(place.min, text, Color32::PLACEHOLDER);
    }
}

fn convergence(document: &Document, race: Option<&Race>, axis: Axis, ui: &mut Ui, commands: &mut Commands) {
    let data = charts::convergence(document, race, axis);
    let shown = chart::show(&data, ui);
    if data.corners.is_none() {
        let (text, font) =
            ("The length of each run's tour will be plotted here.", FontId::proportional(12.0));
        let middle = shown.response.rect.center();
        ui.painter().text(middle, Align2::CENTER_CENTER, text, font, colour(palette(ui.ctx()).muted));
    }
    if let Some(x) = chart::pressed_at(&shown).filter(|_| shown.response.clicked()) {
        // The cursor goes to where that iteration begins, so that it can be stepped through.
        let ends = document.run().map_or(&[][..], |run| run.progress.currents.samples());
        if let Some(nearest) = chart::nearest(ends.iter().map(|end| axis.of(end.stamp)), x) {
            let position = nearest.checked_sub(1).map_or(0, |earlier| ends[earlier].stamp.position);
            commands.push(Playback::Seek(Seek::To(position)));
        } else if axis == Axis::Work && race.is_some() {
            commands.push(Playback::Seek(Seek::Work(x as u64)));
        }
    }
}
