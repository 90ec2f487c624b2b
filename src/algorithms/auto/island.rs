//! What one thread does with a whole instance: ever larger populations, each bred, crossed and polished.

use super::activity::{Activity, Reached};
use super::annealer::Annealer;
use super::crossover::Genome;
use super::graph::{Cost, Graph, Node, Subproblem, Tick};
use super::population::Population;
use super::sets::{Choices, WIDTH};
use crate::model::{Point, ProblemData};
use crate::search::{Random, Stopped};

/// Work between reports: little at first, so that a quick answer is not held back, and at most a few milliseconds.
const FIRST_BATCH: u64 = 2_000;
const LONGEST_BATCH: u64 = 80_000;
/// The most stops in all the tours of a population together, which bounds its memory.
const MAX_GENES: usize = 4_000_000;
/// The size of the first population, were no stop optional. It doubles each time.
const FIRST_EFFORT: f64 = 8.0;
const MAX_EFFORT: f64 = 1024.0;
/// Kicks for each stop: before the first population, and for each unit of effort after one.
const FIRST_KICKS: f64 = 0.2;
const POLISHING_KICKS: f64 = 0.01;
/// At the start of annealing, in mean edge lengths.
const TEMPERATURE: f64 = 0.3;
const TEMPERATURE_FOR_SETS: f64 = 0.4;
const TEMPERATURE_FOR_PRIZES: f64 = 0.5;
/// How many members of a set are tried for a polished tour.
const FULL_WIDTH: usize = 400;
/// How often a fresh tour goes to the second nearest stop.
const DETOUR_CHANCE: f64 = 0.1;

#[derive(Clone)]
pub(super) struct Solution {
    pub order: Vec<u32>,
    pub cost: Cost,
}

/// How much goes into one population.
#[derive(Debug, Clone, Copy)]
pub(super) struct Effort {
    pub members: usize,
    /// For each member, and each of its stops that is a matter of choice.
    pub kicks: f64,
    /// Further kicks for each stop of the result.
    pub polish: f64,
}

/// Sent after each batch of work.
pub(super) struct Report<'a> {
    pub work: u64,
    pub best: &'a Solution,
    /// The tour being worked on.
    pub current: &'a dyn Fn() -> Vec<u32>,
    pub current_cost: Cost,
    pub reached: Reached,
    pub activity: Activity,
}

/// Takes a report. It may end the search, or answer with a better tour from another island.
pub(super) type Listener<'a> = dyn FnMut(Report) -> Result<Option<Solution>, Stopped> + 'a;

pub(super) struct Island<'a, 'b> {
    graph: &'a Graph<'a>,
    random: Random,
    /// The best of this island, and the best that it has heard of from others.
    pub best: Solution,
    immigrant: Option<Solution>,
    listener: &'b mut Listener<'b>,
    batch: u64,
    unreported: u64,
    /// Whether the annealing in hand has reported a local optimum.
    has_reported: bool,
}

impl<'a, 'b> Island<'a, 'b> {
    pub fn new(graph: &'a Graph, random: Random, listener: &'b mut Listener<'b>) -> Self {
        let order: Vec<u32> = (0..graph.first_stops as u32).collect();
        let cost = (0..order.len()).map(|stop| graph.cost(stop, (stop + 1) % order.len())).sum();
        let best = Solution { order, cost };
        Self {
            graph,
            random,
            best,
            immigrant: None,
            listener,
            batch: FIRST_BATCH,
            unreported: 0,
            has_reported: false,
        }
    }

