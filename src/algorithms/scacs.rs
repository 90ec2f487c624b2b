//! SCACS: an ant colony system for set covering, with pheromone on the columns.

use super::{Algorithm, KUBIK, primal1};
use crate::model::Point;
use crate::moves::colony::{
    self, FIRST_TRAIL, Swarm, Walk, chances, exponentiate, first_trail, heaviest, likeliest, reinforce,
};
use crate::moves::cover::Cover;
use crate::search::{
    Cause, Choice, Depth, Event, Ground, Line, Motive, Parameter, Procedure, Search, Stopped, TrailChange,
    Trails,
};

pub(crate) static ALGORITHM: Algorithm = Algorithm {
    name: "scacs",
    revision: 1,
    title: "Set covering ant colony (SCACS)",
    summary: "Ants choose columns by pheromone and by what they cover for their cost, until every row is covered.",
    reference: KUBIK,
    parameters: &[&HEURISTIC, &ANTS, &BETA, &Q0, &ALPHA, &RHO, &FIRST_TRAIL, &PRUNE],
    iterations: None,
    pseudo_code: &SCACS,
    run,
    ..primal1::ALGORITHM
};

pub(super) static HEURISTIC: Parameter = Parameter::choice(
    "heuristic",
    "Heuristic η",
    "What a column offers for its cost c. \"column\": 1 / c. \"cover\": its new rows / c. \
     \"ms-cover\" (Marchiori and Steenbeek): the same, each row counting as much as its cheapest column.",
    &["ms-cover", "cover", "column"],
);
pub(super) static ANTS: Parameter = colony::ants(5);
pub(super) static BETA: Parameter = colony::beta(5.0);
pub(super) static Q0: Parameter = colony::q0(0.98);
pub(super) static ALPHA: Parameter = colony::alpha(0.2);
pub(super) static RHO: Parameter = colony::rho(0.1);
pub(super) static PRUNE: Parameter = Parameter::switch(
    "prune",
    "Drop redundant",
    "Whether each ant's cover is rid of its redundant columns.",
    true,
);

static SCACS: Procedure = Procedure {
    name: "Set covering colony",
    lines: &[
        "τ₀ ← 1 / greedy cost",
        "repeat; each ant in turn:",
        "  while a row is uncovered",
        "    weigh columns by τ · η^β",
        "    add the best, or draw one",
        "    on it: τ ← (1 − ρ)τ + ρτ₀",
        "  drop redundant columns",
        "then on best: τ ← (1 − α)τ",
        "and on best: τ ← τ + α / cost",
        "return best",
    ],
};

pub(super) const ROUND: Line = SCACS.line(2);

fn run(search: &mut Search) -> Result<(), Stopped> {
    let table = search.task.instance.set_covering().expect("it needs columns");
    let costs = table.columns().map(|column| table.cost(column)).collect();
    let mut colony = ColumnColony::new(search, costs, [&HEURISTIC, &ANTS, &BETA, &Q0, &ALPHA, &RHO], true)?;
    while search.next_iteration(search.task.to_cover.len() as u64)? {
        colony.iterate(search)?.end_iteration(search, Ground::Points, &colony.best, ROUND);
    }
    Ok(())
}

pub(super) struct ColumnColony<'a> {
    pub best: Walk,
    /// Whether a cover is a whole solution, as it is not in a covering tour.
    is_solution: bool,
    costs: Vec<f64>,
    /// Costs as they are divided by: never zero or negative.
    divisors: Vec<f64>,
    /// The cover that every ant starts from.
    empty: Cover<'a>,
    /// What covering each row is worth; all zero when η ignores the rows.
    row_values: Vec<f64>,
    /// η times the cost, for each column, at the start.
    first_values: Vec<f64>,
    first_level: f64,
    ants: usize,
    beta: f64,
    q0: f64,
    alpha: f64,
    rho: f64,
}

