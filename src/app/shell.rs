//! Joins the state, its server and egui. Nothing else in the window can change the state.

use std::time::Duration;

use egui::{Context, ThemePreference, Ui};

use super::commands::Commands;
use super::input;
use super::layout::{self, PanelMemory};
use crate::platform::{Instant, Server};
use crate::state::settings::Theme;
use crate::state::{Command, State};

/// While presenting, a screen shows what one of this height would, but never more than so many times enlarged.
const PRESENTED_HEIGHT: f32 = 768.0;
const MAX_PRESENTED_ZOOM: f32 = 1.9;

pub(super) struct App {
    pub state: State,
    server: Server,
    /// Whether frames are drawn by the processor, which a run at full speed would have to share.
    pub draws_in_software: bool,
    panels: PanelMemory,
}

impl App {
    pub fn new(state: State, server: Server) -> Self {
        Self { state, server, draws_in_software: false, panels: PanelMemory::default() }
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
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

    pub fn exchange(&mut self, now: f64, wait: Duration) {
        let messages = self.server.receive(wait);
        self.server.send(self.state.update(now, messages));
    }
}

/// The zoom for presenting on a screen of this height, in points at the present zoom.
pub(super) fn zoom_for_presenting(context: &Context, height: f32) -> f32 {
    (height * context.zoom_factor() / PRESENTED_HEIGHT).min(MAX_PRESENTED_ZOOM)
}
