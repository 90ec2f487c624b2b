//! The ways in which colonies change their trails. Each reports its change, so that a replay has the same trails.

use std::sync::Arc;

use super::{Walk, inverse};
use crate::model::{Instance, Point};
use crate::search::{Depth, Effect, Event, Line, Search, Slot, TrailChange, TrailKind, Trails};
use crate::words::{count, per_cent, short};

/// All trails at once, for those who do not watch every change.
pub(crate) fn snapshot(trails: &Trails) -> Effect {
    Effect::Trails(Arc::new(trails.clone()))
}

pub(crate) fn lay(search: &mut Search, line: Line, trails: &Trails) {
    let (noun, first_level) = (noun(search.data.instance, trails.kind()), trails.first);
    search.emit(Depth::Phase, line, || {
        Event::new([snapshot(trails)], move |_| {
            format!("Every {noun} begins with the same trail, τ₀ = {}.", short(first_level))
        })
    });
}

/// The local update of ACS, τ ← (1 − ρ)τ + ρτ₀.
#[derive(Clone, Copy)]
pub(crate) struct LocalUpdate {
    pub rho: f64,
    pub first_level: f64,
}

impl LocalUpdate {
    #[inline]
    pub fn on_slot(self, search: &mut Search, line: Line, trails: &mut Trails, slot: Slot) {
        let keep = 1.0 - self.rho;
        let change = TrailChange::Blend { slot, keep, add: self.rho * self.first_level };
        update(search, Depth::Move, line, trails, change, move |trails, noun| {
            let ends = trails.network.as_ref().map(|network| network.edges[slot as usize]);
            format!(
                "The local update moved the trail on {noun} {} by {} towards τ₀, to {}.",
                ends.map_or(Point(slot).to_string(), |[a, b]| format!("{b}–{a}")),
                per_cent(1.0 - keep),
                trails.in_words(trails.level(Some(slot)))
            )
        });
    }

    pub fn on_walk(self, search: &mut Search, line: Line, trails: &mut Trails, walk: &Walk) {
        let (slots, keep) = (trails.slots_of(&walk.stops), 1.0 - self.rho);
        let size = slots.len();
        let change = TrailChange::BlendEach { slots, keep, add: self.rho * self.first_level };
        update(search, Depth::Move, line, trails, change, move |_, noun| {
            let (used, share) = (count(size, noun), per_cent(1.0 - keep));
            format!("The local update moved the trails on the ant's {used} by {share} towards τ₀.")
        });
    }
}

/// The global update of ACS, τ ← (1 − α)τ + α / length on the best solution, as its two halves.
pub(crate) fn reinforce(
    search: &mut Search,
    [evaporate, deposit]: [Line; 2],
    trails: &mut Trails,
    best: &Walk,
    alpha: f64,
) {
    let slots = trails.slots_of(&best.stops);
    let (size, keep, add) = (slots.len(), 1.0 - alpha, alpha * inverse(best.length));
    let loss = TrailChange::BlendEach { slots: slots.clone(), keep, add: 0.0 };
    update(search, Depth::Phase, evaporate, trails, loss, move |_, noun| {
        let (share, used) = (per_cent(1.0 - keep), count(size, noun));
        format!("Evaporation took {share} of the pheromone on the {used} of the best so far.")
    });
    let gain = TrailChange::BlendEach { slots, keep: 1.0, add };
    update(search, Depth::Phase, deposit, trails, gain, move |trails, noun| {
        format!(
            "Deposit: the best so far laid {} on each of its {}.",
            trails.in_words(add),
            count(size, noun)
        )
    });
}

pub(crate) fn evaporate(search: &mut Search, line: Line, trails: &mut Trails, share: f64) {
    let keep = 1.0 - share;
    update(search, Depth::Phase, line, trails, TrailChange::Evaporate { keep }, move |_, _| {
        format!("Evaporation took {} of the pheromone everywhere.", per_cent(1.0 - keep))
    });
}

pub(crate) fn clamp(search: &mut Search, line: Line, trails: &mut Trails, min: f64, max: f64) {
    update(search, Depth::Phase, line, trails, TrailChange::Clamp { min, max }, move |trails, _| {
        format!("Every trail is kept between {} and {}.", trails.in_words(min), trails.in_words(max))
    });
}

pub(crate) fn reset(search: &mut Search, line: Line, trails: &mut Trails, to: f64) {
    update(search, Depth::Phase, line, trails, TrailChange::Reset { level: to }, move |trails, _| {
        format!("The search has stalled, so every trail is reset to {}.", trails.in_words(to))
    });
}

/// The pheromone that the ants of one iteration will lay, gathered so that their tours need not be kept.
pub(crate) struct Deposits(Vec<f64>);

impl Deposits {
    pub fn none(trails: &Trails) -> Self {
        Self(vec![0.0; trails.levels.len()])
    }

    /// Lays `weight` over the tour's length on each of its edges.
    pub fn add(&mut self, trails: &Trails, walk: &Walk, weight: f64) {
        for slot in trails.slots_of(&walk.stops) {
            self.0[slot as usize] += weight * inverse(walk.length);
        }
    }

    pub fn lay(self, search: &mut Search, line: Line, trails: &mut Trails, who: &'static str) {
        let amounts = Vec::from_iter((0..).zip(self.0).filter(|&(_, amount)| amount > 0.0));
        let size = amounts.len();
        update(search, Depth::Phase, line, trails, TrailChange::Add { amounts }, move |trails, noun| {
            let (used, strongest) = (count(size, noun), trails.in_words(trails.range().1));
            format!("Deposit: {who} laid pheromone on {used}, and the strongest trail is now {strongest}.")
        });
    }
}

/// The caption is given the trails after the change, and the noun for what they lie on.
#[inline]
fn update(
    search: &mut Search,
    depth: Depth,
    line: Line,
    trails: &mut Trails,
    change: TrailChange,
    caption: impl Fn(&Trails, &str) -> String + Send + Sync + 'static,
) {
    trails.apply(&change);
    let (kind, instance) = (trails.kind(), search.data.instance);
    search.emit(depth, line, || {
        let noun = noun(instance, kind);
        Event::new([Effect::TrailChange(kind, change)], move |now| caption(now.pheromone.on(kind), noun))
    });
}

fn noun(instance: &Instance, kind: TrailKind) -> &'static str {
    if kind == TrailKind::Edges { "edge" } else { instance.terms().stop }
}
