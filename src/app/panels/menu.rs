use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Button, MenuBar, PopupCloseBehavior, Ui};

use super::cards::Card;
use crate::app::command::{Command, KEYS};
use crate::app::examples::EXAMPLES;
use crate::app::files::Errand;
use crate::app::lab::Action;
use crate::app::lessons::BUILT_IN;
use crate::app::preferences::{Preferences, Theme};
use crate::app::{App, Mode};
use crate::model::Part;
use crate::scene::Layers;

const MODES: [(Mode, &str); 5] = [
    (Mode::Watch, "Watch"),
    (Mode::Race, "Race"),
    (Mode::Edit, "Edit"),
    (Mode::Try, "Try"),
    (Mode::TradeOff, "Trade-off"),
];

pub fn show(app: &mut App, ui: &mut Ui, commands: &mut Vec<Command>) {
    MenuBar::new().ui(ui, |ui| {
        ui.menu_button("File", |ui| {
            item(ui, commands, "Open…", Command::Choose(Errand::Open));
            item(ui, commands, "Open by path…", Command::TypePath(Errand::Open));
            ui.separator();
            item(ui, commands, "Save workspace…", Command::Choose(Errand::SaveWorkspace));
            item(ui, commands, "Save instance…", Command::Choose(Errand::SaveInstance));
            ui.add_enabled_ui(app.study.best_tour().is_some(), |ui| {
                item(ui, commands, "Export tour…", Command::Choose(Errand::SaveTour));
            });
            item(ui, commands, "Export picture…", Command::Choose(Errand::SavePicture));
            item(ui, commands, "Copy picture", Command::CopyPicture);
            ui.add_enabled_ui(!app.study.runs.is_empty() || app.trade_off.is_some(), |ui| {
                item(ui, commands, "Export chart…", Command::Choose(Errand::SaveChart))
            });
            ui.add_enabled_ui(app.study.run().is_some(), |ui| {
                item(ui, commands, "Export animation…", Command::Choose(Errand::SaveAnimation))
            });
            ui.separator();
            item(ui, commands, "Quit", Command::Quit);
        });
        ui.menu_button("Examples", |ui| {
            for example in EXAMPLES {
                let button = Button::new(example.heading("NAME"))
                    .shortcut_text(format!("{} points", example.heading("DIMENSION")));
                if ui.add(button).on_hover_text(example.heading("COMMENT")).clicked() {
                    commands.push(Command::OpenExample(example));
                }
            }
        });
        ui.menu_button("Lessons", |ui| {
            for (place, lesson) in BUILT_IN.iter().enumerate() {
                item(ui, commands, &lesson.title, Command::OpenLesson(Some(place)));
            }
            ui.separator();
            ui.add_enabled_ui(!app.lessons.own_pages.is_empty(), |ui| {
                item(ui, commands, "Your pages", Command::OpenLesson(None))
            });
            let instance = &app.study.subject.instance;
            ui.add_enabled_ui(instance.size() > 0 && !instance.has(Part::Columns), |ui| {
                item(ui, commands, "Add this moment as a page", Command::AddPage)
            });
        });
        // It stays open, so that several layers can be switched while the map is watched.
        let stays_open = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
        MenuButton::new("View").config(stays_open).ui(ui, |ui| {
            item(ui, commands, "Fit the map", Command::Fit);
            item(ui, commands, "Present", Command::Present);
            ui.checkbox(&mut app.shows_code, "Pseudo-code");
            ui.checkbox(&mut app.shows_plot, "Plot");
            ui.separator();
            view_options(&mut app.preferences, ui);
        });
        ui.menu_button("Help", |ui| {
            item(ui, commands, "What is a covering tour?", Command::Show(Card::Welcome));
            item(ui, commands, "Keys and mouse", Command::Show(Card::Keys));
        });
        ui.separator();
        for (mode, name) in MODES.into_iter().filter(|_| !app.hides_solvers) {
            let tab = ui.selectable_label(app.mode == mode && !app.lab.is_shown, name);
            commands.extend(tab.clicked().then_some(Command::Enter(mode)));
        }
        let name =
            if app.lab.is_running() && !app.lab.is_shown { "Experiment (running)" } else { "Experiment" };
        if !app.hides_solvers && ui.selectable_label(app.lab.is_shown, name).clicked() {
            commands.push(Command::Experiment(Action::Show));
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            let status = if app.files.is_busy() { "Working…" } else { &app.status };
            ui.add(egui::Label::new(egui::RichText::new(status).weak()).truncate());
        });
    });
}

fn item(ui: &mut Ui, commands: &mut Vec<Command>, label: &str, command: Command) {
    let shortcut =
        KEYS.iter().find(|(_, bound, _)| *bound == command).map(|(keys, ..)| ui.ctx().format_shortcut(keys));
    if ui.add(Button::new(label).shortcut_text(shortcut.unwrap_or_default())).clicked() {
        commands.push(command);
        ui.close();
    }
}

fn view_options(Preferences { layers, theme, .. }: &mut Preferences, ui: &mut Ui) {
    layer_switches(layers, ui);
    ui.separator();
    ui.radio_value(theme, Theme::Light, "Light");
    ui.radio_value(theme, Theme::Dark, "Dark");
    ui.radio_value(theme, Theme::System, "As the system");
    ui.separator();
    egui::gui_zoom::zoom_menu_buttons(ui);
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
