//! What a chart may show of a run: nothing that lies ahead of its cursor.

use std::sync::Arc;

use crate::search::Stamp;
use crate::trace::{Curve, Frame, Progress, Run, Sample, Visit};

#[derive(Clone, Copy)]
pub(crate) struct RunSoFar<'a> {
    progress: &'a Progress,
    pub now: Stamp,
    /// The one at the cursor.
    pub frame: Option<&'a Frame>,
}

impl<'a> RunSoFar<'a> {
    /// Nothing while the cursor is before the first step.
    pub fn of(run: &'a Run) -> Option<Self> {
        Some(Self {
            progress: &run.progress,
            now: run.shown_stamp()?,
            frame: run.moment().map(|it| &it.frame),
        })
    }

    pub fn whole(progress: &'a Progress) -> Self {
        Self { progress, now: progress.now, frame: None }
    }

    /// For a run that is known as a whole, and has no cursor.
    pub fn until_clock(progress: &'a Progress, clock: u64) -> Self {
        let clock = clock.min(progress.now.clock);
        // The two differ only where a race does not go by work, and then no axis shows it.
        let now = Stamp { clock, work: clock, ..progress.now };
        let ended = Self { progress, now, frame: None }.samples(|progress| &progress.currents).last();
        Self {
            progress,
            now: Stamp { iteration: ended.map_or(0, |it| it.stamp.iteration), ..now },
            frame: None,
        }
    }

    /// The same, up to one of its steps.
    pub fn until_step(progress: &'a Progress, now: Stamp) -> Self {
        Self { progress, now, frame: None }
    }

    /// Whether more of it is known to come.
    pub fn is_under_way(&self) -> bool {
        !self.has_reached(self.progress.now)
    }

    fn has_reached(&self, stamp: Stamp) -> bool {
        stamp.position <= self.now.position && stamp.clock <= self.now.clock
    }

    pub fn samples(&self, curve: fn(&Progress) -> &Curve) -> &'a [Sample] {
        let all = curve(self.progress).samples();
        &all[..all.partition_point(|sample| self.has_reached(sample.stamp))]
    }

    /// Something that both a frame and the whole run have.
    pub fn latest<T>(&self, of_frame: fn(&Frame) -> &T, of_whole: fn(&Progress) -> &T) -> &'a T {
        self.frame.map_or(of_whole(self.progress), of_frame)
    }

    pub fn visits(&self) -> &'a [Arc<Visit>] {
        self.reached(self.latest(|frame| &frame.optima, |whole| &whole.optima).visits())
    }

    /// With the seconds of the first pass over the run. A replay, which a frame comes from, has its own.
    pub(super) fn visits_as_first_timed(&self) -> &'a [Arc<Visit>] {
        self.reached(self.progress.optima.visits())
    }

    fn reached(&self, visits: &'a [Arc<Visit>]) -> &'a [Arc<Visit>] {
        &visits[..visits.partition_point(|visit| self.has_reached(visit.ended))]
    }
}
