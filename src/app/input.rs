//! The commands that keys, dropped files and pasted text give.

use std::path::PathBuf;

use egui::{Context, Event, Key, KeyboardShortcut, Modifiers};

use super::commands::Commands;
use crate::formats::extension;
use crate::platform::desktop::files::results_folder;
use crate::search::Depth;
use crate::state::command::Command::{File, Lesson, Play, View};
use crate::state::command::{ExperimentCommand, FileCommand, LessonCommand, Playback, ViewCommand};
use crate::state::editor::Edit;
use crate::state::export::FileAction;
use crate::state::settings::{Card, ModeKind};
use crate::state::{Command, State};
use crate::trace::Seek;

const fn key(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

const fn control(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

pub(super) static KEYS: &[(KeyboardShortcut, Command, &str)] = &[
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
    (key(Key::B), Play(Playback::FindBest), "Find the best tour, by auto"),
    (key(Key::O), Play(Playback::Prove), "Prove the optimum, or find a lower bound"),
    (key(Key::S), Play(Playback::Stop), "Stop, keeping the best tour"),
    (key(Key::G), Command::RaceGraspAndIls, "Race GRASP against ILS"),
    (key(Key::W), Command::Enter(ModeKind::Watch), "Watch one method"),
    (key(Key::F), View(ViewCommand::Fit), "Fit the map to the window"),
    (key(Key::F5), View(ViewCommand::Present), "Present, or stop presenting"),
    (key(Key::C), View(ViewCommand::ToggleCode), "Show or hide the pseudo-code"),
    (key(Key::P), View(ViewCommand::TogglePlot), "Show or hide the plot"),
    (key(Key::PageDown), Lesson(LessonCommand::Turn(1)), "Next page of the lesson"),
    (key(Key::PageUp), Lesson(LessonCommand::Turn(-1)), "Previous page"),
    (key(Key::A), Lesson(LessonCommand::ToggleAnswer), "Reveal the answer"),
    (key(Key::Delete), Command::Edit(Edit::DeleteSelected), "Delete the selected points"),
    (control(Key::Z), Command::Edit(Edit::Undo), "Undo an edit"),
    (control(Key::Y), Command::Edit(Edit::Redo), "Redo it"),
    (control(Key::O), File(FileCommand::Choose(FileAction::Open)), "Open a file"),
    (control(Key::L), File(FileCommand::TypePath(FileAction::Open)), "Open by typing a path"),
    (control(Key::S), File(FileCommand::Choose(FileAction::SaveWorkspace)), "Save the workspace"),
    (control(Key::E), File(FileCommand::Choose(FileAction::SavePicture)), "Export the picture"),
    (key(Key::F1), View(ViewCommand::ShowCard(Card::Keys)), "List the keys"),
];

/// The keys that give this command, and what it does.
pub(super) fn shortcut(context: &Context, command: &Command) -> Option<(String, &'static str)> {
    let (keys, _, meaning) = KEYS.iter().find(|(_, bound, _)| bound == command)?;
    Some((context.format_shortcut(keys), meaning))
}

/// A folder is opened as an experiment's results.
pub(super) fn open(path: PathBuf, is_plan: bool) -> Command {
    match results_folder(&path) {
        Some(folder) => ExperimentCommand::OpenResults(folder).into(),
        None if is_plan => ExperimentCommand::OpenPlan(path.into()).into(),
        None => FileCommand::Open(path.into()).into(),
    }
}

pub(super) fn read(state: &State, context: &Context, commands: &mut Commands) {
    for file in context.input(|input| input.raw.dropped_files.clone()) {
        commands
            .push(open(file.path().to_owned(), state.experiment.is_shown && extension(file.path()) == "ron"));
    }
    if state.is_asking() || context.text_edit_focused() {
        return;
    }
    let pasted = |event: &Event| if let Event::Paste(text) = event { Some(text.clone()) } else { None };
    if let Some(text) = context.input(|input| input.events.iter().find_map(pasted)) {
        commands.push(FileCommand::Paste(text));
    }
    if state.view.card.is_some() || state.experiment.is_shown {
        return;
    }
    // A control that has the focus needs the plain keys for itself.
    let is_focused = context.memory(|memory| memory.focused().is_some());
    for (keys, command, _) in KEYS.iter().filter(|(keys, ..)| !is_focused || keys.modifiers.any()) {
        let presses =
            context.input_mut(|input| input.count_and_consume_key(keys.modifiers, keys.logical_key));
        (0..presses).for_each(|_| commands.push(command.clone()));
    }
    if state.view.is_presenting && context.input(|input| input.key_pressed(Key::Escape)) {
        commands.push(ViewCommand::Present);
    }
}