impl<'a> ColumnColony<'a> {
    pub fn new(
        search: &mut Search<'a>,
        costs: Vec<f64>,
        parameters: [&Parameter; 6],
        is_solution: bool,
    ) -> Result<Self, Stopped> {
        let (task, settings) = (search.task, search.settings);
        let [heuristic, ants, beta, q0, alpha, rho] = parameters;
        let least_cost = (1e-6 * costs.iter().copied().fold(0.0, f64::max)).max(1e-12);
        let divisors: Vec<f64> = costs.iter().map(|cost| cost.max(least_cost)).collect();
        let empty = Cover::of_required(search)?;

        let heuristic = settings.choice(heuristic);
        let mut row_values = vec![0.0; task.size()];
        let mut first_values = vec![f64::from(heuristic == "column"); task.size()];
        for &row in task.to_cover.iter().filter(|&&row| heuristic != "column" && !empty.covers(row)) {
            let columns = task.coverage.coverers_of(row);
            let cheapest = columns.iter().map(|&column| divisors[column]).fold(f64::INFINITY, f64::min);
            row_values[row] = if heuristic == "cover" { 1.0 } else { cheapest };
            columns.iter().for_each(|&column| first_values[column] += row_values[row]);
            search.tick(columns.len())?;
        }

        let mut greedy = empty.clone();
        greedy.complete_greedily(search, |column| divisors[column])?;
        let first_level = first_trail(
            search,
            task.optional().count(),
            greedy.chosen.iter().map(|&column| costs[column]).sum(),
        );
        let columns = task.visitable.last().map_or(0, |last| last.number());
        search.lay_trails(SCACS.line(1), Trails::on_points(columns, first_level));
        let [beta, q0, alpha, rho] = [beta, q0, alpha, rho].map(|parameter| settings.real(parameter));
        let ants = settings.count(ants);
        Ok(Self {
            best: Walk::NONE,
            is_solution,
            costs,
            divisors,
            empty,
            row_values,
            first_values,
            first_level,
            ants,
            beta,
            q0,
            alpha,
            rho,
        })
    }

    pub fn iterate(&mut self, search: &mut Search) -> Result<Swarm, Stopped> {
        let mut swarm = Swarm::EMPTY;
        for ant in 1..=self.ants {
            let walk = self.ant(search, ant)?;
            match self.is_solution {
                true => swarm.welcome(search, &walk, ROUND),
                false => swarm.count(search, &walk, ROUND, false),
            }
        }
        swarm.best.challenge(&mut self.best);
        reinforce(search, Ground::Points, &self.best, self.alpha, [SCACS.line(8), SCACS.line(9)]);
        Ok(swarm)
    }

    fn ant(&self, search: &mut Search, ant: usize) -> Result<Walk, Stopped> {
        let (mut cover, mut values) = (self.empty.clone(), self.first_values.clone());
        search.emit(Depth::Move, ROUND, || Event::ChoiceBegan {
            columns: cover.chosen.as_slice().into(),
            ant: Some(ant),
        });
        let mut options = Options::new(cover.useful().collect());
        while !cover.is_complete() {
            options.refresh(&cover, &values, |column, value| {
                libm::log(search.pheromone.points.levels[column])
                    + self.beta * libm::log(value.max(1e-300) / self.divisors[column])
            });
            search.emit(Depth::Candidate, SCACS.line(4), || {
                likeliest(None, &options.columns, &self.chances(&options))
            });
            // Most ants exploit, which needs only the logarithms.
            let (place, choice) = match search.random.unit() < self.q0 {
                true => (heaviest(&options.logarithms), Choice::Exploited),
                false => (search.random.weighted(&options.weights()), Choice::Explored),
            };
            let column = options.columns[place];
            let (cost, new_rows) = (self.costs[column], cover.new_rows[column]);
            search.emit(Depth::Move, SCACS.line(5), || Event::Chosen {
                column,
                cost,
                new_rows,
                motive: Motive::Ant(choice),
            });
            search.tick(
                options.columns.len() + cover.add(column, |other, row| values[other] -= self.row_values[row]),
            )?;
            let wear =
                TrailChange::Blend { slot: column.0, keep: 1.0 - self.rho, add: self.rho * self.first_level };
            search.change_trails(Depth::Move, SCACS.line(6), Ground::Points, Cause::LocalUpdate, wear);
        }
        let prunes = search.settings.is_on(&PRUNE);
        let columns = if prunes { cover.remove_redundant(|column| self.costs[column]) } else { Vec::new() };
        if !columns.is_empty() {
            search.emit(Depth::Move, SCACS.line(7), || Event::Unchosen { columns, are_redundant: true });
        }
        search.tick(cover.chosen.len())?;
        Ok(Walk { length: cover.chosen.iter().map(|&column| self.costs[column]).sum(), stops: cover.chosen })
    }

    fn chances(&self, options: &Options) -> Vec<f64> {
        chances(Some(self.q0), &options.weights())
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
                self.logarithms[kept] = if value == self.values_seen[place] {
                    self.logarithms[place]
                } else {
                    logarithm(column, value)
                };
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
