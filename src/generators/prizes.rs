//! Prize-collecting instances.

use super::recipe::Recipe;
use crate::error::{Result, fail};
use crate::model::{Instance, Problem, Role};
use crate::search::Random;

const MAX_PRIZE: usize = 100;
/// T holds at most this share of the prize that is needed.
const SHARE_OF_REQUIRED: f64 = 0.8;
/// While T alone covers W, the roles are drawn again, up to this many times.
const MAX_DRAWS: usize = 100;

impl Recipe {
    /// By the recipe of Silva, Mine, Ochi and Souza: T alone must neither cover W nor reach the prize.
    pub(super) fn give_prizes(&self, mut instance: Instance, random: &mut Random) -> Result<Instance> {
        let share = self.prize_share / 100.0;
        if !(share > 0.0 && share <= 1.0) {
            fail!("the share of the prize must be above 0 and at most 100%, not {}%", self.prize_share);
        }
        let stops = instance.those_that(Instance::may_visit);
        let mut all_roles = instance.roles().to_vec();
        let mut roles: Vec<Role> = stops.iter().map(|&stop| all_roles[stop]).collect();
        let mut draws = 0;
        while instance.is_covered_by_required() || !roles.contains(&Role::Optional) {
            draws += 1;
            if draws > MAX_DRAWS {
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
}
