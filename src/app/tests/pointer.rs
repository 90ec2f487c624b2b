//! Using the pointer on the map, and reading what the window holds.

use egui::{Modifiers, Pos2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::model::{self, Point};

impl Window {
    pub(super) fn place_of(&self, point: Point) -> Pos2 {
        let place = self.state().panes()[0].map(self.state().map_view()).place(point);
        self.0.get_by_label("Map").rect().min + place.into()
    }

    pub(super) fn drag(&mut self, from: Pos2, to: Pos2) {
        self.0.hover_at(from);
        self.0.drag_at(from);
        for share in [0.0, 0.5, 1.0] {
            self.0.hover_at(from.lerp(to, share));
            self.0.step();
        }
        self.0.drop_at(to);
        self.settle();
    }

    /// Within one frame, since a frame of the harness is long enough to turn a click into a hold.
    pub(super) fn click_at(&mut self, pos: Pos2) {
        self.0.hover_at(pos);
        self.0.step();
        let button = |pressed| egui::Event::PointerButton {
            pos,
            button: egui::PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        self.0.input_mut().events.extend([button(true), button(false)]);
        self.settle();
    }

    pub(super) fn click_point(&mut self, point: Point) {
        self.click_at(self.place_of(point));
    }

    pub(super) fn finish(&mut self) {
        self.wait_until(|state| {
            !state.is_moving() && state.document.runs.iter().all(|entry| !entry.run.is_seeking())
        });
    }

    pub(super) fn step(&self) -> &crate::search::Step {
        &self.state().document.run().unwrap().moment().unwrap().step
    }

    pub(super) fn instance(&self) -> model::Instance {
        (**self.state().document.instance()).clone()
    }
}
