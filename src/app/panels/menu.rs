//! The menus, the tabs and the status.

use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align, Button, Label, Layout, MenuBar, PopupCloseBehavior, RichText, Ui};
use strum::IntoEnumIterator;

use crate::app::commands::Commands;
use crate::app::input::shortcut;
use crate::scene::Layers;
use crate::state::command::{ExperimentCommand, FileCommand, LessonCommand, ViewCommand};
use crate::state::examples::EXAMPLES;
use crate::state::export::FileAction;
use crate::state::lessons::BUILT_IN;
use crate::state::settings::{Card, ModeKind, Theme};
use crate::state::{Command, State};

pub fn show(state: &State, ui: &mut Ui, commands: &mut Commands) {
    MenuBar::new().ui(ui, |ui| {
        ui.menu_button("File", |ui| file(state, ui, commands));
        ui.menu_button("Examples", |ui| {
            for example in EXAMPLES {
                let size = format!("{} points", example.heading("DIMENSION"));
                let button = ui.add(Button::new(example.heading("NAME")).shortcut_text(size));
                commands
                    .on_click(button, Command::OpenExample(example))
                    .on_hover_text(example.heading("COMMENT"));
            }
        });
        ui.menu_button("Lessons", |ui| {
            for (place, lesson) in BUILT_IN.iter().enumerate() {
                item(ui, commands, true, &lesson.title, LessonCommand::Open(Some(place)));
            }
            ui.separator();
            item(ui, commands, !state.lessons.own_pages.is_empty(), "Your pages", LessonCommand::Open(None));
            item(
                ui,
                commands,
                state.document.loaded.is_storable(),
                "Add this moment as a page",
                LessonCommand::AddPage,
            );
        });
        // It stays open, so that several layers can be switched while the map is watched.
        let stays_open = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        MenuButton::new("View").config(stays_open).ui(ui, |ui| view(state, ui, commands));
        ui.menu_button("Help", |ui| {
            item(ui, commands, true, "What is a covering tour?", ViewCommand::ShowCard(Card::Welcome));
            item(ui, commands, true, "Keys and mouse", ViewCommand::ShowCard(Card::Keys));
        });
        ui.separator();
        if !state.hides_solvers {
            tabs(state, ui, commands);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let status = match (state.files.is_busy(), state.is_closing()) {
                (true, true) => "Closing once this is saved…",
                (true, false) => "Working…",
                _ => &state.status,
            };
            ui.add(Label::new(RichText::new(status).weak()).truncate());
        });
    });
}

fn file(State { document, mode, .. }: &State, ui: &mut Ui, commands: &mut Commands) {
    use FileCommand::{Choose, TypePath};
    item(ui, commands, true, "Open…", Choose(FileAction::Open));
    item(ui, commands, true, "Open by path…", TypePath(FileAction::Open));
    ui.separator();
    let (has_tour, has_chart) =
        (document.best_tour().is_some(), !document.runs.is_empty() || mode.trade_off().is_some());
    for (is_enabled, label, command) in [
        (true, "Save workspace…", Choose(FileAction::SaveWorkspace)),
        (true, "Save instance…", Choose(FileAction::SaveInstance)),
        (true, "Save instance by path…", TypePath(FileAction::SaveInstance)),
        (has_tour, "Export tour…", Choose(FileAction::SaveTour)),
        (has_tour, "Export tour by path…", TypePath(FileAction::SaveTour)),
        (true, "Export picture…", Choose(FileAction::SavePicture)),
        (true, "Copy picture", FileCommand::CopyPicture),
        (has_chart, "Export chart…", Choose(FileAction::SaveChart)),
        (document.run().is_some(), "Export animation…", Choose(FileAction::SaveAnimation)),
    ] {
        item(ui, commands, is_enabled, label, command);
    }
    ui.separator();
    item(ui, commands, true, "Quit", Command::Quit);
}

fn view(State { view, preferences, .. }: &State, ui: &mut Ui, commands: &mut Commands) {
    item(ui, commands, true, "Fit the map", ViewCommand::Fit);
    item(ui, commands, true, "Present", ViewCommand::Present);
    commands.edit(
        &view.shows_code,
        |_| ViewCommand::ToggleCode,
        |is_on, _| ui.checkbox(is_on, "Pseudo-code"),
    );
    commands.edit(&view.shows_plot, |_| ViewCommand::TogglePlot, |is_on, _| ui.checkbox(is_on, "Plot"));
    ui.separator();
    commands.edit(preferences, ViewCommand::SetPreferences, |preferences, _| {
        layer_switches(&mut preferences.layers, ui);
        ui.separator();
        Theme::iter()
            .for_each(|theme| drop(ui.radio_value(&mut preferences.theme, theme, theme.to_string())));
    });
    ui.separator();
    egui::gui_zoom::zoom_menu_buttons(ui);
}

fn tabs(State { mode, experiment, .. }: &State, ui: &mut Ui, commands: &mut Commands) {
    for kind in ModeKind::iter() {
        let tab = ui.selectable_label(mode.kind() == kind && !experiment.is_shown, kind.to_string());
        commands.on_click(tab, Command::Enter(kind));
    }
    let name = if experiment.running.is_some() && !experiment.is_shown {
        "Experiment (running)"
    } else {
        "Experiment"
    };
    commands.on_click(ui.selectable_label(experiment.is_shown, name), ExperimentCommand::Show);
}

fn item(ui: &mut Ui, commands: &mut Commands, is_enabled: bool, label: &str, command: impl Into<Command>) {
    let command = command.into();
    let (keys, _) = shortcut(ui.ctx(), &command).unwrap_or_default();
    if commands
        .on_click(ui.add_enabled(is_enabled, Button::new(label).shortcut_text(keys)), command)
        .clicked()
    {
        ui.close();
    }
}

pub fn layer_switches(layers: &mut Layers, ui: &mut Ui) {
    ui.checkbox(&mut layers.tour, "Tour");
    ui.checkbox(&mut layers.best, "Best tour beneath it");
    ui.checkbox(&mut layers.coverage, "Coverage circles");
    ui.checkbox(&mut layers.pheromone, "Pheromone");
    ui.checkbox(&mut layers.unused, "Unused optional stops");
    ui.checkbox(&mut layers.to_cover, "Points to cover");
    ui.checkbox(&mut layers.labels, "Labels");
    ui.checkbox(&mut layers.legend, "Legend");
}
