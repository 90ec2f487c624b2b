//! One pass over a run, for pictures and animations. It needs no cursor and keeps no steps.

use std::time::Duration;

use super::frame::{Frame, Moment};
use super::player::LEAD_IN;
use super::request::watch;
use super::tape::is_last;
use crate::error::Result;
use crate::model::{Instance, Point};
use crate::platform::Instant;
use crate::search::{Depth, Observer, Stamp, Step, Stopped};
use crate::solver::Job;

/// Visits every `stride`-th step of this depth after the position `after`, and the run's last step in any case.
/// `visit` is told whether the step is the last, and says whether to go on.
pub(crate) fn visit_moments(
    instance: &Instance,
    job: &Job,
    (after, depth, stride): (u64, Depth, u64),
    visit: &mut dyn FnMut(Moment, bool) -> Result<bool>,
) -> Result<()> {
    let mut pass = Pass {
        after,
        depth,
        stride,
        visit,
        is_near: after <= LEAD_IN,
        steps: 0,
        frame: Frame::default(),
        before: Vec::new(),
        wants_more: Ok(true),
        waited: Duration::ZERO,
    };
    watch(instance, job, &mut pass)?;
    pass.wants_more.map(drop)
}

struct Pass<'a> {
    after: u64,
    depth: Depth,
    stride: u64,
    visit: &'a mut dyn FnMut(Moment, bool) -> Result<bool>,
    /// Far before `after`, candidates are left out, which is faster.
    is_near: bool,
    steps: u64,
    frame: Frame,
    before: Vec<Point>,
    wants_more: Result<bool>,
    waited: Duration,
}

impl Observer for Pass<'_> {
    fn depth(&self) -> Option<Depth> {
        Some(if self.is_near { self.depth.max(Depth::Move) } else { Depth::Move })
    }

    fn step(&mut self, step: Step) {
        self.frame.apply(&step);
        if !step.is_shown_at(self.depth) || self.wants_more != Ok(true) {
            return;
        }
        self.steps += u64::from(step.stamp.position > self.after);
        let is_last = is_last(&step);
        if is_last || self.steps > 0 && self.steps.is_multiple_of(self.stride) {
            let since = Instant::now();
            let moment = Moment::new(step, self.frame.clone(), self.before.clone());
            self.wants_more = (self.visit)(moment, is_last);
            self.waited += since.elapsed();
        }
        self.before.clone_from(&self.frame.tour);
    }

    fn poll(&mut self, now: Stamp) -> Result<(), Stopped> {
        self.is_near |= now.position + LEAD_IN >= self.after;
        if self.wants_more == Ok(true) { Ok(()) } else { Err(Stopped) }
    }

    fn waited(&self) -> Duration {
        self.waited
    }
}
