//! Asks for a path by typing, beneath the options of an export or the preview of a table.

mod cells;
mod preview;

use egui::text::CCursorRange;
use egui::{Context, Key, Order, ProgressBar, TextEdit, Ui};

use crate::app::commands::Commands;
use crate::app::widgets::{enabled, main_button, modal, note, segmented, set_width, title};
use crate::formats::extension;
use crate::platform::files::replaced_file;
use crate::state::State;
use crate::state::command::FileCommand;
use crate::state::export::FileAction;
use crate::state::files::{FileFields, FileForm, typed};
use crate::state::settings::Host;

const OPEN_HINT: &str = "An instance, a table, a workspace, a link, or a .tour for the instance on the map.";
const ANIMATION_HINT: &str = "A GIF, or else numbered pictures. The depth and speed are those of the player.";

pub fn show(state: &State, context: &Context, commands: &mut Commands) {
    let Some(form) = &state.files.form else { return };
    // In the same order as its drop-down lists, a quick click can raise the form over the list that it opens.
    let is_closed = modal(context, "file form", Order::Middle, |ui| {
        let width = if form.action.drawing().is_some() { 916.0 } else { 520.0 };
        set_width(ui, if form.import.is_some() { preview::WIDTH } else { width });
        title(ui, &form.action.to_string());
        if !form.message.is_empty() {
            ui.colored_label(ui.visuals().warn_fg_color, &form.message);
        }
        let set = |fields| FileCommand::SetFields(Box::new(fields));
        commands.edit(&form.fields, set, |fields, commands| match &form.import {
            Some(import) => preview::show(state, import, fields, ui, commands),
            None => path_and_options(state, form, fields, ui, commands),
        });
    });
    // A stray click must not undo all the corrections of a table.
    if is_closed && !(form.import.is_some() && context.input(|input| input.pointer.any_click())) {
        commands.push(FileCommand::CloseForm);
    }
}

fn path_and_options(
    state: &State,
    form: &FileForm,
    fields: &mut FileFields,
    ui: &mut Ui,
    commands: &mut Commands,
) {
    let (action, is_busy) = (form.action, state.files.is_busy());
    if action.drawing().is_some() {
        super::export::show(state, action, &mut fields.picture, ui);
    }
    let entered = ui.horizontal_wrapped(|ui| path_row(state.host, action, fields, ui, commands)).inner;
    if action == FileAction::SaveWorkspace {
        let label = match state.hides_solvers {
            true => "Keep the solvers hidden. Your tour, name and answer are saved either way.",
            false => "For homework: hide the solvers, and leave out every tour",
        };
        if ui.checkbox(&mut fields.is_homework, label).changed() && fields.is_homework {
            fields.path = fields.path.replace("-workspace.ron", "-homework.ron");
        }
    }
    if form.animation.is_open() {
        let share = form.frames_done as f32 / fields.picture.frames as f32;
        ui.add(ProgressBar::new(share).text(format!("{} frames", form.frames_done)));
    }
    let name = action.completed(typed(&fields.path));
    let replaced = replaced_file(action, &name, fields.picture.frames).filter(|_| !is_busy);
    let save = if state.host == Host::Desktop { "Save" } else { "Download" };
    let (verb, hint) = match (action, &replaced) {
        (FileAction::Open, _) => ("Open", OPEN_HINT.to_owned()),
        (_, Some(file)) if *file == name => ("Replace", "This file exists already.".to_owned()),
        (_, Some(frame)) => ("Replace", format!("{} exists already.", frame.display())),
        (FileAction::SaveAnimation, _) => (save, ANIMATION_HINT.to_owned()),
        (FileAction::SaveOwnTour, _) => {
            (save, "Hand this file in. It has your tour, name and answer.".to_owned())
        }
        _ => (save, format!("The extension chooses the format: .{}", action.extensions().join(", ."))),
    };
    note(ui, hint);
    ui.horizontal(|ui| {
        // Replacing a file takes a deliberate click.
        let replaces = replaced.is_some();
        if enabled(ui, !is_busy, |ui| main_button(ui, verb)).clicked() || entered && !replaces {
            commands.push(match action {
                FileAction::Open => FileCommand::Open(name.into()),
                _ => FileCommand::Save { action, name, replaces },
            });
        }
        commands.button(ui, "Cancel", FileCommand::CloseForm);
    });
}

/// Says whether Enter was pressed in it.
fn path_row(
    host: Host,
    action: FileAction,
    fields: &mut FileFields,
    ui: &mut Ui,
    commands: &mut Commands,
) -> bool {
    let has_paths = host == Host::Desktop;
    if action.drawing().is_some() || !has_paths && action.extensions().len() > 1 {
        let (path, formats) = (typed(&fields.path), action.extensions().iter());
        let mut format = extension(&path);
        segmented(ui, &mut format, formats.map(|&format| (format.to_owned(), format.to_uppercase())));
        if format != extension(&path) {
            fields.path = path.with_extension(format).display().to_string();
        }
    }
    if ui.available_size_before_wrap().x < 260.0 {
        ui.end_row();
    }
    let label = ui.label(if has_paths { "Path" } else { "Name" });
    let width = ui.available_size_before_wrap().x - if has_paths { 112.0 } else { 10.0 };
    let mut edit = TextEdit::singleline(&mut fields.path).desired_width(width).show(ui);
    let field = edit.response.response.labelled_by(label.id);
    if !ui.is_sizing_pass() && std::mem::take(&mut fields.wants_focus) {
        field.request_focus();
        // With all of it selected, a pasted path replaces the suggestion instead of being added to it.
        edit.state.cursor.set_char_range(Some(CCursorRange::select_all(&edit.galley)));
        edit.state.store(ui.ctx(), field.id);
    }
    if has_paths {
        commands.button(ui, "Browse…", FileCommand::Browse(action));
    }
    field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
}
