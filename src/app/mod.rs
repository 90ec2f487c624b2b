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

mod timings;

mod shell;

mod launch;

#[cfg(test)]
mod tests;

pub(crate) use launch::launch;
