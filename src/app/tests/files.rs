//! What stands between the user and a lost file.

use std::fs;

use egui::{ViewportCommand, ViewportEvent, ViewportId};

use super::*;
use crate::experiment::Plan;
use crate::state::command::FileCommand;
use crate::state::export::FileAction;

impl Window {
    /// What the next frame asks of the window manager.
    fn step_and_listen(&mut self) -> Vec<ViewportCommand> {
        self.0.step();
        self.0.output().viewport_output[&ViewportId::ROOT].commands.clone()
    }
}

#[test]
fn saving_a_plan_over_a_file_asks_first() {
    let (mut window, file) = (Window::open(), tempfile::Builder::new().suffix(".ron").tempfile().unwrap());
    fs::write(&file, "mine").unwrap();
    window.menu("More", "Experiment");
    window.click("Save plan");
    window.give_path(file.path());
    assert!(window.shows("This file exists already."));
    window.click("Cancel");

    window.fill(Role::TextInput, "Plan file", file.path().to_str().unwrap());
    window.click("Save plan");
    window.click("Keep it");
    assert_eq!(fs::read_to_string(&file).unwrap(), "mine");
    window.click("Save plan");
    window.click("Replace it");
    assert_eq!(Plan::read(file.path()).unwrap().seeds, Some(5));
}

#[test]
fn the_close_button_waits_for_a_save_and_shows_its_failure() {
    let folder = tempfile::tempdir().unwrap();
    for (name, succeeds) in [("saved.ctp", true), ("missing/saved.ctp", false)] {
        let (mut window, path) = (Window::open(), folder.path().join(name));
        let save =
            FileCommand::Save { action: FileAction::SaveInstance, name: path.clone(), replaces: false };
        window.app_mut().state.execute(save.into());
        window.0.input_mut().viewports.entry(ViewportId::ROOT).or_default().events.push(ViewportEvent::Close);
        assert!(window.step_and_listen().contains(&ViewportCommand::CancelClose));
        window.settle();
        assert_eq!(
            [window.step_and_listen().contains(&ViewportCommand::Close), path.exists()],
            [succeeds; 2]
        );
        assert_eq!(window.shows("cannot be written"), !succeeds);
    }
}

#[test]
fn a_dialog_covers_the_window_and_a_path_can_be_typed_instead() {
    let mut window = Window::open();
    let state = &mut window.app_mut().state;
    state.execute(FileCommand::Choose(FileAction::SaveInstance).into());
    // The request is dropped, so that no real dialog opens.
    state.update(0.0, Vec::new());
    window.press(Key::R);
    assert!(window.state().document.runs.is_empty());
    window.click("Type a path instead");
    assert!(window.shows("The extension chooses the format: .ctp"));
}

#[test]
fn the_least_radius_works_when_its_number_is_typed_back_in() {
    let mut window = Window::open();
    window.click("Edit");
    window.fill(Role::SpinButton, "Radius", "1");
    window.click("Use the least radius");
    let shown = window.0.get_by_role_and_label(Role::SpinButton, "Radius").value().unwrap();
    for (text, is_feasible) in [("1", false), (shown.as_str(), true)] {
        window.fill(Role::SpinButton, "Radius", text);
        assert_eq!(window.state().document.loaded.obstacle.is_none(), is_feasible, "{text}");
    }
}
