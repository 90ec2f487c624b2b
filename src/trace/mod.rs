//! Recorded runs. A run is a sequence of steps, and every picture is a function of a run and a cursor.

mod curve;
mod explanations;
mod frame;
mod full_speed;
mod moments;
mod optima;
mod pending;
mod phases;
mod player;
mod progress;
mod race_clock;
mod recorder;
mod replay;
mod request;
mod run;
mod search_tree;
mod tape;
mod worker;

#[cfg(test)]
mod tests;

pub(crate) use curve::{Curve, Sample};
pub(crate) use frame::{Frame, Moment};
pub(crate) use moments::visit_moments;
#[cfg(test)]
pub(crate) use optima::Optima;
pub(crate) use optima::Visit;
pub(crate) use pending::{Order, Pending, RequestId};
pub(crate) use phases::Phases;
pub(crate) use player::Seek;
pub(crate) use progress::Progress;
pub(crate) use race_clock::{Ahead, RaceTime};
pub(crate) use request::{Client, Reply, Request, Wanted, WhileWanted};
pub(crate) use run::{Ending, Run};
pub(crate) use search_tree::{Branch, SearchTree};
pub(crate) use worker::serve;
