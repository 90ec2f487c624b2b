//! The commands that the panels give in one frame, and the controls that give them.

use egui::{Button, IntoAtoms, Response, Ui};

use crate::state::Command;

#[derive(Default)]
pub(super) struct Commands(pub Vec<Command>);

impl Commands {
    pub fn push(&mut self, command: impl Into<Command>) {
        self.0.push(command.into());
    }

    pub fn on_click(&mut self, response: Response, command: impl Into<Command>) -> Response {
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
        self.on_click(ui.button(label), command)
    }

    pub fn button_if(
        &mut self,
        ui: &mut Ui,
        is_enabled: bool,
        label: &str,
        command: impl Into<Command>,
    ) -> Response {
        self.on_click(ui.add_enabled(is_enabled, Button::new(label)), command)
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
