//! Making a link of what is on the screen, and bringing that back.

use crate::error::{Result, fail};
use crate::formats::tour::numbers;
use crate::model::Point;
use crate::state::command::Playback;
use crate::state::description::label;
use crate::state::lessons::{BUILT_IN, Bookmark, Stage};
use crate::state::link::{
    Link, LinkedInstance, LinkedPage, LinkedRun, LinkedView, OpenedLink, OpenedRun, is_address, manual_of,
};
use crate::state::request::Copied;
use crate::state::root::State;
use crate::state::settings::{Card, Host, LinkKind, ModeKind, SiteUse};
use crate::state::stored_job::is_storable;
use crate::trace::{Run, Seek};

fn tour_on_map(run: &Run) -> Vec<Point> {
    match (run.moment(), &run.progress.best) {
        (Some(moment), _) => moment.frame.stops(),
        (None, Some((best, _))) if !run.has_cursor() => best.to_vec(),
        _ => Vec::new(),
    }
}

fn linked(run: &Run) -> LinkedRun {
    // Whoever follows the link may step on, unless a clock would end the run at another place for them.
    let goes_on = run.has_cursor() && run.job.limits.seconds.is_none();
    LinkedRun {
        method: (&run.job).into(),
        revision: run.job.algorithm.revision,
        cut_at: if run.ending.is_some() || goes_on { run.cut_at } else { Some(run.progress.now.work + 1) },
        tour: numbers(&tour_on_map(run)),
    }
}

impl State {
    /// The desktop first asks where the page is.
    pub(super) fn copy_link(&mut self, kind: LinkKind) -> Result<()> {
        if !is_address(&self.preferences.site) {
            self.view.card = Some(Card::Site(SiteUse::Link(kind)));
            return Ok(());
        }
        self.copied = Some(Copied::Text(self.link(kind)?.address(&self.preferences.site, kind)?));
        self.succeed(format!(
            "Copied the link{}",
            if kind == LinkKind::Homework { " to the homework" } else { "" }
        ));
        Ok(())
    }

    pub(super) fn open_manual(&mut self) {
        if !is_address(&self.preferences.site) {
            return self.view.card = Some(Card::Site(SiteUse::Manual));
        }
        let address = manual_of(&self.preferences.site);
        self.succeed(format!("Opening {address}"));
        self.address_to_open = Some(address);
    }

    fn link(&self, kind: LinkKind) -> Result<Link> {
        let mut workspace = self.workspace_of(LinkedInstance::of(&self.document.loaded)?);
        let (mut runs, mut page) = (self.shown_runs(), self.lessons.open);
        (workspace.runs, workspace.view.selected) = Default::default();
        workspace.opened_tours = self.other_tours_on_map();
        runs.retain(|_| self.mode.shows_runs() && workspace.opened_tours.is_empty());
        if self.mode.kind() != ModeKind::Try {
            (workspace.own_tour, workspace.own_name, workspace.own_answer) = Default::default();
        }
        if kind == LinkKind::Homework {
            workspace.make_homework();
            (runs, page) = Default::default();
        } else if !self.hides_solvers && self.lessons.own_place().is_none() {
            workspace.pages.clear();
        }
        if !runs.iter().all(|run| is_storable(&run.job)) {
            fail!("These steps are too many for a link. Send their file, with the instance.");
        }
        let page = page.map(|Bookmark { lesson, page }| LinkedPage {
            lesson: lesson.map(|lesson| BUILT_IN[lesson].title.clone()),
            page,
            is_answered: self.lessons.stage == Stage::Answered,
        });
        let view = LinkedView {
            is_stepped: runs.iter().all(|run| run.has_cursor()),
            speed: self.transport.speed,
            chart: self.view.chart,
            is_swapped: self.view.is_swapped,
            shows_column: self.view.shows_column,
            page,
        };
        Ok(Link { workspace, runs: runs.into_iter().map(linked).collect(), view })
    }

