//! The numbers and names of points. A label is always nearer to its own point than to any other.

use std::collections::BTreeSet;
use std::f32::consts::TAU;

use super::camera::between;
use super::points::Grid;
use super::text::Font;
use super::{Colour, Map, Shape, Stroke, Xy};
use crate::model::Point;
use crate::words::abridged;

const SIZE: f32 = 11.5;
const STEP_SIZE: f32 = 15.0;
/// Points closer than this many pixels are too close to be all labelled.
const ROOM_FOR_ALL: f32 = 30.0;
/// A map at rest has the labels of so few points, and the names of so few stops, without being asked.
const FEW_POINTS: usize = 20;
const FEW_STOPS: usize = 40;
const MAX_OF_STEP: usize = 40;
const MAX_CANDIDATES: usize = 200;
const MAX_ORDINARY: usize = 1000;
/// In sixteenths of a turn from the right, anticlockwise; the best first.
const DIRECTIONS: [u8; 16] = [2, 14, 6, 10, 4, 12, 0, 8, 1, 15, 7, 9, 3, 13, 5, 11];

#[derive(Clone, Copy, PartialEq)]
enum Urgency {
    /// It is left out unless a place is quite free.
    Low,
    /// It may cross lines.
    High,
    /// In a crowd, where no place is nearest to its point, it becomes a tag with a tip at that point.
    Needed,
}

pub(super) struct Label {
    pub point: Point,
    text: String,
    size: f32,
    colour: Colour,
    urgency: Urgency,
    /// From the point to the box.
    gap: f32,
    pub middle: Xy,
    /// Half of the box's width and height.
    pub half: Xy,
    pub is_tag: bool,
}

