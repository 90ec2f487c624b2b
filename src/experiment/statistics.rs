//! Rank tests, all two-sided. Each chooses between its exact and its approximate form as SciPy does by default.
//! Where all values are equal, and SciPy has no answer, p is 1.

use statrs::function::gamma::checked_gamma_ur;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Test {
    pub statistic: f64,
    pub p: f64,
    pub effect: f64,
}

pub(super) fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then_some(sum / count)
}

/// Of a sample, so with n − 1.
pub(super) fn standard_deviation(values: &[f64]) -> Option<f64> {
    let centre = mean(values.iter().copied()).filter(|_| values.len() > 1)?;
    Some(
        (values.iter().map(|value| (value - centre).powi(2)).sum::<f64>() / (values.len() - 1) as f64).sqrt(),
    )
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

fn normal_p(excess: f64, variance: f64) -> f64 {
    if variance > 0.0 { libm::erfc(excess / (2.0 * variance).sqrt()).min(1.0) } else { 1.0 }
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

    let is_plain = ties == 0.0 && signed.len() == differences.len();
    let p = if differences.len() <= if is_plain { 50 } else { 13 } {
        // The chance of each sum of ranks under random signs. Doubled, shared ranks are whole numbers too.
        let mut chances = vec![0.0; (2.0 * statistic) as usize + 1];
        chances[0] = 1.0;
        for rank in ranks.iter().map(|rank| (2.0 * rank) as usize) {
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

/// The Mann-Whitney test on two samples, neither of them empty. The statistic is the U of the first.
/// The effect is Vargha and Delaney's A: the chance that a value of the first is the lower, a tie counting half.
pub(super) fn mann_whitney(first: &[f64], second: &[f64]) -> Test {
    let (ranks, ties) = ranks(&[first, second].concat());
    let (m, n) = (first.len() as f64, second.len() as f64);
    let statistic = ranks[..first.len()].iter().sum::<f64>() - m * (m + 1.0) / 2.0;
    let lesser = statistic.min(m * n - statistic);

    let (few, many) = (first.len().min(second.len()), first.len().max(second.len()));
    let p = if few <= 8 && ties == 0.0 {
        // The chances of U are the coefficients of the product of (1 − x^(many + i)) / (1 − x^i), scaled to sum to 1.
        let mut chances = vec![0.0; lesser as usize + 1];
        chances[0] = 1.0;
        for i in 1..=few {
            (many + i..chances.len()).rev().for_each(|u| chances[u] -= chances[u - many - i]);
            (i..chances.len()).for_each(|u| chances[u] += chances[u - i]);
            chances.iter_mut().for_each(|chance| *chance *= i as f64 / (many + i) as f64);
        }
        (2.0 * chances.iter().sum::<f64>()).min(1.0)
    } else {
        normal_p(m * n / 2.0 - lesser - 0.5, m * n / 12.0 * (m + n + 1.0 - ties / ((m + n) * (m + n - 1.0))))
    };
    Test { statistic, p, effect: 1.0 - statistic / (m * n) }
}

/// Friedman's test, with the mean rank of each method. Each block has one value a method, and there is a block.
/// The effect is Kendall's W: 1 if all blocks agree on the order.
pub(super) fn friedman(blocks: &[Vec<f64>]) -> (Test, Vec<f64>) {
    let (n, k) = (blocks.len() as f64, blocks[0].len() as f64);
    let (mut sums, mut ties) = (vec![0.0; blocks[0].len()], 0.0);
    for (ranks, tied) in blocks.iter().map(|block| ranks(block)) {
        sums.iter_mut().zip(ranks).for_each(|(sum, rank)| *sum += rank);
        ties += tied;
    }
    let spread: f64 = sums.iter().map(|sum| (sum - n * (k + 1.0) / 2.0).powi(2)).sum();
    let statistic = if spread > 0.0 { 12.0 * spread / (n * k * (k + 1.0) - ties / (k - 1.0)) } else { 0.0 };
    let p = checked_gamma_ur((k - 1.0) / 2.0, statistic / 2.0).unwrap_or(1.0);
    (Test { statistic, p, effect: statistic / (n * (k - 1.0)) }, sums.iter().map(|sum| sum / n).collect())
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

#[cfg(test)]
mod tests {
    use serde::Deserialize;

    use super::*;

    #[derive(Deserialize)]
    struct Recorded {
        test: String,
        samples: Vec<Vec<f64>>,
        statistic: f64,
        p: f64,
    }

    /// `benches/experiments.py record` makes the file.
    #[test]
    fn the_tests_equal_those_of_scipy() {
        let lines = include_str!("../../tests/stored/scipy-statistics.jsonl").lines();
        let cases: Vec<Recorded> = lines.map(|line| serde_json::from_str(line).unwrap()).collect();
        assert!(cases.len() > 100);
        for Recorded { test, samples, statistic, p } in cases {
            let ours = match test.as_str() {
                "wilcoxon" => wilcoxon(&samples[0]),
                "mannwhitneyu" => mann_whitney(&samples[0], &samples[1]),
                _ => friedman(&samples).0,
            };
            let agrees = (ours.statistic - statistic).abs() < 1e-9 && (ours.p - p).abs() <= 1e-9 * p;
            assert!(agrees, "{test} of {samples:?}: {ours:?}, not {statistic} and {p}");
        }
    }

    #[test]
    fn equal_values_show_no_difference() {
        for size in [1, 5, 60] {
            assert_eq!(wilcoxon(&vec![0.0; size]), Test { statistic: 0.0, p: 1.0, effect: 0.0 });
            let same = mann_whitney(&vec![3.0; size], &vec![3.0; size]);
            assert_eq!((same.p, same.effect), (1.0, 0.5));
            assert_eq!(
                friedman(&vec![vec![7.0; 3]; size]),
                (Test { statistic: 0.0, p: 1.0, effect: 0.0 }, vec![2.0; 3])
            );
        }
    }

    #[test]
    fn effects_follow_their_definitions() {
        // Ranks 1 and 3 are negative, and 2 is positive.
        assert!((wilcoxon(&[-1.0, 2.0, -3.0]).effect - (4.0 - 2.0) / 6.0).abs() < 1e-15);
        // Of the six pairs, the first is lower in four and equal in one.
        assert_eq!(mann_whitney(&[1.0, 2.0, 3.0], &[2.0, 4.0]).effect, 4.5 / 6.0);
        let (unanimous, mean_ranks) = friedman(&vec![vec![5.0, 1.0, 3.0]; 4]);
        assert_eq!((unanimous.effect, mean_ranks), (1.0, vec![3.0, 1.0, 2.0]));
    }

    #[test]
    fn holm_steps_down_and_never_reorders() {
        assert_eq!(holm(&[0.01, 0.04, 0.03, 0.005], 4), [0.03, 0.06, 0.06, 0.02]);
        assert_eq!(holm(&[0.25, 0.0625], 6), [1.0, 0.375]);
    }

    #[test]
    fn quantiles_interpolate_and_bear_infinity() {
        assert_eq!(quantiles(&mut [4.0, 1.0, 2.0, 3.0], [0.0, 0.25, 0.5, 1.0]), Some([1.0, 1.75, 2.5, 4.0]));
        let never = f64::INFINITY;
        assert_eq!(quantiles(&mut [never, 1.0, never], [0.0, 0.25, 0.75]), Some([1.0, never, never]));
        assert_eq!(standard_deviation(&[2.0, 4.0, 6.0]), Some(2.0));
    }
}
