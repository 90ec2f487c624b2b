//! The points of the map: their markers, and the rings and crosses that draw attention to some.

use std::collections::BTreeMap;

use super::layout::sizes;
use super::routes::{are_coloured, no_stop_signs};
use super::spotlight::DIMMED;
use super::{Colour, Figure, Glyph, Layers, Map, Marker, Palette, Shape, Stroke, Xy};
use crate::model::{Fault, Instance, Point, Role, Route};
use crate::search::Rule;

/// No more points than this are drawn at once, so that a frame takes no longer however many there are.
pub(super) const CROWD: usize = 5000;
const MAX_RINGS: usize = 400;
/// The signs of more barred stops than this would crowd the map, until it is zoomed in.
pub(super) const MAX_SIGNS: usize = 20;
/// Markers come in this many sizes, by their prize or population.
const SIZES: usize = 8;
/// A smaller marker has no room for a hole, and is pale instead.
const SMALLEST_HOLLOW: f32 = 2.6;

/// How a point looks, in the order of drawing. Its role gives the glyph, and filled means visited or covered.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum PointStyle {
    DeletedStop,
    ForgottenTarget,
    Unused,
    /// Not yet covered, which is to be expected.
    Uncovered,
    Covered,
    White,
    /// It must be visited, and is not yet.
    Awaited,
    ChosenTarget,
    Chosen,
    Required,
    Depot,
    /// Uncovered, in a tour that may leave some out.
    LeftOut,
    /// Uncovered, in a tour that ought to cover it.
    Lost,
}

impl PointStyle {
    pub const ALL: [Self; 13] = [
        Self::DeletedStop,
        Self::ForgottenTarget,
        Self::Unused,
        Self::Uncovered,
        Self::Covered,
        Self::White,
        Self::Awaited,
        Self::ChosenTarget,
        Self::Chosen,
        Self::Required,
        Self::Depot,
        Self::LeftOut,
        Self::Lost,
    ];

    #[inline]
    pub fn of(instance: &Instance, figure: &Figure, point: Point) -> Self {
        let rule = figure.reduced.get(point.index()).copied().flatten();
        let role = if instance.round().pins(point) { Role::Required } else { instance.role(point) };
        match (role, rule, figure.inspection.visited[point]) {
            _ if instance.round().depot == Some(point) => Self::Depot,
            (Role::Required, ..) if figure.fractional.is_some() => Self::Required,
            (Role::Black, ..) => Self::Required,
            (Role::White, ..) => Self::White,
            (Role::Required, _, true) | (_, Some(Rule::Forced), true) => Self::Required,
            (Role::Required, ..) | (_, Some(Rule::Forced), _) => Self::Awaited,
            (Role::Optional, _, true) => Self::Chosen,
            (Role::Optional, Some(_), _) => Self::DeletedStop,
            (Role::Optional, None, _) => Self::Unused,
            (Role::Cover, _, true) => Self::ChosenTarget,
            (Role::Cover, Some(_), _) => Self::ForgottenTarget,
            (Role::Cover, ..) if figure.inspection.coverers[point].is_some() => Self::Covered,
            (Role::Cover, ..) if !figure.has_stops() || figure.is_being_built => Self::Uncovered,
            (Role::Cover, ..) if instance.allows_partial_cover() => Self::LeftOut,
            (Role::Cover, ..) => Self::Lost,
        }
    }

    pub fn is_in(self, layers: &Layers) -> bool {
        match self {
            Self::Unused | Self::DeletedStop => layers.unused,
            Self::Covered | Self::Uncovered | Self::LeftOut | Self::Lost | Self::ForgottenTarget => {
                layers.to_cover
            }
            _ => true,
        }
    }

    pub fn marker(self, palette: &Palette, size: f32) -> Marker {
        self.marker_at(1.0, palette, size)
    }

