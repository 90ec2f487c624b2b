//! What `--output` may name, and how a tour is saved there.

use std::path::{Path, PathBuf};

use super::{print_note, print_warning};
use crate::error::{Error, Result};
use crate::formats;
use crate::model::{Instance, Point};
use crate::scene::ImageFormat;
use crate::scene::save_picture;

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

pub(super) fn check_places_destination<'a>(
    path: &Path,
    instance: &Instance,
    others: impl Iterator<Item = &'a PathBuf>,
) -> Result<()> {
    let others = Vec::from_iter(others);
    if others.iter().any(|&other| other == path) {
        return Err(Error::new("the places need a file of their own").in_file(path));
    }
    formats::tour::check_places_format(path, instance)?;
    check_destination(path, others)
}

pub(super) fn save_places(path: &Path, instance: &Instance, stops: &[Point]) -> Result<()> {
    formats::tour::export_places(path, instance, stops)?.into_iter().for_each(print_note);
    Ok(())
}

pub(super) fn save_instance(path: &Path, instance: &Instance) -> Result<()> {
    let warning = formats::write_instance(path, instance)?;
    warning.into_iter().for_each(|warning| print_warning(format!("{}: {warning}", path.display())));
    Ok(())
}

pub(super) fn save_tour(path: &Path, instance: &Instance, stops: &[Point]) -> Result<()> {
    if is_picture(path) {
        return save_picture(path, instance, stops);
    }
    formats::tour::export(path, instance, stops)?.into_iter().for_each(print_note);
    Ok(())
}

fn is_picture(path: &Path) -> bool {
    ImageFormat::of(path).is_ok_and(|format| format != ImageFormat::Gif)
}
