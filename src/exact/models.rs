//! The papers' integer models, and that of set covering. Variables are named by the numbers of their points.

use std::collections::BTreeMap;

use super::budget::population_step;
use super::lp::Sense::{self, AtLeast, AtMost, Equal};
use super::lp::{Column, Row};
use crate::error::{Result, fail};
use crate::model::{Edge, Inspection, Instance, Part, Point, ProblemData, SLACK, SetCovering, tour};
use crate::reductions::EdgeRules;

/// A model with more variables is refused. No solver would finish it, and its file would take gigabytes.
const MAX_VARIABLES: usize = 5_000_000;
/// What a tour's length, the least prize and the limit on a chain's length each measure in a scaled model.
pub(crate) const SCALED_SIZE: f64 = 1000.0;

#[derive(Default)]
pub(crate) struct Model {
    /// What it is, and what its variables mean.
    pub legend: Vec<&'static str>,
    /// Under a budget the costs are what is to be maximised: the people, less a sliver for the length.
    pub is_maximised: bool,
    pub columns: Vec<Column>,
    pub column_names: Vec<String>,
    pub rows: Vec<Row>,
    pub row_names: Vec<String>,
    /// The variables x, each with its arc.
    arcs: Vec<(Edge, u32)>,
    /// The rows that add up prizes or lengths. Their variables are binary and their factors positive.
    measured_rows: Vec<usize>,
    /// The variables y.
    visits: BTreeMap<Point, u32>,
    /// The variables w, each with its population.
    people: Terms,
}

type Terms = Vec<(u32, f64)>;

impl Model {
    /// `reduces` says whether the edge rules apply. The other rules have already shaped the problem.
    pub fn of(data: &ProblemData, reduces: bool) -> Result<Self> {
        let (instance, stops) = (data.instance, data.visitable.len());
        let blacks = data.required.iter().filter(|&&point| instance.is_black(point)).count();
        let variables = if instance.has(Part::Columns) {
            stops
        } else {
            (2 + blacks + usize::from(instance.has(Part::Routes))).saturating_mul(stops * stops)
        };
        if variables > MAX_VARIABLES {
            fail!("the model would have about {variables} variables, and the limit is {MAX_VARIABLES}");
        }
        let mut model = Self::default();
        match instance.set_covering() {
            Some(table) => model.cover_rows(data, table),
            None if instance.has(Part::Chains) => model.colour_chains(data, reduces),
            None if instance.has(Part::Routes) => model.send_along_routes(data),
            None => model.send_flow(data),
        }
        model.keep_budget(data);
        Ok(model)
    }

    /// The tour that these values describe, if their arcs make one.
    pub fn tour(&self, values: &[f64], data: &ProblemData) -> Option<Vec<Point>> {
        let used = self.arcs.iter().filter(|&&(_, column)| values[column as usize] > 0.5);
        tour::walk_from_arcs(used.map(|&(arc, _)| arc).collect(), data.instance.round().depot)
    }

    /// Rules out every tour that covers nobody whom this one leaves out.
    pub fn demand_more_than(&mut self, tour: &Inspection, data: &ProblemData) {
        let counts = |&target: &Point| {
            tour.coverers[target].is_none() && data.instance.round().people.at(target) > 0.0
        };
        let helpful =
            self.visits.iter().filter(|&(&stop, _)| data.coverage.covered_by(stop).iter().any(counts));
        self.require("more".into(), helpful.map(|(_, &visit)| (visit, 1.0)).collect(), AtLeast, 1.0);
    }

    /// The model for a solver whose tolerances are absolute. It has the same solutions.
    ///
    /// Costs are exact up to twice `length`, so `length` must be at least the optimum, or the greatest cost.
    pub fn scaled(&self, length: f64) -> (Vec<Column>, Vec<Row>) {
        let scaled = |amount: f64, whole: f64| {
            if amount > 0.0 { (amount / whole).min(2.0) * SCALED_SIZE } else { 0.0 }
        };
        let columns =
            self.columns.iter().map(|&column| Column { cost: scaled(column.cost, length), ..column });
        let mut rows = self.rows.clone();
        for &place in &self.measured_rows {
            let Row { terms, bound, .. } = &mut rows[place];
            terms.iter_mut().for_each(|(_, factor)| *factor = scaled(*factor, *bound));
            *bound = SCALED_SIZE;
        }
        (columns.collect(), rows)
    }

