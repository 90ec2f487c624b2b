//! The recipes of the papers, and one for each problem.

use super::recipe::{Recipe, RoundRecipe, Scatter};
use crate::model::Problem;

impl Default for Recipe {
    fn default() -> Self {
        DEFAULT
    }
}

pub(crate) struct Preset {
    pub name: &'static str,
    pub meaning: &'static str,
    pub recipe: Recipe,
}

const DEFAULT: Recipe = Recipe {
    problem: Problem::Ctp,
    points: 80,
    required: 5.0,
    cover: 50.0,
    area: [640.0, 480.0],
    scatter: Scatter::Uniform,
    seed: 1,
    radius: None,
    nearest: None,
    prize_share: 50.0,
    black: 20.0,
    spare_whites: 5,
    gamma: 2.5,
    round: None,
};

pub(crate) static PRESETS: [Preset; 10] = [
    Preset {
        name: "default",
        meaning: "Few required stops, so that the choice of optional stops matters",
        recipe: DEFAULT,
    },
    Preset {
        name: "GIII",
        meaning: "The papers' small group, of 15 to 60 points; T alone covers most of W",
        recipe: Recipe { points: 40, required: 30.0, cover: 40.0, ..DEFAULT },
    },
    Preset {
        name: "GIV",
        meaning: "The papers' large group, of 100 to 700 points; T alone covers most of W",
        recipe: Recipe { points: 200, required: 20.0, cover: 60.0, ..DEFAULT },
    },
    Preset {
        name: "GV",
        meaning: "The papers' shares for the points of a TSPLIB file",
        recipe: Recipe { points: 100, required: 30.0, cover: 40.0, ..DEFAULT },
    },
    Preset {
        name: "thesis",
        meaning: "Kubik's few stops: in a square of side 100, 5 points to visit, 150 optional and 845 to cover",
        recipe: Recipe { points: 1000, required: 0.5, cover: 84.5, area: [100.0; 2], ..DEFAULT },
    },
    Preset {
        name: "generalized",
        meaning: "The points to cover may be visited too",
        recipe: Recipe { problem: Problem::Gctp, ..DEFAULT },
    },
    Preset {
        name: "salesman",
        meaning: "Every point may be visited and must be covered; a stop covers its 7 nearest",
        recipe: Recipe { problem: Problem::Csp, points: 100, required: 0.0, cover: 100.0, ..DEFAULT },
    },
    Preset {
        name: "prize",
        meaning: "The stops must collect half of all prizes; T alone does not, nor does it cover W",
        recipe: Recipe { problem: Problem::Pcctp, points: 100, required: 20.0, cover: 40.0, ..DEFAULT },
    },
    Preset {
        name: "black-white",
        meaning: "Visit everything, with limits on the chains of whites between blacks",
        recipe: Recipe { problem: Problem::Bwtsp, points: 50, required: 0.0, cover: 0.0, ..DEFAULT },
    },
    Preset {
        name: "round",
        meaning: "Routes of at most 6 stops from a depot must cover 90% of the people; any place may be a stop",
        recipe: Recipe {
            problem: Problem::Csp,
            points: 100,
            required: 0.0,
            cover: 100.0,
            radius: Some(50.0),
            round: Some(RoundRecipe::USUAL),
            ..DEFAULT
        },
    },
];

impl Preset {
    /// The one that the other settings come from, if only the problem is given.
    pub fn for_problem(problem: Problem) -> &'static Self {
        PRESETS.iter().find(|preset| preset.recipe.problem == problem).unwrap_or(&PRESETS[0])
    }

    pub fn named(name: &str) -> Option<&'static Self> {
        PRESETS.iter().find(|preset| preset.name.eq_ignore_ascii_case(name))
    }
}
