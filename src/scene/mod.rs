//! Pictures: (instance, figure, view) → shapes. The window, SVG and PNG all draw the same shapes.

mod animation;
mod ants;
mod backbone;
mod camera;
pub(crate) mod chart;
mod comparison;
mod coverage;
mod export;
mod figure;
mod fractions;
mod globe;
mod key;
mod labels;
mod land;
mod layout;
mod legend;
mod loads;
mod map;
mod palette;
mod panes;
mod pheromone_layer;
mod points;
mod race;
mod routes;
mod shape;
mod spotlight;
mod strokes;
mod svg;
mod table;
mod text;
mod tikz;

#[cfg(test)]
mod map_tests;
#[cfg(test)]
mod tests;

pub(crate) use animation::{Animation, FrameRange, MAX_FRAMES};
pub(crate) use backbone::Backbone;
pub(crate) use camera::Camera;
pub(crate) use chart::{Chart, Hue, Series, Style, Unit, round_marks};
pub(crate) use comparison::{Comparison, NamedTour};
pub(crate) use export::{ImageFormat, MAX_SIDE, PageSize, rasterise, save_image, save_picture};
pub(crate) use figure::Figure;
pub(crate) use layout::Layout;
pub(crate) use map::{Layers, Map, View};
pub(crate) use palette::{Colour, FREE_HUES, Palette, free_hue, hues_of, own_hue};
pub(crate) use panes::{lane_heading, pane_grid, pane_layout, side_by_side};
pub(crate) use race::{Lane, race_at};
pub(crate) use shape::{Glyph, Marker, Scene, Shape, Stroke, Xy};
#[cfg(feature = "gui")]
pub(crate) use text::Font;
