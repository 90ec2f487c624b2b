//! Keeps a workspace of the window as it is, so that it comes back after quitting or a crash.

use std::path::PathBuf;
use std::sync::mpsc::Receiver;

use egui::Context;

use super::App;
use crate::error::Result;
use crate::formats::{Choices, write_atomically};
use crate::model::{Overrides, Part};
use crate::trace::in_background;

/// Saving waits for this many quiet seconds after a change.
const DELAY: f64 = 1.5;
/// A larger instance would be slow to keep, and cannot have been edited.
const MOST_POINTS: usize = 20_000;

#[derive(Default)]
pub(super) struct Recovery {
    pub path: Option<PathBuf>,
    pub changed_at: Option<f64>,
    writing: Option<Receiver<Result<()>>>,
}

impl App {
    /// Opens `file`, or else the window as it was left. What was left is copied first, so that one launch cannot lose it.
    pub fn resume(
        &mut self,
        folder: Option<PathBuf>,
        file: Option<PathBuf>,
        choices: Choices,
        overrides: Overrides,
    ) {
        self.recovery.path = folder.map(|folder| folder.join("last-workspace.ron"));
        let is_copied = |last: &PathBuf| {
            let previous = last.with_file_name("previous-workspace.ron");
            std::fs::read(last).is_ok_and(|bytes| write_atomically(&previous, &bytes).is_ok())
        };
        let last = self.recovery.path.clone().filter(is_copied);
        match (file, last) {
            (Some(file), _) => self.files.open(file, choices, overrides, &self.study.subject),
            (None, Some(last)) => self.files.load(last, choices, overrides),
            (None, None) => {}
        }
    }

    pub fn keep_when_quiet(&mut self, context: &Context) {
        let (Some(changed_at), now) = (self.recovery.changed_at, context.input(|input| input.time)) else {
            return;
        };
        if self.is_moving() {
            self.recovery.changed_at = Some(now);
        } else if now < changed_at + DELAY {
            self.recovery
                .path
                .iter()
                .for_each(|_| context.request_repaint_after_secs((changed_at + DELAY - now) as f32));
        } else {
            self.keep();
        }
    }

    pub fn keep(&mut self) {
        self.finish_keeping();
        self.recovery.changed_at = None;
        let is_keepable = (1..=MOST_POINTS).contains(&self.study.subject.instance.size())
            && !self.study.subject.instance.has(Part::Columns);
        if let Some(path) = self.recovery.path.clone().filter(|_| is_keepable) {
            let workspace =
                self.workspace(self.hides_solvers, self.editor.is_unsaved || self.lessons.are_unsaved);
            self.recovery.writing = Some(in_background(&self.wake, move || {
                path.parent().map(std::fs::create_dir_all);
                write_atomically(&path, workspace.format()?.as_bytes())
            }));
        }
    }

    /// Waits for the last write, so that an older one never lands after a newer one.
    pub fn finish_keeping(&mut self) {
        if let Some(Ok(Err(error))) = self.recovery.writing.take().map(|writing| writing.recv()) {
            self.status = format!("Your work is not being kept for recovery: {error}");
        }
    }
}
