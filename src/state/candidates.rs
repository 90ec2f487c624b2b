//! The candidate lists of the runs on the map.

use super::document::RunEntry;
use super::root::State;
use crate::scene::chart::{CandidateBars, Choice};

impl State {
    pub(super) fn candidate_bars(&self) -> CandidateBars {
        let entries = self.shown_entries();
        let choice = |entry: &&RunEntry| {
            let frame = &entry.run.moment()?.frame;
            let choice = Choice::new(
                self.document.instance(),
                frame.candidates.as_ref()?,
                &frame.stops(),
                entry.hue(),
            );
            Some(Choice { name: (entries.len() > 1).then(|| entry.label()), ..choice })
        };
        CandidateBars { choices: entries.iter().filter_map(choice).collect() }
    }
}
