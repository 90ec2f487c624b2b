//! What differs between the desktop and a browser: the clock, background work, files, dialogs and storage.

#[cfg(feature = "gui")]
pub(crate) mod desktop;

/// The clock, which is the one thing here that every module may use.
pub(crate) use web_time::Instant;
