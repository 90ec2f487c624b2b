//! Opening the page of a lesson, playing its answer, and making a page of the moment on the screen.

use crate::error::Result;
use crate::search::Depth;
use crate::solver::{self, Job};
use crate::state::command::{LessonCommand, Playback};
use crate::state::lessons::{Bookmark, OwnSettings, Stage};
use crate::state::loaded::LoadedInstance;
use crate::state::page::{At, Page, PageInstance, PageView, Play};
use crate::state::root::State;
use crate::state::settings::{ModeKind, ViewSettings};
use crate::state::stored_job::StoredJob;
use crate::state::transport::Transport;
use crate::trace::{Run, Seek};

/// How long the last step of a page that plays by itself stays on the screen, in seconds.
const PAUSE_BEFORE_TURNING: f64 = 2.5;

impl State {
    /// Returns nothing if there is no such page.
    pub(super) fn use_lesson(&mut self, command: LessonCommand) -> Option<()> {
        match command {
            LessonCommand::Open(lesson) => self.open_page(Bookmark { lesson, page: 0 })?,
            LessonCommand::Turn(by) => self.open_page(self.lessons.turned(by)?)?,
            LessonCommand::Predict(choice) => {
                self.lessons.prediction = Some(choice);
                self.play_answer()?;
            }
            LessonCommand::ToggleAnswer => match self.lessons.stage {
                Stage::Asking => self.play_answer()?,
                Stage::Playing => self.skip_to_answer()?,
                Stage::Starting | Stage::Ending => {}
                Stage::Answered if self.lessons.page()?.then.is_some() => {
                    self.open_page(self.lessons.open?)?
                }
                Stage::Answered => (self.lessons.stage, self.lessons.prediction) = Default::default(),
            },
            LessonCommand::Close => self.leave_lesson(),
            LessonCommand::OpenInstance => self.open_instance_of_task()?,
            LessonCommand::AddPage => {
                self.lessons.own_pages.push(self.page_of_moment());
                self.lessons.open = Some(Bookmark { lesson: None, page: self.lessons.own_pages.len() - 1 });
                // The page keeps the edited instance.
                (self.lessons.stage, self.unsaved.edits, self.unsaved.pages) = (Stage::Asking, false, true);
            }
            LessonCommand::EditPage(texts) => {
                let page = self.own_page_mut()?;
                [page.text, page.question, page.answer] = texts;
            }
            LessonCommand::SetPageView(view) => {
                self.own_page_mut()?.view = Some(view);
                self.show_page_view();
            }
            LessonCommand::DeletePage => {
                self.lessons.own_pages.remove(self.lessons.own_place()?);
                self.unsaved.pages = true;
                self.leave_lesson();
            }
        }
        Some(())
    }

    fn own_page_mut(&mut self) -> Option<&mut Page> {
        let place = self.lessons.own_place()?;
        self.unsaved.pages = true;
        self.lessons.own_pages.get_mut(place)
    }

    fn page_of_moment(&self) -> Page {
        let runs = self.shown_runs();
        let jobs = if runs.is_empty() { vec![&self.job] } else { runs.iter().map(|run| &run.job).collect() };
        Page {
            // That of a whole tour would give its length away in homework.
            text: Some(&self.document.viewer.figure)
                .filter(|it| it.is_step)
                .map(|it| it.caption.clone())
                .unwrap_or_default(),
            question: String::new(),
            choices: Vec::new(),
            answer: String::new(),
            on: PageInstance::Own(Box::new((&**self.document.instance()).into())),
            runs: jobs.into_iter().map(StoredJob::from).collect(),
            by: self.transport.depth,
            at: match (self.mode.race(), runs.first()) {
                (_, Some(run)) if !run.has_cursor() => At::End,
                (Some(race), _) => At::Position(race.clock),
                (None, run) => At::Position(run.and_then(|run| run.position()).unwrap_or(0)),
            },
            view: Some(
                self.chart().filter(|_| self.is_swapped()).map_or(PageView::Map, PageView::LargeChart),
            ),
            layers: Some(self.preferences.layers),
            axis: Some(self.view.axis),
            shows: Vec::new(),
            then: None,
        }
    }

