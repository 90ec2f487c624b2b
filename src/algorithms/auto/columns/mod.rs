//! Set covering, in cycles: [`prices`] pick a core of promising columns from the [`table`], and [`weighting`] searches it.
//!
//! Half of the cycles keep a part of the best cover, and price and search only the rows that it leaves.

mod prices;
mod table;
mod weighting;

use super::activity::Activity;
use super::batches::{Batch, Patience, Worker, offer_checked, search_in_batches};
use crate::model::{Point, Score};
use crate::search::{Random, Search, Stopped};
use prices::Prices;
use table::Table;
use weighting::{Cover, Weighting};

const BATCH: usize = 50_000;
/// Each batch counts at least so much, which brings a search of next to nothing to its end.
const LEAST_BATCH: usize = 2000;
/// A cycle improves the prices so many times, and then searches for this much work for each row, and more each time.
const ROUNDS_OF_PRICING: usize = 4;
const WORK_PER_ROW: f64 = 500.0;
/// The fewest and at first the most columns that a core has for each row.
const CORE: [usize; 2] = [4, 6];
/// A row of mean price starts with this weight.
const FIRST_WEIGHT: f64 = 100.0;

pub(super) fn search_columns(search: &mut Search) -> Result<(), Stopped> {
    let table = Table::of(search.data);
    search.tick(table.entries() / 4)?;
    let patience = Patience { idle: (200 * table.entries()).clamp(BATCH, 50_000_000), total: 200_000_000 };
    let start = Cover {
        cost: search.best_length(),
        columns: search.best.iter().flat_map(|best| best.tour.clone()).collect(),
    };
    search_in_batches(search, patience, |random| Coverer::new(&table, start.clone(), random), offer_checked)
}

struct Coverer<'a> {
    table: &'a Table,
    prices: Prices,
    /// What is left when a part of the best cover is kept, if this cycle does that.
    rest: Option<(Table, Prices)>,
    weighting: Weighting,
    cycle: usize,
    rounds_left: usize,
    work_left: usize,
    /// The latest of the cheapest covers.
    best: Cover,
    /// The search looks for a cover that costs less.
    limit: f64,
    widest_core: usize,
    random: Random,
}

impl<'a> Coverer<'a> {
    /// It begins with a greedy cover, since the prices need a cost to aim at.
    fn new(table: &'a Table, best: Cover, random: Random) -> Self {
        let prices = Prices::first(table);
        let weighting = search_of(table, &prices, &best.columns, CORE[0], f64::INFINITY);
        Self {
            table,
            prices,
            rest: None,
            weighting,
            cycle: 0,
            rounds_left: 0,
            work_left: 1,
            limit: best.cost,
            widest_core: CORE[1],
            best,
            random,
        }
    }

    fn begin_cycle(&mut self) {
        (self.cycle, self.rounds_left) = (self.cycle + 1, ROUNDS_OF_PRICING);
        self.rest = (self.cycle > 2 && self.random.below(2) == 0).then(|| self.keep_part());
        if self.cycle > 3 && self.rest.is_none() {
            // Prices that have settled would pick the same core each time.
            let shaken = self.prices.of_rows.iter().map(|price| price * (0.9 + 0.2 * self.random.unit()));
            self.prices = Prices::new(self.table, shaken.collect());
        }
        let share = if self.rest.is_some() { 0.5 } else { 1.0 };
        self.work_left =
            (share * WORK_PER_ROW * self.table.rows as f64 * libm::pow(self.cycle as f64, 0.7)) as usize;
    }

    /// Keeps 20 to 70% of the best cover: about those columns that add least to its gap from the bound.
    fn keep_part(&mut self) -> (Table, Prices) {
        let Self { table, prices, random, .. } = self;
        let mut kept = Vec::from_iter(self.best.columns.iter().filter_map(|&point| table.place_of(point)));
        let mut counts = vec![0.0; table.rows];
        kept.iter()
            .flat_map(|&place| &table.columns[place].rows)
            .for_each(|&row| counts[row as usize] += 1.0);
        kept.sort_by_cached_key(|&place| {
            let column = &table.columns[place];
            let wasted = |&row: &u32| prices.of_rows[row as usize] * (1.0 - 1.0 / counts[row as usize]);
            let gap = prices.reduced_costs[place].max(0.0) + column.rows.iter().map(wasted).sum::<f64>();
            (gap / column.cost + 0.2 * random.unit()).to_bits()
        });
        kept.truncate(((0.2 + 0.5 * random.unit()) * kept.len() as f64) as usize);
        let (rest, rows) = table.after_taking(&kept, 0..table.columns.len());
        let prices = Prices::new(&rest, rows.iter().map(|&row| prices.of_rows[row]).collect());
        (rest, prices)
    }

