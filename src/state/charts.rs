//! The data of the window's charts. Each is described once, for the screen and for export.

use strum::IntoEnumIterator;

use super::command::{Command, Playback};
use super::document::{Document, RunEntry};
use super::mode::{Mode, TradeOff};
use super::root::State;
use super::settings::Axis;
pub(crate) use super::settings::ChartKind;
use crate::model::{Instance, Part, Round};
use crate::scene::chart::{
    self, Clock, Drawing, Landscape, RunSoFar, Thumbnails, Trajectory, TreePicture, concentration,
    convergence, extent,
};
use crate::scene::{Chart, Hue, Series, Style, Unit};
use crate::search::{Depth, Pace};
use crate::solver::Job;
use crate::trace::{Progress, Run, Seek, Visit};

const MORE_SEEDS: usize = 4;

impl ChartKind {
    /// Those that have something to show.
    pub fn those_for(document: &Document, mode: &Mode) -> Vec<Self> {
        let selected = |has: fn(&Progress) -> bool| document.run().is_some_and(|run| has(run.outline()));
        let has_optima = |run: &Run| {
            RunSoFar::of(run).is_some_and(|run| !run.visits().is_empty())
                || !run.outline().optima.visits().is_empty()
        };
        let may_have_optima = |run: &Run| has_optima(run) || run.outline().cut_short.is_none();
        let instance = document.instance();
        let is_real = instance.round() != &Round::default()
            || instance.has(Part::Directions)
            || !instance.names().is_empty();
        let has_plan = is_real && matches!(mode, Mode::Watch | Mode::TradeOff(Some(_)));
        let applies = |kind: &Self| match kind {
            Self::TradeOff => mode.trade_off().is_some(),
            Self::Itinerary => has_plan,
            Self::Places => has_plan && instance.has(Part::Cover),
            _ if !mode.shows_runs() => false,
            Self::Length | Self::Runs => true,
            Self::Landscape if document.instance().has(Part::Columns) => false,
            Self::Landscape => document.runs.is_empty() || document.any_run(may_have_optima),
            Self::Filmstrip => match mode.race() {
                Some(race) => race.runs(document).any(has_optima),
                None => document.run().is_some_and(has_optima),
            },
            Self::Seeds => mode.race().is_some_and(|race| race.pace(document) == Pace::Work),
            Self::Alphas => selected(|progress| !progress.alphas.is_empty()),
            Self::Candidates => match mode.race() {
                Some(race) => race.runs(document).any(|run| run.job.algorithm.lists_candidates),
                None => document.run().is_some_and(|run| run.job.algorithm.lists_candidates),
            },
            Self::Differences => document.viewer.figure.comparison.is_some(),
            Self::Trails => selected(|progress| progress.concentrations.last().is_some()),
            Self::Population => selected(|progress| !progress.population.is_empty()),
            Self::Tree => selected(|progress| progress.tree.made > 0),
        };
        let mut all = Vec::from_iter(Self::iter().filter(applies));
        // A planner looks for the tables before the charts of the search.
        all.sort_by_key(|kind| {
            !matches!(kind, Self::Length | Self::TradeOff | Self::Itinerary | Self::Places)
        });
        all
    }
}

impl Axis {
    pub fn clock(self) -> Clock {
        match self {
            Self::Iteration => Clock::Iterations,
            Self::Work => Clock::Work,
            Self::Time => Clock::Seconds,
        }
    }
}

impl State {
    /// What exporting "the chart" exports.
    pub fn drawing_on_show(&self) -> Drawing {
        self.drawing(self.chart().unwrap_or(ChartKind::Length))
    }

    /// A list or a table is no picture, so the curves stand for it.
    pub fn drawing(&self, kind: ChartKind) -> Drawing {
        let (document, hue, nothing) = (&self.document, self.hue(), Progress::default());
        let run = document.run().and_then(RunSoFar::of).unwrap_or(RunSoFar::whole(&nothing));
        match kind {
            ChartKind::Differences if let Some(pair) = &document.viewer.figure.comparison => {
                pair.chart().into()
            }
            ChartKind::Itinerary | ChartKind::Places if self.mode.trade_off().is_some() => {
                self.drawing(ChartKind::TradeOff)
            }
            ChartKind::Length
            | ChartKind::Runs
            | ChartKind::Differences
            | ChartKind::Itinerary
            | ChartKind::Places => self.lengths().into(),
            ChartKind::Landscape => self.landscape(&self.trajectories()).chart.into(),
            ChartKind::Filmstrip => Drawing::Thumbnails(filmstrip(document, &self.shown_entries())),
            ChartKind::Candidates => Drawing::Candidates(self.candidate_bars()),
            ChartKind::Seeds => {
                self.dot_plot().map_or(Chart::new("", "", Vec::new()), |plot| plot.chart).into()
            }
            ChartKind::Alphas => alphas(&run, hue).into(),
            ChartKind::Trails => concentration(&run).into(),
            ChartKind::Population => {
                let members = run.latest(|frame| &frame.population, |whole| &whole.population);
                Drawing::Thumbnails(Thumbnails::population(&document.loaded.layout, members, hue))
            }
            ChartKind::Tree => Drawing::Tree(TreePicture {
                tree: run.latest(|frame| &frame.tree, |whole| &whole.tree).clone(),
                hue,
            }),
            ChartKind::TradeOff => match self.mode.trade_off() {
                Some(curve) => trade_off(curve, document.instance()).into(),
                None => Chart::new("", "", Vec::new()).into(),
            },
        }
    }