    /// With so much of its colour, from 0 to 1.
    fn marker_at(self, strength: f32, palette: &Palette, size: f32) -> Marker {
        let (grey, quiet) = (palette.tint(palette.muted, 0.3), palette.tint(palette.muted, 0.75));
        let (glyph, scale, colour, is_filled) = match self {
            Self::DeletedStop => (Glyph::Circle, 0.6, grey, true),
            Self::ForgottenTarget => (Glyph::Triangle, 0.75, grey, true),
            Self::Unused => (Glyph::Circle, 0.66, quiet, false),
            Self::Uncovered => (Glyph::Triangle, 0.75, palette.covered, false),
            Self::Covered => (Glyph::Triangle, 0.88, palette.covered, true),
            Self::White | Self::Awaited => (Glyph::Square, 0.82, palette.ink, false),
            Self::ChosenTarget => (Glyph::Triangle, 1.1, palette.tour, true),
            Self::Chosen => (Glyph::Circle, 1.0, palette.tour, true),
            Self::Required => (Glyph::Square, 0.95, palette.ink, true),
            Self::Depot => (Glyph::Square, 1.25, palette.ink, false),
            Self::Lost | Self::LeftOut => (Glyph::Triangle, 0.8, palette.warning, false),
        };
        let colour = palette.tint(colour, strength);
        let weight = if self == Self::Awaited { 0.32 } else { 0.21 };
        let (fill, stroke) = match is_filled {
            _ if self == Self::Depot => (palette.tint(palette.added, strength), Stroke::solid(2.2, colour)),
            true => (colour, Stroke::NONE),
            false if size < SMALLEST_HOLLOW => (palette.tint(colour, 0.55), Stroke::NONE),
            false => (palette.background, Stroke::solid((size * weight).max(0.8), colour)),
        };
        let size = if self == Self::Depot { size.max(5.0) } else { size };
        Marker { glyph, radius: size * scale, fill, stroke }
    }
}

pub(super) fn warning_ring(palette: &Palette, size: f32) -> Marker {
    Marker::ring(size * 1.7 + 1.0, Stroke::solid((size * 0.28).clamp(0.8, 1.8), palette.warning))
}

pub(super) fn candidate_ring(palette: &Palette, size: f32) -> Marker {
    Marker::ring(size * 1.3 + 2.5, Stroke::solid(2.0, palette.candidate))
}

