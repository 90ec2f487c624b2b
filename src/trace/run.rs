//! One job on one instance, which can go at full speed, be stepped, or both in turn.

use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use super::player::Player;
use super::progress::Progress;
use super::recorder::Recording;
use super::sprint::Sprint;
use super::{Moment, Seek, Wake, in_background};
use crate::error::{Error, Result, fail};
use crate::model::Instance;
use crate::registry::{self, Job};
use crate::search::{Depth, Event, Unwatched};

const TAPE_BYTES: usize = 96 << 20;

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
    instance: Arc<Instance>,
    /// The work at which a replay must end, if the run did not end by itself.
    pub cut_at: Option<u64>,
    /// For a run from a file, until a replay has been compared with it.
    is_unverified: bool,
    verification: Option<Receiver<Result<()>>>,
    sprint: Option<Sprint>,
    player: Option<Player>,
    pub(super) tape_bytes: usize,
    wake: Wake,
}

impl Run {
    pub fn new(instance: Arc<Instance>, job: Job, wake: Wake) -> Self {
        let progress = Progress::default();
        Self {
            job,
            progress,
            ending: None,
            instance,
            cut_at: None,
            is_unverified: false,
            verification: None,
            sprint: None,
            player: None,
            tape_bytes: TAPE_BYTES,
            wake,
        }
    }

    /// Becomes a run that ended in another sitting, and perhaps in another release.
    pub fn restore(&mut self, progress: Progress, cut_at: Option<u64>) {
        self.ending = Some(if cut_at.is_some() { Ending::Stopped } else { Ending::Finished });
        (self.progress, self.cut_at, self.is_unverified) =
            (Progress { cut_short: Some(cut_at.is_some()), ..progress }, cut_at, true);
    }

    /// The job that repeats the run as far as it is known, whatever the clock says.
    pub fn replay(&self) -> Job {
        let mut replay = self.job.clone();
        replay.limits.replay_past = if self.ending.is_some() { u64::MAX } else { self.progress.now.work }
            .max(replay.limits.replay_past);
        replay.limits.replay_until = self.cut_at.or(replay.limits.replay_until);
        replay
    }

    fn verify(&mut self) {
        let (instance, mut job, stored) = (self.instance.clone(), self.replay(), self.progress.clone());
        let is_whole = self.cut_at.is_none();
        job.limits.replay_until = Some(self.cut_at.unwrap_or(stored.now.work + 1));
        self.verification = Some(in_background(&self.wake, move || {
            let outcome = registry::solve(&instance, &job, &mut Unwatched)?;
            let lengths = outcome
                .best()
                .zip(stored.best)
                .map(|(best, (_, length))| (best.length - length).abs() <= 1e-9 * length);
            if lengths != Some(true)
                || outcome.ended.iteration != stored.now.iteration
                || is_whole && outcome.ended != stored.now
            {
                fail!(
                    "The steps of this run no longer lead to its saved result. Its tour and curves are shown as they were saved."
                );
            }
            Ok(())
        }));
    }

    /// Something that the user should be told once.
    pub fn take_notice(&mut self) -> Option<String> {
        if self.player.as_mut().is_some_and(|player| std::mem::take(&mut player.has_missed)) {
            return Some("That does not happen again in this run.".to_owned());
        }
        self.verification.as_ref()?.try_recv().ok()?.err().map(|error| error.to_string())
    }

    /// When the first step after `work` comes, as far as the cursor knows.
    pub fn next_work(&self, work: u64, depth: Depth) -> u64 {
        self.player.as_ref().map_or(work + 1, |player| player.next_work(work, depth))
    }

    /// Goes, or goes on, at full speed.
    pub fn sprint(&mut self) {
        self.player = None;
        match &self.sprint {
            _ if self.ending.is_some() => {}
            Some(sprint) => sprint.set_going(true),
            None => {
                self.progress = Progress::default();
                self.sprint = Some(Sprint::start(self.instance.clone(), self.job.clone(), &self.wake));
            }
        }
    }