    /// The lanes of a race, or else all runs.
    fn charted_entries(&self) -> Vec<&RunEntry> {
        if self.mode.race().is_some() { self.shown_entries() } else { self.document.runs.iter().collect() }
    }

    /// Those that all runs in the plot have. An outside method counts no work, and may give no seconds.
    pub fn axes(&self) -> Vec<Axis> {
        let entries = self.charted_entries();
        let outside = || entries.iter().filter_map(|entry| entry.run.job.algorithm.steps.as_ref());
        let is_known = |axis: &Axis| match axis {
            Axis::Iteration => true,
            Axis::Work => outside().next().is_none(),
            Axis::Time => outside().all(|steps| steps.given.seconds),
        };
        Axis::iter().filter(is_known).collect()
    }

    /// The chosen one, or else what the runs go by.
    pub fn axis(&self) -> Axis {
        let is_timed = self.shown_runs().iter().any(|run| run.job.pace.is_timed());
        let wanted = [self.view.axis, if is_timed { Axis::Time } else { Axis::Iteration }];
        wanted.into_iter().find(|axis| self.axes().contains(axis)).unwrap_or(Axis::Iteration)
    }

    /// The lengths of the runs, or their costs.
    pub fn lengths(&self) -> Chart {
        let (entries, shown) = (self.charted_entries(), self.shown_entries());
        let runs = Vec::from_iter(entries.iter().filter_map(|entry| {
            let is_on_map = shown.is_empty() || shown.iter().any(|other| other.number == entry.number);
            Some((RunSoFar::of(&entry.run)?, name_among(entry, &entries), entry.hue(), is_on_map))
        }));
        let has_own_bound = self.document.any_run(|run| run.progress.bounds.last().is_some());
        let mut chart =
            convergence(&runs, self.document.bound().filter(|_| !has_own_bound), self.axis().clock());
        chart.y.label = self.document.instance().length_label();
        chart
    }

    /// Those on the map, and then the others, each job once. A race leaves out the runs from before it began.
    fn landscape_entries(&self) -> Vec<&RunEntry> {
        let mut entries = self.shown_entries();
        let first = entries.first().filter(|_| self.mode.race().is_some()).map_or(0, |lane| lane.number);
        for other in self.document.runs.iter().filter(|entry| entry.number >= first) {
            if entries.iter().all(|entry| entry.run.job != other.run.job) {
                entries.push(other);
            }
        }
        entries
    }

