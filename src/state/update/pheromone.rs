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
    /// About the whole of the run on the map, if other settings would help.
    pub fn why_trails_are_flat(&self) -> Option<String> {
        let run =
            self.document.run().filter(|run| matches!(self.mode, Mode::Watch) && run.job == self.job)?;
        // All trails are flat at first.
        let whole = Some(run.outline()).filter(|whole| whole.concentrations.last().is_some())?;
        let flat = [&whole.pheromone.points, &whole.pheromone.edges].into_iter().filter(|it| it.are_flat());
        let lead =
            flat.map(Trails::range).map(|(weakest, strongest)| strongest / weakest - 1.0).reduce(f64::max)?;
        let both = !whole.pheromone.points.levels.is_empty() && !whole.pheromone.edges.levels.is_empty();
        let place = match [whole.pheromone.points.are_flat(), whole.pheromone.edges.are_flat()] {
            [true, false] if both => " on stops",
            [false, true] if both => " on edges",
            _ => "",
        };
        let can_help =
            !run.job.algorithm.strong_trails.is_empty() && run.job.clone().with_strong_trails() != run.job;
        can_help.then(|| {
            format!(
                "With these settings the trails{place} stay flat: the strongest ends {} above the weakest.",
                per_cent(lead)
            )
        })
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
        Ok(())
    }
}
