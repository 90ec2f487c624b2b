//! One map: panning, zooming, clicking, and details on hover.

use std::sync::{Arc, Weak};

use egui::{Event, Id, PointerButton, PopupAnchor, Pos2, Sense, Ui, WidgetInfo};

use super::pointed::Pointed;
use super::{details, edit_on_map, try_on_map};
use crate::app::commands::Commands;
use crate::app::paint::{paint, palette};
use crate::model::Point;
use crate::scene::{View, Xy};
use crate::state::State;
use crate::state::command::ViewCommand;
use crate::state::editor::Edit;
use crate::state::loaded::LoadedInstance;
use crate::state::mode::Mode;
use crate::state::panes::Pane;

#[derive(Default)]
pub struct Memory {
    /// The point under the pointer and its partners in covering, kept since they are slow to find.
    hovered: Option<(Weak<LoadedInstance>, Point, Vec<Point>)>,
    /// A finger leaves no pointer behind, so the place of a tap on this map stands in for one.
    tapped: Option<(Id, Pos2)>,
    selection_corner: Option<Xy>,
}

impl Memory {
    fn hover(&mut self, loaded: &Arc<LoadedInstance>, point: Option<Point>) {
        let on = Arc::downgrade(loaded);
        if !self.hovered.as_ref().is_some_and(|(of, hovered, _)| of.ptr_eq(&on) && Some(*hovered) == point) {
            self.hovered = point.map(|point| (on, point, loaded.instance.partners_of(point)));
        }
    }
}

/// Fills the room that is left.
pub fn show(state: &State, pane: &Pane, memory: &mut Memory, ui: &mut Ui, commands: &mut Commands) {
    let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "Map"));
    let (origin, size, palette) = (response.rect.min, response.rect.size().into(), palette(ui.ctx()));
    let mut view = View { size, palette, pointed: Pointed::InChart.get(ui.ctx()), ..state.map_view() };
    view.layers.legend &= state.mode.race().is_none() && !state.is_swapped();
    let pinch = ui.input(|input| input.multi_touch()).filter(|pinch| response.rect.contains(pinch.start_pos));
    if ui.input(|input| input.pointer.any_pressed() || input.pointer.is_moving()) {
        memory.tapped = None;
    }
    if response.clicked()
        && ui.input(|input| input.events.iter().any(|event| matches!(event, Event::Touch { .. })))
    {
        memory.tapped = response.interact_pointer_pos().map(|at| (response.id, at));
    }
    let tapped = memory.tapped.filter(|&(on, _)| on == response.id).map(|(_, at)| at);
    let (map, pointer) = (pane.map(view), response.hover_pos().or(tapped).map(|at| Xy::from(at - origin)));

    let mark = Some(state.view.tools.mark)
        .filter(|_| matches!(state.mode, Mode::Edit(_)) && state.view.tools.edits_round);
    let selection = match &state.mode {
        Mode::Edit(selection) if !pane.loaded.is_set_covering() && mark.is_none() => Some(selection),
        _ => None,
    };
    let camera = commands.edit(&view.camera, ViewCommand::SetCamera, |camera, _| {
        if let Some(pinch) = pinch {
            camera.pan(&map.viewport, pinch.translation_delta.into());
            camera.zoom_at(&map.viewport, (pinch.center_pos - origin).into(), pinch.zoom_delta);
            return *camera;
        }
        let is_taken = selection.is_some() || try_on_map::held_edge(state, &map, &response).is_some();
        if !is_taken || !response.dragged_by(PointerButton::Primary) {
            camera.pan(&map.viewport, response.drag_delta().into());
        }
        if let Some(at) = pointer {
            let factor = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / 250.0).exp());
            camera.zoom_at(&map.viewport, at, factor);
        }
        *camera
    });
    let pointed_at = pointer.filter(|_| !response.dragged()).and_then(|at| map.point_at(at));
    Pointed::OnMap.tell(ui.ctx(), pointed_at);
    if pointer.is_some() {
        memory.hover(&pane.loaded, pointed_at);
    }
    let hover = memory
        .hovered
        .as_ref()
        .filter(|_| pointer.is_some())
        .map(|(_, point, partners)| (*point, partners.as_slice()));
    paint(&painter, origin, &pane.map(View { camera, hover, ..view }).scene());

    if pinch.is_some() {
        return memory.selection_corner = None;
    }

    let (context, anchor) = (ui.ctx().clone(), tapped.map_or(PopupAnchor::Pointer, PopupAnchor::Position));
    let tooltip = || egui::Tooltip::always_open(context, ui.layer_id(), response.id, anchor).gap(18.0);
    let is_clicking = selection.is_some() || matches!(state.mode, Mode::Try(_));
    if let Some((point, partners)) = hover.filter(|_| !is_clicking) {
        tooltip().show(|ui| details::of_point(ui, pane, point, partners));
    } else if let Some(edge) = pointer.and_then(|at| map.trail_at(at)) {
        tooltip().show(|ui| details::of_trail(ui, pane, edge));
    }
    if let Some(selection) = selection {
        edit_on_map::show(
            (state, selection),
            &mut memory.selection_corner,
            &map,
            (&response, &painter),
            commands,
        );
    } else if is_clicking {
        try_on_map::show(state, &map, (&response, &painter), commands);
    }
    let clicked = response.interact_pointer_pos().filter(|_| response.clicked());
    let marked = mark.zip(clicked.and_then(|at| map.point_at((at - origin).into())));
    if let Some((mark, point)) = marked {
        commands.push(Edit::Toggle(mark, point));
    } else if response.double_clicked() && !is_clicking {
        commands.push(ViewCommand::Fit);
    }
}
