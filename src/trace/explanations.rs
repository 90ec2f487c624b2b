//! Captions in a browser. An event explains itself by a closure, which cannot leave the worker that made it. So the
//! steps round the cursor are explained by a replay of their own.

use std::collections::BTreeMap;
use std::time::Duration;

use super::moments::visit_moments;
use super::pending::Pending;
use super::player::Player;
use super::request::{Client, Reply, Request, StepKey, Wanted};
use super::tape::is_last;
use crate::error::Result;
use crate::model::Instance;
use crate::platform::Instant;
use crate::search::{Depth, Explanation, Step};
use crate::solver::Job;

/// Explaining a step checks its tour, so the number of steps before the cursor is this over the number of points.
const POINTS_BEHIND: usize = 50_000;
const MIN_STEPS_BEHIND: usize = 8;
/// Steps after the cursor are explained for this long, or as long as it took to get there.
const TIME_AHEAD: Duration = Duration::from_millis(50);
const MAX_STEPS_AHEAD: usize = 5000;

fn key_of(step: &Step) -> StepKey {
    (step.stamp.position, is_last(step))
}

#[derive(Default)]
pub(super) struct Explanations {
    known: BTreeMap<StepKey, Explanation>,
    pub request: Pending<Request>,
}

impl Explanations {
    /// Explains the step at the cursor if it can. Otherwise returns what to ask for, unless an answer is on its way.
    pub fn explain(&mut self, player: &mut Player, points: usize) -> Option<Wanted> {
        let moment = player.moment.as_mut().filter(|moment| !moment.is_explained())?;
        let (cursor, depth) = (key_of(&moment.step), player.depth.max(moment.step.depth));
        moment.explanation = self.known.get(&cursor).cloned();
        if moment.is_explained() || self.request.is_open() || player.is_seeking() {
            return None;
        }
        self.known.clear();
        let after = player.position_before(MIN_STEPS_BEHIND.max(POINTS_BEHIND / points), depth);
        Some(Wanted::Explanations { after, cursor, depth })
    }

    pub fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Explanations(explanations) => self.known.extend(explanations),
            _ => self.request.clear(),
        }
    }
}

/// Those up to the cursor are sent at once.
pub(super) fn serve(
    instance: &Instance,
    job: &Job,
    (after, cursor, depth): (u64, StepKey, Depth),
    client: &mut dyn Client,
) -> Result<Reply> {
    // If the replay goes another way, the cursor gets an empty caption and does not ask for ever.
    let (mut found, began, mut deadline) = (vec![(cursor, Explanation::default())], Instant::now(), None);
    visit_moments(instance, job, (after, depth, 1), &mut |moment, _| {
        let key = key_of(&moment.step);
        found.push((key, moment.explain(instance, &moment.frame.inspect(instance))));
        if key.0 >= cursor.0 && deadline.is_none() {
            deadline = Some(Instant::now() + began.elapsed().max(TIME_AHEAD));
            client.send(Reply::Explanations(std::mem::take(&mut found)));
        }
        Ok(deadline.is_none_or(|deadline| Instant::now() < deadline && found.len() < MAX_STEPS_AHEAD))
    })?;
    client.send(Reply::Explanations(found));
    Ok(Reply::EndOfExplanations)
}
