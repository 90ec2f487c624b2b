//! Two tours on one map, drawn like a step from the first, A, to the second, B.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::camera::between;
use super::points::{Grid, warning_ring};
use super::{Chart, Figure, Hue, Map, Marker, Series, Shape, Stroke, Style, Unit, Xy, text};
use crate::error::{Result, fail};
use crate::model::tour::edges_not_in;
use crate::model::{Difference, Instance, Part, Point, StopShare, is_shorter};
use crate::words::{abridged, count, short};

/// Only the largest differences have their cost written on the map.
const MAX_COSTS: usize = 40;
const COST_SIZE: f32 = 14.0;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct NamedTour {
    pub name: String,
    pub stops: Arc<[Point]>,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Comparison {
    pub tours: [NamedTour; 2],
    pub differences: Vec<Difference>,
    shares: [Vec<StopShare>; 2],
}

impl Comparison {
    pub const LETTERS: [&str; 2] = ["A", "B"];

    pub fn check(instance: &Instance) -> Result<()> {
        if instance.has(Part::Columns) {
            fail!("two covers cannot be compared on a map, since set covering has none");
        }
        Ok(())
    }

    /// What a stop does in each tour that has it.
    pub fn shares_of(&self, stop: Point) -> [Option<&StopShare>; 2] {
        self.shares.each_ref().map(|shares| shares.iter().find(|share| share.stop == stop))
    }

    /// A change with its sign. What is lost in the rounding of lengths is 0.
    pub fn cost_in_words(difference: &Difference) -> String {
        let [a, b] = difference.lengths;
        match (is_shorter(a, b), is_shorter(b, a)) {
            (true, _) => format!("+{}", short(b - a)),
            (_, true) => format!("−{}", short(a - b)),
            _ => "±0".to_owned(),
        }
    }

    /// What each difference costs, in the order of the list.
    pub fn chart(&self) -> Chart {
        let bars = (1..).zip(&self.differences).map(|(place, it)| [f64::from(place), it.change()]).collect();
        let bars = Series::new("B − A", bars, Hue::Highlight, Style::Bars { width: 0.7 });
        let mut chart = Chart::new("difference, the largest first", "B − A", vec![bars]);
        chart.x.unit = Unit::Count;
        (chart.x.includes, chart.y.includes) = (vec![0.5, self.differences.len() as f64 + 0.5], vec![0.0]);
        chart
    }

    fn caption(&self, instance: &Instance) -> String {
        let [first, second] = self.tours.each_ref().map(|tour| instance.inspect(&tour.stops));
        let [a, b] = [(0, &first), (1, &second)].map(|(side, inspection)| {
            let remark = if inspection.faults.is_empty() { "" } else { ", not feasible" };
            format!("{} ({}{remark})", Self::LETTERS[side], abridged(&self.tours[side].name))
        });
        let change = short((second.length - first.length).abs());
        let verdict = match (is_shorter(first.length, second.length), is_shorter(second.length, first.length))
        {
            _ if self.differences.is_empty() => return format!("{a} and {b} are the same tour."),
            (true, _) => format!("{change} longer than"),
            (_, true) => format!("{change} shorter than"),
            _ => "as long as".to_owned(),
        };
        format!("{b} is {verdict} {a}. They differ in {}.", count(self.differences.len(), "place"))
    }
}

impl Figure {
    pub fn of_comparison(instance: &Instance, tours: [NamedTour; 2]) -> Self {
        let stops = tours.each_ref().map(|tour| &*tour.stops);
        let mut figure = Self::of_tour(instance, stops[1]);
        let (differences, shares) = (instance.differences(stops), stops.map(|it| instance.stop_shares(it)));
        (figure.removed, figure.added) = (edges_not_in(stops[0], stops[1]), edges_not_in(stops[1], stops[0]));
        for Difference { stops: [leaving, entering], .. } in &differences {
            figure.marks.leaving.extend(leaving);
            figure.marks.entering.extend(entering);
        }
        let comparison = Comparison { tours, differences, shares };
        Self { caption: comparison.caption(instance), comparison: Some(Arc::new(comparison)), ..figure }
    }
}

impl Map<'_> {
    /// Beneath the tours, a glow: round the difference that is pointed at, or else round a chart's point.
    pub(super) fn draw_pointed(&self, shapes: &mut Vec<Shape>) {
        let Some(comparison) = &self.figure.comparison else {
            let marker = Marker::disc(2.0 * self.point_size + 9.0, self.view.palette.added.faded(0.55));
            let glow = |point| Shape::Markers { centres: vec![self.place(point)], marker };
            return shapes.extend(self.view.pointed.map(glow));
        };
        let point = self.view.pointed.or(self.view.hover.map(|(point, _)| point));
        if let Some(difference) = point.and_then(|at| comparison.differences.iter().find(|it| it.touches(at)))
        {
            let glow = Stroke::solid(6.0 * self.line_width(), self.view.palette.ink.faded(0.13));
            shapes.push(self.lines(difference.edges.iter().flatten().copied(), glow));
        }
    }

    /// Above them: what each difference costs; and for the stop under the pointer, the way without it and who needs it.
    pub(super) fn draw_costs(&self, shapes: &mut Vec<Shape>) {
        let Some(comparison) = &self.figure.comparison else { return };
        let palette = &self.view.palette;
        let shares = self.view.hover.map(|(stop, _)| comparison.shares_of(stop)).unwrap_or_default();
        for share in shares.into_iter().flatten() {
            shapes.push(self.lines([share.between].into_iter(), Stroke::dashed(1.5, palette.ink)));
            let centres = share.dependents.iter().map(|&point| self.place(point)).collect();
            shapes.push(Shape::Markers { centres, marker: warning_ring(palette, self.point_size + 1.0) });
        }
        let mut grid = Grid::new(self.viewport.area, 3.0);
        for [x, y] in comparison.tours.iter().flat_map(|tour| tour.stops.iter()).map(|&stop| self.place(stop))
        {
            grid.mark([x - self.point_size, y - self.point_size], [x + self.point_size, y + self.point_size]);
        }
        for difference in comparison.differences.iter().take(MAX_COSTS) {
            let words = Comparison::cost_in_words(difference);
            let [across, up] = [text::width(&words, COST_SIZE) / 2.0 + 5.0, 0.75 * COST_SIZE];
            let mut spots =
                self.middles(difference).into_iter().filter(|&at| self.viewport.sees(at, -across));
            if let Some([x, y]) = spots.find(|&[x, y]| grid.claim([x - across, y - up], [x + across, y + up]))
            {
                let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]];
                let corners = corners.map(|[dx, dy]: Xy| [x + dx * across, y + dy * up]).to_vec();
                shapes.push(Shape::Polygon { corners, fill: palette.ink, stroke: Stroke::NONE });
                shapes.push(Shape::text([x - across + 5.0, y], words, COST_SIZE, palette.background).bold());
            }
        }
    }

    /// Of its edges, the longest first, where a label hides the least. Then places beside those.
    fn middles(&self, difference: &Difference) -> Vec<Xy> {
        let mut ends =
            Vec::from_iter(difference.edges.iter().flatten().map(|edge| edge.map(|end| self.place(end))));
        let length = |&[[ax, ay], [bx, by]]: &[Xy; 2]| (ax - bx).powi(2) + (ay - by).powi(2);
        ends.sort_by(|a, b| length(b).total_cmp(&length(a)));
        let middles = ends.into_iter().map(|[from, to]| between(from, to, 0.5));
        let beside =
            middles.clone().flat_map(|[x, y]| [[x, y - 22.0], [x, y + 22.0], [x - 40.0, y], [x + 40.0, y]]);
        middles.chain(beside).collect()
    }
}
