//! The welcome, in the column, so that it covers none of the map that it explains.

use egui::{RichText, Sense, Ui, vec2};

use crate::app::commands::Commands;
use crate::app::paint::{paint, palette};
use crate::app::theme::HEADING;
use crate::app::widgets::{button, main_button, note, title};
use crate::scene::{Colour, Glyph, Marker, Scene, Shape, Stroke};
use crate::state::command::{LessonCommand, ViewCommand};
use crate::state::lessons::SHOW_ME;

pub fn show(ui: &mut Ui, commands: &mut Commands) {
    let (palette, large) = (palette(ui.ctx()), |text: &str| RichText::new(text).size(HEADING));
    ui.spacing_mut().item_spacing.y = 12.0;
    ui.add_space(4.0);
    title(ui, "A mobile clinic plans its round");
    ui.label(large(
        "It cannot drive to every village, but nobody should have far to walk to one of its stops.",
    ));
    let solid = |glyph, fill| Marker { glyph, radius: 6.0, fill, stroke: Stroke::NONE };
    for (marker, text) in [
        (solid(Glyph::Square, palette.ink), "It must visit the hospitals."),
        (solid(Glyph::Circle, palette.tour), "It chooses its other stops…"),
        (Marker::ring(5.0, Stroke::solid(1.5, palette.muted)), "…among the villages on good roads."),
        (
            solid(Glyph::Triangle, palette.covered),
            "Every remote hamlet must lie in the circle round some stop.",
        ),
    ] {
        ui.horizontal_top(|ui| {
            let (response, painter) = ui.allocate_painter(vec2(20.0, 20.0), Sense::hover());
            let shapes = vec![Shape::Markers { centres: vec![[10.0; 2]], marker }];
            paint(&painter, response.rect.min, &Scene { size: [20.0; 2], background: Colour::NONE, shapes });
            ui.add(egui::Label::new(large(text)).wrap());
        });
    }
    ui.label(large(
        "Which stops, in which order, make the shortest round? That is the Covering Tour Problem. \
         Watch a method search for the answer, one move at a time.",
    ));
    ui.horizontal_wrapped(|ui| {
        commands.on_click(main_button(ui, "Show me"), LessonCommand::Open(Some(SHOW_ME)));
        commands.on_click(button(ui, "Take the lessons"), LessonCommand::Open(Some(SHOW_ME + 1)));
        commands.on_click(button(ui, "Close"), ViewCommand::ShowWelcome(false));
    });
    note(ui, "Or press Space.");
}
