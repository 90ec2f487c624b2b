//! Which panels the window has, and where.

use egui::{Align2, Area, CentralPanel, CursorIcon, Frame, Id, Margin, Panel, Rect, Sense, Ui, vec2};

use super::commands::Commands;
use super::paint::palette;
use super::panels::{self, caption, charts, column, map, notices, numbers, player, race};
use super::theme::{MARGIN, PLAYER, TOP_BAR, colours, is_phone};
use crate::state::State;
use crate::state::command::ViewCommand;
use crate::state::settings::{Card, Host, Screen};

const MIN_COLUMN: f32 = 280.0;
/// In a window too small for that, the column gets this share.
const CRAMPED_COLUMN: f32 = 0.32;
/// The same two, with the page of a lesson in it.
const LESSON_COLUMN: f32 = 390.0;
const CRAMPED_LESSON_COLUMN: f32 = 0.37;
/// On a phone it gets this share of the height.
const COLUMN_BENEATH: f32 = 0.36;
/// While presenting, the player fades once the pointer has rested for so many seconds.
const PLAYER_PATIENCE: f32 = 2.0;

/// What panels keep from one frame to the next. It is of no concern to the state.
#[derive(Default)]
pub(super) struct PanelMemory {
    map: map::Memory,
    results: panels::experiment::Memory,
}

pub(super) fn show(state: &State, memory: &mut PanelMemory, ui: &mut Ui, commands: &mut Commands) {
    if state.host == Host::Embedded && state.files.is_busy() {
        // Its link is still being read, and the first example would only flash by.
        ui.painter().rect_filled(ui.max_rect(), 0, colours(ui.ctx()).paper);
        return;
    }
    let bar = Frame::NONE.fill(colours(ui.ctx()).surface).inner_margin(Margin::symmetric(8, 0));
    let (is_embedded, rows) = (state.host == Host::Embedded, rows_of_bar(ui.ctx()));
    if !state.view.is_presenting && !is_embedded {
        let panel = Panel::top("top bar").resizable(false).exact_size(rows * TOP_BAR).frame(bar);
        panel.show(ui, |ui| panels::top_bar::show(state, ui, commands));
    }
    if cfg!(not(target_family = "wasm")) && state.experiment.is_shown {
        panels::experiment::show(&state.experiment, &mut memory.results, ui, commands);
    } else {
        if state.mode.shows_runs() && !state.view.is_presenting {
            let panel = Panel::bottom("player").resizable(false).exact_size(rows * PLAYER).frame(bar);
            panel.show(ui, |ui| player::show(state, ui, commands));
        }
        if state.view.shows_column && !is_embedded {
            side(state, memory, ui, commands);
        }
        let paper = Frame::NONE.fill(colours(ui.ctx()).paper);
        CentralPanel::no_frame().frame(paper).show(ui, |ui| stage(state, memory, ui, commands));
    }
    match state.view.card {
        Some(Card::Keys) => panels::keys::show(state, ui.ctx(), commands),
        Some(Card::Search) => panels::search::show(state, ui.ctx(), commands),
        Some(Card::Site(purpose)) => panels::site::show(state, purpose, ui.ctx(), commands),
        _ => {}
    }
    panels::file_form::show(state, ui.ctx(), commands);
    panels::questions::show(state, ui.ctx(), commands);
}

fn rows_of_bar(context: &egui::Context) -> f32 {
    if is_phone(context) { 1.75 } else { 1.0 }
}

