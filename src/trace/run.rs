//! One job on one instance, which can go at full speed, be stepped, or both in turn.
//!
//! A run never computes or waits. It makes requests, and moves on when their replies are handed to it.

use std::sync::Arc;

use super::explanations::Explanations;
use super::frame::Moment;
use super::pending::{Pending, RequestId};
use super::player::{Player, Seek};
use super::progress::Progress;
use super::race_clock::{Ahead, RaceTime};
use super::request::{Reply, Request, StepRange, Wanted};
use super::tape::is_last;
use crate::algorithms::Algorithm;
use crate::error::{Error, Result};
use crate::model::Instance;
use crate::search::{Depth, Stamp, Step};
use crate::solver::Job;

const TAPE_BYTES: usize = if cfg!(target_family = "wasm") { 48 } else { 96 } << 20;
/// Recording a run takes as long as the run, so a longer one is recorded only as far as its cursor goes.
const MAX_SECONDS_AHEAD: f64 = 5.0;
const NO_LONGER_REPLAYS: &str = "The steps of this run no longer lead to its saved result. Its tour and curves are shown as they were saved.";

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Ending {
    Finished,
    Stopped,
    Failed(Error),
}

pub(crate) struct Run {
    pub job: Job,
    /// As far as the run has been seen, at full speed or by the cursor.
    pub progress: Progress,
    pub ending: Option<Ending>,
    /// The work at which a replay must end, if the run did not end by itself.
    pub cut_at: Option<u64>,
    /// Something that the user should be told once.
    pub notice: Option<&'static str>,
    instance: Arc<Instance>,
    /// For a run from a file, until a replay has been compared with it.
    is_unverified: bool,
    verification: Pending<Request>,
    full_speed: Pending<Request>,
    /// The whole run, seen ahead of the cursor. It is asked for once.
    outline: Option<Option<Box<Progress>>>,
    running_ahead: Pending<Request>,
    player: Option<Player>,
    explanations: Explanations,
    pub(super) tape_bytes: usize,
}

impl Run {
    pub fn new(instance: Arc<Instance>, job: Job) -> Self {
        Self {
            job,
            progress: Progress::default(),
            ending: None,
            cut_at: None,
            notice: None,
            instance,
            is_unverified: false,
            verification: Pending::default(),
            full_speed: Pending::default(),
            outline: None,
            running_ahead: Pending::default(),
            player: None,
            explanations: Explanations::default(),
            tape_bytes: TAPE_BYTES,
        }
    }

    /// Becomes a run that was saved, perhaps by another release.
    pub fn restore(&mut self, progress: Progress, cut_at: Option<u64>) {
        self.ending = Some(if cut_at.is_some() { Ending::Stopped } else { Ending::Finished });
        (self.progress, self.cut_at, self.is_unverified) =
            (Progress { cut_short: Some(cut_at.is_some()), ..progress }, cut_at, true);
    }

    /// The job that repeats the run as far as it is known, whatever the clock says.
    pub fn replay(&self) -> Job {
        replay_of(&self.job, &self.progress, self.cut_at)
    }

    /// A replay that ends after this much work.
    fn request_until(&self, work: u64, wanted: Wanted) -> Pending<Request> {
        let job = replay_of(&self.job, &self.progress, Some(work));
        Pending::new(Request { instance: self.instance.clone(), job, wanted })
    }

    /// The first such step after `time`, as far as the cursor knows. It must have been moved to about that time.
    pub fn look_ahead(&self, time: RaceTime, is_sought: impl Fn(&Step) -> bool) -> Option<Ahead> {
        self.player.as_ref()?.look_ahead(time, is_sought)
    }

    /// When the last step of this depth by `time` came. Without a cursor, the steps are not known.
    pub fn look_back(&self, time: RaceTime, depth: Depth) -> RaceTime {
        self.player.as_ref().map_or(time, |player| player.look_back(time, depth))
    }

    /// Goes, or goes on, at full speed.
    pub fn go_at_full_speed(&mut self) {
        self.drop_cursor();
        self.running_ahead.clear();
        if self.ending.is_none() {
            if !self.full_speed.is_open() {
                self.progress = Progress::default();
            }
            let (instance, job) = (self.instance.clone(), self.replay());
            self.full_speed.resume(Request { instance, job, wanted: Wanted::Progress });
        }
    }

    pub fn pause(&mut self) {
        if self.ending.is_none() {
            self.full_speed.pause();
        }
        self.player.iter_mut().for_each(Player::cancel);
        self.advance();
    }

    /// Ends the run where it has got to, keeping its best tour and its curves.
    pub fn stop(&mut self) {
        self.drop_cursor();
        if self.ending.is_none() {
            let lacks_tour = self.full_speed.is_open() && self.progress.best.is_none();
            (self.cut_at, self.progress.cut_short) = (Some(self.progress.now.work + 1), Some(true));
            self.end(Ending::Stopped);
            if lacks_tour {
                // A run that is cut short before its first tour gets one by the quickest means.
                self.full_speed = self.request_until(1, Wanted::Progress);
            }
        }
    }

