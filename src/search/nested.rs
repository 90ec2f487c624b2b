//! Work whose steps would only confuse: it counts, and can be stopped, but is not shown.

use super::{Depth, Limits, Observer, Search, Stamp, Step, Stopped};
use crate::model::ProblemData;

impl Search<'_> {
    /// Reports no steps meanwhile, apart from new best tours.
    pub fn without_steps<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let was_quiet = std::mem::replace(&mut self.is_quiet, true);
        let result = work(self);
        self.is_quiet = was_quiet;
        result
    }

    /// Runs a search of its own, with its own limits. It returns `None` if those have ended it.
    ///
    /// If it works on the same instance, it starts from the best tour, and its own tours are offered here.
    pub fn run_nested<T>(
        &mut self,
        data: &ProblemData,
        limits: Limits,
        work: impl FnOnce(&mut Search) -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let shares_tours = std::ptr::eq(data.instance, self.data.instance);
        let best = self.best.clone().filter(|_| shares_tours);
        let (settings, started, random) = (self.settings, self.started, self.random.fork());
        let mut relay = Relay { outer: self, shares_tours, counted: 0, state: Ok(()) };
        let mut inner = Search::new(data, settings, 0, limits, &mut relay, started);
        (inner.random, inner.start) = (random, best.as_ref().map(|best| best.tour.as_slice()));
        (inner.best, inner.is_nested) = (best.clone(), true);
        let (result, ended) = (work(&mut inner), inner.stamp());
        relay.poll(ended).map(|()| result.ok())
    }
}

struct Relay<'a, 'b> {
    outer: &'a mut Search<'b>,
    shares_tours: bool,
    counted: u64,
    state: Result<(), Stopped>,
}

impl Observer for Relay<'_, '_> {
    fn depth(&self) -> Option<Depth> {
        self.shares_tours.then_some(Depth::Iteration)
    }

    fn step(&mut self, step: Step) {
        if let Some((tour, length)) = step.event.best() {
            self.outer.offer(length, || tour.to_vec());
        }
    }

    fn poll(&mut self, now: Stamp) -> Result<(), Stopped> {
        let work = now.work - std::mem::replace(&mut self.counted, now.work);
        self.state = self.state.and_then(|()| self.outer.tick(work as usize));
        self.state
    }
}
