//! Finding any command by typing a few letters of its name.

use egui::{
    Align2, Button, Context, Frame, Id, Key, Modal, Modifiers, Response, RichText, ScrollArea, TextEdit, Ui,
};
use strum::IntoEnumIterator;

use crate::app::actions::{ACTIONS, name_and_keys};
use crate::app::commands::Commands;
use crate::app::theme::{BACKDROP, colours};
use crate::app::widgets::{note, quiet, set_width};
use crate::solver;
use crate::state::command::{LessonCommand, ViewCommand};
use crate::state::examples::EXAMPLES;
use crate::state::lessons::BUILT_IN;
use crate::state::settings::{Card, Preferences, Theme};
use crate::state::{Command, State};

/// A field that narrows a list. The arrows move a mark down the list, and Enter takes the marked row.
#[derive(Clone, Default)]
pub(super) struct Query {
    pub text: String,
    moves: isize,
    has_moved: bool,
    is_entered: bool,
    frame: u64,
}

impl Query {
    pub fn show(ui: &mut Ui, hint: &str) -> Self {
        let (id, frame) = (Id::unique(hint), ui.ctx().cumulative_frame_nr());
        // A list that was closed meanwhile begins afresh.
        let kept = ui.data(|data| data.get_temp::<Self>(id)).filter(|query| query.frame + 1 >= frame);
        let mut query = Self { frame, ..kept.unwrap_or_default() };
        let presses = |key| ui.input_mut(|input| input.count_and_consume_key(Modifiers::NONE, key)) as isize;
        let moves = presses(Key::ArrowDown) - presses(Key::ArrowUp);
        (query.moves, query.has_moved, query.is_entered) =
            (query.moves + moves, moves != 0, presses(Key::Enter) > 0);
        let field = TextEdit::singleline(&mut query.text).hint_text(hint).desired_width(f32::INFINITY);
        let field = ui.add(field).accessible_name(hint);
        field.request_focus();
        if field.changed() {
            (query.moves, query.has_moved) = (0, true);
        }
        ui.data_mut(|data| data.insert_temp(id, query.clone()));
        query
    }

    pub fn is_used(&self) -> bool {
        !self.text.is_empty() || self.moves != 0
    }

    pub fn marked(&self, rows: usize) -> usize {
        self.moves.rem_euclid(rows.max(1) as isize) as usize
    }

    /// Whether this row is picked, by the pointer or by Enter.
    pub fn takes(&self, row: &Response, is_marked: bool) -> bool {
        if is_marked && self.has_moved {
            row.scroll_to_me(None);
        }
        row.clicked() || is_marked && self.is_entered
    }
}

/// Whether the text holds every word of the query.
pub(super) fn matches(query: &str, text: &str) -> bool {
    let text = text.to_lowercase();
    query.to_lowercase().split_whitespace().all(|word| text.contains(word))
}

pub fn show(state: &State, context: &Context, commands: &mut Commands) {
    let (id, frame) = (Id::unique("search"), Frame::popup(&context.global_style()));
    let area = Modal::default_area(id).anchor(Align2::CENTER_TOP, [0.0, 60.0]);
    let modal = Modal::new(id).area(area).frame(frame).backdrop_color(BACKDROP).show(context, |ui| {
        set_width(ui, 480.0);
        let query = Query::show(ui, "Find a command, an example, a method or a lesson");
        let mut found = everything(state);
        found.retain(|(name, command)| state.allows(command) && matches(&query.text, name));
        // The shortest name has the least that was not asked for.
        found.sort_by_key(|(name, _)| if query.text.is_empty() { 0 } else { name.len() });
        let (marked, height) =
            (query.marked(found.len()), (context.content_rect().height() - 150.0).min(400.0));
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().min_scrolled_height(height).max_height(height).show(ui, |ui| {
            if found.is_empty() {
                note(ui, "Nothing that can be done now has those words.");
            }
            for (place, (name, command)) in found.into_iter().enumerate() {
                let (_, keys) = name_and_keys(context, &command).unwrap_or_default();
                let button = Button::new(name).right_text(RichText::new(keys).weak());
                let button = button.min_size(egui::vec2(ui.available_width(), 0.0));
                let row =
                    quiet(ui, if place == marked { button.fill(colours(context).track) } else { button });
                if query.takes(&row, place == marked) {
                    commands.choose(Card::Search, command);
                }
            }
        });
    });
    if modal.should_close() {
        commands.push(ViewCommand::CloseCard(Card::Search));
    }
}

fn everything(state: &State) -> Vec<(String, Command)> {
    let mut all =
        Vec::from_iter(ACTIONS.iter().map(|(_, command, name)| (name.to_string(), command.clone())));
    all.extend(
        EXAMPLES.iter().map(|it| (format!("Example: {}", it.heading("NAME")), Command::OpenExample(it))),
    );
    let methods = solver::fitting(state.document.instance());
    all.extend(methods.map(|it| (format!("Method: {}", it.title), Command::UseAlgorithm(it))));
    let lessons = BUILT_IN.iter().enumerate();
    all.extend(
        lessons.map(|(place, it)| (format!("Lesson: {}", it.title), LessonCommand::Open(Some(place)).into())),
    );
    all.extend(
        state.charts().into_iter().map(|it| (format!("Chart: {it}"), ViewCommand::ShowChart(it).into())),
    );

    let prefer = |preferences| Command::from(ViewCommand::SetPreferences(preferences));
    let themed =
        |theme| (format!("Theme: {theme}"), prefer(Preferences { theme, ..state.preferences.clone() }));
    all.extend(Theme::iter().map(themed));
    for place in 0.. {
        let mut preferences = state.preferences.clone();
        let Some((name, is_on)) = preferences.layers.switches().into_iter().nth(place) else { break };
        *is_on ^= true;
        all.push((
            format!("{} on the map: {name}", if *is_on { "Show" } else { "Hide" }),
            prefer(preferences),
        ));
    }
    all
}
