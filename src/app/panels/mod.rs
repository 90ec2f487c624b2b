//! One file a panel.

pub mod cards;
mod chart;
pub mod code;
pub mod controls;
mod details;
pub mod edit;
mod edit_on_map;
pub mod experiment;
pub mod file_form;
mod generator;
pub mod instance;
pub mod lesson;
pub mod map;
pub mod menu;
pub mod method;
pub mod plot;
pub mod population;
pub mod practice;
pub mod questions;
pub mod race;
pub mod runs;
pub mod search_tree;
pub mod side_charts;
mod timeline;
pub mod trade_off;
