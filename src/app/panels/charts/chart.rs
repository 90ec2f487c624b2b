//! Shows a chart. Its axes and names are those of an export; egui_plot draws the values and answers the pointer.

use std::hash::Hash;
use std::sync::Arc;

use egui::{Align2, Color32, FontId, Pos2, Rect, Role, Ui, UiBuilder, Vec2, WidgetInfo};
use egui_plot::{
    Bar, BarChart, HoverPosition, Line, LineStyle, Plot, PlotBounds, PlotResponse, PlotUi, Points,
};

use crate::app::paint::{colour, paint, palette};
use crate::app::theme::{PRESENTED_CODE, SMALL, colours};
use crate::scene::chart::Axes;
use crate::scene::{Chart, Colour, Scene, Series, Style};

/// It fills the room that is left. The inner value is the middle of the label along the bottom.
pub fn show(chart: &Chart, ui: &mut Ui) -> PlotResponse<Pos2> {
    let (room, palette) = (ui.available_rect_before_wrap(), palette(ui.ctx()));
    let axes = Axes::new(chart, room.size().into(), type_size(room.size()));
    let area = Rect::from_min_size(room.min + axes.origin.into(), axes.area.into());
    let draw_shapes = |ui: &Ui, shapes| {
        paint(ui.painter(), room.min, &Scene { size: room.size().into(), background: Colour::NONE, shapes })
    };
    let unplotted =
        |all: &[Series]| vec![axes.data(all.iter().filter(|series| !is_plotted(series)), &palette, true)];
    if !chart.is_empty() {
        draw_shapes(ui, [axes.grid(&palette), unplotted(&chart.series)].concat());
    }

    let [x, y] = [chart.x.unit, chart.y.unit];
    let plot = Plot::new((&chart.x.label, &chart.y.label))
        .min_size(Vec2::ZERO)
        .width(area.width())
        .height(area.height())
        .show_axes(false)
        .show_grid(false)
        .show_background(false)
        .show_crosshair(false)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .label_formatter(move |hover| match hover {
            HoverPosition::NearDataPoint { plot_name, position, .. } => {
                Some(format!("{plot_name}\n{} at {}", y.value(position.y), x.value(position.x)))
            }
            HoverPosition::Elsewhere { .. } => None,
        });
    let shown = plot.show(&mut ui.new_child(UiBuilder::new().max_rect(area)), |plot| {
        let [min, max] = axes.corners();
        plot.set_plot_bounds(PlotBounds::from_min_max(min, max));
        for series in chart.series.iter().chain(&chart.highlights).filter(|series| is_plotted(series)) {
            draw(plot, chart, series, axes.zoom(), colour(series.hue.in_palette(&palette)));
        }
        room.min + axes.x_label_centre().into()
    });
    shown.response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, description(chart)));
    if chart.is_empty() {
        placeholder(ui, room, &chart.note);
    } else {
        draw_shapes(ui, [unplotted(&chart.highlights), axes.labels(&palette)].concat());
    }
    ui.advance_cursor_after_rect(room);
    shown
}

/// For a screen reader.
fn description(chart: &Chart) -> String {
    let mut letters = chart.y.label.chars();
    let initial = String::from_iter(letters.next().into_iter().flat_map(char::to_uppercase));
    format!("{initial}{} by {}", letters.as_str(), chart.x.label)
}

/// It grows with the chart, so that one in the place of the map can be read from the back of a room.
pub fn type_size(room: Vec2) -> f32 {
    (room.x / 48.0).min(room.y / 26.0).round().clamp(SMALL, PRESENTED_CODE + 2.0)
}

/// Says what will be here.
pub fn placeholder(ui: &Ui, room: Rect, text: &str) {
    let (font, ink) = (FontId::proportional(type_size(room.size())), colours(ui.ctx()).muted);
    let text = ui.painter().layout(text.to_owned(), font, ink, room.width());
    ui.painter().galley(Align2::CENTER_CENTER.anchor_size(room.center(), text.size()).min, text, ink);
}

/// For what takes too long to work out in every frame: it is made anew only when `version` changes.
pub fn cached<T: Send + Sync + 'static>(ui: &Ui, version: impl Hash, make: impl FnOnce() -> T) -> Arc<T> {
    let (id, version) = (ui.scope_id().with("cached"), egui::util::hash(version));
    let kept = ui.data(|data| data.get_temp::<(u64, Arc<T>)>(id)).filter(|(old, _)| *old == version);
    let value = kept.map_or_else(|| Arc::new(make()), |(_, value)| value);
    ui.data_mut(|data| data.insert_temp(id, (version, value.clone())));
    value
}

/// Where along the bottom the pointer is pressed.
pub fn pressed_at<T>(shown: &PlotResponse<T>) -> Option<f64> {
    shown.response.interact_pointer_pos().map(|at| shown.transform.value_from_position(at).x)
}

/// The place of the value that is nearest to `x`.
pub fn nearest(values: impl Iterator<Item = f64>, x: f64) -> Option<usize> {
    values.enumerate().min_by(|a, b| (a.1 - x).abs().total_cmp(&(b.1 - x).abs())).map(|(place, _)| place)
}

/// Whether egui_plot has a mark for it. Discs stand for more than their place, which their own panel tells.
fn is_plotted(series: &Series) -> bool {
    let look = series.style.look();
    match series.style {
        Style::Discs { .. } => false,
        Style::Bars { .. } => true,
        _ => look.line.is_some() || look.dots.is_some(),
    }
}

fn draw(plot: &mut PlotUi, chart: &Chart, series: &Series, zoom: f32, colour: Color32) {
    let (name, points, look) = (&series.name, &series.points, series.style.look());
    if let Some((width, opacity)) = look.line {
        // egui_plot would fill in a line that it takes for a dense signal.
        let line = Line::new(name, points.clone()).allow_band(false).allow_hover(look.dots.is_none());
        let dashes = if series.style == Style::Dashes { LineStyle::dashed_dense() } else { LineStyle::Solid };
        plot.line(line.width(zoom * width).color(colour.gamma_multiply(opacity)).style(dashes));
    }
    if let Some((radius, opacity)) = look.dots {
        let dots = Points::new(name, points.clone());
        plot.points(dots.radius(zoom * radius).color(colour.gamma_multiply(opacity)));
    }
    if let Style::Bars { width } = series.style {
        let [x, y] = [chart.x.unit, chart.y.unit];
        let bars = points
            .iter()
            .map(|&[at, height]| Bar::new(at, height).width(width).fill(colour).stroke(egui::Stroke::NONE));
        let described =
            move |bar: &Bar, _: &BarChart| format!("{} at {}", y.value(bar.value), x.value(bar.argument));
        plot.bar_chart(BarChart::new(name, bars.collect()).element_formatter(Box::new(described)));
    }
}
