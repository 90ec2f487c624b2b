//! Which moments of a run are drawn.

use super::Arguments;
use crate::cli::print_warning;
use crate::error::Result;
use crate::model::Instance;
use crate::scene::{self, FrameRange};
use crate::search::{Depth, Observer, Step};
use crate::solver::{self, Job};
use crate::trace::{Moment, RaceTime, visit_moments};

/// A whole run is thinned out to about this many frames.
const FRAMES_OF_WHOLE_RUN: u64 = 200;

/// The frames of an animation of these runs, from the first step after `start`.
pub(super) fn range(
    arguments: &Arguments,
    instance: &Instance,
    jobs: &[Job],
    start: RaceTime,
) -> Result<FrameRange> {
    let range = FrameRange {
        after: start.position,
        depth: arguments.by.unwrap_or(Depth::Move),
        stride: 1,
        work_per_frame: 0,
        max_frames: scene::MAX_FRAMES,
        frames_per_second: 3.0,
    };
    if let Some(frames) = arguments.frames {
        return Ok(FrameRange { max_frames: frames as usize, ..range });
    }
    let mut counter = StepCounter { depth: range.depth, start, counts: [0; 4] };
    jobs.iter().try_for_each(|job| solver::solve(instance, job, &mut counter).map(drop))?;
    let steps = |depth: Depth| counter.counts[..=depth as usize].iter().sum::<u64>();
    let fitting = [Depth::Move, Depth::Phase].into_iter().find(|&depth| steps(depth) <= FRAMES_OF_WHOLE_RUN);
    let depth = arguments.by.or(fitting).unwrap_or(Depth::Iteration);
    Ok(FrameRange { depth, stride: steps(depth).div_ceil(FRAMES_OF_WHOLE_RUN).max(1), ..range })
}

struct StepCounter {
    depth: Depth,
    start: RaceTime,
    counts: [u64; 4],
}

impl Observer for StepCounter {
    fn depth(&self) -> Option<Depth> {
        Some(self.depth)
    }

    fn step(&mut self, step: Step) {
        self.counts[step.depth as usize] +=
            u64::from(step.line.is_some() && RaceTime::from(step.stamp) > self.start);
    }
}

pub(super) fn at_move(instance: &Instance, job: &Job, step: u64) -> Result<Moment> {
    let mut found = None;
    visit_moments(instance, job, (0, Depth::Move, step), &mut |moment, is_last| {
        if is_last {
            print_warning(format!("the run has ended by move {step}, so its end is drawn"));
        }
        found = Some(moment);
        Ok(false)
    })?;
    Ok(found.expect("the last step is always visited"))
}
