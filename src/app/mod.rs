//! The window. Panels edit their own forms; whatever a key can also do goes through a [`Command`](command::Command).

mod charts;
mod command;
mod editor;
mod exports;
mod glossary;
mod lab;
mod layout;
mod lessons;
mod playback;
mod practice;
mod proof;
mod race;
mod recovery;
mod trade_off;
mod viewer;
mod workspace;

mod errands;
mod examples;
mod files;
mod launch;
mod paint;
mod panels;
mod preferences;
mod study;
mod style;
mod transport;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use egui::{Context, Ui};

use crate::generators::Recipe;
use crate::registry::{self, Job};
use crate::scene::Palette;
use crate::trace::Wake;
use command::Command;
use files::Files;
pub(crate) use launch::launch;
use panels::{cards::Card, map::MapPanel, plot::Axis};
use preferences::Preferences;
use study::{Study, Subject};
use transport::Transport;

const FIRST_ALGORITHM: &str = "ils";

/// What the user is doing, which decides the panels and what a click on the map means.
#[derive(Debug, Clone, Copy, Default, PartialEq, serde::Serialize, serde::Deserialize)]
enum Mode {
    #[default]
    Watch,
    Race,
    Edit,
    Try,
    TradeOff,
}

struct App {
    mode: Mode,
    study: Study,
    /// The method and settings for the next run.
    job: Job,
    /// Those for the next race.
    lineup: Vec<Job>,
    recipe: Recipe,
    editor: editor::Editor,
    practice: practice::Practice,
    trade_off: Option<trade_off::TradeOff>,
    lab: lab::Lab,
    lessons: lessons::Lessons,
    recovery: recovery::Recovery,
    /// Set by a workspace that is homework.
    hides_solvers: bool,
    is_presenting: bool,
    shows_code: bool,
    shows_plot: bool,
    /// A command that would discard unsaved edits.
    awaiting_consent: Option<Command>,
    transport: Transport,
    map: MapPanel,
    axis: Axis,
    files: Files,
    card: Option<Card>,
    /// What went wrong, shown until it is dismissed or something works.
    trouble: Option<String>,
    /// What last went well.
    status: String,
    preferences: Preferences,
    wake: Wake,
    /// For `benches/window.py`: how long each frame took, and the state of the run.
    prints_timings: bool,
}

impl App {
    fn new(context: &Context, preferences: Preferences) -> Self {
        let repainter = context.clone();
        let wake: Wake = Arc::new(move || repainter.request_repaint());
        Self {
            study: Study::new(Subject::new(examples::first(), Vec::new())),
            job: Job {
                threads: registry::all_cores(),
                ..Job::new(registry::find(FIRST_ALGORITHM).expect("it is in the registry"))
            },
            mode: Mode::Watch,
            lineup: Vec::new(),
            recipe: Recipe::default(),
            editor: Default::default(),
            practice: Default::default(),
            trade_off: None,
            lab: lab::Lab::new(wake.clone()),
            lessons: Default::default(),
            recovery: Default::default(),
            hides_solvers: false,
            is_presenting: false,
            shows_code: true,
            shows_plot: true,
            awaiting_consent: None,
            transport: Transport::default(),
            map: MapPanel::default(),
            axis: Axis::Work,
            files: Files::new(wake.clone()),
            card: (!preferences.has_seen_welcome).then_some(Card::Welcome),
            trouble: None,
            status: String::new(),
            preferences,
            wake,
            prints_timings: std::env::var_os("COVERTOUR_TIMINGS").is_some(),
        }
    }

    fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        context.set_theme(self.preferences.theme);
        self.take_in_finished_work(&context);
        self.take_in_experiment(&context);
        self.prove_in_background();
        let advanced = self.transport.advance(&context, &mut self.study, &self.wake);
        let swept = self.trade_off.as_mut().map_or(Ok(()), trade_off::TradeOff::poll);
        let error =
            advanced.and(swept).and(self.study.refresh(&self.wake)).err().map(|error| error.to_string());
        let notice = self.study.runs.iter_mut().find_map(|listed| listed.run.take_notice());
        self.trouble = error.or(notice).or(self.trouble.take());

        let mut commands = command::from_input(self, &context);
        self.lay_out(ui, &mut commands);
        panels::cards::show(self, &context, &mut commands);
        panels::file_form::show(self, &context, &mut commands);
        let (now, is_held, was_touched) = context.input(|input| {
            (
                input.time,
                input.pointer.any_down(),
                input.pointer.any_released() || !input.keys_down.is_empty(),
            )
        });
        if was_touched || !commands.is_empty() {
            self.recovery.changed_at = Some(now);
        }
        for command in commands {
            self.execute(command, &context);
            context.request_repaint();
        }
        self.editor.is_mid_gesture &= is_held;
        self.keep_when_quiet(&context);
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, frame: &mut eframe::Frame) {
        self.show(ui);
        launch::fit_to_screen(ui.ctx());
        if self.prints_timings {
            let (frame, run) = (frame.info().cpu_usage.unwrap_or(0.0), self.study.run());
            let ended = run.filter(|run| run.ending.is_some()).map_or(0.0, |run| run.progress.now.seconds);
            let (is_seeking, steps) =
                run.map_or((false, 0), |run| (run.is_seeking(), run.progress.now.position));
            println!("{frame} {ended} {} {steps}", u8::from(is_seeking));
        }
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        self.preferences.save(storage);
    }

    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.keep();
        self.finish_keeping();
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}

fn palette(context: &Context) -> Palette {
    if context.theme() == egui::Theme::Dark { Palette::DARK } else { Palette::LIGHT }
}
