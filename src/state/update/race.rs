//! Lining up a race, and what the player's commands do to its lanes.

use crate::error::Result;
use crate::scene::chart::DotPlot;
use crate::search::{Depth, Pace, Phase};
use crate::solver::Job;
use crate::state::command::Playback;
use crate::state::lineup::{self, ExampleRace};
use crate::state::loaded::LoadedInstance;
use crate::state::mode::Mode;
use crate::state::race::{Goal, Race};
use crate::state::request::{Pending, Request};
use crate::state::root::State;
use crate::state::settings::{ChartKind, ModeKind};
use crate::state::standings::Standings;
use crate::trace::{RaceTime, Run, Seek};

impl State {
    pub(super) fn start_race(&mut self) {
        if self.mode.kind() == ModeKind::Race {
            self.pause();
            self.end_race();
            self.mode = Mode::Race(self.line_up());
        } else {
            self.enter(ModeKind::Race);
        }
    }

    pub(in crate::state) fn line_up(&mut self) -> Option<Race> {
        lineup::fit(&mut self.lineup, self.document.instance(), &self.job);
        let lineup = self.lineup.clone();
        (self.may_start(&lineup) && lineup.len() >= 2).then(|| Race::start(&mut self.document, &lineup))
    }

    pub(super) fn race_by_seconds(&mut self, is_timed: bool) {
        if let Some(race) = self.mode.race_mut().filter(|_| is_timed) {
            race.repeating =
                Pending::new(Request::TimeLanes(self.document.instance().clone(), self.lineup.clone()));
            self.status = "Measuring the speed of our methods…".to_owned();
        } else {
            self.lineup.iter_mut().for_each(|lane| lane.pace = Pace::Iterations);
            self.start_race();
        }
    }

    /// The next step is the first in which the lanes differ in kind.
    pub(super) fn open_race(&mut self, example: &ExampleRace) -> Result<()> {
        self.open_document(LoadedInstance::new(example.file().instance()?), ModeKind::Watch);
        (self.lineup, self.transport.depth) = (example.lineup()?, Depth::Phase);
        (self.view.chart, self.view.is_swapped, self.view.card) = (ChartKind::Length, false, None);
        self.start_race();
        if let Some(race) = self.mode.race_mut() {
            race.head_for(&mut self.document, Goal::JustBefore(Phase::Perturb), Depth::Phase);
        }
        Ok(())
    }

    /// The runs behind the dots of this seed become the race. The dots stay.
    pub(super) fn open_seed(&mut self, seed: u64) -> Option<()> {
        let old = self.mode.race_mut()?;
        let (standings, repeating) = (old.standings.take()?, std::mem::take(&mut old.repeating));
        self.lineup = standings.lineup(seed);
        self.start_race();
        let race = self.mode.race_mut()?;
        (race.standings, race.repeating) = (Some(standings), repeating);
        self.play_race(Playback::Run)
    }

    pub(super) fn play_race(&mut self, command: Playback) -> Option<()> {
        let (race, document, depth) = (self.mode.race_mut()?, &mut self.document, self.transport.depth);
        match command {
            Playback::PlayOrPause => {
                if race.is_over(document) {
                    race.set_time(document, RaceTime::default(), depth);
                }
                self.transport.play();
            }
            Playback::StepForward => race.head_for(document, Goal::Steps(1, depth), depth),
            Playback::Skip => race.head_for(document, Goal::Steps(1, super::playback::coarser(depth)), depth),
            Playback::Seek(Seek::Back) => race.step_back(document, depth),
            Playback::Seek(Seek::To(0)) => race.set_time(document, RaceTime::default(), depth),
            Playback::Seek(Seek::Work(work)) => race.set_clock(document, work, depth),
            Playback::Seek(Seek::Time(time)) => race.set_time(document, time, depth),
            Playback::SetDepth(_) => race.set_depth(document, depth),
            Playback::Run | Playback::Stop => {
                race.halt();
                let change = if command == Playback::Run { Run::go_at_full_speed } else { Run::stop };
                race.runs_mut(document).for_each(change);
            }
            _ => {}
        }
        Some(())
    }

    /// The seeds are run once their chart is chosen.
    pub(super) fn repeat_race_if_shown(&mut self) {
        let is_shown = self.view.chart == ChartKind::Seeds && self.charts().contains(&ChartKind::Seeds);
        if let Some(race) = self.mode.race_mut().filter(|_| is_shown) {
            race.repeat(&self.document);
        }
    }

    pub fn standings(&self) -> Option<&Standings> {
        self.mode.race()?.standings.as_ref()
    }

    pub fn dot_plot(&self) -> Option<DotPlot> {
        let (hues, jobs): (Vec<usize>, Vec<Job>) =
            self.shown_entries().iter().map(|lane| (lane.hue(), lane.run.job.clone())).unzip();
        Some(self.standings()?.dot_plot(&hues, &jobs, &self.document.instance().length_label()))
    }
}
