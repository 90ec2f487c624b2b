//! The convergence of every run on the instance.

use egui::{Align2, Color32, FontId, Ui};
use egui_plot::{
    AxisHints, GridInput, GridMark, HLine, HoverPosition, Line, LineStyle, Plot, PlotBounds, PlotUi, Points,
    VLine,
};

use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::style::bold;
use crate::scene::round_marks;
use crate::state::charts::{corners, stairs, within_iteration};
use crate::state::command::{Playback, ViewCommand};
use crate::state::document::Document;
use crate::state::race::Race;
use crate::state::settings::Axis;
use crate::trace::{Run, Seek};
use crate::words::{precise, short};

/// The distance on the screen that egui_plot's `base_step_size` stands for.
const GRID_PIXELS: f64 = 8.0;

pub fn show(document: &Document, race: Option<&Race>, axis: Axis, ui: &mut Ui, commands: &mut Commands) {
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        ui.label(bold(if document.loaded.is_set_covering() { "Cost by" } else { "Length by" }));
        let mut option = |option: Axis| {
            commands.on_click(
                ui.selectable_label(axis == option, option.to_string()),
                ViewCommand::SetAxis(option),
            )
        };
        option(Axis::Iteration);
        option(Axis::Work).on_hover_text("Moves priced so far: a clock that is the same on every machine.");
        option(Axis::Time).on_hover_text(
            "Computing time, without pauses. Stepping slows a run, so compare runs made with Run.",
        );
    });
    let is_colony = document.run().is_some_and(|run| run.progress.means.last().is_some());
    let mut key = if is_colony {
        vec!["━ best so far", "• best ant", "┅ mean ant"]
    } else {
        vec!["━ best so far", "• current"]
    };
    key.extend(document.bound().map(|_| "┄ lower bound"));
    // It may wrap only between its entries.
    let key = Vec::from_iter(key.iter().map(|entry| entry.replace(' ', "\u{a0}"))).join("    ");
    let room = ui.available_rect_before_wrap();
    let (corner, width) = (room.right_top() + egui::vec2(-12.0, 3.0), room.width() - 64.0);
    convergence(document, race, axis, ui, commands);
    if !document.runs.is_empty() {
        let (palette, painter) = (palette(ui.ctx()), ui.painter());
        let text = painter.layout(key, FontId::proportional(11.5), colour(palette.muted), width);
        let place = Align2::RIGHT_TOP.anchor_size(corner, text.size());
        painter.rect_filled(place.expand(2.0), 2.0, colour(palette.background.faded(0.85)));
        painter.galley(place.min, text, Color32::PLACEHOLDER);
    }
}

/// A plot that shows fixed bounds and leaves the mouse wheel alone.
pub(super) fn still_plot<'a>(
    id: &str,
    x_label: impl Fn(f64) -> String + 'a,
    y_label: impl Fn(f64) -> String + 'a,
) -> Plot<'a> {
    let always_legible = 1.0..=2.0;
    Plot::new(id)
        .custom_x_axes(vec![
            AxisHints::new_x()
                .label_spacing(always_legible.clone())
                .formatter(move |mark, _| x_label(mark.value)),
        ])
        .custom_y_axes(vec![
            AxisHints::new_y().label_spacing(always_legible).formatter(move |mark, _| y_label(mark.value)),
        ])
        .y_grid_spacer(even_marks(20.0))
        .grid_spacing(GRID_PIXELS as f32..=60.0)
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false)
        .show_crosshair(false)
}

