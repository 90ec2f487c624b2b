//! What the transport's commands do to the selected run, or to all lanes of a race.

use super::App;
use super::command::Playback;
use super::transport::SPEEDS;
use crate::algorithms::Algorithm;
use crate::registry::{self, Job};
use crate::search::Depth;
use crate::trace::{Run, Seek};

impl App {
    pub fn play_back(&mut self, command: Playback, now: f64) {
        let (depth, was_moving) = (self.transport.depth, self.is_moving());
        match command {
            Playback::SetDepth(depth) => return self.transport.depth = depth,
            Playback::ScaleSpeed(factor) => {
                return self.transport.speed =
                    (self.transport.speed * factor).clamp(*SPEEDS.start(), *SPEEDS.end());
            }
            Playback::Skip => self.transport.hold(now),
            _ => self.transport.is_playing = false,
        }
        match command {
            Playback::PlayOrPause if was_moving => self.pause(),
            Playback::FindBest => self.find_best(),
            Playback::Prove => self.prove(),
            _ if self.study.race.is_some() => self.play_race(command, now),
            Playback::PlayOrPause | Playback::StepForward => {
                let Some(run) = self.run_of_form(|_| true) else { return };
                // A finished run starts again, unless it is only being stepped and has got to its end.
                if run.is_at_end() && (command == Playback::PlayOrPause || !run.has_cursor()) {
                    run.rewind();
                }
                run.seek(Seek::Forward(1), depth);
                if command == Playback::PlayOrPause {
                    self.transport.play(now);
                }
            }
            Playback::Seek(seek @ (Seek::Line(_) | Seek::Improvement)) => {
                let Some(run) = self.run_of_form(|_| true) else { return };
                if run.is_at_end() && !run.has_cursor() {
                    run.rewind();
                }
                run.seek(seek, depth);
            }
            Playback::Seek(seek) => self.study.run_mut().into_iter().for_each(|run| run.seek(seek, depth)),
            Playback::Skip => {
                self.study.run_mut().into_iter().for_each(|run| run.seek(Seek::Forward(1), coarser(depth)))
            }
            Playback::Run => self.run_of_form(|run| run.ending.is_none()).into_iter().for_each(Run::sprint),
            Playback::Stop => self.study.run_mut().into_iter().for_each(Run::stop),
            Playback::SetDepth(_) | Playback::ScaleSpeed(_) => {}
        }
    }

    fn play_race(&mut self, command: Playback, now: f64) {
        let (study, depth) = (&mut self.study, self.transport.depth);
        match command {
            Playback::PlayOrPause => {
                if study.race_is_over() {
                    study.set_clock(0, depth);
                }
                self.transport.play(now);
            }
            Playback::StepForward => study.advance_race(1, depth),
            Playback::Skip => study.advance_race(20, depth),
            Playback::Seek(Seek::Back) => study.step_race_back(depth),
            Playback::Seek(Seek::Work(clock) | Seek::To(clock @ 0)) => study.set_clock(clock, depth),
            Playback::Run => study.lanes_mut().for_each(Run::sprint),
            Playback::Stop => study.lanes_mut().for_each(Run::stop),
            _ => {}
        }
    }

    pub fn is_moving(&self) -> bool {
        self.transport.is_playing || self.study.runs.iter().any(|listed| listed.run.is_sprinting())
    }

    pub fn pause(&mut self) {
        self.transport.is_playing = false;
        self.study.runs.iter_mut().for_each(|listed| listed.run.pause());
    }

    pub fn best_job(&self) -> Job {
        Job {
            seed: self.job.seed,
            threads: registry::all_cores(),
            ..Job::new(registry::default_for(&self.study.subject.instance))
        }
    }

    fn find_best(&mut self) {
        self.start(self.best_job()).into_iter().for_each(Run::sprint);
    }

    /// The selected run if it is what the form describes and it `will_do`; else a new one, if one can start.
    fn run_of_form(&mut self, will_do: impl Fn(&Run) -> bool) -> Option<&mut Run> {
        if self.study.run().is_some_and(|run| run.job == self.job && will_do(run)) {
            return self.study.run_mut();
        }
        self.start(self.job.clone())
    }

    pub fn start(&mut self, job: Job) -> Option<&mut Run> {
        let is_repeat =
            job.limits.seconds.is_none() && self.study.runs.iter().any(|listed| listed.run.job == job);
        self.status =
            if is_repeat { "The same seed gives the same run; press Next for another." } else { "" }
                .to_owned();
        self.may_start(std::slice::from_ref(&job)).then(|| self.study.start(job, &self.wake))
    }

    pub fn start_race(&mut self) {
        let lineup = self.lineup.clone();
        if lineup.len() >= 2 && self.may_start(&lineup) {
            self.transport.is_playing = false;
            self.study.start_race(&lineup, &self.wake);
        }
    }

    /// If not, the user is told why.
    fn may_start(&mut self, jobs: &[Job]) -> bool {
        let subject = &self.study.subject;
        self.trouble = match &subject.obstacle {
            Some(obstacle) => Some(format!("No tour exists: {}.", subject.instance.explain(obstacle))),
            None => {
                jobs.iter().find_map(|job| job.check(&subject.instance).err()).map(|error| error.to_string())
            }
        };
        self.trouble.is_none()
    }

    /// The seed and the budget carry over, so that two methods are compared on equal terms.
    pub fn use_algorithm(&mut self, algorithm: &'static Algorithm) {
        if algorithm != self.job.algorithm {
            self.pause();
            self.job = Job {
                seed: self.job.seed,
                limits: self.job.limits,
                threads: self.job.threads,
                ..Job::new(algorithm)
            };
        }
    }
}

fn coarser(depth: Depth) -> Depth {
    if depth > Depth::Phase { Depth::Phase } else { Depth::Iteration }
}
