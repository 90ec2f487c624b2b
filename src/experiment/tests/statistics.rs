use serde::Deserialize;

use crate::experiment::statistics::*;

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
    let lines = include_str!("../../../tests/stored/scipy-statistics.jsonl").lines();
    let cases: Vec<Recorded> = lines.map(|line| serde_json::from_str(line).unwrap()).collect();
    assert!(cases.len() > 100);
    for Recorded { test, samples, statistic, p } in cases {
        let ours = match test.as_str() {
            "wilcoxon" => wilcoxon(&samples[0]),
            "mannwhitneyu" => mann_whitney(&samples[0], &samples[1]),
            _ => friedman(&samples),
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
        assert_eq!(friedman(&vec![vec![7.0; 3]; size]), Test { statistic: 0.0, p: 1.0, effect: 0.0 });
    }
}

#[test]
fn effects_follow_their_definitions() {
    // Ranks 1 and 3 are negative, and 2 is positive.
    assert!((wilcoxon(&[-1.0, 2.0, -3.0]).effect - (4.0 - 2.0) / 6.0).abs() < 1e-15);
    // Of the six pairs, the first is lower in four and equal in one.
    assert_eq!(mann_whitney(&[1.0, 2.0, 3.0], &[2.0, 4.0]).effect, 4.5 / 6.0);
    let unanimous = vec![vec![5.0, 1.0, 3.0]; 4];
    assert_eq!((friedman(&unanimous).effect, mean_ranks(&unanimous)), (1.0, vec![3.0, 1.0, 2.0]));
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

#[test]
fn small_samples_with_ties_and_zeros_get_the_exact_p() {
    let repeated =
        |counts: &[(usize, f64)]| Vec::from_iter(counts.iter().flat_map(|&(n, value)| vec![value; n]));
    let four_of = |runs: usize| mann_whitney(&vec![0.0; runs], &repeated(&[(runs - 4, 0.0), (4, 1.0)]));
    // The chance that the four long runs all belong to the same method.
    let all_in_one =
        |runs: f64| 2.0 * (0..4).map(f64::from).map(|i| (runs - i) / (2.0 * runs - i)).product::<f64>();
    for (test, p) in [
        (mann_whitney(&[1.0; 3], &[2.0; 3]), 2.0 / 20.0),
        (four_of(30), all_in_one(30.0)),
        (four_of(1000), all_in_one(1000.0)),
        (wilcoxon(&repeated(&[(5, -1.0), (9, 0.0)])), 2.0 / 32.0),
        (wilcoxon(&repeated(&[(19, -1.0), (1, 1.0), (500, 0.0)])), 2.0 * 21.0 / 2f64.powi(20)),
        (friedman(&vec![vec![1.0, 2.0, 3.0]; 3]), 1.0 / 36.0),
        (friedman(&vec![vec![1.0, 2.0, 3.0]; 100]), 6f64.powi(-99)),
        (friedman(&[vec![vec![1.0, 1.0, 2.0]; 3], vec![vec![0.0; 3]; 90]].concat()), 1.0 / 9.0),
        (friedman(&vec![vec![1.0, 2.0, 3.0, 4.0, 5.0]; 8]), 120f64.powi(-7)),
    ] {
        assert!((test.p / p - 1.0).abs() < 1e-9, "{test:?}, not {p}");
    }
    assert!(
        !is_significant(mann_whitney(&[0.0], &Vec::from_iter((1..40).map(f64::from))).p),
        "2 of 40 is 5%"
    );
}