fn convergence(document: &Document, race: Option<&Race>, axis: Axis, ui: &mut Ui, commands: &mut Commands) {
    let palette = palette(ui.ctx());
    let bounds = corners(document, axis).map(|[min, max]| PlotBounds::from_min_max(min, max));
    let x_label =
        |x: f64| if axis == Axis::Time || x.fract() == 0.0 { axis.format(x) } else { String::new() };
    let plot = still_plot("convergence", x_label, precise)
        .width(ui.available_width() - 8.0)
        .y_axis_min_width(44.0)
        .show_axes(bounds.is_some())
        .show_grid(bounds.is_some())
        .grid_color(colour(palette.muted.faded(0.2)))
        .x_grid_spacer(even_marks(56.0))
        .label_formatter(move |hover| match hover {
            HoverPosition::NearDataPoint { plot_name, position, .. } => {
                Some(format!("{plot_name}\n{} at {}", short(position.y), axis.format(position.x)))
            }
            HoverPosition::Elsewhere { .. } => None,
        });
    let shown = plot.show(ui, |plot| {
        plot.set_plot_bounds(bounds?);
        if let Some(bound) = document.bound() {
            let line = HLine::new("lower bound", bound).color(colour(palette.muted));
            plot.hline(line.style(LineStyle::dashed_loose()).width(1.2));
        }
        for entry in &document.runs {
            let is_shown =
                document.selected == Some(entry.number) || race.is_some_and(|race| race.has(entry));
            draw_run(plot, &entry.run, &entry.label(), axis, colour(palette.of_hue(entry.hue())), is_shown);
        }
        let ink = colour(palette.ink);
        if let Some(race) = race.filter(|race| axis == Axis::Work && race.runs(document).all(Run::has_cursor))
        {
            plot.vline(cursor(race.clock as f64, ink));
        }
        let moment = document.run()?.moment()?;
        let (x, recent) = (axis.of(moment.step.stamp), axis.points(within_iteration(document)));
        plot.vline(cursor(x, ink));
        plot.line(line("this iteration", recent).color(colour(palette.added)).width(2.0));
        plot.points(
            Points::new("current", vec![[x, moment.frame.lengths.last()?.value]]).color(ink).radius(3.5),
        );
        Some(())
    });
    if bounds.is_none() {
        let (text, font) =
            ("The length of each run's tour will be plotted here.", FontId::proportional(12.0));
        ui.painter().text(
            shown.response.rect.center(),
            Align2::CENTER_CENTER,
            text,
            font,
            colour(palette.muted),
        );
    }
    if let Some(at) = shown.response.interact_pointer_pos().filter(|_| shown.response.clicked()) {
        let x = shown.transform.value_from_position(at).x;
        // The cursor goes to where that iteration begins, so that it can be stepped through.
        let ends = document.run().map_or(&[][..], |run| run.progress.currents.samples());
        let off = |place: &usize| (axis.of(ends[*place].stamp) - x).abs();
        if let Some(nearest) = (0..ends.len()).min_by(|a, b| off(a).total_cmp(&off(b))) {
            let position = nearest.checked_sub(1).map_or(0, |earlier| ends[earlier].stamp.position);
            commands.push(Playback::Seek(Seek::To(position)));
        } else if axis == Axis::Work && race.is_some() {
            commands.push(Playback::Seek(Seek::Work(x as u64)));
        }
    }
}

pub(super) fn cursor(x: f64, ink: Color32) -> VLine {
    VLine::new("cursor", x).color(ink).width(1.0).allow_hover(false)
}

/// egui_plot would fill in a line that it takes for a dense signal.
pub(super) fn line(name: impl Into<String>, points: Vec<[f64; 2]>) -> Line<'static> {
    Line::new(name, points).allow_band(false)
}

/// Round values at least `pixels` apart, all of equal weight, so that every label is legible.
pub(super) fn even_marks(pixels: f64) -> impl Fn(GridInput) -> Vec<GridMark> {
    move |GridInput { bounds: (low, high), base_step_size }| {
        let (values, step_size) = round_marks([low, high], base_step_size * pixels / GRID_PIXELS);
        values.map(|value| GridMark { value, step_size }).collect()
    }
}

fn draw_run(plot: &mut PlotUi, run: &Run, name: &str, axis: Axis, colour: Color32, is_selected: bool) {
    let progress = &run.progress;
    let currents = axis.points(progress.currents.samples());
    let named = |what: &str, points| line(format!("{name}, {what}"), points).color(colour);
    if is_selected {
        let means = named("mean ant", axis.points(progress.means.samples()));
        plot.line(means.color(colour.gamma_multiply(0.8)).style(LineStyle::dashed_dense()));
        plot.line(
            line("", currents.clone()).color(colour.gamma_multiply(0.25)).width(1.0).allow_hover(false),
        );
    }
    let bounds = named("lower bound", stairs(&progress.bounds, progress, axis));
    plot.line(bounds.style(LineStyle::dashed_dense()).width(2.0));
    let dots = colour.gamma_multiply(if is_selected { 0.75 } else { 0.3 });
    plot.points(Points::new(format!("{name}, current"), currents).color(dots).radius(1.5));
    plot.line(named("best", stairs(&progress.bests, progress, axis)).width(if is_selected {
        2.5
    } else {
        1.5
    }));
}
