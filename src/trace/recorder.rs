//! Runs a job, and sends a range of its steps in chunks.

use std::time::Duration;

use super::frame::Frame;
use super::request::{Client, Reply, StepRange, watch};
use super::tape::{Chunk, is_last};
use crate::error::Result;
use crate::model::Instance;
use crate::platform::Instant;
use crate::search::{Depth, Observer, Stamp, Step, Stopped};
use crate::solver::Job;

const CHUNK_BYTES: usize = 64 << 10;
/// Steps that come slowly are sent after this long, however few they are.
const MAX_DELAY: Duration = Duration::from_millis(30);

pub(super) fn record(
    instance: &Instance,
    job: &Job,
    range: StepRange,
    client: &mut dyn Client,
) -> Result<Reply> {
    let mut recorder = Recorder {
        range,
        client,
        is_recording: range.from == 0,
        is_done: false,
        frame: Frame::default(),
        chunk: None,
        sent_bytes: 0,
        sent_at: Instant::now(),
        waited: Duration::ZERO,
    };
    watch(instance, job, &mut recorder)?;
    if recorder.is_done {
        return Ok(Reply::EndOfRange);
    }
    recorder.send_chunk();
    Ok(Reply::EndOfSteps)
}

struct Recorder<'a> {
    /// Its `after` follows what has been sent.
    range: StepRange,
    client: &'a mut dyn Client,
    is_recording: bool,
    /// No more steps are wanted. The run ends at its next poll.
    is_done: bool,
    frame: Frame,
    chunk: Option<Chunk>,
    sent_bytes: usize,
    sent_at: Instant,
    waited: Duration,
}

impl Recorder<'_> {
    fn send_chunk(&mut self) {
        let Some(mut chunk) = self.chunk.take() else { return };
        chunk.steps.shrink_to_fit();
        (self.range.after, self.sent_at) = (chunk.end(), Instant::now());
        self.sent_bytes += chunk.bytes;
        self.client.send(Reply::Steps(Box::new(chunk)));
    }

    /// The run's clock stands still while the server waits for the next request.
    fn end_range_if_full(&mut self) {
        if self.sent_bytes >= self.range.max_bytes {
            let since = Instant::now();
            self.is_done = !self.client.wants_next_range();
            (self.sent_bytes, self.sent_at) = (0, Instant::now());
            self.waited += since.elapsed();
        }
    }
}

impl Observer for Recorder<'_> {
    fn depth(&self) -> Option<Depth> {
        Some(if self.is_recording { self.range.depth } else { Depth::Move })
    }

    fn step(&mut self, step: Step) {
        let is_wanted = self.is_recording && !self.is_done && step.stamp.position > self.range.after;
        if !is_wanted {
            return self.frame.apply(&step);
        }
        let chunk = self.chunk.get_or_insert_with(|| Chunk::new(self.range.after, self.frame.clone()));
        self.frame.apply(&step);
        chunk.bytes += size_of::<Step>() + step.event.heap_bytes();
        // The last step waits until the run's result has passed the check.
        let is_full = chunk.bytes >= CHUNK_BYTES + chunk.keyframe.bytes() * 3 / 2 && !is_last(&step);
        chunk.steps.push(step);
        if is_full {
            self.send_chunk();
            self.end_range_if_full();
        }
    }

    fn poll(&mut self, now: Stamp) -> Result<(), Stopped> {
        if !self.is_recording && now.position >= self.range.from {
            (self.is_recording, self.range.after) = (true, self.range.after.max(now.position));
        }
        if self.sent_at.elapsed() > MAX_DELAY {
            self.send_chunk();
            self.end_range_if_full();
        }
        self.is_done = self.is_done || !self.client.is_wanted();
        if self.is_done { Err(Stopped) } else { Ok(()) }
    }

    fn waited(&self) -> Duration {
        self.waited
    }
}
