//! One file a method. To add one, declare an [`Algorithm`] in a new file and name it in `solver/methods.rs`.

pub(crate) mod acs;
pub(crate) mod aeh;
pub(crate) mod ant_system;
pub(crate) mod auto;
pub(crate) mod bw_constructions;
pub(crate) mod bw_grasp;
pub(crate) mod bw_vns;
pub(crate) mod ctacs;
pub(crate) mod cut_ilp;
pub(crate) mod flow_ilp;
pub(crate) mod gacs;
pub(crate) mod geni;
pub(crate) mod grasp;
pub(crate) mod grasp_vns;
pub(crate) mod h1_ctp;
pub(crate) mod ils;
pub(crate) mod ils_mdr;
pub(crate) mod local_search;
pub(crate) mod max_min_ant_system;
pub(crate) mod outside;
pub(crate) mod primal1;
pub(crate) mod scacs;

#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

use strum::{IntoEnumIterator, VariantArray};

use crate::formats::steps::Steps;
use crate::model::{Instance, MAX_POINTS, Part};
use crate::search::{Parameter, Procedure, Search, Stopped};
use crate::words::abridged;

const EVERY_PART: &[Part] = Part::VARIANTS;
/// For a method that honours every rule of a tour.
const EVERY_TOUR_PART: &[Part] = &[
    Part::Cover,
    Part::Prizes,
    Part::Chains,
    Part::Routes,
    Part::Directions,
    Part::MissingRoads,
    Part::Share,
    Part::Budget,
];
/// For the methods that are built on DropAdd.
const COVER_ON_ANY_ROADS: &[Part] = &[Part::Cover, Part::Directions, Part::MissingRoads];

/// A method: all that the window, the command line and the docs know about it, and something that runs.
#[derive(Clone)]
pub(crate) struct Algorithm {
    pub name: String,
    /// Raised whenever a seeded run changes its result or work, so that stored runs are made again.
    pub revision: u32,
    pub title: String,
    pub summary: &'static str,
    pub reference: &'static str,
    pub family: Family,
    /// It refuses an instance that has any other part.
    pub honours: &'static [Part],
    /// It also refuses one that lacks this.
    pub needs: Option<Part>,
    /// It refuses an instance with more possible stops than this.
    pub max_stops: usize,
    pub parameters: &'static [&'static Parameter],
    /// For a colony whose usual settings leave its trails flat: values, as for `--set`, under which they stand out.
    pub strong_trails: &'static [(&'static str, &'static str)],
    /// Whether it draws stops from a candidate list or by their chances, which its finest steps then show.
    pub lists_candidates: bool,
    /// Its own stopping rule, if that is a number of iterations.
    pub iterations: Option<u64>,
    /// Whether the reductions run first, unless the user says otherwise.
    pub reduces: bool,
    pub pseudo_code: &'static Procedure,
    /// For an outside method, the steps that it plays.
    pub steps: Option<Arc<Steps>>,
    pub run: Arc<Run>,
}

type Run = dyn Fn(&mut Search) -> Result<(), Stopped> + Send + Sync;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Family {
    /// Chooses stops and orders them.
    Covering,
    /// Only orders stops; on a covering instance a greedy cover chooses them.
    Ordering,
    BlackAndWhite,
    SetCovering,
    /// Proves a bound.
    Exact,
    /// Comes from a file of steps.
    Outside,
}

impl Algorithm {
    /// What a declaration begins from: a heuristic for covering tours of any size, without parameters.
    fn new(name: &str, pseudo_code: &'static Procedure, run: fn(&mut Search) -> Result<(), Stopped>) -> Self {
        Self {
            name: name.to_owned(),
            revision: 1,
            title: name.to_owned(),
            summary: "",
            reference: "",
            family: Family::Covering,
            honours: &[Part::Cover],
            needs: None,
            max_stops: MAX_POINTS,
            parameters: &[],
            strong_trails: &[],
            lists_candidates: false,
            iterations: None,
            reduces: false,
            pseudo_code,
            steps: None,
            run: Arc::new(run),
        }
    }

    /// The same, for a method that is otherwise declared like this one.
    fn variant(
        self,
        name: &str,
        pseudo_code: &'static Procedure,
        run: fn(&mut Search) -> Result<(), Stopped>,
    ) -> Self {
        Self { name: name.to_owned(), pseudo_code, run: Arc::new(run), ..self }
    }

    /// Whether it solves what has the parts that pass this test.
    pub fn solves(&self, has: impl Fn(Part) -> bool) -> bool {
        self.needs.is_none_or(&has) && Part::iter().all(|part| !has(part) || self.honours.contains(&part))
    }

    pub fn fits(&self, instance: &Instance) -> bool {
        self.solves(|part| instance.has(part))
    }

    /// For lists: a long title gives way to the name.
    pub fn short_title(&self) -> String {
        if self.title.len() <= 10 || self.steps.is_some() {
            abridged(&self.title)
        } else {
            self.name.to_uppercase().replace("-ANT-SYSTEM", " AS")
        }
    }

    /// What a user should know before trusting this method with this instance.
    pub fn caveat(&self, instance: &Instance) -> Option<String> {
        (self.family == Family::Ordering && instance.has_choice_of_stops()).then(|| {
            format!("{} only orders stops, so they are chosen first: T, and a greedy cover of W.", self.title)
        })
    }
}

impl fmt::Debug for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

impl PartialEq for Algorithm {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.steps == other.steps
    }
}

const MOTTA_OCHI: &str = "L. C. S. Motta and L. S. Ochi, \
    Metaheurísticas com memória adaptativa para o Problema de Recobrimento de Rotas";

const KUBIK: &str =
    "P. Kubik, Heuristic Solution Approaches for the Covering Tour Problem (thesis, Vienna, 2007)";

const SILVA: &str = "M. S. A. Silva, M. T. Mine, L. S. Ochi and M. J. F. Souza, \
    Um algoritmo evolutivo híbrido para o Problema de Recobrimento de Rotas com Coleta de Prêmios";

const MACIEL: &str = "A. C. M. Maciel, C. A. Martinhon and L. S. Ochi, \
    Heurísticas e metaheurísticas para o Problema do Caixeiro Viajante Branco e Preto";
