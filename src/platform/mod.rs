//! What differs between the desktop and a browser.

/// The clock, which is the one thing here that every module may use.
pub(crate) use web_time::Instant;
