//! What differs between the desktop and a browser: the clock, background work, files, dialogs and storage.

// Each file may use only those above it. First comes what both do alike.
#[cfg(feature = "gui")]
pub(crate) mod files;

#[cfg(feature = "gui")]
mod work;

#[cfg(all(feature = "gui", any(test, target_family = "wasm")))]
pub(crate) mod worker;

#[cfg(all(feature = "gui", not(target_family = "wasm")))]
pub(crate) mod desktop;

#[cfg(target_family = "wasm")]
pub(crate) mod web;

#[cfg(all(feature = "gui", not(target_family = "wasm")))]
pub(crate) use desktop::Server;
#[cfg(target_family = "wasm")]
pub(crate) use web::Server;
/// The clock, which is the one thing here that every module may use.
pub(crate) use web_time::Instant;
