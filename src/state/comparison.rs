//! The tours that can be compared, and putting two of them on the map.

use super::document::Document;
use super::request::{FigureSource, Pending, Request};
use crate::error::{Result, fail};
use crate::scene::{Comparison, NamedTour};

impl Document {
    /// The best tour of each run, the tours from files, and the user's own.
    pub fn tours(&self) -> Vec<NamedTour> {
        let of_runs = self.runs.iter().filter_map(|entry| {
            Some(NamedTour { name: entry.label(), stops: entry.run.progress.best.clone()?.0 })
        });
        let opened = self.opened_tours.iter().map(|(name, figure)| (name.as_str(), &figure.tour));
        let own = Some(("your tour", &self.own_tour)).filter(|(_, stops)| !stops.is_empty());
        let others = opened
            .chain(own)
            .map(|(name, stops)| NamedTour { name: name.to_owned(), stops: stops[..].into() });
        of_runs.chain(others).collect()
    }

    /// Unless two are named, the tour on the map is B, and the latest other is A.
    pub(super) fn pair_to_compare(&self, named: Option<[NamedTour; 2]>) -> Result<[NamedTour; 2]> {
        Comparison::check(self.instance())?;
        if let Some(pair) = named {
            return Ok(pair);
        }
        let mut tours = self.tours();
        if tours.len() < 2 {
            fail!("Comparing takes two tours. Solve with two methods or seeds, or open tours from files.");
        }
        let shown = tours.iter().rposition(|tour| Some(&*tour.stops) == self.best_tour());
        let second = tours.remove(shown.unwrap_or(tours.len() - 1));
        Ok([tours.remove(tours.len() - 1), second])
    }

    pub(super) fn compare(&mut self, pair: [NamedTour; 2]) {
        self.show(self.viewer.figure.clone());
        let source = Box::new(FigureSource::Comparison(pair));
        self.viewer.request = Pending::new(Request::Figure(self.instance().clone(), source));
    }
}
