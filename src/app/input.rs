//! The commands that keys, dropped files and pasted text give.

use std::path::PathBuf;

use egui::{Context, Event, Key};

use super::actions::ACTIONS;
use super::commands::Commands;
use crate::formats::extension;
use crate::platform::files::results_folder;
use crate::state::command::{ExperimentCommand, FileCommand, ViewCommand};
use crate::state::export::FileAction;
use crate::state::{Command, State};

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
    if state.is_asking() {
        return;
    }
    // A text has most keys for itself, but one wants to save what one has just typed.
    if context.text_edit_focused() {
        let saves = context.input_mut(|input| input.consume_key(egui::Modifiers::COMMAND, Key::S));
        return commands.0.extend(saves.then(|| FileCommand::Choose(FileAction::SaveWorkspace).into()));
    }
    let pasted = |event: &Event| if let Event::Paste(text) = event { Some(text.clone()) } else { None };
    if let Some(text) = context.input(|input| input.events.iter().find_map(pasted)) {
        commands.push(FileCommand::Paste(text));
    }
    // A control that has the focus needs the plain keys for itself, and so does an open card.
    let is_focused = context.memory(|memory| memory.focused().is_some()) || state.view.card.is_some();
    let is_heard = |command: &Command| {
        !state.experiment.is_shown
            || matches!(command, Command::Enter(_) | Command::View(ViewCommand::ShowCard(_)))
    };
    for (keys, command, _) in
        ACTIONS.iter().filter(|(_, command, _)| is_heard(command) && state.offers(command))
    {
        let Some(keys) = keys.filter(|keys| !is_focused || keys.modifiers.any()) else { continue };
        let presses =
            context.input_mut(|input| input.count_and_consume_key(keys.modifiers, keys.logical_key));
        (0..presses).for_each(|_| commands.push(command.clone()));
    }
    if state.view.card.is_none() && context.input(|input| input.key_pressed(Key::Escape)) {
        commands.push(if state.view.is_presenting {
            ViewCommand::Present
        } else {
            ViewCommand::ShowWelcome(false)
        });
    }
}
