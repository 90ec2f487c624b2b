//! Files of steps: opening one, and what becomes of its run when the file grows or is rewritten.

use std::sync::Arc;

use crate::algorithms::{Algorithm, outside};
use crate::error::{Result, fail};
use crate::formats::steps::Steps;
use crate::solver::{self, Job};
use crate::state::command::Playback;
use crate::state::document::StepsFile;
use crate::state::race::MAX_LANES;
use crate::state::request::{File, Pending, Request};
use crate::state::root::State;
use crate::state::settings::ModeKind;
use crate::trace::Run;

impl State {
    /// If an instance is on its way, the steps are for that one.
    pub fn open_steps(&mut self, file: File) {
        if self.files.loading.is_open() {
            return self.files.steps_to_open = Some(file);
        }
        let (name, instance) = (file.name.clone(), self.document.instance().clone());
        let files = &mut self.document.steps_files;
        let method = files.extract_if(.., |open| open.name == name).next().and_then(|open| open.method);
        let request = Pending::new(Request::OpenSteps(file, instance));
        files.push(StepsFile { name, method, request, unseen: None });
    }

    /// Takes in what the files have gained, unless a run is still busy with what they had.
    pub(super) fn follow_steps(&mut self) -> Result<()> {
        for place in 0..self.document.steps_files.len() {
            let old = self.document.steps_files[place].method.clone();
            let is_busy =
                self.document.any_run(|run| Some(&run.job.algorithm) == old.as_ref() && run.is_busy());
            let file = &mut self.document.steps_files[place];
            let earlier = old.as_ref().and_then(|old| old.steps.as_deref());
            let extends = |steps: &Steps| earlier.is_some_and(|earlier| steps.extend(earlier));
            let Some(steps) = file.unseen.take_if(|steps| !is_busy || !extends(steps)) else { continue };
            let (name, fault, is_extension) = (file.name.clone(), steps.fault.clone(), extends(&steps));
            if self.hides_solvers {
                self.document.steps_files.clear();
                fail!(
                    "This is homework, so it shows no runs. Open the instance by itself to watch your steps."
                );
            } else if steps.count == 0 {
                self.status = format!("{} has no steps yet.", name.display());
            } else if !is_extension || earlier != Some(&steps) {
                let new = outside::algorithm(steps);
                file.method = Some(new.clone());
                match old {
                    Some(old) if is_extension => self.extend_steps(&old, &new),
                    old => self.start_steps(old, new),
                }
            }
            fault.map_or(Ok(()), Err)?;
        }
        Ok(())
    }

    fn replace_in_forms(&mut self, old: &Arc<Algorithm>, new: &Arc<Algorithm>) {
        let jobs = self.lineup.iter_mut().chain([&mut self.job]);
        jobs.filter(|job| job.algorithm == *old).for_each(|job| job.algorithm = new.clone());
    }

    /// A cursor stays where it is. One that had got to the end plays on.
    fn extend_steps(&mut self, old: &Arc<Algorithm>, new: &Arc<Algorithm>) {
        let (shown, depth) = (self.shown_runs(), self.transport.depth);
        let plays_on = shown.iter().all(|run| run.has_cursor() && run.is_at_end())
            && shown.iter().any(|run| run.job.algorithm == *old);
        self.replace_in_forms(old, new);
        let runs = self.document.runs.iter_mut().map(|entry| &mut entry.run);
        runs.filter(|run| run.job.algorithm == *old).for_each(|run| Run::extend(run, new.clone(), depth));
        if let Some(race) = self.mode.race_mut() {
            race.set_depth(&mut self.document, depth);
        }
        if plays_on {
            self.transport.play();
        }
    }

    /// Plays them from the start: as a lane if a race is on, and else alone.
    fn start_steps(&mut self, old: Option<Arc<Algorithm>>, new: Arc<Algorithm>) {
        let (job, was_racing) = (Job::new(new.clone()), self.mode.kind() == ModeKind::Race);
        self.pause();
        self.show_welcome(false);
        self.end_race();
        if let Some(old) = &old {
            self.document.runs.retain(|entry| entry.run.job.algorithm != *old);
            self.replace_in_forms(old, &new);
        }
        if self.lineup.iter().all(|lane| lane.algorithm != new) {
            self.lineup.truncate(if was_racing { MAX_LANES - 1 } else { 0 });
            self.lineup.insert(0, job.clone());
        }
        self.succeed(String::new());
        if was_racing {
            self.start_race();
        } else {
            self.enter(ModeKind::Watch);
            self.job = job.clone();
            self.start(job);
            self.status.clear();
        }
        self.play_back(Playback::PlayOrPause);
    }

    /// Steps belong to the instance that they were read for.
    pub(in crate::state) fn forget_steps(&mut self) {
        self.lineup.retain(|lane| !lane.is_outside());
        if self.job.is_outside() {
            self.job = self.job_for(solver::default_method());
        }
    }
}
