//! The main menu, and that of exports.

use egui::Ui;
use strum::IntoEnumIterator;

use crate::app::commands::Commands;
use crate::app::theme::is_phone;
use crate::app::widgets::{button, row, section, segmented, set_width};
use crate::state::command::FileCommand::{Choose, CopyLink, CopyPicture, OpenManual, TypePath};
use crate::state::command::ViewCommand;
use crate::state::export::FileAction;
use crate::state::settings::{Card, LinkKind, Preferences, SiteUse, Theme};
use crate::state::{Command, State};

pub fn main(state: &State, ui: &mut Ui, commands: &mut Commands) {
    set_width(ui, 560.0);
    ui.columns(if is_phone(ui.ctx()) { 1 } else { 2 }, |columns| {
        items(state, &mut columns[0], commands);
        egui::Frame::NONE.inner_margin(8).show(&mut columns[columns.len() - 1], |ui| {
            commands.edit(&state.preferences, ViewCommand::SetPreferences, |preferences, _| {
                looks(preferences, ui)
            })
        });
    });
}

fn items(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let files = [
        Choose(FileAction::Open),
        TypePath(FileAction::Open),
        Choose(FileAction::SaveWorkspace),
        Choose(FileAction::SaveInstance),
        TypePath(FileAction::SaveInstance),
    ];
    files.into_iter().for_each(|command| commands.item(state, ui, command));
    ui.separator();
    [ViewCommand::Fit, ViewCommand::ToggleColumn].into_iter().for_each(|view| commands.item(state, ui, view));
    ui.separator();
    for help in [
        ViewCommand::ShowCard(Card::Search),
        ViewCommand::ShowWelcome(true),
        ViewCommand::ShowCard(Card::Keys),
    ] {
        commands.item(state, ui, help);
    }
    commands.item(state, ui, OpenManual);
    commands.item(state, ui, Command::Quit);
}

fn looks(preferences: &mut Preferences, ui: &mut Ui) {
    section(ui, "On the map");
    ui.spacing_mut().interact_size.y = 23.0;
    preferences.layers.switches().into_iter().for_each(|(name, is_on)| drop(ui.checkbox(is_on, name)));
    ui.spacing_mut().item_spacing = egui::vec2(4.0, 8.0);
    ui.add_space(8.0);
    segmented(ui, &mut preferences.theme, Theme::iter().map(|theme| (theme, theme.to_string())));
    let size = format!("Size {:.0}%", 100.0 * ui.ctx().zoom_factor());
    let buttons = |ui: &mut Ui| {
        if button(ui, "Larger").on_hover_text("Ctrl +").clicked() {
            egui::gui_zoom::zoom_in(ui.ctx());
        }
        if button(ui, "Smaller").on_hover_text("Ctrl −").clicked() {
            egui::gui_zoom::zoom_out(ui.ctx());
        }
    };
    row(ui, buttons, |ui| drop(ui.label(size)));
}

pub fn export(state: &State, ui: &mut Ui, commands: &mut Commands) {
    for command in [
        Choose(FileAction::SavePicture),
        CopyPicture,
        Choose(FileAction::SaveChart),
        Choose(FileAction::SaveAnimation),
        Choose(FileAction::SaveTour),
        TypePath(FileAction::SaveTour),
        Choose(FileAction::SavePlaces),
        TypePath(FileAction::SavePlaces),
    ] {
        commands.item(state, ui, command);
    }
    ui.separator();
    for kind in [LinkKind::Moment, LinkKind::Homework, LinkKind::Embedded] {
        commands.item(state, ui, CopyLink(kind));
    }
    commands.item(state, ui, ViewCommand::ShowCard(Card::Site(SiteUse::Link(LinkKind::Moment))));
}
