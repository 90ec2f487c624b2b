//! Charts as data, which the window plots and an export draws as a scene or saves as CSV.

mod axes;
mod candidates;
mod concentration;
mod convergence;
mod data;
mod dot_plot;
mod landscape;
mod run_so_far;
mod scale;
mod series;
mod thumbnails;
mod trade_off;
mod tree;

pub(crate) use axes::{Axes, TYPE_SIZE};
pub(crate) use candidates::{CandidateBars, Choice};
pub(crate) use concentration::concentration;
pub(crate) use convergence::{Clock, convergence};
pub(crate) use data::{Chart, Label};
pub(crate) use dot_plot::{DotPlot, SeedDot};
pub(crate) use landscape::{Dot, Landscape, Trajectory};
pub(crate) use run_so_far::RunSoFar;
pub(crate) use scale::{Unit, round_marks};
pub(crate) use series::{Hue, Series, Style};
pub(crate) use thumbnails::{Thumbnail, Thumbnails};
pub(crate) use trade_off::{extent, trade_off};
pub(crate) use tree::TreePicture;

use serde::{Deserialize, Serialize};

use super::{Colour, Palette, Scene, Shape, Xy};

/// Whatever can stand in the place of a chart.
#[derive(Serialize, Deserialize)]
pub(crate) enum Drawing {
    Chart(Box<Chart>),
    Thumbnails(Thumbnails),
    Tree(TreePicture),
    Candidates(CandidateBars),
}

impl From<Chart> for Drawing {
    fn from(chart: Chart) -> Self {
        Self::Chart(Box::new(chart))
    }
}

impl Drawing {
    pub fn scene(&self, size: Xy, palette: &Palette) -> Scene {
        match self {
            Self::Chart(chart) => chart.scene(size, palette),
            Self::Thumbnails(tours) => {
                with_margin(size, palette, |size| tours.scene(size, TYPE_SIZE, palette))
            }
            Self::Tree(tree) => with_margin(size, palette, |size| tree.scene(size, TYPE_SIZE, palette)),
            Self::Candidates(bars) => {
                with_margin(size, palette, |size| bars.scene(size, TYPE_SIZE, palette, None))
            }
        }
    }

    pub fn csv(&self) -> String {
        match self {
            Self::Chart(chart) => chart.csv(),
            Self::Thumbnails(tours) => tours.csv(),
            Self::Tree(tree) => tree.csv(),
            Self::Candidates(bars) => bars.csv(),
        }
    }
}

impl Chart {
    pub fn scene(&self, size: Xy, palette: &Palette) -> Scene {
        with_margin(size, palette, |size| self.draw(size, palette, false))
    }

    pub fn scene_for_screen(&self, size: Xy, palette: &Palette) -> Scene {
        with_margin(size, palette, |size| self.draw(size, palette, true))
    }

    fn draw(&self, size: Xy, palette: &Palette, is_for_screen: bool) -> Scene {
        let axes = Axes::new(self, size, TYPE_SIZE);
        let data = axes.data(self.series.iter().chain(&self.highlights), palette, is_for_screen);
        let shapes = [axes.grid(palette), vec![data], axes.labels(palette)].concat();
        Scene { size, background: Colour::NONE, shapes }
    }
}

fn with_margin(size: Xy, palette: &Palette, draw: impl FnOnce(Xy) -> Scene) -> Scene {
    const MARGIN: f32 = 10.0;
    let scene = draw(size.map(|side| (side - 2.0 * MARGIN).max(1.0)));
    Scene { size, background: palette.background, shapes: vec![Shape::Group { origin: [MARGIN; 2], scene }] }
}
