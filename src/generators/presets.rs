//! The recipes of the papers, and one for each problem.

use super::recipe::{Recipe, Scatter};
use crate::model::Problem;

impl Default for Recipe {
    fn default() -> Self {
        PRESETS[0].recipe
    }
}

pub(crate) struct Preset {
    pub name: &'static str,
    pub meaning: &'static str,
    pub recipe: Recipe,
}

pub(crate) static PRESETS: [Preset; 9] = [
    preset("default", "Few required stops, so that the choice of optional stops matters", 80, 5.0, 50.0),
    preset("GIII", "The papers' small group, of 15 to 60 points; T alone covers most of W", 40, 30.0, 40.0),
    preset("GIV", "The papers' large group, of 100 to 700 points; T alone covers most of W", 200, 20.0, 60.0),
    preset("GV", "The papers' shares for the points of a TSPLIB file", 100, 30.0, 40.0),
    Preset {
        name: "thesis",
        meaning: "Kubik's few stops: in a square of side 100, 5 points to visit, 150 optional and 845 to cover",
        recipe: Recipe { area: [100.0; 2], ..preset("", "", 1000, 0.5, 84.5).recipe },
    },
    of_problem(Problem::Gctp, preset("generalized", "The points to cover may be visited too", 80, 5.0, 50.0)),
    of_problem(
        Problem::Csp,
        preset(
            "salesman",
            "Every point may be visited and must be covered; a stop covers its 7 nearest",
            100,
            0.0,
            100.0,
        ),
    ),
    of_problem(
        Problem::Pcctp,
        preset(
            "prize",
            "The stops must collect half of all prizes; T alone does not, nor does it cover W",
            100,
            20.0,
            40.0,
        ),
    ),
    of_problem(
        Problem::Bwtsp,
        preset(
            "black-white",
            "Visit everything, with limits on the chains of whites between blacks",
            50,
            0.0,
            0.0,
        ),
    ),
];

const fn of_problem(problem: Problem, preset: Preset) -> Preset {
    Preset { recipe: Recipe { problem, ..preset.recipe }, ..preset }
}

const fn preset(
    name: &'static str,
    meaning: &'static str,
    points: usize,
    required: f64,
    cover: f64,
) -> Preset {
    Preset {
        name,
        meaning,
        recipe: Recipe {
            problem: Problem::Ctp,
            points,
            required,
            cover,
            area: [640.0, 480.0],
            scatter: Scatter::Uniform,
            seed: 1,
            radius: None,
            nearest: None,
            prize_share: 50.0,
            black: 20.0,
            spare_whites: 5,
            gamma: 2.5,
        },
    }
}

impl Preset {
    /// The one that the other settings come from, if only the problem is given.
    pub fn for_problem(problem: Problem) -> &'static Self {
        PRESETS.iter().find(|preset| preset.recipe.problem == problem).unwrap_or(&PRESETS[0])
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        PRESETS.iter().find(|preset| preset.name.eq_ignore_ascii_case(name))
    }
}
