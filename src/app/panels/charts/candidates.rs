//! The candidates as bars. Pointing at one marks it on the map, and pointing at the map marks its bar.

use egui::{Pos2, Rect, Role, Sense, Ui, WidgetInfo};

use super::chart;
use crate::app::commands::Commands;
use crate::app::paint::{paint, palette};
use crate::app::panels::pointed::Pointed;
use crate::app::widgets::{bold, button, note};
use crate::scene::chart::{CandidateBars, Choice};
use crate::search::Depth;
use crate::state::State;
use crate::state::command::Playback;

pub fn show(state: &State, chart: &CandidateBars, ui: &mut Ui, commands: &mut Commands) {
    if chart.choices.is_empty() {
        note(ui, "While a tour is built, the candidates for its next stop appear here.");
        if state.transport.depth != Depth::Candidate {
            commands.on_click(button(ui, "Step by candidate"), Playback::SetDepth(Depth::Candidate));
        }
        return;
    }
    let (room, response) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
    let titles = Vec::from_iter(chart.choices.iter().map(Choice::title));
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, titles.join(". ")));
    let (size, type_size) = (room.size().into(), chart::type_size(room.size()));
    let bar = response.hover_pos().and_then(|pointer| {
        let holds_pointer = |[min, max]: [Pos2; 2]| Rect { min, max }.contains(pointer);
        let mut bars = chart.bars(size, type_size).into_iter().flatten();
        bars.find(|bar| holds_pointer(bar.column.map(|corner| room.min + corner.into())))
    });
    let point = bar.as_ref().map(|bar| bar.candidate.point);
    Pointed::InChart.tell(ui.ctx(), point);
    let pointed = point.or(Pointed::OnMap.get(ui.ctx()));
    paint(ui.painter(), room.min, &chart.scene(size, type_size, &palette(ui.ctx()), pointed));
    let Some(bar) = bar else { return };
    response.on_hover_ui_at_pointer(|ui| {
        let (list, value) = (&bar.choice.list, bar.candidate.value);
        let noun = if list.places.is_empty() { "Candidate" } else { "Between" };
        ui.label(bold(format!("{noun} {}", bar.candidate.label)));
        ui.label(format!("Its {} is {}", list.measure, bar.choice.value_in_words(value)));
        match (bar.candidate.is_chosen, list.threshold) {
            (true, _) => drop(note(ui, "It was chosen.")),
            (_, Some(_)) if list.admits(value) => drop(note(ui, "All on the list have the same chance.")),
            (_, Some(_)) => drop(note(ui, "It is not on the list.")),
            _ => {}
        }
    });
}
