//! The local optima of a run, in bounded memory.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::model::is_shorter;
use crate::search::{Depth, Effect, Optimum, Origin, Phase, Stamp, Step, TourKey};
use crate::transfer;

const MAX_VISITS: usize = 1024;
const MIN_VISITS: usize = 4;
/// In all tours together, at four bytes each.
const MAX_STOPS: usize = 2_000_000;
/// So many of the latest are kept without gaps.
const MAX_RECENT: usize = 13;

/// One arrival at a local optimum.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Visit {
    pub optimum: Optimum,
    /// From 1, among all of its run, kept or not.
    pub number: u64,
    pub began: Stamp,
    pub ended: Stamp,
    /// The tour that it came from, unless it came from a new start.
    pub origin: Option<TourKey>,
    /// Whether it is shorter than all before.
    is_record: bool,
    /// How many of its kind, records or others, came before it.
    rank: u64,
}

/// The latest visits and the shortest are always there. Of the rest, the density halves whenever there are too many.
/// Records are thinned apart from the others, since they are usually few and trace the way to the best tour.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Optima {
    #[serde(with = "transfer::each_once")]
    visits: Vec<Arc<Visit>>,
    shortest: Option<f64>,
    most_stops: usize,
    /// For the others, and for the records.
    counts: [u64; 2],
    halvings: [u32; 2],
    /// The end of the latest phase or descent, which is where a descent begins.
    phase_ended: Stamp,
    /// The tour from which the search would go on, and whether it has been perturbed since the latest visit.
    current: Option<TourKey>,
    is_perturbed: bool,
}

impl Optima {
    pub fn observe(&mut self, step: &Step) {
        let effects = &step.event.effects;
        for effect in effects {
            if let Effect::Optimum(optimum) = effect {
                self.push(optimum.clone(), step.stamp);
            }
        }
        for effect in effects {
            if let Effect::Origin(origin) = *effect {
                self.set_origin(origin, step.stamp);
            }
            // A verdict that changes the tour goes back to the origin.
            if let Effect::Origin(Origin::Tour(key)) = *effect
                && effects.iter().any(|effect| matches!(effect, Effect::Tour(_)))
            {
                self.current = Some(key);
            }
        }
        if step.is_shown_at(Depth::Phase) {
            self.phase_ended = step.stamp;
            self.is_perturbed |= step.phase() == Some(Phase::Perturb);
        }
    }

    /// Those that are kept, in order.
    pub fn visits(&self) -> &[Arc<Visit>] {
        &self.visits
    }

    fn push(&mut self, optimum: Optimum, ended: Stamp) {
        let is_record = self.shortest.is_none_or(|shortest| is_shorter(optimum.length, shortest));
        self.shortest = if is_record { Some(optimum.length) } else { self.shortest };
        self.most_stops = self.most_stops.max(optimum.tour.len());
        let (number, rank) = (self.counts.iter().sum::<u64>() + 1, self.counts[usize::from(is_record)]);
        self.counts[usize::from(is_record)] += 1;
        let began = std::mem::replace(&mut self.phase_ended, ended);
        // The verdict names the origin too, but only a step later.
        let origin = self.current.replace(optimum.key).filter(|_| std::mem::take(&mut self.is_perturbed));
        self.visits.push(Arc::new(Visit { optimum, number, began, ended, origin, is_record, rank }));

        let capacity = (MAX_STOPS / self.most_stops.max(1)).clamp(MIN_VISITS, MAX_VISITS);
        let recent = MAX_RECENT.min(capacity / 2);
        if let Some(place) = self.visits.len().checked_sub(recent + 1)
            && !self.is_in_sample(&self.visits[place])
        {
            self.visits.remove(place);
        }
        while self.visits.len() > capacity {
            self.halve(recent);
        }
    }

    /// Thins whichever kind has more to lose.
    fn halve(&mut self, recent: usize) {
        let mut older = std::mem::take(&mut self.visits);
        let latest = older.split_off(older.len() - recent);
        let spare = || older.iter().filter(|visit| !self.always_stays(visit));
        let are_mostly_records = 2 * spare().filter(|visit| visit.is_record).count() > spare().count();
        self.halvings[usize::from(are_mostly_records)] += 1;
        older.retain(|visit| self.is_in_sample(visit));
        self.visits = [older, latest].concat();
    }

    /// The first and the shortest.
    fn always_stays(&self, visit: &Visit) -> bool {
        visit.is_record && (visit.rank == 0 || visit.rank + 1 == self.counts[1])
    }

    fn is_in_sample(&self, visit: &Visit) -> bool {
        self.always_stays(visit)
            || (visit.rank + 1).trailing_zeros() >= self.halvings[usize::from(visit.is_record)]
    }

    fn set_origin(&mut self, origin: Origin, now: Stamp) {
        let Some((latest, earlier)) = self.visits.split_last_mut() else { return };
        if now.position <= latest.ended.position + 1 {
            Arc::make_mut(latest).origin = match origin {
                Origin::Previous => earlier.last().map(|visit| visit.optimum.key),
                Origin::Tour(key) => Some(key),
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Point;

    /// As if each visit held a tour of its own.
    fn bytes(optima: &Optima) -> usize {
        let of_visit = |visit: &Arc<Visit>| size_of::<Visit>() + 40 + size_of_val(&*visit.optimum.tour);
        optima.visits.iter().map(of_visit).sum()
    }

    #[test]
    fn a_million_local_optima_stay_within_the_stated_memory_and_span_the_run() {
        let falling = |number: u64| 2e6 - number as f64;
        let wandering = |number: u64| 1000.0 + (number * 7919 % 999_983) as f64;
        for (stops, length) in [50, 100_000, 500_000].into_iter().zip([wandering, falling, wandering]) {
            let tour: Arc<[Point]> = (0..stops).map(Point).collect();
            let (key, mut optima, mut shortest) = (TourKey::of(&tour), Optima::default(), f64::INFINITY);
            for number in 1..=1_000_000 {
                let optimum = Optimum { tour: tour.clone(), key, length: length(number), from: None };
                shortest = shortest.min(optimum.length);
                optima.push(optimum, Stamp::default());
                assert!(number % 997 != 0 || bytes(&optima) <= 8_200_000, "{stops} stops, visit {number}");
            }
            let numbers = Vec::from_iter(optima.visits.iter().map(|visit| visit.number));
            assert!(numbers.is_sorted() && numbers[0] == 1 && numbers.ends_with(&[999_999, 1_000_000]));
            assert!(optima.visits.iter().any(|visit| visit.optimum.length == shortest));
            assert!(stops > 50 || numbers.windows(2).all(|pair| pair[1] - pair[0] < 5000));
        }
    }
}
