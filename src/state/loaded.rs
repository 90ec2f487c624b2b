//! An instance with all that is slow to work out about it.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::model::{Instance, Obstacle, Part, Point, Reach, Space};
use crate::scene::{Figure, Layout};

/// Up to this many points, checking a tour is quick enough for the window's own thread.
pub(crate) const QUICK_TO_CHECK: usize = 3000;

#[derive(Serialize, Deserialize)]
pub(crate) struct LoadedInstance {
    pub instance: Arc<Instance>,
    pub layout: Layout,
    pub obstacle: Option<Obstacle>,
    pub remarks: Vec<String>,
    /// The picture without a tour.
    pub blank: Arc<Figure>,
}

impl LoadedInstance {
    pub fn new(instance: impl Into<Arc<Instance>>) -> Self {
        let instance: Arc<Instance> = instance.into();
        Self::laid_out(Layout::of(&instance), instance)
    }

    /// The instance after an edit, on a map that stands still.
    pub fn edited(&self, instance: Arc<Instance>) -> Self {
        Self::laid_out(self.layout.after_edit(&instance), instance)
    }

    fn laid_out(layout: Layout, instance: Arc<Instance>) -> Self {
        let remark = "T alone covers all of W, so this is only a travelling salesman problem on T.";
        Self {
            layout,
            obstacle: instance.obstacle(),
            remarks: Vec::from_iter(instance.is_covered_by_required().then(|| remark.to_owned())),
            blank: Arc::new(Figure::of_instance(&instance)),
            instance,
        }
    }

    pub fn with_warnings(self, warnings: Vec<String>) -> Self {
        Self { remarks: [warnings, self.remarks].concat(), ..self }
    }

    /// With another extent than that of its points, for a map that has none yet.
    pub fn framed(mut self, bounds: [[f64; 2]; 2]) -> Self {
        self.layout.bounds = bounds;
        self
    }

    pub fn why_no_tour(&self) -> Option<String> {
        Some(format!("No tour exists: {}.", self.instance.explain(self.obstacle.as_ref()?)))
    }

    /// The radius that would put every point in reach, if some are not.
    pub fn needed_radius(&self) -> Option<f64> {
        if let Some(Obstacle::OutOfReach { least_radius, .. }) = self.obstacle { least_radius } else { None }
    }

    /// Why points cannot be moved, added or deleted.
    pub fn why_points_are_fixed(&self) -> Option<&'static str> {
        Some(match (self.instance.distances(), self.instance.reach()) {
            (None | Some(Space::Listed { .. }), _) => {
                "The distances are listed, so the points stay in place."
            }
            (Some(Space::Coordinates { metric, .. }), _) if metric.dimensions() != 2 => {
                "The points lie in three dimensions, so they stay in place."
            }
            (_, Some(Reach::Lists(_))) => "What each point covers is listed, so the points stay in place.",
            _ if self.instance.own_cover_space().is_some() => {
                "The distances of the cover are listed, so the points stay in place."
            }
            _ if self.instance.size() > QUICK_TO_CHECK => "More than 3,000 points stay in place.",
            _ => return None,
        })
    }

    /// About how far it is across the instance.
    pub fn width(&self) -> f64 {
        let ([low, high], instance) = (self.layout.bounds, &self.instance);
        let from_first =
            instance.points().take(QUICK_TO_CHECK).map(|point| instance.distance(Point(0), point));
        let is_to_scale =
            !self.layout.is_globe && matches!(instance.distances(), Some(Space::Coordinates { .. }));
        let width = if is_to_scale {
            (high[0] - low[0]).max(high[1] - low[1])
        } else {
            from_first.filter(|way| way.is_finite()).fold(0.0, f64::max)
        };
        if width > 0.0 { width } else { 1.0 }
    }

    pub fn is_set_covering(&self) -> bool {
        self.instance.has(Part::Columns)
    }

    /// Whether it holds a matrix, and so grows with the square of its points.
    pub fn lists_distances(&self) -> bool {
        matches!(self.instance.distances(), Some(Space::Listed { .. }))
            || self.instance.own_cover_space().is_some()
    }

    /// Whether a workspace or a page can hold it.
    pub fn is_storable(&self) -> bool {
        self.instance.size() > 0 && !self.is_set_covering()
    }
}