    /// Those that stand in place of a run's: two that are compared, or one from a file or a chart.
    fn other_tours_on_map(&self) -> Vec<(String, Vec<usize>)> {
        let (document, figure) = (&self.document, &self.document.viewer.figure);
        let opened = document.opened_tours.iter().find(|(_, opened)| opened == figure);
        match (&figure.comparison, opened) {
            _ if self.mode.kind() != ModeKind::Watch => Vec::new(),
            (Some(pair), _) => {
                pair.tours.iter().map(|tour| (tour.name.clone(), numbers(&tour.stops))).collect()
            }
            (_, Some((name, _))) => vec![(name.clone(), numbers(&figure.tour))],
            _ if document.viewer.is_replaced => vec![("the link's tour".to_owned(), numbers(&figure.tour))],
            _ => Vec::new(),
        }
    }

    pub(super) fn open_link(
        &mut self,
        OpenedLink { mut workspace, restored, runs, view }: OpenedLink,
    ) -> Result<()> {
        let (cursor, race_time) = (workspace.view.cursor, workspace.view.race_time.take());
        self.restore(workspace, restored);
        self.play_back(Playback::SetSpeed(view.speed));
        (self.view.chart, self.view.is_swapped, self.view.shows_column) =
            (view.chart, view.is_swapped, view.shows_column);
        view.page.and_then(|page| self.open_linked_page(page));
        if let Some(changed) = runs.iter().find(|run| run.revision != run.job.algorithm.revision) {
            let cause = format!("{} has changed since this link was made", changed.job.algorithm.title);
            return self.show_tours_of_link(runs, &cause);
        }
        if let [only] = runs.as_slice() {
            self.job = only.job.clone();
            self.start(only.job.clone());
        }
        let (document, depth) = (&mut self.document, self.transport.depth);
        for (entry, linked) in document.runs.iter_mut().zip(&runs) {
            entry.run.cut_at = linked.cut_at;
            match cursor {
                _ if !view.is_stepped => entry.run.go_at_full_speed(),
                _ if race_time.is_some() => {}
                _ => entry.run.seek(Seek::To(cursor.unwrap_or(0)), depth),
            }
        }
        if let Some((race, time)) = self.mode.race_mut().zip(race_time).filter(|_| view.is_stepped) {
            race.set_time(document, time, depth);
        }
        document.linked_runs = runs;
        self.show_opened_tours()
    }

    fn open_linked_page(&mut self, LinkedPage { lesson, page, is_answered }: LinkedPage) -> Option<()> {
        let lesson = match lesson {
            Some(title) => Some(BUILT_IN.iter().position(|lesson| lesson.title == title)?),
            None => None,
        };
        self.lessons.pages(lesson).get(page)?;
        if self.hides_solvers {
            return self.open_page(Bookmark { lesson: None, page });
        }
        self.lessons.open = Some(Bookmark { lesson, page });
        (self.lessons.stage, self.lessons.prediction) =
            (if is_answered { Stage::Answered } else { Stage::Asking }, None);
        Some(())
    }

    /// Once its runs have got to the link's moment, they must show the link's tours.
    pub(super) fn check_link(&mut self) -> Result<()> {
        if self.document.linked_runs.is_empty()
            || self.document.any_run(|run| run.is_seeking() || run.is_at_full_speed())
        {
            return Ok(());
        }
        let linked = std::mem::take(&mut self.document.linked_runs);
        if self.shown_runs().into_iter().map(tour_on_map).eq(linked.iter().map(|run| run.tour.clone())) {
            return Ok(());
        }
        self.show_tours_of_link(linked, "The steps of this link's run are no longer the same")
    }

    fn show_tours_of_link(&mut self, runs: Vec<OpenedRun>, cause: &str) -> Result<()> {
        self.enter(ModeKind::Watch);
        self.document.clear_runs();
        self.document.opened_tours = runs.into_iter().map(|run| (label(&run.job), run.figure)).collect();
        self.show_opened_tours()?;
        let others = if self.host == Host::Embedded { "" } else { " Play starts a new run." };
        self.error = Some(format!("{cause}, so the map shows the tour that the link holds.{others}"));
        Ok(())
    }

    fn show_opened_tours(&mut self) -> Result<()> {
        match self.document.opened_tours.as_slice() {
            [] => {}
            [_, _] if !self.document.loaded.is_set_covering() => {
                self.compare(self.document.tours().first_chunk().cloned())?
            }
            [(_, first), ..] => self.document.show(first.clone()),
        }
        Ok(())
    }
}
