//! The open page of a lesson, at the top of the column. The user's own pages are written right here.

use egui::{Button, Frame, Label, Margin, RichText, TextEdit, Ui, vec2};
use egui_material_icons::icons;

use crate::app::commands::Commands;
use crate::app::glossary;
use crate::app::theme::{self, CORNER, colours};
use crate::app::widgets::{bold, button, choose, enabled, field, icon, icon_button, main_button, row};
use crate::state::State;
use crate::state::command::LessonCommand;
use crate::state::lessons::{BUILT_IN, Bookmark, Stage};
use crate::state::page::{Choice, Page, PageView};

pub fn menu(state: &State, ui: &mut Ui, commands: &mut Commands) {
    for (place, lesson) in BUILT_IN.iter().enumerate() {
        commands.named_item(state, ui, &lesson.title, LessonCommand::Open(Some(place)));
    }
    ui.separator();
    commands.named_item(state, ui, title(state, None), LessonCommand::Open(None));
    commands.item(state, ui, LessonCommand::AddPage);
}

fn title(state: &State, lesson: Option<usize>) -> &'static str {
    lesson
        .map_or(if state.hides_solvers { "Homework" } else { "Your pages" }, |lesson| &BUILT_IN[lesson].title)
}

pub fn show(state: &State, bookmark: Bookmark, ui: &mut Ui, commands: &mut Commands) {
    let (page, colours) = (&state.lessons.pages(bookmark.lesson)[bookmark.page], colours(ui.ctx()));
    let card = Frame::NONE.fill(colours.paper).stroke((1.0, colours.line)).corner_radius(CORNER + 4);
    card.inner_margin(Margin { top: 6, ..Margin::same(12) }).show(ui, |ui| {
        ui.set_width(ui.available_width());
        header(state, bookmark, ui, commands);
        if bookmark.lesson.is_none() && !state.view.is_presenting && !state.hides_solvers {
            form(state, page, ui, commands);
        } else {
            read(state, page, ui, commands);
        }
    });
}

fn header(state: &State, Bookmark { lesson, page }: Bookmark, ui: &mut Ui, commands: &mut Commands) {
    let (pages, accent) = (state.lessons.pages(lesson).len(), colours(ui.ctx()).accent);
    let controls = |ui: &mut Ui| {
        ui.spacing_mut().item_spacing.x = 0.0;
        if !state.hides_solvers {
            commands.on_click(icon_button(ui, icons::ICON_CLOSE, "Close lesson"), LessonCommand::Close);
        }
        let mut turn = |ui: &mut Ui, picture, name: &str, by| {
            let arrow = enabled(ui, state.lessons.turned(by).is_some(), |ui| icon_button(ui, picture, name));
            commands.on_click(arrow, LessonCommand::Turn(by));
        };
        if pages > 1 {
            turn(ui, icons::ICON_CHEVRON_RIGHT, "Turn the page", 1);
            ui.label(RichText::new(format!("{}/{pages}", page + 1)).small().weak());
            turn(ui, icons::ICON_CHEVRON_LEFT, "Turn back", -1);
        }
    };
    let size = if state.view.is_presenting { theme::HEADING } else { theme::BODY };
    row(ui, controls, |ui| drop(ui.label(bold(title(state, lesson)).size(size).color(accent))));
}

/// The answer takes the place of the text, so that the page stays short.
fn read(state: &State, page: &Page, ui: &mut Ui, commands: &mut Commands) {
    let lessons = &state.lessons;
    let size = if state.view.is_presenting { theme::PRESENTED_PAGE } else { theme::PAGE };
    let paragraph = |ui: &mut Ui, text: RichText| {
        let meanings = glossary::explain(text.text());
        if !text.is_empty() {
            let label = ui.label(text.size(size).line_height(Some((1.33 * size).round())));
            if !meanings.is_empty() {
                label.on_hover_text_at_pointer(meanings);
            }
        }
    };
    let is_told = lessons.stage == Stage::Answered && !page.answer.is_empty();
    if !is_told {
        paragraph(ui, RichText::new(&page.text));
    }
    paragraph(ui, bold(&page.question));
    match lessons.prediction.and_then(|place| page.choices.get(place)) {
        Some(choice) => prediction(choice, is_told, size, ui),
        None if lessons.stage == Stage::Asking => choices(page, size, ui, commands),
        None => {}
    }
    if is_told {
        paragraph(ui, RichText::new(&page.answer));
    }
    if lessons.is_about_other_instance {
        commands.button(ui, "Open this page's instance", LessonCommand::OpenInstance);
    }
    if !state.hides_solvers {
        action(state, page, ui, commands);
    }
}

