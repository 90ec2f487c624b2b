//! Links, made on the desktop and followed in a page.

use super::*;
use crate::generators::Recipe;
use crate::model::{Point, Role};
use crate::search::{Depth, Limits};
use crate::solver::Job;
use crate::state::command::{LessonCommand, TryCommand, ViewCommand};
use crate::state::editor::Edit;
use crate::state::link::{pack, unpack};
use crate::state::practice::HandMove;
use crate::state::request::Copied;
use crate::state::settings::{Card, ChartKind, LinkKind, ModeKind, SiteUse};
use crate::testing::job;
use crate::trace::Seek;

const STEP: &str = include_str!("../../../tests/stored/link-v1-step.txt");

impl Driver {
    fn link(&mut self, kind: LinkKind) -> String {
        self.come_to_rest();
        self.state.preferences.site = "https://example.org/a/?embed#old".into();
        self.give(FileCommand::CopyLink(kind));
        let Some(Copied::Text(link)) = self.state.take_copied() else { panic!("{:?}", self.state.error) };
        link
    }

    fn following(link: &str) -> Self {
        let mut driver = Self::page();
        driver.give(FileCommand::Paste(link.to_owned()));
        driver.come_to_rest();
        driver
    }

    /// Follows a link to what is on the screen, which must bring back the same maps.
    fn send_link(&mut self) -> Self {
        let other = Self::following(&self.link(LinkKind::Moment));
        let maps = |driver: &Self| {
            Vec::from_iter(
                driver
                    .state
                    .panes()
                    .iter()
                    .map(|pane| (pane.figure.tour.clone(), pane.figure.caption.clone())),
            )
        };
        assert_eq!((maps(&other), &other.state.error), (maps(self), &None));
        assert_eq!(other.state.document.instance(), self.state.document.instance());
        other
    }
}

fn edited(link: &str, old: &str, new: &str) -> String {
    let (start, packed) = link.trim().split_once("#v1.").unwrap();
    let text = String::from_utf8(unpack(packed, 1 << 20).unwrap()).unwrap();
    assert!(text.contains(old), "{text}");
    format!("{start}#v1.{}", pack(&text.replace(old, new)))
}

#[test]
fn a_link_brings_back_a_step_and_the_run_goes_on_from_there() {
    let mut driver = Driver::new();
    driver.give(Command::SetJob(Job { seed: 5, ..job("grasp") }));
    driver.give(Playback::SetDepth(Depth::Candidate));
    driver.give(Playback::StepForward);
    driver.give(Playback::Seek(Seek::To(300)));
    driver.give(ViewCommand::ShowChart(ChartKind::Candidates));
    assert!(driver.link(LinkKind::Embedded).starts_with("https://example.org/a/?embed#v1."));
    let mut other = driver.send_link();
    assert_eq!(
        (other.state.view.chart, other.state.transport.depth),
        (ChartKind::Candidates, Depth::Candidate)
    );
    [&mut driver, &mut other].into_iter().for_each(|driver| driver.give(Playback::StepForward));
    assert_eq!(other.state.document.viewer.figure, driver.state.document.viewer.figure);
}

#[test]
fn a_link_brings_back_whole_runs_races_comparisons_and_pages() {
    let mut driver = Driver::new();
    driver.give(ViewCommand::ShowWelcome(false));
    driver.send_link();
    driver.run_to_end();
    driver.send_link();
    driver.give(Command::SetJob(Job {
        limits: Limits { seconds: Some(0.02), ..Limits::default() },
        ..job("grasp")
    }));
    driver.run_to_end();
    assert_eq!(driver.send_link().run().progress.now.iteration, driver.run().progress.now.iteration);
    driver.give(Command::Compare(None));
    driver.send_link();

    driver.give(Command::RaceGraspAndIls);
    driver.give(Playback::StepForward);
    driver.send_link();
    driver.give(Playback::Run);
    driver.send_link();

    driver.give(LessonCommand::Open(Some(3)));
    driver.give(LessonCommand::Turn(1));
    driver.wait_until(|state| state.document.sought_caption.is_none());
    assert_eq!(
        driver.send_link().state.lessons.page().unwrap().text,
        driver.state.lessons.page().unwrap().text
    );
}

#[test]
fn every_example_fits_in_a_link() {
    let mut driver = Driver::new();
    for example in EXAMPLES {
        driver.give(Command::OpenExample(example));
        driver.send_link();
    }
}

