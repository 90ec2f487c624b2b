//! The map, layer by layer.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::camera::{Viewport, between};
use super::coverage::MAX_REGIONS;
use super::legend::Legend;
use super::points::CROWD;
use super::spotlight::DIMMED;
use super::strokes::Strokes;
use super::{Camera, Colour, Figure, Layout, Palette, Scene, Shape, Stroke, Xy, routes};
use crate::model::{Edge, Instance, Point};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Layers {
    pub tour: bool,
    pub best: bool,
    pub coverage: bool,
    pub pheromone: bool,
    pub backbone: bool,
    pub unused: bool,
    pub to_cover: bool,
    pub land: bool,
    /// Those that need no asking for: of a few points or named stops at rest, of chains and of shares.
    pub labels: bool,
    pub stop_labels: bool,
    pub all_labels: bool,
    pub legend: bool,
}

impl Default for Layers {
    fn default() -> Self {
        Self {
            tour: true,
            best: true,
            coverage: true,
            pheromone: true,
            backbone: false,
            unused: true,
            to_cover: true,
            land: true,
            labels: true,
            stop_labels: false,
            all_labels: false,
            legend: true,
        }
    }
}

impl Layers {
    /// Each with its name in the window.
    pub fn switches(&mut self) -> Vec<(&'static str, &mut bool)> {
        vec![
            ("Tour", &mut self.tour),
            ("Best tour beneath it", &mut self.best),
            ("Coverage circles", &mut self.coverage),
            ("Pheromone", &mut self.pheromone),
            ("Backbone", &mut self.backbone),
            ("Unused optional stops", &mut self.unused),
            ("Points to cover", &mut self.to_cover),
            ("Coasts and borders", &mut self.land),
            ("Names and values", &mut self.labels),
            ("Label every stop", &mut self.stop_labels),
            ("Label every point", &mut self.all_labels),
            ("Legend", &mut self.legend),
        ]
    }
}

/// How a figure is looked at.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
pub(crate) struct View<'a> {
    pub size: Xy,
    pub camera: Camera,
    pub layers: Layers,
    pub palette: Palette,
    /// How far the latest change has got, from 0 to 1.
    pub settled: f32,
    /// Whether the legend keeps room for the marks of steps, so that the map never jumps.
    pub expects_steps: bool,
    pub with_caption: bool,
    /// The point under the pointer, and those that it covers or is covered by.
    #[serde(skip)]
    pub hover: Option<(Point, &'a [Point])>,
    /// The point that is pointed at in a chart.
    pub pointed: Option<Point>,
}

impl View<'_> {
    pub fn still(size: Xy, palette: Palette) -> Self {
        let (camera, layers) = (Camera::FIT, Layers::default());
        Self {
            size,
            camera,
            layers,
            palette,
            settled: 1.0,
            expects_steps: false,
            with_caption: true,
            hover: None,
            pointed: None,
        }
    }
}

pub(crate) struct Map<'a> {
    pub(super) instance: &'a Instance,
    pub(super) layout: &'a Layout,
    pub(super) figure: &'a Figure,
    pub(super) view: View<'a>,
    pub viewport: Viewport,
    /// The radius of a point's marker.
    pub(super) point_size: f32,
    /// The typical number of pixels between points.
    pub(super) spacing: f32,
    pub(super) legend: Legend,
}

impl<'a> Map<'a> {
    pub fn new(instance: &'a Instance, layout: &'a Layout, figure: &'a Figure, mut view: View<'a>) -> Self {
        // Their usual colour would be lost among the trails.
        if !figure.trails.pheromone.is_empty() {
            view.palette.candidate = view.palette.ink;
        }
        if figure.comparison.is_some() {
            view.palette.tour = view.palette.muted;
        }
        let legend = Legend::new(instance, layout, figure, &view);
        let viewport = view.camera.viewport(layout, legend.area_of_map(view.size), legend.gutter());
        // Points along a line have more room than their box says.
        let least = f64::from(0.35 * viewport.area[0].min(viewport.area[1]));
        let [width, height] = [0, 1]
            .map(|axis| ((layout.bounds[1][axis] - layout.bounds[0][axis]) * viewport.scale).max(least));
        let spacing = (width * height / instance.size() as f64).sqrt() as f32;
        Self {
            instance,
            layout,
            figure,
            view,
            viewport,
            point_size: (spacing * 0.11 + 1.0).min(spacing * 0.3).clamp(0.9, 6.5),
            spacing,
            legend,
        }
    }

    pub fn scene(&self) -> Scene {
        let mut shapes = Vec::new();
        match self.instance.set_covering() {
            Some(table) => self.draw_table(table, &mut shapes),
            None => self.draw_map(&mut shapes),
        }
        self.legend.draw(&self.view, &mut shapes);
        Scene { size: self.view.size, background: self.view.palette.background, shapes }
    }