impl Map<'_> {
    #[inline]
    fn style(&self, point: Point) -> PointStyle {
        PointStyle::of(self.instance, self.figure, point)
    }

    /// The points in the picture. Of a crowd, they are a sample that stays the same while the map is moved.
    pub(super) fn shown_points(&self) -> Vec<Point> {
        let figure = self.figure;
        let is_seen = |point: &Point| {
            self.viewport.sees(self.place(*point), 12.0) && self.style(*point).is_in(&self.view.layers)
        };
        let [[left, top], [right, bottom]] = [[-12.0; 2], self.viewport.area.map(|side| side + 12.0)]
            .map(|corner| self.viewport.unproject(corner));
        // Without branches, which would be mispredicted for every other point.
        let is_inside = |&[x, y]: &[f64; 2]| (left <= x) & (x <= right) & (bottom <= y) & (y <= top);
        let all = self.layout.by_priority.iter().zip(&self.layout.positions_by_priority);
        let inside = all.filter(|(_, at)| is_inside(at)).map(|(&point, _)| point);
        let mut shown = Vec::from_iter(inside.filter(is_seen).take(CROWD));
        if shown.len() == CROWD {
            let stops = figure.stops.iter().filter(|_| figure.stops.len() <= CROWD / 5);
            shown.extend(
                stops
                    .chain(&self.instance.round().depot)
                    .chain(figure.spotlight.lit.iter().take(MAX_RINGS))
                    .copied()
                    .filter(is_seen),
            );
        }
        shown
    }

    pub(super) fn is_at_fault(&self, point: Point) -> bool {
        self.style(point) == PointStyle::Lost || self.figure.unreachable.contains(&point)
    }

    /// How far a point's marker reaches, with any ring or cross on it.
    pub(super) fn room_of(&self, point: Point) -> f32 {
        let marks = &self.figure.marks;
        let is_ringed = marks.entering.contains(&point)
            || marks.candidates.iter().any(|(candidate, _)| *candidate == point)
            || self.view.hover.is_some_and(|(hovered, _)| hovered == point);
        match is_ringed || marks.leaving.contains(&point) || self.is_at_fault(point) {
            true => 1.7 * self.point_size + 2.0,
            false if self.instance.round().depot == Some(point) => 1.7 * self.point_size.max(5.0),
            false => 1.15 * self.point_size * self.scale_of(self.size_of(point), self.style(point)).max(1.0),
        }
    }

    /// From 0 to `SIZES - 1`, so that the area grows with the prize or population.
    #[inline]
    fn size_of(&self, point: Point) -> usize {
        let share =
            sizes(self.instance).get(point.index()).map_or(0.0, |size| size / self.layout.greatest_size);
        (share.sqrt() * (SIZES - 1) as f64).round() as usize
    }

    fn scale_of(&self, size: usize, style: PointStyle) -> f32 {
        use PointStyle::{Awaited, Chosen, Depot, Required, Unused};
        let share = size as f32 / (SIZES - 1) as f32;
        match self.instance.prizes() {
            _ if self.layout.greatest_size == 0.0 || style == Depot => 1.0,
            [] => 0.6 + 1.6 * share,
            _ if matches!(style, Unused | Chosen | Required | Awaited) => 0.4 + 1.1 * share,
            _ => 1.0,
        }
    }

    pub(super) fn draw_points(&self, shown: &[Point], shapes: &mut Vec<Shape>) {
        let (figure, palette) = (self.figure, self.view.palette);
        let route_of = match are_coloured(figure) {
            true => Route::of_each_point(&figure.inspection.routes, self.instance.size()),
            false => Vec::new(),
        };
        let (mut batches, mut lost) = (BTreeMap::<_, Vec<Xy>>::new(), Vec::new());
        for &point in shown {
            let (style, route) = (self.style(point), route_of.get(point.index()).copied().flatten());
            let is_lit = !figure.spotlight.dims(point) || style == PointStyle::Lost;
            batches.entry((is_lit, style, self.size_of(point), route)).or_default().push(self.place(point));
            lost.extend((style == PointStyle::Lost).then(|| self.place(point)));
        }
        for ((is_lit, style, size, route), centres) in batches {
            let mut palette = palette;
            palette.tour = route.map_or(palette.tour, |place| palette.of_route(place));
            let (strength, size) =
                (if is_lit { 1.0 } else { DIMMED }, self.point_size * self.scale_of(size, style));
            shapes.push(Shape::Markers { centres, marker: style.marker_at(strength, &palette, size) });
        }
        if let barred @ [_, ..] = self.instance.round().no_stop.as_slice() {
            let centres = Some(self.places_in_view(barred.iter().copied()))
                .filter(|centres| centres.len() <= MAX_SIGNS);
            shapes.extend(no_stop_signs(centres.unwrap_or_default(), 1.3 * self.point_size + 2.0, &palette));
        }
        self.ring_faults(lost, shapes);
        self.draw_marks(shapes);
    }

    fn places_in_view(&self, points: impl Iterator<Item = Point>) -> Vec<Xy> {
        let places = points.map(|point| self.place(point));
        places.filter(|&at| self.viewport.sees(at, 12.0)).take(CROWD).collect()
    }

    /// The colour of lost points is enough where they are many.
    fn ring_faults(&self, lost: Vec<Xy>, shapes: &mut Vec<Shape>) {
        let figure = self.figure;
        let mut centres = if lost.len() <= MAX_RINGS { lost } else { Vec::new() };
        if figure.rings_faults && !figure.tour.is_empty() {
            let is_of_stop = |fault: &&Fault| !matches!(fault, Fault::Uncovered(_) | Fault::Chain { .. });
            let faults = figure.inspection.faults.iter().filter(is_of_stop);
            centres.extend(self.places_in_view(faults.filter_map(Fault::point)));
        }
        centres.extend(self.places_in_view(figure.unreachable.iter().copied()));
        shapes.push(Shape::Markers { centres, marker: warning_ring(&self.view.palette, self.point_size) });
    }

    fn draw_marks(&self, shapes: &mut Vec<Shape>) {
        let (marks, palette) = (&self.figure.marks, &self.view.palette);
        let (ring, hovered) =
            (candidate_ring(palette, self.point_size), self.view.hover.map(|(point, _)| point));
        let centres = self.places_in_view(marks.candidates.iter().map(|&(point, _)| point).chain(hovered));
        shapes.push(Shape::Markers { centres, marker: ring });

        let closing_in = ring.radius + 10.0 * (1.0 - self.view.settled);
        let marker = Marker::ring(closing_in, Stroke::solid(2.5, palette.added));
        shapes.push(Shape::Markers { centres: self.places_in_view(marks.entering.iter().copied()), marker });

        let leaving = self.places_in_view(marks.leaving.iter().copied());
        shapes.push(crosses(&leaving, self.point_size + 1.5, palette.warning));
    }
}

pub(super) fn crosses(centres: &[Xy], arm: f32, colour: Colour) -> Shape {
    let cross = |&[x, y]: &Xy| [arm, -arm].map(|rise| [[x - arm, y - rise], [x + arm, y + rise]]);
    Shape::Lines { segments: centres.iter().flat_map(cross).collect(), stroke: Stroke::solid(2.8, colour) }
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

    pub fn mark(&mut self, low: Xy, high: Xy) {
        self.cells(low, high).for_each(|cell| self.taken[cell] = true);
    }

    #[inline]
    pub fn is_free(&self, low: Xy, high: Xy) -> bool {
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
