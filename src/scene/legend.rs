//! The strip under the map: what each mark means, in plain words, and the caption of an exported picture.

use super::ants::ant;
use super::fractions::{partial_edge, region_tint};
use super::loads::{Gauge, broken_chain};
use super::points::{PointStyle, candidate_ring, warning_ring};
use super::strokes::Strokes;
use super::{Figure, Layout, Marker, Shape, Stroke, View, pheromone_layer, table, text};
use crate::model::{Instance, Part, Role};
use crate::search::TrailKind;

const PADDING: f32 = 8.0;
const ROW: f32 = 19.0;
const TEXT_SIZE: f32 = 12.0;
const CAPTION_SIZE: f32 = 14.0;
const SAMPLE_WIDTH: f32 = 22.0;
const GAP: f32 = 13.0;
const GAUGE_ROOM: f32 = 240.0;

enum Sample {
    Markers(Vec<Marker>),
    Line(Stroke),
    Gauge(Gauge),
}

pub(super) struct Legend {
    pub height: f32,
    /// Each with its left edge and its row.
    entries: Vec<(f32, usize, Sample, String)>,
    /// Each with its row and type size.
    notes: Vec<(usize, String, f32)>,
}

impl Legend {
    pub fn new(instance: &Instance, layout: &Layout, figure: &Figure, view: &View) -> Self {
        let room = view.size[0] - 2.0 * PADDING;
        let mut legend = Self { height: 0.0, entries: Vec::new(), notes: Vec::new() };
        let (mut x, mut rows) = (f32::INFINITY, 0);
        // Each gauge has a fixed share of the room, so that the map stands still while its numbers change.
        for gauge in Gauge::all(instance, figure).into_iter().filter(|_| view.layers.legend) {
            if x + GAUGE_ROOM > room {
                (x, rows) = (0.0, rows + 1);
            }
            let words = gauge.words.clone();
            legend.entries.push((PADDING + x, rows - 1, Sample::Gauge(gauge), words));
            x += GAUGE_ROOM;
        }
        x = f32::INFINITY;
        for (sample, words) in entries(instance, figure, view).into_iter().filter(|_| view.layers.legend) {
            let width = SAMPLE_WIDTH + text::width(&words, TEXT_SIZE);
            if x + width > room {
                (x, rows) = (0.0, rows + 1);
            }
            legend.entries.push((PADDING + x, rows - 1, sample, words));
            x += width + GAP;
        }
        let computed = ("Positions are computed from the distances, and are only approximate.", TEXT_SIZE);
        let notes = [
            layout.is_computed.then_some(computed),
            view.with_caption.then_some((&figure.caption, CAPTION_SIZE)),
        ];
        for (note, size) in notes.into_iter().flatten() {
            for line in text::wrap(note, size, room) {
                legend.notes.push((rows, line, size));
                rows += 1;
            }
        }
        // An animation keeps room for a long caption, so that its map stands still.
        if view.with_caption && view.expects_steps {
            let reserved: usize = if room < 520.0 { 3 } else { 2 };
            rows +=
                reserved.saturating_sub(legend.notes.iter().filter(|note| note.2 == CAPTION_SIZE).count());
        }
        legend.height = if rows == 0 { 0.0 } else { rows as f32 * ROW + PADDING };
        legend
    }

    pub fn draw(&self, view: &View, shapes: &mut Vec<Shape>) {
        if self.height == 0.0 {
            return;
        }
        let ([width, bottom], palette) = (view.size, &view.palette);
        let top = bottom - self.height;
        let middle = |row: usize| top + PADDING / 2.0 + (row as f32 + 0.5) * ROW;
        let text = |at, text: &str, size| Shape::text(at, text, size, palette.ink);
        shapes.push(Shape::band(width, top, bottom, palette.background));
        shapes.push(Shape::Lines {
            segments: vec![[[0.0, top], [width, top]]],
            stroke: Stroke::solid(1.0, palette.muted.faded(0.25)),
        });
        for &(x, row, ref sample, ref words) in &self.entries {
            let y = middle(row);
            match *sample {
                Sample::Gauge(ref gauge) => gauge.draw([x, y], palette, shapes),
                Sample::Line(stroke) => {
                    shapes.push(Shape::Lines { segments: vec![[[x, y], [x + 16.0, y]]], stroke })
                }
                Sample::Markers(ref markers) => {
                    shapes.extend(
                        markers.iter().map(|&marker| Shape::Markers { centres: vec![[x + 8.0, y]], marker }),
                    );
                }
            }
            let indent = if let Sample::Gauge(_) = sample { Gauge::WIDTH + 6.0 } else { SAMPLE_WIDTH };
            shapes.push(text([x + indent, y], words, TEXT_SIZE));
        }
        shapes.extend(self.notes.iter().map(|(row, line, size)| text([PADDING, middle(*row)], line, *size)));
    }
}

