//! Serves the state's requests with threads, the disk and the desktop's dialogs.

// Each file may use only those above it.
mod connection;

mod dialogs;

mod storage;

mod experiments;

mod work;

mod following;
mod server;

pub(crate) use server::Server;
pub(crate) use work::Desktop;
