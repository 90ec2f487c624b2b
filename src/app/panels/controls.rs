//! The transport: play, step, depth and speed on the left; full speed on the right.

use egui::{Align, Button, Layout, Slider, Ui};

use crate::app::App;
use crate::app::command::{Command, KEYS, Playback};
use crate::app::style::{choose, main_button};
use crate::app::transport::SPEEDS;
use crate::search::Depth;
use crate::trace::Seek;

const DEPTHS: [(Depth, &str); 4] = [
    (Depth::Iteration, "iteration"),
    (Depth::Phase, "phase"),
    (Depth::Move, "move"),
    (Depth::Candidate, "candidate"),
];

pub fn show(app: &mut App, ui: &mut Ui, commands: &mut Vec<Command>) {
    ui.add_space(3.0);
    super::timeline::show(app, ui, commands);
    let run =
        app.study.run().or(app.study.lanes().map(|listed| &listed.run).min_by_key(|run| run.is_at_end()));
    let can_go_back = run.is_some_and(|run| run.moment().is_some() || !run.has_cursor());
    let can_stop = run.is_some_and(|run| run.ending.is_none() || run.has_cursor());
    let can_skip = run.is_some_and(|run| run.has_cursor() && !run.is_at_end());
    let is_sprinting = run.is_some_and(|run| run.is_sprinting());
    let is_paused = !is_sprinting
        && run.is_some_and(|run| run.ending.is_none() && (run.job == app.job || app.study.race.is_some()));
    let mut offer = |response: egui::Response, playback: Playback| {
        let command = Command::Play(playback);
        let key = KEYS.iter().find(|(_, bound, _)| *bound == command);
        let tooltip =
            key.map(|(keys, _, meaning)| format!("{meaning} ({})", response.ctx.format_shortcut(keys)));
        if response.on_hover_text(tooltip.unwrap_or_default()).clicked() {
            commands.push(command);
        }
    };

    ui.horizontal(|ui| {
        if ui.available_width() < 770.0 {
            let spacing = ui.spacing_mut();
            (spacing.item_spacing.x, spacing.button_padding.x) = (3.0, 5.0);
        }
        offer(ui.add_enabled(can_go_back, Button::new("Rewind")), Playback::Seek(Seek::To(0)));
        offer(ui.add_enabled(can_go_back, Button::new("Back")), Playback::Seek(Seek::Back));
        offer(main_button(ui, if app.is_moving() { "Pause" } else { "Play" }), Playback::PlayOrPause);
        offer(ui.button("Step"), Playback::StepForward);
        offer(ui.add_enabled(can_skip, Button::new("Skip")), Playback::Skip);

        let is_roomy = ui.available_width() > 600.0;
        offer(
            ui.add_enabled(app.study.race.is_none(), Button::new(if is_roomy { "Next best" } else { "★" }))
                .accessible_name("Next best"),
            Playback::Seek(Seek::Improvement),
        );
        let by = ui.label("by");
        choose(ui, "depth", &mut app.transport.depth, DEPTHS).labelled_by(by.id).on_hover_text(
            "How fine a step is (keys 1 to 4): a whole iteration; a phase such as construction or descent; \
             one change to the tour; or also the candidate lists and the moves that were refused.",
        );
        ui.spacing_mut().slider_width =
            (ui.available_width() - if app.is_presenting { 185.0 } else { 325.0 }).clamp(24.0, 180.0);
        let slider = Slider::new(&mut app.transport.speed, SPEEDS)
            .logarithmic(true)
            .max_decimals(1)
            .min_decimals(0)
            .suffix("/s");
        ui.add(slider).accessible_name("Speed").on_hover_text("Steps a second (up and down arrows)");

        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if !app.is_presenting {
                let can_prove = crate::registry::prover_for(&app.study.subject.instance).is_some();
                offer(ui.add_enabled(can_prove, Button::new("Prove")), Playback::Prove);
                offer(ui.button("Best tour"), Playback::FindBest);
            }
            offer(ui.add_enabled(can_stop, Button::new("Stop")), Playback::Stop);
            offer(
                ui.add_enabled(!is_sprinting, Button::new(if is_paused { "Run on" } else { "Run" })),
                Playback::Run,
            );
        });
    });
    ui.add_space(2.0);
}
