//! Black-and-white instances.

use super::recipe::{Recipe, share};
use crate::error::{Result, fail};
use crate::model::{ChainLimits, Instance, Problem, ProblemData, Reach, Role, Space};
use crate::moves::geni::{P, genius};
use crate::platform::Instant;
use crate::search::{Limits, Random, Search, Settings, Unwatched};

/// GENIUS, which sets the limit on length, takes quadratic time.
const MAX_BLACK_AND_WHITE: usize = 10_000;

impl Recipe {
    /// By the recipe of Bourgeois, Laporte and Semet: the limits follow from the mean chain of a GENIUS tour.
    pub(super) fn give_colours(&self, name: &str, space: Space, random: &mut Random) -> Result<Instance> {
        let size = space.size();
        if !(self.black > 0.0 && self.black <= 100.0) {
            fail!("the share of blacks must be above 0 and at most 100%, not {}%", self.black);
        }
        if !(self.gamma > 0.0 && self.gamma <= 1e6) {
            fail!("γ must be above 0 and at most a million, not {}", self.gamma);
        }
        if size > MAX_BLACK_AND_WHITE {
            fail!(
                "a black-and-white instance is generated with at most {MAX_BLACK_AND_WHITE} points, not {size}"
            );
        }
        let blacks = share(self.black, size).max(1);
        let mut roles = vec![Role::Black; blacks];
        roles.resize(size, Role::White);
        random.sample(&mut roles, size);
        let max_whites = (size - blacks).div_ceil(blacks) + self.spare_whites.min(MAX_BLACK_AND_WHITE);
        let name = format!("{name}-b{blacks}-q{max_whites}");
        let instance = Instance::new(&name, Problem::Bwtsp, space, &roles, Reach::Radius(0.0))?;

        let (data, settings) = (ProblemData::whole(&instance), Settings::defaults(&[&P]));
        let mut observer = Unwatched;
        let mut search =
            Search::new(&data, &settings, self.seed, Limits::default(), &mut observer, Instant::now());
        let tour = genius(&mut search, &data.required).expect("nothing stops a search without limits");
        let max_length = (self.gamma * instance.length(&tour) / blacks as f64).ceil();
        let limits = ChainLimits { max_whites: Some(max_whites), max_length: Some(max_length) };
        instance.clone().with_chain_limits(limits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
