//! SCACS: an ant colony system for set covering, with pheromone on the columns.

use strum::{EnumString, VariantNames};

use super::{Algorithm, KUBIK, primal1};
use crate::model::{Part, Point};
use crate::moves::colony::pheromone::{LocalUpdate, lay, reinforce};
use crate::moves::colony::{
    self, FIRST_TRAIL, IterationAnts, Walk, chances, exponentiate, first_trail, heaviest,
};
use crate::moves::cover::Cover;
use crate::moves::cover::steps::{choice_began, chosen, unchosen};
use crate::search::{Depth, Line, Parameter, Procedure, Search, Stopped, Trails, procedure};

pub(crate) fn algorithm() -> Algorithm {
    Algorithm {
        revision: 1,
        title: "Set covering ant colony (SCACS)".into(),
        summary: "Ants choose columns by pheromone and by what they cover for their cost, until every row is covered.",
        reference: KUBIK,
        parameters: &[&HEURISTIC, &ANTS, &BETA, &Q0, &ALPHA, &RHO, &FIRST_TRAIL, &PRUNE],
        iterations: None,
        strong_trails: STRONG_TRAILS,
        lists_candidates: true,
        ..primal1::algorithm().variant("scacs", SCACS.code, run)
    }
}

const STRONG_TRAILS: &[(&str, &str)] = &[
    ("first_trail", "1/nl"),
    ("ants", "10"),
    ("beta", "2"),
    ("q0", "0.2"),
    ("alpha", "0.05"),
    ("rho", "0.03"),
];

pub(super) const HEURISTIC: Parameter = Parameter::choice(
    "heuristic",
    "Heuristic η",
    "What a column, or a stop, offers for its cost c. \"column\": 1 / c. \"cover\": its new rows / c. \
     \"ms-cover\" (Marchiori and Steenbeek): the same, each row counting as much as its cheapest column.",
    Heuristic::VARIANTS,
);

#[derive(PartialEq, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
enum Heuristic {
    MsCover,
    Cover,
    Column,
}

pub(super) const ANTS: Parameter = colony::ants(5);
pub(super) const BETA: Parameter = colony::beta(5.0);
pub(super) const Q0: Parameter = colony::q0(0.98);
pub(super) const ALPHA: Parameter = colony::alpha(0.2);
pub(super) const RHO: Parameter = colony::rho(0.1);
pub(super) const PRUNE: Parameter = Parameter::switch(
    "prune",
    "Drop redundant",
    "Whether each ant's cover is rid of its redundant columns, or stops.",
    true,
);

procedure! { SCACS "Set covering colony":
    "τ₀ ← 1 / greedy cost" => first_trail,
    "repeat; each ant in turn:" => round,
    "  while a row is uncovered",
    "    weigh columns by τ · η^β" => weigh in Build,
    "    add the best, or draw one" => add in Build,
    "    on it: τ ← (1 − ρ)τ + ρτ₀" => local_update in Learn,
    "  drop redundant columns" => prune in Build,
    "then on best: τ ← (1 − α)τ" => evaporate in Learn,
    "and on best: τ ← τ + α / cost" => deposit in Learn,
    "return best",
}

// The same lines, for a colony whose columns are the optional stops of a covering tour.
procedure! { pub(super) CHOOSE_STOPS "ChooseStops":
    "on each stop: τ ← τ₀",
    "repeat; each ant in turn:" => round,
    "  while a point is uncovered",
    "    weigh stops by τ · η^β" => weigh in Build,
    "    add the best, or draw one" => add in Build,
    "    on it: τ ← (1 − ρ)τ + ρτ₀" => local_update in Learn,
    "  drop needless stops" => prune in Build,
    "on best stops: τ ← (1 − α)τ" => evaporate in Learn,
    "and τ ← τ + α / their detours" => deposit in Learn,
    "return the best stops",
}

