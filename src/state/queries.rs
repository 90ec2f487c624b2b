//! What the panels ask of the state: what can be done now, which chart is on show, and what the caption says.

use super::charts::ChartKind;
use super::command::{Command, FileCommand, LessonCommand, Playback, TryCommand, ViewCommand};
use super::document::RunEntry;
use super::editor::Edit;
use super::export::FileAction;
use super::mode::Mode;
use super::panes::Pane;
use super::root::State;
use super::settings::{Card, Host};
use super::stored_job::is_storable;
use crate::search::gap::against_bound;
use crate::solver::{none_found, prover_for};
use crate::trace::{Ending, Run, Seek};

impl State {
    /// Whether the command exists where the window is. One that does not is left out of every list.
    pub fn offers(&self, command: &Command) -> bool {
        match (self.host, command) {
            (Host::Desktop, _) => true,
            (Host::Embedded, Command::View(ViewCommand::ShowCard(card))) => {
                matches!(card, Card::Speed | Card::Solve)
            }
            (Host::Embedded, Command::View(view)) => !matches!(view, ViewCommand::Present),
            (Host::Embedded, _) => {
                matches!(
                    command,
                    Command::Play(_) | Command::Try(_) | Command::File(FileCommand::OpenLink(_))
                )
            }
            (Host::Browser, Command::View(view)) => !matches!(view, ViewCommand::ShowCard(Card::Site(_))),
            (Host::Browser, _) => !matches!(
                command,
                Command::Experiment(_) | Command::Quit | Command::File(FileCommand::TypePath(_))
            ),
        }
    }

    /// Whether homework forbids this, since it would give the answer away.
    pub(super) fn forbids(&self, command: &Command) -> bool {
        self.hides_solvers
            && match command {
                Command::Try(command) => {
                    matches!(command, TryCommand::FindBestLength | TryCommand::Improve | TryCommand::Predict)
                }
                Command::Lesson(command) => {
                    matches!(command, LessonCommand::AddPage | LessonCommand::ToggleAnswer)
                }
                Command::Play(_) | Command::Enter(_) | Command::Experiment(_) => true,
                Command::Compare(_) | Command::FormTrails => true,
                _ => {
                    matches!(command, Command::SetLineup(_) | Command::RaceGraspAndIls | Command::OpenRace(_))
                }
            }
    }

    /// Whether a control that gives this command should be offered now.
    pub fn allows(&self, command: &Command) -> bool {
        let (document, run) =
            (&self.document, self.shown_runs().into_iter().min_by_key(|run| run.is_at_end()));
        let has_effect = match command {
            Command::Play(Playback::Seek(Seek::Back | Seek::To(_))) => {
                run.is_some_and(|run| run.moment().is_some() || !run.has_cursor())
            }
            Command::Play(Playback::Seek(Seek::Improvement)) => self.mode.race().is_none(),
            Command::Play(Playback::Skip) => run.is_some_and(|run| run.has_cursor() && !run.is_at_end()),
            Command::Play(Playback::Run) => !run.is_some_and(Run::is_at_full_speed),
            Command::Play(Playback::Stop) => run.is_some_and(|run| run.ending.is_none() || run.has_cursor()),
            Command::Play(Playback::Prove) => prover_for(document.instance()).is_some(),
            Command::File(FileCommand::Choose(action) | FileCommand::TypePath(action)) => match action {
                FileAction::SaveTour => self.plan().is_some() || self.hides_solvers,
                FileAction::SaveItinerary | FileAction::SavePlaces => {
                    self.plan().is_some() && !document.loaded.is_set_covering()
                }
                FileAction::SaveChart => !document.runs.is_empty() || self.mode.trade_off().is_some(),
                FileAction::SaveAnimation => run.is_some(),
                _ => true,
            },
            Command::Lesson(LessonCommand::Open(None)) => !self.lessons.own_pages.is_empty(),
            Command::File(FileCommand::CopyLink(_)) => document.instance().size() > 0,
            Command::Lesson(LessonCommand::AddPage) => {
                document.loaded.is_storable() && self.lineup.iter().chain([&self.job]).all(is_storable)
            }
            Command::Lesson(LessonCommand::Turn(by)) => self.lessons.turned(*by).is_some(),
            Command::Lesson(LessonCommand::ToggleAnswer) => self.lessons.open.is_some(),
            Command::Try(TryCommand::Clear) => !document.own_tour.is_empty(),
            Command::Edit(Edit::Undo) if let Mode::Try(practice) = &self.mode => !practice.undo.is_empty(),
            Command::Edit(Edit::Redo) if let Mode::Try(practice) = &self.mode => !practice.redo.is_empty(),
            Command::RepeatRace => self.shown_runs().iter().all(|run| !run.job.is_outside()),
            Command::AddSeeds => self.can_add_seeds(),
            Command::Edit(Edit::Undo) => !self.history.undo.is_empty(),
            Command::Edit(Edit::Redo) => !self.history.redo.is_empty(),
            Command::Edit(_) => matches!(self.mode, Mode::Edit(_)),
            Command::View(ViewCommand::ShowCard(card)) => self.can_show(*card),
            _ => true,
        };
        has_effect && self.offers(command) && !self.forbids(command)
    }