impl Map<'_> {
    /// `shown` are the points in the picture.
    pub(super) fn draw_labels(&self, shown: &[Point], shapes: &mut Vec<Shape>) {
        let mut taken = self.taken_by_marks(shown);
        if self.view.layers.tour {
            self.label_chains(&mut taken, shapes);
            self.mark_shares(&mut taken, shapes);
        }
        let paper = self.view.palette.background;
        for label in self.placed_labels(shown, taken) {
            let Label { point, text, size, colour, urgency, middle: [x, y], half, is_tag, .. } = label;
            let at = [x - half[0], y];
            if is_tag {
                shapes.extend(tag(self.place(point), [x, y], half, colour));
                shapes.push(Shape::text(at, text, size, paper).bold());
            } else {
                let text = self.label(at, text, size, colour);
                shapes.push(if urgency == Urgency::Needed { text.bold() } else { text });
            }
        }
    }

    /// The markers and the lines, unless they are so many that there is no avoiding them.
    pub(super) fn taken_by_marks(&self, shown: &[Point]) -> Grid {
        let (figure, mut grid, half) =
            (self.figure, Grid::new(self.viewport.area, 3.0), 0.8 * self.point_size);
        if shown.len() > MAX_ORDINARY {
            return grid;
        }
        for [x, y] in shown.iter().map(|&point| self.place(point)) {
            grid.mark([x - half, y - half], [x + half, y + half]);
        }
        let edges = figure.edges().chain(figure.removed.iter().chain(&figure.added).copied());
        let edges = edges.filter(|_| self.view.layers.tour).map(|edge| edge.map(|stop| self.place(stop)));
        for [from, to] in edges.filter_map(|ends| self.viewport.clip(ends)).take(2 * MAX_ORDINARY) {
            let steps = (distance(from, to) / 3.0) as usize + 1;
            (0..steps)
                .map(|step| between(from, to, step as f32 / steps as f32))
                .for_each(|at| grid.mark(at, at));
        }
        grid
    }

    pub(super) fn placed_labels(&self, shown: &[Point], mut taken: Grid) -> Vec<Label> {
        let mut labels = self.wanted_labels(shown);
        if labels.is_empty() {
            return labels;
        }
        let mut lettered = Grid::new(self.viewport.area, 3.0);
        if let Some(corner) = self.legend.corner() {
            [&mut taken, &mut lettered].into_iter().for_each(|grid| grid.mark([0.0; 2], corner));
        }
        if self.layout.is_globe && self.view.layers.legend {
            let ([_, bottom], [width, height]) = (self.viewport.area, super::globe::SCALE_BAR);
            [&mut taken, &mut lettered]
                .into_iter()
                .for_each(|grid| grid.mark([0.0, bottom - height], [width, bottom]));
        }
        let mut places = Vec::from_iter(shown.iter().map(|&point| self.place(point)));
        places.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
        labels.retain_mut(|label| {
            let (at, half) = (self.place(label.point), label.half);
            let corners =
                |[x, y]: Xy| [-1.0, 1.0].map(|side| [x + side * (half[0] + 1.0), y + side * half[1]]);
            let around = |gap: f32| {
                let spots = DIRECTIONS.into_iter().map(move |direction| beside(at, direction, gap, half));
                spots.filter(|&spot| corners(spot).iter().all(|&corner| self.viewport.sees(corner, 0.0)))
            };
            let is_free = |grid: &Grid, spot: Xy| grid.is_free(corners(spot)[0], corners(spot)[1]);
            let reach = 2.0 * (half[0] + half[1] + label.gap) + 20.0;
            let [first, end] =
                [-reach, reach].map(|dx| places.partition_point(|other| other[0] < at[0] + dx));
            let mut clear = around(label.gap).filter(|&spot| is_nearest(at, &places[first..end], spot, half));
            let spot = clear.clone().find(|&spot| is_free(&taken, spot));
            let spot = spot
                .or_else(|| clear.find(|&spot| label.urgency != Urgency::Low && is_free(&lettered, spot)));
            label.is_tag = spot.is_none() && label.urgency == Urgency::Needed;
            let mut tags = [8.0, 22.0].into_iter().flat_map(|further| around(label.gap + further));
            let Some(spot) = spot.or_else(|| tags.find(|&spot| label.is_tag && is_free(&lettered, spot)))
            else {
                return false;
            };
            let ([low, high], rim) = (corners(spot), if label.is_tag { 4.0 } else { 0.0 });
            for grid in [&mut taken, &mut lettered] {
                grid.mark(low.map(|side| side - rim), high.map(|side| side + rim));
            }
            label.middle = spot;
            true
        });
        labels
    }

    /// The most important first, and one at most for each point.
    fn wanted_labels(&self, shown: &[Point]) -> Vec<Label> {
        let (figure, palette, marks) = (self.figure, &self.view.palette, &self.figure.marks);
        let (mut labels, mut labelled) = (Vec::new(), BTreeSet::new());
        let mut want = |point: Point, name: String, remark: &str, (size, colour, urgency)| {
            if !self.viewport.sees(self.place(point), 0.0) || !labelled.insert(point) {
                return;
            }
            let text =
                if remark.is_empty() { abridged(&name) } else { format!("{} ({remark})", abridged(&name)) };
            let half = [Font::of(urgency == Urgency::Needed).width(&text, size) / 2.0, 0.42 * size];
            let gap = self.room_of(point) + 2.0;
            labels.push(Label {
                point,
                text,
                size,
                colour,
                urgency,
                gap,
                middle: [0.0; 2],
                half,
                is_tag: false,
            });
        };
        // Captions call points by their numbers, so those that a step is about show their names as well.
        let both = |point: Point| self.instance.number_and_name(point);
        let size = (2.0 * self.point_size + 7.0).clamp(SIZE, STEP_SIZE);
        let changed = [&marks.entering, &marks.leaving, &figure.spotlight.mentioned, &figure.unreachable];
        let hovered = self.view.hover.map(|(point, _)| point);
        let plain = hovered.iter().chain(changed.into_iter().flatten()).map(|&point| (point, ""));
        let named = marks.named.iter().map(|(point, remark)| (*point, remark.as_str()));
        for (rank, (point, remark)) in named.chain(plain).take(MAX_OF_STEP).enumerate() {
            let is_lost = marks.leaving.contains(&point) || self.is_at_fault(point);
            let urgency = if rank < 12 { Urgency::Needed } else { Urgency::High };
            want(
                point,
                both(point),
                remark,
                (size, if is_lost { palette.warning } else { palette.ink }, urgency),
            );
        }
        for (point, remark) in marks.candidates.iter().take(MAX_CANDIDATES) {
            let urgency = if marks.candidates.len() <= 5 { Urgency::Needed } else { Urgency::High };
            want(*point, both(*point), remark, (SIZE + 1.0, palette.candidate, urgency));
        }
        let (stops, others): (Vec<Point>, _) =
            self.ordinary_labels(shown).partition(|&point| self.is_stop(point));
        for point in stops {
            let colour = if figure.spotlight.is_on() { palette.muted } else { palette.ink };
            want(point, self.instance.name_of(point), "", (SIZE, colour, Urgency::High));
        }
        for point in others {
            want(point, self.instance.name_of(point), "", (SIZE, palette.muted, Urgency::Low));
        }
        labels
    }

    fn is_stop(&self, point: Point) -> bool {
        self.figure.inspection.visited[point] || self.instance.must_visit(point)
    }

    /// The points that are labelled whatever the step.
    fn ordinary_labels(&self, shown: &[Point]) -> impl Iterator<Item = Point> {
        let (layers, is_at_rest) = (self.view.layers, self.view.layers.labels && !self.figure.is_step);
        let is_tiny = is_at_rest && self.instance.size() <= FEW_POINTS;
        let of_all = (layers.all_labels || is_tiny) && self.spacing >= ROOM_FOR_ALL;
        let most_stops = match is_at_rest && !self.instance.names().is_empty() {
            _ if layers.stop_labels => MAX_ORDINARY / 2,
            true => FEW_STOPS,
            false => 0,
        };
        let of_stops = shown.iter().filter(|&&point| self.is_stop(point)).nth(most_stops).is_none();
        shown
            .iter()
            .copied()
            .filter(move |&point| of_all || of_stops && self.is_stop(point))
            .take(MAX_ORDINARY)
    }
}

