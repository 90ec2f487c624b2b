//! The data of a chart, and the marks that stand for it.

use serde::{Deserialize, Serialize};

use crate::scene::{Colour, Glyph, Marker, Palette, Shape, Stroke, Xy};

const HALF_BOX: f32 = 5.0;
/// A sawtooth has its full strength while its points are so far apart, or so few.
const CLEAR_SPACING: f32 = 6.0;
const CLEAR_POINTS: f32 = 24.0;

#[derive(Serialize, Deserialize)]
pub(crate) struct Series {
    pub name: String,
    pub points: Vec<[f64; 2]>,
    pub hue: Hue,
    pub style: Style,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) enum Hue {
    /// Which of the palette's colours for series.
    Nth(usize),
    Highlight,
    Pheromone,
    Muted,
    Ink,
}

impl Hue {
    pub fn in_palette(self, palette: &Palette) -> Colour {
        match self {
            Self::Nth(place) => palette.of_hue(place),
            Self::Highlight => palette.added,
            Self::Pheromone => palette.pheromone,
            Self::Muted => palette.muted,
            Self::Ink => palette.ink,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Style {
    Line,
    ThinLine,
    Dashes,
    Dots,
    LargeDots,
    /// A thin line that fades as its points crowd together, so that it never hides the other curves.
    Sawtooth,
    /// Marks with a rim, which stand out from a crowd of discs.
    Nodes {
        glyph: Glyph,
        radius: f32,
    },
    Discs {
        radius: f32,
        opacity: f32,
    },
    Ring {
        radius: f32,
    },
    /// Its points come in pairs, each joined by a line.
    Links {
        width: f32,
        opacity: f32,
    },
    /// A line with a dot at each point.
    Beads,
    /// Up from 0, each of this width in the units of the axis.
    Bars {
        width: f64,
    },
    /// Its points come in pairs: the lower and the upper quartile.
    Band,
    /// Five points on one level: the least value, the three quartiles and the greatest.
    Box,
}

/// The width of a line and the radius of its dots, each with its opacity.
pub(crate) struct LineLook {
    pub line: Option<(f32, f32)>,
    pub dots: Option<(f32, f32)>,
}

impl Style {
    pub fn look(self) -> LineLook {
        let (line, dots) = match self {
            Self::Line => (Some((2.0, 1.0)), None),
            Self::ThinLine | Self::Dashes => (Some((1.2, 1.0)), None),
            Self::Dots => (None, Some((2.0, 0.7))),
            Self::LargeDots => (None, Some((4.5, 1.0))),
            Self::Discs { radius, opacity } => (None, Some((radius, opacity))),
            Self::Beads => (Some((1.5, 1.0)), Some((3.0, 1.0))),
            Self::Sawtooth
            | Self::Nodes { .. }
            | Self::Ring { .. }
            | Self::Links { .. }
            | Self::Bars { .. }
            | Self::Band
            | Self::Box => (None, None),
        };
        LineLook { line, dots }
    }

    /// What the points mean, in turn, as added to the name of their series.
    pub(super) fn parts(self) -> &'static [&'static str] {
        match self {
            Self::Links { .. } => &[", from", ", to"],
            Self::Band => &[", lower quartile", ", upper quartile"],
            Self::Box => &[", least", ", lower quartile", ", median", ", upper quartile", ", greatest"],
            _ => &[""],
        }
    }
}

impl Series {
    pub fn new(name: impl Into<String>, points: Vec<[f64; 2]>, hue: Hue, style: Style) -> Self {
        Self { name: name.into(), points, hue, style }
    }

    /// The corners of each bar, or else the points.
    pub(super) fn outline(&self) -> Vec<[f64; 2]> {
        let Style::Bars { width } = self.style else { return self.points.clone() };
        let corners = |&[x, y]: &[f64; 2]| {
            let (left, right) = (x - width / 2.0, x + width / 2.0);
            [[left, 0.0], [left, y], [right, y], [right, 0.0]]
        };
        self.points.iter().flat_map(corners).collect()
    }

    /// `places` are those of the outline. A screen can fill only convex pieces, whose seams would show in print.
    pub(super) fn shapes(
        &self,
        places: &[Xy],
        zoom: f32,
        palette: &Palette,
        is_for_screen: bool,
    ) -> Vec<Shape> {
        let colour = self.hue.in_palette(palette);
        let stroke = if self.style == Style::Dashes { Stroke::dashed } else { Stroke::solid };
        let line = |(width, opacity): (f32, f32)| Shape::Lines {
            segments: places.windows(2).map(|pair| [pair[0], pair[1]]).collect(),
            stroke: stroke(zoom * width, colour.faded(opacity)),
        };
        let dots = |(radius, opacity): (f32, f32)| Shape::Markers {
            centres: places.to_vec(),
            marker: Marker::disc(zoom * radius, colour.faded(opacity)),
        };
        let shade = |corners| Shape::Polygon { corners, fill: colour.faded(0.16), stroke: Stroke::NONE };
        match (self.style, places) {
            (Style::Bars { .. }, _) => places
                .chunks(4)
                .map(|corners| Shape::Polygon {
                    corners: corners.to_vec(),
                    fill: colour,
                    stroke: Stroke::NONE,
                })
                .collect(),
            (Style::Sawtooth, [[left, _], .., [right, _]]) => {
                let spacing = (right - left) / zoom / places.len() as f32;
                // A few points may lie on one upright line.
                let opacity = (spacing / CLEAR_SPACING).max(CLEAR_POINTS / places.len() as f32);
                vec![line((1.1, opacity.clamp(0.1, 0.9)))]
            }
            (Style::Nodes { glyph, radius }, _) => {
                let stroke = Stroke::solid(zoom, palette.background);
                let marker = Marker { glyph, radius: zoom * radius, fill: colour, stroke };
                vec![Shape::Markers { centres: places.to_vec(), marker }]
            }
            (Style::Ring { radius }, _) => vec![Shape::Markers {
                centres: places.to_vec(),
                marker: Marker::ring(zoom * radius, Stroke::solid(zoom * 1.4, colour)),
            }],
            (Style::Links { width, opacity }, _) => vec![Shape::Lines {
                segments: places.as_chunks().0.to_vec(),
                stroke: Stroke::solid(zoom * width, colour.faded(opacity)),
            }],
            (Style::Band, _) if is_for_screen => places
                .windows(4)
                .step_by(2)
                .map(|four| shade(vec![four[0], four[1], four[3], four[2]]))
                .collect(),
            (Style::Band, _) => {
                let (lower, upper) = (places.iter().step_by(2), places.iter().rev().step_by(2));
                vec![shade(lower.chain(upper).copied().collect())]
            }
            (Style::Box, &[least, lower, median, upper, greatest]) => {
                let across = |[x, y]: Xy| [[x, y - HALF_BOX], [x, y + HALF_BOX]];
                let ([a, b], [d, c], stroke) = (across(lower), across(upper), Stroke::solid(1.0, colour));
                vec![
                    Shape::Polygon { corners: vec![a, b, c, d], fill: colour.faded(0.25), stroke },
                    Shape::Lines {
                        segments: vec![across(least), [least, lower], [upper, greatest], across(greatest)],
                        stroke,
                    },
                    Shape::Lines { segments: vec![across(median)], stroke: Stroke::solid(2.5, colour) },
                ]
            }
            _ => {
                self.style.look().line.map(line).into_iter().chain(self.style.look().dots.map(dots)).collect()
            }
        }
    }
}
