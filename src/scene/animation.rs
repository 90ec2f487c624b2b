//! A run or a race, or a part of it, as a GIF or as numbered pictures.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::race::{self, Lane};
use super::{
    Colour, Figure, ImageFormat, Layout, Map, PageSize, Palette, Scene, View, rasterise, save_image,
};
use crate::error::{Error, Result, fail};
use crate::formats::write_atomically;
use crate::model::Instance;
use crate::search::Depth;
use crate::solver::Job;
use crate::trace::{Ahead, RaceTime, visit_moments};

pub(crate) const MAX_FRAMES: usize = 2000;
const MAX_GIF_SIDE: u32 = 4096;
/// In a GIF's colour table: the pixel is as in the frame before.
const UNCHANGED: u8 = 255;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct FrameRange {
    /// The position after which it begins.
    pub after: u64,
    pub depth: Depth,
    /// Steps from one frame to the next.
    pub stride: u64,
    /// The least work from one frame to the next.
    pub work_per_frame: u64,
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
        let (FrameRange { after, depth, stride, work_per_frame, .. }, mut due) = (self.range, 0);
        let (mut frames, mut is_wanted) = (Frames::new(self, path, &[self.view.palette.tour])?, true);
        visit_moments(self.instance, job, (after, depth, stride), &mut |moment, is_last| {
            if moment.step.stamp.clock < due && !is_last {
                is_wanted = on_frame(frames.count);
                return Ok(is_wanted);
            }
            due = moment.step.stamp.clock + work_per_frame;
            let figure = Figure::of_moment(self.instance, &moment);
            let has_room =
                frames.add(&Map::new(self.instance, self.layout, &figure, self.view).scene(), is_last)?;
            is_wanted = on_frame(frames.count);
            Ok(is_wanted && has_room)
        })?;
        if is_wanted { frames.finish() } else { Ok(false) }
    }

    /// The same for a race, with a frame at `time` and at each later step of any lane. `goes_on` is told how many
    /// frames are done, also while it waits for steps.
    pub fn save_race(
        &self,
        path: &Path,
        (lanes, mut time): (&[Lane], RaceTime),
        mut goes_on: impl FnMut(usize) -> bool,
    ) -> Result<bool> {
        let hues = Vec::from_iter(lanes.iter().map(|lane| self.view.palette.of_hue(lane.hue)));
        let (mut frames, depth) = (Frames::new(self, path, &hues)?, self.range.depth);
        let (mut runs, mut steps, mut due) = (race::runs_of(self.instance, lanes), 0, 0);
        let mut is_frame = time != RaceTime::default();
        loop {
            if !race::bring_to(&mut runs, time, depth, || goes_on(frames.count))? {
                return Ok(false);
            }
            let ahead = runs.iter().filter_map(|run| run.look_ahead(time, |step| step.is_shown_at(depth)));
            let next = Ahead::earliest(ahead);
            let scene = || race::scene((self.instance, self.layout), lanes, &runs, self.view);
            let has_room = !is_frame && next.is_some() || frames.add(&scene(), next.is_none())?;
            let Some(next) = next.filter(|_| has_room) else { return frames.finish() };
            let is_step = matches!(next, Ahead::Found(_));
            (time, is_frame) =
                (next.time(), is_step && steps % self.range.stride == 0 && next.time().work >= due);
            due = if is_frame { time.work + self.range.work_per_frame } else { due };
            steps += u64::from(is_step);
        }
    }

    pub fn frame_path(path: &Path, frame: usize) -> PathBuf {
        let (stem, extension) =
            (path.file_stem().unwrap_or_default().display(), path.extension().unwrap_or_default().display());
        path.with_file_name(format!("{stem}-{frame:04}.{extension}"))
    }
}

/// The frames so far, in a GIF or in their own files.
struct Frames<'a> {
    animation: &'a Animation<'a>,
    path: &'a Path,
    gif: Option<Gif>,
    count: usize,
}

impl<'a> Frames<'a> {
    fn new(animation: &'a Animation, path: &'a Path, tours: &[Colour]) -> Result<Self> {
        let gif = (ImageFormat::of(path)? == ImageFormat::Gif)
            .then(|| Gif::new(animation.page_size.pixels, &animation.view.palette, tours))
            .transpose()?;
        Ok(Self { animation, path, gif, count: 0 })
    }

    /// Says whether there is room for another.
    fn add(&mut self, scene: &Scene, is_last: bool) -> Result<bool> {
        let Animation { page_size, range, .. } = self.animation;
        self.count += 1;
        let has_room = self.count < range.max_frames.min(MAX_FRAMES);
        let seconds = if is_last || !has_room { 2.0 } else { 1.0 / range.frames_per_second };
        match &mut self.gif {
            Some(gif) => gif.add(rasterise(scene, page_size)?.data(), seconds)?,
            None => save_image(&Animation::frame_path(self.path, self.count), scene, page_size)?,
        }
        Ok(has_room)
    }

    fn finish(self) -> Result<bool> {
        if let Some(gif) = self.gif {
            write_atomically(self.path, &gif.encoder.into_inner().map_err(Error::new)?)?;
        }
        Ok(true)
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
    fn new(pixels: [u32; 2], palette: &Palette, tours: &[Colour]) -> Result<Self> {
        if pixels.iter().any(|&side| side > MAX_GIF_SIDE) {
            fail!("a GIF has sides of at most {MAX_GIF_SIDE} pixels");
        }
        let Palette { background, ink, muted, covered, warning, added, candidate, pheromone, .. } = *palette;
        let blend = |colour: Colour, share: f32| {
            [0, 1, 2].map(|channel| {
                (f32::from(background.0[channel]) * (1.0 - share) + f32::from(colour.0[channel]) * share)
                    .round() as u8
            })
        };
        let inks = [&[ink, muted, covered, warning, added, candidate, pheromone], tours].concat();
        let shades = UNCHANGED / inks.len() as u8;
        let colours: Vec<[u8; 3]> = inks
            .into_iter()
            .flat_map(|colour| {
                (0..shades).map(move |step| blend(colour, f32::from(step) / f32::from(shades - 1)))
            })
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
