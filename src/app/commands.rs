//! The commands that the panels give in one frame, and the controls that give them.

use egui::{Button, IntoAtoms, Popup, PopupCloseBehavior, Response, RichText, ScrollArea, Ui, vec2};

use super::actions::name_and_keys;
use super::widgets::{button, enabled, quiet};
use crate::state::command::ViewCommand;
use crate::state::settings::Card;
use crate::state::{Command, State};

const MENU_WIDTH: f32 = 270.0;

#[derive(Default)]
pub(super) struct Commands(pub Vec<Command>);

impl Commands {
    pub fn push(&mut self, command: impl Into<Command>) {
        self.0.push(command.into());
    }

    /// A control whose command has a key says so in its tooltip.
    pub fn on_click(&mut self, mut response: Response, command: impl Into<Command>) -> Response {
        let command = command.into();
        if let Some((name, keys)) =
            name_and_keys(&response.ctx, &command).filter(|(_, keys)| !keys.is_empty())
        {
            response = response.on_hover_text(format!("{name} ({keys})"));
        }
        if response.clicked() {
            self.push(command);
        }
        response
    }

    pub fn button<'a>(
        &mut self,
        ui: &mut Ui,
        label: impl IntoAtoms<'a>,
        command: impl Into<Command>,
    ) -> Response {
        self.on_click(button(ui, label), command)
    }

    pub fn button_if(
        &mut self,
        ui: &mut Ui,
        is_enabled: bool,
        label: &str,
        command: impl Into<Command>,
    ) -> Response {
        self.on_click(enabled(ui, is_enabled, |ui| button(ui, label)), command)
    }

    /// A card that hangs from this button while it is open.
    pub fn card(
        &mut self,
        state: &State,
        button: Response,
        card: Card,
        contents: impl FnOnce(&mut Ui, &mut Self),
    ) {
        if state.view.card != Some(card) {
            return drop(self.on_click(button, ViewCommand::ShowCard(card)));
        }
        // A click in a drop-down list of the card may lie outside the card.
        let closing = match Popup::is_any_open(&button.ctx) {
            true => PopupCloseBehavior::IgnoreClicks,
            false => PopupCloseBehavior::CloseOnClickOutside,
        };
        let (mut is_open, height) = (true, button.ctx.content_rect().height() - 76.0);
        let popup = Popup::from_response(&button)
            .id(egui::Id::unique(("card", std::mem::discriminant(&card))))
            .gap(6.0);
        popup.open_bool(&mut is_open).close_behavior(closing).width(MENU_WIDTH).show(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.set_max_height(height);
            ScrollArea::vertical().min_scrolled_height(height).show(ui, |ui| contents(ui, self));
        });
        if !is_open {
            self.push(ViewCommand::CloseCard(card));
        }
    }

    /// Closes the card in which this was chosen.
    pub fn choose(&mut self, card: Card, command: impl Into<Command>) {
        self.0.extend([ViewCommand::CloseCard(card).into(), command.into()]);
    }

    /// A row of the open menu, for one of the listed actions.
    pub fn item(&mut self, state: &State, ui: &mut Ui, command: impl Into<Command>) {
        let command = command.into();
        let (name, _) = name_and_keys(ui.ctx(), &command).expect("an item is one of the actions");
        self.named_item(state, ui, name, command);
    }

    pub fn named_item(&mut self, state: &State, ui: &mut Ui, name: &str, command: impl Into<Command>) {
        let command = command.into();
        if !state.offers(&command) {
            return;
        }
        let (_, keys) = name_and_keys(ui.ctx(), &command).unwrap_or_default();
        let row = Button::new(name)
            .right_text(RichText::new(keys).weak())
            .min_size(vec2(ui.available_width(), 28.0));
        let row = enabled(ui, state.allows(&command), |ui| quiet(ui, row)).accessible_name(name);
        if let Some(card) = state.view.card.filter(|_| row.clicked()) {
            self.choose(card, command);
        }
    }

    /// Lets a form change a copy of a value. A changed copy is `set` before any command that the form gives itself.
    pub fn edit<T: Clone + PartialEq, C: Into<Command>, R>(
        &mut self,
        value: &T,
        set: impl FnOnce(T) -> C,
        form: impl FnOnce(&mut T, &mut Self) -> R,
    ) -> R {
        let (mut copy, place) = (value.clone(), self.0.len());
        let result = form(&mut copy, self);
        // A value that holds a NaN differs even from itself, and would be set anew in every frame.
        if copy != *value && copy == copy.clone() {
            self.0.insert(place, set(copy).into());
        }
        result
    }
}
