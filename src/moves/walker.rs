//! Ants that walk from stop to stop, as in all five classical colonies.

use std::sync::Arc;

use super::colony::{Walk, chances, exponentiate, inverse, likeliest, transition};
use crate::model::Point;
use crate::search::{
    Cause, Depth, Event, Ground, Network, Procedure, Search, Slot, Stopped, TrailChange, Trails,
};

static WALK: Procedure = Procedure {
    name: "Walk",
    lines: &[
        "start at a random stop",
        "while a stop is unvisited",
        "  weigh each by τ^ζ · η^β",
        "  choose one, and go there",
        "  ACS: τ ← (1 − ρ)τ + ρτ₀",
        "return to the start",
    ],
};

/// What sets an ant of ACS apart.
#[derive(Clone, Copy)]
pub(crate) struct AcsRule {
    pub q0: f64,
    pub rho: f64,
    pub first_level: f64,
}

pub(crate) struct Walker {
    pub stops: Vec<Point>,
    /// The length of a nearest-neighbour tour, from which the first level of pheromone is set.
    pub greedy_length: f64,
    network: Arc<Network>,
    zeta: f64,
    beta: f64,
    /// η^β by slot, scaled so that typical values are near 1.
    attraction: Vec<f64>,
    /// τ^ζ · η^β by slot, with τ divided by `strongest`.
    weights: Vec<f64>,
    strongest: f64,
}

impl Walker {
    pub fn new(search: &mut Search, stops: Vec<Point>, zeta: f64, beta: f64) -> Result<Self, Stopped> {
        let instance = search.task.instance;
        let network = Arc::new(Network::among(search, &stops)?);
        let (mut unvisited, mut greedy) = (stops[1..].to_vec(), vec![stops[0]]);
        while !unvisited.is_empty() {
            let place = nearest(search, greedy[greedy.len() - 1], &unvisited)?;
            greedy.push(unvisited.swap_remove(place));
        }
        let greedy_length = instance.length(&greedy);
        let typical = inverse(greedy_length / stops.len() as f64);
        let attraction =
            network.edges.iter().map(|&[a, b]| libm::pow(inverse(instance.distance(a, b)) / typical, beta));
        Ok(Self {
            attraction: attraction.collect(),
            weights: Vec::new(),
            strongest: 1.0,
            stops,
            greedy_length,
            network,
            zeta,
            beta,
        })
    }

    pub fn trails(&self, level: f64) -> Trails {
        Trails::on_edges(self.network.clone(), level)
    }

    /// Must follow every change to the trails but the ants' own.
    pub fn sniff(&mut self, search: &mut Search) -> Result<(), Stopped> {
        let trails = &search.pheromone.edges;
        self.strongest = trails.range().1;
        self.weights = (0..trails.levels.len() as Slot).map(|slot| self.weight(trails, slot)).collect();
        search.tick(self.weights.len())
    }

    fn weight(&self, trails: &Trails, slot: Slot) -> f64 {
        let level = trails.level(Some(slot)) / self.strongest;
        self.attraction[slot as usize] * if self.zeta == 1.0 { level } else { libm::pow(level, self.zeta) }
    }

    pub fn walk(&mut self, search: &mut Search, ant: usize, acs: Option<AcsRule>) -> Result<Walk, Stopped> {
        let q0 = acs.map(|rule| rule.q0);
        let mut is_visited = vec![false; search.task.size()];
        let mut path = vec![search.random.pick(&self.stops)];
        search.emit(Depth::Move, WALK.line(1), || Event::AntSetOut { ant, from: path[0] });
        let (mut options, mut weights, mut far) = (Vec::new(), Vec::new(), self.stops.clone());
        while path.len() < self.stops.len() {
            let from = path[path.len() - 1];
            is_visited[from] = true;
            self.weigh(search, from, &is_visited, &mut options, &mut weights)?;
            if options.is_empty() {
                far.retain(|&stop| !is_visited[stop]);
                (options, weights) = (vec![far[nearest(search, from, &far)?]], vec![1.0]);
            }
            search.emit(Depth::Candidate, WALK.line(3), || {
                likeliest(Some(from), &options, &chances(q0, &weights))
            });
            let (place, choice) = transition(&mut search.random, q0, &weights);
            let to = options[place];
            search.emit(Depth::Move, WALK.line(4), || Event::AntWalked {
                from,
                to,
                choice,
                chance: chances(q0, &weights)[place],
            });
            self.wear(search, from, to, acs);
            path.push(to);
        }
        search.emit(Depth::Move, WALK.line(6), || Event::AntReturned {
            from: path[path.len() - 1],
            to: path[0],
        });
        self.wear(search, path[path.len() - 1], path[0], acs);
        search.tick(path.len())?;
        Ok(Walk { length: search.task.instance.length(&path), stops: path })
    }

    fn weigh(
        &self,
        search: &mut Search,
        from: Point,
        is_visited: &[bool],
        options: &mut Vec<Point>,
        weights: &mut Vec<f64>,
    ) -> Result<(), Stopped> {
        options.clear();
        weights.clear();
        let mut total = 0.0;
        for &(to, slot) in self.network.links(from).iter().filter(|&&(to, _)| !is_visited[to.index()]) {
            options.push(to);
            weights.push(self.weights[slot as usize]);
            total += self.weights[slot as usize];
        }
        // Extreme exponents overflow or vanish; logarithms then give the same proportions.
        if !options.is_empty() && !(1e-250..1e250).contains(&total) {
            for (weight, &to) in weights.iter_mut().zip(options.iter()) {
                let level = search.pheromone.edges.level(self.network.slot(from, to));
                *weight = self.zeta * libm::log(level)
                    + self.beta * libm::log(inverse(search.task.instance.distance(from, to)));
            }
            exponentiate(weights);
        }
        search.tick(options.len())
    }

    fn wear(&mut self, search: &mut Search, from: Point, to: Point, acs: Option<AcsRule>) {
        let Some((AcsRule { rho, first_level, .. }, slot)) = acs.zip(self.network.slot(from, to)) else {
            return;
        };
        let change = TrailChange::Blend { slot, keep: 1.0 - rho, add: rho * first_level };
        search.change_trails(Depth::Move, WALK.line(5), Ground::Edges, Cause::LocalUpdate, change);
        self.weights[slot as usize] = self.weight(&search.pheromone.edges, slot);
    }
}

/// The place in `among` of the stop nearest to `from`.
fn nearest(search: &mut Search, from: Point, among: &[Point]) -> Result<usize, Stopped> {
    search.tick(among.len())?;
    let distances = among.iter().map(|&stop| search.task.instance.distance(from, stop));
    Ok(distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(place, _)| place))
}

/// The pheromone that the ants of one iteration will lay, gathered so that their tours need not be kept.
pub(crate) struct Deposits(Vec<f64>);

impl Deposits {
    pub fn none(search: &Search) -> Self {
        Self(vec![0.0; search.pheromone.edges.levels.len()])
    }

    /// Lays `weight` over the tour's length on each of its edges.
    pub fn add(&mut self, search: &Search, walk: &Walk, weight: f64) {
        for slot in search.pheromone.edges.slots_of(&walk.stops) {
            self.0[slot as usize] += weight * inverse(walk.length);
        }
    }

    pub fn lay(self, search: &mut Search, line: crate::search::Line, by: &'static str) {
        let amounts = (0..).zip(self.0).filter(|&(_, amount)| amount > 0.0).collect();
        search.change_trails(
            Depth::Phase,
            line,
            Ground::Edges,
            Cause::Deposit(by),
            TrailChange::Add { amounts },
        );
    }
}
