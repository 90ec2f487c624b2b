//! A value over the course of a run, in bounded memory.

use serde::{Deserialize, Serialize};

use crate::search::Stamp;

const MAX_SAMPLES: usize = 1024;

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub stamp: Stamp,
    pub value: f64,
}

/// Samples whose density halves whenever there are too many. The first and the latest are always there.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Curve {
    samples: Vec<Sample>,
    halvings: u32,
    offered: u64,
}

impl Curve {
    pub fn push(&mut self, sample: Sample) {
        let latest_stays = self.offered == 0 || (self.offered - 1).is_multiple_of(1 << self.halvings);
        if !latest_stays {
            self.samples.pop();
        } else if self.samples.len() >= MAX_SAMPLES {
            self.samples = self.samples.iter().copied().step_by(2).collect();
            self.halvings += 1;
        }
        self.samples.push(sample);
        self.offered += 1;
    }

    pub fn samples(&self) -> &[Sample] {
        &self.samples
    }

    pub fn last(&self) -> Option<&Sample> {
        self.samples.last()
    }
}