/// The column keeps its share of the width, so that presenting, which enlarges everything, takes none from the map.
fn side(state: &State, memory: &mut PanelMemory, ui: &mut Ui, commands: &mut Commands) {
    let whole = ui.available_rect_before_wrap();
    let least = match state.lessons.open {
        Some(_) => LESSON_COLUMN.min(CRAMPED_LESSON_COLUMN * whole.width()),
        None => MIN_COLUMN.min(CRAMPED_COLUMN * whole.width()),
    };
    let width = (state.preferences.column_share * whole.width()).min(whole.width() / 2.0).max(least).round();
    let frame = Frame::NONE.fill(colours(ui.ctx()).surface).inner_margin(Margin::symmetric(MARGIN, 12));
    let panel = match is_phone(ui.ctx()) {
        true => Panel::bottom("column beneath").exact_size((COLUMN_BENEATH * whole.height()).round()),
        false => Panel::right("column").exact_size(width),
    };
    panel.resizable(false).frame(frame).show(ui, |ui| {
        column::show(state, ui, commands, |ui, commands| match state.is_swapped() {
            true => maps(state, memory, ui, commands),
            false => charts::show(state, ui, commands),
        })
    });
    if is_phone(ui.ctx()) {
        return;
    }
    let edge = Rect::from_x_y_ranges(whole.right() - width..=whole.right() - width + 6.0, whole.y_range());
    let edge = ui.interact(edge, Id::unique("edge of the column"), Sense::DRAG);
    if let Some(at) = edge.on_hover_and_drag_cursor(CursorIcon::ResizeColumn).interact_pointer_pos() {
        commands.edit(&state.preferences, ViewCommand::SetPreferences, |preferences, _| {
            preferences.column_share = (whole.right() - at.x) / whole.width()
        });
    }
}

/// The map, or the chart that has taken its place, with what is said above and beneath it.
fn stage(state: &State, memory: &mut PanelMemory, ui: &mut Ui, commands: &mut Commands) {
    if state.view.is_presenting && !state.view.shows_column {
        numbers::banner(state, ui);
    }
    notices::strips(state, ui, commands);
    if state.mode.race().is_none() {
        caption::strip(state, ui);
    }
    let room = ui.available_rect_before_wrap();
    if state.is_swapped() {
        Frame::NONE.inner_margin(MARGIN).show(ui, |ui| charts::show(state, ui, commands));
    } else {
        let screen = Screen { map_size: room.size().into(), palette: palette(ui.ctx()) };
        commands.edit(&state.view.screen, ViewCommand::SetScreen, |old, _| *old = screen);
        maps(state, memory, ui, commands);
    }
    notices::corner(state, room, ui, commands);
    if state.view.is_presenting && state.mode.shows_runs() {
        // It appears as the pointer moves, so it must not lie over a button.
        let footer = if state.mode.race().is_some() { race::FOOTER } else { 0.0 };
        fading_player(state, room.with_max_y(room.bottom() - footer), ui, commands);
    }
}

fn maps(state: &State, memory: &mut PanelMemory, ui: &mut Ui, commands: &mut Commands) {
    match state.panes().as_slice() {
        [pane] => map::show(state, pane, &mut memory.map, ui, commands),
        lanes => race::lanes(state, lanes, &mut memory.map, ui, commands),
    }
}

fn fading_player(state: &State, map: Rect, ui: &Ui, commands: &mut Commands) {
    let (context, id) = (ui.ctx(), Id::unique("fading player"));
    let patience = PLAYER_PATIENCE - context.input(|input| input.pointer.time_since_last_movement());
    if patience > 0.0 {
        context.request_repaint_after_secs(patience);
    }
    let is_in_use = state.view.card.is_some() || context.input(|input| input.pointer.any_down());
    let opacity = context.animate_bool_with_time(id, patience > 0.0 || is_in_use, 0.4);
    if opacity > 0.0 {
        Area::new(id).pivot(Align2::CENTER_BOTTOM).fixed_pos(map.center_bottom()).show(context, |ui| {
            ui.set_opacity(opacity);
            Frame::popup(ui.style()).inner_margin(Margin::symmetric(8, 0)).show(ui, |ui| {
                let size = vec2(map.width() - 48.0, PLAYER * rows_of_bar(context));
                ui.set_min_size(size);
                ui.set_max_size(size);
                player::show(state, ui, commands);
            });
        });
    }
}
