//! The student's turn: clicking a tour together, and predicting a greedy choice.

use std::sync::Arc;
use std::sync::mpsc::Receiver;

use super::{App, Mode};
use crate::algorithms::local_search;
use crate::error::Result;
use crate::model::{Part, Point};
use crate::registry::{self, Job};
use crate::scene::Figure;
use crate::search::{Depth, Event, Unwatched};
use crate::trace::{Run, Seek, in_background};

#[derive(Default)]
pub(super) struct Practice {
    pub tour: Vec<Point>,
    /// Only homework is worth asking about.
    pub is_unsaved: bool,
    /// The length that `auto` finds, once it has been asked for.
    pub best: Option<f64>,
    pub pending_best: Option<Receiver<Result<Option<f64>>>>,
    pub prediction: Option<Prediction>,
}

#[derive(Default)]
pub(super) struct Prediction {
    pub right: usize,
    pub asked: usize,
    pub remark: String,
    pub is_over: bool,
}

impl App {
    pub fn show_own_tour(&mut self) {
        let (subject, tour) = (&self.study.subject, &self.practice.tour);
        let is_table = subject.instance.has(Part::Columns);
        let mut figure = Figure::of_tour(&subject.instance, tour);
        figure.entering.extend(tour.last().filter(|_| !is_table));
        figure.caption = if tour.is_empty() {
            "Click the stops in the order of your tour.".to_owned()
        } else {
            figure.caption.replace("A broken", "An unfinished")
        };
        self.study.show(Arc::new(figure));
    }

    pub fn click_point(&mut self, point: Point) {
        if self.practice.prediction.is_some() {
            return self.judge_guess(point);
        }
        match self.practice.tour.iter().position(|&stop| stop == point) {
            Some(place) => drop(self.practice.tour.drain(place..=place)),
            None => self.practice.tour.extend(self.study.subject.instance.may_visit(point).then_some(point)),
        }
        self.practice.is_unsaved = self.hides_solvers;
        self.show_own_tour();
    }

    pub fn ask_for_best(&mut self) {
        let (instance, job) = (self.study.subject.instance.clone(), self.best_job());
        let solve =
            move || Ok(registry::solve(&instance, &job, &mut Unwatched)?.best().map(|best| best.length));
        self.practice.pending_best = Some(in_background(&self.wake, solve));
    }

    pub fn hand_to_local_search(&mut self, now: f64) {
        self.enter(Mode::Watch);
        self.job = Job { start: Some(self.practice.tour.clone()), ..Job::new(&local_search::ALGORITHM) };
        self.transport.depth = Depth::Move;
        self.play_back(super::command::Playback::PlayOrPause, now);
    }

    /// Starts the greedy construction, and stops after its one random point.
    pub fn begin_predicting(&mut self) {
        let mut job = Job { seed: self.job.seed, ..Job::new(&local_search::ALGORITHM) };
        job.settings.set("gamma", "1").expect("the local search has a γ");
        self.status.clear();
        if let Some(run) = self.start(job) {
            step(run);
            self.practice.prediction = Some(Prediction::default());
        }
    }

    fn judge_guess(&mut self, guess: Point) {
        let instance = self.study.subject.instance.clone();
        let (Some(prediction), Some(run)) = (&mut self.practice.prediction, self.study.run_mut()) else {
            return;
        };
        if prediction.is_over {
            return;
        }
        let Some(Event::Shortlisted { candidates, .. }) = step(run) else {
            return (prediction.is_over, prediction.remark) =
                (true, "The tour is already feasible.".to_owned());
        };
        let (leader, gain) = candidates[0];
        let is_right = candidates.contains(&(guess, gain));
        (prediction.asked, prediction.right) =
            (prediction.asked + 1, prediction.right + usize::from(is_right));
        prediction.remark = match (is_right, guess == leader) {
            (true, true) => format!("Right: {guess} gains {gain}, the most."),
            (true, false) => {
                format!("Right: {guess} ties with {leader} at {gain}; the lower number is taken.")
            }
            (false, _) => format!("Not {guess}: {leader} gains the most, {gain}."),
        };
        step(run);
        prediction.is_over =
            run.moment().is_some_and(|moment| instance.inspect(&moment.frame.tour).faults.is_empty());
    }
}

fn step(run: &mut Run) -> Option<Event> {
    run.seek(Seek::Forward(1), Depth::Candidate);
    run.wait();
    run.moment().map(|moment| moment.step.event.clone())
}
