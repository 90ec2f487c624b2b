//! Simulated annealing over ruin and recreate, in ever longer cycles. Most begin from the best plan.

use super::first_plan::trim;
use super::network::{Network, Weight};
use super::plan::Plan;
use super::prices::Prices;
use super::rebuilder::Rebuilder;
use super::schedule::{COLDEST, Cycle};
use crate::algorithms::auto::activity::Activity;
use crate::algorithms::auto::batches::{Batch, Found, Worker};
use crate::model::{Front, Point, Score};
use crate::search::Random;

/// The work of one batch: little at first, so that a quick answer is not held back.
const BATCHES: [usize; 2] = [5000, 100_000];
/// The prices are steered after so many moves, and one more for every few stops.
const MOVES_PER_STEERING: usize = 10;

#[derive(Clone)]
pub(super) struct Annealer<'a> {
    plan: Plan<'a>,
    prices: Prices,
    /// Every plan that no other beats in both people and length, or without `wants_front` only the best.
    best: Front,
    wants_front: bool,
    /// The people that this round of cycles has yet to aim at, for a front.
    aims: Vec<f64>,
    /// Those that this cycle aims at.
    aim: f64,
    /// Those of the plans that it reports, which have mostly been aimed at before.
    reported: Vec<f64>,
    has_news: bool,
    /// Cycles so far; for a front, rounds of them.
    cycle: usize,
    moves_left: usize,
    settings: Cycle,
    /// A long plan is not copied after every move.
    moves_until_copy: usize,
    temperatures: [f64; 2],
    batch: usize,
}

pub(super) struct Seeded<'a>(Annealer<'a>, Rebuilder);

impl<'a> Annealer<'a> {
    pub fn new(network: &'a Network, plan: Plan<'a>, start: Option<&[Point]>, wants_front: bool) -> Self {
        let mut annealer = Self {
            plan,
            prices: Prices::new(network),
            best: Front::default(),
            wants_front,
            aims: Vec::new(),
            aim: 0.0,
            reported: Vec::new(),
            has_news: false,
            cycle: 0,
            moves_left: 0,
            settings: Cycle::default(),
            moves_until_copy: 0,
            temperatures: [0.0; 2],
            batch: BATCHES[0],
        };
        if let Some(start) = start {
            annealer.keep_if_best(&Plan::of_walk(network, start));
        }
        annealer.trim_first_plan();
        annealer
    }

