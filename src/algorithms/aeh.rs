//! AEH, the hybrid evolutionary algorithm: a small population, a pool of elites, path relinking and ILS.

use super::{Algorithm, SILVA};
use crate::model::Part;
use crate::moves::prize::construction::{self, ALPHA};
use crate::moves::prize::descent::{
    IDLE_ROUNDS, Ils, KP_MAX, KP_MIN, KP_STEP, MDR_TRIES, VNRD_TRIES, mdr, vnrd,
};
use crate::moves::prize::relinking::{difference, relink};
use crate::moves::prize::steps::population;
use crate::moves::prize::{NEAR, Solution};
use crate::moves::steps::{back_to_shortest, iteration_ended};
use crate::search::{Class, Depth, Line, Member, Parameter, Search, Stopped, procedure};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 2,
        title: "AEH".into(),
        summary: "Evolves a few tours. Each generation walks one towards an elite tour, and improves the best on the way by ILS.",
        reference: SILVA,
        honours: &[Part::Cover, Part::Prizes],
        needs: Some(Part::Prizes),
        max_stops: 5000,
        parameters: &[
            &CLASS_B,
            &CLASS_C,
            &POOL,
            &MIN_DIFFERENCE,
            &ALPHA,
            &MDR_TRIES,
            &VNRD_TRIES,
            &IDLE_ROUNDS,
            &KP_MIN,
            &KP_MAX,
            &KP_STEP,
            &NEAR,
        ],
        iterations: Some(GENERATIONS),
        lists_candidates: true,
        ..Algorithm::new("aeh", AEH.code, run)
    }
}

const GENERATIONS: u64 = 7;
/// So many different tours may not exist, so filling a place is given up after this many constructions.
const TRIES_PER_PLACE: usize = 10;

const CLASS_B: Parameter = Parameter::count(
    "class_b",
    "Class B",
    "The best of the population, who stay until better ones come.",
    3,
    1..=50,
);

const CLASS_C: Parameter = Parameter::count(
    "class_c",
    "Class C",
    "The rest of the population, built anew in each generation.",
    2,
    0..=50,
);

const POOL: Parameter =
    Parameter::count("pool", "Elite pool", "How many elite tours, class A, are kept.", 5, 1..=50);

const MIN_DIFFERENCE: Parameter = Parameter::real(
    "least_difference",
    "Least difference",
    "To join the pool, a tour must differ from each elite in this share of their stops and edges.",
    0.15,
    0.0..=1.0,
);

procedure! { AEH "Hybrid evolutionary algorithm":
    "until pool and population are full",
    "  s ← MDR(a construction)" => construct in Build,
    "  s joins the one or the other" => join in Accept,
    "for each generation" => generation,
    "  s ← Relink(a member, the elite least like it)" => relink in Combine,
    "  s ← ILS-VNRD(s)" => improve in Descend,
    "  offer s to the pool" => offer in Accept,
    "  build class C anew" => rebuild in Build,
    "return best",
}

fn run(search: &mut Search) -> Result<(), Stopped> {
    let [class_b, class_c, elites] = [&CLASS_B, &CLASS_C, &POOL].map(|size| search.settings.count(size));
    search.prepare_distances()?;
    let mut tours = Tours::default();
    if let Some(start) = search.start {
        tours.offer_to_pool(search, &Solution::through(search.data, start));
    }
    for _ in 0..TRIES_PER_PLACE * (class_b + class_c + elites) {
        search.at(AEH.construct);
        let newcomer = newcomer(search)?;
        if !tours.offer_to_pool(search, &newcomer) {
            join(&mut tours.population, newcomer, class_b + class_c);
        }
        tours.report(search, Depth::Phase, AEH.join);
        if tours.pool.len() == elites && tours.population.len() == class_b + class_c {
            break;
        }
    }

    while search.next_iteration(GENERATIONS)? {
        search.at(AEH.relink);
        let members = if tours.population.is_empty() { &tours.pool } else { &tours.population };
        let base = members[search.random.below(members.len())].clone();
        let guide = tours.pool.iter().max_by(|a, b| difference(&base, a).total_cmp(&difference(&base, b)));
        let guide = guide.expect("the first tour joins the pool").clone();
        let relinked = relink(search, &base, &guide, |search, candidate| {
            if tours.offer_to_pool(search, candidate) {
                tours.report(search, Depth::Move, AEH.relink);
            }
        })?;

        search.at(AEH.improve);
        let mut ils = Ils::start(search, relinked)?;
        while !ils.is_exhausted {
            ils.round(search, vnrd)?;
        }
        tours.offer_to_pool(search, &ils.current);
        tours.report(search, Depth::Phase, AEH.offer);

        search.at(AEH.rebuild);
        tours.population.truncate(class_b);
        for _ in 0..class_c {
            join(&mut tours.population, newcomer(search)?, class_b + class_c);
            tours.report(search, Depth::Phase, AEH.rebuild);
        }
        search.emit(Depth::Phase, AEH.generation, || back_to_shortest(ils.current.stops()));
        search.emit(Depth::Iteration, AEH.generation, || iteration_ended(ils.current.cost.length));
    }
    Ok(())
}

fn newcomer<'a>(search: &mut Search<'a>) -> Result<Solution<'a>, Stopped> {
    let mut solution = search.random.pick(&construction::ALL)(search)?;
    mdr(search, &mut solution)?;
    Ok(solution)
}

/// Keeps the `size` best, in order.
fn join<'a>(members: &mut Vec<Solution<'a>>, newcomer: Solution<'a>, size: usize) {
    members.insert(members.partition_point(|member| !newcomer.cost.beats(member.cost)), newcomer);
    members.truncate(size);
}

/// Both hold feasible tours, the best first.
#[derive(Default)]
struct Tours<'a> {
    pool: Vec<Solution<'a>>,
    population: Vec<Solution<'a>>,
}

impl<'a> Tours<'a> {
    /// A tour must be good enough and unlike every elite. A new best always joins, in place of those like it.
    fn offer_to_pool(&mut self, search: &Search, tour: &Solution<'a>) -> bool {
        let (size, least) = (search.settings.count(&POOL), search.settings.real(&MIN_DIFFERENCE));
        let beats = |place: usize| self.pool.get(place).is_none_or(|elite| tour.cost.beats(elite.cost));
        let is_unlike = |elite: &Solution| difference(tour, elite) >= least;
        let joins = beats(0) || beats(size - 1) && self.pool.iter().all(is_unlike);
        if joins {
            self.pool.retain(is_unlike);
            join(&mut self.pool, tour.clone(), size);
        }
        joins
    }

    fn report(&self, search: &mut Search, depth: Depth, line: Line) {
        let class_b = search.settings.count(&CLASS_B);
        let elites = self.pool.iter().map(|tour| (Class::Elite, tour));
        let others = self.population.iter().enumerate();
        let others = others.map(|(rank, tour)| (if rank < class_b { Class::B } else { Class::C }, tour));
        let member = |(class, tour): (_, &Solution)| Member {
            class,
            tour: tour.stops().into(),
            length: tour.cost.length,
        };
        search.emit(depth, line, || population(elites.chain(others).map(member).collect()));
    }
}
