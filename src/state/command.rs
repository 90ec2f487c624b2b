//! Everything a person can ask of the window. Buttons, menus, forms and keys all produce these.

use std::path::PathBuf;
use std::sync::Arc;

use super::editor::{Edit, Selection};
use super::examples::Example;
use super::experiment::PlanFields;
use super::export::FileAction;
use super::files::FileFields;
use super::lineup::ExampleRace;
use super::page::PageView;
use super::practice::HandMove;
use super::request::File;
use super::results::RunPlace;
use super::settings::{Axis, Card, ChartKind, EditTools, LinkKind, ModeKind, Preferences, Screen};
use crate::algorithms::Algorithm;
use crate::formats::tour::Submission;
use crate::generators::Recipe;
use crate::model::Point;
use crate::scene::{Camera, Figure, NamedTour};
use crate::search::Depth;
use crate::solver::Job;
use crate::trace::Seek;
use crate::trade_off::Swept;

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Command {
    File(FileCommand),
    Play(Playback),
    Lesson(LessonCommand),
    Try(TryCommand),
    Experiment(ExperimentCommand),
    View(ViewCommand),
    Enter(ModeKind),

    OpenExample(&'static Example),
    Generate(Recipe),
    BlankCanvas,
    SetRadius(f64),
    Edit(Edit),
    Select(Selection),
    SetTools(EditTools),
    /// The next edit begins a new step of undo.
    EndGesture,

    UseAlgorithm(Arc<Algorithm>),
    SetJob(Job),
    SelectRun(usize),
    ShowTour(usize),
    /// Shows this in place of the run's figure until the run moves, or else goes back to the run's.
    ReplaceFigure(Option<Arc<Figure>>),
    /// These two tours on one map, or else the two that are likeliest to be meant.
    Compare(Option<[NamedTour; 2]>),
    /// Plays a colony with the settings under which its trails stand out.
    FormTrails,
    ClearRuns,
    /// Repeats the runs on the map with other seeds, for the landscape.
    AddSeeds,

    /// The race begins anew with these lanes.
    SetLineup(Vec<Job>),
    RaceGraspAndIls,
    OpenRace(&'static ExampleRace),
    RepeatRace,
    /// Or else by iterations, against an outside method.
    RaceBySeconds(bool),
    /// One of the seeds that the race was repeated with.
    OpenSeed(u64),
    Sweep(Swept),
    ShowTradeOff(usize),

    /// The answers to the open question.
    Confirm,
    Decline,
    /// The window closes once all that is being saved is safe.
    Quit,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum FileCommand {
    /// Asks for a path: by the platform's dialog, or by our form if there are options too.
    Choose(FileAction),
    TypePath(FileAction),
    Browse(FileAction),
    /// Stops waiting for the dialog.
    CloseDialog,
    SetFields(Box<FileFields>),
    CloseForm,
    Open(File),
    Paste(String),
    AcceptImport,
    /// Unless `replaces` is set, the user is asked before a file is replaced.
    Save {
        action: FileAction,
        name: PathBuf,
        replaces: bool,
    },
    CopyPicture,
    CopyLink(LinkKind),
    OpenLink(String),
    OpenManual,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Playback {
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
    SetSpeed(f64),
    ScaleSpeed(f64),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum LessonCommand {
    /// One of the lessons that come with the program, or else the user's own pages.
    Open(Option<usize>),
    Turn(isize),
    /// Plays the answer, skips to its end, or hides it again.
    ToggleAnswer,
    /// Picks one of the page's choices, and plays the answer.
    Predict(usize),
    Close,
    /// For homework, whose pages leave the instance alone.
    OpenInstance,
    AddPage,
    /// The text, question and answer of the open page.
    EditPage([String; 3]),
    SetPageView(PageView),
    DeletePage,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum TryCommand {
    Make(HandMove),
    Clear,
    /// The name and the answer that are saved with the tour.
    Sign(Submission),
    FindBestLength,
    Improve,
    Predict,
    Guess(Point),
    StopPredicting,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum ExperimentCommand {
    Show,
    SetFields(Box<PlanFields>),
    OpenPlan(File),
    UsePapersPlan(usize),
    OpenResults(PathBuf),
    /// Asks first, if the plan has an outside command or the folder holds another experiment.
    Run,
    Stop,
    ChooseInstance(Option<usize>),
    WriteReport,
    OpenRun(RunPlace),
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum ViewCommand {
    Present,
    ToggleColumn,
    ShowChart(ChartKind),
    NextChart,
    ToggleBackbone,
    /// The chart and the map change places.
    Swap,
    Fit,
    SetCamera(Camera),
    SetAxis(Axis),
    SetScreen(Screen),
    SetPreferences(Preferences),
    ShowCard(Card),
    CloseCard(Card),
    ShowWelcome(bool),
    HideRemarks,
    SetStatus(&'static str),
    #[allow(dead_code, reason = "only the page uses it")]
    ShowError(String),
    DismissError,
}

/// Lets a panel name a command of a group without wrapping it.
macro_rules! groups {
    ($($variant:ident($group:ty)),*) => {$(
        impl From<$group> for Command {
            fn from(command: $group) -> Self {
                Self::$variant(command)
            }
        }
    )*};
}

groups!(File(FileCommand), Play(Playback), Lesson(LessonCommand), Try(TryCommand));
groups!(Experiment(ExperimentCommand), View(ViewCommand), Edit(Edit));
