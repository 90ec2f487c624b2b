//! The steps of an outside method in the window.

use std::fs;

use super::*;
use crate::search::Pace;
use crate::state::editor::Edit;
use crate::state::settings::{Axis, ModeKind};
use crate::trace::Seek;

/// Feasible tours of the first example, one for each iteration.
fn steps(count: usize) -> String {
    let instance = crate::state::examples::first();
    let mut tour = crate::formats::tour::numbers(&instance.those_that(crate::model::Instance::may_visit));
    let step = |number: usize| {
        tour.swap(0, number + 1);
        format!(
            "{{\"tour\": {tour:?}, \"seconds\": {}, \"note\": \"Number {number}\"}}\n",
            number as f64 / 1e3
        )
    };
    (1..=count).map(step).collect()
}

fn caption(state: &State) -> &str {
    &state.document.viewer.figure.caption
}

#[test]
fn a_file_is_followed_as_it_grows_and_starts_again_when_it_is_rewritten() {
    let (folder, mut driver) = (tempfile::tempdir().unwrap(), Driver::new());
    let file = folder.path().join("mine.steps.jsonl");
    fs::write(&file, steps(2)).unwrap();
    driver.give(FileCommand::Open(file.clone().into()));
    driver
        .wait_until(|state| caption(state).starts_with("Finished after 2 iterations") && !state.is_moving());
    fs::File::options()
        .append(true)
        .open(&file)
        .and_then(|mut file| {
            std::io::Write::write_all(
                &mut file,
                (steps(4)[steps(2).len()..].to_owned() + "oops\n").as_bytes(),
            )
        })
        .unwrap();
    driver.wait_until(|state| caption(state).starts_with("Finished after 4 iterations"));
    assert!(driver.says("line 5") && driver.run().progress.currents.samples().len() == 4);
    driver.give(Playback::Seek(Seek::Back));
    assert!(caption(&driver.state).starts_with("Number 4"));

    fs::write(&file, steps(3).replace("Number", "Again")).unwrap();
    driver.wait_until(|state| caption(state).starts_with("Again 1"));
    assert!(driver.state.error.is_none() && driver.state.document.runs.len() == 1);
}

#[test]
fn a_race_against_steps_goes_by_iterations_or_seconds_and_survives_saving() {
    for host in [Host::Desktop, Host::Browser] {
        let mut driver = Driver::new();
        driver.state.host = host;
        driver.open("mine.steps.jsonl", &steps(9));
        driver.wait_until(|state| caption(state).starts_with("Number 1"));
        driver.give(Command::Enter(ModeKind::Race));
        driver.give(Playback::Seek(Seek::Work(5)));
        let stamps =
            |state: &State| Vec::from_iter(state.shown_runs().iter().map(|run| run.shown_stamp().unwrap()));
        assert!(stamps(&driver.state).iter().map(|stamp| stamp.iteration).eq([5, 5]));
        assert!(driver.state.axis() == Axis::Iteration && !driver.state.allows(&Command::RepeatRace));

        driver.give(Command::RaceBySeconds(true));
        driver.wait_until(|state| state.lineup[0].pace == Pace::OwnSeconds);
        driver.give(Playback::Seek(Seek::Work(3500)));
        let before = stamps(&driver.state);
        assert_eq!(before[0].iteration, 3);
        let saved = driver.state.workspace().format().unwrap();
        driver.give(example("Fifteen"));
        assert!(driver.state.lineup.iter().all(|lane| !lane.is_outside() && lane.pace == Pace::Work));
        driver.open("saved.ron", &saved);
        assert_eq!(stamps(&driver.state), before);
    }
}

#[test]
fn an_edit_drops_the_steps() {
    let mut driver = Driver::new();
    driver.open("mine.steps.jsonl", &steps(2));
    driver.wait_until(|state| state.job.is_outside());
    driver.give(Command::Enter(ModeKind::Edit));
    driver.give(Edit::SetRadius(100.0));
    assert!(!driver.state.job.is_outside() && driver.state.document.methods()[0].steps.is_none());
}

#[test]
fn the_third_workspace_version_still_opens() {
    let mut driver = Driver::new();
    driver.open("third.ron", include_str!("../../../tests/stored/workspace-v3.ron"));
    let lanes = driver.state.shown_runs();
    assert_eq!((lanes[0].job.title(""), lanes[1].job.pace), ("mine".to_owned(), Pace::Iterations));
    assert_eq!(lanes[0].shown_stamp().unwrap().iteration, 2);
}
