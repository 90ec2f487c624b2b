//! One descent and no more: what GRASP and ILS add to is plain to see beside it.

use super::{Algorithm, ils};
use crate::moves::LinkedTour;
use crate::moves::drop_add::construction::greedy_cover;
use crate::moves::drop_add::descent::{DROP_SETS, LARGEST_DROP, TRIES_PER_STOP, TWO_OPT, vnd};
use crate::moves::steps::iteration_ended;
use crate::search::{Depth, Search, Stopped, procedure};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "Local search (VND)".into(),
        summary: "Improves one tour by DropAdd and 2-opt, and stops at the first local optimum.",
        parameters: &[&ils::GAMMA, &LARGEST_DROP, &DROP_SETS, &TRIES_PER_STOP, &TWO_OPT],
        iterations: Some(1),
        ..ils::algorithm().variant("vnd", LOCAL_SEARCH.code, run)
    }
}

procedure! { LOCAL_SEARCH "Local search":
    "s ← given, or GreedyCover(γ)" => construct in Build,
    "s ← VND(s)" => descend in Descend,
    "return s" => end,
}

fn run(search: &mut Search) -> Result<(), Stopped> {
    search.prepare_distances()?;
    while search.next_iteration(1)? {
        search.at(LOCAL_SEARCH.construct);
        let mut route = match search.start.filter(|_| search.iteration() == 1) {
            Some(tour) => LinkedTour::through(search.data, tour),
            None => greedy_cover(search, search.settings.count(&ils::GAMMA))?,
        };
        search.at(LOCAL_SEARCH.descend);
        vnd(search, &mut route)?;
        search.emit(Depth::Iteration, LOCAL_SEARCH.end, || iteration_ended(route.length()));
    }
    Ok(())
}
