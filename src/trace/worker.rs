//! Work on another thread, whose failure is a message and never a crash.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Receiver, channel};
use std::sync::{Arc, Weak};

use crate::error::{Error, Result};
use crate::model::Instance;
use crate::registry::{self, Answer, Job};
use crate::search::{Observer, Pheromone, Stamp, Stopped};

/// Tells whoever is waiting that there is something new to look at.
pub(crate) type Wake = Arc<dyn Fn() + Send + Sync>;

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

/// Ends a search once nobody holds the other end.
pub(crate) struct WhileWanted(pub Weak<()>);

impl Observer for WhileWanted {
    fn pulse(&mut self, _now: Stamp) -> Result<(), Stopped> {
        self.0.upgrade().map(drop).ok_or(Stopped)
    }
}

/// Runs a job for the sake of its steps. An instance without any tour has none, which is an error here.
pub(super) fn watch(instance: &Instance, job: &Job, observer: &mut dyn Observer) -> Result<Pheromone> {
    let outcome = registry::solve(instance, job, observer)?;
    match outcome.answer {
        Answer::Infeasible(obstacle) => {
            Err(Error::new(format!("no tour exists: {}", instance.explain(&obstacle))))
        }
        _ => Ok(outcome.pheromone),
    }
}
