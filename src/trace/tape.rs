//! A stretch of recorded steps, within a budget of memory.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::frame::Frame;
use super::race_clock::RaceTime;
use crate::search::{Depth, Step};

/// Whether this step ends its run.
pub(super) fn is_last(step: &Step) -> bool {
    step.event.cut_short().is_some()
}

/// Steps, with the frame from which they go on.
#[derive(Serialize, Deserialize)]
pub(crate) struct Chunk {
    /// The chunk lacks no step after this position.
    pub after: u64,
    pub keyframe: Frame,
    pub steps: Vec<Step>,
    pub bytes: usize,
}

impl Chunk {
    pub fn new(after: u64, keyframe: Frame) -> Self {
        Self { after, bytes: keyframe.bytes(), keyframe, steps: Vec::new() }
    }

    pub fn end(&self) -> u64 {
        self.steps.last().map_or(self.after, |step| step.stamp.position)
    }
}

pub(super) struct Tape {
    chunks: VecDeque<Chunk>,
    bytes: usize,
    budget: usize,
}

impl Tape {
    pub fn new(budget: usize) -> Self {
        Self { chunks: VecDeque::new(), bytes: 0, budget }
    }

    /// Forgets the oldest steps when over budget. They can be made again by replaying the run.
    pub fn push(&mut self, chunk: Chunk) {
        self.bytes += chunk.bytes;
        self.chunks.push_back(chunk);
        while self.bytes > self.budget && self.chunks.len() > 2 {
            self.bytes -= self.chunks.pop_front().map_or(0, |oldest| oldest.bytes);
        }
    }

    pub fn has_room_for(&self, chunk: &Chunk) -> bool {
        self.bytes + chunk.bytes <= self.budget
    }

    /// The position after which nothing is missing.
    pub fn start(&self) -> Option<u64> {
        self.chunks.front().map(|chunk| chunk.after)
    }

    pub fn end(&self) -> u64 {
        self.chunks.back().map_or(0, Chunk::end)
    }

    pub fn steps_after(&self, position: u64) -> impl Iterator<Item = &Step> {
        let chunks = self.chunks.range(self.chunks.partition_point(|chunk| chunk.end() <= position)..);
        chunks.flat_map(|chunk| &chunk.steps).skip_while(move |step| step.stamp.position <= position)
    }

    /// The last position that is not later than `time`, or the start of the tape.
    pub fn position_by(&self, time: RaceTime) -> u64 {
        let is_done = |step: &Step| time >= step.stamp.into();
        let place =
            self.chunks.partition_point(|chunk| chunk.steps.first().is_some_and(is_done)).saturating_sub(1);
        self.chunks.get(place).map_or(0, |chunk| {
            chunk.steps.iter().rfind(|step| is_done(step)).map_or(chunk.after, |step| step.stamp.position)
        })
    }

    pub fn shown_after(&self, position: u64, depth: Depth) -> Option<&Step> {
        self.steps_after(position).find(|step| step.is_shown_at(depth))
    }

    pub fn shown_before(&self, position: u64, depth: Depth) -> Option<&Step> {
        let chunks = self.chunks.range(..self.chunks.partition_point(|chunk| chunk.after < position));
        chunks
            .flat_map(|chunk| &chunk.steps)
            .rfind(|step| step.stamp.position < position && step.is_shown_at(depth))
    }

    /// The frame once the step at `position` has been made; before the tape begins, the earliest there is.
    pub fn frame_at(&self, position: u64) -> Frame {
        let place = self.chunks.partition_point(|chunk| chunk.after < position).saturating_sub(1);
        let Some(chunk) = self.chunks.get(place) else { return Frame::default() };
        let mut frame = chunk.keyframe.clone();
        chunk
            .steps
            .iter()
            .take_while(|step| step.stamp.position <= position)
            .for_each(|step| frame.apply(step));
        frame
    }
}
