//! Independent tasks, which threads take as they come free. Their results are taken in in a fixed order.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use super::{Limits, Observer, Search, Stamp, Stopped};

const BETWEEN_POLLS: Duration = Duration::from_millis(2);

impl Search<'_> {
    /// A single task runs in this search. Of several, each has a search of its own, which knows the best tour and
    /// shows no steps; its work and its tour count here afterwards.
    pub fn for_each_on_threads<Task: Sync, T: Send>(
        &mut self,
        tasks: &[Task],
        run: impl Fn(&mut Search, &Task) -> Result<T, Stopped> + Sync,
    ) -> Result<Vec<T>, Stopped> {
        if let [task] = tasks {
            return Ok(vec![run(self, task)?]);
        }
        let (data, settings, started, best) = (self.data, self.settings, self.started, self.best.clone());
        let (next, is_stopped) = (AtomicUsize::new(0), AtomicBool::new(false));
        let run_next = || {
            let (number, mut observer) = (next.fetch_add(1, Relaxed), UntilStopped(&is_stopped));
            let mut own =
                Search::new(data, settings, number as u64, Limits::default(), &mut observer, started);
            own.best.clone_from(&best);
            let result = run(&mut own, tasks.get(number)?).ok()?;
            Some((number, result, own.work, own.best))
        };
        let mut done = Vec::new();
        if cfg!(target_family = "wasm") {
            std::iter::from_fn(run_next).try_for_each(|one| self.poll().map(|()| done.push(one)))?;
        } else {
            std::thread::scope(|scope| {
                let (sender, receiver) = channel();
                for sender in vec![sender; self.threads.min(tasks.len())] {
                    scope.spawn(move || {
                        std::iter::from_fn(run_next).try_for_each(|one| sender.send(one)).ok()
                    });
                }
                loop {
                    match receiver.recv_timeout(BETWEEN_POLLS) {
                        Err(RecvTimeoutError::Disconnected) => return Ok(()),
                        received => done.extend(received),
                    }
                    self.poll().inspect_err(|_| is_stopped.store(true, Relaxed))?;
                }
            })?;
        }
        done.sort_by_key(|one| one.0);
        let take_in = |(_, result, work, best): (_, T, u64, Option<super::Best>)| {
            best.into_iter().for_each(|best| _ = self.offer(best.length, || best.tour));
            self.tick(work as usize).map(|()| result)
        };
        done.into_iter().map(take_in).collect()
    }
}

struct UntilStopped<'a>(&'a AtomicBool);

impl Observer for UntilStopped<'_> {
    fn poll(&mut self, _: Stamp) -> Result<(), Stopped> {
        if self.0.load(Relaxed) { Err(Stopped) } else { Ok(()) }
    }
}
