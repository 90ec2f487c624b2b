//! The commands of Try.

use crate::algorithms::local_search;
use crate::search::Depth;
use crate::solver::Job;
use crate::state::command::{Playback, TryCommand};
use crate::state::mode::Mode;
use crate::state::practice::{Practice, Prediction, show_own_tour};
use crate::state::request::{Pending, Request};
use crate::state::root::State;
use crate::trace::Seek;

impl State {
    pub(super) fn practise(&mut self, command: TryCommand) {
        let (best_job, document) = (self.best_job(), &mut self.document);
        let Mode::Try(Practice { solving, prediction }) = &mut self.mode else { return };
        match command {
            TryCommand::Pick(point) if let Some(prediction) = prediction => prediction.guess(point, document),
            TryCommand::Pick(point) => {
                if document.own_tour.contains(&point) {
                    document.own_tour.retain(|&stop| stop != point);
                } else if document.instance().may_visit(point) {
                    document.own_tour.push(point);
                }
                self.unsaved.tour = self.hides_solvers;
                show_own_tour(document);
            }
            TryCommand::KeepStops(count) => {
                *prediction = None;
                document.own_tour.truncate(count);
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
            }
            TryCommand::Predict => {
                // The greedy construction, as far as its one random point.
                let mut job = Job { seed: self.job.seed, ..Job::new(local_search::algorithm()) };
                job.settings.set("gamma", "1").expect("the local search has a γ");
                if let Some(run) = self.start(job) {
                    run.seek(Seek::Forward(1), Depth::Candidate);
                    self.mode = Mode::Try(Practice {
                        prediction: Some(Prediction::default()),
                        ..Practice::default()
                    });
                }
            }
        }
    }
}
