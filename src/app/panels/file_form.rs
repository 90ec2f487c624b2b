//! Asks for a path by typing, for the size of a picture, and for how to read a table.

mod cells;
mod preview;

use egui::text::CCursorRange;
use egui::{Button, Context, DragValue, Key, Order, ProgressBar, TextEdit, Ui};

use crate::app::commands::Commands;
use crate::app::style::{bold, modal, note};
use crate::platform::desktop::files::replaced_file;
use crate::scene::{MAX_FRAMES, MAX_SIDE};
use crate::state::State;
use crate::state::command::FileCommand;
use crate::state::export::{FileAction, PictureOptions};
use crate::state::files::{FileFields, FileForm, typed};

const OPEN_HINT: &str = "An instance, a table, a workspace, or a .tour for the instance on the map.";
const ANIMATION_HINT: &str =
    "A .gif; or with .png, .svg or .pdf, numbered pictures. The depth and speed are those of Play.";

pub fn show(state: &State, context: &Context, commands: &mut Commands) {
    let Some(form) = &state.files.form else { return };
    // In the same order as its drop-down lists, a quick click can raise the form over the list that it opens.
    let is_closed = modal(context, "file form", Order::Middle, |ui| {
        ui.set_width(if form.import.is_some() { preview::WIDTH } else { 520.0 });
        ui.label(bold(form.action.to_string()).size(16.0));
        if !form.message.is_empty() {
            ui.colored_label(ui.visuals().warn_fg_color, &form.message);
        }
        commands.edit(&form.fields, FileCommand::SetFields, |fields, commands| match &form.import {
            Some(import) => {
                preview::show(import, fields, state.unsaved.edits || state.unsaved.tour, ui, commands)
            }
            None => path_and_options(state, form, fields, ui, commands),
        });
    });
    if is_closed {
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
    let entered = ui.horizontal(|ui| path_row(action, fields, ui, commands)).inner;
    if action == FileAction::SaveWorkspace {
        ui.checkbox(&mut fields.is_homework, "For homework: hide the solvers, and leave out every tour");
    } else if action.draws() {
        let progress = state.document.run().map(|run| &run.progress);
        let has_side_chart =
            progress.is_some_and(|progress| !progress.alphas.is_empty() || progress.means.last().is_some());
        picture_options(action, &mut fields.picture, has_side_chart, ui);
    }
    if form.animation.is_open() {
        let share = form.frames_done as f32 / fields.picture.frames as f32;
        ui.add(ProgressBar::new(share).text(format!("{} frames", form.frames_done)));
    }
    let name = action.completed(typed(&fields.path));
    let replaced = replaced_file(action, &name, fields.picture.frames).filter(|_| !is_busy);
    let (verb, hint) = match (action, &replaced) {
        (FileAction::Open, _) => ("Open", OPEN_HINT.to_owned()),
        (_, Some(file)) if *file == name => ("Replace", "This file exists already.".to_owned()),
        (_, Some(frame)) => ("Replace", format!("{} exists already.", frame.display())),
        (FileAction::SaveAnimation, _) => ("Save", ANIMATION_HINT.to_owned()),
        _ => ("Save", format!("The extension chooses the format: .{}", action.extensions().join(", ."))),
    };
    note(ui, hint);
    ui.horizontal(|ui| {
        // Replacing a file takes a deliberate click.
        let replaces = replaced.is_some();
        if ui.add_enabled(!is_busy, Button::new(bold(verb))).clicked() || entered && !replaces {
            commands.push(match action {
                FileAction::Open => FileCommand::Open(name.into()),
                _ => FileCommand::Save { action, name, replaces },
            });
        }
        commands.button(ui, "Cancel", FileCommand::CloseForm);
    });
}

/// Says whether Enter was pressed in it.
fn path_row(action: FileAction, fields: &mut FileFields, ui: &mut Ui, commands: &mut Commands) -> bool {
    let label = ui.label("Path");
    let mut edit = TextEdit::singleline(&mut fields.path).desired_width(ui.available_width() - 90.0).show(ui);
    let field = edit.response.response.labelled_by(label.id);
    if !ui.is_sizing_pass() && std::mem::take(&mut fields.wants_focus) {
        field.request_focus();
        // With all of it selected, a pasted path replaces the suggestion instead of being added to it.
        edit.state.cursor.set_char_range(Some(CCursorRange::select_all(&edit.galley)));
        edit.state.store(ui.ctx(), field.id);
    }
    commands.button(ui, "Browse…", FileCommand::Browse(action));
    field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
}

fn picture_options(action: FileAction, options: &mut PictureOptions, has_side_chart: bool, ui: &mut Ui) {
    let number = |ui: &mut Ui, name: &str, field: DragValue| {
        let label = ui.label(name);
        ui.add(field).labelled_by(label.id);
    };
    ui.horizontal(|ui| {
        for (name, side) in ["Width", "Height"].into_iter().zip(&mut options.pixels) {
            number(ui, name, DragValue::new(side).range(16..=MAX_SIDE).suffix(" px"));
        }
        ui.checkbox(&mut options.is_grey, "Greyscale");
        ui.checkbox(&mut options.embeds_font, "Font in SVG");
    });
    ui.horizontal(|ui| {
        if action == FileAction::SaveAnimation {
            number(ui, "Frames", DragValue::new(&mut options.frames).range(1..=MAX_FRAMES));
            return drop(ui.checkbox(&mut options.from_start, "From the start, not the cursor"));
        }
        let mut is_print = options.print.is_some();
        ui.checkbox(&mut is_print, "For print")
            .on_hover_text("Sets the size on paper; the pixels then give only the shape.");
        options.print = is_print.then(|| options.print.unwrap_or([120.0, 8.0]));
        if let Some([width, type_size]) = &mut options.print {
            number(ui, "Printed width", DragValue::new(width).range(20.0..=1000.0).suffix(" mm"));
            number(ui, "Type", DragValue::new(type_size).range(4.0..=40.0).speed(0.1).suffix(" pt"));
        }
    });
    ui.horizontal_wrapped(|ui| {
        if action != FileAction::SaveChart {
            super::menu::layer_switches(&mut options.layers, ui);
            ui.checkbox(&mut options.with_caption, "Caption");
        } else if has_side_chart {
            ui.checkbox(&mut options.is_side_chart, "The chart beside the convergence plot");
        }
    });
}
