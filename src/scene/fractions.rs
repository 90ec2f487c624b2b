//! The solution of a linear program: edges by how much of them it uses, and the cut that it violates.

use super::points::Grid;
use super::{Colour, Map, Marker, Palette, Shape, Stroke, camera::between, text};
use crate::model::{Edge, Point};
use crate::search::Fractional;

const LABEL_SIZE: f32 = 11.0;
const MAX_LABELLED: usize = 60;
/// A larger set is shown as its points alone, without the bridges that join them into a region.
const MAX_BRIDGED: usize = 600;

pub(super) fn partial_edge(palette: &Palette, width: f32, share: f64) -> Stroke {
    Stroke::dashed(width * (0.35 + share as f32), palette.added)
}

/// Opaque, so that the parts of a region do not darken one another.
pub(super) fn region_tint(palette: &Palette, strength: f32) -> Colour {
    palette.tint(palette.candidate, strength)
}

impl Map<'_> {
    pub(super) fn draw_cut(&self, shapes: &mut Vec<Shape>) {
        let (palette, reach) = (&self.view.palette, (self.spacing * 0.3).clamp(7.0, 20.0));
        let discs = |points: &mut dyn Iterator<Item = Point>, radius, fill| Shape::Markers {
            centres: points
                .map(|point| self.place(point))
                .filter(|&at| self.viewport.sees(at, radius))
                .collect(),
            marker: Marker::disc(radius, fill),
        };
        for (rank, set) in self.figure.marks.cut.iter().enumerate() {
            let (radius, tint) = if rank == 0 {
                (reach, region_tint(palette, 0.22))
            } else {
                (0.55 * reach, region_tint(palette, 0.5))
            };
            shapes.push(self.lines(self.bridges(set).into_iter(), Stroke::solid(2.0 * radius, tint)));
            shapes.push(discs(&mut set.iter().copied(), radius, tint));
            if rank == 0 {
                // A bridge may pass over a point that is not in the set.
                let mut others = self
                    .instance
                    .points()
                    .filter(|&point| self.instance.may_visit(point) && set.binary_search(&point).is_err());
                shapes.push(discs(&mut others, self.point_size + 2.5, palette.background));
            }
        }
    }

    /// A shortest spanning tree, by Prim's method.
    fn bridges(&self, set: &[Point]) -> Vec<Edge> {
        let mut waiting: Vec<Edge> =
            set.iter().skip(1).filter(|_| set.len() <= MAX_BRIDGED).map(|&point| [point, set[0]]).collect();
        let length = |[a, b]: Edge| self.instance.distance(a, b);
        let mut bridges = Vec::new();
        while let Some(nearest) =
            (0..waiting.len()).min_by(|&a, &b| length(waiting[a]).total_cmp(&length(waiting[b])))
        {
            let [joined, _] = *bridges.push_mut(waiting.swap_remove(nearest));
            waiting
                .iter_mut()
                .filter(|edge| length([edge[0], joined]) < length(**edge))
                .for_each(|edge| edge[1] = joined);
        }
        bridges
    }

    pub(super) fn draw_fractional(&self, shapes: &mut Vec<Shape>) {
        let (Some(solution), palette, width) =
            (&self.figure.fractional, &self.view.palette, self.line_width())
        else {
            return;
        };
        let whole = solution.edges.iter().filter(|&&(_, used)| used > 0.5 && !Fractional::is_partial(used));
        shapes.push(self.lines(whole.map(|&(edge, _)| edge), Stroke::solid(width, palette.tour)));
        for (edge, used) in self.partial_edges() {
            shapes.push(self.lines([edge].into_iter(), partial_edge(palette, width, used)));
        }
    }

    /// Fills each optional stop by the share of it that is visited, and writes the shares of the edges.
    pub(super) fn mark_shares(&self, grid: &mut Grid, shapes: &mut Vec<Shape>) {
        let (Some(solution), palette) = (&self.figure.fractional, &self.view.palette) else { return };
        for &(point, visit) in solution.visits.iter().filter(|&&(point, _)| !self.instance.must_visit(point))
        {
            let fill = if Fractional::is_partial(visit) { palette.added } else { palette.tour };
            let marker = Marker::disc(1.05 * self.point_size * visit.sqrt() as f32, fill);
            shapes.push(Shape::Markers { centres: vec![self.place(point)], marker });
        }
        for ([a, b], used) in self.partial_edges().filter(|_| self.view.layers.labels).take(MAX_LABELLED) {
            let (text, [x, y]) = (
                format!("{used:.2}")[1..].trim_end_matches('0').to_owned(),
                between(self.place(a), self.place(b), 0.5),
            );
            let (half, height) = (text::width(&text, LABEL_SIZE) / 2.0, LABEL_SIZE * 0.45);
            let is_roomy = (self.place(a)[0] - x).hypot(self.place(a)[1] - y) > half + self.point_size;
            if is_roomy
                && self.viewport.sees([x, y], 0.0)
                && grid.claim([x - half, y - height], [x + half, y + height])
            {
                shapes.push(self.label([x - half, y], text, LABEL_SIZE, palette.ink));
            }
        }
    }

    fn partial_edges(&self) -> impl Iterator<Item = (Edge, f64)> {
        self.figure
            .fractional
            .iter()
            .flat_map(|solution| solution.edges.iter().copied())
            .filter(|&(_, used)| Fractional::is_partial(used))
    }
}
