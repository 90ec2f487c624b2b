//! The few shapes that every back end must be able to draw. Units are pixels from the top left.

use serde::{Deserialize, Serialize};

use super::Colour;

pub(crate) type Xy = [f32; 2];

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Scene {
    pub size: Xy,
    pub background: Colour,
    /// From the bottom up.
    pub shapes: Vec<Shape>,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Shape {
    Lines {
        segments: Vec<[Xy; 2]>,
        stroke: Stroke,
    },
    Markers {
        centres: Vec<Xy>,
        marker: Marker,
    },
    /// Another scene, without its background, cut off at its own edges.
    Group {
        origin: Xy,
        scene: Scene,
    },
    /// Convex.
    Polygon {
        corners: Vec<Xy>,
        fill: Colour,
        stroke: Stroke,
    },
    /// `at` is the middle of the left edge. A halo keeps the text readable over lines.
    Text {
        at: Xy,
        text: String,
        size: f32,
        colour: Colour,
        halo: Option<Colour>,
        is_bold: bool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Stroke {
    pub width: f32,
    pub colour: Colour,
    pub dashed: bool,
}

impl Stroke {
    pub const NONE: Self = Self::solid(0.0, Colour::NONE);
    /// The lengths of a dash and of a gap.
    pub const DASHES: [f32; 2] = [6.0, 4.0];

    pub const fn solid(width: f32, colour: Colour) -> Self {
        Self { width, colour, dashed: false }
    }

    pub const fn dashed(width: f32, colour: Colour) -> Self {
        Self { width, colour, dashed: true }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Marker {
    pub glyph: Glyph,
    pub radius: f32,
    pub fill: Colour,
    pub stroke: Stroke,
}

impl Marker {
    pub(super) fn disc(radius: f32, fill: Colour) -> Self {
        Self { glyph: Glyph::Circle, radius, fill, stroke: Stroke::NONE }
    }

    pub fn ring(radius: f32, stroke: Stroke) -> Self {
        Self { glyph: Glyph::Circle, radius, fill: Colour::NONE, stroke }
    }

    /// The corners about `centre`; none for a circle.
    pub fn corners(&self, [x, y]: Xy) -> impl Iterator<Item = Xy> {
        // Sized so that the glyphs look equally heavy.
        let unit: &[Xy] = match self.glyph {
            Glyph::Circle => &[],
            Glyph::Square => &[[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]],
            Glyph::Triangle => &[[0.0, -1.3], [1.126, 0.65], [-1.126, 0.65]],
        };
        unit.iter().map(move |[dx, dy]| [x + dx * self.radius, y + dy * self.radius])
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Glyph {
    Circle,
    Square,
    Triangle,
}

impl Shape {
    pub fn text(at: Xy, text: impl Into<String>, size: f32, colour: Colour) -> Self {
        Self::Text { at, text: text.into(), size, colour, halo: None, is_bold: false }
    }

    /// Makes text bold.
    pub fn bold(mut self) -> Self {
        if let Self::Text { is_bold, .. } = &mut self {
            *is_bold = true;
        }
        self
    }

    /// A band across the whole width.
    pub fn band(width: f32, top: f32, bottom: f32, fill: Colour) -> Self {
        let corners = vec![[0.0, top], [width, top], [width, bottom], [0.0, bottom]];
        Self::Polygon { corners, fill, stroke: Stroke::NONE }
    }
}
