//! What a round adds to the map: a colour for each route, the way round on one-way roads, and barred stops.

use super::camera::between;
use super::loads::broken_chain;
use super::{Colour, Figure, Map, Marker, Palette, Shape, Stroke, Xy};
use crate::model::{Edge, Fault, Instance, Part, Route, tour};
use crate::words::{count, short};

/// More arrows than this would be a second line over the first.
const MAX_ARROWS: usize = 1000;

/// Whether each route is drawn in a colour of its own.
pub(super) fn are_coloured(figure: &Figure) -> bool {
    figure.inspection.routes.len() > 1 && figure.comparison.is_none()
}

/// For the legend, which has little room: "2: 5/6 stops, 312/400 km".
pub(super) fn in_brief(instance: &Instance, place: usize, Route { stops, length }: &Route) -> String {
    let limits = instance.round().limits;
    let count =
        limits.max_stops.map_or(count(stops.len(), "stop"), |max| format!("{}/{max} stops", stops.len()));
    let length = match limits.max_length {
        Some(max) => {
            format!("{}/{}", short(limits.duration(stops.len(), *length)), instance.length_in_words(max))
        }
        None => instance.length_in_words(*length),
    };
    format!("{}: {count}, {length}", place + 1)
}

pub(super) fn no_road(palette: &Palette, width: f32) -> Stroke {
    Stroke::dashed(width + 1.0, palette.warning)
}

/// A ring with a bar across it, as on a road sign.
pub(super) fn no_stop_signs(centres: Vec<Xy>, radius: f32, palette: &Palette) -> [Shape; 2] {
    let (stroke, arm) = (Stroke::solid(1.5, palette.ink), radius * 0.7);
    let segments = centres.iter().map(|&[x, y]| [[x - arm, y - arm], [x + arm, y + arm]]).collect();
    [Shape::Lines { segments, stroke }, Shape::Markers { centres, marker: Marker::ring(radius, stroke) }]
}

impl Map<'_> {
    /// The edges of a route, with both legs at the depot.
    fn edges_of(&self, route: &Route) -> Vec<Edge> {
        tour::edges(&[self.instance.round().depot.as_slice(), &route.stops].concat()).collect()
    }

    pub(super) fn draw_routes(&self, stroke: Stroke, shapes: &mut Vec<Shape>) {
        for (place, route) in self.figure.inspection.routes.iter().enumerate() {
            let (edges, colour) = (self.edges_of(route), self.view.palette.of_route(place));
            shapes.push(self.lines(edges.iter().copied(), Stroke { colour, ..stroke }));
            self.draw_arrows(edges.into_iter(), colour, shapes);
        }
    }

    /// Beneath the routes that are over a limit.
    pub(super) fn draw_broken_routes(&self, shapes: &mut Vec<Shape>) {
        let inspection = &self.figure.inspection;
        for fault in &inspection.faults {
            if let Fault::Route { number, .. } = fault {
                let edges = self.edges_of(&inspection.routes[number - 1]).into_iter();
                shapes.push(self.lines(edges, broken_chain(&self.view.palette, self.line_width())));
            }
        }
    }

    pub(super) fn draw_missing_roads(&self, shapes: &mut Vec<Shape>) {
        if self.figure.length.is_infinite() {
            let legs =
                self.figure.edges().filter(|&[from, to]| self.instance.distance(from, to).is_infinite());
            shapes.push(self.lines(legs, no_road(&self.view.palette, self.line_width())));
        }
    }

    /// Only where the direction matters, and on legs that have room for one.
    pub(super) fn draw_arrows(
        &self,
        legs: impl Iterator<Item = Edge>,
        fill: Colour,
        shapes: &mut Vec<Shape>,
    ) {
        if !self.instance.has(Part::Directions) || self.figure.tour.len() > MAX_ARROWS {
            return;
        }
        let size = 2.0 * self.line_width() + 2.0;
        for [from, to] in legs.map(|leg| leg.map(|end| self.place(end))) {
            // Past the middle, so that the two arrows of a way there and back lie apart.
            let (length, [x, y]) = ((to[0] - from[0]).hypot(to[1] - from[1]), between(from, to, 0.58));
            if length > 2.0 * (size + self.point_size) && self.viewport.sees([x, y], 0.0) {
                let [dx, dy] = [0, 1].map(|axis| size * (to[axis] - from[axis]) / length);
                let wings = [0.7, -0.7].map(|side| [x - 0.7 * dx - side * dy, y - 0.7 * dy + side * dx]);
                shapes.push(Shape::Polygon {
                    corners: vec![[x + dx, y + dy], wings[0], wings[1]],
                    fill,
                    stroke: Stroke::NONE,
                });
            }
        }
    }
}
