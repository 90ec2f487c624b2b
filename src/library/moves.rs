//! Building blocks, for a method of one's own.

use super::{Instance, numbers};
use crate::algorithms::ils;
use crate::error::{Result, fail};
use crate::formats;
use crate::model::{Fault, Point, ProblemData};
use crate::moves::drop_add::{construction::greedy_cover, descent::vnd};
use crate::moves::{LinkedTour, blocks};
use crate::platform::Instant;
use crate::search::{Limits, Search, Settings, Stopped, Unwatched};
use crate::solver::Job;

/// One call cannot be interrupted, so it must stay short.
const MAX_STOPS: usize = 10_000;

/// Each block takes a tour and gives a new one. The same seed gives the same result. `examples/own_ils.rs` uses them.
pub struct Moves<'a> {
    data: ProblemData<'a>,
    settings: Settings,
}

impl Instance {
    /// For what ILS solves: tours that visit and cover, without prizes, chains or the limits of a round.
    pub fn moves(&self) -> Result<Moves<'_>> {
        let job = Job::new(ils::algorithm());
        if let Some(obstacle) = self.model.obstacle() {
            fail!("no tour exists: {}", self.model.explain(&obstacle));
        } else if !job.algorithm.fits(&self.model) {
            fail!("the building blocks only visit and cover, and this instance has further rules");
        }
        let data = ProblemData::whole(&self.model);
        if data.visitable.len() > MAX_STOPS {
            fail!("the building blocks handle at most {MAX_STOPS} possible stops");
        }
        Ok(Moves { data, settings: job.settings })
    }
}

impl Moves<'_> {
    /// As ILS begins: three random stops, and then always the one that covers most.
    pub fn construct(&self, seed: u64) -> Vec<usize> {
        self.change(&[], seed, |search, route| greedy_cover(search, 3).map(|built| *route = built))
    }

    /// Makes a tour feasible by cheap insertions. A stop to `avoid` is taken only where no other will do.
    pub fn repair(&self, tour: &[usize], avoid: &[usize], seed: u64) -> Result<Vec<usize>> {
        let (tour, avoid) = (self.stops(tour, false)?, formats::tour::points(avoid, self.data.instance)?);
        Ok(self.change(&tour, seed, |search, route| blocks::repair(search, route, &avoid)))
    }

    /// Drops the stops that the others make needless, the one that saves most first.
    pub fn prune(&self, tour: &[usize]) -> Result<Vec<usize>> {
        Ok(self.change(&self.stops(tour, false)?, 0, |_, route| {
            blocks::prune(route);
            Ok(())
        }))
    }

    /// Takes a feasible tour to a local optimum, by the descent of ILS: DropAdd, and then 2-opt.
    pub fn descend(&self, tour: &[usize], seed: u64) -> Result<Vec<usize>> {
        Ok(self.change(&self.stops(tour, true)?, seed, vnd))
    }

    fn stops(&self, tour: &[usize], must_be_whole: bool) -> Result<Vec<Point>> {
        let stops = formats::tour::points(tour, self.data.instance)?;
        for fault in self.data.instance.inspect(&stops).faults {
            match fault {
                Fault::NoRoad(_) => {}
                Fault::NoStops | Fault::Skipped(_) | Fault::Uncovered(_) if !must_be_whole => {}
                Fault::NoStops | Fault::Skipped(_) | Fault::Uncovered(_) => {
                    fail!("repair the tour first: {fault}")
                }
                _ => fail!("the tour is broken: {fault}"),
            }
        }
        Ok(stops)
    }

    fn change(
        &self,
        tour: &[Point],
        seed: u64,
        change: impl for<'a> FnOnce(&mut Search<'a>, &mut LinkedTour<'a>) -> Result<(), Stopped>,
    ) -> Vec<usize> {
        let (data, mut observer) = (&self.data, Unwatched);
        let mut search =
            Search::new(data, &self.settings, seed, Limits::default(), &mut observer, Instant::now());
        let mut route =
            if tour.is_empty() { LinkedTour::empty(data) } else { LinkedTour::through(data, tour) };
        change(&mut search, &mut route).expect("it has no limit");
        numbers(&route.tour())
    }
}
