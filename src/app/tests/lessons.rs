//! The lessons, and the user's own pages.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::iter::repeat;
use std::path::Path;

use egui::{Key, Rect, Role};
use egui_kittest::kittest::{NodeT, Queryable};

use super::{HARNESS_MARGIN, Window};
use crate::model::tour::edges_not_in;
use crate::state::State;
use crate::state::command::{LessonCommand, ViewCommand};
use crate::state::lessons::{BUILT_IN, SHOW_ME, Stage};
use crate::state::page::{Choice, PageView};
use crate::state::settings::ChartKind;
use crate::state::tests::is_settled;
use crate::trace::Run;
use crate::words::short;

impl Window {
    pub(super) fn open_path(&mut self, path: &Path) {
        self.menu("Menu", "Open by path");
        self.give_path(path);
    }

    /// Whether the page's view is whole on the screen, at a useful size.
    fn has_view_of_page(&self) -> bool {
        let screen = self.0.ctx.content_rect().shrink(HARNESS_MARGIN - 0.5);
        let canvases = |is_map: bool| {
            let all = self.0.query_all_by_role(Role::Canvas);
            all.filter(move |node| (node.accesskit_node().label().unwrap() == "Map") == is_map)
        };
        let fills =
            |rect: Rect, share: f32| screen.contains_rect(rect) && rect.area() >= share * screen.area();
        let has_chart = |kind, share| {
            self.state().chart() == Some(kind) && canvases(false).any(|node| fills(node.rect(), share))
        };
        match self.state().lessons.view().unwrap_or(PageView::Map) {
            PageView::Map => canvases(true).any(|node| fills(node.rect(), 0.1)),
            PageView::Code => {
                self.0.query_all_by_label_contains("Current line: ").any(|node| fills(node.rect(), 0.0))
            }
            PageView::Chart(ChartKind::Filmstrip) | PageView::LargeChart(ChartKind::Filmstrip) => {
                let tours = self.0.query_all_by_label_contains(", length ").map(|node| node.rect());
                tours.filter(|&rect| fills(rect, 0.005)).count() >= 4
            }
            PageView::Chart(kind @ (ChartKind::Itinerary | ChartKind::Places)) => {
                let heading = if kind == ChartKind::Places { "nearest stop" } else { "so far" };
                self.0.query_all_by_label(heading).any(|node| fills(node.rect(), 0.0))
            }
            PageView::Chart(kind) => has_chart(kind, 0.06),
            PageView::LargeChart(kind) => has_chart(kind, 0.3),
        }
    }

    /// A claim is words on the screen, or one of these. A number names a lane, unless it counts or is a length.
    fn holds(&self, claim: &str) -> bool {
        let runs = self.state().shown_runs();
        let (kind, rest) = claim.split_once(": ").unwrap_or_default();
        let leads = |measure: fn(&Run) -> f64| {
            let lane = rest.parse::<usize>().unwrap() - 1;
            measure(runs[lane]) > measure(runs[1 - lane]) + 1e-6
        };
        match kind {
            "not" => !self.shows(rest),
            "shorter" => leads(|run| -run.shown_best().unwrap()),
            "more descents" => leads(|run| run.progress.optima.visits().len() as f64),
            "starts higher" => leads(|run| mean(starts(run))),
            "keeps more" => leads(|run| {
                let pairs = run.progress.optima.visits().windows(2);
                -mean(
                    pairs.map(|pair| edges_not_in(&pair[1].optimum.tour, &pair[0].optimum.tour).len() as f64),
                )
            }),
            "path" => {
                leads(|run| f64::from(run.progress.optima.visits().iter().any(|it| it.origin.is_some())))
            }
            "starts" => BTreeSet::from_iter(starts(runs[0]).map(short)).len().to_string() == rest,
            "a start below" => starts(runs[0]).any(|start| start < rest.parse().unwrap()),
            _ => self.shows(claim),
        }
    }

    /// What is wrong with the open page, in the normal window and when presenting.
    fn faults_of_page<'a>(&mut self, claims: impl Iterator<Item = &'a String> + Clone) -> Vec<String> {
        let mut faults = Vec::from_iter(self.state().error.clone());
        for _ in 0..2 {
            let map = self.0.query_all_by_label("Map").map(|node| node.rect().area()).sum::<f32>();
            let is_small = map < 0.45 * self.0.ctx.content_rect().shrink(HARNESS_MARGIN).area();
            let has_one_map = !self.state().is_swapped() && self.state().mode.race().is_none();
            faults.extend((has_one_map && is_small).then(|| "the map is small".to_owned()));
            faults.extend(claims.clone().filter(|claim| !self.holds(claim)).cloned());
            faults.extend((!self.has_view_of_page()).then(|| "its view is not on the screen".to_owned()));
            self.app_mut().state.execute(ViewCommand::Present.into());
            self.0.run_steps(2);
        }
        let captions = Vec::from_iter(self.state().panes().iter().map(|pane| pane.figure.caption.clone()));
        faults.iter().map(|fault| format!("{fault}, at {captions:?}")).collect()
    }
}

