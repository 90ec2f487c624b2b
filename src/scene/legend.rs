//! What each mark on the map means, in plain words, and the caption of an exported picture.
//!
//! The legend has room of its own: a column at the left, or rows beneath the map if those cost the points less.

use super::key::{Entry, entries};
use super::{Camera, Figure, Layout, Shape, Stroke, View, Xy, text};
use crate::model::Instance;

const PADDING: f32 = 10.0;
const ROW: f32 = 19.0;
const TEXT_SIZE: f32 = 12.0;
/// From one line of an entry to the next.
const LINE: f32 = 14.0;
const CAPTION_SIZE: f32 = 14.0;
const COLUMN: f32 = 140.0;
const LOWEST_COLUMN: f32 = 330.0;
const GAP: f32 = 13.0;
/// The entries of most steps fit in a row this long. Room for them is kept, so that the map stands still.
const USUAL_ROW: f32 = 950.0;
const GAUGE_ROOM: f32 = 250.0;

#[derive(Default)]
pub(super) struct Legend {
    /// Of the strip beneath the map.
    height: f32,
    /// The height of the column, if there is one.
    column: Option<f32>,
    /// Whether the map may lie behind the column.
    has_backing: bool,
    /// Each with the middle of its left edge, from the top of the column or the strip.
    samples: Vec<(Xy, Entry)>,
    words: Vec<(Xy, String)>,
    /// In the strip, each with its row and type size.
    notes: Vec<(usize, String, f32)>,
}

impl Legend {
    pub fn new(instance: &Instance, layout: &Layout, figure: &Figure, view: &View) -> Self {
        let (mut legend, room) = (Self::default(), view.size[0] - 2.0 * PADDING);
        let mut rows = 0;
        if view.layers.legend {
            let entries = entries(instance, layout, figure, view);
            let gauges = entries.iter().filter(|entry| entry.is_gauge()).count();
            let usual_rows = (USUAL_ROW / room).ceil() + (gauges as f32 * GAUGE_ROOM / room).ceil();
            let scale = |strip: f32, gutter: f32| {
                Camera::FIT.viewport(layout, [view.size[0], view.size[1] - strip], gutter).scale
            };
            let suits_column =
                view.size[1] >= LOWEST_COLUMN && scale(0.0, COLUMN) >= scale(usual_rows * ROW, 0.0);
            if suits_column && instance.set_covering().is_none() {
                legend.set_in_column(entries);
                legend.has_backing = layout.is_globe || view.camera != Camera::FIT;
            } else {
                rows = legend.set_in_rows(entries, room);
                rows = rows.max(if view.expects_steps { usual_rows as usize } else { 0 });
            }
        }
        let computed = ("Positions are computed from the distances, and are only approximate.", TEXT_SIZE);
        let notes = [
            (layout.is_computed && view.size[1] > 150.0).then_some(computed),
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

    fn set_in_column(&mut self, entries: Vec<Entry>) {
        let mut y = PADDING + ROW / 2.0;
        for entry in entries {
            // A gauge has its words beneath it.
            let (indent, drop) = if entry.is_gauge() { (0.0, ROW - 2.0) } else { (entry.indent(), 0.0) };
            let lines = text::wrap(&entry.words, TEXT_SIZE, COLUMN - PADDING - indent - 4.0);
            self.samples.push(([PADDING, y], entry));
            y += drop;
            for line in lines {
                self.words.push(([PADDING + indent, y], line));
                y += LINE;
            }
            y += ROW - LINE + drop / 4.0;
        }
        self.column = Some(y - ROW / 2.0 + 4.0);
    }

    /// Says how many rows it took.
    fn set_in_rows(&mut self, entries: Vec<Entry>, room: f32) -> usize {
        let (mut x, mut rows) = (f32::INFINITY, 0);
        for entry in entries {
            // A gauge has a fixed share of the room, so that nothing moves while its numbers change.
            let width = entry.indent() + text::width(&entry.words, TEXT_SIZE);
            let width = if entry.is_gauge() { width.max(GAUGE_ROOM - GAP) } else { width };
            if x + width > room {
                (x, rows) = (0.0, rows + 1);
            }
            self.words.push(([PADDING + x + entry.indent(), middle_of(rows - 1)], entry.words.clone()));
            self.samples.push(([PADDING + x, middle_of(rows - 1)], entry));
            x += width + GAP;
        }
        rows
    }

    pub fn area_of_map(&self, [width, height]: Xy) -> Xy {
        [width, (height - self.height).max(1.0)]
    }

    pub fn gutter(&self) -> f32 {
        self.column.map_or(0.0, |_| COLUMN)
    }

    /// What the column takes of the map, from the top left.
    pub fn corner(&self) -> Option<Xy> {
        self.column.map(|height| [COLUMN, height])
    }

    pub fn draw(&self, view: &View, shapes: &mut Vec<Shape>) {
        let ([width, bottom], palette) = (view.size, &view.palette);
        let strip = bottom - self.height;
        if self.height > 0.0 {
            shapes.push(Shape::band(width, strip, bottom, palette.background));
        }
        if let Some(height) = self.column.filter(|_| self.has_backing && !self.samples.is_empty()) {
            let corners = vec![[4.0, 5.0], [COLUMN, 5.0], [COLUMN, height], [4.0, height]];
            let stroke = Stroke::solid(1.0, palette.tint(palette.muted, 0.2));
            shapes.push(Shape::Polygon { corners, fill: palette.background, stroke });
        }
        let top = if self.column.is_some() { 0.0 } else { strip };
        for ([x, y], entry) in &self.samples {
            entry.draw_sample([*x, top + y], palette, shapes);
        }
        for ([x, y], words) in &self.words {
            shapes.push(Shape::text([*x, top + y], words, TEXT_SIZE, palette.muted));
        }
        for (row, line, size) in &self.notes {
            let colour = if *size == CAPTION_SIZE { palette.ink } else { palette.muted };
            shapes.push(Shape::text([PADDING, strip + middle_of(*row)], line, *size, colour));
        }
    }
}

fn middle_of(row: usize) -> f32 {
    PADDING / 2.0 + (row as f32 + 0.5) * ROW
}
