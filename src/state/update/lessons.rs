//! Opening the page of a lesson, and making one of the moment on the screen.

use crate::error::{Error, Result};
use crate::solver::Job;
use crate::state::command::LessonCommand;
use crate::state::examples::EXAMPLES;
use crate::state::lessons::Bookmark;
use crate::state::loaded::LoadedInstance;
use crate::state::root::State;
use crate::state::settings::ModeKind;
use crate::state::workspace::{At, Page, PageInstance, StoredJob};
use crate::trace::{Run, Seek};

impl State {
    /// Returns nothing if there is no such page.
    pub(super) fn use_lesson(&mut self, command: LessonCommand) -> Option<()> {
        match command {
            LessonCommand::Open(lesson) => self.open_page(Bookmark { lesson, page: 0 })?,
            LessonCommand::Turn(by) => self.open_page(self.lessons.turned(by)?)?,
            LessonCommand::ToggleAnswer => self.lessons.shows_answer ^= true,
            LessonCommand::Close => self.lessons.open = None,
            LessonCommand::AddPage => {
                self.lessons.open = Some(Bookmark { lesson: None, page: self.lessons.own_pages.len() });
                self.lessons.own_pages.push(self.page_of_moment());
                // The page keeps the edited instance.
                (self.lessons.shows_answer, self.unsaved.edits, self.unsaved.pages) = (true, false, true);
            }
            LessonCommand::EditPage(texts) => {
                let place = self.lessons.own_place()?;
                let page = &mut self.lessons.own_pages[place];
                [page.text, page.question, page.answer] = texts;
                self.unsaved.pages = true;
            }
            LessonCommand::DeletePage => {
                self.lessons.own_pages.remove(self.lessons.own_place()?);
                (self.lessons.open, self.unsaved.pages) = (None, true);
            }
        }
        Some(())
    }

    fn page_of_moment(&self) -> Page {
        let runs = self.shown_runs();
        let jobs = if runs.is_empty() { vec![&self.job] } else { runs.iter().map(|run| &run.job).collect() };
        Page {
            text: self.document.viewer.figure.caption.clone(),
            question: String::new(),
            answer: String::new(),
            on: PageInstance::Own(Box::new((&**self.document.instance()).into())),
            runs: jobs.into_iter().map(StoredJob::from).collect(),
            by: self.transport.depth,
            at: match (self.mode.race(), runs.first()) {
                (_, Some(run)) if !run.has_cursor() => At::End,
                (Some(race), _) => At::Position(race.clock),
                (None, run) => At::Position(run.and_then(|run| run.position()).unwrap_or(0)),
            },
            shows: Vec::new(),
        }
    }

    fn open_page(&mut self, bookmark: Bookmark) -> Option<()> {
        let page = self.lessons.pages(bookmark.lesson).get(bookmark.page)?.clone();
        if let Err(error) = self.set_up(page, self.hides_solvers && bookmark.lesson.is_none()) {
            self.error = Some(format!("This page cannot be shown: {error}"));
        }
        (self.lessons.open, self.lessons.shows_answer) = (Some(bookmark), false);
        Some(())
    }

    fn set_up(&mut self, Page { on, runs, by, at, .. }: Page, is_homework: bool) -> Result<()> {
        let instance = match on {
            PageInstance::Own(stored) => stored.into_instance()?,
            PageInstance::Example(name) => {
                let example = EXAMPLES.iter().find(|example| example.heading("NAME") == name);
                example.ok_or_else(|| Error::new("no such example"))?.instance()?
            }
        };
        let jobs: Vec<Job> = runs.iter().map(|stored| stored.to_job(&instance)).collect::<Result<_>>()?;
        self.open_document(
            LoadedInstance::new(instance),
            if is_homework { ModeKind::Try } else { ModeKind::Watch },
        );
        self.hides_solvers = is_homework;
        if is_homework {
            return Ok(());
        }
        self.transport.depth = by;
        if let [job] = jobs.as_slice() {
            self.job = job.clone();
            match (self.start(job.clone()), at) {
                (None, _) => {}
                (Some(run), At::End) => run.go_at_full_speed(),
                (Some(run), At::Position(position)) => run.seek(Seek::To(position), by),
                (Some(_), At::Caption(words)) => self.document.sought_caption = Some((words, by)),
            }
        } else if !jobs.is_empty() {
            self.lineup = jobs;
            self.start_race();
            match (self.mode.race_mut(), at) {
                (None, _) => {}
                (Some(race), At::Position(clock)) => race.set_clock(&mut self.document, clock, by),
                (Some(race), _) => race.runs_mut(&mut self.document).for_each(Run::go_at_full_speed),
            }
        }
        Ok(())
    }
}