fn run(search: &mut Search) -> Result<(), Stopped> {
    let table = search.data.instance.set_covering().expect("it needs columns");
    let costs = table.columns().map(|column| table.cost(column)).collect();
    let mut colony = ColumnColony::new(search, SCACS.code, costs, [&ANTS, &BETA, &Q0, &ALPHA, &RHO])?;
    while search.next_iteration(search.data.to_cover.len() as u64)? {
        let ants = colony.send_ants(search)?;
        colony.reinforce_best(search);
        ants.end_iteration(search, SCACS.round, &colony.trails, &colony.best);
    }
    Ok(())
}

pub(super) struct ColumnColony<'a> {
    pub best: Walk,
    pub trails: Trails,
    /// The wording of its pseudo-code.
    code: &'static Procedure,
    costs: Vec<f64>,
    /// Costs as they are divided by: never zero or negative.
    divisors: Vec<f64>,
    /// The cover that every ant starts from.
    empty: Cover<'a>,
    /// What covering each row is worth; all zero when η ignores the rows.
    row_values: Vec<f64>,
    /// η times the cost, for each column, at the start.
    first_values: Vec<f64>,
    local_update: LocalUpdate,
    ants: usize,
    beta: f64,
    q0: f64,
    alpha: f64,
}

impl<'a> ColumnColony<'a> {
    pub fn new(
        search: &mut Search<'a>,
        code: &'static Procedure,
        costs: Vec<f64>,
        [ants, beta, q0, alpha, rho]: [&Parameter; 5],
    ) -> Result<Self, Stopped> {
        let (data, settings) = (search.data, search.settings);
        let least_cost = (1e-6 * costs.iter().copied().fold(0.0, f64::max)).max(1e-12);
        let divisors: Vec<f64> = costs.iter().map(|cost| cost.max(least_cost)).collect();
        let empty = Cover::of_required(search)?;

        let heuristic: Heuristic = settings.choice(&HEURISTIC);
        let mut row_values = vec![0.0; data.size()];
        let mut first_values = vec![f64::from(heuristic == Heuristic::Column); data.size()];
        for &row in data.to_cover.iter().filter(|&&row| heuristic != Heuristic::Column && !empty.covers(row))
        {
            let columns = data.coverage.coverers_of(row);
            let cheapest = columns.iter().map(|&column| divisors[column]).fold(f64::INFINITY, f64::min);
            row_values[row] = if heuristic == Heuristic::Cover { 1.0 } else { cheapest };
            columns.iter().for_each(|&column| first_values[column] += row_values[row]);
            search.tick(columns.len())?;
        }

        let mut greedy = empty.clone();
        greedy.complete_greedily(search, |column| divisors[column])?;
        let greedy_cost = greedy.chosen.iter().map(|&column| costs[column]).sum();
        let first_level = first_trail(search, data.optional().count(), greedy_cost);
        let columns = data.visitable.last().map_or(0, |last| last.number());
        let trails = Trails::on_points(columns, first_level);
        lay(search, Line { procedure: code, ..SCACS.first_trail }, &trails);
        Ok(Self {
            best: Walk::NONE,
            code,
            costs,
            divisors,
            empty,
            row_values,
            first_values,
            trails,
            local_update: LocalUpdate { rho: settings.real(rho), first_level },
            ants: settings.count(ants),
            beta: settings.real(beta),
            q0: settings.real(q0),
            alpha: settings.real(alpha),
        })
    }

    fn worded(&self, line: Line) -> Line {
        Line { procedure: self.code, ..line }
    }

    pub fn send_ants(&mut self, search: &mut Search) -> Result<IterationAnts, Stopped> {
        let mut iteration = IterationAnts::EMPTY;
        for ant in 1..=self.ants {
            let walk = self.ant(search, ant)?;
            // In a covering tour, the columns are only a choice of stops.
            iteration.add(search, &walk, self.worded(SCACS.round), search.data.instance.has(Part::Columns));
        }
        self.best.replace_if_shorter(&iteration.best);
        Ok(iteration)
    }

