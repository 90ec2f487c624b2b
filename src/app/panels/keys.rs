//! The list of keys.

use egui::{Context, Grid, Order};

use crate::app::actions::ACTIONS;
use crate::app::commands::Commands;
use crate::app::widgets::{bold, button, modal, note, row, set_width, title};
use crate::state::State;
use crate::state::command::ViewCommand;
use crate::state::settings::Card;

const MOUSE: &str = "On the map: drag to pan, scroll to zoom, double-click to fit, and point at anything for details. \
    Click a chart to go to that moment, or a line of pseudo-code to run until it. Tab reaches every other control.";

pub fn show(state: &State, context: &Context, commands: &mut Commands) {
    let keys = ACTIONS.iter().filter(|(_, command, _)| state.offers(command));
    let keys = Vec::from_iter(keys.filter_map(|(keys, _, name)| Some((keys.as_ref()?, *name))));
    let close = ViewCommand::CloseCard(Card::Keys);
    let is_closed = modal(context, "keys", Order::Foreground, |ui| {
        set_width(ui, 700.0);
        row(
            ui,
            |ui| drop(commands.on_click(button(ui, "Close"), close.clone())),
            |ui| drop(title(ui, "Keys and mouse")),
        );
        note(ui, MOUSE);
        ui.spacing_mut().interact_size.y = 16.0;
        let rows = keys.len().div_ceil(if ui.available_width() < 680.0 { 1 } else { 2 });
        Grid::new("keys").spacing([22.0, 3.0]).show(ui, |ui| {
            for row in 0..rows {
                for (keys, name) in keys.iter().skip(row).step_by(rows) {
                    ui.label(bold(context.format_shortcut(keys)));
                    ui.label(*name);
                }
                ui.end_row();
            }
        });
    });
    if is_closed {
        commands.push(close);
    }
}
