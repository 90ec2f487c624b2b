//! A chart at one size: where its values lie, and all that is drawn round them. The window and exports share it.

use super::data::{Chart, Label};
use super::scale::{Scale, elided};
use super::series::Series;
use crate::scene::{Colour, Marker, Palette, Scene, Shape, Stroke, Xy, text};

/// That of an export. A large chart on the screen has larger type, and its marks grow with it.
pub(crate) const TYPE_SIZE: f32 = 12.0;
/// Of the width, for the names of the curves or of the rows.
const MAX_NAME_SHARE: f32 = 0.4;
/// Bold type is about so much wider.
const BOLD: f32 = 1.06;

pub(crate) struct Axes<'a> {
    chart: &'a Chart,
    size: Xy,
    type_size: f32,
    across: Scale<'a>,
    up: Scale<'a>,
    y_marks: Vec<(f64, String)>,
    /// The upper left corner and the size of the area in which the values lie.
    pub origin: Xy,
    pub area: Xy,
}

impl<'a> Axes<'a> {
    pub fn new(chart: &'a Chart, size: Xy, type_size: f32) -> Self {
        let scale = |axis, along: usize, ceiling| match chart.corners {
            Some(corners) => Scale::between(axis, corners.map(|corner| corner[along])),
            None => {
                Scale::new(axis, chart.series.iter().flat_map(Series::outline).map(|at| at[along]), ceiling)
            }
        };
        let (across, up) = (scale(&chart.x, 0, f64::INFINITY), scale(&chart.y, 1, chart.ceiling));
        let (top, bottom, room) = (2.0 * type_size, 3.2 * type_size, MAX_NAME_SHARE * size[0]);
        let height = (size[1] - top - bottom).max(20.0);
        let mut y_marks = up.marks((2.2 * type_size / height).max(0.14));
        y_marks.iter_mut().for_each(|(_, mark)| *mark = elided(mark, type_size, room));
        let left = widest(&y_marks, type_size) + 0.6 * type_size;

        // The area is as wide as lets every name follow its curve.
        let widest_area = |label: &Label| {
            let name = BOLD * text::width(&label.text, type_size).min(room) + 0.7 * type_size;
            Some((size[0] - left - name) / across.share(label.end?[0]).clamp(0.01, 1.0))
        };
        let width = chart.labels.iter().filter_map(widest_area).fold(size[0] - left - 2.0, f32::min);
        Self {
            chart,
            size,
            type_size,
            across,
            up,
            y_marks,
            origin: [left, top],
            area: [width.max(20.0), height],
        }
    }

    /// The values at the lower left and upper right corners of the area.
    pub fn corners(&self) -> [[f64; 2]; 2] {
        [0, 1].map(|end| [self.across.range[end], self.up.range[end]])
    }

    /// By how much the marks are enlarged.
    pub fn zoom(&self) -> f32 {
        self.type_size / TYPE_SIZE
    }

    /// Within the area.
    fn place(&self, [x, y]: [f64; 2]) -> Xy {
        [self.area[0] * self.across.share(x), self.area[1] * (1.0 - self.up.share(y))]
    }

    /// What lies beneath the data: the lines across, and the values along both axes.
    pub fn grid(&self, palette: &Palette) -> Vec<Shape> {
        let ([left, top], [width, height], em) = (self.origin, self.area, self.type_size);
        let (mut shapes, mut lines) = (Vec::new(), Vec::new());
        for (y, mark) in &self.y_marks {
            let level = top + self.place([0.0, *y])[1];
            lines.push([[left, level], [left + width, level]]);
            shapes.push(self.words([left - 0.5 * em, level], mark, 1.0, palette.muted));
        }
        let mut axis = vec![[[left, top + height], [left + width, top + height]]];
        let spacing = (widest(&self.across.marks(0.2), em) + 1.2 * em).max(3.0 * em);
        for (x, mark) in self.across.marks((spacing / width).max(0.12)) {
            let at = left + self.place([x, 0.0])[0];
            axis.push([[at, top + height], [at, top + height + 0.3 * em]]);
            shapes.push(self.words([at, top + height + em], &mark, 0.5, palette.muted));
        }
        let cursors = self.chart.cursors.iter().map(|&x| left + self.place([x, 0.0])[0]);
        let cursors = cursors.map(|at| [[at, top], [at, top + height]]).collect();
        let strokes = [(lines, 0.18), (axis, 0.5), (cursors, 0.8)];
        shapes.extend(strokes.map(|(segments, opacity)| Shape::Lines {
            segments,
            stroke: Stroke::solid(1.0, palette.muted.faded(opacity)),
        }));
        shapes
    }

