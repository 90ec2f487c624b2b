//! A chart and the map tell each other which point is under the pointer.

use egui::{Context, Id};

use crate::model::Point;

#[derive(Debug, Clone, Copy, Hash)]
pub enum Pointed {
    OnMap,
    InChart,
}

impl Pointed {
    /// It holds for this frame and the next, so that nothing stays marked once a panel is gone.
    pub fn tell(self, context: &Context, point: Option<Point>) {
        if let Some(told) = point.map(|point| (point, context.cumulative_pass_nr())) {
            context.data_mut(|data| data.insert_temp(Id::unique(self), told));
        }
    }

    pub fn get(self, context: &Context) -> Option<Point> {
        let (point, pass): (Point, u64) = context.data(|data| data.get_temp(Id::unique(self)))?;
        (context.cumulative_pass_nr() <= pass + 1).then_some(point)
    }
}
