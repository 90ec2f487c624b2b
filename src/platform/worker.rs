//! A browser's worker: it gets one request at a time as bytes, and answers in bytes.
//!
//! It cannot hear anything while it works. So a request is always wanted, and the page cancels one by ending the worker.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use super::{Instant, work};
use crate::error::Result;
use crate::state::request::{Reply, Request};
use crate::trace::{self, Client};

/// The page must read every reply, so progress is sent no more often than this.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(80);

struct Page<'a>(&'a dyn Fn(Reply) -> bool);

impl Client for Page<'_> {
    fn send(&mut self, reply: trace::Reply) {
        self.0(Reply::Run(reply));
    }

    fn is_wanted(&mut self) -> bool {
        true
    }
}

/// Returns the last reply, and gives the earlier ones to `post`.
pub(crate) fn serve(request: Request, post: impl FnMut(Reply)) -> Result<Reply> {
    let (post, progress_at) = (RefCell::new(post), Cell::new(None::<Instant>));
    let send = |reply: Reply| {
        if !reply.is_progress() || progress_at.get().is_none_or(|last| last.elapsed() > PROGRESS_INTERVAL) {
            progress_at.set(Some(Instant::now()));
            post.borrow_mut()(reply);
        }
        true
    };
    work::serve(request, &mut Page(&send), &send)
}
