//! What `--output` may name, and how a tour is saved there.

use std::path::{Path, PathBuf};

use super::tell;
use crate::error::{Error, Result};
use crate::formats;
use crate::model::{Instance, Point};
use crate::scene::{self, Figure, ImageFormat, Layout, Map, PageSize, Palette, View};

/// Refuses, before any long work, a path that cannot be written or that is one of the `inputs`.
pub(super) fn check_destination<'a>(
    path: &Path,
    inputs: impl IntoIterator<Item = &'a PathBuf>,
) -> Result<()> {
    if let Some(input) = inputs.into_iter().find(|input| formats::is_same_file(path, input)) {
        let cause =
            format!("the command would replace its own input, {}; choose another name", input.display());
        return Err(Error::new(cause).in_file(path));
    }
    formats::check_writable(path)
}

/// A tour may replace the `earlier` tour that it came from, but a picture of it may not.
pub(super) fn check_tour_destination<'a>(
    path: &Path,
    instance: &Instance,
    inputs: impl Iterator<Item = &'a PathBuf>,
    earlier: Option<&'a PathBuf>,
) -> Result<()> {
    if !is_picture(path) {
        formats::tour::check_format(path, instance)?;
    }
    check_destination(path, inputs.chain(earlier.filter(|_| is_picture(path))))
}

pub(super) fn save_tour(path: &Path, instance: &Instance, stops: &[Point]) -> Result<()> {
    if is_picture(path) {
        let (layout, figure) = (Layout::of(instance), Figure::of_tour(instance, stops));
        let page_size = PageSize::in_pixels([1600, 1200])?;
        let map = Map::new(instance, &layout, &figure, View::still(page_size.size, Palette::LIGHT));
        return scene::save_image(path, &map.scene(), &page_size);
    }
    if let Some(note) = formats::tour::export(path, instance, stops)? {
        tell(format!("note: {note}"));
    }
    Ok(())
}

fn is_picture(path: &Path) -> bool {
    ImageFormat::of(path).is_ok_and(|format| format != ImageFormat::Gif)
}
