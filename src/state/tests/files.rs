//! Nothing is lost: dialogs, replacing files, and closing.

use std::fs;

use super::*;
use crate::experiment::Plan;
use crate::formats::read_instance;
use crate::model::Role;
use crate::state::Question;
use crate::state::command::ExperimentCommand;
use crate::state::editor::Edit;
use crate::state::export::FileAction;
use crate::state::settings::ModeKind;

fn save(action: FileAction, path: &Path) -> Command {
    FileCommand::Save { action, name: path.to_owned(), replaces: false }.into()
}

fn edited() -> Driver {
    let mut driver = Driver::new();
    driver.give(Command::Enter(ModeKind::Edit));
    driver.give(Edit::Add(Role::Optional, [1.0, 2.0]));
    driver
}

#[test]
fn a_stored_plan_is_neither_named_nor_replaced_unasked() {
    let (mut driver, folder) = (Driver::new(), tempfile::tempdir().unwrap());
    let path = folder.path().join("plan.ron");
    fs::write(&path, "mine").unwrap();
    driver.state = State::new(Preferences::default(), folder.path().to_owned());
    for command in [ExperimentCommand::Show, ExperimentCommand::UsePapersPlan(0)] {
        driver.give(command);
        assert_eq!(driver.state.experiment.fields.path, "");
    }

    driver.give(save(FileAction::SavePlan, &path));
    assert!(matches!(&driver.state.question, Some(Question::Replace(file, _)) if *file == path));
    driver.give(Command::Decline);
    assert_eq!(fs::read_to_string(&path).unwrap(), "mine");

    driver.give(save(FileAction::SavePlan, &path));
    driver.give(Command::Confirm);
    assert_eq!(Plan::read(&path).unwrap().algorithms, driver.state.experiment.fields.plan.algorithms);
    assert_eq!(driver.state.experiment.fields.path, path.display().to_string());
}

#[test]
fn a_file_that_the_user_did_not_name_is_not_replaced_unasked() {
    let (mut driver, folder) = (Driver::new(), tempfile::tempdir().unwrap());
    let [frame, completed] = ["run-0002.svg", "clinic.ctp"].map(|name| folder.path().join(name));
    [&frame, &completed].into_iter().for_each(|path| fs::write(path, "mine").unwrap());
    driver.give(Playback::StepForward);
    driver.give(save(FileAction::SaveAnimation, &folder.path().join("run.svg")));
    assert!(matches!(&driver.state.question, Some(Question::Replace(file, _)) if *file == frame));
    driver.give(Command::Decline);

    driver.give(FileCommand::Choose(FileAction::SaveInstance));
    driver.pick(Some(&folder.path().join("clinic")));
    assert!(matches!(&driver.state.question, Some(Question::Replace(file, _)) if *file == completed));
    assert!([frame, completed].iter().all(|path| fs::read(path).unwrap() == b"mine"));
}

#[test]
fn a_dialog_blocks_commands_and_saves_what_was_there_when_it_opened() {
    let (mut driver, folder) = (Driver::new(), tempfile::tempdir().unwrap());
    let (path, asked_for) = (folder.path().join("saved.ron"), driver.state.document.instance().clone());
    // This one was asked for earlier, and arrives while the dialog is open.
    driver.state.execute(example("Fifteen"));
    driver.give(FileCommand::Choose(FileAction::SaveInstance));
    driver.give(example("Market days"));
    driver.give(Command::BlankCanvas);
    assert_eq!(driver.state.document.instance().size(), 15);
    driver.pick(Some(&path));
    assert_eq!(read_instance(&path, &Default::default()).unwrap().instance, *asked_for);
}

#[test]
fn a_dialog_without_an_answer_points_to_typing_and_one_with_a_file_opens_it() {
    let mut driver = Driver::new();
    driver.give(FileCommand::Choose(FileAction::Open));
    driver.pick(None);
    assert!(driver.state.status.contains("by path") && !driver.state.is_asking());
    driver.give(FileCommand::Choose(FileAction::Open));
    driver.pick(Some(&Path::new(env!("CARGO_MANIFEST_DIR")).join("instances/river.ctp")));
    assert_eq!(driver.state.document.instance().name, "Across the river");
}

#[test]
fn files_can_come_as_bytes() {
    let mut driver = Driver::new();
    driver.open("fifteen.ctp", include_str!("../../../instances/fifteen.ctp"));
    driver.open("mine.tour", "TOUR_SECTION\n1 2 -1");
    let document = &driver.state.document;
    assert!(
        document.instance().size() == 15
            && document.opened_tours[0].0 == "mine"
            && document.viewer.figure.tour.len() == 2
    );
    driver.open("bad.tour", "TOUR_SECTION\n16 -1");
    assert!(driver.says("bad.tour, line 2"));
}

#[test]
fn closing_waits_for_a_save_and_a_failure_calls_it_off() {
    let folder = tempfile::tempdir().unwrap();
    for (name, succeeds) in [("saved.ctp", true), ("missing/saved.ctp", false)] {
        let (mut driver, path) = (edited(), folder.path().join(name));
        driver.state.execute(save(FileAction::SaveInstance, &path));
        driver.state.execute(Command::Quit);
        assert!(driver.state.is_closing() && driver.state.is_writing());
        driver.wait_until(|state| !state.is_writing());
        assert_eq!([driver.state.is_closing(), path.exists(), !driver.state.unsaved.edits], [succeeds; 3]);
        assert_eq!(driver.says("cannot be written"), !succeeds);
    }
}

#[test]
fn edits_stay_unsaved_if_they_follow_the_save_or_the_file_that_replaces_them_is_bad() {
    let (mut driver, folder) = (edited(), tempfile::tempdir().unwrap());
    driver.state.execute(save(FileAction::SaveInstance, &folder.path().join("saved.ctp")));
    driver.give(Edit::Add(Role::Optional, [3.0, 4.0]));
    assert!(driver.state.status.starts_with("Saved") && driver.state.unsaved.edits);
    driver.open("bad.ctp", "DIMENSION: none");
    driver.give(Command::Confirm);
    assert!(driver.says("bad.ctp") && driver.state.unsaved.edits);
}
