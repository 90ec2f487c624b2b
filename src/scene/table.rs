//! A set covering problem has no map. It is drawn as a table of columns against rows, which pans and zooms like one.

use super::points::Grid;
use super::{Colour, Glyph, Map, Marker, Shape, Stroke, Xy, text};
use crate::model::{Point, SetCovering};

const WIDTH: f64 = 4.0;
const HEIGHT: f64 = 3.0;
/// The strips along the top and the left stay in place, and hold the pheromone and the state of each row.
const TOP: f32 = 64.0;
const LEFT: f32 = 38.0;
const LABEL_SIZE: f32 = 10.5;

/// The extent of the table, with room for the strips.
pub(super) const BOUNDS: [[f64; 2]; 2] = [[-0.15, 0.0], [WIDTH - 0.1, HEIGHT + 0.4]];

/// Columns lie along the top edge, and rows along the left.
pub(super) fn positions(table: &SetCovering) -> Vec<[f64; 2]> {
    let (columns, rows) = (table.columns().len(), table.rows().len());
    let middle = |place: usize, count: usize| (place as f64 + 0.5) / count as f64;
    let along_top = (0..columns).map(|column| [WIDTH * middle(column, columns), HEIGHT]);
    along_top.chain((0..rows).map(|row| [0.0, HEIGHT * (1.0 - middle(row, rows))])).collect()
}

pub(super) fn entry(colour: Colour, radius: f32) -> Marker {
    Marker { glyph: Glyph::Square, radius, fill: colour, stroke: Stroke::NONE }
}