fn entries(instance: &Instance, figure: &Figure, view: &View) -> Vec<(Sample, String)> {
    const SIZE: f32 = 4.8;
    let (palette, layers) = (&view.palette, view.layers);
    let point = |style: PointStyle| Sample::Markers(vec![style.marker(palette, SIZE)]);
    let has = |role: Role| instance.roles().contains(&role);
    let has_targets = has(Role::Cover) && layers.to_cover;
    let is_pair = figure.comparison.is_some();
    let has_steps = !is_pair && (figure.is_step || view.expects_steps);
    let has_moves = has_steps && layers.tour && figure.fractional.is_none();
    let has_tour = !figure.tour.is_empty() || has_steps;
    let visits_targets = instance.may_visit_targets();
    let uncovered =
        [Some(PointStyle::Uncovered.marker(palette, SIZE)), has_tour.then(|| warning_ring(palette, SIZE))];
    let strokes = Strokes::new(palette, 2.2);
    let trails = |kind| figure.trails.summary(kind).filter(|_| layers.pheromone);
    let on_edges = trails(TrailKind::Edges)
        .map(|words| (Sample::Line(pheromone_layer::trail(palette, 2.2, 1.0)), words));
    if instance.has(Part::Columns) {
        let square =
            |colour, words: &str| (Sample::Markers(vec![table::entry(colour, 4.0)]), words.to_owned());
        let bars = trails(TrailKind::Points).map(|words| square(palette.pheromone, &words));
        let always = [
            (palette.muted.faded(0.55), "column covers row"),
            (palette.tour, "chosen column"),
            (palette.covered, "covered row"),
            (palette.warning, "uncovered row"),
        ];
        return always.into_iter().map(|(colour, words)| square(colour, words)).chain(bars).collect();
    }
    let on_points = trails(TrailKind::Points)
        .map(|words| (Sample::Markers(vec![pheromone_layer::halo(palette, 0.5, 1.0)]), words));
    let has_trails = on_edges.is_some() || on_points.is_some();
    let all = [
        (has(Role::Required), point(PointStyle::Required), "must visit (T)"),
        (has(Role::Black), point(PointStyle::Required), "black"),
        (has(Role::White), point(PointStyle::White), "white"),
        (has(Role::Optional) && layers.unused, point(PointStyle::Unused), "may visit (V\\T)"),
        ((has(Role::Optional) || visits_targets) && has_tour, point(PointStyle::Chosen), "chosen stop"),
        (has_targets, Sample::Markers(uncovered.into_iter().flatten().collect()), "must cover (W)"),
        (has_targets && has_tour, point(PointStyle::Covered), "covered"),
        (
            !instance.prizes().is_empty(),
            Sample::Markers([7.0, 3.0].map(|size| PointStyle::Unused.marker(palette, size)).into()),
            "size: prize",
        ),
        (
            has(Role::Black) && has_tour && layers.tour,
            Sample::Line(broken_chain(palette, 2.2)),
            "chain over a limit",
        ),
        (!figure.guide.is_empty(), Sample::Line(strokes.guide), "guide tour"),
        (!figure.reduced.is_empty(), point(PointStyle::ForgottenTarget), "reduced away"),
        (has_tour && layers.tour, Sample::Line(strokes.tour), if is_pair { "in both" } else { "tour" }),
        (is_pair, Sample::Line(strokes.removed), "only in A"),
        (is_pair, Sample::Line(strokes.added), "only in B"),
        (!figure.marks.ants.is_empty() && has_trails, Sample::Markers(vec![ant(palette, SIZE)]), "ant"),
        (has_moves, Sample::Line(strokes.added), "added"),
        (has_moves, Sample::Line(strokes.removed), "removed"),
        (figure.fractional.is_some(), Sample::Line(partial_edge(palette, 2.2, 0.5)), "part used"),
        (figure.fractional.is_some(), Sample::Line(Stroke::solid(11.0, region_tint(palette, 0.3))), "cut"),
        (figure.marks.reversed.is_some(), Sample::Line(strokes.reversed), "reversed"),
        (
            has_steps && layers.best && !has_trails && figure.guide.is_empty(),
            Sample::Line(strokes.best),
            "best so far",
        ),
        (has_steps, Sample::Markers(vec![candidate_ring(palette, 2.5)]), "candidate"),
    ];
    all.into_iter()
        .filter(|entry| entry.0)
        .map(|(_, sample, words)| (sample, words.to_owned()))
        .chain(on_edges)
        .chain(on_points)
        .collect()
}
