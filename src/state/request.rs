//! The slow work that the state asks for, and the answers. All of it is plain data.

use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::export::{FileAction, Picture, Save};
use super::link::OpenedLink;
use super::loaded::LoadedInstance;
use super::panes::Pane;
use super::preview::{Preview, ReadOptions};
use super::results::{LoadedResults, RunPlace};
use super::standings::Standings;
use super::workspace::{Restored, Workspace};
use crate::error::{Result, Warnings};
use crate::experiment::{Plan, Results, RunCounts};
use crate::formats::steps::Steps;
use crate::formats::table::Tables;
use crate::formats::tour::Submission;
use crate::generators::Recipe;
use crate::model::{Instance, Point};
use crate::scene::{Backbone, Figure, NamedTour};
use crate::search::{Limits, Pheromone, Unwatched};
use crate::solver::{self, Job};
use crate::trace::{self, Moment, RequestId};
use crate::trade_off::Swept;
use crate::transfer;

pub(crate) type Pending = trace::Pending<Request>;
pub(crate) type Order = (RequestId, trace::Order<Request>);

/// A name, with its bytes unless the platform is to fetch them by that name.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct File {
    pub name: PathBuf,
    pub bytes: Option<Vec<u8>>,
}

impl From<PathBuf> for File {
    fn from(name: PathBuf) -> Self {
        Self { name, bytes: None }
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Request {
    Run(trace::Request),
    /// The figure of a step or else of a best tour, on an instance too large to check at once.
    Figure(#[serde(with = "transfer::once")] Arc<Instance>, Box<FigureSource>),
    BestLength(Arc<Instance>, Job),
    Standings(Arc<Instance>, Vec<Job>),
    /// The same lanes, going by seconds.
    TimeLanes(Arc<Instance>, Vec<Job>),
    TradeOff(Arc<Instance>, Swept, Job),

    Thumbnails,
    /// By its place in the list.
    Example(usize),
    Generate(Recipe),
    WithRadius(Arc<Instance>, f64),
    /// An instance, a table or a workspace.
    Open(File, ReadOptions),
    /// A table gets its preview. Any other text would replace the instance unasked, so it may be refused.
    Paste {
        text: String,
        only_table: bool,
    },
    OpenLink(String),
    OpenTour(File, Arc<Instance>),
    /// The desktop goes on following the file.
    OpenSteps(File, Arc<Instance>),
    Preview(#[serde(with = "transfer::once")] Arc<Tables>, ReadOptions),
    Dialog {
        action: FileAction,
        folder: PathBuf,
        name: String,
    },
    Save(Box<Save>),
    Rasterise(Box<Picture>),
    /// Makes a spare copy of the workspace that was kept, and opens it if asked to.
    Recover {
        opens: bool,
    },
    #[serde(skip)]
    Keep(Box<Workspace>),

    // A browser has no experiments, so these are never sent to a worker.
    #[serde(skip)]
    OpenPlan(File),
    /// Whether a folder holds the results of another plan than this.
    #[serde(skip)]
    CheckFolder(PathBuf, Box<Plan>),
    /// To pause it is to stop it: it stores its runs and writes its report.
    #[serde(skip)]
    RunExperiment {
        plan: Box<Plan>,
        plan_file: PathBuf,
        home: PathBuf,
        folder: PathBuf,
    },
    /// Reads a folder, and reports on all its instances or on one.
    #[serde(skip)]
    ReadResults(PathBuf, Option<usize>),
    #[serde(skip)]
    Summarise(Arc<Results>, Option<usize>),
    #[serde(skip)]
    WriteReport(Arc<Results>),
    #[serde(skip)]
    OpenRun(Arc<Results>, RunPlace),
}

impl From<trace::Request> for Request {
    fn from(request: trace::Request) -> Self {
        Self::Run(request)
    }
}

/// A search that is over in a moment.
pub(super) fn quick_job(instance: &Instance) -> Job {
    let per_point = if instance.has_round_rules() { 15_000 } else { 1500 };
    let limits = Limits { work: Some(per_point * (instance.size() as u64 + 20)), ..Limits::default() };
    Job { limits, threads: 1, ..Job::new(solver::default_method()) }
}

#[derive(Serialize, Deserialize)]
pub(crate) enum FigureSource {
    Step(Box<Moment>),
    Tour(Arc<[Point]>, Arc<Pheromone>, Backbone),
    Comparison([NamedTour; 2]),
    /// Any short tour, as an illustration.
    QuickTour,
}

impl FigureSource {
    pub fn figure(&self, instance: &Instance) -> Figure {
        match self {
            Self::Step(moment) => Figure::of_moment(instance, moment),
            Self::Tour(tour, pheromone, backbone) => Figure {
                backbone: backbone.clone(),
                ..Figure::of_tour(instance, tour).with_pheromone(pheromone)
            },
            Self::Comparison(tours) => Figure::of_comparison(instance, tours.clone()),
            Self::QuickTour => {
                let outcome = solver::solve(instance, &quick_job(instance), &mut Unwatched).ok();
                Figure::of_tour(
                    instance,
                    outcome.as_ref().and_then(|it| it.best()).map_or(&[], |best| &best.tour),
                )
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    /// The work is over, and there is nothing more to say.
    Done,
    Run(trace::Reply),
    Figure(Arc<Figure>),
    BestLength(Option<f64>),
    Standings(Standings),
    Lanes(Vec<Job>),
    TradeOff(f64, Pane),
    Thumbnail(Pane),

    Loaded(Box<LoadedInstance>),
    Workspace(#[serde(with = "transfer::as_ron")] Box<Workspace<()>>, Box<Restored>),
    Link(Box<OpenedLink>),
    Tables(Tables, Box<ReadOptions>),
    /// A named tour, with the instance that it was checked against.
    Tour {
        instance: Arc<Instance>,
        name: String,
        figure: Arc<Figure>,
        submission: Submission,
        warnings: Warnings,
    },
    Steps(Box<Steps>),
    Preview(Box<Preview>),
    Picked(Option<File>),
    PickedFolder {
        folder: PathBuf,
        has_results: bool,
    },
    /// Nothing was saved, since it would replace this file.
    Exists(PathBuf, Box<Save>),
    FramesDone(usize),
    /// With a note if the file leaves something out.
    Saved(Box<Save>, Option<String>),
    Image(Image),

    #[serde(skip)]
    Plan(PathBuf, Box<Plan>),
    #[serde(skip)]
    FolderChecked {
        holds_other_plan: bool,
    },
    #[serde(skip)]
    RunCounts(RunCounts),
    /// With the seconds that they took.
    #[serde(skip)]
    Results(Box<LoadedResults>, f64),
    #[serde(skip)]
    Reported(String),
    #[serde(skip)]
    ExperimentRun(String, Box<Restored>),
}

impl Reply {
    /// Such a reply makes the one before it needless. The window looks for them by itself.
    pub fn is_progress(&self) -> bool {
        matches!(self, Self::Run(trace::Reply::Progress(_)) | Self::FramesDone(_) | Self::RunCounts(_))
    }
}

/// For the clipboard.
pub(crate) enum Copied {
    Text(String),
    Image(Image),
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Image {
    pub size: [u32; 2],
    /// Premultiplied.
    pub rgba: Vec<u8>,
}

pub(crate) struct Message {
    pub id: RequestId,
    pub reply: Result<Reply>,
    pub is_last: bool,
}
