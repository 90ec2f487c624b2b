//! All ants of one iteration, on their way at once.

use std::collections::BTreeSet;
use std::f32::consts::TAU;

use super::camera::between;
use super::{Map, Marker, Palette, Shape, Stroke, Xy};
use crate::model::{Point, tour};

pub(super) fn ant(palette: &Palette, point_size: f32) -> Marker {
    let radius = (0.55 * point_size).max(2.0);
    Marker { stroke: Stroke::solid(0.8, palette.background), ..Marker::disc(radius + 0.4, palette.ink) }
}

impl Map<'_> {
    pub(super) fn draw_ants(&self, shapes: &mut Vec<Shape>) {
        let mut centres = match self.figure.trails.pheromone.edges.levels.is_empty() {
            true => self.ants_choosing_stops(shapes),
            false => self.ants_on_tours(shapes),
        };
        centres.retain(|&at| self.viewport.sees(at, 5.0));
        shapes.push(Shape::Markers { centres, marker: ant(&self.view.palette, self.point_size) });
    }

    /// Each ant has its own place round a stop, so that those at one stop can be counted.
    fn beside(&self, stop: Point, ant: usize) -> Xy {
        let ([x, y], radius) = (self.place(stop), 1.5 * self.point_size + 2.5);
        let angle = TAU * ant as f32 / self.figure.marks.ants.len() as f32;
        [x + radius * libm::sinf(angle), y - radius * libm::cosf(angle)]
    }

    /// They go from one choice to the next, and each leaves a speck at those that it has made.
    fn ants_choosing_stops(&self, shapes: &mut Vec<Shape>) -> Vec<Xy> {
        let (mut centres, mut specks) = (Vec::new(), Vec::new());
        for (ant, stops) in self.figure.marks.ants.iter().enumerate() {
            let chosen = stops.iter().filter(|&&stop| !self.instance.must_visit(stop));
            let places = Vec::from_iter(chosen.map(|&stop| self.beside(stop, ant)));
            let hops = self.view.settled * places.len().saturating_sub(1) as f32;
            specks.extend(places.iter().take(hops as usize + 1).filter(|&&at| self.viewport.sees(at, 2.0)));
            if let Some(&[from, to]) = places.get(hops as usize..hops as usize + 2) {
                centres.push(between(from, to, hops.fract()));
            }
        }
        let marker = Marker::disc(0.22 * self.point_size.max(4.0), self.view.palette.ink.faded(0.7));
        shapes.push(Shape::Markers { centres: specks, marker });
        centres
    }

    /// They all have the same speed, so the one with the shortest tour is home first. Each draws a hairline.
    fn ants_on_tours(&self, shapes: &mut Vec<Shape>) -> Vec<Xy> {
        let (instance, ants) = (self.instance, &self.figure.marks.ants);
        let longest = ants.iter().map(|stops| instance.length(stops)).fold(0.0, f64::max);
        let (mut centres, mut walked, mut begun) = (Vec::new(), BTreeSet::new(), Vec::new());
        for (ant, stops) in ants.iter().enumerate() {
            let mut way_left = f64::from(self.view.settled) * longest;
            let current = tour::edges(stops).find(|&[a, b]| {
                let is_done = self.view.settled >= 1.0 || way_left >= instance.distance(a, b);
                if is_done {
                    way_left -= instance.distance(a, b);
                    walked.insert([a.min(b), a.max(b)]);
                }
                !is_done
            });
            centres.push(current.map_or(self.beside(stops[0], ant), |[a, b]| {
                let at = between(self.place(a), self.place(b), (way_left / instance.distance(a, b)) as f32);
                begun.extend(self.viewport.clip([self.place(a), at]));
                at
            }));
        }
        let stroke = Stroke::solid(0.8, self.view.palette.muted.faded(0.3));
        shapes.extend([self.lines(walked.into_iter(), stroke), Shape::Lines { segments: begun, stroke }]);
        centres
    }
}
