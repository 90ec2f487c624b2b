//! A column of dots for each method, and a dot for each seed.

use super::data::Chart;
use super::scale::Unit;
use super::series::{Hue, Series, Style};

/// Dots whose lengths are within this share of the whole range would overlap, and so lie side by side.
const ROW: f64 = 0.04;
/// In columns: from one dot to the next, and the most that a row may take.
const PITCH: f64 = 0.075;
const MAX_WIDTH: f64 = 0.86;

pub(crate) struct DotPlot {
    pub chart: Chart,
    pub dots: Vec<SeedDot>,
}

pub(crate) struct SeedDot {
    pub seed: u64,
    pub at: [f64; 2],
}

impl DotPlot {
    /// `lengths` has a row for each seed, from 1. The dots of the seed that is `shown` are ringed.
    pub fn new(
        lengths: &[Vec<f64>],
        (names, hues): (Vec<String>, &[usize]),
        (quantity, work): (&str, u64),
        shown: Option<u64>,
    ) -> Self {
        let found = || lengths.iter().flatten().copied().filter(|length| length.is_finite());
        let [low, high] = [f64::min, f64::max].map(|pick| found().reduce(pick).unwrap_or(0.0));
        let mut chart = Chart::new(
            &format!("{} moves priced in each run", Unit::Count.value(work as f64)),
            quantity,
            Vec::new(),
        );
        let mut dots = Vec::new();
        for (lane, (name, &hue)) in names.iter().zip(hues).enumerate() {
            let seeds = (1..).zip(lengths).map(|(seed, row)| SeedDot { seed, at: [lane as f64, row[lane]] });
            let mut column = Vec::from_iter(seeds.filter(|dot| dot.at[1].is_finite()));
            spread(&mut column, ROW * (high - low));
            let points = Vec::from_iter(column.iter().map(|dot| dot.at));
            if !points.is_empty() {
                let mean = points.iter().map(|at| at[1]).sum::<f64>() / points.len() as f64;
                let ends = [-0.45, 0.45].map(|side| [lane as f64 + side, mean]).to_vec();
                chart.highlights.push(Series::new(
                    format!("{name}, mean"),
                    ends,
                    Hue::Nth(hue),
                    Style::Dashes,
                ));
            }
            chart.series.push(Series::new(
                name,
                points,
                Hue::Nth(hue),
                Style::Discs { radius: 3.6, opacity: 0.75 },
            ));
            dots.extend(column);
        }
        let ringed = dots.iter().filter(|dot| Some(dot.seed) == shown).map(|dot| dot.at).collect();
        chart.highlights.push(Series::new("shown", ringed, Hue::Ink, Style::Ring { radius: 6.0 }));
        let margin = (0.06 * (high - low)).max(1e-3 * high).max(1e-9);
        chart.corners = Some([[-0.5, low - margin], [names.len() as f64 - 0.5, high + margin]]);
        chart.x.names = names;
        chart.note =
            if dots.is_empty() { "Each seed will be a dot." } else { "a dot is a seed, dashes the mean" }
                .to_owned();
        Self { chart, dots }
    }
}

/// Moves dots sideways only, so that each keeps its true height.
fn spread(column: &mut [SeedDot], row_height: f64) {
    column.sort_by(|a, b| a.at[1].total_cmp(&b.at[1]));
    let mut rest = column;
    while let Some(lowest) = rest.first().map(|dot| dot.at[1]) {
        let size = rest.partition_point(|dot| dot.at[1] <= lowest + row_height);
        let (row, higher) = rest.split_at_mut(size);
        let pitch = PITCH.min(MAX_WIDTH / size as f64);
        for (place, dot) in row.iter_mut().enumerate() {
            dot.at[0] += pitch * (place as f64 - (size - 1) as f64 / 2.0);
        }
        rest = higher;
    }
}

#[test]
fn equal_lengths_lie_side_by_side_in_their_own_column() {
    let lengths =
        Vec::from_iter((0..30).map(|seed| vec![10.0, if seed == 4 { f64::INFINITY } else { 12.0 }]));
    let plot = DotPlot::new(&lengths, (vec!["a".into(), "b".into()], &[0, 1]), ("length", 5), Some(2));
    assert_eq!(plot.dots.len(), 59);
    assert!(plot.dots.is_sorted_by(|a, b| a.at[0] < b.at[0]));
    assert!(
        plot.dots.iter().all(|dot| dot.at[1] == lengths[dot.seed as usize - 1][(dot.at[0] + 0.5) as usize])
    );
    assert_eq!(plot.chart.highlights.last().unwrap().points.len(), 2);
}