fn choices(page: &Page, size: f32, ui: &mut Ui, commands: &mut Commands) {
    let accent = colours(ui.ctx()).accent;
    for (place, choice) in page.choices.iter().enumerate() {
        let text = RichText::new(choice.text()).size(size - 1.0);
        let button = Button::new(text).right_text("").wrap().corner_radius(CORNER);
        let button = button.min_size(vec2(ui.available_width(), size + 15.0));
        ui.visuals_mut().widgets.inactive.bg_stroke.color = accent;
        commands.on_click(ui.add(button).accessible_name(choice.text()), LessonCommand::Predict(place));
    }
}

fn prediction(choice: &Choice, is_told: bool, size: f32, ui: &mut Ui) {
    let colours = colours(ui.ctx());
    let (picture, verdict, ink) = match choice {
        _ if !is_told => (icons::ICON_HELP, "You say", colours.muted),
        Choice::Right(_) => (icons::ICON_CHECK_CIRCLE, "Right", colours.accent),
        Choice::Wrong(_) => (icons::ICON_CANCEL, "Not quite", colours.warning),
    };
    ui.horizontal(|ui| {
        ui.label(icon(picture).color(ink));
        let text = if is_told { format!("{verdict}.") } else { format!("{verdict}: {}", choice.text()) };
        ui.add(Label::new(bold(text).size(size - 1.0).color(ink)).wrap());
    });
}

/// The one thing to do next. While there are choices, that is to pick one.
fn action(state: &State, page: &Page, ui: &mut Ui, commands: &mut Commands) {
    let (lessons, has_answer) = (&state.lessons, page.then.is_some() || !page.answer.is_empty());
    let (label, command) = match (lessons.stage, lessons.turned(1)) {
        (Stage::Asking, _) if !page.choices.is_empty() => return,
        (Stage::Asking, _) if page.then.is_some() => ("Play the answer", LessonCommand::ToggleAnswer),
        (Stage::Asking, _) if has_answer => ("Show the answer", LessonCommand::ToggleAnswer),
        _ if lessons.plays_by_itself() && (state.is_moving() || lessons.stage != Stage::Answered) => return,
        (Stage::Starting | Stage::Playing | Stage::Ending, _) => {
            return drop(commands.button(ui, "Skip to the answer", LessonCommand::ToggleAnswer));
        }
        (_, Some(Bookmark { page: 0, .. })) => ("Next lesson", LessonCommand::Turn(1)),
        (_, Some(_)) => ("Next page", LessonCommand::Turn(1)),
        (_, None) => ("Finish", LessonCommand::Close),
    };
    ui.add_space(2.0);
    ui.horizontal(|ui| {
        commands.on_click(main_button(ui, label), command);
        if lessons.stage == Stage::Answered && page.then.is_some() {
            commands.on_click(icon_button(ui, icons::ICON_REPLAY, "Once more"), LessonCommand::ToggleAnswer);
        }
    });
}

fn form(state: &State, page: &Page, ui: &mut Ui, commands: &mut Commands) {
    let texts = [&page.text, &page.question, &page.answer].map(String::clone);
    commands.edit(&texts, LessonCommand::EditPage, |texts, _| {
        for (name, text) in ["What to watch", "Question", "Answer"].into_iter().zip(texts) {
            let field = TextEdit::multiline(text).desired_rows(1).hint_text(name).margin(5);
            ui.add(field.desired_width(f32::INFINITY)).accessible_name(name);
        }
    });
    let mut views = vec![(PageView::Map, "Map".to_owned()), (PageView::Code, "Pseudo-code".to_owned())];
    for chart in state.charts() {
        views.extend([
            (PageView::Chart(chart), chart.to_string()),
            (PageView::LargeChart(chart), format!("{chart}, large")),
        ]);
    }
    commands.edit(&page.view.unwrap_or(PageView::Map), LessonCommand::SetPageView, |view, _| {
        field(ui, "Main view", "It is on the screen whenever this page is open.", |ui| {
            choose(ui, "main view", view, views)
        })
    });
    commands.on_click(button(ui, "Delete page"), LessonCommand::DeletePage);
}