    fn cover_rows(&mut self, data: &ProblemData, table: &SetCovering) {
        self.legend = vec!["Set covering. y_k is 1 if column k is chosen."];
        self.choose_stops(data, |column| table.cost(column));
    }

    /// The model of Motta, Ochi and Nogueira, with directed arcs. Each stop adds one unit to a flow round the tour.
    fn send_flow(&mut self, data: &ProblemData) {
        self.legend = vec![
            "The single-commodity flow model of Motta, Ochi and Nogueira, with directed arcs.",
            "y_k is 1 if point k is a stop, x_i_j is 1 if the tour goes from i to j, and z_i_j is the flow on that arc.",
            "x_k_k is a tour of one stop. Where no point is required, s_k is 1 at the source of the flow.",
        ];
        let (points, size) = (&data.visitable, data.visitable.len() as f64);
        let y = self.choose_stops(data, |_| 0.0);
        let x = self.arcs_between(data, |[a, b]| a != b || data.required.len() < 2);
        let z = self.flows_on(&x, "z", size + 1.0);
        for (&[a, b], &flow) in &z {
            self.require(format!("least_{a}_{b}"), vec![(flow, 1.0), (x[&[a, b]], -1.0)], AtLeast, 0.0);
        }
        let mut sources = Terms::new();
        for &k in points {
            let stop = vec![(y[&k], -1.0)];
            self.require(format!("out_{k}"), [out_of(&x, points, k, 1.0), stop.clone()].concat(), Equal, 0.0);
            self.require(format!("in_{k}"), [into(&x, points, k, 1.0), stop.clone()].concat(), Equal, 0.0);
            let gain = [out_of(&z, points, k, 1.0), into(&z, points, k, -1.0), stop].concat();
            match data.required.first() {
                Some(&source) if source == k => {
                    self.require("start".into(), out_of(&z, points, k, 1.0), Equal, 1.0);
                    let all_stops = y.values().map(|&visit| (visit, -1.0)).collect();
                    self.require("end".into(), [into(&z, points, k, 1.0), all_stops].concat(), Equal, 0.0);
                }
                Some(_) => self.require(format!("flow_{k}"), gain, Equal, 0.0),
                None => {
                    // Round a cycle the gains add up to nothing, so it must hold the one stop that may lose flow.
                    let source = self.variable(format!("s_{k}"), Column::binary(0.0, None));
                    self.require(format!("flow_{k}"), [gain, vec![(source, size)]].concat(), AtLeast, 0.0);
                    self.require(format!("source_{k}"), vec![(y[&k], 1.0), (source, -1.0)], AtLeast, 0.0);
                    sources.push((source, 1.0));
                }
            }
        }
        if !sources.is_empty() {
            self.require("source".into(), sources, Equal, 1.0);
        }
    }

    /// The same flow, which begins anew on each route, and so counts its stops. A second flow measures its length.
    fn send_along_routes(&mut self, data: &ProblemData) {
        self.legend = vec![
            "A flow model for routes from a depot, with directed arcs.",
            "y_k is 1 if point k is a stop, and x_i_j is 1 if a route goes from i to j. x_k_k is a plan that stays at the depot.",
            "On that arc, z_i_j counts the route's stops so far, and t_i_j is the share of its limit on length that is used.",
        ];
        let (instance, points) = (data.instance, &data.visitable);
        let (depot, limits) = (instance.round().depot.expect("routes have a depot"), instance.round().limits);
        let duration = |[a, b]: Edge| limits.duration(usize::from(b != depot), instance.distance(a, b));
        let y = self.choose_stops(data, |_| 0.0);
        let x = self.arcs_between(data, |arc @ [a, b]| {
            (a != b || a == depot) && limits.max_length.is_none_or(|max| duration(arc) <= max * SLACK)
        });
        let (departures, max_routes) =
            (out_of(&x, points, depot, 1.0), limits.route_count().min(points.len()) as f64);
        self.require("start".into(), departures.clone(), AtLeast, 1.0);
        self.require(
            "routes".into(),
            [departures, vec![(x[&[depot; 2]], max_routes - 1.0)]].concat(),
            AtMost,
            max_routes,
        );

        let from_stops =
            BTreeMap::from_iter(x.iter().filter(|([a, _], _)| *a != depot).map(|(&arc, &used)| (arc, used)));
        let z =
            self.flows_on(&from_stops, "z", limits.max_stops.unwrap_or(usize::MAX).min(points.len()) as f64);
        let stops = || points.iter().copied().filter(|&k| k != depot);
        for k in stops() {
            let stop = vec![(y[&k], -1.0)];
            self.require(format!("out_{k}"), [out_of(&x, points, k, 1.0), stop.clone()].concat(), Equal, 0.0);
            self.require(format!("in_{k}"), [into(&x, points, k, 1.0), stop.clone()].concat(), Equal, 0.0);
            self.require(
                format!("flow_{k}"),
                [out_of(&z, points, k, 1.0), into(&z, points, k, -1.0), stop].concat(),
                Equal,
                0.0,
            );
        }
        // At a limit of 0, only arcs of length 0 are left.
        let Some(max) = limits.max_length.filter(|&max| max > 0.0) else { return };
        let t = self.flows_on(&from_stops, "t", 1.0);
        for k in stops() {
            let arcs = points.iter().map(|&to| [k, to]).chain([[depot, k]]);
            let spent =
                arcs.filter_map(|arc| Some((*x.get(&arc)?, -duration(arc) / (max * SLACK)))).collect();
            self.require(
                format!("time_{k}"),
                [out_of(&t, points, k, 1.0), into(&t, points, k, -1.0), spent].concat(),
                Equal,
                0.0,
            );
        }
    }

