//! The list of methods.

use std::sync::{Arc, LazyLock};

use crate::algorithms::{
    Algorithm, acs, aeh, ant_system, auto, bw_constructions, bw_grasp, bw_vns, ctacs, cut_ilp, flow_ilp,
    gacs, geni, grasp, grasp_vns, h1_ctp, ils, ils_mdr, local_search, max_min_ant_system, primal1, scacs,
};
use crate::error::{Error, Result};
use crate::model::{Instance, Part};
use crate::words::{choices, quoted};

static ALGORITHMS: LazyLock<Vec<Arc<Algorithm>>> = LazyLock::new(|| {
    [
        auto::algorithm(),
        grasp::algorithm(),
        ils::algorithm(),
        local_search::algorithm(),
        grasp_vns::fixed(),
        grasp_vns::reactive(),
        h1_ctp::algorithm(),
        ctacs::algorithm(),
        aeh::algorithm(),
        ils_mdr::from_add(),
        ils_mdr::from_cheapest(),
        bw_grasp::plain(),
        bw_grasp::perturbing(),
        bw_vns::from_c1(),
        bw_vns::from_c2(),
        bw_vns::from_c3(),
        bw_constructions::by_c1(),
        bw_constructions::by_c2(),
        bw_constructions::by_c3(),
        geni::single(),
        geni::post_optimised(),
        geni::repeated(),
        gacs::algorithm(),
        ant_system::plain(),
        ant_system::elitist(),
        ant_system::ranked(),
        max_min_ant_system::algorithm(),
        acs::algorithm(),
        scacs::algorithm(),
        primal1::algorithm(),
        cut_ilp::algorithm(),
        flow_ilp::algorithm(),
    ]
    .map(Arc::new)
    .into()
});

pub(crate) fn all() -> impl Iterator<Item = Arc<Algorithm>> {
    ALGORITHMS.iter().cloned()
}

/// The method for someone who names none.
pub(crate) fn default_method() -> Arc<Algorithm> {
    ALGORITHMS[0].clone()
}

/// The same for a call that may set parameters. `auto` has none, so for set covering they are those of `scacs`.
pub(crate) fn default_for(instance: &Instance, sets_parameters: bool) -> Arc<Algorithm> {
    if sets_parameters && instance.has(Part::Columns) { scacs::algorithm().into() } else { default_method() }
}

/// The method that proves a tour optimal, if there is one for the problem.
#[cfg(feature = "gui")]
pub(crate) fn prover_for(instance: &Instance) -> Option<Arc<Algorithm>> {
    fitting(instance).find(|algorithm| algorithm.family == crate::algorithms::Family::Exact)
}

pub(crate) fn find(name: &str) -> Result<Arc<Algorithm>> {
    all().find(|algorithm| algorithm.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names = choices(all().map(|algorithm| algorithm.name.clone()));
        Error::new(format!("there is no algorithm {}; choose from {names}", quoted(name)))
    })
}

pub(crate) fn fitting(instance: &Instance) -> impl Iterator<Item = Arc<Algorithm>> {
    all().filter(|algorithm| algorithm.fits(instance))
}
