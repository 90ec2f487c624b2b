//! Rank tests, all two-sided. Where all values are equal, p is 1.
//!
//! On a small sample each is exact, with ties too: it counts the rearrangements of the ranks that it was given.
//! Ranks are doubled for counting, which makes shared ranks whole numbers.

use std::collections::BTreeMap;

use statrs::function::factorial::ln_binomial;
use statrs::function::gamma::checked_gamma_ur;

const SIGNIFICANCE: f64 = 0.05;
const MAX_EXACT_DIFFERENCES: usize = 50;
/// A test whose exact form would take more steps is approximated.
const MAX_EXACT_STEPS: usize = 5_000_000;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Test {
    pub statistic: f64,
    pub p: f64,
    pub effect: f64,
}

/// A p that is 5% but for rounding is not.
pub(super) fn is_significant(p: f64) -> bool {
    p < SIGNIFICANCE - 1e-12
}

pub(super) fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then_some(sum / count)
}

/// Of a sample, so with n − 1.
pub(super) fn standard_deviation(values: &[f64]) -> Option<f64> {
    let centre = mean(values.iter().copied()).filter(|_| values.len() > 1)?;
    let squares: f64 = values.iter().map(|value| (value - centre).powi(2)).sum();
    Some((squares / (values.len() - 1) as f64).sqrt())
}

/// Interpolated between neighbours, as by NumPy and R. Values may be infinite, and are left sorted.
pub(super) fn quantiles<const N: usize>(values: &mut [f64], shares: [f64; N]) -> Option<[f64; N]> {
    let last = values.len().checked_sub(1)?;
    values.sort_unstable_by(f64::total_cmp);
    Some(shares.map(|share| {
        let place = share * last as f64;
        let (below, above) = (values[place.floor() as usize], values[place.ceil() as usize]);
        if below == above { below } else { below + (above - below) * place.fract() }
    }))
}

/// Ranks from 1, where equal values share the mean of theirs; and the sum of t³ − t over each group of t equal values.
fn ranks(values: &[f64]) -> (Vec<f64>, f64) {
    let mut order = Vec::from_iter(0..values.len());
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    let (mut ranks, mut ranked, mut ties) = (vec![0.0; values.len()], 0.0, 0.0);
    for equals in order.chunk_by(|&a, &b| values[a] == values[b]) {
        let size = equals.len() as f64;
        equals.iter().for_each(|&place| ranks[place] = ranked + (size + 1.0) / 2.0);
        ranked += size;
        ties += size.powi(3) - size;
    }
    (ranks, ties)
}

fn doubled(rank: f64) -> usize {
    (2.0 * rank) as usize
}

fn normal_p(distance: f64, variance: f64) -> f64 {
    if variance > 0.0 { libm::erfc(distance / (2.0 * variance).sqrt()).min(1.0) } else { 1.0 }
}

/// Wilcoxon's signed-rank test on paired differences, of which zeros are dropped.
/// The effect is the rank-biserial correlation: 1 if all differences are negative, −1 if all are positive.
pub(super) fn wilcoxon(differences: &[f64]) -> Test {
    let signed: Vec<f64> = differences.iter().copied().filter(|&difference| difference != 0.0).collect();
    let (ranks, ties) = ranks(&signed.iter().map(|difference| difference.abs()).collect::<Vec<_>>());
    let n = signed.len() as f64;
    let total = n * (n + 1.0) / 2.0;
    let positive =
        ranks.iter().zip(&signed).filter(|&(_, &sign)| sign > 0.0).fold(0.0, |sum, (rank, _)| sum + rank);
    let statistic = positive.min(total - positive);

    let p = if signed.len() <= MAX_EXACT_DIFFERENCES {
        // The chance of each sum of ranks under random signs.
        let mut chances = vec![0.0; doubled(statistic) + 1];
        chances[0] = 1.0;
        for rank in ranks.into_iter().map(doubled) {
            for sum in (0..chances.len()).rev() {
                chances[sum] = (chances[sum] + sum.checked_sub(rank).map_or(0.0, |rest| chances[rest])) / 2.0;
            }
        }
        (2.0 * chances.iter().sum::<f64>()).min(1.0)
    } else {
        normal_p(total / 2.0 - statistic, total * (2.0 * n + 1.0) / 12.0 - ties / 48.0)
    };
    Test { statistic, p, effect: if n > 0.0 { 1.0 - 2.0 * positive / total } else { 0.0 } }
}

