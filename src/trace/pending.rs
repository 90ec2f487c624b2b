//! The asking side of slow work. It only notes what is wanted; a server collects the orders and answers later.

use std::sync::atomic::{AtomicU64, Ordering};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct RequestId(u64);

pub(crate) enum Order<R> {
    /// Under an id that was used before, it asks for more of the same work.
    Send(R),
    /// The work is not wanted now, but may be asked for again.
    Pause,
    Cancel,
}

/// Holds at most one request. Replacing or dropping it cancels the work.
pub(crate) struct Pending<R> {
    id: Option<RequestId>,
    is_paused: bool,
    unsent: Option<Order<R>>,
}

impl<R> Default for Pending<R> {
    fn default() -> Self {
        Self { id: None, is_paused: false, unsent: None }
    }
}

impl<R> Pending<R> {
    pub fn new(request: R) -> Self {
        let mut pending = Self::default();
        pending.resume(request);
        pending
    }

    /// Keeps the id, so that a server that still has the earlier work can go on with it.
    pub fn resume(&mut self, request: R) {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        self.id.get_or_insert_with(|| RequestId(NEXT.fetch_add(1, Ordering::Relaxed)));
        (self.is_paused, self.unsent) = (false, Some(Order::Send(request)));
    }

    pub fn pause(&mut self) {
        if self.is_waiting() {
            (self.is_paused, self.unsent) = (true, Some(Order::Pause));
        }
    }

    pub fn clear(&mut self) {
        *self = Self::default();
    }

    pub fn is_waiting(&self) -> bool {
        self.id.is_some() && !self.is_paused
    }

    /// Whether it holds a request, even a paused one.
    pub fn is_open(&self) -> bool {
        self.id.is_some()
    }

    pub fn has(&self, id: RequestId) -> bool {
        self.id == Some(id)
    }

    /// Its id, with what the server has not been told yet.
    pub fn take_order<S: From<R>>(&mut self) -> Option<(RequestId, Option<Order<S>>)> {
        let order = self.unsent.take().map(|order| match order {
            Order::Send(request) => Order::Send(request.into()),
            Order::Pause => Order::Pause,
            Order::Cancel => Order::Cancel,
        });
        Some((self.id?, order))
    }
}
