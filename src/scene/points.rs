//! The points of the map: their markers, the rings that draw attention to some, and their labels.

use super::camera::between;
use super::{Glyph, Map, Marker, Palette, Shape, Stroke, Xy, text};
use crate::model::{Fault, Point, Role};
use crate::search::Rule;
use crate::words::abridged;

const LABEL_SIZE: f32 = 11.0;
/// Points closer than this many pixels are labelled only when a step is about them.
const ROOM_FOR_LABELS: f32 = 30.0;
/// With more points than this, markers that would hide one another are drawn once.
const CROWD: usize = 5000;
const FEW_STOPS: usize = 30;

/// Markers come in this many sizes, by their prize.
const PRIZE_SIZES: usize = 8;

/// How a point looks, in the order of drawing.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum PointStyle {
    DeletedStop,
    ForgottenTarget,
    Unused,
    Uncovered,
    Covered,
    White,
    Chosen,
    Required,
}

impl PointStyle {
    const ALL: [Self; 8] = [
        Self::DeletedStop,
        Self::ForgottenTarget,
        Self::Unused,
        Self::Uncovered,
        Self::Covered,
        Self::White,
        Self::Chosen,
        Self::Required,
    ];

    pub fn marker(self, palette: &Palette, size: f32) -> Marker {
        let grey = palette.muted.faded(0.3);
        let (glyph, scale, colour, is_filled) = match self {
            Self::DeletedStop => (Glyph::Circle, 0.7, grey, true),
            Self::ForgottenTarget => (Glyph::Triangle, 0.85, grey, true),
            Self::Unused => (Glyph::Circle, 0.78, palette.muted, false),
            Self::Uncovered => (Glyph::Triangle, 0.85, palette.covered, false),
            Self::Covered => (Glyph::Triangle, 1.0, palette.covered, true),
            Self::White => (Glyph::Square, 0.9, palette.ink, false),
            Self::Chosen => (Glyph::Circle, 1.05, palette.tour, true),
            Self::Required => (Glyph::Square, 1.0, palette.ink, true),
        };
        let outline = Stroke::solid((size * 0.25).clamp(0.7, 1.5), colour);
        let (fill, stroke) = if is_filled { (colour, Stroke::NONE) } else { (palette.background, outline) };
        Marker { glyph, radius: size * scale, fill, stroke }
    }
}

pub(super) fn warning_ring(palette: &Palette, size: f32) -> Marker {
    Marker::ring(size * 1.55 + 0.5, Stroke::solid((size * 0.28).clamp(0.8, 1.6), palette.warning))
}

pub(super) fn candidate_ring(palette: &Palette, size: f32) -> Marker {
    Marker::ring(size * 1.4 + 3.0, Stroke::solid(2.0, palette.candidate))
}

#[inline]
fn style(map: &Map, point: Point) -> PointStyle {
    let inspection = &map.figure.inspection;
    let rule = map.figure.reduced.get(point.index()).copied().flatten();
    match (map.instance.role(point), rule) {
        (Role::Required | Role::Black, _) | (_, Some(Rule::Forced)) => PointStyle::Required,
        (Role::White, _) => PointStyle::White,
        _ if inspection.visited[point] => PointStyle::Chosen,
        (Role::Optional, Some(_)) => PointStyle::DeletedStop,
        (Role::Optional, None) => PointStyle::Unused,
        (Role::Cover, Some(_)) => PointStyle::ForgottenTarget,
        (Role::Cover, None) if inspection.coverers[point].is_some() => PointStyle::Covered,
        (Role::Cover, None) => PointStyle::Uncovered,
    }
}

#[inline]
pub(super) fn is_shown(map: &Map, point: Point) -> bool {
    match style(map, point) {
        PointStyle::Unused | PointStyle::DeletedStop => map.view.layers.unused,
        PointStyle::Covered | PointStyle::Uncovered | PointStyle::ForgottenTarget => map.view.layers.to_cover,
        _ => true,
    }
}

