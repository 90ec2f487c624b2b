//! The state, driven by commands and served by the desktop's threads. No widget is involved.

mod files;
mod links;
mod outside;
mod page;
mod races;
mod runs;
mod workspaces;

use std::path::Path;
use std::time::Duration;

use super::command::{FileCommand, Playback};
use super::examples::EXAMPLES;
use super::request::{File, Message, Reply, Request};
use super::settings::{Host, Preferences};
use super::{Command, State};
use crate::platform::Instant;
use crate::platform::desktop::{Desktop, Server};
use crate::trace::{Order, RequestId, Run};

/// Whether nothing that a command has asked for is still on its way.
pub(crate) fn is_settled(state: &State) -> bool {
    !state.files.is_busy() && !state.experiment.is_busy() && !state.document.any_run(Run::is_seeking)
}

struct Driver {
    state: State,
    server: Server,
    /// It serves the requests if the state is that of a page.
    worker: page::Worker,
    /// The test answers a dialog itself.
    dialog: Option<RequestId>,
    now: f64,
}

impl Driver {
    fn new() -> Self {
        Self::keeping_in(None)
    }

    fn keeping_in(storage: Option<&Path>) -> Self {
        let desktop = Desktop { storage: storage.map(Path::to_owned), ..Desktop::default() };
        let state = State::new(Preferences::default(), Default::default());
        Self {
            state,
            server: Server::new(desktop, || ()),
            worker: Default::default(),
            dialog: None,
            now: 0.0,
        }
    }

    fn on_example(name: &str) -> Self {
        let mut driver = Self::new();
        driver.give(example(name));
        driver
    }

    fn update(&mut self, messages: Vec<Message>) {
        self.now += 0.01;
        let orders = self.state.update(self.now, messages).into_iter();
        let (dialogs, work): (Vec<_>, _) =
            orders.partition(|(_, order)| matches!(order, Order::Send(Request::Dialog { .. })));
        self.dialog = dialogs.first().map(|&(id, _)| id).or(self.dialog);
        if self.state.host == Host::Desktop { self.server.send(work) } else { self.worker.serve(work) }
    }

    fn wait_until(&mut self, condition: impl Fn(&State) -> bool) {
        let deadline = Instant::now() + Duration::from_secs(120);
        self.update(Vec::new());
        while !condition(&self.state) {
            assert!(Instant::now() < deadline, "the state never got there");
            let messages = match self.state.host {
                Host::Desktop => self.server.receive(Duration::from_millis(2)),
                _ => std::mem::take(&mut self.worker.answers),
            };
            self.update(messages);
        }
    }

    fn give(&mut self, command: impl Into<Command>) {
        self.state.execute(command.into());
        self.wait_until(is_settled);
    }

    fn open(&mut self, name: &str, text: &str) {
        self.give(FileCommand::Open(File { name: name.into(), bytes: Some(text.into()) }));
    }

    fn pick(&mut self, path: Option<&Path>) {
        let reply = Ok(Reply::Picked(path.map(|path| path.to_owned().into())));
        let id = self.dialog.take().unwrap();
        self.update(vec![Message { id, reply, is_last: true }]);
        self.wait_until(is_settled);
    }

    fn run(&self) -> &Run {
        self.state.document.run().unwrap()
    }

    fn run_to_end(&mut self) {
        self.give(Playback::Run);
        self.wait_until(|state| !state.is_moving());
    }

    fn says(&self, words: &str) -> bool {
        self.state.error.as_ref().is_some_and(|error| error.contains(words))
    }
}

fn example(name: &str) -> Command {
    Command::OpenExample(EXAMPLES.iter().find(|example| example.heading("NAME").contains(name)).unwrap())
}
