//! Guided lessons. Each page sets up an instance, one method or a race, and a moment.

use serde::{Deserialize, Serialize};

use super::examples::EXAMPLES;
use super::study::Subject;
use super::workspace::StoredJob;
use super::{App, Mode};
use crate::error::{Error, Result};
use crate::formats::{StoredInstance, parse_ron};
use crate::registry::Job;
use crate::scene::Figure;
use crate::search::Depth;
use crate::trace::{Run, Seek};

pub(super) static BUILT_IN: std::sync::LazyLock<Vec<Lesson>> = std::sync::LazyLock::new(|| {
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

#[derive(Clone, Deserialize)]
pub(super) struct Lesson {
    pub title: String,
    pub pages: Vec<Page>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Page {
    pub text: String,
    pub question: String,
    pub answer: String,
    pub on: Setting,
    /// Several make a race.
    pub runs: Vec<StoredJob>,
    pub by: Depth,
    pub at: At,
    /// What the window says on this page, as the text relies on; a test holds the page to it.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub shows: Vec<String>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) enum Setting {
    Example(String),
    Own(Box<StoredInstance>),
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) enum At {
    /// For a race, the work on its clock.
    Position(u64),
    /// The first step whose caption says this.
    Caption(String),
    End,
}

#[derive(Default)]
pub(super) struct Lessons {
    /// The user's own, which are saved with the workspace.
    pub own_pages: Vec<Page>,
    pub are_unsaved: bool,
    pub open: Option<Bookmark>,
}

#[derive(Clone, Copy)]
pub(super) struct Bookmark {
    /// Among the built-in ones; else it is the user's own.
    pub lesson: Option<usize>,
    pub page: usize,
    pub shows_answer: bool,
}

impl Lessons {
    pub fn pages(&self, lesson: Option<usize>) -> &[Page] {
        lesson.map_or(&self.own_pages, |lesson| &BUILT_IN[lesson].pages)
    }
}

impl App {
    pub fn open_lesson(&mut self, lesson: Option<usize>) {
        self.open_page(Bookmark { lesson, page: 0, shows_answer: false });
    }

    /// By 0 reveals the answer. Past the end of a built-in lesson comes the next.
    pub fn turn_page(&mut self, by: isize) {
        let Some(bookmark) = &mut self.lessons.open else { return };
        if by == 0 {
            return bookmark.shows_answer = !bookmark.shows_answer;
        }
        let Bookmark { lesson, page, .. } = *bookmark;
        match page.checked_add_signed(by) {
            Some(page) if page < self.lessons.pages(lesson).len() => {
                self.open_page(Bookmark { lesson, page, shows_answer: false })
            }
            Some(_) if lesson.is_some_and(|lesson| lesson + 1 < BUILT_IN.len()) => {
                self.open_lesson(lesson.map(|lesson| lesson + 1))
            }
            _ => {}
        }
    }

    pub fn add_page(&mut self) {
        let study = &self.study;
        let runs: Vec<&Run> = study.shown_runs().collect();
        let at = match (&study.race, runs.first()) {
            (_, Some(run)) if !run.has_cursor() => At::End,
            (Some(race), _) => At::Position(race.clock),
            (None, run) => {
                At::Position(run.and_then(|run| run.moment()).map_or(0, |moment| moment.step.stamp.position))
            }
        };
        let jobs = if runs.is_empty() { vec![&self.job] } else { runs.iter().map(|run| &run.job).collect() };
        self.lessons.own_pages.push(Page {
            text: study.viewer.figure.caption.clone(),
            question: String::new(),
            answer: String::new(),
            on: Setting::Own(Box::new((&*study.subject.instance).into())),
            runs: jobs.into_iter().map(StoredJob::from).collect(),
            by: self.transport.depth,
            at,
            shows: Vec::new(),
        });
        self.lessons.open =
            Some(Bookmark { lesson: None, page: self.lessons.own_pages.len() - 1, shows_answer: true });
        // The page keeps the edited instance.
        (self.editor.is_unsaved, self.lessons.are_unsaved) = (false, true);
    }

    fn open_page(&mut self, bookmark: Bookmark) {
        let Some(page) = self.lessons.pages(bookmark.lesson).get(bookmark.page).cloned() else { return };
        let hides_solvers = self.hides_solvers && bookmark.lesson.is_none();
        if let Err(error) = self.set_up(page, hides_solvers) {
            self.trouble = Some(format!("This page cannot be shown: {error}"));
        }
        self.lessons.open = Some(bookmark);
    }

    fn set_up(&mut self, page: Page, hides_solvers: bool) -> Result<()> {
        let instance = match page.on {
            Setting::Own(stored) => stored.into_instance()?,
            Setting::Example(name) => EXAMPLES
                .iter()
                .find(|example| example.heading("NAME") == name)
                .ok_or_else(|| Error::new("no such example"))?
                .instance()?,
        };
        let jobs: Vec<Job> =
            page.runs.iter().map(|stored| stored.to_job(&instance)).collect::<Result<_>>()?;
        self.take_up(Subject::new(instance, Vec::new()));
        self.hides_solvers = hides_solvers;
        if hides_solvers {
            self.enter(Mode::Try);
            return Ok(());
        }
        self.transport.depth = page.by;
        self.enter(if jobs.len() > 1 { Mode::Race } else { Mode::Watch });
        if let [job] = jobs.as_slice() {
            self.job = job.clone();
            let instance = self.study.subject.instance.clone();
            let Some(run) = self.start(job.clone()) else { return Ok(()) };
            match page.at {
                At::End => run.sprint(),
                At::Position(position) => run.seek(Seek::To(position), page.by),
                At::Caption(words) => {
                    while !run.is_at_end()
                        && !run.moment().is_some_and(|moment| {
                            Figure::of_moment(&instance, moment).caption.contains(&words)
                        })
                    {
                        run.seek(Seek::Forward(1), page.by);
                        run.wait();
                    }
                }
            }
            return Ok(());
        }
        self.lineup = jobs;
        self.start_race();
        match page.at {
            At::Position(clock) => self.study.set_clock(clock, page.by),
            _ => self.study.lanes_mut().for_each(Run::sprint),
        }
        Ok(())
    }
}
