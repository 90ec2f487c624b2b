//! Random points in a rectangle.

use crate::search::Random;

pub(super) fn anywhere(random: &mut Random, area: [f64; 2]) -> [f64; 2] {
    area.map(|side| side * random.unit())
}

/// Normally distributed about random centres, of which there are more, and tighter ones, as the points grow.
pub(super) fn clusters(random: &mut Random, area: [f64; 2], points: usize) -> Vec<[f64; 2]> {
    let count = ((points as f64).sqrt() / 2.0).ceil().max(2.0);
    let spread = 0.11 * area[0] / count.sqrt();
    let centres: Vec<[f64; 2]> = (0..count as usize).map(|_| anywhere(random, area)).collect();
    let near_a_centre = || random.pick(&centres).map(|coordinate| coordinate + spread * random.normal());
    std::iter::repeat_with(near_a_centre)
        .filter(|[x, y]| (0.0..=area[0]).contains(x) && (0.0..=area[1]).contains(y))
        .take(points)
        .collect()
}