pub(super) fn draw(map: &Map, shapes: &mut Vec<Shape>) {
    let (figure, palette, size) = (map.figure, &map.view.palette, map.point_size);
    let mut by_style = PointStyle::ALL.map(|_| [(); PRIZE_SIZES].map(|()| Vec::new()));
    let greatest_prize = map.instance.prizes().iter().copied().fold(0.0, f64::max);
    let mut crowd = (map.instance.size() > CROWD).then(|| Grid::new(map.viewport.area, size * 2.0 + 3.0));
    let mut in_view = Vec::new();
    for point in map.instance.points() {
        let at = map.place(point);
        if map.viewport.sees(at, 12.0)
            && is_shown(map, point)
            && crowd.as_mut().is_none_or(|grid| grid.claim(at, at))
        {
            // The area grows with the prize.
            let step = (map.instance.prize(point) / greatest_prize).sqrt() * (PRIZE_SIZES - 1) as f64;
            by_style[style(map, point) as usize][step.round() as usize].push(at);
            in_view.push(point);
        }
    }
    let mut at_fault =
        if !figure.has_stops() { Vec::new() } else { by_style[PointStyle::Uncovered as usize].concat() };
    if !figure.is_step && !figure.tour.is_empty() {
        let culprits = figure
            .inspection
            .faults
            .iter()
            .filter(|fault| !matches!(fault, Fault::Uncovered(_) | Fault::Chain { .. }));
        at_fault.extend(culprits.filter_map(Fault::point).map(|point| map.place(point)));
    }
    at_fault.extend(figure.unreachable.iter().map(|&point| map.place(point)));
    for (style, by_size) in PointStyle::ALL.into_iter().zip(by_style) {
        let has_prize = greatest_prize > 0.0
            && matches!(style, PointStyle::Unused | PointStyle::Chosen | PointStyle::Required);
        for (step, centres) in by_size.into_iter().enumerate().filter(|(_, centres)| !centres.is_empty()) {
            let scale = if has_prize { 0.4 + 1.1 * step as f32 / (PRIZE_SIZES - 1) as f32 } else { 1.0 };
            shapes.push(Shape::Markers { centres, marker: style.marker(palette, size * scale) });
        }
    }
    shapes.push(Shape::Markers { centres: at_fault, marker: warning_ring(palette, size) });
    draw_marks(map, shapes);
    draw_labels(map, &in_view, shapes);
}

fn draw_marks(map: &Map, shapes: &mut Vec<Shape>) {
    let (figure, palette) = (map.figure, &map.view.palette);
    let places = |points: &mut dyn Iterator<Item = Point>| -> Vec<Xy> {
        points.map(|point| map.place(point)).filter(|&at| map.viewport.sees(at, 12.0)).take(CROWD).collect()
    };
    let ring = candidate_ring(palette, map.point_size);
    let hovered = map.view.hover.map(|(point, _)| point);
    let centres = places(&mut figure.marks.candidates.iter().map(|&(point, _)| point).chain(hovered));
    shapes.push(Shape::Markers { centres, marker: ring });

    let closing_in =
        Marker::ring(ring.radius + 10.0 * (1.0 - map.view.settled), Stroke::solid(2.5, palette.added));
    shapes.push(Shape::Markers {
        centres: places(&mut figure.marks.entering.iter().copied()),
        marker: closing_in,
    });

    let arm = map.point_size + 3.0;
    let cross =
        |[x, y]: Xy| [[[x - arm, y - arm], [x + arm, y + arm]], [[x - arm, y + arm], [x + arm, y - arm]]];
    let segments = places(&mut figure.marks.leaving.iter().copied()).into_iter().flat_map(cross).collect();
    shapes.push(Shape::Lines { segments, stroke: Stroke::solid(2.5, palette.warning) });
}

