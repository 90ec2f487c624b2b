//! A chart as data, which the window plots and an export draws as a scene or saves as CSV.

mod scale;
mod series;

use super::{Colour, Palette, Scene, Shape, Stroke, Xy, text};
use crate::formats::{as_text, format_csv};
use scale::{Axis, Scale};
pub(crate) use scale::{Unit, round_marks};
pub(crate) use series::{Hue, Series, Style};

const TYPE_SIZE: f32 = 12.0;
const ROW: f32 = 18.0;

pub(crate) struct Chart {
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    /// What lies above this is cut off in the picture, though not in the data.
    pub ceiling: f64,
    /// The lower left and upper right of what the window shows, if there is anything.
    pub corners: Option<[[f64; 2]; 2]>,
    /// What the window adds for the moment on show: series, and upright lines.
    pub highlights: Vec<Series>,
    pub cursors: Vec<f64>,
}

impl Chart {
    pub fn new(x_label: &str, y_label: &str, series: Vec<Series>) -> Self {
        let [x, y] = [x_label, y_label].map(|label| Axis { label: label.to_owned(), ..Axis::default() });
        Self {
            x,
            y,
            series,
            ceiling: f64::INFINITY,
            corners: None,
            highlights: Vec::new(),
            cursors: Vec::new(),
        }
    }

    pub fn csv(&self) -> String {
        let cell = |axis: &Axis, value| {
            if axis.names.is_empty() { axis.spelled(value) } else { as_text(&axis.spelled(value)) }
        };
        let rows = self.series.iter().flat_map(|series| {
            let parts = series.points.iter().zip(series.style.parts().iter().cycle());
            parts.map(move |(&[x, y], part)| {
                [as_text(&format!("{}{part}", series.name)), cell(&self.x, x), cell(&self.y, y)]
            })
        });
        String::from_utf8_lossy(&format_csv(&["series", &self.x.label, &self.y.label], rows)).into_owned()
    }

    pub fn scene(&self, size: Xy, palette: &Palette) -> Scene {
        self.draw(size, palette, false)
    }

    pub fn scene_for_screen(&self, size: Xy, palette: &Palette) -> Scene {
        self.draw(size, palette, true)
    }

    fn draw(&self, size: Xy, palette: &Palette, is_for_screen: bool) -> Scene {
        let values = |axis: usize| self.series.iter().flat_map(Series::outline).map(move |point| point[axis]);
        let (across, up) =
            (Scale::new(&self.x, values(0), f64::INFINITY), Scale::new(&self.y, values(1), self.ceiling));
        let mut shapes = Vec::new();
        let key_height = self.draw_key(size, palette, &mut shapes);
        let height = (size[1] - key_height - 3.5 * ROW).max(20.0);
        let y_marks = up.marks(34.0 / height);
        let widest = |marks: &[(f64, String)]| {
            marks.iter().map(|(_, label)| text::width(label, TYPE_SIZE)).fold(0.0, f32::max)
        };
        let origin = [14.0 + widest(&y_marks), 1.5 * ROW];
        let area = [(size[0] - origin[0] - 16.0).max(20.0), height];
        let place = |[x, y]: [f64; 2]| [area[0] * across.share(x), area[1] * (1.0 - up.share(y))];

        let mut grid = Vec::new();
        for (y, label) in y_marks {
            let level = place([0.0, y])[1];
            grid.push([[0.0, level], [area[0], level]]);
            shapes.push(words([origin[0] - 6.0, origin[1] + level], &label, 1.0, palette));
        }
        let x_spacing = (widest(&across.marks(0.2)) + 20.0).max(70.0);
        for (x, label) in across.marks(x_spacing / area[0]) {
            let offset = place([x, 0.0])[0];
            grid.push([[offset, 0.0], [offset, height]]);
            shapes.push(words([origin[0] + offset, origin[1] + height + 0.6 * ROW], &label, 0.5, palette));
        }
        shapes.push(words([6.0, 0.7 * ROW], &self.y.label, 0.0, palette));
        shapes.push(words(
            [origin[0] + area[0] / 2.0, origin[1] + height + 1.5 * ROW],
            &self.x.label,
            0.5,
            palette,
        ));

        let mut plotted =
            vec![Shape::Lines { segments: grid, stroke: Stroke::solid(1.0, palette.muted.faded(0.25)) }];
        for series in &self.series {
            let places: Vec<Xy> = series.outline().into_iter().map(place).collect();
            plotted.extend(series.shapes(&places, palette, is_for_screen));
        }
        shapes.push(Shape::Group {
            origin,
            scene: Scene { size: area, background: Colour::NONE, shapes: plotted },
        });
        Scene { size, background: palette.background, shapes }
    }

    /// Along the bottom. Returns its height. A band goes with a line, and boxes and bars are named by the axes.
    fn draw_key(&self, size: Xy, palette: &Palette, shapes: &mut Vec<Shape>) -> f32 {
        let (mut x, mut row, mut entries) = (8.0, 0.0, Vec::new());
        for series in self
            .series
            .iter()
            .filter(|series| !matches!(series.style, Style::Band | Style::Box | Style::Bars { .. }))
        {
            let width = 40.0 + text::width(&elided(&series.name), TYPE_SIZE);
            if x > 8.0 && x + width > size[0] {
                (x, row) = (8.0, row + 1.0);
            }
            entries.push((x, row, series));
            x += width;
        }
        for &(x, own_row, series) in &entries {
            let y = size[1] - (row - own_row + 0.7) * ROW;
            shapes.extend(series.shapes(&[[x, y], [x + 20.0, y]], palette, false));
            shapes.push(words([x + 26.0, y], &elided(&series.name), 0.0, palette));
        }
        if entries.is_empty() { 0.3 * ROW } else { (row + 1.3) * ROW }
    }
}

/// `alignment` is the share of the text that lies left of `at`.
fn words(at: Xy, words: &str, alignment: f32, palette: &Palette) -> Shape {
    let at = [at[0] - alignment * text::width(words, TYPE_SIZE), at[1]];
    Shape::text(at, words, TYPE_SIZE, palette.ink)
}

/// A long name loses its middle, since names that begin alike differ at their ends.
fn elided(name: &str) -> String {
    const KEPT: usize = 22;
    match name.chars().collect::<Vec<_>>().as_slice() {
        all if all.len() > 2 * KEPT => {
            all[..KEPT].iter().chain(&['…']).chain(&all[all.len() - KEPT..]).collect()
        }
        _ => name.to_owned(),
    }
}