    pub fn with_random(self, random: Random) -> Seeded<'a> {
        Seeded(self, Rebuilder::new(random))
    }

    /// That also shows what a person is worth.
    fn trim_first_plan(&mut self) {
        let (mut plan, network) = (self.plan.clone(), self.plan.network);
        let mean_price = plan.totals.length.max(1) as f64 / plan.totals.covered.max(1) as f64;
        let ratio = trim(&mut plan, |plan, without| {
            self.keep_for_front(plan);
            let is_needless = without.covered == plan.totals.covered && without.length <= plan.totals.length;
            is_needless
                || network
                    .budget
                    .map_or(without.covered >= network.needed_weight, |it| plan.totals.length > it)
        });
        if network.data.instance.allows_partial_cover() {
            self.prices.weight = ratio.unwrap_or(4.0 * mean_price).max(0.1 * mean_price);
        }
        self.keep_if_best(&plan);
        self.plan = plan;
    }

    fn keep_for_front(&mut self, plan: &Plan) {
        if self.moves_until_copy > 0 {
            self.moves_until_copy -= 1;
        } else if self.wants_front {
            self.keep_if_best(plan);
        }
    }

    fn keep_if_best(&mut self, plan: &Plan) {
        if let Some(score) = self.score_if_best(plan) {
            self.keep(score, plan.walk());
        }
    }

    fn score_if_best(&self, plan: &Plan) -> Option<Score> {
        let (network, totals) = (plan.network, plan.totals);
        let is_feasible = totals.excess == 0
            && totals.covered >= network.needed_weight
            && totals.prize >= network.needed_prize
            && totals.length < network.costs.no_road
            && network.budget.is_none_or(|budget| totals.length <= budget);
        let counts_people = self.wants_front || network.budget.is_some();
        let score = network.score(if counts_people { totals.covered } else { 0 }, totals.length);
        let is_best = || match self.wants_front {
            true => self.best.has_room_for(score),
            false => self.best.plans().last().is_none_or(|(best, _)| score.beats(*best)),
        };
        (is_feasible && is_best()).then_some(score)
    }

    fn keep(&mut self, score: Score, walk: Vec<Point>) {
        self.moves_until_copy = walk.len() / 200;
        if !self.wants_front {
            self.best = Front::default();
        }
        self.has_news |= self.best.insert(score, || walk);
    }

    fn report(&mut self) -> Found {
        let chosen = self.best.spread(Front::POINTS, &self.reported);
        self.reported = chosen.iter().map(|(score, _)| score.covered).collect();
        chosen.into_iter().cloned().collect()
    }

    /// Takes the next aim on the front, and says whether to go on from the plan in hand. That keeps to one family of
    /// plans while the aim moves, and so finds those that no shorter one of another family leads to.
    fn aim_at_next(&mut self) -> bool {
        let (network, is_new_round) = (self.plan.network, self.aims.is_empty());
        if is_new_round {
            // The highest aim is everyone, whom a limited fleet may never reach.
            self.report();
            self.aims = [self.reported.as_slice(), &[f64::INFINITY]].concat();
            self.cycle += 1;
            if self.cycle % 4 == 3 {
                self.aims.reverse();
            }
        }
        let aim = self.aims.pop().expect("there is an aim");
        self.prices.needed = network.weight_for(aim);
        if let Some(slope) = self.best.slope_at(aim) {
            self.prices.weight = network.price_of_weight(slope);
        }
        self.aim = aim;
        !is_new_round && self.cycle % 2 == 1
    }

    fn begin_cycle(&mut self) {
        let (network, has_aims) = (self.plan.network, self.wants_front && !self.best.plans().is_empty());
        let goes_on = has_aims && self.aim_at_next();
        self.cycle += usize::from(!has_aims);
        if goes_on {
            let needed = self.prices.needed;
            trim(&mut self.plan, |_, without| without.covered >= needed);
        } else if let Some((_, walk)) = self.best.shortest_for(self.aim).or(self.best.plans().last()) {
            self.plan = Plan::of_walk(network, walk);
        }
        let (turn, stops) = (self.cycle - 1, self.plan.stops.members.len());
        self.settings = if self.wants_front { Cycle::for_front } else { Cycle::for_one_plan }(turn, stops);
        self.moves_left = self.settings.moves;
        (self.prices.slack, self.prices.share_short) = (self.settings.slack, self.settings.share_short);

        // Where people are dear, as with few routes, the temperature must be measured by them too.
        let leg = self.typical_leg();
        let per_stop = self.prices.weight * self.plan.totals.covered as f64 / stops.max(1) as f64;
        let scale = if network.data.instance.allows_partial_cover() { leg.max(0.1 * per_stop) } else { leg };
        self.temperatures = [self.settings.heat * scale, COLDEST * leg];
        self.settings.grows &= network.data.instance.allows_partial_cover();
        if self.settings.grows {
            trim(&mut self.plan, |_, _| true);
        }
    }

    /// The mean of those that have a road. A plan without length takes the way to a near node instead.
    fn typical_leg(&self) -> f64 {
        let (plan, network) = (&self.plan, self.plan.network);
        let stops = plan.stops.members.iter().map(|&stop| stop as usize);
        let legs = stops.map(|stop| network.cost(stop, plan.next(stop)));
        let roads = legs.filter(|&leg| leg < network.costs.no_road);
        let (sum, count) = roads.fold((0.0, 0), |(sum, count), leg| (sum + leg as f64, count + 1));
        let to_near = network.neighbours.iter().enumerate().flat_map(|(node, near)| {
            near.iter().map(move |&near| network.cost(node, near as usize)).find(|&cost| cost > 0)
        });
        if sum > 0.0 { sum / f64::from(count) } else { to_near.min().unwrap_or(1) as f64 }
    }

    /// How much of this cycle's first temperature is left.
    fn heat(&self) -> f64 {
        let [first, last] = self.temperatures;
        libm::pow((last / first).min(1.0), 1.0 - self.share_left())
    }

    fn share_left(&self) -> f64 {
        self.moves_left as f64 / self.settings.moves as f64
    }

    /// Some moves at one temperature and the same prices.
    fn advance(&mut self, rebuilder: &mut Rebuilder) {
        let temperature = self.temperatures[0] * self.heat();
        self.prices.toll = self.settings.toll * (self.share_left() - 0.2).max(0.0);
        let network = self.plan.network;
        if self.settings.grows && network.budget.is_none() {
            let needed = if self.wants_front { network.weight_for(self.aim) } else { network.needed_weight };
            self.prices.needed =
                needed - (needed as f64 * (2.0 * self.share_left() - 1.0).max(0.0)) as Weight;
        }
        let moves = (MOVES_PER_STEERING + self.plan.stops.members.len() / 20).min(self.moves_left);
        for _ in 0..moves {
            let before = self.prices.value(self.plan.totals);
            let is_whole = rebuilder.rebuild(&mut self.plan, &self.prices, self.settings.share_large);
            self.moves_until_copy = self.moves_until_copy.saturating_sub(1);
            if is_whole
                && self.moves_until_copy == 0
                && let Some(score) = self.score_if_best(&self.plan)
            {
                self.keep(score, self.plan.walk());
            }
            let tolerated = -temperature * libm::log(1.0 - rebuilder.random.unit());
            match is_whole && self.prices.value(self.plan.totals) <= before + tolerated {
                true => self.plan.commit(),
                false => self.plan.undo(),
            }
        }
        self.plan.work += 10 * moves;
        self.moves_left -= moves;
        self.prices.steer(self.plan.totals);
    }
}

impl Worker for Seeded<'_> {
    fn is_too_coarse_for(&self, length: f64) -> bool {
        self.0.plan.network.costs.is_too_coarse_for(length)
    }

    fn batch(&mut self) -> Batch {
        let (Self(annealer, rebuilder), mut work) = (self, 0);
        while work < annealer.batch && annealer.plan.network.size > 0 {
            if annealer.moves_left == 0 {
                annealer.begin_cycle();
            }
            annealer.advance(rebuilder);
            work += std::mem::take(&mut annealer.plan.work) * annealer.plan.network.costs.slowness();
        }
        let longest = BATCHES[1].max(100 * annealer.plan.network.size);
        annealer.batch = (annealer.batch + annealer.batch / 8).min(longest);
        Batch {
            work: work.max(BATCHES[0]),
            found: if std::mem::take(&mut annealer.has_news) { annealer.report() } else { Found::new() },
        }
    }

    fn state(&self) -> (Activity, f64) {
        let plan = &self.0.plan;
        let activity = Activity::Rebuilding { cycle: self.0.cycle, heat: self.0.heat() };
        (activity, plan.network.costs.length(plan.totals.length))
    }

    fn tour(&self) -> Vec<Point> {
        self.0.plan.walk()
    }
}