    /// Lets a run that was stopped go on to its own end.
    pub fn reopen(&mut self) {
        let is_spent = self.job.limits.work.is_some_and(|limit| self.progress.now.work >= limit);
        if self.ending == Some(Ending::Stopped) && !is_spent {
            (self.ending, self.cut_at, self.progress.cut_short, self.outline) = Default::default();
            self.is_unverified = false;
            self.full_speed.clear();
        }
    }

    /// Goes on with an outside method that has the same steps and more. What is on show stays until they come.
    pub fn extend(&mut self, algorithm: Arc<Algorithm>, depth: Depth) {
        let last_step = self.position().map(|position| position - u64::from(self.is_at_end()));
        self.progress.now.position -=
            u64::from(self.progress.cut_short.take().is_some() && self.cut_at.is_none());
        (self.job.algorithm, self.ending, self.cut_at, self.is_unverified) = (algorithm, None, None, false);
        self.player = self.player.take().filter(|player| player.has_cursor).map(Player::without_steps);
        self.explanations = Explanations::default();
        let wanted = if self.has_cursor() { Wanted::Outline } else { Wanted::Progress };
        let request = Pending::new(Request { instance: self.instance.clone(), job: self.replay(), wanted });
        if self.has_cursor() {
            (self.running_ahead, self.full_speed) = (request, Pending::default());
            self.outline.get_or_insert(None);
            self.seek(Seek::To(last_step.unwrap_or(0)), depth);
        } else {
            (self.full_speed, self.outline) = (request, None);
        }
    }

    /// Whether it waits for something that is on its way.
    pub fn is_busy(&self) -> bool {
        self.is_at_full_speed() || self.is_seeking() || self.running_ahead.is_open()
    }

    /// Lets go of the cursor and its recorded steps.
    pub fn drop_cursor(&mut self) {
        (self.player, self.explanations) = Default::default();
    }

    /// Puts the cursor before the first step.
    pub fn rewind(&mut self) {
        self.player.get_or_insert(Player::at(0, self.tape_bytes)).rewind();
        self.run_ahead();
    }

    /// Goes on recording a short run whose end is known, so that a jump finds its steps at hand.
    pub fn record_ahead(&mut self) {
        let Progress { cut_short, now, best, .. } = self.outline();
        if cut_short.is_some() && best.is_some() && now.seconds < MAX_SECONDS_AHEAD && !self.is_unverified {
            let player = self.player.get_or_insert(Player::at(self.progress.now.position, self.tape_bytes));
            let range = player.record_ahead();
            self.ask_for(range);
        }
    }

    fn ask_for(&mut self, range: Option<StepRange>) {
        if let (Some(range), Some(player)) = (range, &mut self.player) {
            let (instance, job) = (self.instance.clone(), replay_of(&self.job, &self.progress, self.cut_at));
            player.request.resume(Request { instance, job, wanted: Wanted::Steps(range) });
        }
    }

    /// A run that ends by the clock has no end to foresee.
    fn run_ahead(&mut self) {
        if self.ending.is_none() && self.job.limits.seconds.is_none() && self.outline.is_none() {
            let (instance, job) = (self.instance.clone(), self.replay());
            (self.outline, self.running_ahead) =
                (Some(None), Pending::new(Request { instance, job, wanted: Wanted::Outline }));
        }
    }

    /// The whole run if its end is known, and else as far as it has been seen.
    pub fn outline(&self) -> &Progress {
        match &self.outline {
            Some(Some(whole)) if self.ending.is_none() => whole,
            _ => &self.progress,
        }
    }

    /// Moves the cursor, which starts where the run has got to.
    pub fn seek(&mut self, seek: Seek, depth: Depth) {
        let end = self.progress.now;
        if std::mem::take(&mut self.is_unverified) {
            let length = self.progress.best.as_ref().map(|&(_, length)| length);
            let wanted = Wanted::Verdict { length, end, was_cut_short: self.cut_at.is_some() };
            self.verification = self.request_until(self.cut_at.unwrap_or(end.work + 1), wanted);
        }
        if self.is_at_full_speed() {
            self.pause();
        }
        let player = self.player.get_or_insert(Player::at(end.position, self.tape_bytes));
        // It may have begun to record ahead while the run was still under way.
        if !player.has_cursor {
            player.position = end.position;
        }
        player.seek(seek, depth);
        self.run_ahead();
        self.advance();
    }

    pub fn requests(&mut self) -> impl Iterator<Item = &mut Pending<Request>> {
        let steps = self.player.as_mut().map(|player| &mut player.request);
        let others = [&mut self.full_speed, &mut self.verification, &mut self.running_ahead];
        steps.into_iter().chain(others).chain([&mut self.explanations.request])
    }