/// The lowest p that so many differences other than zero can give.
pub(super) fn wilcoxon_min_p(differences: usize) -> f64 {
    libm::exp2(1.0 - differences as f64).min(1.0)
}

/// The Mann-Whitney test on two samples, neither of them empty. The statistic is the U of the first.
/// The effect is Vargha and Delaney's A: the chance that a value of the first is the lower, a tie counting half.
pub(super) fn mann_whitney(first: &[f64], second: &[f64]) -> Test {
    let (ranks, ties) = ranks(&[first, second].concat());
    let (m, n) = (first.len() as f64, second.len() as f64);
    let statistic = ranks[..first.len()].iter().sum::<f64>() - m * (m + 1.0) / 2.0;
    let smaller = if m <= n { &ranks[..first.len()] } else { &ranks[first.len()..] };
    let p = exact_rank_sum_p(smaller, &ranks).unwrap_or_else(|| {
        let variance = m * n / 12.0 * (m + n + 1.0 - ties / ((m + n) * (m + n - 1.0)));
        normal_p((m * n / 2.0 - statistic).abs() - 0.5, variance)
    });
    Test { statistic, p, effect: 1.0 - statistic / (m * n) }
}

/// Twice the chance that ranks drawn at random from `all` have a sum as far out as `sample`, on its side.
/// The commonest rank is counted by a formula, so many runs are no burden if most reach the same length.
fn exact_rank_sum_p(sample: &[f64], all: &[f64]) -> Option<f64> {
    let mut others: Vec<usize> = all.iter().copied().map(doubled).collect();
    others.sort_unstable();
    let commonest = others.chunk_by(|a, b| a == b).max_by_key(|equals| equals.len())?[0];
    others.retain(|&rank| rank != commonest);
    let max_drawn = sample.len().min(others.len());
    if [others.len(), max_drawn, max_drawn, all.len()].into_iter().fold(1, usize::saturating_mul)
        > MAX_EXACT_STEPS
    {
        return None;
    }
    // ways[drawn][sum]: in how many ways so many of the other ranks have that sum.
    let mut ways = vec![Vec::new(); max_drawn + 1];
    ways[0].push(1.0);
    for (seen, &rank) in others.iter().enumerate() {
        for drawn in (1..=max_drawn.min(seen + 1)).rev() {
            let [without, with] = ways.get_disjoint_mut([drawn - 1, drawn]).ok()?;
            with.resize(without.len() + rank, 0.0);
            with[rank..].iter_mut().zip(without).for_each(|(total, more)| *total += *more);
        }
    }
    let (observed, mut below, mut above) = (doubled(sample.iter().sum()), 0.0, 0.0);
    let ln_choose = |from: usize, count: usize| ln_binomial(from as u64, count as u64);
    for (drawn, ways) in ways.iter().enumerate() {
        let rest = sample.len() - drawn;
        let chance =
            libm::exp(ln_choose(all.len() - others.len(), rest) - ln_choose(all.len(), sample.len()));
        for (sum, ways) in (rest * commonest..).zip(ways) {
            below += if sum <= observed { chance * ways } else { 0.0 };
            above += if sum >= observed { chance * ways } else { 0.0 };
        }
    }
    Some((2.0 * f64::min(below, above)).min(1.0))
}

/// The lowest p that samples of these sizes can give.
pub(super) fn mann_whitney_min_p(m: usize, n: usize) -> f64 {
    (2.0 * libm::exp(-ln_binomial((m + n) as u64, m as u64))).min(1.0)
}