    /// The whole budget weighs less than the fewest people by whom two plans can differ.
    fn keep_budget(&mut self, data: &ProblemData) {
        let Some(budget) = data.instance.round().people.budget else { return };
        let lengths = self.arcs.iter().map(|&(_, arc)| (arc, self.columns[arc as usize].cost)).collect();
        self.require("budget".into(), lengths, AtMost, budget * SLACK);
        let weight = 0.5 * population_step(data.instance) / (budget + f64::from(budget == 0.0));
        self.columns.iter_mut().for_each(|column| column.cost *= -weight);
        self.people.iter().for_each(|&(covered, people)| self.columns[covered as usize].cost = people);
        self.legend.push("The objective is the population covered, less a fraction of a person that grows with the length.");
        self.is_maximised = true;
    }

    /// The model of Maciel, Martinhon and Ochi. Each chain has the colour of the black that it leaves.
    fn colour_chains(&mut self, data: &ProblemData, reduces: bool) {
        self.legend = vec![
            "The black-and-white model of Maciel, Martinhon and Ochi.",
            "x_i_j is 1 if the tour goes from i to j, c_k_i_j if it does so on the chain that leaves the black k,",
            "and f_i_j is the flow on that arc, of which each point but the first takes one unit.",
        ];
        let (instance, points) = (data.instance, &data.visitable);
        let rules = reduces.then(|| EdgeRules::new(instance));
        let is_kept = |edge| rules.as_ref().is_none_or(|rules| rules.against(edge).is_none());
        let x = self.arcs_between(data, |[a, b]| if a == b { points.len() == 1 } else { is_kept([a, b]) });
        let f = self.flows_on(&x, "f", points.len() as f64 - 1.0);
        for &k in points {
            self.require(format!("out_{k}"), out_of(&x, points, k, 1.0), Equal, 1.0);
            self.require(format!("in_{k}"), into(&x, points, k, 1.0), Equal, 1.0);
            if k != points[0] {
                let taken = [into(&f, points, k, 1.0), out_of(&f, points, k, -1.0)].concat();
                self.require(format!("flow_{k}"), taken, Equal, 1.0);
            }
        }
        let mut colourings: BTreeMap<Edge, Terms> =
            x.iter().map(|(&arc, &used)| (arc, vec![(used, -1.0)])).collect();
        for black in instance.those_that(Instance::is_black) {
            let arcs = x.keys().filter(|&&[a, _]| a == black || !instance.is_black(a));
            let mut colour =
                |[a, b]: Edge| self.variable(format!("c_{black}_{a}_{b}"), Column::binary(0.0, None));
            let c: BTreeMap<Edge, u32> = arcs.map(|&arc| (arc, colour(arc))).collect();
            c.iter().for_each(|(arc, &coloured)| colourings.entry(*arc).or_default().push((coloured, 1.0)));
            for &white in points.iter().filter(|&&point| !instance.is_black(point)) {
                let kept = [out_of(&c, points, white, 1.0), into(&c, points, white, -1.0)].concat();
                self.require(format!("keep_{black}_{white}"), kept, Equal, 0.0);
            }
            if let Some(max) = instance.chain_limits().max_whites {
                let arcs = c.values().map(|&arc| (arc, 1.0));
                self.require(format!("whites_{black}"), arcs.collect(), AtMost, max as f64 + 1.0);
            }
            if let Some(max) = instance.chain_limits().max_length {
                let lengths = c.iter().map(|(&[a, b], &arc)| (arc, instance.distance(a, b)));
                self.measured_rows.push(self.rows.len());
                self.require(format!("length_{black}"), lengths.collect(), AtMost, max * SLACK);
            }
        }
        for ([a, b], terms) in colourings {
            self.require(format!("colour_{a}_{b}"), terms, Equal, 0.0);
        }
    }

