//! Keeps the figure of a run up to date, working it out again only when the run has moved.

use std::sync::Arc;
use std::sync::mpsc::Receiver;

use super::study::{Listed, Subject};
use crate::error::Result;
use crate::scene::Figure;
use crate::trace::{Wake, in_background};

/// Up to this many points, checking a tour is quick enough for the window's own thread.
pub(super) const QUICK_TO_CHECK: usize = 3000;

/// What a figure is of.
#[derive(Debug, Clone, Copy, PartialEq)]
enum Source {
    Instance,
    /// It was handed over ready-made, and stays until there is a run to show.
    Given,
    /// `position` counts only for a colony, whose trails change while its best tour stays.
    Best {
        run: usize,
        length: Option<f64>,
        position: u64,
    },
    Step {
        run: usize,
        position: u64,
    },
}

pub(super) struct Viewer {
    pub figure: Arc<Figure>,
    /// Whether another tour stands in for the run's, until the run moves.
    pub is_peeking: bool,
    source: Source,
    next_figure: Option<Receiver<Result<Figure>>>,
}

impl Viewer {
    pub fn of(subject: &Subject) -> Self {
        Self { figure: subject.blank.clone(), is_peeking: false, source: Source::Instance, next_figure: None }
    }

    pub fn showing(figure: Arc<Figure>) -> Self {
        Self { figure, is_peeking: false, source: Source::Given, next_figure: None }
    }

    /// Without a figure, goes back to the run's.
    pub fn peek(&mut self, figure: Option<Figure>) {
        match figure {
            Some(figure) => (self.figure, self.is_peeking) = (Arc::new(figure), true),
            None => self.source = Source::Instance,
        }
    }

    pub fn refresh(&mut self, subject: &Subject, listed: Option<&Listed>, wake: &Wake) -> Result<()> {
        if let Some(next) = &self.next_figure {
            let Ok(figure) = next.try_recv() else { return Ok(()) };
            self.next_figure = None;
            self.figure = Arc::new(figure?);
        }
        let source = listed
            .map_or(if self.source == Source::Given { Source::Given } else { Source::Instance }, source_of);
        if source == std::mem::replace(&mut self.source, source) {
            return Ok(());
        }
        self.is_peeking = false;
        let Some(Listed { run, .. }) = listed.filter(|_| source != Source::Instance) else {
            self.figure = subject.blank.clone();
            return Ok(());
        };
        let (instance, moment) = (subject.instance.clone(), run.moment().cloned());
        let (best, pheromone) = (run.progress.best.clone(), run.progress.pheromone.clone());
        let draw = move || match moment {
            Some(moment) => Figure::of_moment(&instance, &moment),
            None => Figure::of_tour(&instance, best.as_ref().map_or(&[], |(tour, _)| tour))
                .with_pheromone(&pheromone),
        };
        if subject.instance.size() <= QUICK_TO_CHECK {
            self.figure = Arc::new(draw());
        } else {
            self.next_figure = Some(in_background(wake, || Ok(draw())));
        }
        Ok(())
    }
}

fn source_of(&Listed { number, ref run }: &Listed) -> Source {
    match (run.moment(), &run.progress.best) {
        (Some(moment), _) => Source::Step { run: number, position: moment.step.stamp.position },
        (None, best) if !run.has_cursor() || run.is_seeking() => {
            let position = if run.progress.pheromone.is_empty() { 0 } else { run.progress.now.position };
            Source::Best { run: number, length: best.as_ref().map(|&(_, length)| length), position }
        }
        _ => Source::Instance,
    }
}
