//! The app in a window of the desktop, with its clipboard, its full screen and its closing.

use std::time::Duration;

use egui::{ColorImage, Context, Ui, ViewportCommand};

use super::timings;
use crate::app::shell::{App, zoom_for_presenting};
use crate::platform::desktop::{Desktop, Server};
use crate::state::request::Copied;
use crate::state::settings::Preferences;
use crate::state::{Command, State};

pub(super) const PREFERENCES_KEY: &str = "preferences";

pub(in crate::app) struct Window {
    pub app: App,
    /// For `benches/window.py`: how long each frame took, and the state of the run.
    prints_timings: bool,
}

impl Window {
    pub fn new(context: &Context, preferences: Preferences, desktop: Desktop) -> Self {
        let (context, state) =
            (context.clone(), State::new(preferences, std::env::current_dir().unwrap_or_default()));
        let app = App::new(state, Server::new(desktop, move || context.request_repaint()));
        Self { app, prints_timings: std::env::var_os("COVERTOUR_TIMINGS").is_some() }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let was_presenting = self.app.state.view.is_presenting;
        self.app.show(ui);
        let (context, state) = (ui.ctx(), &mut self.app.state);
        match state.take_copied() {
            Some(Copied::Text(text)) => context.copy_text(text),
            Some(Copied::Image(image)) => context.copy_image(ColorImage::from_rgba_premultiplied(
                image.size.map(|side| side as usize),
                &image.rgba,
            )),
            None => {}
        }
        if let Some(address) = state.address_to_open.take()
            && let Err(error) = open::that_detached(&address)
        {
            state.error = Some(format!("No browser could be started for {address}: {error}"));
        }
        if state.view.is_presenting != was_presenting {
            present(context, state.view.is_presenting);
        }
        close_when_safe(context, state);
    }
}

/// A save that fails calls the closing off, so that its error is seen.
fn close_when_safe(context: &Context, state: &mut State) {
    if state.files.is_saving() && context.input(|input| input.viewport().close_requested()) {
        context.send_viewport_cmd(ViewportCommand::CancelClose);
        state.execute(Command::Quit);
    } else if state.is_closing() && !state.is_writing() {
        context.send_viewport_cmd(ViewportCommand::Close);
    }
}

fn present(context: &Context, is_on: bool) {
    context.send_viewport_cmd(ViewportCommand::Fullscreen(is_on));
    let screen = context.input(|input| input.viewport().monitor_size).filter(|_| is_on);
    context.set_zoom_factor(screen.map_or(1.0, |screen| zoom_for_presenting(context, screen.y)));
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

impl eframe::App for Window {
    fn ui(&mut self, ui: &mut Ui, frame: &mut eframe::Frame) {
        if self.prints_timings {
            timings::print(ui, frame, |ui| {
                self.show(ui);
                &self.app.state
            });
        } else {
            self.show(ui);
        }
        fit_to_screen(ui.ctx());
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, PREFERENCES_KEY, &self.app.state.preferences);
    }

    fn on_exit(&mut self, _gl: Option<&eframe::glow::Context>) {
        self.app.state.execute(Command::Quit);
        self.app.exchange(0.0, Duration::ZERO);
        while self.app.state.is_writing() {
            self.app.exchange(0.0, Duration::from_secs(1));
        }
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}
