//! Ants that walk from stop to stop, as in all five classical colonies.

use std::sync::Arc;

use super::pheromone::{self, LocalUpdate};
use super::{IterationAnts, Walk, chances, exponentiate, inverse, steps, transition};
use crate::model::Point;
use crate::search::{Depth, Line, Network, Search, Slot, Stopped, Trails, procedure};

procedure! { WALK "Walk":
    "start at a random stop" => start,
    "while a stop is unvisited",
    "  weigh each by τ^ζ · η^β" => weigh,
    "  choose one, and go there" => choose,
    "  ACS: τ ← (1 − ρ)τ + ρτ₀" => local_update,
    "return to the start" => end,
}

/// What sets an ant of ACS apart.
#[derive(Clone, Copy)]
pub(crate) struct AcsRule {
    pub q0: f64,
    pub local_update: LocalUpdate,
}

pub(crate) struct Walker {
    pub stops: Vec<Point>,
    /// The length of a nearest-neighbour tour, from which the first level of pheromone is set.
    pub greedy_length: f64,
    pub trails: Trails,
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
        let instance = search.data.instance;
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
            trails: Trails::default(),
            weights: Vec::new(),
            strongest: 1.0,
            stops,
            greedy_length,
            network,
            zeta,
            beta,
        })
    }

    pub fn lay_trails(&mut self, search: &mut Search, line: Line, level: f64) {
        self.trails = Trails::on_edges(self.network.clone(), level);
        pheromone::lay(search, line, &self.trails);
    }

    /// Lets each ant walk in turn, and hands its tour to `on_walk`.
    pub fn send_ants(
        &mut self,
        search: &mut Search,
        line: Line,
        ants: usize,
        acs: Option<AcsRule>,
        mut on_walk: impl FnMut(&Trails, Walk),
    ) -> Result<IterationAnts, Stopped> {
        self.strongest = self.trails.range().1;
        self.weights = (0..self.trails.levels.len() as Slot).map(|slot| self.weight(slot)).collect();
        search.tick(self.weights.len())?;
        search.at(line);
        let mut iteration = IterationAnts::EMPTY;
        for ant in 1..=ants {
            let walk = self.walk(search, ant, acs)?;
            iteration.add(search, &walk, line, true);
            on_walk(&self.trails, walk);
        }
        Ok(iteration)
    }

    fn weight(&self, slot: Slot) -> f64 {
        let level = self.trails.level(Some(slot)) / self.strongest;
        self.attraction[slot as usize] * if self.zeta == 1.0 { level } else { libm::pow(level, self.zeta) }
    }

    fn walk(&mut self, search: &mut Search, ant: usize, acs: Option<AcsRule>) -> Result<Walk, Stopped> {
        let q0 = acs.map(|rule| rule.q0);
        let mut is_visited = vec![false; search.data.size()];
        let mut path = vec![search.random.pick(&self.stops)];
        search.emit(Depth::Move, WALK.start, || steps::set_out(ant, path[0]));
        let (mut options, mut weights, mut far) = (Vec::new(), Vec::new(), self.stops.clone());
        while path.len() < self.stops.len() {
            let from = path[path.len() - 1];
            is_visited[from] = true;
            self.weigh(search, from, &is_visited, &mut options, &mut weights)?;
            if options.is_empty() {
                far.retain(|&stop| !is_visited[stop]);
                (options, weights) = (vec![far[nearest(search, from, &far)?]], vec![1.0]);
            }
            search.emit(Depth::Candidate, WALK.weigh, || {
                steps::options(Some(from), &options, &chances(q0, &weights))
            });
            let (place, choice) = transition(&mut search.random, q0, &weights);
            let to = options[place];
            search.emit(Depth::Move, WALK.choose, || {
                steps::walked(from, to, choice, chances(q0, &weights)[place])
            });
            self.update_locally(search, from, to, acs);
            path.push(to);
        }
        search.emit(Depth::Move, WALK.end, || steps::returned(path[path.len() - 1], path[0]));
        self.update_locally(search, path[path.len() - 1], path[0], acs);
        search.tick(path.len())?;
        Ok(Walk { length: search.data.instance.length(&path), stops: path })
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
            let weight = self.weights[slot as usize];
            options.push(to);
            weights.push(weight);
            total += weight;
        }
        // Extreme exponents overflow or vanish; logarithms then give the same proportions.
        if !options.is_empty() && !(1e-250..1e250).contains(&total) {
            for (weight, &to) in weights.iter_mut().zip(options.iter()) {
                let level = self.trails.level(self.network.slot(from, to));
                *weight = self.zeta * libm::log(level)
                    + self.beta * libm::log(inverse(search.data.instance.distance(from, to)));
            }
            exponentiate(weights);
        }
        search.tick(options.len())
    }

    fn update_locally(&mut self, search: &mut Search, from: Point, to: Point, acs: Option<AcsRule>) {
        if let Some((rule, slot)) = acs.zip(self.network.slot(from, to)) {
            rule.local_update.on_slot(search, WALK.local_update, &mut self.trails, slot);
            self.weights[slot as usize] = self.weight(slot);
        }
    }
}

/// The place in `among` of the stop nearest to `from`.
fn nearest(search: &mut Search, from: Point, among: &[Point]) -> Result<usize, Stopped> {
    search.tick(among.len())?;
    let distances = among.iter().map(|&stop| search.data.instance.distance(from, stop));
    Ok(distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(place, _)| place))
}
