//! The state as a page has it: every request and reply crosses as bytes, and nothing waits between requests.

use super::*;
use crate::error::Result;
use crate::platform::worker;
use crate::search::{Depth, Limits};
use crate::solver::{self, Job};
use crate::state::command::{ExperimentCommand, LessonCommand, ViewCommand};
use crate::state::export::FileAction;
use crate::state::lessons::{BUILT_IN, Stage};
use crate::state::request;
use crate::state::settings::{Card, ModeKind};
use crate::trace::Seek;
use crate::transfer::Stream;

#[derive(Default)]
pub(super) struct Worker {
    /// The sending and the receiving end.
    requests: [Stream; 2],
    replies: [Stream; 2],
    pub answers: Vec<Message>,
}

impl Worker {
    pub fn serve(&mut self, orders: Vec<request::Order>) {
        for (id, order) in orders {
            let Order::Send(request) = order else { continue };
            let mut answer = |reply: Result<Reply>, is_last| {
                let bytes = self.replies[0].write(&reply);
                self.answers.push(Message { id, reply: self.replies[1].read(&bytes), is_last })
            };
            let bytes = self.requests[0].write(&request);
            let last = worker::serve(self.requests[1].read(&bytes), |reply| answer(Ok(reply), false));
            answer(last, true);
        }
    }
}

impl Driver {
    pub(super) fn page() -> Self {
        let mut driver = Self::new();
        (driver.state.host, driver.state.preferences.site) = (Host::Browser, "https://example.org/a/".into());
        driver
    }

    pub(super) fn come_to_rest(&mut self) {
        self.wait_until(|state| {
            is_settled(state) && !state.is_moving() && !state.document.viewer.request.is_open()
        });
        self.update(Vec::new());
    }
}

#[test]
fn a_page_shows_the_same_steps_as_the_desktop() {
    let seeks =
        [Seek::Forward(3), Seek::To(u64::MAX), Seek::Back, Seek::To(150), Seek::Forward(40), Seek::Back];
    let mut unseen = Vec::from_iter(solver::all());
    for name in ["Fifteen", "Market days", "Refuelling", "Crews"] {
        let mut both = [Driver::new(), Driver::page()];
        both.iter_mut().for_each(|driver| driver.give(example(name)));
        let instance = both[0].state.document.instance().clone();
        for algorithm in unseen.extract_if(.., |algorithm| algorithm.fits(&instance)) {
            let mut job =
                Job { limits: Limits { iterations: Some(2), ..Limits::default() }, ..Job::new(algorithm) };
            job.settings.set("idle_rounds", "2").ok();
            for depth in [Depth::Phase, Depth::Candidate] {
                let start = [
                    Command::SetJob(job.clone()),
                    Playback::SetDepth(depth).into(),
                    Playback::StepForward.into(),
                ];
                for command in start.into_iter().chain(seeks.map(|seek| Playback::Seek(seek).into())) {
                    both.iter_mut().for_each(|driver| driver.give(command.clone()));
                    let [desktop, page] = both.each_ref().map(|driver| &driver.state.document.viewer.figure);
                    assert_eq!(desktop, page, "{} after {command:?}", job.algorithm.name);
                    assert!(!page.caption.is_empty() && both[1].state.error.is_none());
                }
            }
        }
    }
    assert!(unseen.is_empty());
}

#[test]
fn a_page_plays_a_lesson_a_race_a_trade_off_and_a_table() {
    let mut driver = Driver::page();
    driver.give(LessonCommand::Open(BUILT_IN.iter().position(|lesson| lesson.title.contains("erturb"))));
    driver.give(LessonCommand::ToggleAnswer);
    driver.wait_until(|state| state.lessons.stage == Stage::Answered);
    driver.give(Command::RaceGraspAndIls);
    driver.give(Playback::StepForward);
    assert!(driver.state.panes().iter().all(|lane| lane.figure.is_step && !lane.figure.caption.is_empty()));

    driver.give(ViewCommand::ShowCard(Card::Instances));
    driver.wait_until(|state| state.gallery.thumbnails.len() == EXAMPLES.len());
    driver.give(example("Fifteen"));
    driver.give(Command::Enter(ModeKind::TradeOff));
    driver.wait_until(|state| state.mode.trade_off().is_some_and(|it| it.outcomes.len() > 3));

    driver.open("towns.json", r#"[{"x": 0, "y": 0}, {"x": 3, "y": 4}]"#);
    driver.give(FileCommand::AcceptImport);
    driver.give(Command::Enter(ModeKind::Watch));
    driver.open("a.tour", "1 2");
    assert_eq!((driver.state.document.viewer.figure.length, &driver.state.error), (10.0, &None));
    assert!(driver.state.preferences.recent.is_empty());
}

#[test]
fn a_page_has_no_experiment_and_no_paths() {
    let mut driver = Driver::page();
    driver.give(ExperimentCommand::Show);
    driver.give(FileCommand::TypePath(FileAction::Open));
    assert!(!driver.state.experiment.is_shown && !driver.state.is_asking());
    driver.give(FileCommand::Choose(FileAction::SaveInstance));
    assert_eq!(driver.state.files.form.unwrap().fields.path, "mobile-clinic.ctp");
}