    /// The instance of the last page stays.
    fn leave_lesson(&mut self) {
        if self.lessons.own_settings.is_some() {
            self.pause();
            self.end_race();
        }
        let instance = self.document.instance().clone();
        self.close_lesson();
        if !self.job.algorithm.fits(&instance) {
            self.job = self.job_for(solver::default_method());
        }
    }

    pub(super) fn open_page(&mut self, bookmark: Bookmark) -> Option<()> {
        let page = self.lessons.pages(bookmark.lesson).get(bookmark.page)?.clone();
        (self.lessons.stage, self.lessons.prediction) = Default::default();
        if self.hides_solvers && bookmark.lesson.is_none() {
            self.lessons.open = Some(bookmark);
            self.lessons.is_about_other_instance =
                page.on.instance().is_ok_and(|own| own != **self.document.instance());
            self.view.shows_column = true;
        } else {
            self.show_page(bookmark, &page);
        }
        if self.lessons.plays_by_itself() {
            self.lessons.stage = Stage::Starting;
        }
        Some(())
    }

    fn open_instance_of_task(&mut self) -> Option<()> {
        let (bookmark, instance) = (self.lessons.open, self.lessons.page()?.on.instance().ok()?);
        let pages = std::mem::take(&mut self.lessons.own_pages);
        self.open_document(LoadedInstance::new(instance), ModeKind::Try);
        (self.lessons.own_pages, self.lessons.open, self.hides_solvers) = (pages, bookmark, true);
        Some(())
    }

    fn show_page(&mut self, bookmark: Bookmark, page: &Page) {
        let outcome = self.set_up(page);
        self.lessons.open = Some(bookmark);
        match outcome {
            Ok(()) => self.show_page_view(),
            Err(error) => self.error = Some(format!("This page cannot be shown: {error}")),
        }
    }

    fn set_up(&mut self, page: &Page) -> Result<()> {
        let instance = page.on.instance()?;
        let jobs: Vec<Job> =
            page.runs.iter().map(|stored| stored.to_job(&instance)).collect::<Result<_>>()?;
        self.open_document(LoadedInstance::new(instance), ModeKind::Watch);
        let Self { view, transport, preferences, .. } = self;
        self.lessons.own_settings = Some(OwnSettings {
            job: self.job.clone(),
            lineup: self.lineup.clone(),
            depth: transport.depth,
            speed: transport.speed,
            layers: preferences.layers,
            chart: view.chart,
            axis: view.axis,
            is_swapped: view.is_swapped,
            shows_column: view.shows_column,
        });
        (transport.depth, transport.speed) = (page.by, Transport::default().speed);
        preferences.layers = page.layers.unwrap_or_default();
        view.axis = page.axis.unwrap_or(ViewSettings::default().axis);
        if let [job] = jobs.as_slice() {
            self.job = job.clone();
            self.start(job.clone());
        } else if !jobs.is_empty() {
            self.lineup = jobs;
            self.start_race();
        }
        self.go_to(&page.at, page.by);
        Ok(())
    }

    fn show_page_view(&mut self) {
        let view = self.lessons.view();
        if let Some(PageView::Chart(chart) | PageView::LargeChart(chart)) = view {
            self.view.chart = chart;
        }
        (self.view.is_swapped, self.view.shows_column) =
            (matches!(view, Some(PageView::LargeChart(_))), true);
    }

