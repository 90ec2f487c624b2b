//! The data of a chart, and the marks that stand for it.

use crate::scene::{Glyph, Marker, Palette, Shape, Stroke, Xy};

const HALF_BOX: f32 = 5.0;

pub(crate) struct Series {
    pub name: String,
    pub points: Vec<[f64; 2]>,
    /// Which of the palette's colours for series.
    pub hue: usize,
    pub style: Style,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Style {
    Line,
    Dashes,
    Dots,
    /// A line with a dot at each point.
    Beads,
    /// Its points come in pairs: the lower and the upper quartile.
    Band,
    /// Five points on one level: the least value, the three quartiles and the greatest.
    Box,
}

impl Style {
    /// What the points mean, in turn, as added to the name of their series.
    pub(super) fn parts(self) -> &'static [&'static str] {
        match self {
            Self::Band => &[", lower quartile", ", upper quartile"],
            Self::Box => &[", least", ", lower quartile", ", median", ", upper quartile", ", greatest"],
            _ => &[""],
        }
    }
}

impl Series {
    /// A screen can fill only convex pieces, whose seams would show in print.
    pub(super) fn shapes(&self, places: &[Xy], palette: &Palette, is_for_screen: bool) -> Vec<Shape> {
        let colour = palette.of_hue(self.hue);
        let line = |stroke| Shape::Lines {
            segments: places.windows(2).map(|pair| [pair[0], pair[1]]).collect(),
            stroke,
        };
        let dots = |radius, fill| Shape::Markers {
            centres: places.to_vec(),
            marker: Marker { glyph: Glyph::Circle, radius, fill, stroke: Stroke::NONE },
        };
        let shade = |corners| Shape::Polygon { corners, fill: colour.faded(0.16), stroke: Stroke::NONE };
        match (self.style, places) {
            (Style::Line, _) => vec![line(Stroke::solid(2.0, colour))],
            (Style::Dashes, _) => vec![line(Stroke::dashed(1.2, colour))],
            (Style::Dots, _) => vec![dots(2.0, colour.faded(0.7))],
            (Style::Beads, _) => vec![line(Stroke::solid(1.5, colour)), dots(3.0, colour)],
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
            (Style::Box, _) => Vec::new(),
        }
    }
}
