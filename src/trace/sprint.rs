//! A run at full speed on its own thread, which keeps only its progress.

use std::sync::mpsc::Receiver;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::progress::Progress;
use super::worker::{Wake, in_background, watch};
use crate::error::Result;
use crate::model::Instance;
use crate::platform::Instant;
use crate::registry::Job;
use crate::search::{Depth, Observer, Pheromone, Stamp, Step, Stopped};

#[derive(Clone, Copy, Default, PartialEq)]
enum Order {
    #[default]
    Go,
    Pause,
    Stop,
}

#[derive(Default)]
struct Shared {
    state: Mutex<(Order, Progress)>,
    order_changed: Condvar,
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, (Order, Progress)> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(super) struct Sprint {
    shared: Arc<Shared>,
    result: Receiver<Result<Pheromone>>,
}

impl Sprint {
    pub fn start(instance: Arc<Instance>, job: Job, wake: &Wake) -> Self {
        let shared = Arc::new(Shared::default());
        let mut monitor =
            Monitor { shared: shared.clone(), waited: Duration::ZERO, glimpsed: Instant::now() };
        Self { shared, result: in_background(wake, move || watch(&instance, &job, &mut monitor)) }
    }

    pub fn is_going(&self) -> bool {
        self.shared.lock().0 == Order::Go
    }

    pub fn set_going(&self, going: bool) {
        self.order(if going { Order::Go } else { Order::Pause });
    }

    pub fn progress(&self) -> Progress {
        self.shared.lock().1.clone()
    }

    pub fn result(&self) -> Option<Result<Pheromone>> {
        self.result.try_recv().ok()
    }

    fn order(&self, order: Order) {
        self.shared.lock().0 = order;
        self.shared.order_changed.notify_all();
    }
}

impl Drop for Sprint {
    fn drop(&mut self) {
        self.order(Order::Stop);
    }
}

struct Monitor {
    shared: Arc<Shared>,
    waited: Duration,
    glimpsed: Instant,
}

impl Monitor {
    /// Holds the search up for as long as it is paused, so that its progress stands still from the first instant.
    fn update(&mut self, change: impl FnOnce(&mut Progress)) -> Result<(), Stopped> {
        let mut state = self.shared.lock();
        while state.0 == Order::Pause {
            let since = Instant::now();
            state = self.shared.order_changed.wait(state).unwrap_or_else(PoisonError::into_inner);
            self.waited += since.elapsed();
        }
        change(&mut state.1);
        if state.0 == Order::Stop { Err(Stopped) } else { Ok(()) }
    }
}

impl Observer for Monitor {
    fn depth(&self) -> Option<Depth> {
        Some(Depth::Phase)
    }

    fn step(&mut self, step: Step) {
        // An order to stop still stands at the next pulse.
        self.update(|progress| progress.observe(&step)).ok();
    }

    fn pulse(&mut self, now: Stamp) -> Result<(), Stopped> {
        self.update(|progress| progress.now = now)
    }

    fn glimpse(&mut self, pheromone: &Pheromone) {
        if !pheromone.is_empty() && self.glimpsed.elapsed() > Duration::from_millis(80) {
            self.shared.lock().1.pheromone = Arc::new(pheromone.clone());
            self.glimpsed = Instant::now();
        }
    }

    fn waited(&self) -> Duration {
        self.waited
    }
}
