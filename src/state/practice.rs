//! The student's turn: clicking a tour together, and predicting a greedy choice.

use std::sync::Arc;

use super::document::Document;
use super::request::Pending;
use crate::model::Point;
use crate::scene::Figure;
use crate::search::Depth;
use crate::trace::Seek;

#[derive(Default)]
pub(crate) struct Practice {
    /// For the length that the student's own tour is compared with.
    pub solving: Pending,
    pub prediction: Option<Prediction>,
}

/// It steps the selected run, in which a list of candidates and an insertion take turns.
#[derive(Default)]
pub(crate) struct Prediction {
    pub right: usize,
    pub asked: usize,
    pub remark: String,
    pub stage: Stage,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Stage {
    #[default]
    Asking,
    /// The candidates are on their way.
    Guessed(Point),
    Inserting,
    Over,
}

pub(super) fn show_own_tour(document: &mut Document) {
    let tour = &document.own_tour;
    let mut figure = Figure::of_tour(document.instance(), tour);
    figure.marks.entering.extend(tour.last().filter(|_| !document.loaded.is_set_covering()));
    figure.caption = if tour.is_empty() {
        "Click the stops in the order of your tour.".to_owned()
    } else {
        figure.caption.replace("A broken", "An unfinished")
    };
    document.show(Arc::new(figure));
}

impl Prediction {
    pub(super) fn guess(&mut self, point: Point, document: &mut Document) {
        if let Some(run) = document.run_mut().filter(|run| self.stage == Stage::Asking && !run.is_seeking()) {
            self.stage = Stage::Guessed(point);
            run.seek(Seek::Forward(1), Depth::Candidate);
        }
    }

    /// Goes on as far as the run's steps have arrived.
    pub(super) fn update(&mut self, document: &mut Document) {
        let instance = document.instance().clone();
        let Some(run) = document.run_mut() else { return };
        while let Some(moment) = run.moment().filter(|_| !run.is_seeking() && self.stage != Stage::Asking) {
            let candidates = Figure::of_moment(&instance, moment).marks.candidates;
            match (self.stage, candidates.first().cloned()) {
                (Stage::Guessed(guess), Some((leader, gain))) => {
                    let is_right = candidates.contains(&(guess, gain.clone()));
                    (self.asked, self.right) = (self.asked + 1, self.right + usize::from(is_right));
                    self.remark = match (is_right, guess == leader) {
                        (true, true) => format!("Right: {guess} gains {gain}, the most."),
                        (true, false) => {
                            format!("Right: {guess} ties with {leader} at {gain}; the lower number is taken.")
                        }
                        (false, _) => format!("Not {guess}: {leader} gains the most, {gain}."),
                    };
                    self.stage = Stage::Inserting;
                    run.seek(Seek::Forward(1), Depth::Candidate);
                }
                (Stage::Guessed(_), _) => {
                    (self.stage, self.remark) = (Stage::Over, "The tour is already feasible.".to_owned())
                }
                (Stage::Inserting, _) if instance.inspect(&moment.frame.tour).faults.is_empty() => {
                    self.stage = Stage::Over
                }
                (Stage::Inserting, _) => self.stage = Stage::Asking,
                (Stage::Asking | Stage::Over, _) => break,
            }
        }
    }
}