    /// The variables y, and the rows that cover W and collect the prize.
    fn choose_stops(&mut self, data: &ProblemData, cost: impl Fn(Point) -> f64) -> BTreeMap<Point, u32> {
        let instance = data.instance;
        let visit = |&k: &Point| {
            (k, self.variable(format!("y_{k}"), Column::binary(cost(k), data.is_required(k).then_some(true))))
        };
        let y: BTreeMap<Point, u32> = data.visitable.iter().map(visit).collect();
        for &target in &data.to_cover {
            let mut terms: Terms =
                data.coverage.coverers_of(target).iter().map(|stop| (y[stop], 1.0)).collect();
            if instance.allows_partial_cover() {
                let covered = self.variable(format!("w_{target}"), Column::binary(0.0, None));
                self.people.push((covered, instance.round().people.at(target)));
                terms.push((covered, -1.0));
            }
            let least = if instance.allows_partial_cover() { 0.0 } else { 1.0 };
            self.require(format!("cover_{}", instance.label(target)), terms, AtLeast, least);
        }
        self.legend.extend(instance.allows_partial_cover().then_some("w_k is 1 only if point k is covered."));
        let wanted = instance.round().people.min_share.unwrap_or(0.0) * instance.population();
        if wanted > 0.0 {
            self.measured_rows.push(self.rows.len());
            self.require("share".into(), self.people.clone(), AtLeast, wanted / SLACK);
        }
        if instance.min_prize() > 0.0 {
            let prizes = y.iter().map(|(&k, &visit)| (visit, instance.prize(k))).collect();
            self.measured_rows.push(self.rows.len());
            self.require("prize".into(), prizes, AtLeast, instance.min_prize() / SLACK);
        }
        self.visits = y.clone();
        y
    }

    fn arcs_between(&mut self, data: &ProblemData, is_allowed: impl Fn(Edge) -> bool) -> BTreeMap<Edge, u32> {
        let arcs = data.visitable.iter().flat_map(|&a| data.visitable.iter().map(move |&b| [a, b]));
        for [a, b] in arcs.filter(|&[a, b]| is_allowed([a, b]) && data.instance.distance(a, b).is_finite()) {
            let column =
                self.variable(format!("x_{a}_{b}"), Column::binary(data.instance.distance(a, b), None));
            self.arcs.push(([a, b], column));
        }
        self.arcs.iter().copied().collect()
    }

    /// A flow for each arc, of at most `max` if the arc is used and nothing otherwise.
    fn flows_on(&mut self, x: &BTreeMap<Edge, u32>, letter: &str, max: f64) -> BTreeMap<Edge, u32> {
        let flow_on = |(&[a, b], &used): (&Edge, &u32)| {
            let column = Column { cost: 0.0, low: 0.0, high: f64::INFINITY, is_integer: false };
            let flow = self.variable(format!("{letter}_{a}_{b}"), column);
            self.require(
                format!("most_{}{a}_{b}", if letter == "t" { "t_" } else { "" }),
                vec![(flow, 1.0), (used, -max)],
                AtMost,
                0.0,
            );
            ([a, b], flow)
        };
        x.iter().map(flow_on).collect()
    }

    fn variable(&mut self, name: String, column: Column) -> u32 {
        self.columns.push(column);
        self.column_names.push(name);
        self.columns.len() as u32 - 1
    }

    fn require(&mut self, name: String, terms: Terms, sense: Sense, bound: f64) {
        self.rows.push(Row::merging(terms, sense, bound));
        self.row_names.push(name);
    }
}
/// The variables of the arcs out of `from`, each times `factor`.
fn out_of(variables: &BTreeMap<Edge, u32>, points: &[Point], from: Point, factor: f64) -> Terms {
    points.iter().filter_map(|&to| Some((*variables.get(&[from, to])?, factor))).collect()
}

fn into(variables: &BTreeMap<Edge, u32>, points: &[Point], to: Point, factor: f64) -> Terms {
    points.iter().filter_map(|&from| Some((*variables.get(&[from, to])?, factor))).collect()
}
