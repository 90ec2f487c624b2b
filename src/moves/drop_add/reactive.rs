//! The memory of reactive GRASP (Prais and Ribeiro, 2000): how well each α has done.

use crate::search::{Depth, Edit, Effect, Event, Line, Parameter, Search, Series, Settings};
use crate::words::{count, per_cent};

pub(crate) const ALPHA_MIN: Parameter = Parameter::real(
    "alpha_min",
    "Least α",
    "The greediest α. At 0 only the best candidate may be drawn; at 1, any.",
    0.1,
    0.0..=1.0,
);

pub(crate) const ALPHA_MAX: Parameter = Parameter::real(
    "alpha_max",
    "Greatest α",
    "The most random α. Make it equal to the least for a GRASP with one fixed α.",
    1.0,
    0.0..=1.0,
);

pub(crate) const ALPHAS: Parameter = Parameter::count(
    "alphas",
    "Values of α",
    "How many values of α compete, evenly spaced from the least to the greatest.",
    10,
    1..=100,
);

pub(crate) const BLOCK: Parameter = Parameter::count(
    "block",
    "Reweigh every",
    "The number of iterations between updates of the probabilities of α.",
    30,
    1..=1_000_000,
);

pub(crate) struct Alphas {
    values: Vec<f64>,
    probabilities: Vec<f64>,
    total_lengths: Vec<f64>,
    uses: Vec<u32>,
    drawn: usize,
}

impl Alphas {
    pub fn new(settings: &Settings) -> Self {
        let (min, max) = (settings.real(&ALPHA_MIN), settings.real(&ALPHA_MAX));
        let size = if min == max { 1 } else { settings.count(&ALPHAS) };
        let spacing = (max - min) / (size - 1).max(1) as f64;
        Self {
            values: (0..size).map(|place| min + spacing * place as f64).collect(),
            probabilities: vec![1.0 / size as f64; size],
            total_lengths: vec![0.0; size],
            uses: vec![0; size],
            drawn: 0,
        }
    }

    fn record(&mut self, drawn: usize, length: f64) {
        self.total_lengths[drawn] += length;
        self.uses[drawn] += 1;
    }

    /// Each α weighs the best length over its own mean length; one not yet tried weighs 1.
    fn reweigh(&mut self, best: f64) {
        let weight = |(&total, &uses): (&f64, &u32)| match total > 0.0 && best > 0.0 {
            true => best / (total / f64::from(uses)),
            false => 1.0,
        };
        let weights: Vec<f64> = self.total_lengths.iter().zip(&self.uses).map(weight).collect();
        let sum: f64 = weights.iter().sum();
        self.probabilities = weights.iter().map(|weight| weight / sum).collect();
    }

    pub fn announce(&self, search: &mut Search, line: Line) {
        search.emit(Depth::Phase, line, || {
            let alphas = Vec::from_iter(self.values.iter().copied().zip(self.probabilities.iter().copied()));
            let (leader, chance) = alphas.iter().copied().rev().max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
            let (values, chance) = (count(alphas.len(), "value"), 100.0 * chance);
            Event::new([Effect::Alphas(alphas)], move |now| match now.iteration {
                0 => format!("With {values} of α, each begins with a chance of {chance:.1}%."),
                _ => format!(
                    "Each α was reweighed by its mean length: α = {leader:.2} now leads, with a chance of {chance:.1}%."
                ),
            })
        });
    }

    pub fn draw(&mut self, search: &mut Search, line: Line) -> f64 {
        self.drawn = search.random.weighted(&self.probabilities);
        let (alpha, probability) = (self.values[self.drawn], self.probabilities[self.drawn]);
        search.emit(Depth::Phase, line, || {
            Event::new([Effect::Sample(Series::Alpha, alpha), Effect::Tour(Edit::Clear)], move |now| {
                let (iteration, chance) = (now.iteration, per_cent(probability));
                format!("Iteration {iteration} drew α = {alpha:.2}, which had a chance of {chance}.")
            })
        });
        alpha
    }

    /// Credits the α last drawn with a length, and at the end of a block reweighs them all.
    pub fn learn(&mut self, search: &mut Search, length: f64, line: Line) {
        self.record(self.drawn, length);
        if search.iteration().is_multiple_of(search.settings.count(&BLOCK) as u64) {
            self.reweigh(search.best_length());
            self.announce(search, line);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_alpha_weighs_the_best_length_over_its_mean() {
        let mut settings = Settings::defaults(&[&ALPHA_MIN, &ALPHA_MAX, &ALPHAS]);
        settings.set("alphas", "3").unwrap();
        let mut alphas = Alphas::new(&settings);
        for (drawn, length) in [(0, 100.0), (0, 300.0), (1, 200.0)] {
            alphas.record(drawn, length);
        }
        alphas.reweigh(100.0);
        assert_eq!(alphas.values, [0.1, 0.55, 1.0]);
        assert_eq!(alphas.probabilities, [0.25, 0.25, 0.5]);
    }
}
