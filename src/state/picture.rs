//! The size and the look of an exported picture.

use serde::{Deserialize, Serialize};

use crate::error::Result;
use crate::scene::{Camera, Layers, PageSize, Palette, View};

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct PictureOptions {
    pub pixels: [u32; 2],
    /// The width in millimetres, and the size of type in points.
    pub print: Option<[f32; 2]>,
    pub is_grey: bool,
    pub embeds_font: bool,
    /// They begin as on the screen each time.
    #[serde(skip)]
    pub layers: Layers,
    pub with_caption: bool,
    pub frames: usize,
    pub from_start: bool,
    /// Whether the frames are spread over the whole run.
    pub is_whole: bool,
}

impl PictureOptions {
    pub fn new(pixels: [u32; 2], layers: Layers) -> Self {
        Self {
            pixels,
            print: None,
            is_grey: false,
            embeds_font: false,
            layers,
            with_caption: true,
            frames: 60,
            from_start: false,
            is_whole: false,
        }
    }

    pub fn style(&self, camera: Camera, palette: Palette) -> Result<PictureStyle> {
        let page_size = PageSize { embeds_font: self.embeds_font, ..PageSize::in_pixels(self.pixels)? };
        let page_size =
            self.print.map_or(Ok(page_size), |[width_mm, type_pt]| page_size.in_print(width_mm, type_pt))?;
        // Paper is white, whatever the window's theme.
        let coloured = if self.print.is_some() { Palette::LIGHT } else { palette };
        let still = View::still(page_size.size, if self.is_grey { Palette::GREY } else { coloured });
        Ok(PictureStyle {
            page_size,
            view: View { camera, layers: self.layers, with_caption: self.with_caption, ..still },
        })
    }
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct PictureStyle {
    pub page_size: PageSize,
    pub view: View<'static>,
}
