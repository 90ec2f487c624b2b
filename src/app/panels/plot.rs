//! The convergence of every run on the instance.

use egui::{Color32, Ui};
use egui_plot::{
    AxisHints, GridInput, GridMark, HLine, HoverPosition, Line, LineStyle, Plot, PlotBounds, PlotUi, Points,
    VLine,
};

use super::runs::colour_of;
use super::side_charts;
use crate::app::command::{Command, Playback};
use crate::app::paint::colour;
use crate::app::study::Study;
use crate::app::style::bold;
use crate::app::{App, palette};
use crate::model::Part;
use crate::scene::round_marks;
use crate::search::{Depth, Stamp};
use crate::trace::{Curve, Progress, Run, Sample, Seek};
use crate::words::{precise, short};

/// The distance on the screen that egui_plot's `base_step_size` stands for.
const GRID_PIXELS: f64 = 8.0;

#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub enum Axis {
    Iteration,
    Work,
    Time,
}

impl Axis {
    pub fn of(self, stamp: Stamp) -> f64 {
        match self {
            Self::Iteration => stamp.iteration as f64,
            Self::Work => stamp.work as f64,
            Self::Time => stamp.seconds,
        }
    }

    pub fn points(self, samples: &[Sample]) -> Vec<[f64; 2]> {
        samples.iter().map(|sample| [self.of(sample.stamp), sample.value]).collect()
    }

    pub fn format(self, value: f64) -> String {
        let plain = |value: f64| precise((value * 1e3).round() / 1e3);
        match (self, value) {
            (Self::Time, ..0.5) => format!("{} ms", plain(value * 1e3)),
            (Self::Time, _) => format!("{} s", plain(value)),
            (_, 1e9..) => format!("{}G", plain(value / 1e9)),
            (_, 1e6..) => format!("{}M", plain(value / 1e6)),
            (_, 1e4..) => format!("{}k", plain(value / 1e3)),
            _ => plain(value),
        }
    }
}

pub fn show(app: &mut App, ui: &mut Ui, commands: &mut Vec<Command>) {
    side_charts::show(app, ui);
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        ui.label(bold(if !app.study.subject.instance.has(Part::Columns) { "Length by" } else { "Cost by" }));
        ui.selectable_value(&mut app.axis, Axis::Iteration, "iteration");
        ui.selectable_value(&mut app.axis, Axis::Work, "work")
            .on_hover_text("Moves priced so far: a clock that is the same on every machine.");
        ui.selectable_value(&mut app.axis, Axis::Time, "time").on_hover_text(
            "Computing time, without pauses. Stepping slows a run, so compare runs made with Run.",
        );
    });
    let is_colony = app.study.run().is_some_and(|run| run.progress.means.last().is_some());
    let mut key = if is_colony {
        vec!["━ best so far", "• best ant", "┅ mean ant"]
    } else {
        vec!["━ best so far", "• current"]
    };
    key.extend(app.study.bound().map(|_| "┄ lower bound"));
    // It may wrap only between its entries.
    let key = Vec::from_iter(key.iter().map(|entry| entry.replace(' ', "\u{a0}"))).join("    ");
    let room = ui.available_rect_before_wrap();
    let (corner, width) = (room.right_top() + egui::vec2(-12.0, 3.0), room.width() - 64.0);
    convergence(ui, &app.study, app.axis, commands);
    if !app.study.runs.is_empty() {
        let (palette, painter) = (palette(ui.ctx()), ui.painter());
        let text = painter.layout(key, egui::FontId::proportional(11.5), colour(palette.muted), width);
        let place = egui::Align2::RIGHT_TOP.anchor_size(corner, text.size());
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

fn convergence(ui: &mut Ui, study: &Study, axis: Axis, commands: &mut Vec<Command>) {
    let palette = palette(ui.ctx());
    let bounds = bounds(study, axis);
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
        if let Some(bound) = study.bound() {
            plot.hline(
                HLine::new("lower bound", bound)
                    .color(colour(palette.muted))
                    .style(LineStyle::dashed_loose())
                    .width(1.2),
            );
        }
        for listed in &study.runs {
            let is_selected = study.selected == Some(listed.number)
                || study.lanes().any(|lane| lane.number == listed.number);
            draw_run(
                plot,
                &listed.run,
                &listed.label(),
                axis,
                colour(colour_of(listed, &palette)),
                is_selected,
            );
        }
        if let Some(race) = study
            .race
            .as_ref()
            .filter(|_| axis == Axis::Work && study.lanes().all(|lane| lane.run.has_cursor()))
        {
            plot.vline(
                VLine::new("clock", race.clock as f64)
                    .color(colour(palette.ink))
                    .width(1.0)
                    .allow_hover(false),
            );
        }
        if let Some(moment) = study.run()?.moment() {
            let (x, ink) = (axis.of(moment.step.stamp), colour(palette.ink));
            plot.vline(VLine::new("cursor", x).color(ink).width(1.0).allow_hover(false));
            plot.line(
                line("this iteration", axis.points(trail(study))).color(colour(palette.added)).width(2.0),
            );
            plot.points(
                Points::new("current", vec![[x, moment.frame.trail.last()?.value]]).color(ink).radius(3.5),
            );
        }
        None::<()>
    });
    if bounds.is_none() {
        let (text, font) =
            ("The length of each run's tour will be plotted here.", egui::FontId::proportional(12.0));
        ui.painter().text(
            shown.response.rect.center(),
            egui::Align2::CENTER_CENTER,
            text,
            font,
            colour(palette.muted),
        );
    }
    if let Some(at) = shown.response.interact_pointer_pos().filter(|_| shown.response.clicked()) {
        let x = shown.transform.value_from_position(at).x;
        // The cursor goes to where that iteration begins, so that it can be stepped through.
        let ends = study.run().map_or(&[][..], |run| run.progress.currents.samples());
        let off = |place: &usize| (axis.of(ends[*place].stamp) - x).abs();
        let nearest = (0..ends.len()).min_by(|a, b| off(a).total_cmp(&off(b)));
        let seek = nearest
            .map(|place| Seek::To(place.checked_sub(1).map_or(0, |earlier| ends[earlier].stamp.position)));
        let in_race = (axis == Axis::Work && study.race.is_some()).then_some(Seek::Work(x as u64));
        commands.extend(seek.or(in_race).map(|seek| Command::Play(Playback::Seek(seek))));
    }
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
    if is_selected {
        plot.line(
            line(format!("{name}, mean ant"), axis.points(progress.means.samples()))
                .color(colour.gamma_multiply(0.8))
                .style(LineStyle::dashed_dense()),
        );
        plot.line(
            line("", currents.clone()).color(colour.gamma_multiply(0.25)).width(1.0).allow_hover(false),
        );
    }
    plot.line(
        line(format!("{name}, lower bound"), stairs(&progress.bounds, progress, axis))
            .color(colour)
            .style(LineStyle::dashed_dense())
            .width(2.0),
    );
    let dots = colour.gamma_multiply(if is_selected { 0.75 } else { 0.3 });
    plot.points(Points::new(format!("{name}, current"), currents).color(dots).radius(1.5));

    plot.line(
        line(format!("{name}, best"), stairs(&progress.bests, progress, axis))
            .color(colour)
            .width(if is_selected { 2.5 } else { 1.5 }),
    );
}

