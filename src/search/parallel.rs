//! Threads for a search. Helpers do fixed amounts of work and are heard in a fixed order, so a run can be repeated.

use std::sync::mpsc::{Receiver, sync_channel};

use super::{Random, Search, Stopped};

impl Search<'_> {
    /// Runs `main` on this thread and `count` helpers beside it, each with its number and its own random numbers.
    ///
    /// A helper waits when it is `lead` messages ahead.
    /// Once `main` has returned, a helper's next message fails with [`Stopped`], which ends it.
    pub fn with_helper_threads<Message: Send, T>(
        &mut self,
        count: usize,
        lead: usize,
        helper: impl Fn(usize, Random, &dyn Fn(Message) -> Result<(), Stopped>) -> Result<(), Stopped> + Sync,
        main: impl FnOnce(&mut Self, &[Receiver<Message>]) -> T,
    ) -> T {
        std::thread::scope(|scope| {
            let start = |number| {
                let ((sender, receiver), random, helper) = (sync_channel(lead), self.random.fork(), &helper);
                scope.spawn(move || {
                    helper(number, random, &|message| sender.send(message).map_err(|_| Stopped))
                });
                receiver
            };
            let helpers: Vec<Receiver<Message>> = (0..count).map(start).collect();
            main(self, &helpers)
        })
    }
}
