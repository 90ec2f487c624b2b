//! Work on another thread, whose failure is a message and never a crash.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};

use crate::error::{Error, Result};
use crate::model::Instance;
use crate::registry::{self, Answer, Job};
use crate::search::{Observer, Pheromone};

/// Tells whoever is waiting that there is something new to look at.
pub(crate) type Wake = Arc<dyn Fn() + Send + Sync>;

impl Error {
    pub(crate) fn of_panic(panic: &(dyn Any + Send)) -> Self {
        let cause =
            panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Self::new(format!("a bug in covertour ended this work: {}", cause.unwrap_or("no reason given")))
    }
}

pub(crate) fn in_background<T: Send + 'static>(
    wake: &Wake,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Receiver<Result<T>> {
    let ((sender, receiver), wake) = (channel(), wake.clone());
    std::thread::spawn(move || {
        let result =
            catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| Err(Error::of_panic(&*panic)));
        // Nobody may be listening any more, which is fine.
        if sender.send(result).is_ok() {
            wake();
        }
    });
    receiver
}

/// Runs a job for the sake of its steps. An instance without any tour has none, which is an error here.
pub(super) fn watch(instance: &Instance, job: &Job, observer: &mut dyn Observer) -> Result<Pheromone> {
    let outcome = registry::solve(instance, job, observer)?;
    match outcome.answer {
        Answer::Infeasible(obstacle) => Err(Error::new(format!("no tour exists: {obstacle}"))),
        _ => Ok(outcome.pheromone),
    }
}
