//! The transport: play, step, depth and speed on the left; full speed on the right.

use egui::{Align, Button, Layout, Response, Slider, Ui};

use crate::app::commands::Commands;
use crate::app::input::shortcut;
use crate::app::style::{choose, main_button};
use crate::search::Depth;
use crate::solver::prover_for;
use crate::state::State;
use crate::state::command::Playback;
use crate::state::transport::{SPEEDS, Transport};
use crate::trace::Seek;

const DEPTHS: [(Depth, &str); 4] = [
    (Depth::Iteration, "iteration"),
    (Depth::Phase, "phase"),
    (Depth::Move, "move"),
    (Depth::Candidate, "candidate"),
];

pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let (runs, race) = (state.shown_runs(), state.mode.race());
    ui.add_space(3.0);
    super::timeline::show(&runs, race.map(|race| race.clock), ui, commands);
    let run = runs.into_iter().min_by_key(|run| run.is_at_end());
    let can_go_back = run.is_some_and(|run| run.moment().is_some() || !run.has_cursor());
    let can_stop = run.is_some_and(|run| run.ending.is_none() || run.has_cursor());
    let can_skip = run.is_some_and(|run| run.has_cursor() && !run.is_at_end());
    let can_run = !run.is_some_and(|run| run.is_at_full_speed());
    let is_paused =
        can_run && run.is_some_and(|run| run.ending.is_none() && (run.job == state.job || race.is_some()));

    ui.horizontal(|ui| {
        if ui.available_width() < 770.0 {
            let spacing = ui.spacing_mut();
            (spacing.item_spacing.x, spacing.button_padding.x) = (3.0, 5.0);
        }
        offer(ui.add_enabled(can_go_back, Button::new("Rewind")), Playback::Seek(Seek::To(0)), commands);
        offer(ui.add_enabled(can_go_back, Button::new("Back")), Playback::Seek(Seek::Back), commands);
        offer(
            main_button(ui, if state.is_moving() { "Pause" } else { "Play" }),
            Playback::PlayOrPause,
            commands,
        );
        offer(ui.button("Step"), Playback::StepForward, commands);
        offer(ui.add_enabled(can_skip, Button::new("Skip")), Playback::Skip, commands);
        let next_best = Button::new(if ui.available_width() > 600.0 { "Next best" } else { "★" });
        let next_best = ui.add_enabled(race.is_none(), next_best).accessible_name("Next best");
        offer(next_best, Playback::Seek(Seek::Improvement), commands);
        depth_and_speed(&state.transport, if state.view.is_presenting { 185.0 } else { 325.0 }, ui, commands);

        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if !state.view.is_presenting {
                let can_prove = prover_for(state.document.instance()).is_some();
                offer(ui.add_enabled(can_prove, Button::new("Prove")), Playback::Prove, commands);
                offer(ui.button("Best tour"), Playback::FindBest, commands);
            }
            offer(ui.add_enabled(can_stop, Button::new("Stop")), Playback::Stop, commands);
            let run = Button::new(if is_paused { "Run on" } else { "Run" });
            offer(ui.add_enabled(can_run, run), Playback::Run, commands);
        });
    });
    ui.add_space(2.0);
}

fn offer(button: Response, playback: Playback, commands: &mut Commands) {
    let tooltip =
        shortcut(&button.ctx, &playback.into()).map(|(keys, meaning)| format!("{meaning} ({keys})"));
    commands.on_click(button, playback).on_hover_text(tooltip.unwrap_or_default());
}

/// `reserved` is the width that the controls after the slider need.
fn depth_and_speed(transport: &Transport, reserved: f32, ui: &mut Ui, commands: &mut Commands) {
    let by = ui.label("by");
    let depth =
        commands.edit(&transport.depth, Playback::SetDepth, |depth, _| choose(ui, "depth", depth, DEPTHS));
    depth.labelled_by(by.id).on_hover_text(
        "How fine a step is (keys 1 to 4): a whole iteration; a phase such as construction or descent; \
         one change to the tour; or also the candidate lists and the moves that were refused.",
    );
    ui.spacing_mut().slider_width = (ui.available_width() - reserved).clamp(24.0, 180.0);
    commands.edit(&transport.speed, Playback::SetSpeed, |speed, _| {
        let slider =
            Slider::new(speed, SPEEDS).logarithmic(true).max_decimals(1).min_decimals(0).suffix("/s");
        ui.add(slider).accessible_name("Speed").on_hover_text("Steps a second (up and down arrows)");
    });
}
