//! The lessons that come with the program, the user's own pages, and which page is open.

use std::sync::LazyLock;

use super::page::{Page, PageView};
use super::settings::{Axis, ChartKind};
use crate::formats::parse_ron;
use crate::scene::Layers;
use crate::search::Depth;
use crate::solver::Job;

/// The place of the lesson that plays by itself, which the welcome starts.
pub(crate) const SHOW_ME: usize = 0;

pub(crate) static BUILT_IN: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    let texts = [
        include_str!("../../assets/lessons/show-me.ron"),
        include_str!("../../assets/lessons/problem.ron"),
        include_str!("../../assets/lessons/greedy-and-random.ron"),
        include_str!("../../assets/lessons/local-optima.ron"),
        include_str!("../../assets/lessons/perturbation.ron"),
        include_str!("../../assets/lessons/grasp-against-ils.ron"),
        include_str!("../../assets/lessons/reductions.ron"),
        include_str!("../../assets/lessons/pheromone.ron"),
        include_str!("../../assets/lessons/bounds.ron"),
        include_str!("../../assets/lessons/planning.ron"),
    ];
    texts.map(|text| parse_ron(text).expect("the lessons are tested")).into()
});

#[derive(serde::Deserialize)]
pub(crate) struct Lesson {
    pub title: String,
    pub pages: Vec<Page>,
}

#[derive(Default)]
pub(crate) struct Lessons {
    /// The user's own, which are saved with the workspace.
    pub own_pages: Vec<Page>,
    pub open: Option<Bookmark>,
    pub stage: Stage,
    /// Which of the page's choices the user has predicted.
    pub prediction: Option<usize>,
    /// Whether this page of homework was made on another instance than the one on the map.
    pub is_about_other_instance: bool,
    /// When a page that plays by itself gives way to the next.
    pub(super) turns_at: Option<f64>,
    /// Kept from the first page until the lesson is closed.
    pub(super) own_settings: Option<OwnSettings>,
}

/// How far the open page has got with its answer.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Stage {
    #[default]
    Asking,
    /// The runs are on their way to the page's moment, from which the answer plays.
    Starting,
    Playing,
    /// The runs are on their way to the end of the answer.
    Ending,
    Answered,
}

/// All that a page may change, as the user had it.
pub(super) struct OwnSettings {
    pub job: Job,
    pub lineup: Vec<Job>,
    pub depth: Depth,
    pub speed: f64,
    pub layers: Layers,
    pub chart: ChartKind,
    pub axis: Axis,
    pub is_swapped: bool,
    pub shows_column: bool,
}

#[derive(Clone, Copy)]
pub(crate) struct Bookmark {
    /// Among the built-in ones; else it is the user's own.
    pub lesson: Option<usize>,
    pub page: usize,
}

impl Lessons {
    pub fn pages(&self, lesson: Option<usize>) -> &[Page] {
        lesson.map_or(&self.own_pages, |lesson| &BUILT_IN[lesson].pages)
    }

    pub fn page(&self) -> Option<&Page> {
        self.open.and_then(|Bookmark { lesson, page }| self.pages(lesson).get(page))
    }

    /// What the open page wants to be seen now.
    pub fn view(&self) -> Option<PageView> {
        let page = self.page()?;
        page.then.as_ref().filter(|_| self.stage != Stage::Asking).and_then(|play| play.view).or(page.view)
    }

    pub fn plays_by_itself(&self) -> bool {
        self.open.is_some_and(|bookmark| bookmark.lesson == Some(SHOW_ME))
    }

    pub(super) fn is_between_stages(&self) -> bool {
        self.open.is_some() && matches!(self.stage, Stage::Starting | Stage::Ending)
    }

    /// The page so far from the open one. Past the end of a built-in lesson comes the next.
    pub fn turned(&self, by: isize) -> Option<Bookmark> {
        let Bookmark { lesson, page } = self.open?;
        let page = page.checked_add_signed(by)?;
        if page < self.pages(lesson).len() {
            return Some(Bookmark { lesson, page });
        }
        (lesson? + 1 < BUILT_IN.len()).then_some(Bookmark { lesson: Some(lesson? + 1), page: 0 })
    }

    /// The place of the open page, if it is one of the user's own.
    pub(super) fn own_place(&self) -> Option<usize> {
        self.open.filter(|bookmark| bookmark.lesson.is_none()).map(|bookmark| bookmark.page)
    }
}
