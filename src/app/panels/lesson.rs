//! The open page of a lesson. The user's own pages are written right here.

use egui::{RichText, TextEdit, Ui};

use crate::app::commands::Commands;
use crate::app::widgets::{bold, choose, field};
use crate::state::State;
use crate::state::command::LessonCommand;
use crate::state::lessons::{BUILT_IN, Bookmark, Stage};
use crate::state::page::{Choice, Page, PageView};

pub fn menu(state: &State, ui: &mut Ui, commands: &mut Commands) {
    for (place, lesson) in BUILT_IN.iter().enumerate() {
        commands.named_item(state, ui, &lesson.title, LessonCommand::Open(Some(place)));
    }
    ui.separator();
    commands.named_item(state, ui, "Your pages", LessonCommand::Open(None));
    commands.item(state, ui, LessonCommand::AddPage);
}

pub fn show(state: &State, Bookmark { lesson, page }: Bookmark, ui: &mut Ui, commands: &mut Commands) {
    let (lessons, may_write) = (&state.lessons, !state.view.is_presenting && !state.hides_solvers);
    let (pages, is_writing) = (lessons.pages(lesson), may_write && lesson.is_none());
    ui.vertical(|ui| {
        let title = lesson.map_or("Your pages", |lesson| &BUILT_IN[lesson].title);
        ui.label(bold(format!("{title}, {} of {}", page + 1, pages.len())));
        ui.horizontal_wrapped(|ui| {
            commands.button(ui, "Close lesson", LessonCommand::Close);
            let next = if page + 1 < pages.len() { "Next page" } else { "Next lesson" };
            commands.button_if(ui, lessons.turned(1).is_some(), next, LessonCommand::Turn(1));
            commands.button_if(ui, page > 0, "Previous", LessonCommand::Turn(-1));
            if is_writing {
                commands.button(ui, "Delete page", LessonCommand::DeletePage);
            }
        });
    });
    let (page, large) = (&pages[page], |text: &str| RichText::new(text).size(14.0));
    if is_writing {
        return form(state, page, ui, commands);
    }
    ui.label(large(&page.text));
    ui.horizontal_wrapped(|ui| {
        ui.label(bold(&page.question).size(14.0));
        if lessons.stage == Stage::Answered {
            match lessons.prediction.and_then(|place| page.choices.get(place)) {
                Some(Choice::Right(_)) => drop(ui.label(bold("Right."))),
                Some(Choice::Wrong(_)) => drop(ui.label(bold("Not quite."))),
                None => {}
            }
            ui.label(large(&page.answer));
        } else if lessons.stage == Stage::Asking && !page.choices.is_empty() {
            for (place, Choice::Right(text) | Choice::Wrong(text)) in page.choices.iter().enumerate() {
                commands.on_click(ui.button(text), LessonCommand::Predict(place));
            }
        } else if !page.answer.is_empty() {
            commands.button(ui, "Answer", LessonCommand::ToggleAnswer);
        }
    });
}

fn form(state: &State, page: &Page, ui: &mut Ui, commands: &mut Commands) {
    let texts = [&page.text, &page.question, &page.answer].map(String::clone);
    commands.edit(&texts, LessonCommand::EditPage, |texts, _| {
        for (name, text) in ["What to watch", "Question", "Answer"].into_iter().zip(texts) {
            ui.add(TextEdit::singleline(text).hint_text(name).desired_width(f32::INFINITY))
                .accessible_name(name);
        }
    });
    let mut views = vec![(PageView::Map, "Map".to_owned()), (PageView::Code, "Pseudo-code".to_owned())];
    for chart in state.charts() {
        views.push((PageView::Chart(chart), chart.to_string()));
        views.push((PageView::LargeChart(chart), format!("{chart}, large")));
    }
    commands.edit(&page.view.unwrap_or(PageView::Map), LessonCommand::SetPageView, |view, _| {
        field(ui, "Main view", "It is on the screen whenever this page is open.", |ui| {
            choose(ui, "main view", view, views)
        })
    });
}
