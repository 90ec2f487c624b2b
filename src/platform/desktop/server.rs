//! Gives each request a thread, where a panic becomes a message and never a crash.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use super::connection::{Handle, Wake, connect};
use super::work::{Desktop, serve};
use crate::error::Error;
use crate::state::request::{self, Message};
use crate::trace::{Order, RequestId};

pub(crate) struct Server {
    desktop: Desktop,
    work: HashMap<RequestId, Handle>,
    sender: Sender<Message>,
    inbox: Receiver<Message>,
    wake: Wake,
}

impl Server {
    /// `wake` is called from other threads when a reply has come.
    pub fn new(desktop: Desktop, wake: impl Fn() + Send + Sync + 'static) -> Self {
        let (sender, inbox) = channel();
        Self { desktop, work: HashMap::new(), sender, inbox, wake: Arc::new(wake) }
    }

    pub fn send(&mut self, orders: Vec<request::Order>) {
        for (id, order) in orders {
            match (order, self.work.entry(id)) {
                (Order::Send(request), Entry::Vacant(vacant)) => {
                    let (handle, mut connection) = connect(id, self.sender.clone(), self.wake.clone());
                    let desktop = self.desktop.clone();
                    vacant.insert(handle);
                    std::thread::spawn(move || {
                        let reply =
                            catch_unwind(AssertUnwindSafe(|| serve(request, desktop, &mut connection)));
                        connection
                            .outbox
                            .deliver(reply.unwrap_or_else(|panic| Err(Error::of_panic(&*panic))), true);
                    });
                }
                (Order::Send(_), Entry::Occupied(work)) => work.get().resume(),
                (Order::Pause, Entry::Occupied(work)) => work.get().pause(),
                (Order::Cancel, Entry::Occupied(work)) => drop(work.remove()),
                (Order::Pause | Order::Cancel, Entry::Vacant(_)) => {}
            }
        }
    }

    /// Waits at most `wait` for the first reply.
    pub fn receive(&mut self, wait: Duration) -> Vec<Message> {
        let replies: Vec<Message> =
            self.inbox.recv_timeout(wait).into_iter().chain(self.inbox.try_iter()).collect();
        // Progress is looked at last and handed over first, so that none comes after its work's last reply.
        let progress = |(&id, work): (&RequestId, &Handle)| {
            Some(Message { id, reply: Ok(work.take_progress()?), is_last: false })
        };
        let messages: Vec<Message> = self.work.iter().filter_map(progress).chain(replies).collect();
        self.work.retain(|&id, _| !messages.iter().any(|message| message.id == id && message.is_last));
        messages
    }
}