    /// Goes on until the listener ends it.
    pub fn evolve(&mut self) -> Result<(), Stopped> {
        let first_kicks = (FIRST_KICKS * self.best.order.len() as f64) as usize + 10;
        self.anneal(self.best.order.clone(), first_kicks, Activity::Polishing)?;
        let mut effort = FIRST_EFFORT;
        loop {
            // Crossover finds a good order; only kicks find other stops. So choice of stops is paid for in kicks.
            let choice = self.stops_by_choice() as f64 / self.best.order.len() as f64;
            let exponent = if self.graph.has_great_shortcuts { 1.0 } else { 1.0 - 0.4 * choice };
            let members = (libm::pow(effort, exponent) as usize).min(MAX_GENES / self.graph.size()).max(2);
            self.breed(Effort { members, kicks: effort / members as f64, polish: POLISHING_KICKS * effort })?;
            effort = MAX_EFFORT.min(2.0 * effort);
        }
    }

    fn stops_by_choice(&self) -> usize {
        self.best.order.iter().filter(|&&stop| self.graph.has_choice_at(stop as usize)).count()
    }

    /// Makes a new population, crosses its winner with the best tours so far, and polishes the result.
    fn breed(&mut self, Effort { members: size, kicks, polish }: Effort) -> Result<(), Stopped> {
        let earlier = self.best.clone();
        let kicks =
            (kicks * (self.stops_by_choice() + usize::from(!self.graph.optional.is_empty())) as f64) as usize;
        let mut members = Vec::with_capacity(size);
        for member in 1..=size {
            let fresh = self.fresh_order(&earlier.order);
            members.push(self.anneal(fresh, kicks, Activity::Breeding { member, of: size })?);
        }
        let winner = self.recombine(members)?;
        let rivals = [Some(earlier), self.immigrant.take()].into_iter().flatten();
        let champion = self.recombine(rivals.chain([winner]).collect())?;
        let polishing_kicks = (polish * champion.order.len() as f64) as usize + 2 * kicks + 5;
        self.anneal(champion.order, polishing_kicks, Activity::Polishing).map(drop)
    }

    /// Descends from `order`, then kicks while the temperature falls to nothing. Returns the best tour met.
    pub fn anneal(&mut self, order: Vec<u32>, kicks: usize, activity: Activity) -> Result<Solution, Stopped> {
        let mut annealer = Annealer::new(self.graph, order, self.random.fork());
        if self.graph.prize_needed > 0 && matches!(activity, Activity::Breeding { .. }) {
            annealer.diversify();
        }
        let first_temperature = match self.graph {
            Graph { sets: Some(_), .. } => TEMPERATURE_FOR_SETS,
            Graph { prize_needed: 1.., .. } => TEMPERATURE_FOR_PRIZES,
            _ => TEMPERATURE,
        };
        let mut kicked = 0;
        self.has_reported = false;
        loop {
            let is_settled = annealer.descend_for(self.batch);
            if is_settled && kicked < kicks {
                annealer.kick(first_temperature * (1.0 - kicked as f64 / kicks as f64));
                kicked += 1;
            }
            if is_settled && kicked == kicks {
                annealer.finish(if activity == Activity::Polishing { FULL_WIDTH } else { WIDTH });
            }
            self.consider(|| annealer.best.clone(), annealer.best_cost);
            let work = std::mem::take(&mut annealer.tour.work);
            self.account(work, &|| annealer.tour.stops(), annealer.tour.cost, is_settled, activity)?;
            if is_settled && kicked == kicks {
                return Ok(Solution { order: annealer.best, cost: annealer.best_cost });
            }
        }
    }

    /// Crosses the members until generations no longer help, and returns the best.
    fn recombine(&mut self, members: Vec<Solution>) -> Result<Solution, Stopped> {
        const IDLE_GENERATIONS: usize = 3;
        if members.iter().any(|member| member.order.len() < 5) {
            return Ok(members.into_iter().min_by_key(|member| member.cost).expect("there are members"));
        }
        let size = members.len();
        let genomes =
            members.into_iter().map(|member| Genome::new(self.graph, member.order, member.cost)).collect();
        let mut population = Population::new(self.graph, genomes);
        let (mut idle, mut generation) = (0, 0);
        while idle < IDLE_GENERATIONS {
            (idle, generation) = (idle + 1, generation + 1);
            let activity = Activity::Crossing { generation, members: size };
            self.random.sample(&mut population.members, size);
            for member in 0..size {
                if population.cross(member, &mut self.random) {
                    idle = 0;
                }
                let (work, child) = (population.take_work(), &population.members[member]);
                self.consider(|| child.stops(), child.cost);
                self.account(work, &|| child.stops(), child.cost, false, activity)?;
            }
        }
        Ok(Solution { order: population.best().stops(), cost: population.best().cost })
    }