    /// That for the cursor's steps.
    pub(super) fn request_for_steps(&mut self) -> Option<&mut Pending<Request>> {
        self.player.as_mut().map(|player| &mut player.request)
    }

    pub fn has_request(&self, id: RequestId) -> bool {
        let steps = self.player.as_ref().map(|player| &player.request);
        [&self.full_speed, &self.verification, &self.running_ahead, &self.explanations.request]
            .into_iter()
            .chain(steps)
            .any(|request| request.has(id))
    }

    /// Takes in a reply to one of [`Self::requests`].
    pub fn receive(&mut self, id: RequestId, reply: Result<Reply>) {
        match reply {
            verdict if self.verification.has(id) => {
                self.notice = (!matches!(verdict, Ok(Reply::Verdict(true)))).then_some(NO_LONGER_REPLAYS);
                self.verification.clear();
            }
            Ok(Reply::Outline(whole)) => {
                self.outline = Some(whole);
                self.running_ahead.clear();
            }
            Ok(Reply::Finished(progress)) if self.ending.is_some() => {
                self.progress.best = progress.best;
                self.full_speed.clear();
            }
            Ok(Reply::Finished(progress)) => self.progress = *progress,
            // A paused run stands still. One that is resumed may first have to catch up with its cursor.
            Ok(Reply::Progress(progress)) => {
                if self.is_at_full_speed() && progress.now.position >= self.progress.now.position {
                    self.progress = *progress;
                }
            }
            Ok(reply) if self.explanations.request.has(id) => self.explanations.receive(reply),
            Ok(steps) => {
                if let Some(player) = &mut self.player {
                    player.receive(steps);
                }
            }
            Err(error) => {
                (self.player, self.progress.best) = (None, None);
                self.end(Ending::Failed(error));
            }
        }
        self.advance();
    }

    fn advance(&mut self) {
        if let Some(player) = &mut self.player {
            let range = player.advance(&mut self.progress);
            if std::mem::take(&mut player.has_missed) {
                self.notice = Some("That does not happen again in this run.");
            }
            self.ask_for(range);
        }
        if let Some(cut_short) = self.progress.cut_short.filter(|_| self.ending.is_none()) {
            self.cut_at = cut_short.then_some(self.progress.now.work);
            self.end(Ending::Finished);
        }
        let points = self.instance.size();
        if let Some(wanted) =
            self.player.as_mut().and_then(|player| self.explanations.explain(player, points))
        {
            let mut job = self.replay();
            job.limits.replay_past = u64::MAX;
            self.explanations.request =
                Pending::new(Request { instance: self.instance.clone(), job, wanted });
        }
    }

    fn end(&mut self, ending: Ending) {
        self.ending = Some(ending);
        self.full_speed.clear();
        self.running_ahead.clear();
    }

    pub fn is_at_full_speed(&self) -> bool {
        self.ending.is_none() && self.full_speed.is_waiting()
    }

    pub fn is_seeking(&self) -> bool {
        self.player.as_ref().is_some_and(Player::is_seeking)
            || self.moment().is_some_and(|moment| !moment.is_explained())
    }

    /// Whether the run is seen through its cursor, rather than as a whole.
    pub fn has_cursor(&self) -> bool {
        self.player.as_ref().is_some_and(|player| player.has_cursor)
    }

    pub fn moment(&self) -> Option<&Moment> {
        self.player.as_ref()?.moment.as_ref()
    }

    /// The position of the step at the cursor.
    pub fn position(&self) -> Option<u64> {
        self.moment().map(|moment| moment.step.stamp.position)
    }

    /// The length of the best tour at the cursor, or of the whole run if it has none.
    pub fn shown_best(&self) -> Option<f64> {
        let best = if self.has_cursor() { &self.moment()?.frame.best } else { &self.progress.best };
        best.as_ref().map(|&(_, length)| length)
    }

    /// How far the run is shown: up to the cursor, or as far as it is known.
    pub fn shown_stamp(&self) -> Option<Stamp> {
        if self.has_cursor() {
            self.moment().map(|moment| moment.step.stamp)
        } else {
            Some(self.progress.now)
        }
    }

    /// Whether no step is left to go forward to.
    pub fn is_at_end(&self) -> bool {
        match self.has_cursor() {
            true => self.moment().is_some_and(|moment| is_last(&moment.step)),
            false => self.ending.is_some(),
        }
    }
}

fn replay_of(job: &Job, progress: &Progress, cut_at: Option<u64>) -> Job {
    let mut replay = job.clone();
    let known =
        if progress.cut_short.is_some() { u64::MAX } else { progress.now.work.max(cut_at.unwrap_or(0)) };
    replay.limits.replay_past = known.max(job.limits.replay_past);
    replay.limits.replay_until = cut_at.or(job.limits.replay_until);
    replay
}
