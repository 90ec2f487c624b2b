//! The tours that can be compared, and putting two of them on the map.

use super::document::{Document, RunEntry};
use super::request::{FigureSource, Pending, Request};
use super::root::State;
use super::settings::{ChartKind, ModeKind};
use crate::error::{Result, fail};
use crate::scene::chart::RunSoFar;
use crate::scene::{Comparison, NamedTour};

/// As far as its cursor.
fn best_of(entry: &RunEntry) -> Option<NamedTour> {
    let (stops, _) = RunSoFar::of(&entry.run)?.latest(|frame| &frame.best, |whole| &whole.best).clone()?;
    Some(NamedTour { name: entry.label(), stops })
}

impl Document {
    /// The best tour of each run, the tours from files, and the user's own.
    pub fn tours(&self) -> Vec<NamedTour> {
        let opened = self.opened_tours.iter().map(|(name, figure)| (name.as_str(), &figure.tour));
        let own = Some(("your tour", &self.own_tour)).filter(|(_, stops)| !stops.is_empty());
        let others = opened
            .chain(own)
            .map(|(name, stops)| NamedTour { name: name.to_owned(), stops: stops[..].into() });
        self.runs.iter().filter_map(best_of).chain(others).collect()
    }
}

impl State {
    pub(super) fn compare(&mut self, pair: Option<[NamedTour; 2]>) -> Result<()> {
        Comparison::check(self.document.instance())?;
        let Some(pair) = pair.or_else(|| self.likeliest_pair()) else {
            fail!("Comparing takes two tours. Solve with two methods or seeds, or open tours from files.");
        };
        self.enter(ModeKind::Watch);
        self.pause();
        let document = &mut self.document;
        document.show(document.viewer.figure.clone());
        let source = Box::new(FigureSource::Comparison(pair));
        document.viewer.request = Pending::new(Request::Figure(document.instance().clone(), source));
        (self.view.chart, self.view.is_swapped) = (ChartKind::Differences, false);
        (self.view.shows_column, self.error) = (true, None);
        Ok(())
    }

    /// The first two lanes of a race. Otherwise the tour on the map is B, and the latest other is A.
    fn likeliest_pair(&self) -> Option<[NamedTour; 2]> {
        let shown = Vec::from_iter(self.shown_entries().into_iter().filter_map(best_of));
        if let Some(lanes) = shown.first_chunk() {
            return Some(lanes.clone());
        }
        let (mut tours, on_map) = (self.document.tours(), &self.document.viewer.figure.tour);
        let is_shown = |tour: &NamedTour| shown.first().map_or(*tour.stops == **on_map, |best| best == tour);
        let second = tours.remove(tours.iter().rposition(is_shown).or(tours.len().checked_sub(1))?);
        Some([tours.pop()?, second])
    }
}
