//! An instance with all that is slow to work out about it.

use std::sync::Arc;

use crate::model::{Instance, Obstacle, Part, Space};
use crate::scene::{Figure, Layout};

/// Up to this many points, checking a tour is quick enough for the window's own thread.
pub(crate) const QUICK_TO_CHECK: usize = 3000;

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
        let remark = "T alone covers all of W, so this is only a travelling salesman problem on T.";
        Self {
            layout: Layout::of(&instance),
            obstacle: instance.obstacle(),
            remarks: Vec::from_iter(instance.is_covered_by_required().then(|| remark.to_owned())),
            blank: Arc::new(Figure::of_instance(&instance)),
            instance,
        }
    }

    pub fn with_warnings(self, warnings: Vec<String>) -> Self {
        Self { remarks: [warnings, self.remarks].concat(), ..self }
    }

    /// With another extent than that of its points, so that the map stands still while they move.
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

    pub fn why_not_editable(&self) -> Option<&'static str> {
        let instance = &self.instance;
        let is_flat = match instance.distances() {
            Some(Space::Coordinates { metric, .. }) => {
                metric.dimensions() == 2 && metric.globe_radius().is_none()
            }
            _ => false,
        };
        if !is_flat || instance.radius().is_none() && instance.has(Part::Cover) || instance.has(Part::Chains)
        {
            Some("Only points in the plane that cover within a radius can be edited.")
        } else {
            (instance.size() > QUICK_TO_CHECK)
                .then_some("Instances of more than 3,000 points cannot be edited here.")
        }
    }

    pub fn is_set_covering(&self) -> bool {
        self.instance.has(Part::Columns)
    }

    /// Whether a workspace or a page can hold it.
    pub fn is_storable(&self) -> bool {
        self.instance.size() > 0 && !self.is_set_covering()
    }
}