    pub fn reinforce_best(&mut self, search: &mut Search) {
        let lines = [SCACS.evaporate, SCACS.deposit].map(|line| self.worded(line));
        // No ant weighs a required stop, whose trail would only outshine those that matter.
        let stops = self.best.stops.iter().copied().filter(|&stop| !search.data.is_required(stop)).collect();
        reinforce(search, lines, &mut self.trails, &Walk { stops, ..self.best }, self.alpha);
    }

    fn ant(&mut self, search: &mut Search, ant: usize) -> Result<Walk, Stopped> {
        let (mut cover, mut values) = (self.empty.clone(), self.first_values.clone());
        let [round, weigh, add, local_update, prune] =
            [SCACS.round, SCACS.weigh, SCACS.add, SCACS.local_update, SCACS.prune]
                .map(|line| self.worded(line));
        search.emit(Depth::Move, round, || choice_began(&cover.chosen, Some(ant)));
        let mut options = Options::new(cover.useful().collect());
        while !cover.is_complete() {
            options.refresh(&cover, &values, |column, value| {
                libm::log(self.trails.levels[column])
                    + self.beta * libm::log(value.max(1e-300) / self.divisors[column])
            });
            search.emit(Depth::Candidate, weigh, || {
                colony::steps::options(None, &options.columns, &chances(Some(self.q0), &options.weights()))
            });
            // Most ants exploit, which needs only the logarithms.
            let (place, why) = match search.random.unit() < self.q0 {
                true => (heaviest(&options.logarithms), "The ant exploited, taking"),
                false => (search.random.weighted(&options.weights()), "The ant explored, drawing"),
            };
            let column = options.columns[place];
            let (cost, new_rows) = (self.costs[column], cover.new_rows[column]);
            search.emit(Depth::Move, add, || chosen(column, cost, new_rows, why));
            let work = cover.add(column, |other, row| values[other] -= self.row_values[row]);
            search.tick(options.columns.len() + work)?;
            self.local_update.on_slot(search, local_update, &mut self.trails, column.0);
        }
        let prunes = search.settings.is_on(&PRUNE);
        let columns = if prunes { cover.remove_redundant(|column| self.costs[column]) } else { Vec::new() };
        if !columns.is_empty() {
            search.emit(Depth::Move, prune, || unchosen(columns, true));
        }
        search.tick(cover.chosen.len())?;
        Ok(Walk { length: cover.chosen.iter().map(|&column| self.costs[column]).sum(), stops: cover.chosen })
    }
}

/// The columns that cover a new row, each with ln(τ · η^β), which is worked out again only when η changes.
struct Options {
    columns: Vec<Point>,
    logarithms: Vec<f64>,
    values_seen: Vec<f64>,
}

impl Options {
    fn new(columns: Vec<Point>) -> Self {
        Self { logarithms: vec![0.0; columns.len()], values_seen: vec![f64::NAN; columns.len()], columns }
    }

    fn refresh(&mut self, cover: &Cover, values: &[f64], logarithm: impl Fn(Point, f64) -> f64) {
        let mut kept = 0;
        for place in 0..self.columns.len() {
            let (column, value) = (self.columns[place], values[self.columns[place].index()]);
            if cover.new_rows[column] > 0 {
                let is_known = value == self.values_seen[place];
                self.logarithms[kept] =
                    if is_known { self.logarithms[place] } else { logarithm(column, value) };
                (self.columns[kept], self.values_seen[kept]) = (column, value);
                kept += 1;
            }
        }
        self.columns.truncate(kept);
        self.logarithms.truncate(kept);
    }

    fn weights(&self) -> Vec<f64> {
        let mut weights = self.logarithms.clone();
        exponentiate(&mut weights);
        weights
    }
}
