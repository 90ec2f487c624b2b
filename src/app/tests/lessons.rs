//! The lessons, and the user's own pages.

use std::path::Path;

use egui::{Key, Rect, Role};
use egui_kittest::kittest::{NodeT, Queryable};

use super::{HARNESS_MARGIN, Window};
use crate::model::is_shorter;
use crate::state::command::LessonCommand;
use crate::state::lessons::{BUILT_IN, Stage};
use crate::state::page::{Choice, PageView};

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
            PageView::Chart(kind) => has_chart(kind, 0.06),
            PageView::LargeChart(kind) => has_chart(kind, 0.3),
        }
    }

    /// A claim is words on the screen, "not: " such words, or "shorter: " the number of a lane.
    fn holds(&self, claim: &str) -> bool {
        match claim.split_once(": ") {
            Some(("not", words)) => !self.shows(words),
            Some(("shorter", lane)) => {
                let bests =
                    Vec::from_iter(self.state().shown_runs().iter().filter_map(|run| run.shown_best()));
                is_shorter(bests[lane.parse::<usize>().unwrap() - 1], bests.into_iter().fold(0.0, f64::max))
            }
            _ => self.shows(claim),
        }
    }

    /// What is wrong with the open page, in the normal window and when presenting.
    fn faults_of_page<'a>(&mut self, claims: impl Iterator<Item = &'a String> + Clone) -> Vec<String> {
        let mut faults = Vec::from_iter(self.state().error.clone());
        for _ in 0..2 {
            faults.extend(claims.clone().filter(|claim| !self.holds(claim)).cloned());
            faults.extend((!self.has_view_of_page()).then(|| "its view is not on the screen".to_owned()));
            self.press(Key::F5);
        }
        let captions = Vec::from_iter(self.state().panes().iter().map(|pane| pane.figure.caption.clone()));
        faults.iter().map(|fault| format!("{fault}, at {captions:?}")).collect()
    }
}

#[test]
fn every_page_has_its_view_and_what_it_claims_does_happen() {
    let (mut window, mut faults) = (Window::open(), Vec::new());
    window.give(LessonCommand::Open(Some(1)));
    for page in BUILT_IN[1..].iter().flat_map(|lesson| &lesson.pages) {
        window.finish();
        assert!(!page.shows.is_empty() && !window.shows(&page.answer), "{}", page.text);
        faults.extend(window.faults_of_page(page.shows.iter().chain([&page.text, &page.question])));
        match page.choices.iter().find(|choice| matches!(choice, Choice::Right(_))) {
            Some(right) => window.click(right.text()),
            None => window.press(Key::A),
        }
        if window.state().lessons.stage != Stage::Answered {
            window.give(LessonCommand::ToggleAnswer);
        }
        window.wait_until(|state| state.lessons.stage == Stage::Answered);
        assert_eq!(window.shows("Right."), !page.choices.is_empty(), "{}", page.text);
        faults.extend(
            window.faults_of_page(page.then.iter().flat_map(|play| &play.shows).chain([&page.answer])),
        );
        window.press(Key::PageDown);
    }
    assert!(faults.is_empty(), "{faults:#?}");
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