/// The best length so far, or the bound, as a step function.
pub fn stairs(curve: &Curve, progress: &Progress, axis: Axis) -> Vec<[f64; 2]> {
    let bests = axis.points(curve.samples());
    let ends = bests.iter().skip(1).map(|&[x, _]| x).chain([axis.of(progress.now)]);
    bests.iter().zip(ends).flat_map(|(&[x, y], end)| [[x, y], [end, y]]).collect()
}

/// The ups and downs inside the iteration at the cursor, unless whole iterations are being watched.
fn trail(study: &Study) -> &[Sample] {
    let moment = study.run().and_then(Run::moment).filter(|moment| moment.step.depth > Depth::Iteration);
    moment.map_or(&[], |moment| moment.frame.trail.samples())
}

/// Wide enough for every run. A first tour is often so long that it would flatten the rest, so it may be cut off.
pub fn bounds(study: &Study, axis: Axis) -> Option<PlotBounds> {
    let mut lengths: Vec<f64> = trail(study).iter().map(|sample| sample.value).collect();
    let mut right = 0f64;
    for progress in study.runs.iter().map(|listed| &listed.run.progress) {
        let shown = if progress.currents.samples().len() > 1 { &progress.currents } else { &progress.bests };
        // The same goes for the first bound, which comes before any linear program.
        lengths.extend(
            progress
                .bounds
                .samples()
                .iter()
                .skip(1)
                .map(|sample| sample.value)
                .filter(|bound| bound.is_finite()),
        );
        lengths.extend(
            shown
                .samples()
                .iter()
                .chain(progress.means.samples())
                .chain(progress.bests.last())
                .map(|sample| sample.value),
        );
        right = right.max(axis.of(progress.now));
    }
    let (low, high) = (lengths.iter().copied().reduce(f64::min)?, lengths.iter().copied().reduce(f64::max)?);
    let low = study.bound().map_or(low, |bound| bound.min(low));
    let margin = (0.1 * (high - low)).max(0.002 * high).max(1e-9);
    let right = 1.04 * right.max(if axis == Axis::Time { 1e-4 } else { 5.0 });
    Some(PlotBounds::from_min_max([-0.01 * right, low - margin], [right, high + margin]))
}