/// The mean rank of each method. Each block has one value a method, and there is a block.
pub(super) fn mean_ranks(blocks: &[Vec<f64>]) -> Vec<f64> {
    let ranks: Vec<Vec<f64>> = blocks.iter().map(|block| ranks(block).0).collect();
    (0..blocks[0].len()).filter_map(|method| mean(ranks.iter().map(|block| block[method]))).collect()
}

/// Friedman's test. The effect is Kendall's W: 1 if all blocks agree on the order.
pub(super) fn friedman(blocks: &[Vec<f64>]) -> Test {
    let (n, k) = (blocks.len() as f64, blocks[0].len() as f64);
    let ties: f64 = blocks.iter().map(|block| ranks(block).1).sum();
    let spread: f64 = mean_ranks(blocks).iter().map(|rank| (n * (rank - (k + 1.0) / 2.0)).powi(2)).sum();
    let statistic = if spread > 0.0 { 12.0 * spread / (n * k * (k + 1.0) - ties / (k - 1.0)) } else { 0.0 };
    let approximate = || checked_gamma_ur((k - 1.0) / 2.0, statistic / 2.0).unwrap_or(1.0);
    let p = exact_friedman_p(blocks).unwrap_or_else(approximate);
    Test { statistic, p, effect: statistic / (n * (k - 1.0)) }
}

/// The chance that the sums of ranks lie at least as far apart when each block is shuffled.
fn exact_friedman_p(blocks: &[Vec<f64>]) -> Option<f64> {
    let add = |sums: &[usize], ranks: &[usize]| Vec::from_iter(sums.iter().zip(ranks).map(|(a, b)| a + b));
    let (mut observed, mut steps_left) = (vec![0; blocks[0].len()], MAX_EXACT_STEPS);
    // Which method has which sum does not matter, so the sums are kept sorted.
    let mut chances = BTreeMap::from([(observed.clone(), 1.0)]);
    let blocks: Vec<_> = blocks.iter().filter(|block| block.iter().any(|&value| value != block[0])).collect();
    for (done, block) in blocks.iter().enumerate() {
        let mut ranks: Vec<usize> = ranks(block).0.into_iter().map(doubled).collect();
        observed = add(&observed, &ranks);
        ranks.sort_unstable();
        let steps_per_order = chances.len() * ranks.len();
        let max_orders = steps_left / steps_per_order / (blocks.len() - done);
        let orders: Vec<_> =
            std::iter::successors(Some(ranks), |order| next_order(order)).take(max_orders + 1).collect();
        if orders.len() > max_orders {
            return None;
        }
        steps_left -= steps_per_order * orders.len();
        for (sums, chance) in std::mem::take(&mut chances) {
            for order in &orders {
                let mut sums = add(&sums, order);
                sums.sort_unstable();
                *chances.entry(sums).or_default() += chance / orders.len() as f64;
            }
        }
    }
    let squares = |sums: &[usize]| sums.iter().map(|sum| sum * sum).sum::<usize>();
    let as_far = chances.iter().filter(|(sums, _)| squares(sums) >= squares(&observed));
    Some(as_far.map(|(_, chance)| chance).sum::<f64>().min(1.0))
}

/// The next permutation in lexicographic order.
fn next_order(order: &[usize]) -> Option<Vec<usize>> {
    let pivot = order.windows(2).rposition(|pair| pair[0] < pair[1])?;
    let mut next = order.to_vec();
    next.swap(pivot, order.iter().rposition(|&rank| rank > order[pivot])?);
    next[pivot + 1..].reverse();
    Some(next)
}

/// Holm's correction, for some or all of a family of tests. Those not given count as if their p were 1.
pub(super) fn holm(p_values: &[f64], family: usize) -> Vec<f64> {
    let mut order = Vec::from_iter(0..p_values.len());
    order.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let (mut corrected, mut highest) = (vec![1.0; p_values.len()], 0f64);
    for (smaller, place) in order.into_iter().enumerate() {
        highest = highest.max(p_values[place] * (family - smaller) as f64);
        corrected[place] = highest.min(1.0);
    }
    corrected
}
