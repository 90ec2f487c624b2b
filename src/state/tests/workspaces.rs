//! Workspaces, and the one that the window keeps by itself.

use std::fs;

use super::*;
use crate::model::Role;
use crate::state::editor::Edit;
use crate::state::settings::ModeKind;

const FIRST_VERSION: &str = include_str!("../../../tests/stored/workspace-v1.ron");

fn launch(storage: &Path) -> Driver {
    let mut driver = Driver::keeping_in(Some(storage));
    driver.state.resume(None, Default::default());
    driver.wait_until(|state| !state.recovery.recovering.is_open());
    driver
}

fn quit(mut driver: Driver) {
    driver.give(Command::Quit);
    driver.wait_until(|state| !state.is_writing());
}

#[test]
fn a_saved_run_that_no_longer_replays_opens_whole_and_says_so() {
    let mut driver = Driver::new();
    driver.run_to_end();
    let (text, length) =
        (driver.state.workspace().format().unwrap(), driver.state.document.viewer.figure.length);
    let text = text.replace("\"gamma\": \"3\"", "\"gamma\": \"4\"");
    driver.open("changed.ron", &text.replace("\"two_opt\": \"true\"", "\"two_opt\": \"false\""));
    assert_eq!(driver.state.document.viewer.figure.length, length);
    driver.give(Playback::StepForward);
    driver.wait_until(|state| state.error.is_some());
    assert!(driver.says("no longer lead to its saved result"));
}

#[test]
fn a_tour_that_is_named_at_the_launch_opens_over_the_kept_workspace() {
    let storage = tempfile::tempdir().unwrap();
    let mut driver = launch(storage.path());
    driver.open("first.ron", FIRST_VERSION);
    quit(driver);
    let (tour, mut driver) = (storage.path().join("mine.tour"), Driver::keeping_in(Some(storage.path())));
    fs::write(&tour, "3 1 2").unwrap();
    driver.state.resume(Some(tour.into()), Default::default());
    driver.wait_until(|state| !state.document.opened_tours.is_empty());
    assert_eq!(driver.state.document.instance().name, "Fifteen points");
    assert_eq!(driver.state.document.viewer.figure.tour.len(), 3);
}

#[test]
fn the_first_workspace_version_still_opens() {
    let mut driver = Driver::new();
    driver.open("first.ron", FIRST_VERSION);
    let State { document, lessons, .. } = &driver.state;
    assert!(document.instance().name == "Fifteen points" && lessons.own_pages.len() == 1);
    assert!(document.runs.iter().any(|entry| entry.label() == "GRASP, seed 1"));
    let mut driver = Driver::new();
    driver.open("later.ron", &FIRST_VERSION.replace("workspace: 1", "workspace: 99"));
    assert!(driver.says("version 99"));
}

#[test]
fn the_second_workspace_version_still_opens() {
    let mut driver = Driver::new();
    driver.open("second.ron", include_str!("../../../tests/stored/workspace-v2.ron"));
    let State { document, lessons, submission, mode, preferences, .. } = &driver.state;
    assert_eq!((mode.race().unwrap().clock, driver.state.shown_runs().len()), (37, 2));
    assert_eq!((submission.name.as_str(), document.own_tour.len()), ("Ana", 2));
    assert!(lessons.own_pages[0].view.is_some() && preferences.layers.backbone);
}

#[test]
fn unsaved_edits_are_kept_for_after_a_crash() {
    let folder = tempfile::tempdir().unwrap();
    let storage = folder.path().join("new");
    let mut driver = launch(&storage);
    driver.give(Command::Enter(ModeKind::Edit));
    driver.give(Edit::Add(Role::Optional, [1.0, 2.0]));
    driver.wait_until(|state| state.recovery.changed_at.is_none() && !state.is_writing());

    let revived = launch(&storage);
    assert!(
        revived.state.document.instance() == driver.state.document.instance() && revived.state.unsaved.edits
    );
}

#[test]
fn what_was_kept_survives_quitting_at_once_and_being_unreadable() {
    let folder = tempfile::tempdir().unwrap();
    let last = folder.path().join("last-workspace.ron");
    fs::write(&last, FIRST_VERSION).unwrap();
    let mut hasty = Driver::keeping_in(Some(folder.path()));
    hasty.state.resume(None, Default::default());
    hasty.state.execute(Playback::ScaleSpeed(2.0).into());
    quit(hasty);
    assert_eq!(launch(folder.path()).state.document.instance().name, "Fifteen points");

    let later = FIRST_VERSION.replace("workspace: 1", "workspace: 99");
    fs::write(&last, &later).unwrap();
    for _ in 0..2 {
        let mut driver = launch(folder.path());
        driver.give(example("Market days"));
        quit(driver);
    }
    assert_eq!(fs::read_to_string(folder.path().join("unreadable-workspace.ron")).unwrap(), later);
}
