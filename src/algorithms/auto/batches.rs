//! One worker for each thread. They do their work in batches, and are heard in a fixed order.

use super::activity::{Activity, Reached};
use crate::model::{Point, Score};
use crate::search::{Random, Search, Stopped, Tell};

/// Helpers may be this many batches ahead.
const LEAD: usize = 64;

/// The best tour, or the plans of a front.
pub(super) type Found = Vec<(Score, Vec<Point>)>;

pub(super) struct Batch {
    pub work: usize,
    /// Empty unless there is news.
    pub found: Found,
}

pub(super) trait Worker {
    fn batch(&mut self) -> Batch;
    /// What it is busy with, and the length of the tour in hand.
    fn state(&self) -> (Activity, f64);
    fn tour(&self) -> Vec<Point>;
    /// Nothing is shorter than this.
    fn bound(&self) -> Option<f64> {
        None
    }
    /// Whether the search should end, and begin again with finer costs, now that there is so short a tour.
    fn is_too_coarse_for(&self, _length: f64) -> bool {
        false
    }
}

/// Without a limit, the search ends after so much work without improvement, or so much in all.
#[derive(Clone, Copy)]
pub(super) struct Patience {
    pub idle: usize,
    pub total: usize,
}

/// For workers that find one best tour. The check has the last word on it.
pub(super) fn offer_checked(search: &mut Search, found: Found) -> bool {
    found.into_iter().any(|(_, tour)| search.offer_if_feasible(tour))
}

/// `offer` says whether there was an improvement.
pub(super) fn search_in_batches<W: Worker>(
    search: &mut Search,
    patience: Patience,
    new_worker: impl Fn(Random) -> W + Sync,
    mut offer: impl FnMut(&mut Search, Found) -> bool,
) -> Result<(), Stopped> {
    let helper = |_, random, send: Tell<Batch>| {
        let mut worker = new_worker(random);
        loop {
            send(worker.batch())?;
        }
    };
    search.with_helper_threads(search.threads - 1, LEAD, helper, |search, helpers| {
        let mut worker = new_worker(search.random.fork());
        let (mut spent, mut improved_at) = (0, 0);
        while search.next_iteration_if(spent - improved_at < patience.idle && spent < patience.total)? {
            let own = worker.batch();
            spent += own.work;
            let others = helpers.iter_mut().filter_map(Iterator::next);
            for Batch { work, found } in [own].into_iter().chain(others) {
                if !found.is_empty() && offer(search, found) {
                    improved_at = spent;
                }
                search.tick(work)?;
            }
            worker.bound().into_iter().for_each(|bound| search.raise_bound(bound));
            let (activity, length) = worker.state();
            activity.end_iteration(search, length, Reached::Nothing, || worker.tour());
            if search.is_proven() || worker.is_too_coarse_for(search.best_length()) {
                break;
            }
        }
        Ok(())
    })
}
