//! The app in a web page. The same program also runs as each of that page's workers.

use std::process::ExitCode;
use std::time::Duration;

use egui::{Context, Ui};
use wasm_bindgen::prelude::*;

use super::shell::{App, zoom_for_presenting};
use crate::platform::web::{Server, page, start_worker, storage};
use crate::state::command::{FileCommand, ViewCommand};
use crate::state::link::site_of;
use crate::state::request::{Copied, File};
use crate::state::settings::{Host, Preferences};
use crate::state::{Command, State};

/// The whole program in a browser: the window on the page, or else a worker.
pub fn main() -> ExitCode {
    if js_sys::Reflect::has(&js_sys::global(), &"document".into()) == Ok(true) {
        std::panic::set_hook(Box::new(|panic| page::crash(&panic.to_string())));
        wasm_bindgen_futures::spawn_local(open_window());
    } else {
        start_worker();
    }
    ExitCode::SUCCESS
}

async fn open_window() {
    let create = |creation: &eframe::CreationContext| {
        Ok(Box::new(Page::new(&creation.egui_ctx)) as Box<dyn eframe::App>)
    };
    let runner = eframe::WebRunner::new();
    if let Err(error) = runner.start(page::canvas(), Default::default(), Box::new(create)).await {
        return page::crash(&error.as_string().unwrap_or_else(|| format!("{error:?}")));
    }
    let on_event = move |kind: String, text: Option<String>, bytes: Option<Vec<u8>>| {
        if let Some(mut page) = runner.app_mut::<Page>() {
            page.hear(&kind, text.unwrap_or_default(), bytes);
        }
    };
    page::ready(Closure::<dyn Fn(_, _, _)>::new(on_event).into_js_value());
}

struct Page {
    app: App,
    context: Context,
    was_presenting: bool,
}

impl Page {
    fn new(context: &Context) -> Self {
        super::theme::install(context);
        let is_embedded = page::is_embedded();
        let stored = if is_embedded {
            Preferences { has_seen_welcome: true, ..Preferences::default() }
        } else {
            storage::preferences()
        };
        let preferences = Preferences { site: site_of(&page::address()).to_owned(), ..stored };
        let mut state = State::new(preferences, Default::default());
        state.host = if is_embedded { Host::Embedded } else { Host::Browser };
        if !is_embedded {
            state.resume(None, Default::default());
        }
        let waker = context.clone();
        let mut app = App::new(state, Server::new(move || waker.request_repaint()));
        app.draws_in_software = page::draws_in_software();
        // What was kept is opened before any link, which must ask before it replaces unsaved work.
        (0..2).for_each(|_| app.exchange(0.0, Duration::ZERO));
        Self { app, context: context.clone(), was_presenting: false }
    }

    /// `page.js` lists the kinds of event.
    fn hear(&mut self, kind: &str, text: String, bytes: Option<Vec<u8>>) {
        let command: Command = match kind {
            "file" => FileCommand::Open(File { name: text.into(), bytes }).into(),
            "link" => FileCommand::OpenLink(text).into(),
            "error" => ViewCommand::ShowError(text).into(),
            "left full screen" if self.app.state.view.is_presenting => ViewCommand::Present.into(),
            "hidden" => return self.keep(),
            _ => return,
        };
        self.app.state.execute(command);
        self.context.request_repaint();
    }

    fn keep(&mut self) {
        let now = self.context.input(|input| input.time);
        self.app.state.keep_soon();
        self.app.exchange(now, Duration::ZERO);
        if self.app.state.host == Host::Browser {
            storage::keep_preferences(&self.app.state.preferences);
        }
    }
}

impl eframe::App for Page {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        self.app.show(ui);
        let (context, state) = (ui.ctx(), &mut self.app.state);
        match state.take_copied() {
            Some(Copied::Text(text)) => page::copy_text(&text),
            Some(Copied::Image(image)) => page::copy_image(image.size[0], image.size[1], &image.rgba),
            None => {}
        }
        if let Some(address) = state.address_to_open.take() {
            context.open_url(egui::OpenUrl::new_tab(address));
        }
        let notice = state.files.form.as_ref().map(|form| &form.message).or(state.error.as_ref());
        let is_busy =
            state.files.is_busy() || state.document.any_run(|run| run.is_seeking() || run.is_at_full_speed());
        page::announce(&state.caption(&state.panes()[0]), notice.unwrap_or(&state.status), is_busy);
        let is_presenting = state.view.is_presenting;
        if std::mem::replace(&mut self.was_presenting, is_presenting) != is_presenting {
            page::set_fullscreen(is_presenting);
            context.set_zoom_factor(1.0);
        } else if is_presenting {
            // The full screen comes later, if the browser grants it.
            let zoom = zoom_for_presenting(context, context.viewport_rect().height());
            if (zoom - context.zoom_factor()).abs() > 0.05 {
                context.set_zoom_factor(zoom);
            }
        }
    }

    fn as_any_mut(&mut self) -> Option<&mut dyn std::any::Any> {
        Some(self)
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}
