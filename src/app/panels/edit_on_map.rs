//! What the pointer does on the map while it is edited.

use egui::{Painter, PointerButton, Pos2, Rect, Response, Stroke};

use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::model::Point;
use crate::scene::{Map, Xy};
use crate::state::editor::{Edit, Selection};
use crate::state::{Command, State};

/// Selects, moves and adds points with the left button, and marks the selection.
/// `corner` is where a rectangle of selection began.
pub(super) fn show(
    (state, selection): (&State, &Selection),
    corner: &mut Option<Xy>,
    map: &Map,
    (response, painter): (&Response, &Painter),
    commands: &mut Commands,
) {
    let (origin, context) = (response.rect.min, &response.ctx);
    let local = |at: Pos2| -> Xy { (at - origin).into() };
    let on_screen = |at: Xy| origin + egui::Vec2::from(at);
    let (pressed, shift) =
        context.input(|input| (input.pointer.press_origin().map(local), input.modifiers.shift));
    let pointer = response.interact_pointer_pos().map(local);
    let (layout, is_movable) =
        (&state.document.loaded.layout, state.document.loaded.why_points_are_fixed().is_none());
    // To a pixel, so that the table shows round numbers.
    let pixel =
        if layout.is_globe { map.viewport.scale.recip().to_degrees() } else { map.viewport.scale.recip() };
    let grain = 10f64.powf(pixel.log10().floor());
    let in_model = |at: Xy| {
        layout.coordinates_at(map.viewport.unproject(at)).map(|value| (value / grain).round() / grain.recip())
    };
    let (starts_drag, ink) =
        (response.drag_started_by(PointerButton::Primary), colour(palette(context).candidate));

    commands.edit(selection, Command::Select, |selection, commands| {
        if let Some(at) = if starts_drag { pressed } else { pointer.filter(|_| response.clicked()) } {
            let point = map.point_at(at);
            let drags_selection = starts_drag && point.is_some_and(|point| selection.contains(&point));
            if !shift && !drags_selection {
                selection.clear();
            }
            selection.extend(point);
            *corner = Some(at).filter(|_| starts_drag && point.is_none());
            if let Some(role) =
                state.view.tools.adds.filter(|_| is_movable && !starts_drag && point.is_none())
            {
                commands.push(Edit::Add(role, in_model(at)));
            }
        }
        match (pointer, *corner) {
            (Some(at), Some(from)) => {
                let area = Rect::from_two_pos(on_screen(from), on_screen(at));
                painter.rect_filled(area, 0.0, ink.gamma_multiply(0.15));
                if response.drag_stopped() {
                    let is_inside = |&point: &Point| area.contains(on_screen(map.place(point)));
                    selection.extend(state.document.instance().points().filter(is_inside));
                    *corner = None;
                }
            }
            (Some(at), None) if is_movable && response.dragged_by(PointerButton::Primary) => {
                let from =
                    pressed.filter(|_| starts_drag).unwrap_or(local(on_screen(at) - response.drag_delta()));
                let [from, to] = [from, at].map(in_model);
                commands.push(Edit::MoveSelected([to[0] - from[0], to[1] - from[1]]));
            }
            _ => {}
        }
        for &point in &*selection {
            painter.circle_stroke(on_screen(map.place(point)), 12.0, Stroke::new(2.0, ink));
        }
    });
}
