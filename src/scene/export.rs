//! Scenes as image files.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use resvg::{tiny_skia, usvg};
use serde::{Deserialize, Serialize};

use super::text::Font;
use super::{Figure, Layout, Map, Palette, Scene, View, Xy, svg, tikz};
use crate::error::{Error, Result, fail};
use crate::formats::{extension, write_atomically};
use crate::model::{Instance, Point};

pub(crate) const MAX_SIDE: u32 = 16_384;
const MIN_SIDE: u32 = 16;
const MILLIMETRES_PER_INCH: f32 = 25.4;
/// The size of a legend's type, in the units of a scene.
const TYPE_SIZE: f32 = 12.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ImageFormat {
    Png,
    Svg,
    Pdf,
    Tikz,
    Gif,
}

impl ImageFormat {
    pub fn of(path: &Path) -> Result<Self> {
        match extension(path).as_str() {
            "png" => Ok(Self::Png),
            "svg" => Ok(Self::Svg),
            "pdf" => Ok(Self::Pdf),
            "tex" => Ok(Self::Tikz),
            "gif" => Ok(Self::Gif),
            _ => Err(Error::new("a picture is saved as .png, .svg, .pdf or .tex, and an animation as .gif")
                .in_file(path)),
        }
    }

    /// Text that stays text among this format's markup. That of SVG suits HTML too, and that of TikZ all LaTeX.
    pub fn escaped(self, text: &str) -> String {
        match self {
            Self::Svg => svg::escaped(text),
            Self::Tikz => tikz::escaped(text),
            Self::Png | Self::Pdf | Self::Gif => text.to_owned(),
        }
    }
}

/// How large a picture is: for its scene, as a raster, and on paper.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct PageSize {
    pub size: Xy,
    pub pixels: [u32; 2],
    pub width_mm: Option<f32>,
    /// Whether an SVG carries its font, as a PDF always does.
    pub embeds_font: bool,
}

impl PageSize {
    /// Marks keep their proportion to the whole, whatever the number of pixels.
    pub fn in_pixels(pixels: [u32; 2]) -> Result<Self> {
        let [width, height] = pixels;
        if width.min(height) < MIN_SIDE || width.max(height) > MAX_SIDE {
            fail!(
                "each side of a picture must be from {MIN_SIDE} to {MAX_SIDE} pixels, not {width} × {height}"
            );
        }
        let scale = (width as f32 * height as f32 / (800.0 * 600.0)).sqrt();
        Ok(Self { size: pixels.map(|side| side as f32 / scale), pixels, width_mm: None, embeds_font: false })
    }

    /// The same shape at a printed width, with type of so many points, at 300 pixels to the inch.
    pub fn in_print(self, width_mm: f32, type_pt: f32) -> Result<Self> {
        if !(20.0..=1000.0).contains(&width_mm) || !(4.0..=40.0).contains(&type_pt) {
            fail!(
                "a print is 20 to 1000 mm wide with type of 4 to 40 points, not {width_mm} mm with {type_pt}"
            );
        }
        let inches = [1.0, self.size[1] / self.size[0]].map(|side| side * width_mm / MILLIMETRES_PER_INCH);
        let raster = Self::in_pixels(inches.map(|side| (300.0 * side).round() as u32))?;
        Ok(Self {
            size: inches.map(|side| side * 72.0 * TYPE_SIZE / type_pt),
            pixels: raster.pixels,
            width_mm: Some(width_mm),
            ..self
        })
    }

    /// The length of one unit of the scene, in points of 1/72 inch.
    pub(super) fn unit_pt(&self) -> f32 {
        self.width_mm.unwrap_or(160.0) / MILLIMETRES_PER_INCH * 72.0 / self.size[0]
    }
}

/// Draws a tour in the usual size and colours.
pub(crate) fn save_picture(path: &Path, instance: &Instance, stops: &[Point]) -> Result<()> {
    let (layout, figure) = (Layout::of(instance), Figure::of_tour(instance, stops));
    let page_size = PageSize::in_pixels([1600, 1200])?;
    let mut view = View::still(page_size.size, Palette::LIGHT);
    view.layers.all_labels = true;
    let map = Map::new(instance, &layout, &figure, view);
    save_image(path, &map.scene(), &page_size)
}

/// Saves in the format that the extension names.
pub(crate) fn save_image(path: &Path, scene: &Scene, page_size: &PageSize) -> Result<()> {
    write_atomically(path, &encode(scene, ImageFormat::of(path)?, page_size)?)
}