/// The lengths from which its descents began.
fn starts(run: &Run) -> impl Iterator<Item = f64> {
    run.progress.optima.visits().iter().filter_map(|visit| visit.optimum.from)
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let values = Vec::from_iter(values);
    values.iter().sum::<f64>() / values.len() as f64
}

fn play_lessons(lessons: impl Iterator<Item = usize>) {
    let (mut window, mut faults) = (Window::open(), Vec::new());
    for (lesson, (place, page)) in
        lessons.flat_map(|it| repeat(it).zip(BUILT_IN[it].pages.iter().enumerate()))
    {
        window.give(if place == 0 { LessonCommand::Open(Some(lesson)) } else { LessonCommand::Turn(1) });
        window.finish();
        assert!(!page.shows.is_empty() && !window.shows(&page.answer), "{}", page.text);
        faults.extend(window.faults_of_page(page.shows.iter().chain([&page.text, &page.question])));
        match page.choices.iter().find(|choice| matches!(choice, Choice::Right(_))) {
            Some(right) => window.click_button(right.text()),
            None => window.press(Key::A),
        }
        window.wait_until(|state| state.lessons.stage != Stage::Starting);
        if window.state().lessons.stage == Stage::Playing {
            window.give(LessonCommand::ToggleAnswer);
        }
        window.wait_until(|state| state.lessons.stage == Stage::Answered);
        assert_eq!(window.shows("Right."), !page.choices.is_empty(), "{}", page.text);
        let claims = page.then.iter().flat_map(|play| &play.shows);
        faults.extend(window.faults_of_page(claims.chain([&page.answer])));
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

// In two halves, which run side by side.
#[test]
fn each_page_of_the_first_lessons_has_its_view_and_keeps_its_claims() {
    play_lessons(SHOW_ME + 1..BUILT_IN.len() / 2 + 1);
}

#[test]
fn each_page_of_the_last_lessons_has_its_view_and_keeps_its_claims() {
    play_lessons(BUILT_IN.len() / 2 + 1..BUILT_IN.len());
}

#[test]
fn show_me_plays_a_construction_a_drop_add_and_a_perturbation_in_half_a_minute() {
    /// Of the window's own clock, for each frame of the harness.
    const SECONDS: f64 = 0.25;
    let (mut window, seconds) = (Window::first_launch(), Cell::new(0.0));
    window.0.key_press(Key::Space);
    for (place, page) in BUILT_IN[SHOW_ME].pages.iter().enumerate() {
        window.wait_until(|state| {
            seconds.set(seconds.get() + if is_settled(state) { SECONDS } else { 0.0 });
            state.lessons.open.is_some_and(|open| open.page == place)
                && state.lessons.stage == Stage::Answered
        });
        // Waiting ends with three more frames.
        seconds.set(seconds.get() + 3.0 * SECONDS);
        assert!(page.then.as_ref().unwrap().shows.iter().all(|claim| window.shows(claim)), "{}", page.text);
        assert!(window.has_view_of_page());
        assert!(!window.shows("Phase: Perturb") || seconds.get() <= 30.0, "{seconds:?}");
    }
    assert!(!window.state().is_moving() && window.shows("Next lesson"));
}

#[test]
fn a_lesson_leaves_no_settings_behind() {
    let mut window = Window::open();
    window.method("GRASP");
    [Key::Num2, Key::ArrowUp, Key::P, Key::C].into_iter().for_each(|key| window.press(key));
    let settings = |State { job, lineup, transport, view, preferences, .. }: &State| {
        let view = (view.chart, view.axis, view.is_swapped, view.shows_column);
        (job.clone(), lineup.clone(), transport.depth, transport.speed, view, preferences.layers)
    };
    let before = settings(window.state());
    for title in ["Greedy against random", "GRASP against ILS"] {
        window.give(LessonCommand::Open(BUILT_IN.iter().position(|lesson| lesson.title == title)));
        [Key::PageDown, Key::PageDown, Key::A].into_iter().for_each(|key| window.press(key));
        assert!(window.state().is_swapped() && settings(window.state()) != before);
    }
    window.click("Close lesson");
    assert!(settings(window.state()) == before && !window.state().is_moving());
}

#[test]
fn a_workspace_brings_back_runs_cursor_and_pages() {
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    window.run_to_end();
    (0..14).for_each(|_| window.press(Key::ArrowRight));
    window.menu("Lessons", "Add this moment");
    window.fill(Role::MultilineTextInput, "Question", "Why São Luís?");
    window.press(Key::Escape);
    let document = &window.state().document;
    let (figure, best) = (document.viewer.figure.clone(), document.best_tour().unwrap().to_vec());
    window.menu("Menu", "Save workspace");
    window.give_path(&folder.path().join("class.ron"));

    let mut window = Window::open();
    window.open_path(&folder.path().join("class.ron"));
    let document = &window.state().document;
    assert_eq!((&document.viewer.figure, document.best_tour().unwrap()), (&figure, best.as_slice()));
    window.press(Key::Home);
    window.menu("Lessons", "Your pages");
    assert_eq!(window.state().document.viewer.figure, figure);
    assert_eq!(window.state().lessons.own_pages[0].question.trim(), "Why São Luís?");
}