    /// Most cards hang from a button, which must be on the screen.
    pub(super) fn can_show(&self, card: Card) -> bool {
        let (has_bar, has_map) = (!self.view.is_presenting, !self.experiment.is_shown);
        match card {
            Card::Keys | Card::Search | Card::Site(_) => true,
            Card::Menu | Card::Lessons | Card::Export => has_bar,
            Card::Modes => has_bar && !self.hides_solvers,
            Card::Instances | Card::Generator => has_bar && has_map,
            Card::Methods => has_bar && has_map && self.mode.shows_runs(),
            Card::Settings => has_bar && has_map && matches!(self.mode, Mode::Watch),
            Card::Speed | Card::Solve => has_map && self.mode.shows_runs(),
        }
    }

    /// The chosen chart, or the first if the chosen one has nothing to show now.
    pub fn chart(&self) -> Option<ChartKind> {
        let all = self.charts();
        all.iter().copied().find(|&kind| kind == self.view.chart).or(all.first().copied())
    }

    pub fn charts(&self) -> Vec<ChartKind> {
        ChartKind::those_for(&self.document, &self.mode)
    }

    /// Whether the chart has the place of the map.
    pub fn is_swapped(&self) -> bool {
        // A trade-off is its curve, which so begins in the large place.
        self.view.is_swapped != self.mode.trade_off().is_some()
            && !self.view.shows_welcome
            && self.host != Host::Embedded
            && self.chart().is_some()
    }

    /// The colour of the method in the form.
    pub fn hue(&self) -> usize {
        let shown =
            self.shown_entries().into_iter().find(|entry| entry.run.job.algorithm == self.job.algorithm);
        let own = shown.or(self.document.runs.iter().rfind(|entry| entry.run.job == self.job));
        own.map_or_else(|| self.document.hue_beside(&self.job, &[]), RunEntry::hue)
    }

    pub fn caption(&self, Pane { loaded, figure, .. }: &Pane) -> String {
        let Self { document, mode, job, .. } = self;
        let is_whole_tour = !figure.is_step
            && !document.viewer.is_replaced
            && figure.comparison.is_none()
            && figure.inspection.faults.is_empty();
        let may_have_no_tour = !figure.is_step && loaded.instance.may_have_no_tour();
        match document.run() {
            _ if loaded.instance.size() == 0 => "Click to add points.".to_owned(),
            _ if !mode.shows_runs() || self.view.shows_welcome => figure.caption.clone(),
            Some(run) if run.is_seeking() && run.moment().is_none() => {
                "Playing the run up to that step…".to_owned()
            }
            Some(run) if run.is_at_full_speed() && figure.tour.is_empty() => {
                "Building a first tour…".to_owned()
            }
            Some(run) if run.is_at_full_speed() => format!("Running at full speed. {}", figure.caption),
            Some(run) if run.ending.is_some() && run.progress.best.is_none() && may_have_no_tour => {
                none_found(run.progress.now.iteration)
            }
            Some(run) if run.ending == Some(Ending::Stopped) && !figure.has_stops() && !run.has_cursor() => {
                "Stopped before it had a tour. Play starts again.".to_owned()
            }
            _ if is_whole_tour && let Some(bound) = document.bound() => {
                let (tour, rest) =
                    figure.caption.split_once(". ").unwrap_or((figure.caption.trim_end_matches('.'), ""));
                format!("{tour}, {}. {rest}", against_bound(figure.length, bound)).trim_end().to_owned()
            }
            _ if figure.is_step || figure.has_stops() || loaded.obstacle.is_some() => figure.caption.clone(),
            _ if matches!(mode, Mode::Race(_)) => "Press Play to race.".to_owned(),
            _ => {
                format!("Press Play to watch {} step by step, or Solve for full speed.", job.algorithm.title)
            }
        }
    }
}
