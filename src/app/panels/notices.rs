//! What the window has to say above the map: an error, remarks on the instance, and what last went well.

use egui::{Align, Color32, Frame, Label, Layout, Margin, Panel, Rect, RichText, Ui, UiBuilder};
use egui_material_icons::icons;

use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::theme::{MARGIN, colours};
use crate::app::widgets::{button, icon_button, main_button};
use crate::scene::Camera;
use crate::state::command::ViewCommand;
use crate::state::settings::Host;
use crate::state::{Command, State};
use crate::words::rounded_up;

const MAX_REMARKS: usize = 5;

pub fn strips(state: &State, ui: &mut Ui, commands: &mut Commands) {
    let (colours, loaded) = (colours(ui.ctx()), &state.document.loaded);
    let radius = loaded.needed_radius().filter(|_| state.mode.shows_runs());
    if let Some(text) = state.error.clone().or_else(|| radius.and(loaded.why_no_tour())) {
        strip(ui, "error", colours.warning, &text, |ui| {
            if state.error.is_some() {
                commands.on_click(icon_button(ui, icons::ICON_CLOSE, "Dismiss"), ViewCommand::DismissError);
            }
            if let Some(radius) = radius {
                commands.button(ui, format!("Use radius {}", rounded_up(radius)), Command::SetRadius(radius));
            }
        });
    }
    if let Some(text) = state.why_trails_are_flat().filter(|_| state.offers(&Command::FormTrails)) {
        strip(ui, "flat trails", colour(palette(ui.ctx()).pheromone), &text, |ui| {
            commands.on_click(main_button(ui, "Let trails form"), Command::FormTrails);
        });
    }
    if !loaded.remarks.is_empty() && state.view.shows_remarks && state.mode.shows_runs() {
        let text = loaded.remarks[..loaded.remarks.len().min(MAX_REMARKS)].join("\n");
        strip(ui, "remarks", colours.muted, &text, |ui| {
            commands
                .on_click(icon_button(ui, icons::ICON_CLOSE, "Hide the remarks"), ViewCommand::HideRemarks);
        });
    }
}

fn strip(ui: &mut Ui, name: &str, tint: Color32, text: &str, buttons: impl FnOnce(&mut Ui)) {
    let fill = colours(ui.ctx()).paper.lerp_to_gamma(tint, 0.12);
    let frame = Frame::NONE.fill(fill).inner_margin(Margin::symmetric(MARGIN, 6));
    Panel::top(name).resizable(false).frame(frame).show(ui, |ui| {
        egui::Sides::new().shrink_left().wrap().show(ui, |ui| ui.label(text), buttons);
    });
}

/// In the upper right corner of the map.
pub fn corner(state: &State, map: Rect, ui: &mut Ui, commands: &mut Commands) {
    // Beneath the heading of a lane.
    let map = map
        .with_min_y(map.top() + if state.mode.race().is_some() && !state.is_swapped() { 116.0 } else { 0.0 });
    let room = map.shrink(8.0).with_min_x(map.center().x - 100.0).with_max_y(map.top() + 36.0);
    let ui = &mut ui.new_child(UiBuilder::new().max_rect(room).layout(Layout::right_to_left(Align::Center)));
    if !state.view.shows_column && !state.view.is_presenting && state.host != Host::Embedded {
        let show = icon_button(ui, icons::ICON_RIGHT_PANEL_OPEN, "Show the column");
        commands.on_click(show, ViewCommand::ToggleColumn);
    }
    if state.view.camera != Camera::FIT && !state.is_swapped() {
        commands.on_click(button(ui, "Fit"), ViewCommand::Fit);
    }
    let status = match (state.files.is_saving(), state.is_closing()) {
        (true, true) => "Closing once this is saved…",
        _ if state.files.is_busy() => "Working…",
        _ => &state.status,
    };
    if !status.is_empty() {
        let frame = Frame::NONE
            .fill(colours(ui.ctx()).track)
            .corner_radius(13)
            .inner_margin(Margin::symmetric(12, 2));
        frame.show(ui, |ui| ui.add(Label::new(RichText::new(status).small()).truncate()));
    }
}
