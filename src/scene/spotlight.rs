//! The points that a step is about. While there are any, the rest of the map is dimmed.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::Figure;
use crate::model::{Instance, Point, Role};

/// What is left of the colour of whatever is dimmed.
pub(super) const DIMMED: f32 = 0.5;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Spotlight {
    pub lit: BTreeSet<Point>,
    /// Points that the caption names, though the step does not mark them.
    pub mentioned: Vec<Point>,
}

impl Spotlight {
    pub(super) fn of_step(instance: &Instance, figure: &Figure) -> Self {
        let (marks, mentioned) = (&figure.marks, mentioned_in(&figure.caption, instance));
        let remarked = marks.named.iter().chain(&marks.candidates).map(|(point, _)| point);
        let ends = [&figure.added, &figure.removed, &marks.links].into_iter().flatten().flatten();
        let points = remarked.chain(ends).chain(&marks.entering).chain(&marks.leaving).chain(&mentioned);
        let lit = points.copied().chain(newly_covered(instance, figure)).collect();
        Self { lit, mentioned }
    }

    pub fn is_on(&self) -> bool {
        !self.lit.is_empty()
    }

    pub fn dims(&self, point: Point) -> bool {
        self.is_on() && !self.lit.contains(&point)
    }
}

/// Those that only the entering stops cover.
fn newly_covered(instance: &Instance, figure: &Figure) -> Vec<Point> {
    let entering = &figure.marks.entering;
    if entering.is_empty() {
        return Vec::new();
    }
    let others = Vec::from_iter(figure.stops.iter().copied().filter(|stop| !entering.contains(stop)));
    let was_covered = instance.covered_by(&others);
    instance.those_that(|_, point| figure.inspection.coverers[point].is_some() && !was_covered[point])
}

/// As in "point 57 lost its cover" and "drawn to cover 57". Such phrases come from faults and reasons, which are
/// only text.
fn mentioned_in(caption: &str, instance: &Instance) -> Vec<Point> {
    let words = Vec::from_iter(caption.split(' '));
    let point = |pair: &[&str]| {
        let point =
            Point::numbered(pair[1].trim_end_matches([',', '.', ':', ';']).parse().ok()?, instance.size())?;
        // Without a colon after it, the number is a count: "covers 3 more points".
        let is_target = instance.role(point) == Role::Cover && pair[1].ends_with(':');
        (pair[0] == "point" || pair[0].starts_with("cover") && is_target).then_some(point)
    };
    words.windows(2).filter_map(point).collect()
}
