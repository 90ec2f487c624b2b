//! Pheromone as it is drawn: wider and more opaque where it is stronger.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Map, Marker, Palette, Shape, Stroke, Xy};
use crate::model::{Edge, Point};
use crate::search::{Pheromone, TrailKind, Trails};

/// Strengths are drawn in this many grades, one batch of shapes each.
const GRADES: usize = 16;
/// Fainter trails than this, or more than so many for each point, would only be a fog.
const FAINTEST: f32 = 0.03;
const MAX_TRAILS_PER_POINT: usize = 4;

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct PheromoneLayer {
    pub pheromone: Arc<Pheromone>,
    pub edges: Strengths<Edge>,
    pub points: Strengths<Point>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Strengths<T> {
    /// Strongest first, each with its strength, from 0 at the weakest level to 1.
    pub shown: Vec<(T, f32)>,
}

impl<T> Default for Strengths<T> {
    fn default() -> Self {
        Self { shown: Vec::new() }
    }
}

impl<T: Copy> Strengths<T> {
    fn of(trails: &Trails, most: usize, faintest: f32, owner: impl Fn(usize) -> T) -> Self {
        let (min, max) = trails.range();
        // Trails among n stops level off at about n/5 times the weakest. Until then they are drawn weaker, so that
        // they are seen to form, and so that flat ones look flat.
        let stops = trails.network.as_ref().map_or(trails.levels.len(), |network| network.stop_count);
        let spread = max.max(min * (stops as f64 / 5.0).max(4.0)) - min;
        let strengths = trails.levels.iter().map(|level| ((level - min) / spread) as f32).enumerate();
        let mut shown: Vec<(T, f32)> = strengths
            .filter(|&(_, strength)| strength >= faintest)
            .map(|(slot, strength)| (owner(slot), strength))
            .collect();
        shown.sort_by(|a, b| b.1.total_cmp(&a.1));
        shown.truncate(most);
        Self { shown }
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

    pub fn level_on(&self, [a, b]: Edge) -> String {
        let trails = &self.pheromone.edges;
        trails.in_words(trails.level(trails.network.as_ref().and_then(|network| network.slot(a, b))))
    }

    pub fn level_at(&self, point: Point) -> Option<String> {
        let trails = &self.pheromone.points;
        trails.levels.get(point.index()).map(|&level| trails.in_words(level))
    }

    /// For the legend, if any of this kind is laid.
    pub(super) fn summary(&self, kind: TrailKind) -> Option<String> {
        let trails = Some(self.pheromone.on(kind)).filter(|trails| !trails.levels.is_empty())?;
        let has_both = !self.pheromone.edges.levels.is_empty() && !self.pheromone.points.levels.is_empty();
        let name = match kind {
            TrailKind::Points if has_both => "pheromone on stops",
            _ => "pheromone",
        };
        Some(match trails.are_flat() {
            true => format!("{name}: flat"),
            false => format!("{name} up to {}", trails.in_words(trails.range().1)),
        })
    }
}

pub(super) fn trail(palette: &Palette, line_width: f32, strength: f32) -> Stroke {
    Stroke::solid(line_width * (0.5 + 4.5 * strength), palette.pheromone.faded(0.3 + 0.65 * strength))
}

pub(super) fn halo(palette: &Palette, point_size: f32, strength: f32) -> Marker {
    let fill = palette.pheromone.faded(0.18 + 0.62 * strength);
    Marker::disc(point_size + 2.0 + (2.0 * point_size + 4.0) * strength, fill)
}

impl Map<'_> {
    pub(super) fn draw_pheromone(&self, shapes: &mut Vec<Shape>) {
        let (trails, palette) = (&self.figure.trails, &self.view.palette);
        let is_optional = |&point: &Point| self.instance.may_visit(point) && !self.instance.must_visit(point);
        // Once the stops are chosen, their trails are history.
        let opacity = if trails.pheromone.edges.levels.is_empty() { 1.0 } else { 0.25 };
        for (strength, points) in trails.points.grades() {
            let centres = points
                .filter(is_optional)
                .map(|point| self.place(point))
                .filter(|&at| self.viewport.sees(at, 30.0))
                .collect();
            let halo = halo(palette, self.point_size, strength);
            shapes
                .push(Shape::Markers { centres, marker: Marker { fill: halo.fill.faded(opacity), ..halo } });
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
