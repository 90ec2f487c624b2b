//! The commands of Try.

use std::collections::HashSet;

use crate::algorithms::local_search;
use crate::formats::tour::Submission;
use crate::model::Point;
use crate::search::Depth;
use crate::solver::Job;
use crate::state::command::{Playback, TryCommand};
use crate::state::editor::Edit;
use crate::state::mode::Mode;
use crate::state::practice::{Practice, Prediction, show_own_tour};
use crate::state::request::{Pending, Request};
use crate::state::root::State;
use crate::trace::Seek;

impl State {
    pub(super) fn practise(&mut self, command: TryCommand) {
        let (best_job, document) = (self.best_job(), &mut self.document);
        let Mode::Try(Practice { solving, prediction, .. }) = &mut self.mode else { return };
        match command {
            TryCommand::Make(hand_move) => {
                let tour = hand_move.applied(document.instance(), &document.own_tour);
                tour.into_iter().for_each(|tour| self.set_own_tour(tour));
            }
            TryCommand::Clear => self.set_own_tour(Vec::new()),
            TryCommand::Sign(submission) => (self.submission, self.unsaved.tour) = (submission, true),
            TryCommand::Guess(point) if let Some(prediction) = prediction => {
                prediction.guess(point, document)
            }
            TryCommand::Guess(_) | TryCommand::StopPredicting => {
                *prediction = None;
                show_own_tour(document);
            }
            TryCommand::FindBestLength => {
                *solving = Pending::new(Request::BestLength(document.instance().clone(), best_job))
            }
            TryCommand::Improve => {
                self.job =
                    Job { start: Some(document.own_tour.clone()), ..Job::new(local_search::algorithm()) };
                self.transport.depth = Depth::Move;
                self.play_back(Playback::PlayOrPause);
                self.status = "A local search goes on from your tour. Try keeps yours.".to_owned();
            }
            TryCommand::Predict => {
                // The greedy construction, as far as its one random point.
                let mut job = Job { seed: self.job.seed, ..Job::new(local_search::algorithm()) };
                job.settings.set("gamma", "1").expect("the local search has a γ");
                if let Some(run) = self.start(job) {
                    run.seek(Seek::Forward(1), Depth::Candidate);
                    if let Mode::Try(practice) = &mut self.mode {
                        practice.prediction = Some(Prediction::default());
                    }
                }
            }
        }
    }

    /// A tour that is opened in Try becomes the student's own, to go on with. Undo brings back the one before.
    pub(super) fn take_up_tour(&mut self, stops: &[Point], submission: Submission) {
        let mut seen = HashSet::new();
        self.set_own_tour(stops.iter().copied().filter(|&stop| seen.insert(stop)).collect());
        if submission != Submission::default() {
            (self.submission, self.unsaved.tour) = (submission, false);
        }
    }

    fn set_own_tour(&mut self, tour: Vec<Point>) {
        let Mode::Try(Practice { undo, redo, prediction, .. }) = &mut self.mode else { return };
        undo.push(std::mem::replace(&mut self.document.own_tour, tour));
        (*redo, *prediction) = (Vec::new(), None);
        self.own_tour_changed();
    }

    fn own_tour_changed(&mut self) {
        // A few clicks are not worth a question.
        self.unsaved.tour = self.hides_solvers || self.document.own_tour.len() > 4;
        show_own_tour(&mut self.document);
    }

    /// The keys that undo and redo an edit do the same for the student's moves.
    pub(super) fn undo_or_redo_move(&mut self, edit: Edit) {
        let Mode::Try(Practice { undo, redo, prediction: None, .. }) = &mut self.mode else { return };
        let (from, to) = if edit == Edit::Undo { (undo, redo) } else { (redo, undo) };
        if let Some(tour) = from.pop() {
            to.push(std::mem::replace(&mut self.document.own_tour, tour));
            self.own_tour_changed();
        }
    }
}
