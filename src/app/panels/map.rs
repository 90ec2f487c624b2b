//! The map, or the maps of a race, with the caption: panning, zooming, clicking and details on hover.

use std::sync::{Arc, Weak};

use egui::{Frame, Margin, Panel, PointerButton, RichText, Sense, Ui, WidgetInfo, vec2};

use super::{details, edit_on_map, race};
use crate::app::commands::Commands;
use crate::app::glossary;
use crate::app::paint::{colour, paint, palette};
use crate::model::{Part, Point};
use crate::scene::{Camera, View, Xy, pane_layout};
use crate::search::gap::against_bound;
use crate::solver::none_found;
use crate::state::State;
use crate::state::command::{TryCommand, ViewCommand};
use crate::state::loaded::LoadedInstance;
use crate::state::mode::Mode;
use crate::state::panes::{Pane, scene_of, view_of_each};
use crate::state::settings::Screen;

#[derive(Default)]
pub struct Memory {
    /// The point under the pointer and its partners in covering, kept since they are slow to find.
    hovered: Option<(Weak<LoadedInstance>, Point, Vec<Point>)>,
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

pub fn show(state: &State, memory: &mut Memory, ui: &mut Ui, commands: &mut Commands) {
    let panes = state.panes();
    strips(state, &panes[0], ui, commands);

    let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "Map"));
    let (origin, size, palette) = (response.rect.min, response.rect.size().into(), palette(ui.ctx()));
    commands.edit(&state.view.screen, ViewCommand::SetScreen, |screen, _| {
        *screen = Screen { map_size: size, palette }
    });
    let (view, corners) = (View { size, palette, ..state.map_view() }, pane_layout(panes.len(), size).0);
    let pointer: Option<Xy> = response.hover_pos().map(|at| (at - origin).into());
    let place =
        pointer.and_then(|[x, y]| corners.iter().rposition(|corner| corner[0] <= x && corner[1] <= y));
    let (pane, corner) = (&panes[place.unwrap_or(0)], corners[place.unwrap_or(0)]);
    let (map, pointer) =
        (pane.map(view_of_each(&panes, view)), pointer.map(|[x, y]| [x - corner[0], y - corner[1]]));

    let selection = match &state.mode {
        Mode::Edit(selection) if pane.loaded.why_not_editable().is_none() => Some(selection),
        _ => None,
    };
    let camera = commands.edit(&view.camera, ViewCommand::SetCamera, |camera, _| {
        if selection.is_none() || !response.dragged_by(PointerButton::Primary) {
            camera.pan(&map.viewport, response.drag_delta().into());
        }
        if let Some(at) = pointer {
            let factor = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / 250.0).exp());
            camera.zoom_at(&map.viewport, at, factor);
        }
        *camera
    });
    let pointed_at = pointer.filter(|_| !response.dragged()).and_then(|at| map.point_at(at));
    memory.hover(&pane.loaded, pointed_at);
    let hover = memory.hovered.as_ref().map(|(_, point, partners)| (*point, partners.as_slice()));
    paint(&painter, origin, &scene_of(&panes, View { camera, hover, ..view }));

    let (context, layer) = (ui.ctx().clone(), ui.layer_id());
    let tooltip =
        || egui::Tooltip::always_open(context, layer, response.id, egui::PopupAnchor::Pointer).gap(18.0);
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
    } else if let Some(point) = pointed_at.filter(|_| is_clicking && response.clicked()) {
        commands.push(TryCommand::Pick(point));
    }
    let corner = egui::Rect::from_min_size(response.rect.right_top() + vec2(-50.0, 6.0), vec2(44.0, 22.0));
    if response.double_clicked() && !is_clicking
        || camera != Camera::FIT && ui.put(corner, egui::Button::new("Fit")).clicked()
    {
        commands.push(ViewCommand::Fit);
    }
}

/// Above the map, any error; beneath it, the caption.
fn strips(state: &State, pane: &Pane, ui: &mut Ui, commands: &mut Commands) {
    let palette = palette(ui.ctx());
    if let Some(error) = &state.error {
        let fill = colour(palette.background).lerp_to_gamma(colour(palette.warning), 0.16);
        Panel::top("error").resizable(false).frame(Frame::NONE.fill(fill).inner_margin(8)).show(ui, |ui| {
            ui.label(error);
            commands.button(ui, "Dismiss", ViewCommand::DismissError);
        });
    }
    let strip = Frame::NONE.fill(colour(palette.background)).inner_margin(Margin::symmetric(10, 4));
    if let Some(race) = state.mode.race() {
        let panel = Panel::bottom("race").resizable(false).frame(strip);
        return panel.show(ui, |ui| race::summary(race, &state.document, ui, commands)).inner;
    }
    let height = if ui.available_width() < 640.0 { 62.0 } else { 46.0 };
    Panel::bottom("caption").resizable(false).frame(strip).exact_size(height).show(ui, |ui| {
        let caption = caption(state, pane);
        let (meanings, label) =
            (glossary::explain(&caption), egui::Label::new(RichText::new(caption).size(15.0)).wrap());
        let label =
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| ui.add(label)).inner;
        if !meanings.is_empty() {
            label.on_hover_text(meanings);
        }
    });
}

fn caption(State { document, mode, job, .. }: &State, Pane { loaded, figure, .. }: &Pane) -> String {
    let is_whole_tour =
        !figure.is_step && !document.viewer.is_replaced && figure.inspection.faults.is_empty();
    let may_have_no_tour = !figure.is_step && loaded.instance.has(Part::Chains);
    match document.run() {
        _ if loaded.instance.size() == 0 => "Click to add points.".to_owned(),
        _ if !mode.shows_runs() => figure.caption.clone(),
        Some(run) if run.is_seeking() && run.moment().is_none() => {
            "Playing the run up to that step…".to_owned()
        }
        Some(run) if run.is_at_full_speed() && figure.tour.is_empty() => "Building a first tour…".to_owned(),
        Some(run) if run.is_at_full_speed() => format!("Running at full speed. {}", figure.caption),
        Some(run) if run.ending.is_some() && run.progress.best.is_none() && may_have_no_tour => {
            none_found(run.progress.now.iteration)
        }
        _ if is_whole_tour && let Some(bound) = document.bound() => {
            format!("{}, {}.", figure.caption.trim_end_matches('.'), against_bound(figure.length, bound))
        }
        _ if figure.is_step || figure.has_stops() || loaded.obstacle.is_some() => figure.caption.clone(),
        _ if matches!(mode, Mode::Race(_)) => "Choose who races.".to_owned(),
        _ => format!("Press Play to watch {} step by step, or Run for full speed.", job.algorithm.title),
    }
}
