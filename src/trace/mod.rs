//! Recorded runs. A run is a sequence of steps, and every picture is a function of a run and a cursor.

// Without the window, only `render --step` uses this module, and only a part of it.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod caption;
mod frame;
mod moments;
mod player;
mod progress;
mod recorder;
mod run;
mod search_tree;
mod sprint;
mod tape;
mod worker;

#[cfg(test)]
mod tests;

pub(crate) use caption::{Terms, against_bound, caption, gap, gap_in_words, none_found};
pub(crate) use frame::{Frame, Moment};
pub(crate) use moments::visit_moments;
pub(crate) use player::Seek;
pub(crate) use progress::{Curve, Progress, Sample};
pub(crate) use run::{Ending, Run};
pub(crate) use search_tree::{Branch, SearchTree};
pub(crate) use worker::{Wake, WhileWanted, in_background};
