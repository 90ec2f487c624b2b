//! The map, or the maps of a race, with the caption: panning, zooming, clicking and details on hover.

use std::sync::{Arc, Weak};

use egui::{Frame, Margin, Panel, PointerButton, RichText, Sense, Ui, WidgetInfo, vec2};

use super::{details, edit, race};
use crate::app::command::Command;
use crate::app::exports::{Pane, scene_of, view_of_each};
use crate::app::paint::{colour, paint};
use crate::app::study::Subject;
use crate::app::{App, Mode, editor, glossary, palette};
use crate::model::{Part, Point};
use crate::scene::{Camera, Map, Palette, View, Xy, pane_layout};
use crate::trace::{against_bound, none_found};

pub struct MapPanel {
    pub camera: Camera,
    /// As last drawn.
    pub size: Xy,
    /// The point under the pointer and its partners in covering, kept since they are slow to find.
    hovered: Option<(Weak<Subject>, Point, Vec<Point>)>,
}

impl Default for MapPanel {
    fn default() -> Self {
        Self { camera: Camera::FIT, size: [800.0, 600.0], hovered: None }
    }
}

impl MapPanel {
    fn hover(&mut self, subject: &Arc<Subject>, point: Option<Point>) {
        let of_subject = Arc::downgrade(subject);
        if !self
            .hovered
            .as_ref()
            .is_some_and(|(of, hovered, _)| of.ptr_eq(&of_subject) && Some(*hovered) == point)
        {
            self.hovered = point.map(|point| (of_subject, point, subject.instance.partners_of(point)));
        }
    }
}

pub fn show(app: &mut App, ui: &mut Ui, commands: &mut Vec<Command>) {
    let (palette, panes) = (palette(ui.ctx()), app.panes());
    strips(app, ui, &panes[0], &palette);

    let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "Map"));
    app.map.size = response.rect.size().into();
    let (origin, view) = (response.rect.min, view(app, palette, ui.input(|input| input.time)));
    let corners = pane_layout(panes.len(), view.size).0;
    let pointer: Option<Xy> = response.hover_pos().map(|at| (at - origin).into());
    let place = pointer
        .and_then(|[x, y]| corners.iter().rposition(|corner| corner[0] <= x && corner[1] <= y))
        .unwrap_or(0);
    let pointer = pointer.map(|[x, y]| [x - corners[place][0], y - corners[place][1]]);
    let Pane { subject, figure, .. } = &panes[place];
    let map = Map::new(&subject.instance, &subject.layout, figure, view_of_each(&panes, view));

    let is_editing = app.mode == Mode::Edit && editor::refusal(&subject.instance).is_none();
    if !(is_editing && response.dragged_by(PointerButton::Primary)) {
        app.map.camera.pan(&map.lens, response.drag_delta().into());
    }
    if let Some(at) = pointer {
        let factor = ui.input(|input| input.zoom_delta() * (input.smooth_scroll_delta.y / 250.0).exp());
        app.map.camera.zoom_at(&map.lens, at, factor);
    }
    let pointed_at = pointer.filter(|_| !response.dragged()).and_then(|at| map.point_at(at));
    app.map.hover(subject, pointed_at);
    let hover = app.map.hovered.as_ref().map(|(_, point, partners)| (*point, partners.as_slice()));
    paint(&painter, origin, &scene_of(&panes, View { camera: app.map.camera, hover, ..view }));

    let (context, layer) = (ui.ctx().clone(), ui.layer_id());
    let tooltip =
        || egui::Tooltip::always_open(context, layer, response.id, egui::PopupAnchor::Pointer).gap(18.0);
    let is_clicking = is_editing || app.mode == Mode::Try;
    if let Some((point, partners)) = hover.filter(|_| !is_clicking) {
        tooltip().show(|ui| details::of_point(ui, &panes[place], point, partners));
    } else if let Some(edge) = pointer.and_then(|at| map.trail_at(at)) {
        tooltip().show(|ui| details::of_trail(ui, &panes[place], edge));
    }
    if is_editing {
        edit::on_map(app, &map, &response, &painter, commands);
    } else if let Some(point) = pointed_at.filter(|_| is_clicking && response.clicked()) {
        commands.push(Command::Pick(point));
    }
    let corner = egui::Rect::from_min_size(response.rect.right_top() + vec2(-50.0, 6.0), vec2(44.0, 22.0));
    if response.double_clicked() && !is_clicking
        || app.map.camera != Camera::FIT && ui.put(corner, egui::Button::new("Fit")).clicked()
    {
        commands.push(Command::Fit);
    }
}

pub fn view(app: &App, palette: Palette, now: f64) -> View<'static> {
    View {
        camera: app.map.camera,
        layers: app.preferences.layers,
        settled: app.transport.settled(now),
        expects_steps: true,
        with_caption: app.study.race.is_some(),
        ..View::still(app.map.size, palette)
    }
}

/// Above the map, any trouble; beneath it, the caption.
fn strips(app: &mut App, ui: &mut Ui, pane: &Pane, palette: &Palette) {
    if let Some(trouble) = app.trouble.clone() {
        let fill = colour(palette.background).lerp_to_gamma(colour(palette.warning), 0.16);
        Panel::top("trouble").resizable(false).frame(Frame::NONE.fill(fill).inner_margin(8)).show(ui, |ui| {
            ui.label(trouble);
            if ui.button("Dismiss").clicked() {
                app.trouble = None;
            }
        });
    }
    let strip = Frame::NONE.fill(colour(palette.background)).inner_margin(Margin::symmetric(10, 4));
    if app.study.race.is_some() {
        Panel::bottom("race").resizable(false).frame(strip).show(ui, |ui| race::summary(app, ui));
        return;
    }
    let height = if ui.available_width() < 640.0 { 62.0 } else { 46.0 };
    Panel::bottom("caption").resizable(false).frame(strip).exact_size(height).show(ui, |ui| {
        let caption = caption(app, pane);
        let (meanings, label) =
            (glossary::explain(&caption), egui::Label::new(RichText::new(caption).size(15.0)).wrap());
        let label =
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| ui.add(label)).inner;
        if !meanings.is_empty() {
            label.on_hover_text(meanings);
        }
    });
}

fn caption(app: &App, Pane { subject, figure, .. }: &Pane) -> String {
    match app.study.run() {
        _ if subject.instance.size() == 0 => "Click to add points.".to_owned(),
        _ if !matches!(app.mode, Mode::Watch | Mode::Race) => figure.caption.clone(),
        Some(run) if run.is_seeking() && run.moment().is_none() => {
            "Playing the run up to that step…".to_owned()
        }
        Some(run) if run.is_sprinting() && figure.tour.is_empty() => "Building a first tour…".to_owned(),
        Some(run) if run.is_sprinting() => format!("Running at full speed. {}", figure.caption),
        Some(run)
            if run.ending.is_some()
                && run.progress.best.is_none()
                && !figure.is_step
                && subject.instance.has(Part::Chains) =>
        {
            none_found(run.progress.now.iteration)
        }
        _ if !figure.is_step
            && !app.study.viewer.is_peeking
            && figure.inspection.faults.is_empty()
            && let Some(bound) = app.study.bound() =>
        {
            format!("{}, {}.", figure.caption.trim_end_matches('.'), against_bound(figure.length, bound))
        }
        _ if figure.is_step || figure.has_stops() || subject.obstacle.is_some() => figure.caption.clone(),
        _ if app.mode == Mode::Race => "Choose who races.".to_owned(),
        _ => format!("Press Play to watch {} step by step, or Run for full speed.", app.job.algorithm.title),
    }
}
