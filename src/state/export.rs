//! What can be opened and saved. A save holds its own copy of the content, so later changes do not reach it.

use std::path::PathBuf;
use std::sync::Arc;

use super::loaded::LoadedInstance;
use super::panes::{Pane, scene_of};
use super::workspace::Workspace;
use crate::error::Result;
use crate::experiment::Plan;
use crate::model::{Instance, Point};
use crate::scene::{Camera, Chart, FrameRange, Layers, PageSize, Palette, Scene, View};
use crate::solver::Job;

/// Its text is the title of its form or dialog.
#[derive(Debug, Clone, Copy, PartialEq, strum::Display)]
pub(crate) enum FileAction {
    #[strum(to_string = "Open an instance or a tour")]
    Open,
    /// The preview of a table. Its path is that of a second table, with distances.
    #[strum(to_string = "Open a table")]
    Import,
    #[strum(to_string = "Open a plan")]
    OpenPlan,
    #[strum(to_string = "Choose the folder for the results")]
    ChooseFolder,
    #[strum(to_string = "Save the instance")]
    SaveInstance,
    #[strum(to_string = "Export the tour")]
    SaveTour,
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
        matches!(self, Self::Open | Self::Import | Self::OpenPlan | Self::ChooseFolder)
    }

    pub fn draws(self) -> bool {
        matches!(self, Self::SavePicture | Self::SaveChart | Self::SaveAnimation)
    }

    pub fn is_for_experiment(self) -> bool {
        matches!(self, Self::OpenPlan | Self::ChooseFolder | Self::SavePlan)
    }

    /// The first is the usual one.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Open => &[
                "ctp", "tsp", "ron", "tour", "sol", "csv", "tsv", "xlsx", "geojson", "json", "csp2", "scp",
                "txt",
            ],
            Self::Import => &["csv", "tsv", "xlsx", "txt"],
            Self::SaveInstance => &["ctp", "tsp", "ron", "scp", "lp"],
            Self::SaveTour => &["tour", "csv", "geojson"],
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

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct PictureOptions {
    pub pixels: [u32; 2],
    /// The width in millimetres, and the size of type in points.
    pub print: Option<[f32; 2]>,
    pub is_grey: bool,
    pub embeds_font: bool,
    pub layers: Layers,
    pub with_caption: bool,
    /// For a chart: the one beside the convergence plot.
    pub is_side_chart: bool,
    pub frames: usize,
    pub from_start: bool,
}

impl PictureOptions {
    pub fn usual(action: FileAction, map_size: [f32; 2], layers: Layers) -> Self {
        Self {
            pixels: match action {
                FileAction::SaveChart => [1600, 900],
                FileAction::SaveAnimation => map_size.map(|side| side as u32),
                _ => map_size.map(|side| 2 * side as u32),
            },
            print: None,
            is_grey: false,
            embeds_font: false,
            layers,
            with_caption: true,
            is_side_chart: false,
            frames: 60,
            from_start: false,
        }
    }

    pub fn style(&self, camera: Camera, palette: Palette) -> Result<PictureStyle> {
        let page_size = PageSize { embeds_font: self.embeds_font, ..PageSize::in_pixels(self.pixels)? };
        let page_size =
            self.print.map_or(Ok(page_size), |[width_mm, type_pt]| page_size.in_print(width_mm, type_pt))?;
        let still = View::still(page_size.size, if self.is_grey { Palette::GREY } else { palette });
        Ok(PictureStyle {
            page_size,
            view: View { camera, layers: self.layers, with_caption: self.with_caption, ..still },
        })
    }
}

#[derive(Clone, Copy)]
pub(crate) struct PictureStyle {
    pub page_size: PageSize,
    pub view: View<'static>,
}

pub(crate) struct Picture {
    pub panes: Vec<Pane>,
    pub style: PictureStyle,
}

impl Picture {
    pub fn scene(&self) -> Scene {
        scene_of(&self.panes, self.style.view)
    }
}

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
    Workspace(Box<Workspace>),
    /// With the folder that its paths are relative to.
    Plan(Box<Plan>, PathBuf),
    Picture(Picture),
    Chart(Chart, PictureStyle),
    Animation {
        loaded: Arc<LoadedInstance>,
        job: Job,
        range: FrameRange,
        style: PictureStyle,
    },
}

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
