//! The open page of a lesson. The user's own pages are written right here.

use egui::{Align, Button, Layout, RichText, TextEdit, Ui};

use crate::app::App;
use crate::app::command::Command;
use crate::app::lessons::{BUILT_IN, Bookmark};
use crate::app::style::bold;

pub fn show(app: &mut App, ui: &mut Ui, commands: &mut Vec<Command>) {
    let Some(Bookmark { lesson, page, shows_answer }) = app.lessons.open else { return };
    let (count, is_writing) =
        (app.lessons.pages(lesson).len(), lesson.is_none() && !app.is_presenting && !app.hides_solvers);
    let has_next = page + 1 < count || lesson.is_some_and(|lesson| lesson + 1 < BUILT_IN.len());
    let mut is_deleted = false;
    ui.horizontal(|ui| {
        ui.label(bold(format!(
            "{}, {} of {count}",
            lesson.map_or("Your pages", |lesson| &BUILT_IN[lesson].title),
            page + 1
        )));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if ui.button("Close lesson").clicked() {
                app.lessons.open = None;
            }
            let next = if page + 1 < count { "Next page" } else { "Next lesson" };
            commands.extend(
                ui.add_enabled(has_next, Button::new(next)).clicked().then_some(Command::TurnPage(1)),
            );
            commands.extend(
                ui.add_enabled(page > 0, Button::new("Previous")).clicked().then_some(Command::TurnPage(-1)),
            );
            is_deleted = is_writing && ui.button("Delete page").clicked();
        });
    });
    if is_deleted {
        app.lessons.own_pages.remove(page);
        app.lessons.are_unsaved = true;
        return app.lessons.open = None;
    }
    if is_writing {
        let own = &mut app.lessons.own_pages[page];
        for (name, text) in
            [("What to watch", &mut own.text), ("Question", &mut own.question), ("Answer", &mut own.answer)]
        {
            let field = ui.add(TextEdit::singleline(text).hint_text(name).desired_width(f32::INFINITY));
            app.lessons.are_unsaved |= field.changed();
            field.accessible_name(name);
        }
        return;
    }
    let (page, large) = (&app.lessons.pages(lesson)[page], |text: &str| RichText::new(text).size(14.0));
    ui.label(large(&page.text));
    ui.horizontal_wrapped(|ui| {
        ui.label(bold(&page.question).size(14.0));
        if shows_answer {
            ui.label(large(&page.answer));
        } else if !page.answer.is_empty() && ui.button("Answer").clicked() {
            commands.push(Command::TurnPage(0));
        }
    });
}
