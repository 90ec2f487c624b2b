//! What a chart may show of a run: nothing that lies ahead of its cursor.

use crate::search::Stamp;
use crate::trace::{Curve, Frame, Optima, Progress, Run, Sample};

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

    pub fn samples(&self, curve: fn(&Progress) -> &Curve) -> &'a [Sample] {
        let all = curve(self.progress).samples();
        &all[..all.partition_point(|sample| sample.stamp.position <= self.now.position)]
    }

    /// Something that both a frame and the whole run have.
    pub fn latest<T>(&self, of_frame: fn(&Frame) -> &T, of_whole: fn(&Progress) -> &T) -> &'a T {
        self.frame.map_or(of_whole(self.progress), of_frame)
    }

    pub fn optima(&self) -> &'a Optima {
        self.latest(|frame| &frame.optima, |whole| &whole.optima)
    }

    /// With the seconds of the first pass over the run. A replay, which a frame comes from, has its own.
    pub(super) fn optima_as_first_timed(&self) -> &'a Optima {
        &self.progress.optima
    }
}
