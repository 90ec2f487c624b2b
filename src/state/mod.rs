//! What the window shows and does, without egui.
//!
//! A [`State`] changes by a [`Command`], by a reply to one of its requests, or as time passes. It never computes for
//! long, waits or touches a file: it asks for that with a [`request::Request`], which `platform` serves.

// Each file may use only those above it. First comes the data that requests and replies carry.
pub(crate) mod description;

pub(crate) mod loaded;

pub(crate) mod examples;

pub(crate) mod picture;

pub(crate) mod settings;

pub(crate) mod panes;

pub(crate) mod lineup;

mod stored_job;

pub(crate) mod page;

pub(crate) mod workspace;

pub(crate) mod link;

pub(crate) mod preview;

pub(crate) mod results;

pub(crate) mod standings;

pub(crate) mod export;

pub(crate) mod request;

// Then the parts of the state.
pub(crate) mod viewer;

pub(crate) mod document;

mod comparison;

mod candidates;

pub(crate) mod race;

pub(crate) mod editor;

pub(crate) mod practice;

pub(crate) mod mode;

pub(crate) mod charts;

pub(crate) mod gallery;

pub(crate) mod transport;

pub(crate) mod lessons;

pub(crate) mod files;

pub(crate) mod experiment;

// Then the whole, and what changes it.
pub(crate) mod command;

mod root;

mod queries;

mod update;

#[cfg(test)]
pub(crate) mod tests;

pub(crate) use command::Command;
pub(crate) use root::{Question, State};