    /// The same stops by nearest neighbour from a random one, which the descent turns into a different good tour.
    fn fresh_order(&mut self, stops: &[u32]) -> Vec<u32> {
        let (graph, mut rest) = (self.graph, stops.to_vec());
        if graph.has_great_shortcuts {
            // Any point may then be worth a visit, and the descent drops those that are not.
            rest = (0..graph.size() as u32).collect();
        }
        let choices = Choices::take_from(graph, &mut rest);
        let mut is_waiting = vec![false; graph.size()];
        rest.iter().for_each(|&stop| is_waiting[stop as Node] = true);
        let first = self.random.pick(&rest);
        let walk = std::iter::successors(Some(first), |&here| {
            is_waiting[here as Node] = false;
            if let Some(partner) = graph.partner(here as Node).filter(|&partner| is_waiting[partner as Node])
            {
                return Some(partner);
            }
            let near = graph.neighbours[here as Node].iter().map(|&(stop, _)| stop);
            let mut near = near.filter(|&stop| is_waiting[stop as Node]);
            let nearest = near.next();
            let sometimes_the_second = near.next().filter(|_| self.random.unit() < DETOUR_CHANCE);
            sometimes_the_second.or(nearest).or_else(|| {
                rest.retain(|&stop| is_waiting[stop as Node]);
                self.unreported += rest.len() as u64 / 8;
                rest.iter().copied().min_by_key(|&stop| graph.cost(here as Node, stop as Node))
            })
        });
        choices.members(&Vec::from_iter(walk))
    }

    fn consider(&mut self, order: impl FnOnce() -> Vec<u32>, cost: Cost) {
        if cost < self.best.cost {
            self.best = Solution { order: order(), cost };
        }
    }

    fn account(
        &mut self,
        work: u64,
        current: &dyn Fn() -> Vec<u32>,
        current_cost: Cost,
        is_settled: bool,
        activity: Activity,
    ) -> Result<(), Stopped> {
        self.unreported += work + 1;
        while self.unreported >= self.batch {
            // The excess counts towards the next batch, so that all islands report at the same pace.
            self.unreported -= self.batch;
            let reached = match is_settled {
                false => Reached::Nothing,
                true if std::mem::replace(&mut self.has_reported, true) => Reached::NextOptimum,
                true => Reached::NewOptimum,
            };
            let report =
                Report { work: self.batch, best: &self.best, current, current_cost, reached, activity };
            self.immigrant = (self.listener)(report)?.or(self.immigrant.take());
            self.batch = (self.batch + self.batch / 8).min(LONGEST_BATCH);
        }
        Ok(())
    }
}

/// Anneals the part's own tour, breeds a population if there is an `effort` for one, and returns the best tour met.
pub(super) fn improve(
    data: &ProblemData,
    part: Subproblem,
    kicks: usize,
    effort: Option<Effort>,
    random: Random,
    tick: Tick,
) -> Result<Vec<Point>, Stopped> {
    let graph = Graph::new(data, part, tick)?;
    let mut listener = |report: Report| tick(report.work as usize).map(|()| None);
    let mut island = Island::new(&graph, random, &mut listener);
    island.anneal(island.best.order.clone(), kicks, Activity::Polishing)?;
    effort.into_iter().try_for_each(|effort| island.breed(effort))?;
    Ok(graph.stops(&island.best.order))
}