impl Scene {
    /// For a page that holds its pictures itself.
    pub fn as_svg(&self, page_size: &PageSize) -> String {
        svg::document(self, page_size)
    }
}

pub(super) fn encode(scene: &Scene, format: ImageFormat, page_size: &PageSize) -> Result<Vec<u8>> {
    match format {
        ImageFormat::Svg => Ok(svg::document(scene, page_size).into_bytes()),
        ImageFormat::Tikz => Ok(tikz::document(scene, page_size).into_bytes()),
        ImageFormat::Png => as_png(&rasterise(scene, page_size)?, page_size.width_mm).map_err(Error::new),
        ImageFormat::Pdf => {
            let page = svg2pdf::PageOptions {
                dpi: 72.0 * page_size.pixels[0] as f32 / (page_size.unit_pt() * page_size.size[0]),
            };
            let tree = tree(scene, page_size)?;
            loop {
                let pdf = svg2pdf::to_pdf(&tree, svg2pdf::ConversionOptions::default(), page)
                    .map_err(Error::new)?;
                if has_sorted_fonts(&pdf) {
                    return Ok(with_sorted_resources(&pdf));
                }
            }
        }
        ImageFormat::Gif => fail!("a .gif is an animation, which needs a run"),
    }
}

/// With a printed width, it says how large its pixels are.
fn as_png(image: &tiny_skia::Pixmap, width_mm: Option<f32>) -> Result<Vec<u8>, png::EncodingError> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, image.width(), image.height());
    encoder.set_color(png::ColorType::Rgba);
    let per_metre = width_mm.map(|width| (1000.0 * image.width() as f32 / width).round() as u32);
    encoder.set_pixel_dims(per_metre.map(|it| png::PixelDimensions {
        xppu: it,
        yppu: it,
        unit: png::Unit::Meter,
    }));
    encoder.write_header()?.write_image_data(image.data())?;
    Ok(bytes)
}

/// svg2pdf writes and numbers its fonts in the random order of a hash map. We have three at most, so a few tries
/// give them in this order, and the same picture always the same bytes.
fn has_sorted_fonts(pdf: &[u8]) -> bool {
    pdf.split(|&byte| byte == b'\n').filter(|line| line.starts_with(b"  /BaseFont /")).is_sorted()
}

/// svg2pdf lists its resources, a line each such as `/gs0 7 0 R`, in the random order of a hash map.
/// Sorting those lines moves no object, so the file's offsets stay right.
fn with_sorted_resources(pdf: &[u8]) -> Vec<u8> {
    let is_resource = |line: &[u8]| {
        line.starts_with(b"    ") && line.trim_ascii_start().starts_with(b"/") && line.ends_with(b" 0 R\n")
    };
    let mut lines: Vec<&[u8]> = pdf.split_inclusive(|&byte| byte == b'\n').collect();
    lines.chunk_by_mut(|a, b| is_resource(a) && is_resource(b)).for_each(<[_]>::sort_unstable);
    lines.concat()
}

pub(crate) fn rasterise(scene: &Scene, page_size: &PageSize) -> Result<tiny_skia::Pixmap> {
    let [width, height] = page_size.pixels;
    let mut pixmap =
        tiny_skia::Pixmap::new(width, height).ok_or_else(|| Error::new("the picture is too large"))?;
    let [red, green, blue, _] = scene.background.0;
    pixmap.fill(tiny_skia::Color::from_rgba8(red, green, blue, 255));
    resvg::render(&tree(scene, page_size)?, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    Ok(pixmap)
}

/// The scene in pixels, with the bundled fonts and no other, so that every machine gives the same bytes.
fn tree(scene: &Scene, page_size: &PageSize) -> Result<usvg::Tree> {
    static FONTS: LazyLock<Arc<usvg::fontdb::Database>> = LazyLock::new(|| {
        let mut fonts = usvg::fontdb::Database::new();
        Font::ALL.iter().for_each(|font| fonts.load_font_data(font.bytes().to_vec()));
        Arc::new(fonts)
    });
    let document = svg::document(scene, &PageSize { width_mm: None, embeds_font: false, ..*page_size });
    usvg::Tree::from_str(&document, &usvg::Options { fontdb: FONTS.clone(), ..Default::default() })
        .map_err(Error::new)
}
