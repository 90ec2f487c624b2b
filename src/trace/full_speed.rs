//! A run at full speed, which keeps only its progress.

use std::time::Duration;

use super::progress::Progress;
use super::request::{Client, Reply, WhileWanted};
use crate::error::{Result, fail};
use crate::model::Instance;
use crate::platform::Instant;
use crate::search::{Depth, Observer, Stamp, Step, Stopped};
use crate::solver::{self, Answer, Job, Reason};

const PROGRESS_INTERVAL: Duration = Duration::from_millis(20);
const MAX_RUN_AHEAD: Duration = Duration::from_secs(2);

pub(super) fn run(instance: &Instance, job: &Job, client: &mut dyn Client) -> Result<Reply> {
    let mut run = FullSpeedRun {
        client,
        progress: Progress::default(),
        sent_at: Instant::now(),
        waited: Duration::ZERO,
    };
    let answer = solver::solve(instance, job, &mut run)?.answer;
    // A planner without a plan wants to hear what stands in the way.
    if (answer != Answer::Unknown || instance.has_round_rules() && run.client.is_wanted())
        && !job.is_outside()
        && let Some(reason) = Reason::of(instance, &answer, &mut WhileWanted(run.client))
    {
        fail!("{}", reason.sentence);
    }
    Ok(Reply::Finished(Box::new(run.progress)))
}

/// Runs ahead of a cursor, so that the timeline has its true end.
pub(super) fn outline(instance: &Instance, job: &Job, client: &mut dyn Client) -> Result<Reply> {
    let mut ahead = RunAhead { client, began: Instant::now(), has_given_up: false };
    Ok(Reply::Outline(match run(instance, job, &mut ahead)? {
        Reply::Finished(progress) if !ahead.has_given_up => Some(progress),
        _ => None,
    }))
}

/// A client that wants only the end, and only if it comes soon.
struct RunAhead<'a> {
    client: &'a mut dyn Client,
    began: Instant,
    has_given_up: bool,
}

impl Client for RunAhead<'_> {
    fn send(&mut self, _reply: Reply) {}

    fn is_wanted(&mut self) -> bool {
        self.has_given_up |= self.began.elapsed() > MAX_RUN_AHEAD || !self.client.is_wanted();
        !self.has_given_up
    }
}

struct FullSpeedRun<'a> {
    client: &'a mut dyn Client,
    progress: Progress,
    sent_at: Instant,
    waited: Duration,
}

impl FullSpeedRun<'_> {
    fn send_progress(&mut self) {
        self.client.send(Reply::Progress(Box::new(self.progress.clone())));
        self.sent_at = Instant::now();
    }
}

impl Observer for FullSpeedRun<'_> {
    fn depth(&self) -> Option<Depth> {
        Some(Depth::Phase)
    }

    fn step(&mut self, step: Step) {
        let had_tour = self.progress.best.is_some();
        self.progress.observe(&step);
        if !had_tour && self.progress.best.is_some() {
            self.send_progress();
        }
    }

    fn poll(&mut self, now: Stamp) -> Result<(), Stopped> {
        self.progress.now = now;
        if self.sent_at.elapsed() > PROGRESS_INTERVAL {
            self.send_progress();
        }
        let since = Instant::now();
        let is_wanted = self.client.is_wanted();
        self.waited += since.elapsed();
        if is_wanted { Ok(()) } else { Err(Stopped) }
    }

    fn waited(&self) -> Duration {
        self.waited
    }
}
