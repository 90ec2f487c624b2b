//! A run, or a part of it, as a GIF or as numbered pictures.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Figure, ImageFormat, Layout, Map, PageSize, Palette, View, rasterise, save_image};
use crate::error::{Error, Result, fail};
use crate::formats::write_atomically;
use crate::model::Instance;
use crate::search::Depth;
use crate::solver::Job;
use crate::trace::visit_moments;

pub(crate) const MAX_FRAMES: usize = 2000;
const MAX_GIF_SIDE: u32 = 4096;
/// In a GIF's colour table: the pixel is as in the frame before.
const UNCHANGED: u8 = 255;

#[derive(Clone, Copy)]
pub(crate) struct FrameRange {
    /// The position after which it begins.
    pub after: u64,
    pub depth: Depth,
    /// Steps from one frame to the next.
    pub stride: u64,
    pub max_frames: usize,
    pub frames_per_second: f64,
}

pub(crate) struct Animation<'a> {
    pub instance: &'a Arc<Instance>,
    pub layout: &'a Layout,
    pub view: View<'a>,
    pub page_size: PageSize,
    pub range: FrameRange,
}

impl Animation<'_> {
    /// Any other extension than `.gif` gives numbered files. `on_frame` is called after each frame, and `false` cancels.
    /// Says whether the animation was finished.
    pub fn save(&self, path: &Path, job: &Job, mut on_frame: impl FnMut(usize) -> bool) -> Result<bool> {
        let FrameRange { after, depth, stride, max_frames, frames_per_second } = self.range;
        let mut gif = (ImageFormat::of(path)? == ImageFormat::Gif)
            .then(|| Gif::new(self.page_size.pixels, &self.view.palette))
            .transpose()?;
        let (mut frame, mut is_wanted) = (0, true);
        visit_moments(self.instance, job, (after, depth, stride), &mut |moment, is_last| {
            frame += 1;
            let figure = Figure::of_moment(self.instance, &moment);
            let scene = Map::new(self.instance, self.layout, &figure, self.view).scene();
            let seconds = if is_last || frame == max_frames { 2.0 } else { 1.0 / frames_per_second };
            match &mut gif {
                Some(gif) => gif.add(rasterise(&scene, &self.page_size)?.data(), seconds)?,
                None => save_image(&Self::frame_path(path, frame), &scene, &self.page_size)?,
            }
            is_wanted = on_frame(frame);
            Ok(is_wanted && frame < max_frames.min(MAX_FRAMES))
        })?;
        if !is_wanted {
            return Ok(false);
        }
        gif.map_or(Ok(()), |gif| write_atomically(path, &gif.encoder.into_inner().map_err(Error::new)?))?;
        Ok(true)
    }

    pub fn frame_path(path: &Path, frame: usize) -> PathBuf {
        let (stem, extension) =
            (path.file_stem().unwrap_or_default().display(), path.extension().unwrap_or_default().display());
        path.with_file_name(format!("{stem}-{frame:04}.{extension}"))
    }
}

/// One table of colours serves all frames, so that nothing flickers and unchanged pixels cost nothing.
struct Gif {
    encoder: gif::Encoder<Vec<u8>>,
    size: [u16; 2],
    colours: Vec<[u8; 3]>,
    /// The nearest entry for each colour of six bits a channel, found on first use.
    nearest: Vec<u8>,
    shown: Vec<u8>,
}

impl Gif {
    fn new(pixels: [u32; 2], palette: &Palette) -> Result<Self> {
        if pixels.iter().any(|&side| side > MAX_GIF_SIDE) {
            fail!("a GIF has sides of at most {MAX_GIF_SIDE} pixels");
        }
        let Palette { background, ink, muted, tour, covered, warning, added, candidate, pheromone, .. } =
            *palette;
        let blend = |colour: super::Colour, share: f32| {
            [0, 1, 2].map(|channel| {
                (f32::from(background.0[channel]) * (1.0 - share) + f32::from(colour.0[channel]) * share)
                    .round() as u8
            })
        };
        let inks = [ink, muted, tour, covered, warning, added, candidate, pheromone];
        let colours: Vec<[u8; 3]> = inks
            .into_iter()
            .flat_map(|colour| (0..31u8).map(move |step| blend(colour, f32::from(step) / 30.0)))
            .collect();
        let size = pixels.map(|side| side as u16);
        let mut encoder =
            gif::Encoder::new(Vec::new(), size[0], size[1], colours.as_flattened()).map_err(Error::new)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(Error::new)?;
        Ok(Self {
            encoder,
            size,
            colours,
            nearest: vec![UNCHANGED; 1 << 18],
            shown: vec![UNCHANGED; (pixels[0] * pixels[1]) as usize],
        })
    }

    fn add(&mut self, rgba: &[u8], seconds: f64) -> Result<()> {
        let index = |(pixel, shown): (&[u8], &mut u8)| {
            let nearest = &mut self.nearest
                [pixel[..3].iter().fold(0, |key, &channel| key << 6 | usize::from(channel >> 2))];
            if *nearest == UNCHANGED {
                let distance = |colour: &[u8; 3]| {
                    colour.iter().zip(pixel).map(|(&a, &b)| u32::from(a.abs_diff(b)).pow(2)).sum::<u32>()
                };
                *nearest = (0..)
                    .zip(&self.colours)
                    .min_by_key(|(_, colour)| distance(colour))
                    .map_or(0, |(index, _): (u32, _)| index as u8);
            }
            if std::mem::replace(shown, *nearest) == *nearest { UNCHANGED } else { *nearest }
        };
        let indices: Vec<u8> = rgba.chunks(4).zip(&mut self.shown).map(index).collect();
        let mut frame = gif::Frame::from_indexed_pixels(self.size[0], self.size[1], indices, Some(UNCHANGED));
        (frame.delay, frame.dispose) = ((100.0 * seconds).round().max(2.0) as u16, gif::DisposalMethod::Keep);
        self.encoder.write_frame(&frame).map_err(Error::new)
    }
}