    pub fn pause(&mut self) {
        self.sprint.iter().for_each(|sprint| sprint.set_going(false));
        self.player.iter_mut().for_each(Player::cancel);
        self.poll(Duration::ZERO);
    }

    /// Ends the run where it has got to, keeping its best tour and its curves.
    pub fn stop(&mut self) {
        self.pause();
        self.rest();
        if self.ending.is_none() {
            self.cut_at = Some(self.progress.now.work + 1);
            self.progress.cut_short = Some(true);
            self.end(Ending::Stopped);
        }
    }

    /// Lets go of the cursor and its recorded steps.
    pub fn rest(&mut self) {
        self.player = None;
    }

    /// Puts the cursor before the first step.
    pub fn rewind(&mut self) {
        self.player = Some(Player::at(0, self.tape_bytes));
    }

    /// Moves the cursor, which starts where the run has got to.
    pub fn seek(&mut self, seek: Seek, depth: Depth) {
        if std::mem::take(&mut self.is_unverified) {
            self.verify();
        }
        if self.is_sprinting() {
            self.pause();
        }
        self.player.get_or_insert(Player::at(self.progress.now.position, self.tape_bytes)).seek(seek, depth);
    }

    /// Takes in what the workers have done, waiting at most `patience` for the cursor.
    pub fn poll(&mut self, patience: Duration) {
        let mut result = Ok(());
        let mut sprint_is_unchecked = false;
        if let Some(sprint) = &self.sprint {
            let (checked, progress) = (sprint.result(), sprint.progress());
            if progress.now.position >= self.progress.now.position {
                sprint_is_unchecked = checked.is_none() && progress.cut_short.is_some();
                self.progress = progress;
            }
            result = checked.map_or(Ok(()), |checked| {
                checked.map(|pheromone| self.progress.pheromone = pheromone.into())
            });
        }
        if let Some((replay, player)) = self.is_seeking().then(|| self.replay()).zip(self.player.as_mut()) {
            let record = |depth, from| {
                Recording::start(self.instance.clone(), replay.clone(), depth, from, &self.wake)
            };
            result = result.and(player.advance(&mut self.progress, Instant::now() + patience, record));
        }
        match (result, self.progress.cut_short) {
            (Err(error), _) => {
                (self.player, self.progress.best) = (None, None);
                self.end(Ending::Failed(error));
            }
            (Ok(()), Some(cut_short)) if self.ending.is_none() && !sprint_is_unchecked => {
                self.cut_at = cut_short.then_some(self.progress.now.work);
                self.end(Ending::Finished);
            }
            _ => {}
        }
    }

    /// Blocks until the cursor has arrived, or the sprint is over.
    pub fn wait(&mut self) {
        while self.is_seeking() || self.is_sprinting() {
            self.poll(Duration::from_millis(100));
            std::thread::yield_now();
        }
    }

    fn end(&mut self, ending: Ending) {
        (self.ending, self.sprint) = (Some(ending), None);
    }

    pub fn is_sprinting(&self) -> bool {
        self.sprint.as_ref().is_some_and(Sprint::is_going)
    }

    pub fn is_seeking(&self) -> bool {
        self.player.as_ref().is_some_and(Player::is_seeking)
    }

    /// Whether the run is seen through its cursor, rather than as a whole.
    pub fn has_cursor(&self) -> bool {
        self.player.is_some()
    }

    pub fn moment(&self) -> Option<&Moment> {
        self.player.as_ref()?.moment.as_ref()
    }

    /// Whether no step is left to go forward to.
    pub fn is_at_end(&self) -> bool {
        match &self.player {
            Some(_) => {
                self.moment().is_some_and(|moment| matches!(moment.step.event, Event::Finished { .. }))
            }
            None => self.ending.is_some(),
        }
    }
}
