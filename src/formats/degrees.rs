//! Signs that positions are not what they are taken for.

pub(super) fn are_within_globe(mut positions: impl Iterator<Item = [f64; 2]>) -> bool {
    positions.all(|[longitude, latitude]| longitude.abs() <= 360.0 && latitude.abs() <= 90.0)
}

/// Whether they could be real places, in either order. Made-up points mostly are round, or begin near the origin.
pub(super) fn look_like_degrees(positions: impl Iterator<Item = [f64; 2]> + Clone) -> bool {
    let positions = positions.filter(|&position| position != [0.0; 2]);
    let size = positions.clone().count();
    let uneven = positions.clone().flatten().filter(|value| (2.0 * value).fract() != 0.0).count();
    let [first, second] = [0, 1].map(|axis| range(positions.clone(), axis));
    let [a, b] = [first, second].map(|[low, high]| high.max(-low));
    let is_off_origin = |[low, high]: [f64; 2]| low.max(-high) > (high - low).max(4.0) / 4.0 || low < -10.0;
    size > 2
        && uneven > size
        && a.max(b) <= 180.0
        && a.min(b) <= 90.0
        && [first, second].into_iter().any(is_off_origin)
}

/// The places of the points at 0, 0, if the others are far away. Programs write that for a position that they lack.
pub(super) fn stray_origins(positions: &[[f64; 2]], is_globe: bool) -> Vec<usize> {
    let origins = Vec::from_iter((0..positions.len()).filter(|&place| positions[place] == [0.0; 2]));
    if origins.is_empty() || 2 * origins.len() >= positions.len() {
        return Vec::new();
    }
    let others = positions.iter().copied().filter(|&position| position != [0.0; 2]);
    let nearest = others.clone().map(|[x, y]| x.abs().max(y.abs())).fold(f64::INFINITY, f64::min);
    let extent = [0, 1].map(|axis| range(others.clone(), axis)).map(|[low, high]| high - low);
    // No land lies within four degrees of that point of the globe.
    let far = if is_globe { 4.0 } else { 3.0 * extent[0].max(extent[1]) };
    if nearest > far { origins } else { Vec::new() }
}

pub(super) const STRAY_ORIGIN: &str =
    "0, 0 is far from all other points, and may stand for a missing position";

fn range(positions: impl Iterator<Item = [f64; 2]>, axis: usize) -> [f64; 2] {
    positions
        .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], at| [low.min(at[axis]), high.max(at[axis])])
}