fn distance(a: Xy, b: Xy) -> f32 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

/// The middle of a box that lies `gap` from a point.
fn beside([x, y]: Xy, direction: u8, gap: f32, half: Xy) -> Xy {
    let (up, right) = libm::sincosf(TAU * f32::from(direction) / 16.0);
    let shift = |share: f32, half: f32| share * gap + (1.5 * share).clamp(-1.0, 1.0) * half;
    [x + shift(right, half[0]), y - shift(up, half[1])]
}

/// Whether `own` is the nearest of the places both to a box and to its middle. The middle of a long name is a line.
fn is_nearest(own: Xy, places: &[Xy], middle: Xy, half: Xy) -> bool {
    [half, [(half[0] - 16.0).max(0.0), 0.0]].into_iter().all(|half| {
        let from =
            |at: Xy| distance([0.0; 2], [0, 1].map(|i| ((at[i] - middle[i]).abs() - half[i]).max(0.0)));
        let least = from(own) + 1.0;
        places.iter().all(|&other| other == own || from(other) >= least)
    })
}

fn tag(tip: Xy, middle @ [x, y]: Xy, half: Xy, fill: Colour) -> [Shape; 2] {
    let [across, down] = [0, 1].map(|axis| 5.0 * (middle[axis] - tip[axis]) / distance(middle, tip));
    let pointer = vec![tip, [x - down, y + across], [x + down, y - across]];
    let corner = |[dx, dy]: Xy| [x + dx * (half[0] + 3.0), y + dy * (half[1] + 2.5)];
    let plate = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(corner).to_vec();
    [pointer, plate].map(|corners| Shape::Polygon { corners, fill, stroke: Stroke::NONE })
}
