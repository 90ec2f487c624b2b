//! The page's workers. Each request gets one to itself, so that none waits for another.

use std::cell::RefCell;
use std::collections::{BTreeMap, VecDeque};
use std::rc::{Rc, Weak};

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

use super::page;
use super::worker::{Answer, Task};
use crate::error::{Error, Result};
use crate::state::request::{Message, Reply};
use crate::trace::RequestId;
use crate::transfer::Stream;

type Listener<T> = Closure<dyn Fn(T)>;

const MAX_IDLE: usize = 6;
/// Cancelled work gets so many milliseconds to end by itself, which most does. That saves starting a new worker.
const GRACE: u32 = 100;

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Idle,
    Serving(RequestId),
    Cancelled(RequestId),
}

struct Worker {
    handle: page::Worker,
    status: Status,
    tasks: Stream,
    answers: Stream,
    _listeners: (Listener<Vec<u8>>, Listener<String>),
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.handle.terminate();
    }
}

pub(super) struct Pool {
    /// By their numbers. The first that is idle is used, since it is likeliest to have the instance already.
    workers: BTreeMap<usize, Worker>,
    started: usize,
    waiting: VecDeque<(RequestId, Task)>,
    pub inbox: Vec<Message>,
    wake: Box<dyn Fn()>,
    own: Weak<RefCell<Self>>,
}

impl Pool {
    pub fn new(wake: impl Fn() + 'static) -> Rc<RefCell<Self>> {
        let (workers, started, waiting, inbox) = Default::default();
        Rc::new_cyclic(|own| {
            RefCell::new(Self { workers, started, waiting, inbox, wake: Box::new(wake), own: own.clone() })
        })
    }

    /// A function for the page to call later.
    pub fn callback<T, F: Fn(&mut Self, T)>(&self, then: F) -> impl Fn(T) + use<T, F> {
        let own = self.own.clone();
        move |value| own.upgrade().map_or((), |pool| then(&mut pool.borrow_mut(), value))
    }

    pub fn send(&mut self, id: RequestId, task: Task) {
        if self.find(Status::Serving(id)).is_none() && self.waiting.iter().all(|(other, _)| *other != id) {
            self.waiting.push_back((id, task));
            self.hand_out();
        }
    }

    pub fn cancel(&mut self, id: RequestId) {
        self.waiting.retain(|(other, _)| *other != id);
        let Some(worker) = self.find(Status::Serving(id)) else { return };
        worker.status = Status::Cancelled(id);
        let end = self.callback(move |pool, ()| {
            pool.workers.retain(|_, worker| worker.status != Status::Cancelled(id));
            pool.hand_out();
        });
        page::set_timeout(Closure::once_into_js(move || end(())), GRACE);
    }

    /// Only the latest progress is kept, so that nothing piles up while the page is hidden.
    pub fn deliver(&mut self, id: RequestId, reply: Result<Reply>, is_last: bool) {
        self.inbox
            .retain(|earlier| earlier.id != id || !earlier.reply.as_ref().is_ok_and(Reply::is_progress));
        if !reply.as_ref().is_ok_and(Reply::is_progress) {
            (self.wake)();
        }
        self.inbox.push(Message { id, reply, is_last });
    }

    fn find(&mut self, status: Status) -> Option<&mut Worker> {
        self.workers.values_mut().find(|worker| worker.status == status)
    }

    fn count(&self, holds: impl Fn(Status) -> bool) -> usize {
        self.workers.values().filter(|worker| holds(worker.status)).count()
    }

    /// Leaves one worker idle, so that the next request need not wait for a start.
    fn hand_out(&mut self) {
        loop {
            if self.find(Status::Idle).is_none() {
                if self.waiting.len() < self.count(|status| matches!(status, Status::Cancelled(_))) {
                    return;
                }
                self.start_worker();
            }
            let Some((id, task)) = self.waiting.pop_front() else { return };
            let worker = self.find(Status::Idle).expect("one is idle");
            worker.status = Status::Serving(id);
            worker.handle.post(Uint8Array::from(worker.tasks.write(&task).as_slice()));
        }
    }

    fn start_worker(&mut self) {
        self.started += 1;
        let number = self.started;
        let on_message = Closure::new(self.callback(move |pool, bytes: Vec<u8>| pool.hear(number, &bytes)));
        let on_failure = Closure::new(self.callback(move |pool, cause: String| pool.lose(number, cause)));
        let handle =
            page::start_worker(on_message.as_ref().unchecked_ref(), on_failure.as_ref().unchecked_ref());
        let (tasks, answers) = Default::default();
        self.workers.insert(
            number,
            Worker { handle, status: Status::Idle, tasks, answers, _listeners: (on_message, on_failure) },
        );
    }

    fn hear(&mut self, number: usize, bytes: &[u8]) {
        let idle = self.count(|status| status == Status::Idle);
        let Some(worker) = self.workers.get_mut(&number) else { return };
        match (worker.answers.read(bytes), worker.status) {
            (Answer::Reply(reply), Status::Serving(id)) => self.deliver(id, Ok(reply), false),
            (Answer::Reply(_), _) => {}
            (Answer::Last { reply, download, is_large }, status) => {
                worker.status = Status::Idle;
                if is_large || idle >= MAX_IDLE {
                    self.workers.remove(&number);
                }
                if let Status::Serving(id) = status {
                    download.iter().for_each(|(name, bytes)| page::download(&name.to_string_lossy(), bytes));
                    self.deliver(id, reply, true);
                }
                self.hand_out();
            }
        }
    }

    /// After a panic, or when its memory has run out.
    fn lose(&mut self, number: usize, cause: String) {
        if let Some(Status::Serving(id)) = self.workers.remove(&number).map(|worker| worker.status) {
            self.deliver(id, Err(Error::new(cause)), true);
        }
        if !self.waiting.is_empty() {
            self.hand_out();
        }
    }
}
