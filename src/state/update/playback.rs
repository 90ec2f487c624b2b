//! What the transport's commands do to the selected run, or to all lanes of a race.

use crate::model::Point;
use crate::search::Depth;
use crate::solver::{self, Job};
use crate::state::command::Playback;
use crate::state::root::State;
use crate::state::settings::ModeKind;
use crate::state::transport::SPEEDS;
use crate::trace::{Run, Seek};

impl State {
    pub(super) fn play_back(&mut self, command: Playback) {
        match command {
            Playback::SetDepth(depth) => {
                self.transport.depth = depth;
                return self.play_race(command).unwrap_or_default();
            }
            Playback::SetSpeed(speed) => {
                return self.transport.speed = speed.clamp(*SPEEDS.start(), *SPEEDS.end());
            }
            Playback::ScaleSpeed(factor) => {
                return self.play_back(Playback::SetSpeed(self.transport.speed * factor));
            }
            Playback::FindBest | Playback::Prove => self.enter(ModeKind::Watch),
            _ if self.mode.race().is_some() => {}
            _ if self.mode.kind() == ModeKind::Race => self.start_race(),
            _ => self.enter(ModeKind::Watch),
        }
        self.document.sought_caption = None;
        match command {
            Playback::PlayOrPause if self.is_moving() => return self.pause(),
            Playback::Skip => self.transport.restart_step(),
            _ => (self.transport.is_playing, self.lessons.turns_at) = (false, None),
        }
        if self.mode.kind() == ModeKind::Race {
            self.play_race(command)
        } else {
            self.play_run(command)
        };
    }

    /// Returns nothing if there is no run to play.
    fn play_run(&mut self, command: Playback) -> Option<()> {
        let depth = self.transport.depth;
        match command {
            Playback::PlayOrPause => {
                self.run_from_cursor(true)?.seek(Seek::Forward(1), depth);
                self.transport.play();
            }
            Playback::StepForward => self.run_from_cursor(false)?.seek(Seek::Forward(1), depth),
            Playback::Seek(seek @ (Seek::Line(_) | Seek::Improvement)) => {
                self.run_from_cursor(false)?.seek(seek, depth)
            }
            Playback::Seek(seek) => self.document.run_mut()?.seek(seek, depth),
            Playback::Skip => self.document.run_mut()?.seek(Seek::Forward(1), coarser(depth)),
            Playback::Run => self.run_of_form(|run| run.ending.is_none())?.go_at_full_speed(),
            Playback::FindBest => self.start(self.best_job())?.go_at_full_speed(),
            Playback::Prove => {
                let prover = solver::prover_for(self.document.instance())?;
                let start = self.document.shortest_tour().map(<[Point]>::to_vec);
                let job = Job { start, seed: self.job.seed, ..Job::new(prover) };
                self.start(job.clone())?.go_at_full_speed();
                // The form follows, so that the proof can be paused and stepped.
                self.job = job;
            }
            Playback::Stop => self.document.run_mut()?.stop(),
            Playback::SetDepth(_) | Playback::SetSpeed(_) | Playback::ScaleSpeed(_) => {}
        }
        Some(())
    }

    /// A finished run starts again. One whose cursor has got to the end does so only if it `repeats`.
    fn run_from_cursor(&mut self, repeats: bool) -> Option<&mut Run> {
        let run = self.run_of_form(|_| true)?;
        if run.is_at_end() && (repeats || !run.has_cursor()) {
            run.rewind();
        }
        Some(run)
    }

    /// The selected run if it is what the form describes and it `will_do`; else a new one, if one can start.
    fn run_of_form(&mut self, will_do: impl Fn(&Run) -> bool) -> Option<&mut Run> {
        if self.document.run().is_some_and(|run| run.job == self.job && will_do(run)) {
            return self.document.run_mut();
        }
        self.start(self.job.clone())
    }

    pub(super) fn start(&mut self, job: Job) -> Option<&mut Run> {
        let is_repeat = job.limits.seconds.is_none() && self.document.any_run(|run| run.job == job);
        let remark = if is_repeat { "The same seed gives the same run; Settings has another." } else { "" };
        self.status = remark.to_owned();
        self.may_start(std::slice::from_ref(&job)).then(|| self.document.start(job))
    }

    /// If not, the user is told why.
    pub(super) fn may_start(&mut self, jobs: &[Job]) -> bool {
        let refusal = |job: &Job| Some(job.check(self.document.instance()).err()?.to_string());
        self.error = self.document.loaded.why_no_tour().or_else(|| jobs.iter().find_map(refusal));
        self.error.is_none()
    }
}

/// What Skip goes by.
pub(super) fn coarser(depth: Depth) -> Depth {
    if depth > Depth::Phase { Depth::Phase } else { Depth::Iteration }
}
