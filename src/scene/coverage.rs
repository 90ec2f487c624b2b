//! What the stops reach: one quiet tint, which is opaque so that it does not darken where regions overlap.

use super::layout::Region;
use super::{Colour, Glyph, Map, Marker, Palette, Shape, Stroke, Xy};
use crate::model::Point;

/// More regions than this in view are only a fog, so none are drawn until the view is closer.
pub(super) const MAX_REGIONS: usize = 1500;
/// The outlines of more would be a net over the map.
const MAX_OUTLINES: usize = 60;
const MAX_LINKS: usize = 10_000;
/// A step that changes more stops does not show the reach of each.
const MAX_CHANGED: usize = 4;

/// The fill and the outline of a region, at a strength of up to 1.
pub(super) fn tint(palette: &Palette, strength: f32) -> (Colour, Stroke) {
    let [fill, outline] = [0.09, 0.22].map(|share| palette.tint(palette.covered, share * strength));
    (fill, Stroke::solid(1.0, outline))
}

pub(super) fn link(palette: &Palette) -> Stroke {
    Stroke::solid(1.0, palette.covered.faded(0.45))
}

/// The regions of some stops, in the picture.
#[derive(Default)]
struct Regions {
    centres: Vec<Xy>,
    radius: f32,
    polygons: Vec<Vec<Xy>>,
}

impl Regions {
    fn len(&self) -> usize {
        self.centres.len() + self.polygons.len()
    }

    fn draw(&self, fill: Colour, stroke: Stroke, shapes: &mut Vec<Shape>) {
        let marker = Marker { glyph: Glyph::Circle, radius: self.radius, fill, stroke };
        shapes.push(Shape::Markers { centres: self.centres.clone(), marker });
        shapes.extend(self.polygons.iter().cloned().map(|corners| Shape::Polygon { corners, fill, stroke }));
    }
}

impl Map<'_> {
    pub(super) fn draw_coverage(&self, shapes: &mut Vec<Shape>) {
        let (figure, palette) = (self.figure, &self.view.palette);
        let Some(regions) = self.regions(self.stops_worth_a_region()) else {
            let link_of = |&point: &Point| Some([point, figure.inspection.coverers[point]?]);
            let links = self.layout.by_priority.iter().filter_map(link_of).take(MAX_LINKS);
            return shapes.push(self.lines(links, link(palette)));
        };
        let is_beside_trails = self.view.layers.pheromone && !figure.trails.pheromone.is_empty();
        let (fill, outline) = tint(palette, if is_beside_trails { 0.6 } else { 1.0 });
        regions.draw(fill, Stroke::NONE, shapes);
        if regions.len() <= MAX_OUTLINES && !is_beside_trails {
            regions.draw(Colour::NONE, outline, shapes);
        }
    }

    /// Of the stops that come or go, and of the point under the pointer.
    pub(super) fn outline_reaches(&self, shapes: &mut Vec<Shape>) {
        let (marks, palette) = (&self.figure.marks, &self.view.palette);
        let mut outline = |stops: &[Point], colour: Colour| {
            if let Some(regions) = self.regions(stops) {
                regions.draw(Colour::NONE, Stroke::solid(1.2, colour.faded(0.7)), shapes);
            }
        };
        let is_small_step = self.figure.is_step && marks.leaving.len() + marks.entering.len() <= MAX_CHANGED;
        if is_small_step && self.view.layers.coverage {
            outline(&marks.leaving, palette.warning);
            outline(&marks.entering, palette.added);
        }
        outline(self.view.hover.map(|(point, _)| point).as_slice(), palette.candidate);
    }

    /// All stops; but where their regions would lie many deep, only enough to hold every covered point.
    fn stops_worth_a_region(&self) -> &[Point] {
        let (stops, [low, high]) = (&self.figure.stops, self.layout.bounds);
        let extent = (high[0] - low[0]).max(high[1] - low[1]);
        let region = stops.first().and_then(|&stop| self.layout.reach_of(self.instance, stop));
        let share_of_map = region.map_or(0.0, |region| (region.width() / extent).powi(2));
        let lie_deep = stops.len() >= 30 && stops.len() as f64 * share_of_map >= 8.0;
        if lie_deep { &self.figure.covering_stops } else { stops }
    }

    /// Those in view. None where regions cannot stand for what these points cover.
    fn regions(&self, centres: &[Point]) -> Option<Regions> {
        let mut regions = Regions::default();
        for &point in centres {
            let at @ [x, y] = self.place(point);
            // Polygons are slow to make, so the size of the last one rules out those that are far away.
            if regions.radius > 0.0 && !self.viewport.sees(at, 8.0 * regions.radius) {
                continue;
            }
            match self.layout.reach_of(self.instance, point)? {
                Region::Circle(reach) => {
                    regions.radius = (reach * self.viewport.scale) as f32;
                    regions.centres.extend(self.viewport.sees(at, regions.radius).then_some(at));
                }
                Region::Polygon(corners) => {
                    let corners = Vec::from_iter(corners.into_iter().map(|at| self.viewport.project(at)));
                    regions.radius = (corners[0][0] - x).hypot(corners[0][1] - y);
                    regions.polygons.extend(self.viewport.sees(at, regions.radius).then_some(corners));
                }
            }
            if regions.len() > MAX_REGIONS {
                return Some(Regions::default());
            }
        }
        Some(regions)
    }
}
