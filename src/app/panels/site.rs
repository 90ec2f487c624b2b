//! Asks where the page is published, since the desktop cannot know its address.

use egui::{Context, Key, Order, TextEdit};

use crate::app::commands::Commands;
use crate::app::widgets::{button, enabled, heading, main_button, modal, set_width};
use crate::state::State;
use crate::state::command::{FileCommand, ViewCommand};
use crate::state::link::is_address;
use crate::state::settings::{Card, SiteUse};

pub fn show(state: &State, purpose: SiteUse, context: &Context, commands: &mut Commands) {
    let card = Card::Site(purpose);
    let (reason, action, command) = match purpose {
        SiteUse::Link(kind) => {
            ("A link opens covertour in a browser.", "Copy link", FileCommand::CopyLink(kind))
        }
        SiteUse::Manual => {
            ("The manual is part of covertour's web page.", "Open the manual", FileCommand::OpenManual)
        }
    };
    let is_closed = modal(context, "site", Order::Foreground, |ui| {
        set_width(ui, 460.0);
        heading(ui, "Where is the page?");
        ui.label(format!("{reason} Give the address at which you or your school have published it, with its https:// or http://."));
        commands.edit(&state.preferences, ViewCommand::SetPreferences, |preferences, _| {
            let field =
                TextEdit::singleline(&mut preferences.site).hint_text("https://example.org/covertour/");
            ui.add(field.desired_width(f32::INFINITY)).accessible_name("Address").request_focus();
        });
        if purpose == SiteUse::Manual {
            ui.label(
                "No page? The same manual is in the folder docs of the clone or archive that you installed from.",
            );
        }
        ui.horizontal(|ui| {
            let go_on = enabled(ui, is_address(&state.preferences.site), |ui| main_button(ui, action));
            if go_on.clicked() || go_on.enabled() && ui.input(|input| input.key_pressed(Key::Enter)) {
                commands.choose(card, command);
            }
            commands.on_click(button(ui, "Close"), ViewCommand::CloseCard(card));
        });
    });
    if is_closed {
        commands.push(ViewCommand::CloseCard(card));
    }
}