#[test]
fn homework_holds_no_answer_and_a_student_can_send_a_tour_back() {
    let mut teacher = Driver::new();
    teacher.run_to_end();
    teacher.give(LessonCommand::AddPage);
    teacher.give(LessonCommand::EditPage(["Look", "How short?", "A secret"].map(String::from)));
    let link = teacher.link(LinkKind::Homework);
    let text = String::from_utf8(unpack(link.split_once("#v1.").unwrap().1, 1 << 20).unwrap()).unwrap();
    assert!(text.contains("How short?") && !text.contains("secret") && !text.contains("revision"));

    let mut student = Driver::following(&link);
    assert!(student.state.hides_solvers && student.state.lessons.page().unwrap().question == "How short?");
    let stop = student.state.document.instance().those_that(|instance, point| instance.may_visit(point))[0];
    student.give(TryCommand::Make(HandMove::Toggle(stop)));
    assert_eq!(student.send_link().state.document.own_tour, [stop]);
    student.give(FileCommand::OpenLink(link));
    assert!(student.state.question.is_some());
}

#[test]
fn links_of_the_first_version_still_open() {
    let step = Driver::following(STEP).state;
    assert_eq!((step.document.instance().name.as_str(), step.job.seed), ("Fifteen points", 5));
    assert_eq!(step.document.viewer.figure.tour, [Point(0), Point(1)]);
    let homework = Driver::following(include_str!("../../../tests/stored/link-v1-homework.txt")).state;
    assert!(homework.hides_solvers && homework.lessons.page().unwrap().question == "How short?");
    let columns = Driver::following(include_str!("../../../tests/stored/link-v1-columns.txt")).state;
    assert!(columns.document.loaded.is_set_covering() && columns.document.best_tour().is_some());
}

#[test]
fn after_a_method_has_changed_a_link_shows_its_tour_and_says_so() {
    let mut driver = Driver::new();
    driver.run_to_end();
    let link = driver.link(LinkKind::Moment);
    for (old, new, words) in
        [("revision:", "revision:99", "has changed since"), ("cut_at:None", "cut_at:Some(50)", "no longer")]
    {
        let other = Driver::following(&edited(&link, old, new));
        assert!(other.says(words), "{:?}", other.state.error);
        assert_eq!(other.state.document.viewer.figure.tour, driver.state.document.viewer.figure.tour);
    }
}

#[test]
fn a_bad_link_changes_nothing() {
    let mut driver = Driver::on_example("Market days");
    driver.run_to_end();
    let (before, link) = (driver.state.workspace().format().unwrap(), STEP.trim());
    let mut flipped = link.to_owned();
    flipped.replace_range(500..501, if &link[500..501] == "A" { "B" } else { "A" });
    for (link, words) in [
        (link[..link.len() - 3].to_owned(), "damaged"),
        (link[..link.len() / 2].to_owned(), "damaged"),
        (flipped, "damaged"),
        (link.replace("#v1.", "#v2."), "version 2"),
        ("https://example.org/#top".to_owned(), "damaged"),
        ("https://example.org/".to_owned(), "not a link"),
        (format!("https://example.org/#v1.{}", pack(&" ".repeat(5 << 20))), "limit of 4 MB"),
        (edited(link, "tour:[", "tour:[999,"), "999 is not a point"),
        (edited(link, "\"grasp\"", "\"magic\""), "no algorithm"),
    ] {
        driver.give(FileCommand::OpenLink(link));
        assert!(driver.says(words), "{words}: {:?}", driver.state.error);
        assert_eq!(driver.state.workspace().format().unwrap(), before);
    }
    let mailed = format!(" {}\r\n{}.\n", &link[..72], &link[72..]);
    assert_eq!(Driver::following(&mailed).state.job.seed, 5);
}

#[test]
fn the_manual_opens_beside_the_page_once_its_address_is_known() {
    let mut driver = Driver::new();
    driver.give(FileCommand::OpenManual);
    assert!(
        driver.state.view.card == Some(Card::Site(SiteUse::Manual)) && driver.state.address_to_open.is_none()
    );
    for ending in ["", "/", "/index.html", "/?embed#v1.abc"] {
        driver.state.preferences.site = format!("https://example.org/a{ending}");
        driver.give(FileCommand::OpenManual);
        assert_eq!(driver.state.address_to_open.take().unwrap(), "https://example.org/a/manual/");
    }
}

#[test]
fn a_link_needs_a_site_and_an_instance_that_fits() {
    let mut driver = Driver::new();
    driver.give(FileCommand::CopyLink(LinkKind::Homework));
    assert!(
        driver.state.view.card == Some(Card::Site(SiteUse::Link(LinkKind::Homework)))
            && driver.state.take_copied().is_none()
    );
    driver.give(FileCommand::Open(std::path::PathBuf::from(STEP.trim()).into()));
    assert_eq!(driver.state.preferences.site, "https://example.org/a/");
    for points in [15_000, 30_000] {
        driver.give(Command::Generate(Recipe { points, ..Recipe::default() }));
        driver.give(FileCommand::CopyLink(LinkKind::Moment));
        assert!(driver.says("too large for a link") && driver.state.take_copied().is_none());
    }
    driver.give(Command::BlankCanvas);
    driver.give(Edit::Add(Role::Required, [1.0, 2.0]));
    assert_eq!(Driver::following(&driver.link(LinkKind::Moment)).state.mode.kind(), ModeKind::Edit);
}
