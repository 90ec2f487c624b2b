//! The window: a view of the [`State`](crate::state::State). Panels take what they show, and return commands.

// Each file may use only those above it.
mod glossary;

mod paint;

mod theme;

mod widgets;

mod actions;

mod commands;

mod input;

mod panels;

mod layout;

mod shell;

#[cfg(not(target_family = "wasm"))]
mod desktop;

#[cfg(target_family = "wasm")]
mod web;

#[cfg(test)]
mod tests;

#[cfg(not(target_family = "wasm"))]
pub(crate) use desktop::launch;
#[cfg(target_family = "wasm")]
pub use web::main;
