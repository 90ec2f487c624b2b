//! Two to four runs side by side. Their shared clock counts work, so neither animation nor a busy core favours one.

use std::sync::Arc;

use super::document::{Document, RunEntry};
use super::loaded::QUICK_TO_CHECK;
use super::panes::Pane;
use super::request::{Pending, Request};
use super::standings::Standing;
use super::viewer::Viewer;
use crate::model::tour;
use crate::scene::Figure;
use crate::search::Depth;
use crate::solver::Job;
use crate::trace::{Run, Seek};
use crate::words::{count, short};

pub(crate) const MAX_LANES: usize = 4;

/// Its runs are kept in the document.
pub(crate) struct Race {
    /// The number of each lane's run, and its picture.
    pub(super) viewers: Vec<(usize, Viewer)>,
    pub clock: u64,
    /// The typical work from one step to the next, for taking many at once.
    pace: f64,
    /// The same lanes with many seeds.
    pub repeating: Pending,
    pub standings: Option<Vec<Standing>>,
}

impl Race {
    pub fn start(document: &mut Document, jobs: &[Job]) -> Self {
        document.stop_runs();
        document.select(None);
        let lane = |job: &Job| (document.add(job.clone()).number, Viewer::of(&document.loaded));
        let viewers = jobs.iter().map(lane).collect();
        let race = Self { viewers, clock: 0, pace: 1.0, repeating: Pending::default(), standings: None };
        race.runs_mut(document).for_each(Run::rewind);
        race
    }

    pub fn has(&self, entry: &RunEntry) -> bool {
        self.viewers.iter().any(|&(number, _)| number == entry.number)
    }

    pub fn lanes<'a>(&self, document: &'a Document) -> impl Iterator<Item = &'a RunEntry> {
        document.runs.iter().filter(|entry| self.has(entry))
    }

    pub fn runs<'a>(&self, document: &'a Document) -> impl Iterator<Item = &'a Run> {
        self.lanes(document).map(|entry| &entry.run)
    }

    pub fn runs_mut<'a>(&self, document: &'a mut Document) -> impl Iterator<Item = &'a mut Run> {
        document.runs.iter_mut().filter(|entry| self.has(entry)).map(|entry| &mut entry.run)
    }

    pub fn is_over(&self, document: &Document) -> bool {
        self.runs(document).all(Run::is_at_end)
    }

    /// Every lane goes to its last step by that much work.
    pub fn set_clock(&mut self, document: &mut Document, clock: u64, depth: Depth) {
        self.clock = clock;
        self.runs_mut(document).for_each(|run| run.seek(Seek::Work(clock), depth));
    }

    /// To the next step of any lane, and on by the usual pace for each further step.
    pub fn advance(&mut self, document: &mut Document, steps: u64, depth: Depth) {
        let unfinished = self.runs(document).filter(|run| !run.is_at_end());
        let Some(next) = unfinished.map(|run| run.next_work(self.clock, depth)).min() else { return };
        self.pace = 0.8 * self.pace + 0.2 * (next - self.clock) as f64;
        self.set_clock(document, next + ((steps - 1) as f64 * self.pace) as u64, depth);
    }

    pub fn step_back(&mut self, document: &mut Document, depth: Depth) {
        let latest =
            self.runs(document).filter_map(Run::shown_stamp).map(|stamp| stamp.work).max().unwrap_or(0);
        self.set_clock(document, latest.saturating_sub(1), depth);
    }

    pub fn repeat(&mut self, document: &Document) {
        let jobs = self.runs(document).map(|run| run.job.clone()).collect();
        self.repeating = Pending::new(Request::Standings(document.instance().clone(), jobs));
    }

    pub fn refresh(&mut self, document: &Document) {
        for (number, viewer) in &mut self.viewers {
            let entry = document.runs.iter().find(|entry| entry.number == *number);
            viewer.refresh(&document.loaded, entry.map(|entry| (entry.number, &entry.run)));
        }
    }

    pub fn panes(&self, document: &Document) -> Vec<Pane> {
        let compares = self.is_over(document) && document.instance().size() <= QUICK_TO_CHECK;
        let pane = |(entry, (_, viewer)): (&RunEntry, &(usize, Viewer))| {
            let figure = &viewer.figure;
            let best = entry.run.shown_best().map(|length| format!(": {}", short(length)));
            Pane {
                loaded: document.loaded.clone(),
                figure: if compares && figure.has_stops() { self.compared(figure) } else { figure.clone() },
                title: entry.label() + &best.unwrap_or_default(),
                hue: entry.hue(),
            }
        };
        self.lanes(document).zip(&self.viewers).map(pane).collect()
    }

    /// With the edges marked that not every lane has.
    fn compared(&self, own: &Figure) -> Arc<Figure> {
        let tours = self.viewers.iter().map(|(_, viewer)| &viewer.figure).filter(|other| other.has_stops());
        let mut added: Vec<_> =
            tours.clone().flat_map(|other| tour::edges_not_in(&own.tour, &other.tour)).collect();
        added.sort_unstable();
        added.dedup();
        let remark = match added.len() {
            0 if tours.count() < self.viewers.len() => String::new(),
            0 => " All lanes found this tour.".to_owned(),
            edges => format!(" Marked: {} that another tour lacks.", count(edges, "edge")),
        };
        let caption = format!("Length {}.{remark}", short(own.length));
        Arc::new(Figure { added, caption, best: [].into(), ..own.clone() })
    }
}
