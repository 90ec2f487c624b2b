//! Carries out a command, unless it must be refused or the user must be asked first.

use crate::error::Result;
use crate::formats::steps::Steps;
use crate::formats::{extension, tour};
use crate::model::Role;
use crate::scene::Camera;
use crate::state::charts::ChartKind;
use crate::state::command::{Command, ExperimentCommand, FileCommand, LessonCommand, Playback, ViewCommand};
use crate::state::document::Document;
use crate::state::editor::{Edit, blank_canvas};
use crate::state::export::Save;
use crate::state::lessons::SHOW_ME;
use crate::state::lineup::ExampleRace;
use crate::state::link::is_address;
use crate::state::loaded::LoadedInstance;
use crate::state::mode::{Mode, TradeOff};
use crate::state::request::Request;
use crate::state::root::{Question, State};
use crate::state::settings::{Card, ModeKind};

const BLANK_BOUNDS: [[f64; 2]; 2] = [[0.0, 0.0], [640.0, 480.0]];

impl FileCommand {
    /// A link may be pasted, or given in place of a path.
    fn as_link(&self) -> Option<String> {
        let text = match self {
            Self::Paste(text) if text.contains("#v") => text,
            Self::Open(file) => file.name.to_str()?,
            _ => return None,
        };
        is_address(text).then(|| text.to_owned())
    }
}

impl Command {
    /// These can be given while the experiment view is shown, and are about the map.
    fn leaves_experiment(&self) -> bool {
        match self {
            Self::File(FileCommand::Choose(action) | FileCommand::TypePath(action)) => {
                !action.is_for_experiment()
            }
            Self::File(FileCommand::Open(_) | FileCommand::OpenLink(_) | FileCommand::Paste(_)) => true,
            Self::File(FileCommand::CopyPicture | FileCommand::CopyLink(_)) => true,
            Self::View(ViewCommand::Present | ViewCommand::Fit | ViewCommand::ShowWelcome(true)) => true,
            _ => matches!(
                self,
                Self::Enter(_)
                    | Self::OpenExample(_)
                    | Self::Lesson(_)
                    | Self::Play(_)
                    | Self::RaceGraspAndIls
                    | Self::Compare(_)
                    | Self::FormTrails
                    | Self::BlankCanvas
            ),
        }
    }
}

impl State {
    pub fn execute(&mut self, mut command: Command) {
        if self.view.shows_welcome && command == Playback::PlayOrPause.into() {
            command = LessonCommand::Open(Some(SHOW_ME)).into();
        }
        if let Command::File(file_command) = &command
            && let Some(link) = file_command.as_link()
        {
            command = FileCommand::OpenLink(link).into();
        }
        let passes_dialog = matches!(
            command,
            Command::File(FileCommand::CloseDialog) | Command::View(_) | Command::EndGesture | Command::Quit
        );
        if !self.offers(&command) || self.forbids(&command) || self.files.dialog.is_some() && !passes_dialog {
            return;
        }
        if self.would_discard(&command) {
            self.question = Some(Question::Discard(Box::new(command)));
        } else {
            self.carry_out(command);
        }
    }

    fn would_discard(&self, command: &Command) -> bool {
        let replaces_instance = match command {
            Command::File(FileCommand::Open(file))
                if self.unsaved.pages && extension(&file.name) == "ron" =>
            {
                return true;
            }
            Command::File(FileCommand::OpenLink(_)) if self.unsaved.pages => return true,
            Command::File(FileCommand::OpenLink(_)) => true,
            Command::File(FileCommand::Open(file)) => {
                !tour::is_named_as_one(&file.name) && !Steps::is_named_as_one(&file.name)
            }
            // Reading the task changes nothing, but a lesson takes the homework's place.
            Command::Lesson(LessonCommand::Open(None) | LessonCommand::Turn(_)) if self.hides_solvers => {
                false
            }
            Command::Lesson(LessonCommand::Open(_)) if self.hides_solvers => return true,
            Command::Lesson(LessonCommand::OpenInstance) => true,
            Command::Lesson(LessonCommand::Turn(by)) => self.lessons.turned(*by).is_some(),
            Command::Lesson(LessonCommand::ToggleAnswer | LessonCommand::Predict(_)) => {
                self.lessons.page().is_some_and(|page| page.then.is_some())
            }
            Command::Lesson(LessonCommand::Open(_)) | Command::Experiment(ExperimentCommand::OpenRun(_)) => {
                true
            }
            Command::RaceGraspAndIls | Command::OpenRace(_) => true,
            _ => matches!(command, Command::OpenExample(_) | Command::Generate(_) | Command::BlankCanvas),
        };
        replaces_instance && (self.unsaved.edits || self.unsaved.tour)
    }

