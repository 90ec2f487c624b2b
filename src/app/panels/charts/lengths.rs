//! The lengths of the runs. The label along the bottom is also the choice of axis.

use egui::{Button, Popup, Rect, RichText, Ui, UiBuilder, vec2};

use super::chart;
use crate::app::commands::Commands;
use crate::app::widgets::{chevron, quiet};
use crate::state::State;
use crate::state::command::{Playback, ViewCommand};
use crate::state::settings::Axis;
use crate::trace::Seek;

const AXES: [(Axis, &str); 3] = [
    (Axis::Iteration, "Turns of the method's main loop."),
    (Axis::Work, "Moves priced so far: a clock that is the same on every machine."),
    (Axis::Time, "Computing time, without pauses. Stepping slows a run, so compare runs made at full speed."),
];

pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let (mut lengths, type_size) = (state.lengths(), chart::type_size(ui.available_size()));
    let label = RichText::new(std::mem::take(&mut lengths.x.label)).size(type_size).weak();
    let shown = chart::show(&lengths, ui);
    if lengths.is_empty() {
        return;
    }
    let place = UiBuilder::new().max_rect(Rect::from_center_size(shown.inner, vec2(7.0, 1.5) * type_size));
    let place =
        &mut ui.new_child(place.layout(egui::Layout::centered_and_justified(egui::Direction::TopDown)));
    (place.spacing_mut().button_padding, place.spacing_mut().icon_spacing) = Default::default();
    let button = quiet(place, Button::new((label, chevron())).small()).accessible_name("Axis");
    Popup::menu(&button).show(|ui| {
        for (axis, meaning) in AXES.into_iter().filter(|(axis, _)| state.axes().contains(axis)) {
            let choice = ui.selectable_label(state.axis() == axis, axis.clock().label());
            commands.on_click(choice.on_hover_text(meaning), ViewCommand::SetAxis(axis));
        }
    });
    if let Some(x) = chart::pressed_at(&shown).filter(|_| shown.response.clicked()) {
        commands.0.extend(seek_to(state, x).map(|seek| Playback::Seek(seek).into()));
    }
}

/// To where the nearest iteration begins, so that it can be stepped through.
fn seek_to(state: &State, x: f64) -> Option<Seek> {
    if state.mode.race().is_some() {
        return (state.axis() == Axis::Work).then_some(Seek::Work(x as u64));
    }
    let ends = state.document.run()?.progress.currents.samples();
    let nearest = chart::nearest(ends.iter().map(|end| state.axis().clock().of(end.stamp)), x)?;
    Some(Seek::To(nearest.checked_sub(1).map_or(0, |earlier| ends[earlier].stamp.position)))
}
