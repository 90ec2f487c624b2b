//! What the pointer does on the map while the student builds a tour.

use egui::Response;

use crate::app::commands::Commands;
use crate::scene::Map;
use crate::state::command::TryCommand;

pub(super) fn show(map: &Map, response: &Response, commands: &mut Commands) {
    let clicked = response.interact_pointer_pos().filter(|_| response.clicked());
    if let Some(point) = clicked.and_then(|at| map.point_at((at - response.rect.min).into())) {
        commands.push(TryCommand::Pick(point));
    }
}
