//! Prizes as whole numbers, so that a search can add and take them for ever without rounding errors.

use super::instance::Instance;
use super::limits::SLACK;
use super::point::Point;

pub(crate) type Prize = i64;

/// All are 0 where no prize is asked for.
#[derive(Default)]
pub(crate) struct PrizeUnits {
    units: Vec<Prize>,
    pub needed: Prize,
}

impl PrizeUnits {
    pub(super) fn new(instance: &Instance, visitable: &[Point]) -> Self {
        if instance.min_prize() == 0.0 {
            return Self::default();
        }
        let whole = ((1u64 << 61) / instance.size() as u64) as f64;
        // No prize counts for more than all that is needed. Rounding down errs on the safe side.
        let units_of = |point| ((instance.prize(point) / instance.min_prize()).min(1.0) * whole) as Prize;
        let units: Vec<Prize> = instance.points().map(units_of).collect();
        let on_offer = visitable.iter().map(|&point| units[point]).sum();
        Self { needed: ((whole / SLACK * (1.0 + 1e-12)) as Prize).min(on_offer), units }
    }

    #[inline]
    pub fn of(&self, point: Point) -> Prize {
        self.units.get(point.index()).copied().unwrap_or(0)
    }

    pub fn total(&self, stops: &[Point]) -> Prize {
        stops.iter().map(|&stop| self.of(stop)).sum()
    }
}
