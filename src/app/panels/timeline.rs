//! The run from its start to as far as it is known, by work, marked with phases and new best tours.

use egui::{Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::state::command::Playback;
use crate::trace::{Curve, Run, Seek};

/// `clock` is that of a race.
pub fn show(runs: &[&Run], clock: Option<u64>, ui: &mut Ui, commands: &mut Commands) {
    let palette = palette(ui.ctx());
    let end = runs.iter().map(|run| run.progress.now.work).max().unwrap_or(0).max(1);
    let cursor = match runs.first() {
        Some(run) if !run.has_cursor() => end,
        Some(run) if clock.is_none() => run.moment().map_or(0, |moment| moment.step.stamp.work),
        _ => clock.unwrap_or(0).min(end),
    };

    let (response, painter) =
        ui.allocate_painter(vec2(ui.available_width(), 20.0), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::slider(true, cursor as f64, "Timeline"));
    let rail = response.rect.shrink2(vec2(7.0, 7.0));
    let x_of = |work: u64| rail.left() + rail.width() * (work as f64 / end as f64) as f32;
    painter.rect_filled(rail, 3.0, colour(palette.muted.faded(0.25)));
    painter.rect_filled(rail.with_max_x(x_of(cursor)), 3.0, colour(palette.tour.faded(0.35)));
    let marks = |curve: &Curve, reach: f32, stroke: Stroke| {
        let mut last = f32::MIN;
        for x in curve.samples().iter().map(|sample| x_of(sample.stamp.work)) {
            if x - last >= 4.0 {
                painter.vline(x, rail.top() - reach..=rail.bottom(), stroke);
                last = x;
            }
        }
    };
    for run in runs {
        marks(&run.progress.phases, 0.0, Stroke::new(1.0, colour(palette.muted.faded(0.5))));
        marks(&run.progress.bests, 6.0, Stroke::new(2.0, colour(palette.added)));
    }
    painter.circle_filled(pos2(x_of(cursor), rail.center().y), 6.0, colour(palette.tour));

    let has_moved = response.clicked() || response.drag_started() || response.drag_delta().x != 0.0;
    if let Some(at) = response.interact_pointer_pos().filter(|_| has_moved && !runs.is_empty()) {
        let share = f64::from((at.x - rail.left()) / rail.width()).clamp(0.0, 1.0);
        commands.push(Playback::Seek(Seek::Work((share * end as f64) as u64)));
    }
    response.on_hover_text(
        "Drag to go anywhere in the run. Grey marks are the ends of phases; tall ones are new best tours.",
    );
}