    fn carry_out(&mut self, command: Command) {
        self.experiment.is_shown &= !command.leaves_experiment();
        self.unsaved.changes +=
            u64::from(matches!(command, Command::Edit(_) | Command::Try(_) | Command::Lesson(_)));
        if !matches!(command, Command::View(ViewCommand::SetScreen(_)) | Command::EndGesture | Command::Quit)
        {
            self.recovery.changed_at = Some(self.transport.now);
        }
        if !matches!(command, Command::View(_) | Command::File(_) | Command::EndGesture | Command::Quit) {
            self.show_welcome(false);
            self.status.clear();
            self.document.linked_runs.clear();
        }
        self.apply(command).unwrap_or_else(|error| self.fail(error));
    }

    fn apply(&mut self, command: Command) -> Result<()> {
        match command {
            Command::File(command) => self.use_file(command)?,
            Command::Play(command) => self.play_back(command),
            Command::Lesson(command) => self.use_lesson(command).unwrap_or_default(),
            Command::Try(command) => self.practise(command),
            Command::Experiment(command) => self.use_experiment(command)?,
            Command::View(command) => self.change_view(command),
            Command::Enter(mode) => self.enter(mode),

            Command::OpenExample(example) => self.files.load(Request::Example(example.place())),
            Command::Generate(recipe) => {
                self.recipe = recipe;
                self.files.load(Request::Generate(recipe));
            }
            Command::BlankCanvas => {
                self.open_document(LoadedInstance::new(blank_canvas()).framed(BLANK_BOUNDS), ModeKind::Edit);
                self.view.tools.adds = Some(Role::Required);
            }
            Command::SetRadius(radius) if self.unsaved.edits => {
                self.enter(ModeKind::Edit);
                self.carry_out(Edit::SetRadius(radius).into());
            }
            Command::SetRadius(radius) => {
                self.files.load(Request::WithRadius(self.document.instance().clone(), radius))
            }
            Command::Edit(edit @ (Edit::Undo | Edit::Redo)) if matches!(self.mode, Mode::Try(_)) => {
                self.undo_or_redo_move(edit)
            }
            Command::Edit(edit) => self.edit(edit)?,
            Command::Select(mut points) => {
                points.retain(|point| point.index() < self.document.instance().size());
                if let Mode::Edit(selection) = &mut self.mode {
                    *selection = points;
                }
            }
            Command::SetTools(tools) => {
                self.view.tools = tools;
                self.solve_live();
            }
            Command::EndGesture => self.history.is_mid_gesture = false,

            Command::UseAlgorithm(algorithm) if algorithm == self.job.algorithm => {}
            Command::UseAlgorithm(algorithm) => {
                self.pause();
                self.job = self.job_for(algorithm);
            }
            Command::SetJob(job) => self.job = job,
            Command::SelectRun(number) => {
                self.enter(ModeKind::Watch);
                self.transport.is_playing = false;
                self.document.select(Some(number));
                self.job = self.document.run().map_or(&self.job, |run| &run.job).clone();
            }
            Command::ShowTour(place) => {
                self.end_race();
                self.document.show(self.document.opened_tours[place].1.clone());
            }
            Command::ReplaceFigure(figure) => self.document.viewer.replace(figure),
            Command::Compare(pair) => self.compare(pair)?,
            Command::FormTrails => self.form_trails()?,
            Command::AddSeeds => self.add_seeds(),
            Command::ClearRuns => {
                self.end_race();
                self.document.clear_runs();
            }

            Command::SetLineup(lineup) => {
                self.lineup = lineup;
                self.start_race();
            }
            Command::RaceGraspAndIls => {
                self.open_race(ExampleRace::grasp_against_ils(self.document.instance()))?
            }
            Command::OpenRace(race) => self.open_race(race)?,
            Command::RepeatRace => {
                (self.view.chart, self.view.shows_column) = (ChartKind::Seeds, true);
                // A lesson's page leaves no room for it in the column.
                self.view.is_swapped |= self.lessons.open.is_some();
            }
            Command::RaceBySeconds(is_timed) => self.race_by_seconds(is_timed),
            Command::OpenSeed(seed) => self.open_seed(seed).unwrap_or_default(),
            Command::Sweep(swept) => {
                self.enter(ModeKind::TradeOff);
                self.mode =
                    Mode::TradeOff(Some(TradeOff::start(self.document.instance(), swept, self.best_job())));
            }
            Command::ShowTradeOff(place) => {
                if let Mode::TradeOff(Some(trade_off)) = &mut self.mode {
                    trade_off.chosen = place;
                }
            }

            Command::Confirm => match self.question.take() {
                Some(Question::Discard(command)) => self.carry_out(*command),
                Some(Question::Replace(_, save)) => self.files.save(Save { replaces: true, ..*save }),
                Some(Question::RunPlan { .. }) => self.experiment.start(),
                None => {}
            },
            Command::Decline => self.question = None,
            Command::Quit => self.is_closing = true,
        }
        Ok(())
    }

