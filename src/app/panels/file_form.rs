//! Asks for a path by typing, for the size of a picture, and for how to read a table.

mod cells;
mod preview;

use std::sync::atomic::Ordering;

use egui::text::CCursorRange;
use egui::{Button, Context, DragValue, Id, Key, Modal, TextEdit, Ui};

use crate::app::App;
use crate::app::command::Command;
use crate::app::exports::ExportOptions;
use crate::app::files::{Errand, FileForm};
use crate::app::style::{bold, note};
use crate::scene::{MAX_FRAMES, MAX_SIDE};

const ANIMATION_HINT: &str =
    "A .gif; or with .png, .svg or .pdf, numbered pictures. The depth and speed are those of Play.";

pub fn show(app: &mut App, context: &Context, commands: &mut Vec<Command>) {
    take_pasted_text(app, context);
    let (is_busy, mut is_accepted) = (app.files.is_busy(), false);
    let has_side_chart = app
        .study
        .run()
        .is_some_and(|run| !run.progress.alphas.is_empty() || run.progress.means.last().is_some());
    let Some(form) = &mut app.files.form else { return };
    if let Some(Err(error)) = form.import.as_mut().map(|import| import.catch_up(&app.wake)) {
        form.message = error.to_string();
    }
    let frame = egui::Frame::popup(&context.global_style()).inner_margin(18);
    let id = Id::unique("file form");
    // In the same order as its drop-down lists, a quick click can raise the form over the list that it opens.
    let area = Modal::default_area(id).order(egui::Order::Middle);
    let modal = Modal::new(id).area(area).frame(frame).show(context, |ui| {
        ui.set_width(if form.import.is_some() { preview::WIDTH } else { 520.0 });
        ui.spacing_mut().item_spacing.y = 8.0;
        ui.label(bold(form.errand.title()).size(16.0));
        if !form.message.is_empty() {
            ui.colored_label(ui.visuals().warn_fg_color, &form.message);
        }
        if form.import.is_some() {
            return is_accepted = preview::show(form, app.editor.is_unsaved, ui, commands);
        }
        let entered = path_row(form, ui, commands);
        match form.errand {
            Errand::SaveWorkspace => drop(ui.checkbox(
                &mut form.hides_solvers,
                "For homework: hide the solvers, and leave out every tour",
            )),
            errand if errand.has_options() => picture_options(errand, &mut form.options, has_side_chart, ui),
            _ => {}
        }
        if let Some(done) = form.frames_done.as_ref().map(|done| done.load(Ordering::Relaxed)) {
            ui.add(
                egui::ProgressBar::new(done as f32 / form.options.frames as f32)
                    .text(format!("{done} frames")),
            );
        }
        let path = form.typed_path();
        let replaces = form.errand != Errand::Open && path.is_file() && !is_busy;
        let (verb, hint) = match form.errand {
            Errand::Open => (
                "Open",
                "An instance, a table, a workspace, or a .tour for the instance on the map.".to_owned(),
            ),
            _ if replaces => ("Replace", "This file exists already.".to_owned()),
            Errand::SaveAnimation => ("Save", ANIMATION_HINT.to_owned()),
            errand => {
                ("Save", format!("The extension chooses the format: .{}", errand.extensions().join(", .")))
            }
        };
        note(ui, hint);
        ui.horizontal(|ui| {
            // Replacing a file takes a deliberate click.
            if ui.add_enabled(!is_busy, Button::new(bold(verb))).clicked() || entered && !replaces {
                commands.push(Command::Do(form.errand, path));
            }
            if ui.button("Cancel").clicked() {
                ui.close();
            }
        });
    });
    if is_accepted
        && let Some(Ok(subject)) = form.import.take().and_then(|import| Some(import.preview?.outcome))
    {
        app.take_up(subject);
    } else if modal.should_close() {
        app.files.form = None;
    }
}

/// Whatever is pasted outside a text field is opened.
fn take_pasted_text(app: &mut App, context: &Context) {
    if app.files.form.is_some() || app.awaiting_consent.is_some() || context.text_edit_focused() {
        return;
    }
    let pasted =
        |event: &egui::Event| if let egui::Event::Paste(text) = event { Some(text.clone()) } else { None };
    if let Some(text) = context.input(|input| input.events.iter().find_map(pasted)) {
        app.files.paste(text, app.editor.is_unsaved);
    }
}

/// Says whether Enter was pressed in it.
fn path_row(form: &mut FileForm, ui: &mut Ui, commands: &mut Vec<Command>) -> bool {
    let row = ui.horizontal(|ui| {
        let label = ui.label("Path");
        let mut edit =
            TextEdit::singleline(&mut form.path).desired_width(ui.available_width() - 90.0).show(ui);
        let field = edit.response.response.labelled_by(label.id);
        if !ui.is_sizing_pass() && std::mem::take(&mut form.wants_focus) {
            field.request_focus();
            // With all of it selected, a pasted path replaces the suggestion instead of being added to it.
            edit.state.cursor.set_char_range(Some(CCursorRange::select_all(&edit.galley)));
            edit.state.store(ui.ctx(), field.id);
        }
        if ui.button("Browse…").clicked() {
            commands.push(Command::Browse(form.errand));
        }
        field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter))
    });
    row.inner
}

fn picture_options(errand: Errand, options: &mut ExportOptions, has_side_chart: bool, ui: &mut Ui) {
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
        if errand == Errand::SaveAnimation {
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
        if errand != Errand::SaveChart {
            super::menu::layer_switches(&mut options.layers, ui);
            ui.checkbox(&mut options.with_caption, "Caption");
        } else if has_side_chart {
            ui.checkbox(&mut options.is_side_chart, "The chart beside the convergence plot");
        }
    });
}
