//! Draws a chart with egui_plot. Exports draw the same chart with `scene`.

use egui::{Color32, Ui};
use egui_plot::{
    AxisHints, Bar, BarChart, GridInput, GridMark, HoverPosition, Line, LineStyle, Plot, PlotBounds,
    PlotResponse, PlotUi, Points, VLine,
};

use crate::app::paint::{colour, palette};
use crate::scene::{Chart, Series, Style, Unit, round_marks};

/// The distance on the screen that egui_plot's `base_step_size` stands for.
const GRID_PIXELS: f64 = 8.0;

pub fn show(chart: &Chart, ui: &mut Ui) -> PlotResponse<()> {
    let (palette, [x, y]) = (palette(ui.ctx()), [chart.x.unit, chart.y.unit]);
    let axis = |hints: AxisHints<'static>, unit: Unit| {
        let always_legible = 1.0..=2.0;
        vec![hints.label_spacing(always_legible).formatter(move |mark, _| unit.mark(mark.value))]
    };
    let is_narrow = ui.available_width() < 300.0;
    let plot = Plot::new(&chart.y.label)
        .width(ui.available_width() - 8.0)
        .custom_x_axes(axis(AxisHints::new_x(), x))
        .custom_y_axes(axis(AxisHints::new_y().min_thickness(if is_narrow { 30.0 } else { 44.0 }), y))
        .x_grid_spacer(even_marks(if is_narrow { 32.0 } else { 56.0 }))
        .y_grid_spacer(even_marks(20.0))
        .show_axes(chart.corners.is_some())
        .show_grid(chart.corners.is_some())
        .grid_spacing(GRID_PIXELS as f32..=60.0)
        .grid_color(colour(palette.muted.faded(0.2)))
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .show_crosshair(false)
        .label_formatter(move |hover| match hover {
            HoverPosition::NearDataPoint { plot_name, position, .. } => {
                Some(format!("{plot_name}\n{} at {}", y.value(position.y), x.value(position.x)))
            }
            HoverPosition::Elsewhere { .. } => None,
        });
    plot.show(ui, |plot| {
        let Some([min, max]) = chart.corners else { return };
        plot.set_plot_bounds(PlotBounds::from_min_max(min, max));
        for series in chart.series.iter().chain(&chart.highlights) {
            draw(plot, chart, series, colour(series.hue.in_palette(&palette)));
        }
        for &at in &chart.cursors {
            plot.vline(VLine::new("cursor", at).color(colour(palette.ink)).width(1.0).allow_hover(false));
        }
    })
}

/// Where along the bottom the pointer is pressed.
pub fn pressed_at(shown: &PlotResponse<()>) -> Option<f64> {
    shown.response.interact_pointer_pos().map(|at| shown.transform.value_from_position(at).x)
}

/// The place of the value that is nearest to `x`.
pub fn nearest(values: impl Iterator<Item = f64>, x: f64) -> Option<usize> {
    values.enumerate().min_by(|a, b| (a.1 - x).abs().total_cmp(&(b.1 - x).abs())).map(|(place, _)| place)
}

fn draw(plot: &mut PlotUi, chart: &Chart, series: &Series, colour: Color32) {
    let (name, points, look) = (&series.name, &series.points, series.style.look());
    if let Some((width, opacity)) = look.line {
        // egui_plot would fill in a line that it takes for a dense signal.
        let line = Line::new(name, points.clone()).allow_band(false).allow_hover(look.dots.is_none());
        let dashes = if series.style == Style::Dashes { LineStyle::dashed_dense() } else { LineStyle::Solid };
        plot.line(line.width(width).color(colour.gamma_multiply(opacity)).style(dashes));
    }
    if let Some((radius, opacity)) = look.dots {
        plot.points(Points::new(name, points.clone()).radius(radius).color(colour.gamma_multiply(opacity)));
    }
    if let Style::Bars { width } = series.style {
        let (label, [x, y]) = (chart.x.label.clone(), [chart.x.unit, chart.y.unit]);
        let bars = points.iter().map(|&[at, height]| Bar::new(at, height).width(width).fill(colour));
        let described = move |bar: &Bar, _: &BarChart| {
            format!("{label} = {}: {}", x.value(bar.argument), y.value(bar.value))
        };
        plot.bar_chart(BarChart::new(name, bars.collect()).element_formatter(Box::new(described)));
    }
}

/// Round values at least `pixels` apart, all of equal weight, so that every label is legible.
fn even_marks(pixels: f64) -> impl Fn(GridInput) -> Vec<GridMark> {
    move |GridInput { bounds: (low, high), base_step_size }| {
        let (values, step_size) = round_marks([low, high], base_step_size * pixels / GRID_PIXELS);
        values.map(|value| GridMark { value, step_size }).collect()
    }
}
