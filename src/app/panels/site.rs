//! Asks where the page is published, since the desktop cannot know what a link should begin with.

use egui::{Context, Key, Order, TextEdit};

use crate::app::commands::Commands;
use crate::app::widgets::{button, enabled, heading, main_button, modal, set_width};
use crate::state::State;
use crate::state::command::{FileCommand, ViewCommand};
use crate::state::link::is_address;
use crate::state::settings::{Card, LinkKind};

pub fn show(state: &State, kind: LinkKind, context: &Context, commands: &mut Commands) {
    let card = Card::Site(kind);
    let is_closed = modal(context, "site", Order::Foreground, |ui| {
        set_width(ui, 460.0);
        heading(ui, "Where is the page?");
        ui.label("A link opens covertour in a browser. Give the address at which you or your school have published it.");
        commands.edit(&state.preferences, ViewCommand::SetPreferences, |preferences, _| {
            let field =
                TextEdit::singleline(&mut preferences.site).hint_text("https://example.org/covertour/");
            ui.add(field.desired_width(f32::INFINITY)).accessible_name("Address").request_focus();
        });
        ui.horizontal(|ui| {
            let copy = enabled(ui, is_address(&state.preferences.site), |ui| main_button(ui, "Copy link"));
            if copy.clicked() || copy.enabled() && ui.input(|input| input.key_pressed(Key::Enter)) {
                commands.choose(card, FileCommand::CopyLink(kind));
            }
            commands.on_click(button(ui, "Close"), ViewCommand::CloseCard(card));
        });
    });
    if is_closed {
        commands.push(ViewCommand::CloseCard(card));
    }
}
