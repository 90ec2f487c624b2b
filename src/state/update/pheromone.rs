//! Telling that a colony's trails are flat, and running it with settings under which they are not.

use crate::error::Result;
use crate::model::Part;
use crate::search::{Depth, Trails};
use crate::solver;
use crate::state::command::Playback;
use crate::state::mode::Mode;
use crate::state::root::State;
use crate::state::settings::ModeKind;
use crate::words::per_cent;

/// Iterations a second, at which the ants can be followed.
const SPEED: f64 = 1.0;

impl State {
    /// About the whole of the run on the map, if other settings would help. A lesson tells that itself.
    pub fn why_trails_are_flat(&self) -> Option<String> {
        let is_watching = matches!(self.mode, Mode::Watch) && self.lessons.open.is_none();
        let run = self.document.run().filter(|run| is_watching && run.job == self.job)?;
        // All trails are flat at first.
        let whole = run.outline();
        whole.concentrations.last().filter(|latest| latest.stamp.iteration > 0)?;
        let kinds = [&whole.pheromone.points, &whole.pheromone.edges];
        let flat = kinds.into_iter().filter(|trails| trails.are_flat()).map(Trails::range);
        let lead = flat.map(|(weakest, strongest)| strongest / weakest - 1.0).reduce(f64::max)?;
        let has_both = kinds.iter().all(|trails| !trails.levels.is_empty());
        let place = match kinds.map(Trails::are_flat) {
            [true, false] if has_both => " on stops",
            [false, true] if has_both => " on edges",
            _ => "",
        };
        let lead = if lead < 0.001 {
            "all are alike".to_owned()
        } else {
            format!("they differ by {} at most", per_cent(lead))
        };
        let can_help =
            !run.job.algorithm.strong_trails.is_empty() && run.job.clone().with_strong_trails() != run.job;
        can_help.then(|| format!("With these settings the trails{place} stay flat: {lead}."))
    }

    /// Plays the colony in the form, or else the one that suits the instance.
    pub(super) fn form_trails(&mut self) -> Result<()> {
        let instance = self.document.instance();
        let mut job = self.job.clone();
        if job.algorithm.strong_trails.is_empty() {
            let name = match (instance.has(Part::Columns), instance.has(Part::Cover)) {
                (true, _) => "scacs",
                (_, true) => "ctacs",
                _ => "gacs",
            };
            job = self.job_for(solver::find(name)?);
        }
        job.check(instance)?;
        self.enter(ModeKind::Watch);
        self.pause();
        (self.job, self.preferences.layers.pheromone) = (job.with_strong_trails(), true);
        self.document.select(None);
        for command in
            [Playback::SetDepth(Depth::Iteration), Playback::SetSpeed(SPEED), Playback::PlayOrPause]
        {
            self.play_back(command);
        }
        self.status =
            "Settings marks what was changed, so that trails form within a few iterations.".to_owned();
        Ok(())
    }
}
