//! The two ends of one piece of work: the thread that does it, and the server's handle on it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, PoisonError};

use crate::error::Result;
use crate::state::request::{Message, Reply};
use crate::trace::{self, Client, RequestId};

/// Tells the window that there is something new to look at.
pub(super) type Wake = Arc<dyn Fn() + Send + Sync>;

#[derive(Default)]
struct Shared {
    is_interrupted: AtomicBool,
    /// Only the latest is kept, so that nothing piles up while the window is not looking.
    progress: Mutex<Option<Reply>>,
}

/// Dropping it cancels the work.
pub(super) struct Handle {
    shared: Arc<Shared>,
    resume: Sender<()>,
}

pub(super) struct Connection {
    pub outbox: Outbox,
    resumed: Receiver<()>,
}

/// The part of a connection that several threads can share.
#[derive(Clone)]
pub(super) struct Outbox {
    id: RequestId,
    shared: Arc<Shared>,
    messages: Sender<Message>,
    wake: Wake,
}

pub(super) fn connect(id: RequestId, messages: Sender<Message>, wake: Wake) -> (Handle, Connection) {
    let (shared, (resume, resumed)) = (Arc::new(Shared::default()), channel());
    (
        Handle { shared: shared.clone(), resume },
        Connection { outbox: Outbox { id, shared, messages, wake }, resumed },
    )
}

impl Handle {
    pub fn pause(&self) {
        self.shared.is_interrupted.store(true, Ordering::SeqCst);
    }

    pub fn resume(&self) {
        self.shared.is_interrupted.store(false, Ordering::SeqCst);
        // If the work has just ended, its last reply is on its way.
        self.resume.send(()).ok();
    }

    pub fn take_progress(&self) -> Option<Reply> {
        self.shared.progress.lock().unwrap_or_else(PoisonError::into_inner).take()
    }
}

impl Drop for Handle {
    fn drop(&mut self) {
        self.pause();
    }
}

impl Outbox {
    /// It is set while the work is paused, and for good once it is cancelled.
    pub fn interruption(&self) -> &AtomicBool {
        &self.shared.is_interrupted
    }

    /// A reply before the last.
    pub fn send(&self, reply: Reply) {
        if reply.is_progress() {
            *self.shared.progress.lock().unwrap_or_else(PoisonError::into_inner) = Some(reply);
        } else {
            self.deliver(Ok(reply), false);
        }
    }

    pub fn deliver(&self, reply: Result<Reply>, is_last: bool) {
        // A window that needs steps is drawing anyway. One that records ahead must wake to ask for the next range.
        let wakes = is_last || !matches!(reply, Ok(Reply::Run(trace::Reply::Steps(_))));
        if self.messages.send(Message { id: self.id, reply, is_last }).is_ok() && wakes {
            (self.wake)();
        }
    }
}

/// The thread waits between requests, so that a run never has to be replayed in order to go on.
impl Client for Connection {
    fn send(&mut self, reply: trace::Reply) {
        self.outbox.send(Reply::Run(reply));
    }

    fn is_wanted(&mut self) -> bool {
        while self.outbox.interruption().load(Ordering::SeqCst) {
            if self.resumed.recv().is_err() {
                return false;
            }
        }
        true
    }

    fn wants_next_range(&mut self) -> bool {
        self.send(trace::Reply::EndOfRange);
        self.resumed.recv().is_ok()
    }
}
