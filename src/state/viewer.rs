//! Keeps the figure of a run up to date, working it out again only when the run has moved.

use std::sync::Arc;

use super::loaded::{LoadedInstance, QUICK_TO_CHECK};
use super::request::{FigureSource, Pending, Request};
use crate::scene::{Backbone, Figure};
use crate::trace::Run;

/// What a figure is of.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Source {
    Instance,
    /// It was handed over ready-made, and stays until there is a run to show.
    Given,
    /// `position` counts for a colony, whose trails change while its best tour stays, and for the backbone at the end.
    Best {
        run: usize,
        length: Option<f64>,
        position: u64,
    },
    Step {
        run: usize,
        position: u64,
        is_explained: bool,
    },
}

pub(crate) struct Viewer {
    pub figure: Arc<Figure>,
    /// Whether another tour stands in for the run's, until the run moves.
    pub is_replaced: bool,
    source: Source,
    pub(super) request: Pending,
}

impl Viewer {
    pub fn of(loaded: &LoadedInstance) -> Self {
        Self { source: Source::Instance, ..Self::showing(loaded.blank.clone()) }
    }

    pub fn showing(figure: Arc<Figure>) -> Self {
        Self { figure, is_replaced: false, source: Source::Given, request: Pending::default() }
    }

    /// Without a figure, goes back to the run's.
    pub fn replace(&mut self, figure: Option<Arc<Figure>>) {
        match figure {
            Some(figure) => (self.figure, self.is_replaced) = (figure, true),
            None => self.source = Source::Instance,
        }
    }

    /// `run` comes with its number.
    pub fn refresh(&mut self, loaded: &LoadedInstance, run: Option<(usize, &Run)>) {
        let without_run = if self.source == Source::Given { Source::Given } else { Source::Instance };
        let source = run.map_or(without_run, source_of);
        if self.request.is_open() || source == std::mem::replace(&mut self.source, source) {
            return;
        }
        self.is_replaced = false;
        let Some((_, run)) = run.filter(|_| source != Source::Instance) else {
            return self.figure = loaded.blank.clone();
        };
        let shown = match run.moment() {
            Some(moment) => FigureSource::Step(Box::new(moment.clone())),
            None => FigureSource::Tour(
                run.progress.best.clone().unwrap_or_default().0,
                run.progress.pheromone.clone(),
                Backbone::of(run.progress.optima.visits()),
            ),
        };
        if loaded.instance.size() <= QUICK_TO_CHECK {
            self.figure = Arc::new(shown.figure(&loaded.instance));
        } else {
            self.request = Pending::new(Request::Figure(loaded.instance.clone(), Box::new(shown)));
        }
    }
}

fn source_of((number, run): (usize, &Run)) -> Source {
    match (run.moment(), &run.progress.best) {
        (Some(moment), _) => Source::Step {
            run: number,
            position: moment.step.stamp.position,
            is_explained: moment.is_explained(),
        },
        (None, best) if !run.has_cursor() || run.is_seeking() => {
            let is_unchanged = run.progress.pheromone.is_empty() && run.is_at_full_speed();
            let position = if is_unchanged { 0 } else { run.progress.now.position };
            Source::Best { run: number, length: best.as_ref().map(|&(_, length)| length), position }
        }
        _ => Source::Instance,
    }
}
