//! The examples in small, each with a short tour. They are made when the gallery is first opened.

use super::panes::Pane;
use super::request::{Pending, Request};

#[derive(Default)]
pub(crate) struct Gallery {
    /// In the order of the examples, as far as they have come.
    pub thumbnails: Vec<Pane>,
    pub(super) request: Pending,
}

impl Gallery {
    pub(super) fn fill(&mut self) {
        if self.thumbnails.is_empty() && !self.request.is_open() {
            self.request = Pending::new(Request::Thumbnails);
        }
    }
}
