//! What can be opened and saved. A save holds its own copy of the content, so later changes do not reach it.

use std::path::PathBuf;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::loaded::LoadedInstance;
use super::panes::{Pane, scene_of};
use super::picture::{PictureOptions, PictureStyle};
use super::workspace::Workspace;
use crate::experiment::Plan;
use crate::model::{Instance, Point};
use crate::scene::chart::Drawing;
use crate::scene::{FrameRange, Lane, Scene};
use crate::solver::Job;
use crate::trace::RaceTime;
use crate::transfer;

/// Its text is the title of its form or dialog.
#[derive(Debug, Clone, Copy, PartialEq, strum::Display, Serialize, Deserialize)]
pub(crate) enum FileAction {
    #[strum(to_string = "Open an instance or a tour")]
    Open,
    /// The preview of a table. Its path is that of a second table, with distances.
    #[strum(to_string = "Open a table")]
    Import,
    #[strum(to_string = "Open the distances for the radius")]
    ImportCover,
    #[strum(to_string = "Open a plan")]
    OpenPlan,
    #[strum(to_string = "Choose the folder for the results")]
    ChooseFolder,
    #[strum(to_string = "Save the instance")]
    SaveInstance,
    #[strum(to_string = "Export the tour")]
    SaveTour,
    #[strum(to_string = "Export the itinerary")]
    SaveItinerary,
    #[strum(to_string = "Export the places")]
    SavePlaces,
    #[strum(to_string = "Save my tour")]
    SaveOwnTour,
    #[strum(to_string = "Export the picture")]
    SavePicture,
    #[strum(to_string = "Export the chart")]
    SaveChart,
    #[strum(to_string = "Export an animation")]
    SaveAnimation,
    #[strum(to_string = "Save the workspace")]
    SaveWorkspace,
    #[strum(to_string = "Save the plan")]
    SavePlan,
}

impl FileAction {
    pub fn reads(self) -> bool {
        matches!(self, Self::Open | Self::Import | Self::ImportCover | Self::OpenPlan | Self::ChooseFolder)
    }

    /// Its place among the exports that draw something, if it is one.
    pub fn drawing(self) -> Option<usize> {
        [Self::SavePicture, Self::SaveChart, Self::SaveAnimation].iter().position(|&action| action == self)
    }

    pub fn is_for_experiment(self) -> bool {
        matches!(self, Self::OpenPlan | Self::ChooseFolder | Self::SavePlan)
    }

    /// The first is the usual one.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Open => &[
                "ctp", "tsp", "atsp", "gtsp", "ron", "tour", "sol", "csv", "tsv", "xlsx", "geojson", "json",
                "kml", "kmz", "gpx", "csp2", "scp", "txt", "jsonl",
            ],
            Self::Import | Self::ImportCover => &["csv", "tsv", "xlsx", "txt", "json"],
            Self::SaveInstance => &["ctp", "tsp", "ron", "csv", "scp", "lp"],
            Self::SaveTour => &["tour", "csv", "geojson"],
            Self::SaveItinerary | Self::SavePlaces => &["csv", "geojson"],
            Self::SaveOwnTour => &["tour"],
            Self::SavePicture => &["png", "svg", "pdf", "tex"],
            Self::SaveChart => &["png", "svg", "pdf", "tex", "csv"],
            Self::SaveAnimation => &["gif", "png", "svg", "pdf"],
            Self::SaveWorkspace | Self::OpenPlan | Self::SavePlan | Self::ChooseFolder => &["ron"],
        }
    }

    /// A path to save to that has no extension gets the usual one.
    pub fn completed(self, path: PathBuf) -> PathBuf {
        if self.reads() || path.extension().is_some() {
            path
        } else {
            path.with_extension(self.extensions()[0])
        }
    }
}

/// A usual size. Its text is its name.
#[derive(Clone, Copy, PartialEq, strum::Display)]
pub(crate) enum Preset {
    #[strum(to_string = "As shown")]
    Screen,
    #[strum(to_string = "16:9 slide")]
    Slide,
    #[strum(to_string = "Journal column")]
    Column,
}

impl Preset {
    pub fn those_for(action: FileAction) -> &'static [Self] {
        &[Self::Screen, Self::Slide, Self::Column][..if action == FileAction::SaveAnimation { 2 } else { 3 }]
    }

    /// An animation has fewer pixels than a picture, since it has many frames.
    pub fn applied(self, action: FileAction, map_size: [f32; 2], options: PictureOptions) -> PictureOptions {
        let is_animation = action == FileAction::SaveAnimation;
        let (pixels, print) = match self {
            Self::Screen => (map_size.map(|side| if is_animation { 1 } else { 2 } * side as u32), None),
            Self::Slide => (if is_animation { [1280, 720] } else { [1920, 1080] }, None),
            Self::Column => ([1200, 1000], Some([85.0, 7.0])),
        };
        PictureOptions { pixels, print, ..options }
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Picture {
    pub panes: Vec<Pane>,
    pub style: PictureStyle,
}

impl Picture {
    pub fn scene(&self) -> Scene {
        scene_of(&self.panes, self.style.view)
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Animated {
    Run(Job),
    /// With the time of the first frame.
    Race(Vec<Lane>, RaceTime),
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Export {
    /// `reduces` counts only for an integer model.
    Instance {
        instance: Arc<Instance>,
        reduces: bool,
    },
    Tour {
        instance: Arc<Instance>,
        stops: Vec<Point>,
    },
    Workspace(#[serde(with = "transfer::as_ron")] Box<Workspace>),
    /// The text of a student's `.tour` file.
    OwnTour(String),
    Picture(Picture),
    Chart(Drawing, PictureStyle),
    Animation {
        loaded: Arc<LoadedInstance>,
        subject: Animated,
        range: FrameRange,
        style: PictureStyle,
    },
    /// With the folder that its paths are relative to. A browser has no plans.
    #[serde(skip)]
    Plan(Box<Plan>, PathBuf),
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Save {
    pub action: FileAction,
    /// Its extension chooses the format.
    pub name: PathBuf,
    pub export: Export,
    /// Whether the user has agreed to replace what is there.
    pub replaces: bool,
    /// How many changes the user had made when the content was taken.
    pub changes: u64,
}