    /// These series, cut off at the edges of the area.
    pub fn data<'s>(
        &self,
        series: impl Iterator<Item = &'s Series>,
        palette: &Palette,
        is_for_screen: bool,
    ) -> Shape {
        let shapes = series.flat_map(|series| {
            let places: Vec<Xy> = series.outline().into_iter().map(|at| self.place(at)).collect();
            series.shapes(&places, self.zoom(), palette, is_for_screen)
        });
        let scene = Scene { size: self.area, background: Colour::NONE, shapes: shapes.collect() };
        Shape::Group { origin: self.origin, scene }
    }

    /// The middle of the label of the axis along the bottom.
    pub fn x_label_centre(&self) -> Xy {
        [self.origin[0] + self.area[0] / 2.0, self.size[1] - 0.75 * self.type_size]
    }

    /// What lies over the data: the names of the axes and the curves, and the note.
    pub fn labels(&self, palette: &Palette) -> Vec<Shape> {
        let (chart, em) = (self.chart, self.type_size);
        let mut shapes = vec![
            self.words([0.0, 0.75 * em], &chart.y.label, 0.0, palette.muted),
            self.words(self.x_label_centre(), &chart.x.label, 0.5, palette.muted),
        ];
        if text::width(&chart.note, em) + text::width(&chart.y.label, em) + em < self.size[0] {
            shapes.push(self.words([self.size[0] - 1.0, 0.75 * em], &chart.note, 1.0, palette.muted));
        }
        for (label, name, at) in self.names() {
            let colour = label.hue.in_palette(palette);
            if label.end.is_none() {
                let centres = vec![[at[0] - 0.6 * em, at[1]]];
                shapes.push(Shape::Markers { centres, marker: Marker::disc(0.3 * em, colour) });
            }
            let halo = Some(palette.background);
            shapes.push(Shape::Text { at, text: name, size: em, colour, halo, is_bold: true });
        }
        shapes.retain(|shape| !matches!(shape, Shape::Text { text, .. } if text.is_empty()));
        shapes
    }

    /// Each label with its text as it fits, and its place. Those that would overlap are moved apart.
    fn names(&self) -> Vec<(&Label, String, Xy)> {
        let ([left, top], em) = (self.origin, self.type_size);
        let wanted = |label: &'a Label| {
            let [x, y] = label.end.map_or([em, 0.0], |end| self.place(end));
            let at = [left + x.clamp(0.0, self.area[0]) + 0.6 * em, top + y.max(0.6 * em).min(self.area[1])];
            (label, elided(&label.text, em, MAX_NAME_SHARE * self.size[0]), at)
        };
        let mut names = Vec::from_iter(self.chart.labels.iter().map(wanted));
        names.sort_by(|a, b| a.2[1].total_cmp(&b.2[1]));
        let spans =
            Vec::from_iter(names.iter().map(|(_, name, [x, _])| [*x, x + BOLD * text::width(name, em)]));
        let meet = |a: usize, b: usize| spans[a][0] < spans[b][1] && spans[b][0] < spans[a][1];
        // First down from the top, and then back up from the axis.
        for lower in 0..names.len() {
            let above =
                (0..lower).filter(|&upper| meet(upper, lower)).map(|upper| names[upper].2[1] + 1.2 * em);
            names[lower].2[1] = above.fold(names[lower].2[1], f32::max);
        }
        for upper in (0..names.len()).rev() {
            let below = (upper + 1..names.len()).filter(|&lower| meet(upper, lower));
            let lowest = names[upper].2[1].min(top + self.area[1] - 0.6 * em);
            names[upper].2[1] = below.map(|lower| names[lower].2[1] - 1.2 * em).fold(lowest, f32::min);
        }
        names.retain(|(_, _, [_, y])| *y >= top);
        names
    }

    /// `alignment` is the share of the text that lies left of `at`, as far as the edges allow.
    fn words(&self, [x, y]: Xy, words: &str, alignment: f32, colour: Colour) -> Shape {
        let width = text::width(words, self.type_size);
        Shape::text(
            [(x - alignment * width).min(self.size[0] - width).max(0.0), y],
            words,
            self.type_size,
            colour,
        )
    }
}

fn widest(marks: &[(f64, String)], type_size: f32) -> f32 {
    marks.iter().map(|(_, mark)| text::width(mark, type_size)).fold(0.0, f32::max)
}
