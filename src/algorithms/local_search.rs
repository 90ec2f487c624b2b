//! One descent and no more: what GRASP and ILS add to is plain to see beside it.

use super::{Algorithm, ils};
use crate::moves::Route;
use crate::moves::construction::greedy_cover;
use crate::moves::descent::{DROP_SETS, LARGEST_DROP, TRIES_PER_STOP, TWO_OPT, vnd};
use crate::search::{Depth, Event, Procedure, Search, Stopped};

pub(crate) static ALGORITHM: Algorithm = Algorithm {
    name: "vnd",
    revision: 1,
    title: "Local search (VND)",
    summary: "Improves one tour by DropAdd and 2-opt, and stops at the first local optimum.",
    parameters: &[&ils::GAMMA, &LARGEST_DROP, &DROP_SETS, &TRIES_PER_STOP, &TWO_OPT],
    iterations: Some(1),
    pseudo_code: &LOCAL_SEARCH,
    run,
    ..ils::ALGORITHM
};

static LOCAL_SEARCH: Procedure = Procedure {
    name: "Local search",
    lines: &["s ← given, or GreedyCover(γ)", "s ← VND(s)", "return s"],
};

fn run(search: &mut Search) -> Result<(), Stopped> {
    while search.next_iteration(1)? {
        search.at(LOCAL_SEARCH.line(1));
        let mut route = match search.start.filter(|_| search.iteration() == 1) {
            Some(tour) => Route::through(search.task, tour),
            None => greedy_cover(search, search.settings.count(&ils::GAMMA))?,
        };
        search.at(LOCAL_SEARCH.line(2));
        vnd(search, &mut route)?;
        search.emit(Depth::Iteration, LOCAL_SEARCH.line(3), || Event::IterationEnded {
            length: route.length(),
        });
    }
    Ok(())
}
