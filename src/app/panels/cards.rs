//! The opening card and the list of keys.

use egui::{Context, Grid, Id, Modal, RichText, Ui};

use crate::app::command::{Command, KEYS, Playback};
use crate::app::files::Errand;
use crate::app::paint::colour;
use crate::app::style::{bold, main_button, note};
use crate::app::{App, palette};

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Card {
    Welcome,
    Keys,
}

pub fn show(app: &mut App, context: &Context, commands: &mut Vec<Command>) {
    consent(app, context, commands);
    let Some(card) = app.card else { return };
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(22);
    let modal = Modal::new(Id::unique("card"))
        .frame(frame)
        .backdrop_color(egui::Color32::from_black_alpha(50))
        .show(context, |ui| {
            ui.set_width(if card == Card::Keys { 700.0 } else { 470.0 });
            match card {
                Card::Welcome => welcome(ui),
                Card::Keys => keys(ui),
            }
            ui.add_space(10.0);
            ui.horizontal(|ui| {
                if card == Card::Welcome && !app.is_moving() && main_button(ui, "Show me").clicked() {
                    commands.push(Command::Play(Playback::PlayOrPause));
                    ui.close();
                }
                if card == Card::Welcome && ui.button("Take the lessons").clicked() {
                    commands.push(Command::OpenLesson(Some(0)));
                    ui.close();
                }
                if ui.button("Close").clicked() {
                    ui.close();
                }
            });
        });
    if modal.should_close() {
        (app.card, app.preferences.has_seen_welcome) = (None, true);
    }
}

fn welcome(ui: &mut Ui) {
    let palette = palette(ui.ctx());
    let large = |text: &str| RichText::new(text).size(15.0);
    ui.spacing_mut().item_spacing.y = 9.0;
    ui.label(bold("A mobile clinic plans its round").size(19.0));
    ui.label(large(
        "It cannot drive to every village, but nobody should have far to walk to one of its stops.",
    ));
    for (mark, ink, text) in [
        ("■", palette.ink, "It must visit the hospitals (T)."),
        ("○", palette.muted, "It may stop at any village on a good road (V\\T)."),
        ("▲", palette.covered, "Every remote hamlet (W) needs a stop within reach."),
    ] {
        ui.horizontal(|ui| {
            ui.add_sized([26.0, 18.0], egui::Label::new(large(mark).color(colour(ink))));
            ui.label(large(text));
        });
    }
    ui.label(large(
        "Which stops, in which order, make the shortest round? That is the Covering Tour Problem. \
         Here you can watch a method search for the answer, one move at a time.",
    ));
}

fn keys(ui: &mut Ui) {
    ui.label(bold("Keys and mouse").size(19.0));
    ui.add_space(6.0);
    ui.spacing_mut().interact_size.y = 16.0;
    Grid::new("keys").spacing([24.0, 3.0]).show(ui, |ui| {
        let (left, right) = KEYS.split_at(KEYS.len().div_ceil(2));
        for (row, entry) in left.iter().enumerate() {
            for (shortcut, _, meaning) in [entry].into_iter().chain(right.get(row)) {
                ui.label(bold(ui.ctx().format_shortcut(shortcut)));
                ui.label(*meaning);
            }
            ui.end_row();
        }
    });
    ui.add_space(6.0);
    note(
        ui,
        "On the map: drag to pan, scroll to zoom, double-click to fit, and point at anything for details. \
              Click the plot to go to that iteration, or a line of pseudo-code to run until it. Tab reaches every other control.",
    );
}

fn consent(app: &mut App, context: &Context, commands: &mut Vec<Command>) {
    let Some(waiting) = app.awaiting_consent.clone() else { return };
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(18);
    let modal = Modal::new(Id::unique("consent")).frame(frame).show(context, |ui| {
        ui.label(bold("Your changes are not saved."));
        ui.add_space(8.0);
        ui.horizontal(|ui| {
            let [save, discard, keep] =
                ["Save them…", "Discard them", "Keep editing"].map(|label| ui.button(label).clicked());
            app.editor.is_unsaved &= !discard;
            app.practice.is_unsaved &= !discard;
            app.lessons.are_unsaved &= !discard || !matches!(waiting, Command::Do(..));
            commands.extend(
                discard.then_some(waiting).or(save.then_some(Command::TypePath(Errand::SaveWorkspace))),
            );
            if save || discard || keep {
                ui.close();
            }
        });
    });
    if modal.should_close() {
        app.awaiting_consent = None;
    }
}
