//! Serves the state's requests with Web Workers, and with the browser's file picker, downloads and storage.

// Each file may use only those above it.
pub(crate) mod page;

pub(crate) mod storage;

mod worker;

mod pool;

mod server;

pub(crate) use server::Server;
pub(crate) use worker::start_worker;
