//! Joins the state, its server and egui. Nothing else in the window can change the state.

use std::time::Duration;

use egui::{ColorImage, Context, ThemePreference, Ui, ViewportCommand};

use super::commands::Commands;
use super::input;
use super::layout::{self, PanelMemory};
use crate::platform::Instant;
use crate::platform::desktop::{Desktop, Server};
use crate::state::settings::{Preferences, Theme};
use crate::state::{Command, State};

pub(super) const PREFERENCES_KEY: &str = "preferences";
/// While presenting, a screen shows what one of this height would, but never more than so many times enlarged.
const PRESENTED_HEIGHT: f32 = 768.0;
const MAX_PRESENTED_ZOOM: f32 = 1.9;

pub(super) struct App {
    pub state: State,
    server: Server,
    /// Whether frames are drawn by the processor, which a run at full speed would have to share.
    pub draws_in_software: bool,
    panels: PanelMemory,
    /// For `benches/window.py`: how long each frame took, and the state of the run.
    prints_timings: bool,
}

impl App {
    pub fn new(context: &Context, preferences: Preferences, desktop: Desktop) -> Self {
        let context = context.clone();
        Self {
            state: State::new(preferences, std::env::current_dir().unwrap_or_default()),
            server: Server::new(desktop, move || context.request_repaint()),
            draws_in_software: false,
            panels: PanelMemory::default(),
            prints_timings: std::env::var_os("COVERTOUR_TIMINGS").is_some(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let (context, was_presenting) = (ui.ctx().clone(), self.state.view.is_presenting);
        let now = context.input(|input| input.time);
        self.update(now);
        let state = &mut self.state;
        context.set_theme(match state.preferences.theme {
            Theme::System => ThemePreference::System,
            Theme::Light => ThemePreference::Light,
            Theme::Dark => ThemePreference::Dark,
        });

        let mut commands = Commands::default();
        input::read(state, &context, &mut commands);
        layout::show(state, &mut self.panels, ui, &mut commands);
        let may_have_edited = state.history.is_mid_gesture || !commands.0.is_empty();
        if may_have_edited && !context.input(|input| input.pointer.any_down()) {
            commands.push(Command::EndGesture);
        }
        if !commands.0.is_empty() {
            commands.0.into_iter().for_each(|command| state.execute(command));
            self.server.send(state.update(now, Vec::new()));
            context.request_repaint();
        }

        // An idle window asks for no frames, and so costs nothing.
        if let Some(seconds) = state.next_update(if self.draws_in_software { 1.0 } else { 0.1 }) {
            context.request_repaint_after_secs(seconds as f32);
        }
        if let Some(image) = state.take_copied() {
            context.copy_image(ColorImage::from_rgba_premultiplied(
                image.size.map(|side| side as usize),
                &image.rgba,
            ));
        }
        if state.view.is_presenting != was_presenting {
            present(&context, state.view.is_presenting);
        }
        self.close_when_safe(&context);
    }

    /// Brings the state up to date, waiting a moment for replies that it wants in this very frame.
    fn update(&mut self, now: f64) {
        let (began, mut wait) = (Instant::now(), Duration::ZERO);
        loop {
            self.exchange(now, wait);
            wait = Duration::from_secs_f64(self.state.frame_wait()).saturating_sub(began.elapsed());
            if wait.is_zero() {
                break;
            }
        }
    }

    fn exchange(&mut self, now: f64, wait: Duration) {
        let messages = self.server.receive(wait);
        self.server.send(self.state.update(now, messages));
    }

    /// A save that fails calls the closing off, so that its error is seen.
    fn close_when_safe(&mut self, context: &Context) {
        if self.state.files.is_saving() && context.input(|input| input.viewport().close_requested()) {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            self.state.execute(Command::Quit);
        } else if self.state.is_closing() && !self.state.is_writing() {
            context.send_viewport_cmd(ViewportCommand::Close);
        }
    }
}

fn present(context: &Context, is_on: bool) {
    context.send_viewport_cmd(ViewportCommand::Fullscreen(is_on));
    let screen = context.input(|input| input.viewport().monitor_size);
    let zoom = screen.map_or(1.0, |screen| screen.y * context.zoom_factor() / PRESENTED_HEIGHT);
    context.set_zoom_factor(if is_on { zoom.min(MAX_PRESENTED_ZOOM) } else { 1.0 });
}

/// On a small screen, the title bar would push the bottom of the window out of sight.
fn fit_to_screen(context: &Context) {
    let is_too_tall = context.input(|input| {
        input.viewport().monitor_size.is_some_and(|screen| screen.y <= input.viewport_rect().height() + 40.0)
    });
    // The window manager listens only once the window is on the screen.
    match context.cumulative_frame_nr() {
        ..3 if is_too_tall => context.request_repaint_after_secs(0.05),
        3 if is_too_tall => context.send_viewport_cmd(ViewportCommand::Maximized(true)),
        _ => {}
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, frame: &mut eframe::Frame) {
        if self.prints_timings {
            super::timings::print(ui, frame, |ui| {
                self.show(ui);
                &self.state
            });
        } else {
            self.show(ui);
        }
        fit_to_screen(ui.ctx());
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, PREFERENCES_KEY, &self.state.preferences);
    }

    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.state.execute(Command::Quit);
        self.exchange(0.0, Duration::ZERO);
        while self.state.is_writing() {
            self.exchange(0.0, Duration::from_secs(1));
        }
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}