impl Map<'_> {
    /// The width of a column and the height of a row.
    fn cell(&self, table: &SetCovering) -> Xy {
        [WIDTH / table.columns().len() as f64, HEIGHT / table.rows().len() as f64]
            .map(|side| (side * self.viewport.scale) as f32)
    }

    pub(super) fn table_point_at(&self, table: &SetCovering, [x, y]: Xy) -> Option<Point> {
        let (axis, at) = if x < LEFT { (1, y) } else { (0, x) };
        let off = |point: Point| (self.place(point)[axis] - at).abs();
        let is_near = |&point: &Point| off(point) <= (self.cell(table)[axis] / 2.0).max(2.0);
        let all: Vec<Point> = if x < LEFT {
            table.rows().filter(is_near).collect()
        } else {
            table.columns().filter(is_near).collect()
        };
        let rank = |point: Point| (!self.figure.inspection.visited[point], (off(point) * 1e3) as u32);
        all.into_iter().min_by_key(|&point| rank(point))
    }

    pub(super) fn draw_table(&self, table: &SetCovering, shapes: &mut Vec<Shape>) {
        let (figure, palette, [cell_width, cell_height]) =
            (self.figure, &self.view.palette, self.cell(table));
        let [right, bottom] = self.viewport.project([WIDTH, 0.0]);
        let (right, bottom) = (right.min(self.viewport.area[0]), bottom.min(self.viewport.area[1]));
        let stripes = |columns: &mut dyn Iterator<Item = Point>, colour: Colour, least_width: f32| {
            let segments = columns.map(|column| self.place(column)[0]).filter(|x| (LEFT..=right).contains(x));
            Shape::Lines {
                segments: segments.map(|x| [[x, TOP], [x, bottom]]).collect(),
                stroke: Stroke::solid(cell_width.max(least_width), colour),
            }
        };
        let bars = |is_covered: bool, from: f32, to: f32, stroke: Stroke| {
            let rows = table.rows().filter(|&row| figure.inspection.coverers[row].is_some() == is_covered);
            let heights = rows.map(|row| self.place(row)[1]).filter(|y| (TOP..=bottom).contains(y));
            Shape::Lines { segments: heights.map(|y| [[from, y], [to, y]]).collect(), stroke }
        };
        let hovered = self.view.hover.map(|(point, _)| point).filter(|&point| self.instance.may_visit(point));

        if !figure.tour.is_empty() {
            shapes.push(bars(false, LEFT, right, Stroke::solid(cell_height, palette.warning.faded(0.07))));
        }
        shapes.push(stripes(&mut figure.tour.iter().copied(), palette.tour.faded(0.2), 1.5));
        shapes.push(stripes(
            &mut figure.marks.candidates.iter().map(|&(column, _)| column).chain(hovered),
            palette.candidate.faded(0.3),
            2.5,
        ));
        shapes.push(stripes(&mut figure.marks.entering.iter().copied(), palette.added.faded(0.55), 3.0));
        shapes.push(stripes(&mut figure.marks.leaving.iter().copied(), palette.warning.faded(0.35), 2.0));
        self.draw_entries(table, shapes);

        shapes.push(Shape::band(LEFT, 0.0, self.viewport.area[1], palette.background));
        shapes.push(Shape::band(self.viewport.area[0], 0.0, TOP, palette.background));
        for (is_covered, colour) in [(true, palette.covered), (false, palette.warning)] {
            let stroke = Stroke::solid((cell_height - 2.0).max(cell_height.min(2.0)), colour);
            shapes.push(bars(is_covered, LEFT - if is_covered { 11.0 } else { 6.0 }, LEFT - 3.0, stroke));
        }
        self.draw_strengths(table, shapes);
        self.draw_numbers(table, shapes);
    }

    fn draw_entries(&self, table: &SetCovering, shapes: &mut Vec<Shape>) {
        let (palette, radius) =
            (&self.view.palette, (0.36 * self.cell(table)[0].min(self.cell(table)[1])).clamp(0.6, 6.0));
        for (is_chosen, marker) in
            [(false, entry(palette.muted.faded(0.55), radius)), (true, entry(palette.tour, radius.max(1.4)))]
        {
            let (mut grid, mut centres) = (Grid::new(self.viewport.area, 2.0), Vec::new());
            for column in
                table.columns().filter(|&column| self.figure.inspection.visited[column] == is_chosen)
            {
                let places =
                    table.rows_of(column).iter().map(|&row| [self.place(column)[0], self.place(row)[1]]);
                centres.extend(places.filter(|&at| self.viewport.sees(at, 0.0) && grid.claim(at, at)));
            }
            shapes.push(Shape::Markers { centres, marker });
        }
    }

    fn draw_strengths(&self, table: &SetCovering, shapes: &mut Vec<Shape>) {
        let (palette, base) = (&self.view.palette, TOP - 16.0);
        let shown = self.figure.trails.points.shown.iter().filter(|_| self.view.layers.pheromone);
        let bars = shown.map(|&(column, strength)| {
            [0.0, strength].map(|height| [self.place(column)[0], base - height * (base - 8.0)])
        });
        let stroke = Stroke::solid((0.7 * self.cell(table)[0]).max(1.5), palette.pheromone);
        shapes.push(Shape::Lines { segments: bars.filter(|bar| bar[0][0] >= LEFT).collect(), stroke });
        let axis =
            vec![[[LEFT, base], [self.viewport.project([WIDTH, 0.0])[0].min(self.viewport.area[0]), base]]];
        shapes.push(Shape::Lines { segments: axis, stroke: Stroke::solid(1.0, palette.muted.faded(0.5)) });
    }

    /// As many as fit, those that a step is about first.
    fn draw_numbers(&self, table: &SetCovering, shapes: &mut Vec<Shape>) {
        let (figure, palette) = (self.figure, &self.view.palette);
        let mut grid = Grid::new(self.viewport.area, 2.0);
        let mut write = |[x, y]: Xy, text: String, colour| {
            let width = text::width(&text, LABEL_SIZE);
            if self.viewport.sees([x + width, y], 0.0)
                && grid.claim([x - 1.5, y - 5.0], [x + width + 1.5, y + 5.0])
            {
                shapes.push(Shape::text([x, y], text, LABEL_SIZE, colour));
            }
        };
        write([2.0, TOP - 8.0], "col.".to_owned(), palette.muted);
        let candidates = figure.marks.candidates.iter().map(|(column, _)| column);
        for &column in figure
            .marks
            .entering
            .iter()
            .chain(candidates)
            .chain(&figure.marks.leaving)
            .chain(figure.tour.iter().take(500))
        {
            let x = self.place(column)[0];
            if x >= LEFT {
                write(
                    [x - text::width(&column.to_string(), LABEL_SIZE) / 2.0, TOP - 8.0],
                    column.to_string(),
                    palette.ink,
                );
            }
        }
        let stride = (14.0 / self.cell(table)[1]).ceil() as usize;
        for row in table
            .rows()
            .step_by(stride.max(1))
            .filter(|&row| self.view.layers.labels && self.place(row)[1] > TOP + 4.0)
        {
            write([2.0, self.place(row)[1]], table.number(row).to_string(), palette.muted);
        }
    }
}
