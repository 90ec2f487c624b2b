//! How each kind of edge is drawn, on the map and in its legend.

use super::{Palette, Stroke};

pub(super) struct Strokes {
    pub tour: Stroke,
    pub best: Stroke,
    pub guide: Stroke,
    pub added: Stroke,
    pub removed: Stroke,
    pub reversed: Stroke,
}

impl Strokes {
    pub fn new(palette: &Palette, width: f32) -> Self {
        Self {
            tour: Stroke::solid(width, palette.tour),
            best: Stroke::solid(width * 1.6, palette.muted.faded(0.16)),
            guide: Stroke::solid(width * 3.2, palette.candidate.faded(0.3)),
            added: Stroke::solid(width * 1.3 + 0.8, palette.added),
            reversed: Stroke::solid(width * 3.6, palette.added.faded(0.28)),
            removed: Stroke::dashed((0.8 * width).max(1.5), palette.warning),
        }
    }
}
