//! Set covering: [`prices`] pick a core of promising columns from the [`table`], and [`weighting`] searches that core.

mod prices;
mod table;
mod weighting;

use super::activity::Activity;
use super::batches::{Batch, Patience, Worker, offer_checked, search_in_batches};
use crate::model::{Point, Score};
use crate::search::{Random, Search, Stopped};
use prices::Prices;
use table::Table;
use weighting::Weighting;

const BATCH: usize = 50_000;

pub(super) fn search_columns(search: &mut Search) -> Result<(), Stopped> {
    let table = Table::of(search.data);
    search.tick(table.entries() / 4)?;
    let patience = Patience { idle: (200 * table.entries()).clamp(BATCH, 50_000_000), total: 200_000_000 };
    let start = search.best.as_ref().map_or((f64::INFINITY, Vec::new()), |best| (best.length, best.tour.clone()));
    search_in_batches(search, patience, |random| Coverer::new(&table, start.clone(), random), offer_checked)
}

struct Coverer<'a> {
    table: &'a Table,
    prices: Prices,
    /// The part of the problem that is searched in this cycle, with its prices, until the search of it begins.
    part: Option<(Table, Prices)>,
    search: Weighting,
    cycle: usize,
    rounds_left: usize,
    work_left: usize,
    best: (f64, Vec<Point>),
    /// The best of this cycle's line.
    current: (f64, Vec<Point>),
    limit: f64,
    bound: f64,
    has_whole_costs: bool,
    random: Random,
}

impl<'a> Coverer<'a> {
    fn new(table: &'a Table, best: (f64, Vec<Point>), random: Random) -> Self {
        let prices = Prices::first(table);
        let search = search_of(table, &prices, &best.1, 5, f64::INFINITY);
        let has_whole_costs = table.taken_cost.fract() == 0.0 && table.columns.iter().all(|column| column.cost.fract() == 0.0);
        Self { table, bound: prices.bound, prices, part: None, search, cycle: 0, rounds_left: 0, work_left: 1, limit: best.0, current: best.clone(), best, has_whole_costs, random }
    }

    fn price(&mut self) -> usize {
        let (table, prices) = match &mut self.part {
            Some((table, prices)) => (&*table, prices),
            None => (self.table, &mut self.prices),
        };
        let work = prices.improve(table, self.best.0);
        self.rounds_left -= 1;
        if self.rounds_left == 0 {
            let count = self.random.between(tune!("CMIN", 3) as usize, tune!("CMAX", 6) as usize);
            let start = if self.random.unit() < tune!("FRESH", 0.0) { &[][..] } else { &self.current.1 };
            self.limit = self.current.0 * (1.0 + tune!("EQ", 1e-6));
            self.search = search_of(table, prices, start, count, self.limit);
            if prices.bound > self.limit { self.work_left = 1; }
            if tune!("LOG", 0) > 0.0 { eprintln!("cycle {} rows {} bound {} best {} core {}", self.cycle, table.rows, prices.bound, self.best.0, table.core(&prices.reduced_costs, count).len()); } // TUNE
        }
        self.bound = self.bound.max(self.prices.bound);
        work
    }

    fn next_cycle(&mut self) {
        self.cycle += 1;
        self.rounds_left = tune!("ROUNDS", 4) as usize;
        self.work_left = (tune!("CW", 500) * self.table.rows as f64 * libm::pow(self.cycle as f64, tune!("CP", 0.7))) as usize;
        self.part = None;
        if self.cycle > 2 && self.random.unit() < tune!("PART", 0.5) {
            let table = self.table;
            let mut chosen = Vec::from_iter(self.current.1.iter().filter_map(|&point| table.place_of(point)));
            let mut counts = vec![0.0; table.rows];
            chosen.iter().flat_map(|&place| &table.columns[place].rows).for_each(|&row| counts[row as usize] += 1.0);
            let mut blame = |place: usize| {
                let shared = table.columns[place].rows.iter().map(|&row| self.prices.of_rows[row as usize] * (1.0 - 1.0 / counts[row as usize]));
                (self.prices.reduced_costs[place].max(0.0) + shared.sum::<f64>()) / table.columns[place].cost + tune!("NOISE", 0.2) * self.random.unit()
            };
            chosen.sort_by_cached_key(|&place| blame(place).to_bits());
            let share = tune!("FMIN", 0.2) + tune!("FRANGE", 0.5) * self.random.unit();
            chosen.truncate((share * chosen.len() as f64) as usize);
            let (part, rows) = table.after_taking(&chosen, 0..table.columns.len());
            let prices = Prices::new(&part, rows.iter().map(|&row| self.prices.of_rows[row]).collect());
            self.work_left = (self.work_left as f64 * tune!("PW", 0.5)) as usize;
            self.part = Some((part, prices));
        }
    }
}

fn search_of(table: &Table, prices: &Prices, start: &[Point], count: usize, limit: f64) -> Weighting {
    let mut core = table.core(&prices.reduced_costs, count);
    if tune!("FIX", 1) > 0.0 {
        core.retain(|&place| prices.bound + prices.reduced_costs[place] < limit);
        core.extend(table.core(&prices.reduced_costs, 1));
    }
    if tune!("OWN", 1) > 0.0 { core.extend(start.iter().filter_map(|&point| table.place_of(point))); }
    core.sort_unstable();
    core.dedup();
    let mean = prices.of_rows.iter().sum::<f64>() / table.rows as f64;
    let weights = prices.of_rows.iter().map(|price| 1 + (tune!("W", 100) * price / mean) as i64).collect();
    Weighting::new(table.after_taking(&[], core.into_iter()).0, weights, start)
}

impl Worker for Coverer<'_> {
    fn batch(&mut self) -> Batch {
        if self.rounds_left > 0 {
            return Batch { work: self.price(), found: Vec::new() };
        }
        let mut found = Vec::new();
        while self.search.work < BATCH.min(self.work_left) || self.best.0.is_infinite() {
            if let Some(cover) = self.search.advance(self.limit, &mut self.random) {
                self.limit = cover.0;
                if cover.0 < self.best.0 {
                    found = vec![(Score { covered: 0.0, length: cover.0 }, cover.1.clone())];
                    self.best = cover.clone();
                }
                self.current = cover;
            }
        }
        let work = std::mem::take(&mut self.search.work);
        self.work_left = self.work_left.saturating_sub(work);
        if self.work_left == 0 {
            self.next_cycle();
        }
        Batch { work, found }
    }

    fn state(&self) -> (Activity, f64) {
        (Activity::Polishing, self.search.cost)
    }

    fn tour(&self) -> Vec<Point> {
        self.search.columns()
    }

    fn bound(&self) -> Option<f64> {
        let bound = self.bound * (1.0 - 1e-10);
        Some(if self.has_whole_costs { bound.ceil() } else { bound })
    }
}
