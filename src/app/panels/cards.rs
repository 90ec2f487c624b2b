//! The opening card and the list of keys.

use egui::{Context, Grid, Id, Modal, RichText, Ui};

use crate::app::commands::Commands;
use crate::app::input::KEYS;
use crate::app::paint::{colour, palette};
use crate::app::style::{bold, main_button, note};
use crate::state::command::{LessonCommand, Playback, ViewCommand};
use crate::state::settings::Card;

pub fn show(card: Card, is_moving: bool, context: &Context, commands: &mut Commands) {
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(22);
    let modal =
        Modal::new(Id::unique("card")).frame(frame).backdrop_color(egui::Color32::from_black_alpha(50));
    let modal = modal.show(context, |ui| {
        let is_welcome = card == Card::Welcome;
        ui.set_width(if is_welcome { 470.0 } else { 700.0 });
        if is_welcome {
            welcome(ui)
        } else {
            keys(ui)
        }
        ui.add_space(10.0);
        let buttons = ui.horizontal(|ui| {
            let plays = is_welcome
                && !is_moving
                && commands.on_click(main_button(ui, "Show me"), Playback::PlayOrPause).clicked();
            let teaches =
                is_welcome && commands.button(ui, "Take the lessons", LessonCommand::Open(Some(0))).clicked();
            ui.button("Close").clicked() || plays || teaches
        });
        buttons.inner
    });
    if modal.inner || modal.should_close() {
        commands.push(ViewCommand::CloseCard);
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
