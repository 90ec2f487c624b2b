//! Random instances, by the recipe of Motta and Ochi and those of the other papers.

mod chains;
mod positions;
mod presets;
mod prizes;
mod recipe;
mod rounds;

use positions::{anywhere, clusters};
pub(crate) use presets::{PRESETS, Preset};
use recipe::share;
pub(crate) use recipe::{Recipe, RoundRecipe, Scatter};

use crate::error::{Result, fail};
use crate::model::{Instance, MAX_POINTS, Problem, Reach, Role, Space};
use crate::search::Random;

/// What a covering salesman's stop covers unless the recipe says, as in the benchmarks of Golden and others.
pub(crate) const USUAL_NEAREST: usize = 7;

impl Recipe {
    /// Random points in the rectangle.
    pub fn generate(&self) -> Result<Instance> {
        if !(1..=MAX_POINTS).contains(&self.points) {
            fail!("the number of points must be from 1 to {MAX_POINTS}, not {}", self.points);
        }
        let mut random = Random::new(self.seed);
        let positions = match self.scatter {
            Scatter::Uniform => (0..self.points).map(|_| anywhere(&mut random, self.area)).collect(),
            Scatter::Clustered => clusters(&mut random, self.area, self.points),
        };
        let rounded = positions.into_iter().map(|at| at.map(|coordinate| (coordinate * 1e3).round() / 1e3));
        let name = format!("{}{}", self.problem.keyword().to_lowercase(), self.points);
        let mut instance = self.instance_in(&name, Space::plane(rounded), &mut random)?;
        instance.comment = format!("Generated: {} points, seed {}.", self.scatter, self.seed);
        self.give_round(instance, &[])
    }

    /// The points and distances of another instance, with new roles.
    pub fn adapt(&self, source: Instance) -> Result<Instance> {
        let Some(space) = source.distances() else {
            fail!("a set covering file has no points to give roles to")
        };
        let instance = self
            .instance_in(&source.name, space.clone(), &mut Random::new(self.seed))?
            .with_places(source.names().to_vec(), source.is_drawn_on_globe())?;
        self.give_round(instance, &source.round().people.populations)
    }

    fn give_round(&self, instance: Instance, populations: &[f64]) -> Result<Instance> {
        self.round
            .into_iter()
            .try_fold(instance, |instance, round| round.applied_to(instance, populations, self.seed))
    }

    fn instance_in(&self, name: &str, space: Space, random: &mut Random) -> Result<Instance> {
        match self.problem {
            Problem::Ctp => self.give_roles(name, space),
            Problem::Tsp => Self { required: 100.0, cover: 0.0, ..*self }.give_roles(name, space),
            Problem::Gctp => {
                let plain = self.give_roles(name, space)?;
                plain.with_roles(Problem::Gctp, plain.roles())
            }
            Problem::Csp => {
                let reach = self.given_reach().unwrap_or(Reach::Nearest(USUAL_NEAREST));
                let roles = vec![Role::Cover; space.size()];
                Instance::new(name, Problem::Csp, space, &roles, reach)
            }
            Problem::Pcctp => self.give_prizes(self.give_roles(name, space)?, random),
            Problem::Bwtsp => self.give_colours(name, space, random),
            Problem::Scp => fail!("set covering instances are not generated"),
        }
    }

    fn given_reach(&self) -> Option<Reach> {
        self.radius.map(Reach::Radius).or(self.nearest.map(Reach::Nearest))
    }

    /// The first points are T, the next W, and the rest optional.
    fn give_roles(&self, name: &str, space: Space) -> Result<Instance> {
        let (Self { required, cover, .. }, size) = (*self, space.size());
        if !(required >= 0.0 && cover >= 0.0 && required + cover <= 100.0 + 1e-9) {
            fail!(
                "the shares of T and W must be 0 or more and make at most 100%, but they are {required}% and {cover}%"
            );
        }
        let (t, w) = (share(required, size).max(usize::from(required > 0.0)), share(cover, size));
        let mut roles = [vec![Role::Required; t], vec![Role::Cover; w]].concat();
        roles.resize(size, Role::Optional);
        if roles[0] == Role::Cover && w == size {
            fail!(
                "with every point in W, none is left to visit; where all may be visited, the problem is csp"
            );
        }
        let problem = if t == size { Problem::Tsp } else { Problem::Ctp };
        let (name, reach) = (format!("{name}-{required}-{cover}"), self.given_reach());
        let seeks_radius = reach.is_none() && problem == Problem::Ctp;
        let instance = Instance::new(&name, problem, space, &roles, reach.unwrap_or(Reach::Radius(0.0)))?;
        let radius = seeks_radius.then(|| instance.least_radius());
        radius.into_iter().try_fold(instance, Instance::with_radius)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roles_follow_the_shares_and_the_radius_is_the_least_feasible() {
        for scatter in [Scatter::Uniform, Scatter::Clustered] {
            let recipe = Recipe { points: 250, required: 33.0, cover: 40.0, scatter, ..Recipe::default() };
            let instance = recipe.generate().unwrap();
            assert_eq!(instance, recipe.generate().unwrap());
            assert_ne!(instance.space(), Recipe { seed: 2, ..recipe }.generate().unwrap().space());
            let expected = [vec![Role::Required; 82], vec![Role::Cover; 100], vec![Role::Optional; 68]];
            assert_eq!(instance.roles(), expected.concat());
            assert_eq!(instance.obstacle(), None);
            let radius = instance.radius().unwrap();
            assert!(instance.with_radius(radius * 0.999_999).unwrap().obstacle().is_some());
        }
    }

    #[test]
    fn by_default_the_required_stops_leave_much_to_cover() {
        let share_covered = |seed| {
            let instance = Recipe { seed, ..Recipe::default() }.generate().unwrap();
            let covered = instance.covered_by(&instance.those_that(Instance::must_visit));
            covered.iter().filter(|&&covered| covered).count() as f64
                / instance.those_that(Instance::must_cover).len() as f64
        };
        assert!((1..=50).map(share_covered).sum::<f64>() / 50.0 < 0.5);
    }

    #[test]
    fn impossible_recipes_are_refused() {
        let refusal = |recipe: Recipe| recipe.generate().unwrap_err().to_string();
        assert!(refusal(Recipe { points: 0, ..Recipe::default() }).contains("number of points"));
        assert!(refusal(Recipe { required: 60.0, ..Recipe::default() }).contains("at most 100%"));
        assert!(refusal(Recipe { cover: f64::NAN, ..Recipe::default() }).contains("shares"));
        assert!(
            refusal(Recipe { required: 0.0, cover: 100.0, ..Recipe::default() }).contains("none is left")
        );
        assert!(refusal(Recipe { radius: Some(-1.0), ..Recipe::default() }).contains("radius"));
    }
}
