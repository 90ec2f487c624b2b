//! TSPLIB, and `.ctp`, which adds a few keywords to it.

mod document;
mod ids;
mod matrix;
mod read;
mod round;
mod sets;
mod write;

pub(super) use document::{Document, Section, Word};
pub(super) use matrix::parse as parse_matrix;
pub(super) use read::parse;
pub(crate) use write::check_size;
pub(super) use write::{departures, heading, write};

/// Our `DISPLAY_DATA_TYPE` for longitudes and latitudes.
const GLOBE_DISPLAY: &str = "GLOBE_DISPLAY";
