//! Threads for a search. Helpers do fixed amounts of work and are heard in a fixed order, so a run can be repeated.

use std::cell::RefCell;
use std::sync::mpsc::sync_channel;

use super::{Random, Search, Stopped};

/// How a helper passes on a message. It fails once no more are wanted, which ends the helper.
pub(crate) type Tell<'a, Message> = &'a dyn Fn(Message) -> Result<(), Stopped>;

/// All that one helper tells.
pub(crate) type Messages<'a, Message> = Box<dyn Iterator<Item = Message> + 'a>;

impl Search<'_> {
    /// Runs `main` on this thread and `count` helpers beside it, each with its number and its own random numbers.
    ///
    /// A helper waits when it is `lead` messages ahead, and ends once `main` has returned.
    pub fn with_helper_threads<Message: Send, T>(
        &mut self,
        count: usize,
        lead: usize,
        helper: impl Fn(usize, Random, Tell<Message>) -> Result<(), Stopped> + Sync,
        main: impl FnOnce(&mut Self, &mut [Messages<Message>]) -> T,
    ) -> T {
        std::thread::scope(|scope| {
            let start = |number| -> Messages<Message> {
                let (seed, helper) = (self.random.next_seed(), &helper);
                if cfg!(target_family = "wasm") {
                    return Box::new(without_thread(lead, move |tell| {
                        helper(number, Random::new(seed), tell)
                    }));
                }
                let (sender, receiver) = sync_channel(lead);
                scope.spawn(move || {
                    helper(number, Random::new(seed), &|message| sender.send(message).map_err(|_| Stopped))
                });
                Box::new(receiver.into_iter())
            };
            let mut helpers = Vec::from_iter((0..count).map(start));
            main(self, &mut helpers)
        })
    }
}

/// The same messages in a browser, so that it can replay a run that was made on several threads. A helper cannot wait
/// there. So it starts again whenever its messages are used up, and goes twice as far as before.
fn without_thread<Message>(
    lead: usize,
    helper: impl Fn(Tell<Message>) -> Result<(), Stopped>,
) -> impl Iterator<Item = Message> {
    let mut heard = 0;
    let next_messages = move || {
        let (messages, wanted) = (RefCell::new(Vec::new()), lead.max(2 * heard));
        let tell = |message| {
            messages.borrow_mut().push(message);
            if messages.borrow().len() < wanted { Ok(()) } else { Err(Stopped) }
        };
        helper(&tell).ok();
        let new = messages.into_inner().split_off(heard);
        heard += new.len();
        (!new.is_empty()).then_some(new)
    };
    std::iter::from_fn(next_messages).flatten()
}

#[test]
fn a_helper_without_a_thread_tells_each_message_once() {
    assert!(without_thread(3, |tell| (0..).try_for_each(tell)).take(100).eq(0..100));
    for count in [0, 2, 3, 6, 50] {
        assert!(without_thread(3, |tell| (0..count).try_for_each(tell)).eq(0..count));
    }
}
