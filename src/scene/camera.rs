//! The one transform between the model's plane and the picture, used for drawing and for picking.

use super::{Layout, Xy};

/// Round the points, unless the picture is small.
const MARGIN: f64 = 26.0;

/// Which part of the plane is seen. It is relative to the whole, so it suits a picture of any size.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Camera {
    /// At 1, everything just fits.
    zoom: f64,
    /// From the middle of the instance to the middle of the picture, in the model's units.
    shift: [f64; 2],
}

impl Camera {
    pub const FIT: Self = Self { zoom: 1.0, shift: [0.0; 2] };

    /// Whether a camera that was read from a file can be used.
    pub fn is_sound(&self) -> bool {
        (0.2..=1e5).contains(&self.zoom) && self.shift.iter().all(|shift| shift.is_finite())
    }

    /// The points keep clear of a `gutter` at the left, and otherwise lie in the middle.
    pub fn viewport(&self, layout: &Layout, area: Xy, gutter: f32) -> Viewport {
        let [low, high] = layout.bounds;
        let margin = MARGIN.min(0.07 * f64::from(area[0].min(area[1])));
        let room = [area[0] - gutter, area[1]].map(|side| (f64::from(side) - 2.0 * margin).max(1.0));
        let fit = (room[0] / (high[0] - low[0])).min(room[1] / (high[1] - low[1]));
        let fit = if fit.is_finite() { fit } else { 1.0 };
        let spare = (room[0] - fit * (high[0] - low[0])) as f32;
        Viewport {
            scale: self.zoom * fit,
            centre: [0, 1].map(|axis| (low[axis] + high[axis]) / 2.0 + self.shift[axis]),
            middle: [(area[0] + (2.0 * gutter - spare).clamp(0.0, gutter)) / 2.0, area[1] / 2.0],
            area,
        }
    }

    pub fn pan(&mut self, viewport: &Viewport, [dx, dy]: Xy) {
        self.shift[0] -= f64::from(dx) / viewport.scale;
        self.shift[1] += f64::from(dy) / viewport.scale;
    }

    /// Keeps whatever is at `anchor` in its place.
    pub fn zoom_at(&mut self, viewport: &Viewport, anchor: Xy, factor: f32) {
        let zoom = (self.zoom * f64::from(factor)).clamp(0.2, 1e5);
        let drift = (self.zoom / zoom - 1.0) as f32;
        self.pan(viewport, [0, 1].map(|axis| (anchor[axis] - viewport.middle[axis]) * drift));
        self.zoom = zoom;
    }
}

/// A camera applied to a picture of a given size. North, or growing y, is up.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Viewport {
    /// Pixels for each unit of the model.
    pub scale: f64,
    /// This place of the model is drawn at `middle`.
    centre: [f64; 2],
    pub middle: Xy,
    pub area: Xy,
}

impl Viewport {
    /// The subtraction is done in full precision, so that coordinates near 1e7 keep their shape.
    #[inline]
    pub fn project(&self, [x, y]: [f64; 2]) -> Xy {
        let (dx, dy) = ((x - self.centre[0]) * self.scale, (y - self.centre[1]) * self.scale);
        [self.middle[0] + dx as f32, self.middle[1] - dy as f32]
    }

    pub fn unproject(&self, [x, y]: Xy) -> [f64; 2] {
        [
            self.centre[0] + f64::from(x - self.middle[0]) / self.scale,
            self.centre[1] - f64::from(y - self.middle[1]) / self.scale,
        ]
    }

    #[inline]
    pub fn sees(&self, [x, y]: Xy, margin: f32) -> bool {
        x >= -margin && y >= -margin && x <= self.area[0] + margin && y <= self.area[1] + margin
    }

    /// The part of a segment that is in the picture.
    #[inline]
    pub fn clip(&self, [from, to]: [Xy; 2]) -> Option<[Xy; 2]> {
        const BLEED: f32 = 8.0;
        if self.sees(from, BLEED) && self.sees(to, BLEED) {
            return Some([from, to]);
        }
        let (mut enters, mut leaves) = (0f32, 1f32);
        for axis in 0..2 {
            let [a, b] =
                [-BLEED, self.area[axis] + BLEED].map(|edge| (edge - from[axis]) / (to[axis] - from[axis]));
            (enters, leaves) = (enters.max(a.min(b)), leaves.min(a.max(b)));
        }
        (enters < leaves).then(|| [enters, leaves].map(|share| between(from, to, share)))
    }
}

pub(super) fn between(from: Xy, to: Xy, share: f32) -> Xy {
    [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * share)
}