    fn go_to(&mut self, at: &At, depth: Depth) {
        let document = &mut self.document;
        match (self.mode.race_mut(), document.run_mut(), at) {
            (Some(race), _, &At::Position(clock)) => race.set_clock(document, clock, depth),
            (Some(race), ..) => race.runs_mut(document).for_each(Run::go_at_full_speed),
            (None, Some(run), At::End) => run.go_at_full_speed(),
            (None, Some(run), &At::Position(position)) => run.seek(Seek::To(position), depth),
            (None, Some(_), At::Caption(words)) => document.sought_caption = Some((words.clone(), depth)),
            (None, None, _) => {}
        }
    }

    /// Sets the page up again, unless its runs are still on the screen. The user may have moved their cursor.
    fn return_to_page(&mut self) -> Option<()> {
        let (bookmark, mut page) = (self.lessons.open?, self.lessons.page()?.clone());
        let jobs = page.runs.iter().filter_map(|stored| stored.to_job(self.document.instance()).ok());
        let is_shown = self.shown_runs().into_iter().map(|run| run.job.clone()).eq(jobs);
        match page.then.take()? {
            Play { on: None, runs: None, .. } if is_shown => {
                self.pause();
                if let (Some(run), At::Caption(_)) = (self.document.run_mut(), &page.at) {
                    run.seek(Seek::To(0), page.by);
                }
                self.go_to(&page.at, page.by);
                self.show_page_view();
            }
            Play { on, runs, .. } => self.show_page(
                bookmark,
                &Page { on: on.unwrap_or(page.on), runs: runs.unwrap_or(page.runs), ..page },
            ),
        }
        Some(())
    }

    fn play_answer(&mut self) -> Option<()> {
        let plays = self.lessons.page()?.then.is_some();
        self.lessons.stage = if plays { Stage::Starting } else { Stage::Answered };
        self.return_to_page()
    }

    fn skip_to_answer(&mut self) -> Option<()> {
        let page = self.lessons.page()?;
        let (play, by) = (page.then.clone()?, page.by);
        self.pause();
        self.transport.depth = play.by.unwrap_or(by);
        self.go_to(&play.until, self.transport.depth);
        self.lessons.stage = Stage::Ending;
        Some(())
    }

    /// Takes the answer of the open page on to its next stage, once the runs have got there.
    pub(super) fn follow_page(&mut self) -> Option<()> {
        let (page, document) = (self.lessons.page()?, &self.document);
        let play = page.then.as_ref()?;
        if document.sought_caption.is_some()
            || document.any_run(|run| run.is_seeking() || run.is_at_full_speed())
        {
            return None;
        }
        match (self.lessons.stage, play.speed) {
            (Stage::Starting, Some(speed)) => {
                (self.transport.depth, self.lessons.stage) = (play.by.unwrap_or(page.by), Stage::Playing);
                self.play_back(Playback::SetSpeed(speed));
                self.transport.play();
            }
            (Stage::Starting, None) => self.skip_to_answer()?,
            (Stage::Playing, _) if self.has_reached(&play.until) => self.skip_to_answer()?,
            (Stage::Ending, _) => {
                let goes_on = self.lessons.plays_by_itself()
                    && self.lessons.turned(1).is_some_and(|next| next.page > 0);
                self.lessons.turns_at = goes_on.then_some(self.transport.now + PAUSE_BEFORE_TURNING);
                self.lessons.stage = Stage::Answered;
            }
            (Stage::Answered, _) if self.transport.now >= self.lessons.turns_at? => {
                self.open_page(self.lessons.turned(1)?)?
            }
            _ => {}
        }
        Some(())
    }

    fn has_reached(&self, at: &At) -> bool {
        let runs = self.shown_runs();
        runs.iter().all(|run| run.is_at_end())
            || match (at, self.mode.race()) {
                (&At::Position(clock), Some(race)) => race.clock >= clock,
                (&At::Position(position), None) => runs[0].position() >= Some(position),
                (At::Caption(words), _) => self.document.viewer.figure.caption.contains(words),
                (At::End, _) => false,
            }
    }
}
