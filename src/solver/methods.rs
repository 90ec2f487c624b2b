//! The list of methods.

use crate::algorithms::{
    Algorithm, acs, aeh, ant_system, auto, bw_constructions, bw_grasp, bw_vns, ctacs, cut_ilp, flow_ilp,
    gacs, geni, grasp, grasp_vns, h1_ctp, ils, ils_mdr, local_search, max_min_ant_system, primal1, scacs,
};
use crate::error::{Error, Result};
use crate::model::{Instance, Part};
use crate::words::{choices, quoted};

pub(crate) static ALGORITHMS: &[&Algorithm] = &[
    &auto::ALGORITHM,
    &grasp::ALGORITHM,
    &ils::ALGORITHM,
    &local_search::ALGORITHM,
    &grasp_vns::FIXED,
    &grasp_vns::REACTIVE,
    &h1_ctp::ALGORITHM,
    &ctacs::ALGORITHM,
    &aeh::ALGORITHM,
    &ils_mdr::FROM_ADD,
    &ils_mdr::FROM_CHEAPEST,
    &bw_grasp::PLAIN,
    &bw_grasp::PERTURBING,
    &bw_vns::FROM_C1,
    &bw_vns::FROM_C2,
    &bw_vns::FROM_C3,
    &bw_constructions::C1,
    &bw_constructions::C2,
    &bw_constructions::C3,
    &geni::GENI,
    &geni::GENIUS,
    &geni::MGENI,
    &gacs::ALGORITHM,
    &ant_system::PLAIN,
    &ant_system::ELITIST,
    &ant_system::RANKED,
    &max_min_ant_system::ALGORITHM,
    &acs::ALGORITHM,
    &scacs::ALGORITHM,
    &primal1::ALGORITHM,
    &cut_ilp::ALGORITHM,
    &flow_ilp::ALGORITHM,
];

/// The method for someone who names none.
pub(crate) fn default_for(instance: &Instance) -> &'static Algorithm {
    if instance.has(Part::Columns) { &scacs::ALGORITHM } else { &auto::ALGORITHM }
}

/// The method that proves a tour optimal, if there is one for the problem.
#[cfg(feature = "gui")]
pub(crate) fn prover_for(instance: &Instance) -> Option<&'static Algorithm> {
    fitting(instance).find(|algorithm| algorithm.family == crate::algorithms::Family::Exact)
}

pub(crate) fn find(name: &str) -> Result<&'static Algorithm> {
    ALGORITHMS.iter().copied().find(|algorithm| algorithm.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let names = choices(ALGORITHMS.iter().map(|algorithm| algorithm.name));
        Error::new(format!("there is no algorithm {}; choose from {names}", quoted(name)))
    })
}

pub(crate) fn fitting(instance: &Instance) -> impl Iterator<Item = &'static Algorithm> {
    ALGORITHMS.iter().copied().filter(|algorithm| algorithm.fits(instance))
}