    fn price(&mut self) -> Batch {
        let (table, prices) = match &mut self.rest {
            Some((table, prices)) => (&*table, prices),
            None => (self.table, &mut self.prices),
        };
        let work = prices.improve(table, self.best.cost);
        self.rounds_left -= 1;
        if self.rounds_left == 0 {
            // Another cover of the same cost is welcome, as a new place to start from.
            self.limit = self.best.cost * (1.0 + 1e-6);
            let count = self.random.between(CORE[0], self.widest_core);
            self.weighting = search_of(table, prices, &self.best.columns, count, self.limit);
            // Long columns are among the best of many rows, so they make small cores.
            self.widest_core +=
                usize::from(self.weighting.counts().0 < table.rows / 2 && self.widest_core < 40);
            self.work_left = if prices.bound > self.limit { 1 } else { self.work_left };
        }
        Batch { work, found: Vec::new() }
    }

    fn search(&mut self) -> Batch {
        let mut found = Vec::new();
        while self.weighting.work < BATCH.min(self.work_left) || self.best.cost.is_infinite() {
            let Some(cover) = self.weighting.advance(self.limit, &mut self.random) else { continue };
            if cover.cost < self.best.cost {
                found = vec![(Score { covered: 0.0, length: cover.cost }, cover.columns.clone())];
            }
            (self.limit, self.best) = (cover.cost, cover);
        }
        let work = std::mem::take(&mut self.weighting.work);
        self.work_left = self.work_left.saturating_sub(work);
        Batch { work, found }
    }
}

/// A search from `start`, among at most `count` further columns for each row.
fn search_of(table: &Table, prices: &Prices, start: &[Point], count: usize, limit: f64) -> Weighting {
    let mut core = table.core(&prices.reduced_costs, count);
    core.retain(|&place| prices.bound + prices.reduced_costs[place] < limit);
    core.extend(table.core(&prices.reduced_costs, 1));
    core.extend(start.iter().filter_map(|&point| table.place_of(point)));
    core.sort_unstable();
    core.dedup();
    let mean = prices.of_rows.iter().sum::<f64>() / table.rows as f64;
    let weights = prices.of_rows.iter().map(|price| 1 + (FIRST_WEIGHT * price / mean) as i64).collect();
    Weighting::new(table.after_taking(&[], core.into_iter()).0, weights, start)
}

impl Worker for Coverer<'_> {
    fn batch(&mut self) -> Batch {
        if self.work_left == 0 {
            self.begin_cycle();
        }
        let batch = if self.rounds_left > 0 { self.price() } else { self.search() };
        Batch { work: batch.work.max(LEAST_BATCH), ..batch }
    }

    fn state(&self) -> (Activity, f64) {
        let (cycle, kept) = (self.cycle, self.rest.as_ref().map_or(0, |(rest, _)| rest.taken.len()));
        let (core, uncovered) = self.weighting.counts();
        match self.rounds_left {
            0 => (Activity::Weighting { cycle, core, uncovered }, self.weighting.cost),
            _ => (Activity::Pricing { cycle, kept, bound: self.prices.bound }, self.best.cost),
        }
    }

    fn tour(&self) -> Vec<Point> {
        if self.rounds_left == 0 { self.weighting.columns() } else { self.best.columns.clone() }
    }

    fn bound(&self) -> Option<f64> {
        // Less a margin for rounding errors. As in other proofs, a gap of a billionth counts as none.
        let bound = self.prices.bound * (1.0 - 1e-10);
        let bound = if self.table.has_whole_costs { bound.ceil() } else { bound };
        Some(if bound >= self.best.cost * (1.0 - 1e-9) { self.best.cost * (1.0 + 1e-12) } else { bound })
    }
}
