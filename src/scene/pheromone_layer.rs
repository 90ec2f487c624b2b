//! Pheromone as it is drawn: wider and more opaque where it is stronger.

use std::sync::Arc;

use super::{Map, Marker, Palette, Shape, Stroke, Xy};
use crate::model::{Edge, Point};
use crate::search::{Pheromone, Trails};

/// Strengths are drawn in this many grades, one batch of shapes each.
const GRADES: usize = 8;
/// Fainter trails than this, or more than so many for each point, would only be a fog.
const FAINTEST: f32 = 0.03;
const MAX_TRAILS_PER_POINT: usize = 4;

#[derive(Debug, Clone, Default, PartialEq)]
pub(crate) struct PheromoneLayer {
    pub pheromone: Arc<Pheromone>,
    pub edges: Strengths<Edge>,
    pub points: Strengths<Point>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Strengths<T> {
    /// The weakest and strongest level, if any pheromone is laid.
    pub range: Option<(f64, f64)>,
    /// Strongest first, each with its strength: 0 at the weakest level, 1 at the strongest.
    pub shown: Vec<(T, f32)>,
}

impl<T> Default for Strengths<T> {
    fn default() -> Self {
        Self { range: None, shown: Vec::new() }
    }
}

impl<T: Copy> Strengths<T> {
    fn of(trails: &Trails, most: usize, faintest: f32, owner: impl Fn(usize) -> T) -> Self {
        let (min, max) = trails.range();
        let spread = (max - min).max(1e-9 * max);
        let strengths = trails.levels.iter().map(|level| ((level - min) / spread) as f32).enumerate();
        let mut shown: Vec<(T, f32)> = strengths
            .filter(|&(_, strength)| strength >= faintest)
            .map(|(slot, strength)| (owner(slot), strength))
            .collect();
        shown.sort_by(|a, b| b.1.total_cmp(&a.1));
        shown.truncate(most);
        Self { range: (!trails.levels.is_empty()).then_some((min, max)), shown }
    }

    /// From the weakest grade up, so that strong trails lie on top.
    fn grades(&self) -> impl Iterator<Item = (f32, impl Iterator<Item = T>)> {
        let grade = |strength: f32| (strength * GRADES as f32).ceil();
        let batches = self.shown.chunk_by(move |a, b| grade(a.1) == grade(b.1)).rev();
        batches.map(move |batch| (grade(batch[0].1) / GRADES as f32, batch.iter().map(|&(owner, _)| owner)))
    }
}

impl PheromoneLayer {
    pub fn of(pheromone: &Arc<Pheromone>, size: usize) -> Self {
        let edges = pheromone.edges.network.as_ref().map_or_else(Strengths::default, |network| {
            Strengths::of(&pheromone.edges, MAX_TRAILS_PER_POINT * size, FAINTEST, |slot| network.edges[slot])
        });
        Self {
            pheromone: pheromone.clone(),
            edges,
            points: Strengths::of(&pheromone.points, size, 0.0, Point::at),
        }
    }

    pub fn level_on(&self, [a, b]: Edge) -> f64 {
        let trails = &self.pheromone.edges;
        trails.level(trails.network.as_ref().and_then(|network| network.slot(a, b)))
    }
}

pub(super) fn trail(palette: &Palette, line_width: f32, strength: f32) -> Stroke {
    Stroke::solid(line_width * (0.25 + 3.1 * strength), palette.pheromone.faded(0.16 + 0.6 * strength))
}

pub(super) fn halo(palette: &Palette, point_size: f32, strength: f32) -> Marker {
    let fill = palette.pheromone.faded(0.15 + 0.35 * strength);
    Marker::disc(point_size + 3.0 + (point_size + 5.0) * strength, fill)
}

impl Map<'_> {
    pub(super) fn draw_pheromone(&self, shapes: &mut Vec<Shape>) {
        let (trails, palette) = (&self.figure.trails, &self.view.palette);
        let is_optional = |&point: &Point| self.instance.may_visit(point) && !self.instance.must_visit(point);
        for (strength, points) in trails.points.grades() {
            let centres = points
                .filter(is_optional)
                .map(|point| self.place(point))
                .filter(|&at| self.viewport.sees(at, 20.0))
                .collect();
            shapes.push(Shape::Markers { centres, marker: halo(palette, self.point_size, strength) });
        }
        for (strength, edges) in trails.edges.grades() {
            shapes.push(self.lines(edges, trail(palette, self.line_width(), strength)));
        }
    }

    /// The strongest trail that passes through a place in the picture.
    pub fn trail_at(&self, [x, y]: Xy) -> Option<Edge> {
        let passes = |edge: &Edge| {
            let [[ax, ay], [bx, by]] = edge.map(|point| self.place(point));
            let along = (((x - ax) * (bx - ax) + (y - ay) * (by - ay))
                / ((bx - ax).powi(2) + (by - ay).powi(2)))
            .clamp(0.0, 1.0);
            (ax + along * (bx - ax) - x).hypot(ay + along * (by - ay) - y) <= 4.0
        };
        self.figure
            .trails
            .edges
            .shown
            .iter()
            .map(|&(edge, _)| edge)
            .find(passes)
            .filter(|_| self.view.layers.pheromone)
    }
}
