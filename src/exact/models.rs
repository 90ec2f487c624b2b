//! The papers' integer models, and that of set covering. Variables are named by the numbers of their points.

use std::collections::BTreeMap;

use super::lp::Sense::{self, AtLeast, AtMost, Equal};
use super::lp::{Column, Row};
use crate::error::{Result, fail};
use crate::model::{Edge, Instance, Part, Point, ProblemData, SLACK, SetCovering, tour};
use crate::reductions::EdgeRules;

/// A model with more variables is refused. No solver would finish it, and its file would take gigabytes.
const MAX_VARIABLES: usize = 5_000_000;
/// What a tour's length, the least prize and the limit on a chain's length each measure in a scaled model.
pub(crate) const SCALED_SIZE: f64 = 1000.0;

#[derive(Default)]
pub(crate) struct Model {
    /// What it is, and what its variables mean.
    pub legend: &'static [&'static str],
    pub columns: Vec<Column>,
    pub column_names: Vec<String>,
    pub rows: Vec<Row>,
    pub row_names: Vec<String>,
    /// The variables x, each with its arc.
    arcs: Vec<(Edge, u32)>,
    /// The rows that add up prizes or lengths. Their variables are binary and their factors positive.
    measured_rows: Vec<usize>,
}

type Terms = Vec<(u32, f64)>;

impl Model {
    /// `reduces` says whether the edge rules apply. The other rules have already shaped the problem.
    pub fn of(data: &ProblemData, reduces: bool) -> Result<Self> {
        let (instance, stops) = (data.instance, data.visitable.len());
        let blacks = data.required.iter().filter(|&&point| instance.is_black(point)).count();
        let variables =
            if instance.has(Part::Columns) { stops } else { (2 + blacks).saturating_mul(stops * stops) };
        if variables > MAX_VARIABLES {
            fail!("the model would have about {variables} variables, and the limit is {MAX_VARIABLES}");
        }
        let mut model = Self::default();
        match instance.set_covering() {
            Some(table) => model.cover_rows(data, table),
            None if instance.has(Part::Chains) => model.colour_chains(data, reduces),
            None => model.send_flow(data),
        }
        Ok(model)
    }

    /// The tour that these values describe, if their arcs make one.
    pub fn tour(&self, values: &[f64]) -> Option<Vec<Point>> {
        let used = self.arcs.iter().filter(|&&(_, column)| values[column as usize] > 0.5);
        tour::from_arcs(used.map(|&(arc, _)| arc))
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
        self.legend = &["Set covering. y_k is 1 if column k is chosen."];
        self.choose_stops(data, |column| table.cost(column));
    }

    /// The model of Motta, Ochi and Nogueira, with directed arcs. Each stop adds one unit to a flow round the tour.
    fn send_flow(&mut self, data: &ProblemData) {
        self.legend = &[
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

    /// The model of Maciel, Martinhon and Ochi. Each chain has the colour of the black that it leaves.
    fn colour_chains(&mut self, data: &ProblemData, reduces: bool) {
        self.legend = &[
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
            let coverers = data.coverage.coverers_of(target).iter().map(|stop| (y[stop], 1.0)).collect();
            self.require(format!("cover_{}", instance.label(target)), coverers, AtLeast, 1.0);
        }
        if instance.min_prize() > 0.0 {
            let prizes = y.iter().map(|(&k, &visit)| (visit, instance.prize(k))).collect();
            self.measured_rows.push(self.rows.len());
            self.require("prize".into(), prizes, AtLeast, instance.min_prize() / SLACK);
        }
        y
    }

    fn arcs_between(&mut self, data: &ProblemData, is_allowed: impl Fn(Edge) -> bool) -> BTreeMap<Edge, u32> {
        let arcs = data.visitable.iter().flat_map(|&a| data.visitable.iter().map(move |&b| [a, b]));
        for [a, b] in arcs.filter(|&arc| is_allowed(arc)) {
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
            self.require(format!("most_{a}_{b}"), vec![(flow, 1.0), (used, -max)], AtMost, 0.0);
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
