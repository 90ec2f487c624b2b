//! What the window can be asked by name, and the key for each. Menus, tooltips and the search all read this list.

use egui::{Context, Key, KeyboardShortcut, Modifiers};

use crate::search::Depth;
use crate::state::Command;
use crate::state::command::Command::{Enter, Experiment, File, Lesson, Play, View};
use crate::state::command::FileCommand::{Choose, CopyLink, CopyPicture, OpenManual, TypePath};
use crate::state::command::{ExperimentCommand, LessonCommand, Playback, ViewCommand};
use crate::state::editor::Edit;
use crate::state::export::FileAction;
use crate::state::settings::{Card, LinkKind, ModeKind, SiteUse};
use crate::trace::Seek;

type Keys = Option<KeyboardShortcut>;

/// In a browser, F5 reloads the page.
const PRESENT: Key = if cfg!(target_family = "wasm") { Key::F2 } else { Key::F5 };

const fn key(key: Key) -> Keys {
    Some(KeyboardShortcut::new(Modifiers::NONE, key))
}

const fn control(key: Key) -> Keys {
    Some(KeyboardShortcut::new(Modifiers::COMMAND, key))
}

pub(super) static ACTIONS: &[(Keys, Command, &str)] = &[
    (key(Key::Space), Play(Playback::PlayOrPause), "Play or pause"),
    (key(Key::ArrowRight), Play(Playback::StepForward), "One step forward"),
    (key(Key::ArrowLeft), Play(Playback::Seek(Seek::Back)), "One step back"),
    (key(Key::N), Play(Playback::Skip), "Skip to the end of this phase"),
    (key(Key::I), Play(Playback::Seek(Seek::Improvement)), "To the next new best tour"),
    (key(Key::Home), Play(Playback::Seek(Seek::To(0))), "Back to the start"),
    (key(Key::ArrowUp), Play(Playback::ScaleSpeed(2.0)), "Play faster"),
    (key(Key::ArrowDown), Play(Playback::ScaleSpeed(0.5)), "Play slower"),
    (key(Key::Num1), Play(Playback::SetDepth(Depth::Iteration)), "Step by iteration"),
    (key(Key::Num2), Play(Playback::SetDepth(Depth::Phase)), "Step by phase"),
    (key(Key::Num3), Play(Playback::SetDepth(Depth::Move)), "Step by move"),
    (key(Key::Num4), Play(Playback::SetDepth(Depth::Candidate)), "Step by candidate"),
    (key(Key::R), Play(Playback::Run), "Run at full speed"),
    (key(Key::B), Play(Playback::FindBest), "Best tour, by auto"),
    (key(Key::O), Play(Playback::Prove), "Prove the optimum, or a lower bound"),
    (key(Key::S), Play(Playback::Stop), "Stop, keeping the best tour"),
    (key(Key::G), Command::RaceGraspAndIls, "Race GRASP against ILS"),
    (key(Key::W), Enter(ModeKind::Watch), "Watch one method"),
    (key(Key::Q), Enter(ModeKind::Race), "Race several methods"),
    (key(Key::E), Enter(ModeKind::Edit), "Edit the instance"),
    (key(Key::T), Enter(ModeKind::Try), "Try it yourself"),
    (key(Key::D), Enter(ModeKind::TradeOff), "Trade-off against people, radius or prize"),
    (key(Key::X), Experiment(ExperimentCommand::Show), "Run an experiment"),
    (control(Key::K), View(ViewCommand::ShowCard(Card::Search)), "Find a command…"),
    (key(Key::F10), View(ViewCommand::ShowCard(Card::Menu)), "Open the menu"),
    (control(Key::I), View(ViewCommand::ShowCard(Card::Instances)), "Choose an instance"),
    (control(Key::G), View(ViewCommand::ShowCard(Card::Generator)), "Generate an instance"),
    (key(Key::M), View(ViewCommand::ShowCard(Card::Methods)), "Choose a method"),
    (key(Key::Comma), View(ViewCommand::ShowCard(Card::Settings)), "The method's settings"),
    (key(Key::L), View(ViewCommand::ShowCard(Card::Lessons)), "Choose a lesson"),
    (control(Key::E), View(ViewCommand::ShowCard(Card::Export)), "Export"),
    (key(Key::F), View(ViewCommand::Fit), "Fit the map to the window"),
    (key(PRESENT), View(ViewCommand::Present), "Present, or stop presenting"),
    (key(Key::C), View(ViewCommand::ToggleColumn), "Show or hide the column"),
    (key(Key::P), View(ViewCommand::NextChart), "Show the next chart"),
    (key(Key::V), View(ViewCommand::Swap), "Swap the chart and the map"),
    (key(Key::U), View(ViewCommand::ToggleBackbone), "Show or hide the backbone of good local optima"),
    (key(Key::Y), Command::AddSeeds, "Add four more seeds to the landscape"),
    (key(Key::PageDown), Lesson(LessonCommand::Turn(1)), "Next page of the lesson"),
    (key(Key::PageUp), Lesson(LessonCommand::Turn(-1)), "Previous page"),
    (key(Key::A), Lesson(LessonCommand::ToggleAnswer), "Reveal the answer"),
    (None, Lesson(LessonCommand::AddPage), "Add this moment as a page"),
    (None, Command::BlankCanvas, "Start from a blank canvas"),
    (key(Key::Delete), Command::Edit(Edit::DeleteSelected), "Delete the selected points"),
    (control(Key::Z), Command::Edit(Edit::Undo), "Undo an edit"),
    (control(Key::Y), Command::Edit(Edit::Redo), "Redo an edit"),
    (None, Command::Compare(None), "Compare two tours"),
    (None, Command::FormTrails, "Watch pheromone trails form"),
    (None, Command::ClearRuns, "Clear the runs"),
    (control(Key::O), File(Choose(FileAction::Open)), "Open…"),
    (control(Key::L), File(TypePath(FileAction::Open)), "Open by path…"),
    (control(Key::S), File(Choose(FileAction::SaveWorkspace)), "Save workspace…"),
    (None, File(Choose(FileAction::SaveInstance)), "Save instance…"),
    (None, File(TypePath(FileAction::SaveInstance)), "Save instance by path…"),
    (control(Key::P), File(Choose(FileAction::SavePicture)), "Export picture…"),
    (None, File(CopyPicture), "Copy picture"),
    (key(Key::K), File(CopyLink(LinkKind::Moment)), "Copy link"),
    (None, File(CopyLink(LinkKind::Homework)), "Copy link as homework"),
    (None, File(CopyLink(LinkKind::Embedded)), "Copy link to embed"),
    (
        None,
        View(ViewCommand::ShowCard(Card::Site(SiteUse::Link(LinkKind::Moment)))),
        "Set the address for links…",
    ),
    (None, File(Choose(FileAction::SaveChart)), "Export chart…"),
    (None, File(Choose(FileAction::SaveAnimation)), "Export animation…"),
    (None, File(Choose(FileAction::SaveTour)), "Export tour…"),
    (None, File(TypePath(FileAction::SaveTour)), "Export tour by path…"),
    (None, File(Choose(FileAction::SavePlaces)), "Export places…"),
    (None, File(TypePath(FileAction::SavePlaces)), "Export places by path…"),
    (None, File(Choose(FileAction::SaveOwnTour)), "Save my tour from Try…"),
    (None, View(ViewCommand::ShowWelcome(true)), "What is a covering tour?"),
    (key(Key::F1), View(ViewCommand::ShowCard(Card::Keys)), "Keys and mouse"),
    (None, File(OpenManual), "Manual"),
    (control(Key::Q), Command::Quit, "Quit"),
];

/// The name of a command, and its keys, which may be none.
pub(super) fn name_and_keys(context: &Context, command: &Command) -> Option<(&'static str, String)> {
    let (keys, _, name) = ACTIONS.iter().find(|(_, listed, _)| listed == command)?;
    Some((name, keys.map_or(String::new(), |keys| context.format_shortcut(&keys))))
}

#[test]
fn no_key_has_two_meanings() {
    let keys = Vec::from_iter(ACTIONS.iter().filter_map(|(keys, ..)| *keys));
    assert!(keys.iter().enumerate().all(|(place, key)| !keys[..place].contains(key)));
}
