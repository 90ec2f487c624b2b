//! The run from start to end, by its clock: coloured by phase, with a dot above each new best tour.

use egui::{Align2, Color32, FontId, Painter, Rect, Sense, Ui, WidgetInfo, pos2, vec2};

use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::theme::{BODY, colours, phase_colour};
use crate::search::{Pace, Phase};
use crate::state::State;
use crate::state::command::Playback;
use crate::trace::{Progress, Seek};

const THICKNESS: f32 = 8.0;
/// Kept free at the right of a run whose end is not known.
const OPEN_END: f32 = 26.0;

pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let (entries, colours, palette) = (state.shown_entries(), colours(ui.ctx()), palette(ui.ctx()));
    let runs = || entries.iter().map(|entry| &entry.run);
    let end = runs().map(|run| run.outline().now.clock).max().unwrap_or(0).max(1);
    let cursor = match (runs().next(), state.mode.race()) {
        (Some(run), _) if !run.has_cursor() => {
            run.progress.now.clock.max(if entries.len() > 1 { end } else { 0 })
        }
        (_, Some(race)) => race.clock.min(end),
        (run, None) => run.and_then(|run| run.shown_stamp()).map_or(0, |stamp| stamp.clock),
    };
    let is_open = runs().any(|run| run.outline().cut_short.is_none());

    let (response, painter) =
        ui.allocate_painter(vec2(ui.available_width(), 40.0), Sense::CLICK | Sense::DRAG);
    let label = if is_open { "Timeline, with an open end" } else { "Timeline" };
    response.widget_info(|| WidgetInfo::slider(!entries.is_empty(), cursor as f64, label));
    let mut rail = response.rect.shrink2(vec2(14.0, (40.0 - THICKNESS) / 2.0));
    if is_open {
        rail.max.x -= OPEN_END;
        let at = rail.right_center() + vec2(8.0, 0.0);
        painter.text(at, Align2::LEFT_CENTER, "• • •", FontId::proportional(BODY), colours.muted);
    }
    let x_of = |work: u64| rail.left() + rail.width() * (work as f64 / end as f64) as f32;
    painter.rect_filled(rail, THICKNESS / 2.0, colours.track);
    // The lanes of a race lie one above the other.
    let pitch = if entries.len() > 2 { THICKNESS / 2.0 } else { THICKNESS } + 1.0;
    for (lane, entry) in entries.iter().enumerate() {
        let shift = pitch * (lane as f32 - (entries.len() - 1) as f32 / 2.0);
        let strip = Rect::from_center_size(rail.center() + vec2(0.0, shift), vec2(rail.width(), pitch - 1.0));
        // All phases of an iteration lie at one place if the clock counts iterations.
        let has_phases = entry.run.job.pace != Pace::Iterations;
        let ink = |phase: Option<Phase>| {
            phase_colour(phase.filter(|_| has_phases).unwrap_or(Phase::Descend), entry.hue(), &palette)
        };
        phases(&painter, strip, entry.run.outline(), x_of, ink);
        let dots = if entries.len() > 1 { colour(palette.of_hue(entry.hue())) } else { colours.ink };
        let height = rail.top() - if entries.len() > 1 { 10.0 } else { 6.0 };
        for best in entry.run.outline().bests.samples() {
            painter.circle_filled(pos2(x_of(best.stamp.clock), height), 2.2, dots);
        }
    }
    // What is still to come is faint.
    let future = response.rect.with_min_x(x_of(cursor)).with_max_x(rail.right() + 3.0);
    if !entries.is_empty() {
        painter.rect_filled(future, 0.0, colours.surface.gamma_multiply(0.62));
    }
    painter.circle(pos2(x_of(cursor), rail.center().y), 7.0, colours.paper, (2.0, colours.ink));

    let has_moved = response.clicked() || response.drag_started() || response.drag_delta().x != 0.0;
    if let Some(at) = response.interact_pointer_pos().filter(|_| has_moved && !entries.is_empty()) {
        let share = f64::from((at.x - rail.left()) / rail.width()).clamp(0.0, 1.0);
        commands.push(Playback::Seek(Seek::Work((share * end as f64) as u64)));
    }
    response
        .on_hover_text("Drag to go anywhere in the run. Colours are phases, and dots are new best tours.");
}

fn phases(
    painter: &Painter,
    strip: Rect,
    progress: &Progress,
    x_of: impl Fn(u64) -> f32,
    ink: impl Fn(Option<Phase>) -> Color32,
) {
    let (mut left, mut last_tick) = (strip.left(), f32::MIN);
    let ends = progress.phases.spans().map(|(phase, end)| (phase, end.clock));
    for (phase, end) in ends.chain([(None, progress.now.clock)]) {
        let mut right = x_of(end).round();
        // A perturbation takes almost no work, and would not be seen at its true width.
        if phase == Some(Phase::Perturb) && right <= left && left >= last_tick + 4.0 {
            (right, last_tick) = (left + 1.0, left);
        }
        if right > left {
            painter.rect_filled(Rect::from_x_y_ranges(left..=right, strip.y_range()), 0.0, ink(phase));
            left = right;
        }
    }
}
