//! Which phase a run was in at each time, in bounded memory.

use serde::{Deserialize, Serialize};

use super::curve::Sample;
use crate::search::{Phase, Stamp};

const MAX_SPANS: usize = 2048;

/// Each phase, with the moment at which it ended.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Phases(Vec<(Option<Phase>, Stamp)>);

impl Phases {
    pub fn push(&mut self, phase: Option<Phase>, end: Stamp) {
        self.0.pop_if(|(last, _)| *last == phase);
        self.0.push((phase, end));
        if self.0.len() > MAX_SPANS {
            self.halve();
        }
    }

    /// Cuts the run into equal slices of work, and keeps the phase at the start of each. Every phase then keeps
    /// about its share, which it would not if every other span were dropped.
    fn halve(&mut self) {
        let (all, slices) = (std::mem::take(&mut self.0), MAX_SPANS as u128 / 2);
        let total = u128::from(all[all.len() - 1].1.clock) + 1;
        let slice_of = |work: u64| u128::from(work) * slices / total;
        for spans in all.chunk_by(|a, b| slice_of(a.1.clock) == slice_of(b.1.clock)) {
            self.0.push((spans[0].0, spans[spans.len() - 1].1));
        }
    }

    pub fn spans(&self) -> impl Iterator<Item = (Option<Phase>, Stamp)> {
        self.0.iter().copied()
    }

    /// As a workspace stores them: with the phase's number, or 0, for a value.
    pub fn samples(&self) -> Vec<Sample> {
        let sample = |(phase, stamp): (Option<Phase>, _)| Sample {
            stamp,
            value: phase.map_or(0, |it| it as u8).into(),
        };
        self.spans().map(sample).collect()
    }

    pub fn of_samples(samples: impl Iterator<Item = Sample>) -> Self {
        let mut phases = Self::default();
        samples.for_each(|sample| phases.push(Phase::from_repr(sample.value as usize), sample.stamp));
        phases
    }
}

#[test]
fn a_long_run_keeps_the_share_of_each_phase() {
    let (mut phases, mut work) = (Phases::default(), 0);
    for iteration in 0..20_000 {
        for (phase, took) in [(Phase::Build, 20), (Phase::Descend, 70 + iteration % 21), (Phase::Accept, 0)] {
            work += took;
            phases.push(Some(phase), Stamp { work, clock: work, ..Stamp::default() });
        }
    }
    let begins = [0].into_iter().chain(phases.spans().map(|(_, end)| end.work));
    let descents = phases.spans().zip(begins).filter(|((phase, _), _)| *phase == Some(Phase::Descend));
    let share = descents.map(|((_, end), begin)| end.work - begin).sum::<u64>() as f64 / work as f64;
    assert!(phases.0.len() <= MAX_SPANS && (0.7..0.9).contains(&share), "{share}");
}
