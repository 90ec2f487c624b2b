//! The lessons that come with the program, the user's own pages, and which page is open.

use std::sync::LazyLock;

use super::workspace::Page;
use crate::formats::parse_ron;

pub(crate) static BUILT_IN: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    let texts = [
        include_str!("../../assets/lessons/problem.ron"),
        include_str!("../../assets/lessons/greedy-and-random.ron"),
        include_str!("../../assets/lessons/local-optima.ron"),
        include_str!("../../assets/lessons/perturbation.ron"),
        include_str!("../../assets/lessons/grasp-against-ils.ron"),
        include_str!("../../assets/lessons/reductions.ron"),
        include_str!("../../assets/lessons/pheromone.ron"),
        include_str!("../../assets/lessons/bounds.ron"),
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
    pub shows_answer: bool,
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
