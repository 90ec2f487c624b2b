//! A visualizer and solver for the Covering Tour Problem.
//!
//! Read or build an [`Instance`], then solve it, check a tour, or draw one:
//!
//! ```
//! use covertour::{Instance, Options, Role};
//!
//! let points = [
//!     ([0.0, 0.0], Role::Required),
//!     ([80.0, 60.0], Role::Optional),
//!     ([120.0, 50.0], Role::Optional),
//!     ([100.0, 60.0], Role::Cover),
//! ];
//! let instance = Instance::from_points(points, 25.0)?; // or Instance::read("towns.csv")?
//!
//! let mut options = Options::default();
//! options.iterations = Some(10);
//! let solution = instance.solve(&options)?;
//! assert_eq!(solution.tour, [1, 2]);
//! assert_eq!(solution.length, Some(200.0));
//!
//! assert_eq!(instance.check(&[1])?.faults, ["point 4 is not covered"]);
//! # let folder = tempfile::tempdir()?;
//! # std::env::set_current_dir(&folder)?;
//! instance.render(&solution.tour, "tour.svg")?;
//! # assert!(std::fs::read_to_string("tour.svg")?.contains("length 200"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! With `default-features = false` the window and its dependencies are left out. `docs/architecture.md` is a guide
//! to the source.

// Much serves only the window, or only the desktop. The desktop's build with the window finds what is truly unused.
#![cfg_attr(any(not(feature = "gui"), target_family = "wasm"), allow(dead_code, unused_imports))]
#![warn(missing_docs)]

// Each module may use only those above it.
mod words;

mod error;

mod transfer;

mod model;

mod formats;

mod search;

mod reductions;

mod moves;

mod generators;

mod exact;

mod algorithms;

mod solver;

mod trade_off;

mod trace;

mod scene;

mod experiment;

#[cfg(feature = "gui")]
mod state;

mod platform;

#[cfg(feature = "gui")]
mod app;

#[cfg(not(target_family = "wasm"))]
mod cli;

mod library;

#[cfg(any(test, fuzzing))]
mod exercise;
#[cfg(test)]
mod pinned;
#[cfg(test)]
mod testing;

#[cfg(target_family = "wasm")]
pub use app::main;
#[cfg(not(target_family = "wasm"))]
pub use cli::{main, main_with};
pub use error::Error;
#[cfg(any(test, fuzzing))]
pub use exercise::exercise;
pub use library::{
    FrontPoint, Instance, Moves, Options, Places, Progress, Role, Solution, Status, Step, Verdict,
};
