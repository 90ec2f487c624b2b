//! The two iterated local searches that AEH is compared with. They differ only in their first tour.

use super::{Algorithm, SILVA};
use crate::model::Part;
use crate::moves::prize::construction::{self, ALPHA, Construction};
use crate::moves::prize::descent::{IDLE_ROUNDS, Ils, KP_MAX, KP_MIN, KP_STEP, MDR_TRIES, mdr};
use crate::moves::prize::{NEAR, Solution};
use crate::moves::steps::iteration_ended;
use crate::search::{Depth, Search, Stopped, procedure};

pub(crate) fn from_add() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "ILS-MDR-AD".into(),
        summary: "Adds the stops that do most for their cost, then repeatedly perturbs the tour and descends by random moves.",
        reference: SILVA,
        honours: &[Part::Cover, Part::Prizes],
        needs: Some(Part::Prizes),
        max_stops: 5000,
        parameters: &[&ALPHA, &MDR_TRIES, &IDLE_ROUNDS, &KP_MIN, &KP_MAX, &KP_STEP, &NEAR],
        lists_candidates: true,
        ..Algorithm::new("ils-mdr-ad", ILS_MDR.code, |search| run(search, construction::add))
    }
}

pub(crate) fn from_cheapest() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "ILS-MDR-IB".into(),
        summary: "Builds a tour by cheapest insertion, then repeatedly perturbs it and descends by random moves.",
        ..from_add()
            .variant("ils-mdr-ib", ILS_MDR.code, |search| run(search, construction::cheapest_insertion))
    }
}

procedure! { ILS_MDR "ILS-MDR":
    "s ← a construction" => construct in Build,
    "s ← MDR(s)" => mdr in Descend,
    "while kp ≤ greatest kp" => repeat,
    "  a round of ILS with MDR" => round in Descend,
    "return best",
}

fn run(search: &mut Search, construct: Construction) -> Result<(), Stopped> {
    search.prepare_distances()?;
    search.at(ILS_MDR.construct);
    let first = match search.start {
        Some(start) => Solution::through(search.data, start),
        None => construct(search)?,
    };
    search.at(ILS_MDR.mdr);
    let mut ils = Ils::start(search, first)?;
    search.at(ILS_MDR.round);
    while search.next_iteration_if(!ils.is_exhausted)? {
        let reached = ils.round(search, mdr)?;
        search.emit(Depth::Iteration, ILS_MDR.repeat, || iteration_ended(reached));
    }
    Ok(())
}