    /// Each change makes a new document, so no run is ever shown against points that have moved.
    fn edit(&mut self, edit: Edit) -> Result<()> {
        let old = &self.document.loaded;
        if let Mode::Edit(selection) = &mut self.mode
            && edit.applies_to(old)
            && let Some(new) = self.history.apply(edit, &old.instance, selection)?
        {
            self.document = Document::new(old.edited(new));
            (self.unsaved.edits, self.unsaved.tour, self.job.start) = (true, false, None);
            self.error = None;
            self.forget_steps();
            self.choose_method_that_fits();
            self.solve_live();
        }
        Ok(())
    }

    fn change_view(&mut self, command: ViewCommand) {
        let (charts, shown, view) = (self.charts(), self.chart(), &mut self.view);
        match command {
            ViewCommand::Present => view.is_presenting ^= true,
            ViewCommand::ToggleColumn => view.shows_column ^= true,
            ViewCommand::ShowChart(chart) => view.chart = chart,
            ViewCommand::NextChart => {
                let next = charts.iter().skip_while(|&&chart| Some(chart) != shown).nth(1).or(charts.first());
                view.chart = next.copied().unwrap_or(view.chart);
            }
            ViewCommand::ToggleBackbone => self.preferences.layers.backbone ^= true,
            ViewCommand::Swap => view.is_swapped ^= true,
            ViewCommand::Fit => {
                view.camera = Camera::FIT;
                self.document.refit();
            }
            ViewCommand::SetCamera(camera) => view.camera = camera,
            ViewCommand::SetAxis(axis) => view.axis = axis,
            ViewCommand::SetScreen(screen) => view.screen = screen,
            ViewCommand::SetPreferences(preferences) => self.preferences = preferences,
            ViewCommand::ShowCard(card) => {
                view.card = Some(card);
                if card == Card::Instances {
                    self.gallery.fill();
                }
            }
            ViewCommand::CloseCard(card) => view.card = view.card.filter(|&open| open != card),
            ViewCommand::ShowWelcome(is_shown) => self.show_welcome(is_shown),
            ViewCommand::HideRemarks => view.shows_remarks = false,
            ViewCommand::SetStatus(status) => self.status = status.to_owned(),
            ViewCommand::ShowError(error) => self.error = Some(error),
            ViewCommand::DismissError => self.error = None,
        }
    }
}
