//! Everything a person can ask of the window. Buttons, menus and keys all produce these.

use std::path::PathBuf;

use egui::{Context, Key, KeyboardShortcut, Modifiers, ViewportCommand};

use super::editor::Edit;
use super::examples::Example;
use super::files::Errand;
use super::lab::{self, Action};
use super::panels::cards::Card;
use super::{App, Mode};
use crate::algorithms::{Algorithm, grasp, ils};
use crate::formats::extension;
use crate::model::Point;
use crate::registry::Job;
use crate::scene::Camera;
use crate::search::Depth;
use crate::trace::Seek;

/// How much larger everything is drawn for a projector.
const PRESENTING_ZOOM: f32 = 1.35;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Command {
    /// Ask for a path, by dialog if there is one.
    Choose(Errand),
    TypePath(Errand),
    Browse(Errand),
    Do(Errand, PathBuf),
    CopyPicture,
    OpenExample(&'static Example),
    Generate,
    BlankCanvas,
    SetRadius(f64),
    Edit(Edit),
    /// A click on a point, for the student's own tour or as a guess.
    Pick(Point),

    UseAlgorithm(&'static Algorithm),
    Play(Playback),
    SelectRun(usize),
    ShowTour(usize),
    ClearRuns,
    StartRace,
    RaceGraspAndIls,

    /// One of the lessons that come with the program, or else the user's own pages.
    OpenLesson(Option<usize>),
    TurnPage(isize),
    AddPage,

    Experiment(Action),
    Enter(Mode),
    Present,
    ToggleCode,
    TogglePlot,
    Fit,
    Show(Card),
    Quit,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Playback {
    PlayOrPause,
    StepForward,
    /// To the end of the phase, or of the iteration if phases are the steps.
    Skip,
    Seek(Seek),
    Run,
    /// The default method at full speed on all cores, whatever the form says.
    FindBest,
    /// The exact method at full speed.
    Prove,
    Stop,
    SetDepth(Depth),
    ScaleSpeed(f64),
}

const fn key(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

const fn control(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

pub(super) static KEYS: &[(KeyboardShortcut, Command, &str)] = &[
    (key(Key::Space), Command::Play(Playback::PlayOrPause), "Play or pause"),
    (key(Key::ArrowRight), Command::Play(Playback::StepForward), "One step forward"),
    (key(Key::ArrowLeft), Command::Play(Playback::Seek(Seek::Back)), "One step back"),
    (key(Key::N), Command::Play(Playback::Skip), "Skip to the end of this phase"),
    (key(Key::I), Command::Play(Playback::Seek(Seek::Improvement)), "To the next new best tour"),
    (key(Key::Home), Command::Play(Playback::Seek(Seek::To(0))), "Back to the start"),
    (key(Key::ArrowUp), Command::Play(Playback::ScaleSpeed(2.0)), "Play faster"),
    (key(Key::ArrowDown), Command::Play(Playback::ScaleSpeed(0.5)), "Play slower"),
    (key(Key::Num1), Command::Play(Playback::SetDepth(Depth::Iteration)), "Step by iteration"),
    (key(Key::Num2), Command::Play(Playback::SetDepth(Depth::Phase)), "Step by phase"),
    (key(Key::Num3), Command::Play(Playback::SetDepth(Depth::Move)), "Step by move"),
    (key(Key::Num4), Command::Play(Playback::SetDepth(Depth::Candidate)), "Step by candidate"),
    (key(Key::R), Command::Play(Playback::Run), "Run at full speed"),
    (key(Key::B), Command::Play(Playback::FindBest), "Find the best tour, by auto"),
    (key(Key::O), Command::Play(Playback::Prove), "Prove the optimum, or find a lower bound"),
    (key(Key::S), Command::Play(Playback::Stop), "Stop, keeping the best tour"),
    (key(Key::G), Command::RaceGraspAndIls, "Race GRASP against ILS"),
    (key(Key::W), Command::Enter(Mode::Watch), "Watch one method"),
    (key(Key::F), Command::Fit, "Fit the map to the window"),
    (key(Key::F5), Command::Present, "Present, or stop presenting"),
    (key(Key::C), Command::ToggleCode, "Show or hide the pseudo-code"),
    (key(Key::P), Command::TogglePlot, "Show or hide the plot"),
    (key(Key::PageDown), Command::TurnPage(1), "Next page of the lesson"),
    (key(Key::PageUp), Command::TurnPage(-1), "Previous page"),
    (key(Key::A), Command::TurnPage(0), "Reveal the answer"),
    (key(Key::Delete), Command::Edit(Edit::DeleteSelected), "Delete the selected points"),
    (control(Key::Z), Command::Edit(Edit::Undo), "Undo an edit"),
    (control(Key::Y), Command::Edit(Edit::Redo), "Redo it"),
    (control(Key::O), Command::Choose(Errand::Open), "Open a file"),
    (control(Key::L), Command::TypePath(Errand::Open), "Open by typing a path"),
    (control(Key::S), Command::Choose(Errand::SaveWorkspace), "Save the workspace"),
    (control(Key::E), Command::Choose(Errand::SavePicture), "Export the picture"),
    (key(Key::F1), Command::Show(Card::Keys), "List the keys"),
];

/// The commands that keys and dropped files have given.
pub(super) fn from_input(app: &App, context: &Context) -> Vec<Command> {
    let open = |file: &egui::DroppedFileHandle| match file.path().to_owned() {
        path if lab::is_results(&path) || app.lab.is_shown && extension(&path) == "ron" => {
            Command::Experiment(Action::Open(path))
        }
        path => Command::Do(Errand::Open, path),
    };
    let mut commands: Vec<Command> =
        context.input(|input| input.raw.dropped_files.iter().map(open).collect());
    if app.card.is_none()
        && app.files.form.is_none()
        && app.awaiting_consent.is_none()
        && !app.lab.is_shown
        && !context.text_edit_focused()
    {
        // A control that has the focus needs the plain keys for itself.
        let is_focused = context.memory(|memory| memory.focused().is_some());
        for (shortcut, command, _) in
            KEYS.iter().filter(|(shortcut, ..)| !is_focused || shortcut.modifiers.any())
        {
            let presses = context
                .input_mut(|input| input.count_and_consume_key(shortcut.modifiers, shortcut.logical_key));
            commands.extend(std::iter::repeat_n(command.clone(), presses));
        }
        commands.extend(
            (app.is_presenting && context.input(|input| input.key_pressed(Key::Escape)))
                .then_some(Command::Present),
        );
    }
    commands
}

impl Command {
    fn replaces_instance(&self) -> bool {
        match self {
            Self::Do(Errand::Open, path) => !crate::formats::tour::is_named_as_one(path),
            Self::TurnPage(by) => *by != 0,
            Self::Experiment(action) => matches!(action, Action::OpenRun(_)),
            _ => matches!(
                self,
                Self::OpenExample(_) | Self::Generate | Self::BlankCanvas | Self::OpenLesson(_)
            ),
        }
    }

    fn reveals_answer(&self) -> bool {
        matches!(
            self,
            Self::Play(_) | Self::StartRace | Self::RaceGraspAndIls | Self::Enter(_) | Self::Experiment(_)
        )
    }
}

impl App {
    pub fn execute(&mut self, command: Command, context: &Context) {
        if self.hides_solvers && command.reveals_answer()
            || matches!(command, Command::TurnPage(_)) && self.lessons.open.is_none()
        {
            return;
        }
        let may_replace_pages =
            matches!(&command, Command::Do(Errand::Open, path) if extension(path) == "ron");
        if (self.editor.is_unsaved || self.practice.is_unsaved) && command.replaces_instance()
            || self.lessons.are_unsaved && may_replace_pages
        {
            return self.awaiting_consent = Some(command);
        }
        // Nearly all else is about the map, and so brings it back.
        self.lab.is_shown &= matches!(command, Command::Show(_) | Command::Quit);
        match command {
            Command::Choose(errand) if errand.has_options() => self.show_form(errand, ""),
            Command::Choose(errand) | Command::Browse(errand) => {
                self.files.show_dialog(errand, &self.file_name(errand))
            }
            Command::TypePath(errand) => self.show_form(errand, ""),
            Command::Do(errand, path) => self.do_errand(errand, path, context),
            Command::CopyPicture => self.copy_picture(context),
            Command::OpenExample(example) => self.files.make(|| example.instance()),
            Command::Generate => {
                let recipe = self.recipe;
                self.files.make(move || recipe.generate());
            }
            Command::BlankCanvas => self.begin_blank_canvas(),
            Command::SetRadius(radius) if self.editor.is_unsaved => {
                self.enter(Mode::Edit);
                self.edit(Edit::SetRadius(radius));
            }
            Command::SetRadius(radius) => {
                let instance = self.study.subject.instance.clone();
                self.files.make(move || (*instance).clone().with_radius(radius));
            }
            Command::Edit(edit) => self.edit(edit),
            Command::Pick(point) => self.click_point(point),

            Command::UseAlgorithm(algorithm) => self.use_algorithm(algorithm),
            Command::Play(playback) => {
                let stays = matches!(playback, Playback::SetDepth(_) | Playback::ScaleSpeed(_));
                if !stays
                    && (self.study.race.is_none() || matches!(playback, Playback::FindBest | Playback::Prove))
                {
                    self.enter(Mode::Watch);
                }
                self.play_back(playback, context.input(|input| input.time));
            }
            Command::SelectRun(number) => {
                self.enter(Mode::Watch);
                self.transport.is_playing = false;
                self.study.select(Some(number));
                self.job = self.study.run().map_or(&self.job, |run| &run.job).clone();
            }
            Command::ShowTour(place) => self.study.show(self.study.opened_tours[place].1.clone()),
            Command::ClearRuns => self.study.clear(),
            Command::StartRace => self.start_race(),
            Command::RaceGraspAndIls => {
                self.enter(Mode::Race);
                self.lineup = [&grasp::ALGORITHM, &ils::ALGORITHM]
                    .map(|algorithm| Job {
                        seed: self.job.seed,
                        limits: self.job.limits,
                        ..Job::new(algorithm)
                    })
                    .to_vec();
                self.start_race();
            }

            Command::OpenLesson(lesson) => self.open_lesson(lesson),
            Command::TurnPage(by) => self.turn_page(by),
            Command::AddPage => self.add_page(),

            Command::Experiment(action) => {
                self.pause();
                self.lab.act(action);
            }
            Command::Enter(mode) => self.enter(mode),
            Command::Present => {
                self.is_presenting = !self.is_presenting;
                context.send_viewport_cmd(ViewportCommand::Fullscreen(self.is_presenting));
                let is_roomy = context
                    .input(|input| input.viewport().monitor_size)
                    .is_some_and(|screen| screen.y * context.zoom_factor() >= 1000.0);
                context.set_zoom_factor(if self.is_presenting {
                    PRESENTING_ZOOM * if is_roomy { 1.2 } else { 0.95 }
                } else {
                    1.0
                });
            }
            Command::ToggleCode => self.shows_code = !self.shows_code,
            Command::TogglePlot => self.shows_plot = !self.shows_plot,
            Command::Fit => {
                self.map.camera = Camera::FIT;
                self.study.refit();
            }
            Command::Show(card) => self.card = Some(card),
            Command::Quit => context.send_viewport_cmd(ViewportCommand::Close),
        }
    }

    pub fn enter(&mut self, mode: Mode) {
        if mode == self.mode {
            return;
        }
        self.pause();
        self.study.end_race();
        (self.mode, self.trade_off, self.practice.prediction) = (mode, None, None);
        match mode {
            Mode::Try => self.show_own_tour(),
            Mode::TradeOff => {
                if let Some(&swept) = super::trade_off::Swept::those_of(&self.study.subject.instance).first()
                {
                    self.sweep(swept);
                }
            }
            Mode::Edit => self.solve_live(),
            Mode::Watch | Mode::Race => {}
        }
    }
}
