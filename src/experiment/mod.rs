//! Many runs over many instances, and what they show.
//!
//! A [`Plan`] is checked into an [`Experiment`], which runs into a folder: a manifest, copies of the instances, and
//! a journal of finished runs. [`Results`] are read from that folder alone, and a [`Report`] is made from them.

mod cases;
mod command;
mod journal;
mod key;
mod manifest;
mod methods;
mod migration;
mod optima;
mod paths;
mod plan;
mod recipes;
mod record;
pub(crate) mod report;
mod results;
mod runner;
mod setup;
mod single_run;
mod source;
mod statistics;
mod tours;

#[cfg(test)]
mod tests;

pub(crate) use command::shell_line;
pub(crate) use manifest::{MANIFEST_FILE, Manifest};
pub(crate) use paths::folder_of;
pub(crate) use plan::{Argument, Entry, Plan, Reductions, Source};
pub(crate) use record::{Record, Status, cost};
pub(crate) use report::Report;
pub(crate) use results::Results;
pub(crate) use runner::{RunCounts, RunOptions, Shard};
pub(crate) use setup::Experiment;
