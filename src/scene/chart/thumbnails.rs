//! Tours in small, side by side: a filmstrip of the latest local optima, or a population.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::landscape::Trajectory;
use super::series::Hue;
use crate::formats::format_csv;
use crate::model::{Edge, Point, tour};
use crate::scene::{Colour, Layout, Palette, Scene, Shape, Stroke, Xy, text};
use crate::search::{Class, Member};
use crate::trace::Visit;
use crate::words::short;

/// A longer tour is drawn by a selection of its stops.
const MAX_SEGMENTS: usize = 1500;
const GAP: f32 = 6.0;
const MAX_FRAMES: usize = 12;
/// In sizes of type.
const MIN_CELL_WIDTH: f32 = 5.5;

/// The edges of a tour, for looking up.
pub(super) struct EdgeSet(Vec<Option<Point>>);

impl EdgeSet {
    pub fn of(stops: &[Point]) -> Self {
        let mut next = vec![None; stops.iter().max().map_or(0, |last| last.0 as usize + 1)];
        tour::edges(stops).for_each(|[from, to]| next[from] = Some(to));
        Self(next)
    }

    /// The edges of the other tour that are not among these.
    pub fn lacking(&self, other: &[Point]) -> impl Iterator<Item = Edge> {
        let leads = |from: Point, to| self.0.get(from.0 as usize) == Some(&Some(to));
        tour::edges(other).filter(move |&[a, b]| !leads(a, b) && !leads(b, a))
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Thumbnail {
    pub tour: Arc<[Point]>,
    pub length: f64,
    pub name: String,
    pub caption: String,
    pub hue: Hue,
    pub visit: Option<Arc<Visit>>,
    /// How many of its edges the tour that it is compared with lacks. They are marked.
    pub new_edges: usize,
    /// The other edges and the marked ones, about the middle of a map of this size.
    segments: [Vec<[Xy; 2]>; 2],
    extent: Xy,
}

impl Thumbnail {
    fn new(layout: &Layout, tour: &Arc<[Point]>, length: f64, marked: &[Edge], hue: Hue) -> Self {
        let [low, high] = layout.bounds;
        let side = (high[0] - low[0]).max(high[1] - low[1]).max(f64::MIN_POSITIVE);
        let place = |stop: Point| {
            [0, 1].map(|axis| ((layout.positions[stop][axis] - (low[axis] + high[axis]) / 2.0) / side) as f32)
        };
        let stride = tour.len().div_ceil(MAX_SEGMENTS).max(1);
        let stops = Vec::from_iter(tour.iter().copied().step_by(stride));
        let is_marked = BTreeSet::from_iter(marked);
        let others = tour::edges(&stops)
            .filter(|edge| !is_marked.contains(edge))
            .map(|edge| edge.map(place))
            .collect();
        Self {
            tour: tour.clone(),
            length,
            name: String::new(),
            caption: String::new(),
            hue,
            visit: None,
            new_edges: marked.len(),
            segments: [others, marked.iter().step_by(stride).map(|edge| edge.map(place)).collect()],
            extent: [0, 1].map(|axis| (((high[axis] - low[axis]) / side) as f32).max(1e-3)),
        }
    }

    /// With the edges marked that `other` lacks.
    pub fn of_visit(layout: &Layout, visit: &Arc<Visit>, other: Option<&Visit>, hue: Hue) -> Self {
        let tour = &visit.optimum.tour;
        let marked = other.map(|other| Vec::from_iter(EdgeSet::of(&other.optimum.tour).lacking(tour)));
        // Rounded down, so that 100% means the same tour.
        let kept = marked.as_ref().map(|marked| 100 * (tour.len() - marked.len()) / tour.len());
        Self {
            name: format!("Local optimum {}", visit.number),
            caption: kept.map_or(short(visit.optimum.length), |kept| format!("{kept}% kept")),
            visit: Some(visit.clone()),
            ..Self::new(layout, tour, visit.optimum.length, &marked.unwrap_or_default(), hue)
        }
    }

    /// Only the tour, as large as fits.
    pub fn scene(&self, size: Xy, palette: &Palette) -> Scene {
        let least_side = size[0].min(size[1]);
        let fit = |axis: usize| (size[axis] - 0.14 * least_side) / self.extent[axis];
        let scale = fit(0).min(fit(1));
        let place = |[x, y]: Xy| [size[0] / 2.0 + scale * x, size[1] / 2.0 - scale * y];
        let width = (0.1 * least_side / (self.segments[0].len() as f32).sqrt()).clamp(0.8, 2.2);
        let strokes = [
            Stroke::solid(1.25 * width, self.hue.in_palette(palette)),
            Stroke::solid(0.8 * width, palette.added),
        ];
        let shapes = self.segments.iter().zip(strokes).map(|(segments, stroke)| Shape::Lines {
            segments: segments.iter().map(|ends| ends.map(place)).collect(),
            stroke,
        });
        Scene { size, background: Colour::NONE, shapes: shapes.collect() }
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Thumbnails {
    /// Each row is drawn apart from the others.
    pub rows: Vec<Vec<Thumbnail>>,
    /// Whether the earliest tours give way when there is no room for all.
    is_filmstrip: bool,
    /// One above each row, unless there are none.
    titles: Vec<(String, Hue)>,
}

/// Where a thumbnail lies, without its caption.
pub(crate) struct Cell<'a> {
    pub origin: Xy,
    pub size: Xy,
    pub thumbnail: Option<&'a Thumbnail>,
    pub row: usize,
}

impl Thumbnails {
    /// The latest local optima of each run. Each is compared with the tour that it came from, or else the one before.
    pub fn filmstrip(layout: &Layout, runs: &[Trajectory]) -> Self {
        let row = |&Trajectory { visits, hue, .. }: &Trajectory| {
            let frame = |place: usize| {
                let (visit, earlier) = (&visits[place], &visits[..place]);
                let origin = earlier.iter().rfind(|other| Some(other.optimum.key) == visit.origin);
                let previous = earlier.last().filter(|other| other.number + 1 == visit.number);
                Thumbnail::of_visit(layout, visit, origin.or(previous).map(Arc::as_ref), Hue::Nth(hue))
            };
            (visits.len().saturating_sub(MAX_FRAMES)..visits.len()).map(frame).collect()
        };
        let titles = runs.iter().filter(|_| runs.len() > 1).map(|run| (run.name.clone(), Hue::Nth(run.hue)));
        Self { rows: runs.iter().map(row).collect(), is_filmstrip: true, titles: titles.collect() }
    }

    /// The elite, and beneath it the others.
    pub fn population(layout: &Layout, members: &[Member], hue: usize) -> Self {
        let thumbnail = |member: &Member| {
            let (class, hue) = match member.class {
                Class::Elite => ('A', Hue::Nth(hue)),
                Class::B => ('B', Hue::Muted),
                Class::C => ('C', Hue::Muted),
            };
            Thumbnail {
                name: format!("Class {class}"),
                caption: format!("{class} {}", short(member.length)),
                ..Thumbnail::new(layout, &member.tour, member.length, &[], hue)
            }
        };
        let classes = members.chunk_by(|a, b| (a.class == Class::Elite) == (b.class == Class::Elite));
        Self {
            rows: classes.map(|class| class.iter().map(thumbnail).collect()).collect(),
            is_filmstrip: false,
            titles: Vec::new(),
        }
    }

    /// A row wraps into as many lines as suit the room. A filmstrip has empty cells for the tours to come.
    pub fn cells(&self, size: Xy, type_size: f32) -> Vec<Cell<'_>> {
        let title = if self.titles.is_empty() { 0.0 } else { 1.6 * type_size };
        let height = (size[1] + GAP) / self.rows.len().max(1) as f32 - title;
        let caption = 1.5 * type_size;
        let (columns, lines) = if self.is_filmstrip {
            let lines = (height / (7.5 * type_size)).floor().clamp(1.0, 3.0);
            let width = (1.1 * (height / lines - caption)).max(MIN_CELL_WIDTH * type_size);
            (
                ((size[0] + GAP) / width).round().clamp(1.0, (MAX_FRAMES as f32 / lines).floor()) as usize,
                lines as usize,
            )
        } else {
            let most = self.rows.iter().map(Vec::len).fold(5, usize::max);
            let side = |columns: usize| {
                (size[0] / columns as f32).min(height / most.div_ceil(columns) as f32 - caption)
            };
            let columns = (1..=most).max_by(|&a, &b| side(a).total_cmp(&side(b))).unwrap_or(most);
            (columns, most.div_ceil(columns))
        };
        let width = (size[0] + GAP) / columns as f32;
        let line = (height / lines as f32).min(1.1 * width + caption + GAP);
        let mut cells = Vec::new();
        for (row, tours) in self.rows.iter().enumerate() {
            let shown = &tours[tours.len().saturating_sub(columns * lines)..];
            cells.extend((0..if self.is_filmstrip { columns * lines } else { shown.len() }).map(|place| {
                Cell {
                    origin: [
                        (place % columns) as f32 * width,
                        (row * lines + place / columns) as f32 * line + (row + 1) as f32 * title,
                    ],
                    size: [width - GAP, line - GAP - caption].map(|side| side.max(1.0)),
                    thumbnail: shown.get(place),
                    row,
                }
            }));
        }
        cells
    }

    pub fn scene(&self, size: Xy, type_size: f32, palette: &Palette) -> Scene {
        let (mut shapes, cells) = (Vec::new(), self.cells(size, type_size));
        for ((title, hue), row) in self.titles.iter().zip(cells.chunk_by(|a, b| a.row == b.row)) {
            let at = [0.0, row[0].origin[1] - 0.8 * type_size];
            shapes.push(Shape::text(at, title, type_size, hue.in_palette(palette)).bold());
        }
        for Cell { origin: [left, top], size: [width, height], thumbnail, .. } in cells {
            let [right, bottom] = [left + width - 0.5, top + height - 0.5];
            shapes.push(Shape::Polygon {
                corners: vec![
                    [left + 0.5, top + 0.5],
                    [right, top + 0.5],
                    [right, bottom],
                    [left + 0.5, bottom],
                ],
                fill: if thumbnail.is_some() { palette.background } else { Colour::NONE },
                stroke: Stroke::solid(1.0, palette.muted.faded(if thumbnail.is_some() { 0.3 } else { 0.12 })),
            });
            let Some(thumbnail) = thumbnail else { continue };
            shapes
                .push(Shape::Group { origin: [left, top], scene: thumbnail.scene([width, height], palette) });
            let natural = text::width(&thumbnail.caption, type_size);
            let shrink = (width / natural).min(1.0);
            let at = [left + (width - shrink * natural) / 2.0, bottom + 0.85 * type_size];
            shapes.push(Shape::text(at, &thumbnail.caption, shrink * type_size, palette.muted));
        }
        Scene { size, background: Colour::NONE, shapes }
    }

    pub fn csv(&self) -> String {
        let rows = (1..).zip(&self.rows).flat_map(|(row, tours): (usize, _)| {
            tours.iter().map(move |it| {
                let stops = Vec::from_iter(it.tour.iter().map(Point::to_string)).join(" ");
                [row.to_string(), it.name.clone(), it.length.to_string(), it.new_edges.to_string(), stops]
            })
        });
        String::from_utf8_lossy(&format_csv(&["row", "tour", "length", "new edges", "stops"], rows))
            .into_owned()
    }
}
