//! What changes the state. Each file may use only those above it.

mod playback;

mod outside;
mod pheromone;

mod lessons;

mod practice;

mod workspace;

mod link;

mod experiment;

mod files;

mod commands;

mod race;
mod replies;
