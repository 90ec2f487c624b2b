//! The steps of our own methods, one by one.

use std::ops::ControlFlow;

use clap::ValueEnum;

use super::{Instance, Options, numbers};
use crate::error::{Error, Result};
use crate::search::Depth;
use crate::trace::visit_moments;

/// A run's state after one of its steps, as the window would show it.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// Turns of the method's outermost loop that have begun.
    pub iteration: u64,
    /// The tour being worked on. In the middle of a move it is not feasible.
    pub tour: Vec<usize>,
    /// Of that tour.
    pub length: f64,
    /// Whether it passes the check.
    pub is_feasible: bool,
    /// The length of the best tour so far.
    pub best: Option<f64>,
    /// What happened, in a sentence.
    pub caption: String,
    /// The line of pseudo-code that it belongs to.
    pub line: &'static str,
}

impl Instance {
    /// Runs a search, and hands over each step until `on_step` answers `Break`. `depth` is how fine they are:
    /// `"iteration"`, `"phase"`, `"move"` or `"candidate"`. The last step has the best tour.
    pub fn steps(
        &self,
        options: &Options,
        depth: &str,
        mut on_step: impl FnMut(Step) -> ControlFlow<()>,
    ) -> Result<()> {
        let depth = Depth::from_str(depth, true)
            .map_err(|_| Error::new("the depth of steps is iteration, phase, move or candidate"))?;
        visit_moments(&self.model, &self.job(options)?, (0, depth, 1), &mut |moment, _| {
            let (frame, inspection) = (&moment.frame, moment.frame.inspect(&self.model));
            let step = Step {
                iteration: moment.step.stamp.iteration,
                tour: numbers(&frame.stops()),
                length: inspection.length,
                is_feasible: inspection.faults.is_empty(),
                best: frame.best.as_ref().map(|&(_, length)| length),
                caption: moment.explain(&self.model, &inspection).caption,
                line: moment.step.line.map_or("", |line| line.procedure.lines[line.number - 1].trim()),
            };
            Ok(on_step(step).is_continue())
        })
    }
}
