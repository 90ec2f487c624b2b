//! The maps in the window, which are also what a picture of it shows.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::description::{short_down, short_up};
use super::loaded::LoadedInstance;
use crate::model::{Instance, Point};
use crate::scene::{Figure, Layers, Map, Scene, View, pane_layout, side_by_side};
use crate::trade_off::Swept;
use crate::words::per_cent_reached;

/// The only map, or a lane of a race.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Pane {
    pub loaded: Arc<LoadedInstance>,
    pub figure: Arc<Figure>,
    pub title: String,
    pub hue: usize,
    /// Whether the clock of a race has stopped for the step of another lane. Only that step is animated.
    pub is_between_steps: bool,
}

impl Pane {
    pub fn untitled(loaded: Arc<LoadedInstance>, figure: Arc<Figure>) -> Self {
        Self { loaded, figure, title: String::new(), hue: 0, is_between_steps: false }
    }

    /// One value of a trade-off, with its own instance and its tour. The title names the value.
    pub fn of_trade_off(swept: Swept, value: f64, instance: Instance, tour: &[Point]) -> Self {
        let title = match swept {
            Swept::People => format!("{} covered", per_cent_reached(value)),
            Swept::Prize => format!("{swept} {}", short_down(value)),
            Swept::Radius => format!("{swept} {}", short_up(value)),
        };
        let mut figure = Figure::of_tour(&instance, tour);
        figure.caption = format!("{title}. {}", figure.caption);
        Self { title, ..Self::untitled(Arc::new(LoadedInstance::new(instance)), Arc::new(figure)) }
    }

    pub fn map<'a>(&'a self, view: View<'a>) -> Map<'a> {
        let settled = if self.is_between_steps { 1.0 } else { view.settled };
        Map::new(
            &self.loaded.instance,
            &self.loaded.layout,
            &self.figure,
            View { palette: view.palette.for_run(self.hue), settled, ..view },
        )
    }
}

/// The view that each of several panes gets. They have a caption each, and no room for a legend.
pub(crate) fn view_of_each<'a>(panes: &[Pane], view: View<'a>) -> View<'a> {
    let (size, is_race) = (pane_layout(panes.len(), view.size).1, panes.len() > 1);
    View { size, layers: Layers { legend: view.layers.legend && !is_race, ..view.layers }, ..view }
}

pub(crate) fn scene_of(panes: &[Pane], view: View) -> Scene {
    let each = view_of_each(panes, view);
    let drawn = |pane: &Pane| (pane.title.clone(), view.palette.of_hue(pane.hue), pane.map(each).scene());
    side_by_side(panes.iter().map(drawn).collect(), view.size, &view.palette)
}