/// Labels take the first free corner of their point, the important ones first; a label with no room is left out.
fn draw_labels(map: &Map, in_view: &[Point], shapes: &mut Vec<Shape>) {
    let (figure, palette) = (map.figure, &map.view.palette);
    let [mut grid, mut lettered] = [(); 2].map(|()| Grid::new(map.viewport.area, 3.0));
    let has_room = map.view.layers.labels && map.spacing >= ROOM_FOR_LABELS;
    // In a crowd, the stops of a short tour still get their names.
    let names_stops =
        map.view.layers.labels && !map.instance.names().is_empty() && figure.tour.len() <= FEW_STOPS;
    let ordinary = match (has_room, names_stops) {
        (true, _) => in_view,
        (false, true) => &figure.tour,
        (false, false) => &[],
    };
    for [x, y] in ordinary.iter().map(|&point| map.place(point)) {
        let half = map.point_size * 0.8;
        grid.mark([x - half, y - half], [x + half, y + half]);
    }

    let edges = figure.edges().filter(|_| has_room && map.view.layers.tour);
    for [from, to] in edges.filter_map(|edge| map.viewport.clip(edge.map(|stop| map.place(stop)))) {
        let steps = ((to[0] - from[0]).hypot(to[1] - from[1]) / 3.0) as usize + 1;
        (0..steps).map(|step| between(from, to, step as f32 / steps as f32)).for_each(|at| grid.mark(at, at));
    }

    if map.view.layers.tour {
        map.label_chains(&mut grid, shapes);
        map.mark_shares(&mut grid, shapes);
    }

    let changed = figure
        .marks
        .entering
        .iter()
        .chain(&figure.marks.leaving)
        .chain(&figure.unreachable)
        .map(|&point| (point, ""));
    let named =
        figure.marks.named.iter().map(|(point, remark)| (*point, remark.as_str())).chain(changed).take(40);
    let mut labelled = std::collections::BTreeSet::new();
    let mut label = |point: Point, remark: &str, size: f32, colour, gap: f32, insists: bool| {
        let [x, y] = map.place(point);
        if !map.viewport.sees([x, y], 0.0) || !labelled.insert(point) {
            return;
        }
        // Captions call points by their numbers, so those that a step is about show both.
        let name =
            if size > LABEL_SIZE { map.instance.number_and_name(point) } else { map.instance.name_of(point) };
        let name = abridged(&name);
        let text = if remark.is_empty() { name } else { format!("{name} ({remark})") };
        let (width, half) = (text::width(&text, size), size * 0.42);
        let (right, left, lift) = (x + gap, x - gap - width, gap * 0.6 + half);
        let (middle, high) = (x - width / 2.0, gap + half + 2.0);
        let corners = [
            [right, y - lift],
            [right, y + lift],
            [left, y - lift],
            [left, y + lift],
            [middle, y - high],
            [middle, y + high],
            [right + 1.0, y],
            [left - 1.0, y],
        ];
        let inside = corners.into_iter().filter(|&[x, y]| {
            map.viewport.sees([x, y - half], 0.0) && map.viewport.sees([x + width, y + half], 0.0)
        });
        let free_in =
            |grid: &Grid| inside.clone().find(|&[x, y]| grid.is_free([x, y - half], [x + width, y + half]));
        // The name of a stop may cross lines and markers, though no other label.
        let place = free_in(&grid)
            .or_else(|| free_in(&lettered).filter(|_| names_stops && figure.inspection.visited[point]))
            .or_else(|| inside.clone().next().filter(|_| insists));
        if let Some(at @ [x, y]) = place {
            [&mut grid, &mut lettered]
                .into_iter()
                .for_each(|grid| grid.mark([x, y - half], [x + width, y + half]));
            shapes.push(map.label(at, text, size, colour));
        }
    };
    let ring_gap = map.point_size * 1.2 + 4.0;
    named.for_each(|(point, remark)| label(point, remark, LABEL_SIZE + 3.0, palette.ink, ring_gap, true));
    for (point, remark) in figure.marks.candidates.iter().take(200) {
        label(
            *point,
            remark,
            LABEL_SIZE + 1.0,
            palette.candidate,
            ring_gap,
            figure.marks.candidates.len() <= 5,
        );
    }
    for (visited, colour) in [(true, palette.ink), (false, palette.muted)] {
        for &point in ordinary.iter().filter(|&&point| figure.inspection.visited[point] == visited) {
            let is_ringed = style(map, point) == PointStyle::Uncovered && figure.has_stops();
            label(
                point,
                "",
                LABEL_SIZE,
                colour,
                if is_ringed { ring_gap } else { map.point_size + 2.5 },
                false,
            );
        }
    }
}

/// Remembers which parts of the picture are taken.
pub(super) struct Grid {
    cell: f32,
    columns: usize,
    rows: usize,
    taken: Vec<bool>,
}

impl Grid {
    pub fn new(area: Xy, cell: f32) -> Self {
        let [columns, rows] = area.map(|side| (side / cell) as usize + 1);
        Self { cell, columns, rows, taken: vec![false; columns * rows] }
    }

    #[inline]
    fn cells(&self, low: Xy, high: Xy) -> impl Iterator<Item = usize> + use<> {
        let [left, right] = [low[0], high[0]].map(|x| ((x / self.cell) as usize).min(self.columns - 1));
        let [top, bottom] = [low[1], high[1]].map(|y| ((y / self.cell) as usize).min(self.rows - 1));
        let columns = self.columns;
        (top..bottom + 1).flat_map(move |row| row * columns + left..row * columns + right + 1)
    }

    fn mark(&mut self, low: Xy, high: Xy) {
        self.cells(low, high).for_each(|cell| self.taken[cell] = true);
    }

    #[inline]
    fn is_free(&self, low: Xy, high: Xy) -> bool {
        self.cells(low, high).all(|cell| !self.taken[cell])
    }

    /// Takes a box if all of it is free.
    #[inline]
    pub fn claim(&mut self, low: Xy, high: Xy) -> bool {
        let is_free = self.is_free(low, high);
        if is_free {
            self.mark(low, high);
        }
        is_free
    }
}