    fn draw_map(&self, shapes: &mut Vec<Shape>) {
        let (figure, View { layers, palette, .. }) = (self.figure, self.view);
        self.draw_sea(shapes);
        if layers.coverage {
            self.draw_coverage(shapes);
        }
        self.draw_coasts_and_borders(shapes);
        self.draw_cut(shapes);
        self.outline_reaches(shapes);
        if layers.pheromone {
            self.draw_pheromone(shapes);
        }
        self.draw_pointed(shapes);
        if layers.backbone {
            self.draw_backbone(shapes);
        }
        if layers.best {
            shapes.push(
                self.lines(figure.best.iter().copied(), Strokes::new(&palette, self.line_width()).best),
            );
        }
        shapes.push(self.path(&figure.guide, Strokes::new(&palette, self.line_width()).guide));
        if layers.tour {
            self.draw_broken_chains(shapes);
            self.draw_broken_routes(shapes);
            self.draw_fractional(shapes);
            self.draw_tour(shapes);
            self.draw_missing_roads(shapes);
        }
        shapes.push(self.lines(figure.marks.links.iter().copied(), Stroke::dashed(2.0, palette.candidate)));
        if let Some((point, related)) = self.view.hover {
            let stroke = Stroke::solid(1.5, palette.candidate);
            shapes.push(self.lines(related.iter().take(MAX_REGIONS).map(|&other| [point, other]), stroke));
        }
        let shown = self.shown_points();
        self.draw_points(&shown, shapes);
        self.draw_labels(&shown, shapes);
        self.draw_costs(shapes);
        if layers.pheromone {
            self.draw_ants(shapes);
        }
        if layers.legend && self.layout.is_globe {
            self.draw_scale_bar(shapes);
        }
    }

    /// The visible point nearest to a place in the picture, if one is near enough to be meant.
    pub fn point_at(&self, [x, y]: Xy) -> Option<Point> {
        if let Some(table) = self.instance.set_covering() {
            return self.table_point_at(table, [x, y]).filter(|_| self.viewport.sees([x, y], 0.0));
        }
        let squared_distance = |point: Point| {
            let [px, py] = self.place(point);
            (px - x).powi(2) + (py - y).powi(2)
        };
        let near = self.shown_points().into_iter().filter(|&point| squared_distance(point) <= 144.0);
        near.min_by(|&a, &b| squared_distance(a).total_cmp(&squared_distance(b)))
            .filter(|_| self.viewport.sees([x, y], 0.0))
    }

    #[inline]
    pub fn place(&self, point: Point) -> Xy {
        self.viewport.project(self.layout.positions[point])
    }

    /// Text that stays legible on top of lines.
    pub(super) fn label(&self, at: Xy, text: String, size: f32, colour: Colour) -> Shape {
        Shape::Text { at, text, size, colour, halo: Some(self.view.palette.background), is_bold: false }
    }

    pub(super) fn line_width(&self) -> f32 {
        (self.spacing.sqrt() * 0.45).clamp(0.8, 3.0)
    }

    fn draw_tour(&self, shapes: &mut Vec<Shape>) {
        let (figure, settled) = (self.figure, self.view.settled);
        // Over pheromone the tour is thin, so that the trails beneath it show.
        let is_over_trails = self.view.layers.pheromone && !figure.trails.edges.shown.is_empty();
        let mut strokes = Strokes::new(&self.view.palette, self.line_width());
        strokes.tour.width *= if is_over_trails { 0.6 } else { 1.0 };
        if figure.spotlight.is_on() && !is_over_trails {
            strokes.tour.colour = strokes.tour.colour.faded(DIMMED);
        }
        shapes.push(self.lines(figure.marks.reversed.iter().flatten().copied(), strokes.reversed));
        if routes::are_coloured(figure) {
            return self.draw_routes(strokes.tour, shapes);
        }
        self.draw_arrows(figure.edges(), strokes.tour.colour, shapes);
        if figure.added.is_empty() && figure.removed.is_empty() && !figure.is_open {
            return shapes.push(self.path(&figure.tour, strokes.tour));
        }
        let changing: BTreeSet<&Edge> = figure.added.iter().chain(&figure.removed).collect();
        shapes.push(self.lines(figure.edges().filter(|edge| !changing.contains(edge)), strokes.tour));

        let fading = Stroke { colour: strokes.removed.colour.faded(1.0 - 0.35 * settled), ..strokes.removed };
        shapes.push(self.lines(figure.removed.iter().copied(), fading));
        let mut segments = Vec::new();
        for &[a, b] in &figure.added {
            let [from, to] =
                if figure.marks.entering.contains(&a) { [b, a] } else { [a, b] }.map(|end| self.place(end));
            self.add_edge(&mut segments, [a, b], [from, between(from, to, settled)]);
        }
        shapes.push(Shape::Lines {
            segments,
            stroke: Stroke { dashed: figure.marks.trial.is_some(), ..strokes.added },
        });
    }

    pub(super) fn lines(&self, edges: impl Iterator<Item = Edge>, stroke: Stroke) -> Shape {
        let mut segments = Vec::new();
        edges.for_each(|edge| self.add_edge(&mut segments, edge, edge.map(|point| self.place(point))));
        Shape::Lines { segments, stroke }
    }

    /// What is seen of an edge, which is drawn `straight` unless it goes round the back of the globe.
    #[inline]
    fn add_edge(&self, segments: &mut Vec<[Xy; 2]>, edge: Edge, straight: [Xy; 2]) {
        match self.wrapped(edge) {
            None => segments.extend(self.viewport.clip(straight)),
            Some(halves) => segments.extend(halves.into_iter().filter_map(|half| self.viewport.clip(half))),
        }
    }

    /// A whole tour. Among very many stops, those too close to the last one to be told apart are passed over.
    fn path(&self, stops: &[Point], stroke: Stroke) -> Shape {
        let least_step = if stops.len() > CROWD { 4.0 } else { 0.0 };
        let mut segments = Vec::new();
        if let Some(&last) = stops.last() {
            let (mut previous, mut from) = (last, self.place(last));
            for &stop in stops {
                let to = self.place(stop);
                if (to[0] - from[0]).abs() + (to[1] - from[1]).abs() > least_step {
                    self.add_edge(&mut segments, [previous, stop], [from, to]);
                    (previous, from) = (stop, to);
                }
            }
        }
        Shape::Lines { segments, stroke }
    }
}
