//! The top of branch-and-cut's tree. Pointing at a branch describes it.

use egui::{Role, Sense, Ui, WidgetInfo};

use super::chart;
use crate::app::paint::{paint, palette};
use crate::scene::chart::TreePicture;

pub fn show(tree: &TreePicture, ui: &mut Ui) {
    let (room, response) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
    response.widget_info(|| {
        WidgetInfo::labeled(
            Role::Canvas,
            true,
            format!("Search tree, {} open of {}", tree.tree.open, tree.tree.made),
        )
    });
    let (size, type_size) = (room.size().into(), chart::type_size(room.size()));
    paint(ui.painter(), room.min, &tree.scene(size, type_size, &palette(ui.ctx())));
    let Some(pointer) = response.hover_pos() else { return };
    let (places, radius) = tree.places(size, type_size);
    match places.iter().position(|&at| (room.min + at.into()).distance(pointer) < radius + 4.0) {
        Some(place) => response.on_hover_text_at_pointer(tree.description(place)),
        None => response.on_hover_text(
            "A left branch goes without the stop or edge that was split on, and a right branch has it.",
        ),
    };
}