    /// A run that differs from an earlier one only in its seed takes that one's name, unless it is a lane of a race.
    pub fn trajectories(&self) -> Vec<Trajectory<'_>> {
        let (shown, entries) = (self.shown_entries(), self.landscape_entries());
        let mut trajectories = Vec::new();
        for (place, &entry) in entries.iter().enumerate() {
            let job = &entry.run.job;
            let is_alike = |other: &&&RunEntry| Job { seed: job.seed, ..other.run.job.clone() } == *job;
            let leader = entries.iter().find(is_alike).filter(|_| place >= shown.len()).unwrap_or(&entry);
            let name =
                if self.mode.race().is_some() { name_among(leader, &shown) } else { method_of(leader) };
            trajectories.push(Trajectory { name, hue: leader.hue(), ..trajectory_of(entry) });
        }
        trajectories
    }

    pub fn landscape(&self, runs: &[Trajectory]) -> Landscape {
        let mut landscape = Landscape::of(runs);
        landscape.chart.y.label = self.document.instance().length_label();
        landscape
    }

    pub(super) fn can_add_seeds(&self) -> bool {
        self.charts().contains(&ChartKind::Filmstrip)
            && !self.document.any_run(Run::is_at_full_speed)
            && self.shown_runs().iter().any(|run| !run.job.is_outside())
    }

    /// Each run on the map is repeated with the next seeds that it has not had.
    pub(super) fn add_seeds(&mut self) {
        if !self.can_add_seeds() {
            return;
        }
        let shown = Vec::from_iter(self.shown_entries().iter().map(|it| (it.run.job.clone(), it.hue())));
        for (job, hue) in shown.into_iter().filter(|(job, _)| !job.is_outside()) {
            let jobs = (1..).map(|later| Job { seed: job.seed.wrapping_add(later), ..job.clone() });
            let entries = self.landscape_entries();
            let new = jobs.filter(|job| entries.iter().all(|entry| entry.run.job != *job));
            for job in Vec::from_iter(new.take(MORE_SEEDS)) {
                self.document.repeat(job, hue);
            }
        }
        self.view.chart = if self.mode.race().is_some() { self.view.chart } else { ChartKind::Landscape };
    }

    /// The commands that go to the moment at which the run of this number reached a local optimum.
    pub fn way_to(&self, run: usize, visit: &Visit) -> Vec<Command> {
        let in_race =
            self.mode.race().is_some() && self.shown_entries().iter().any(|lane| lane.number == run);
        let select = (!in_race && self.document.selected != Some(run)).then_some(Command::SelectRun(run));
        // A descent ends inside its iteration.
        let depth = Playback::SetDepth(self.transport.depth.max(Depth::Phase));
        let seek = if in_race { Seek::Time(visit.ended.into()) } else { Seek::To(visit.ended.position) };
        select.into_iter().chain([depth, Playback::Seek(seek)].map(Command::Play)).collect()
    }
}

fn method_of(entry: &RunEntry) -> String {
    let label = entry.label();
    label.strip_suffix(&format!(", seed {}", entry.run.job.seed)).unwrap_or(&label).to_owned()
}

/// The seed is named only where the method alone does not tell the runs apart.
fn name_among(entry: &RunEntry, entries: &[&RunEntry]) -> String {
    let is_namesake =
        |other: &&RunEntry| method_of(other) == method_of(entry) && other.run.job.seed != entry.run.job.seed;
    if entries.iter().any(is_namesake) { entry.label() } else { method_of(entry) }
}

/// One row for each of these runs.
pub(crate) fn filmstrip(document: &Document, entries: &[&RunEntry]) -> Thumbnails {
    let row = |entry| Trajectory { name: name_among(entry, entries), ..trajectory_of(entry) };
    Thumbnails::filmstrip(&document.loaded.layout, &Vec::from_iter(entries.iter().copied().map(row)))
}

fn trajectory_of(entry: &RunEntry) -> Trajectory<'_> {
    Trajectory {
        name: method_of(entry),
        hue: entry.hue(),
        run: entry.number,
        visits: RunSoFar::of(&entry.run).map_or(&[], |run| run.visits()),
        is_under_way: entry.run.has_cursor() && !entry.run.is_at_end(),
    }
}

/// What a reactive GRASP has learnt.
fn alphas(run: &RunSoFar, hue: usize) -> Chart {
    let chances = run.latest(|frame| &frame.alphas, |whole| &whole.alphas);
    let bars = Vec::from_iter(chances.iter().map(|&(alpha, chance)| [alpha, chance]));
    let spacing = if let [first, second, ..] = bars[..] { (second[0] - first[0]).abs() } else { 0.0 };
    let spacing = if spacing > 0.0 { spacing } else { 0.1 };
    let (style, alpha) = (Style::Bars { width: 0.7 * spacing }, run.frame.and_then(|frame| frame.alpha));
    let drawn = bars.iter().copied().filter(|bar| Some(bar[0]) == alpha).collect();
    let corners = extent(&bars)
        .map(|[[left, _], [right, top]]| [[left - 0.7 * spacing, 0.0], [right + 0.7 * spacing, 1.15 * top]]);
    let mut chart = Chart::new(
        "α, from greedy to random",
        "chance",
        vec![Series::new("chance", bars, Hue::Nth(hue), style)],
    );
    (chart.y.unit, chart.corners) = (Unit::Share, corners);
    chart.note = alpha.map_or(String::new(), |alpha| format!("drawn: α = {}", Unit::Count.value(alpha)));
    chart.highlights.push(Series::new("drawn", drawn, Hue::Highlight, style));
    chart
}

pub(crate) fn trade_off(trade_off: &TradeOff, instance: &Instance) -> Chart {
    let points = trade_off.outcomes.iter().map(|(value, pane)| [*value, pane.figure.length]);
    chart::trade_off(instance, trade_off.swept, points.collect(), Some(trade_off.chosen))
}
