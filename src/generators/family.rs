//! The recipes for prize-collecting and black-and-white instances.

use std::time::Instant;

use super::Recipe;
use crate::error::{Result, fail};
use crate::model::{ChainLimits, Instance, Problem, Reach, Role, Space, Task};
use crate::moves::geni::{P, genius};
use crate::search::{Limits, Random, Search, Settings, Unwatched};

const MAX_PRIZE: usize = 100;
/// T holds at most this share of the prize that is needed.
const SHARE_OF_REQUIRED: f64 = 0.8;
const DEALS: usize = 100;
/// GENIUS, which sets the limit on length, takes quadratic time.
const MOST_BLACK_AND_WHITE: usize = 10_000;

impl Recipe {
    /// By the recipe of Silva, Mine, Ochi and Souza: T alone must neither cover W nor reach the prize.
    pub(super) fn give_prizes(&self, mut instance: Instance, random: &mut Random) -> Result<Instance> {
        let share = self.prize_share / 100.0;
        if !(share > 0.0 && share <= 1.0) {
            fail!("the share of the prize must be above 0 and at most 100%, not {}%", self.prize_share);
        }
        let stops = instance.those_that(Instance::may_visit);
        let mut all_roles = instance.roles();
        let mut roles: Vec<Role> = stops.iter().map(|&stop| all_roles[stop]).collect();
        let mut deals = 0;
        while instance.is_covered_by_required() || !roles.contains(&Role::Optional) {
            deals += 1;
            if deals > DEALS {
                fail!(
                    "T alone covers W or holds every prize; choose fewer required points, or a smaller radius"
                );
            }
            random.sample(&mut roles, usize::MAX);
            stops.iter().zip(&roles).for_each(|(&stop, &role)| all_roles[stop] = role);
            instance = instance.with_roles(Problem::Ctp, &all_roles)?;
        }

        let mut prizes = vec![0.0; instance.size()];
        stops.iter().for_each(|&stop| prizes[stop] = random.between(1, MAX_PRIZE) as f64);
        let required = instance.those_that(Instance::must_visit);
        let held: f64 = required.iter().map(|&stop| prizes[stop]).sum();
        let max_share = SHARE_OF_REQUIRED * share;
        let scale = (prizes.iter().sum::<f64>() - held) * max_share / (1.0 - max_share) / held;
        required.iter().for_each(|&stop| prizes[stop] = (prizes[stop] * scale.min(1.0)).floor());
        let min_prize = (share * prizes.iter().sum::<f64>()).ceil();
        instance.name = format!("{}-p{}", instance.name, self.prize_share);
        instance.with_prizes(prizes, 0.0)?.with_min_prize(min_prize)
    }

    /// By the recipe of Bourgeois, Laporte and Semet: the limits follow from the mean chain of a GENIUS tour.
    pub(super) fn give_colours(&self, name: &str, space: Space, random: &mut Random) -> Result<Instance> {
        let size = space.size();
        if !(self.black > 0.0 && self.black <= 100.0) {
            fail!("the share of blacks must be above 0 and at most 100%, not {}%", self.black);
        }
        if !(self.gamma > 0.0 && self.gamma <= 1e6) {
            fail!("γ must be above 0 and at most a million, not {}", self.gamma);
        }
        if size > MOST_BLACK_AND_WHITE {
            fail!(
                "a black-and-white instance is generated with at most {MOST_BLACK_AND_WHITE} points, not {size}"
            );
        }
        let blacks = super::share(self.black, size).max(1);
        let mut roles = vec![Role::Black; blacks];
        roles.resize(size, Role::White);
        random.sample(&mut roles, size);
        let most_whites = (size - blacks).div_ceil(blacks) + self.spare_whites.min(MOST_BLACK_AND_WHITE);
        let name = format!("{name}-b{blacks}-q{most_whites}");
        let instance = Instance::new(&name, Problem::Bwtsp, space, &roles, Reach::Radius(0.0))?;

        let (task, settings, mut observer) = (Task::whole(&instance), Settings::defaults(&[&P]), Unwatched);
        let mut search =
            Search::new(&task, &settings, self.seed, Limits::default(), &mut observer, Instant::now());
        let tour = genius(&mut search, &task.required).expect("nothing stops a search without limits");
        let most_length = (self.gamma * instance.length(&tour) / blacks as f64).ceil();
        instance
            .clone()
            .with_chain_limits(ChainLimits { max_whites: Some(most_whites), max_length: Some(most_length) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generators::Preset;

    #[test]
    fn the_required_stops_neither_cover_nor_reach_the_prize() {
        for (seed, prize_share) in (1..=60).zip([25.0, 50.0, 75.0].into_iter().cycle()) {
            let preset = Preset::named("prize").unwrap().recipe;
            let instance =
                Recipe { seed, prize_share, required: 60.0, cover: 20.0, ..preset }.generate().unwrap();
            let of_required = instance.inspect(&instance.those_that(Instance::must_visit));
            assert!(of_required.uncovered().count() > 0 && of_required.prize < instance.min_prize());
            assert_eq!(
                instance.min_prize(),
                (instance.prizes().iter().sum::<f64>() * prize_share / 100.0).ceil()
            );
            assert_eq!((instance.obstacle(), instance.count(Role::Required)), (None, 60));
        }
    }

    #[test]
    fn the_limits_on_chains_follow_the_formulas() {
        let recipe = Recipe {
            points: 4,
            problem: Problem::Bwtsp,
            black: 50.0,
            spare_whites: 5,
            gamma: 1.75,
            ..Recipe::default()
        };
        let rectangle = Space::plane([[0.0, 0.0], [3.0, 4.0], [3.0, 0.0], [0.0, 4.0]]);
        let instance = recipe.give_colours("r", rectangle, &mut Random::new(1)).unwrap();
        assert_eq!(
            (
                instance.count(Role::Black),
                instance.chain_limits().max_whites,
                instance.chain_limits().max_length
            ),
            (2, Some(6), Some(13.0))
        );
    }
}
