//! What the results show: sentences, tables and figures, and the files that hold them.

mod comparison;
mod contents;
mod figures;
mod files;
mod html;
mod ioh;
mod latex;
mod provenance;
mod scope;
mod sweeps;
mod table;
mod tables;
mod verdicts;

pub(crate) use contents::Report;
pub(crate) use figures::Plot;
pub(crate) use files::{REPORT_FILE, write};
pub(super) use files::{check_folder, remove_files};
pub(crate) use table::{Cell, Table};
pub(crate) use verdicts::sample_size_notes;
