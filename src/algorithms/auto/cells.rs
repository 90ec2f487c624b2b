//! Cuts a long tour into cells that can be improved one by one, and puts an improved cell back.
//!
//! A cell holds the stops of one part of the map. The tour may pass through it many times; each stretch outside
//! becomes one fixed edge.

use std::collections::BTreeMap;

use super::graph::Subproblem;
use crate::model::{Point, Prize, ProblemData, Space, SpatialIndex, tour};
use crate::search::Random;

const NO_CELL: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Cell {
    pub stops: usize,
    spare: Vec<Point>,
    /// The points that this cell must keep covered, whatever the others do.
    targets: Vec<Point>,
    /// The prize that it must keep collecting.
    prize: Prize,
}

pub(super) struct Cells {
    /// Those of the first path, then those of the second, and so on.
    pub cells: Vec<Cell>,
    /// The cell of each stop.
    owners: Vec<u32>,
}

impl Cells {
    /// Cuts each of the `paths`, which together make a tour, into `count` cells. Their ends belong to none.
    pub fn new(data: &ProblemData, paths: &[Vec<Point>], count: usize, random: &mut Random) -> Self {
        let mut owners = vec![NO_CELL; data.size()];
        for (path, first) in paths.iter().zip((0..).step_by(count)) {
            let mut stops = turned(data.instance.space(), &path[1..path.len() - 1], random);
            divide(&mut stops, first..first + count as u32, &mut owners, random);
        }
        let mut cells = Self { cells: (0..paths.len() * count).map(|_| Cell::default()).collect(), owners };
        cells.share_out(data, &paths.concat());
        cells
    }

    /// Each point to cover goes to the cell of its nearest stop, and each unvisited point to one cell that it can serve.
    fn share_out(&mut self, data: &ProblemData, stops: &[Point]) {
        let Self { cells, owners } = self;
        let surplus = (data.prizes.total(stops) - data.prizes.needed).max(0) / cells.len() as Prize;
        cells.iter_mut().for_each(|cell| cell.prize = -surplus);
        let mut is_stop = vec![false; data.size()];
        for &stop in stops {
            is_stop[stop] = true;
            if let Some(cell) = cells.get_mut(owners[stop] as usize) {
                (cell.stops, cell.prize) = (cell.stops + 1, cell.prize + data.prizes.of(stop));
            }
        }
        let mut is_taken = is_stop.clone();
        for &target in &data.to_cover {
            let coverers = data.coverage.coverers_of(target);
            let visited = coverers.iter().copied().filter(|&stop| is_stop[stop]);
            let rank =
                |&stop: &Point| (!data.is_required(stop), data.instance.distance(stop, target).to_bits());
            let nearest = visited.min_by_key(rank).expect("the tour is feasible");
            if let Some(cell) = cells.get_mut(owners[nearest] as usize) {
                cell.targets.push(target);
                cell.spare
                    .extend(coverers.iter().filter(|&&point| !std::mem::replace(&mut is_taken[point], true)));
            }
        }
        if data.prizes.needed > 0 {
            let index = SpatialIndex::new(data.instance.space(), stops);
            for point in data.optional().filter(|&point| !is_taken[point]) {
                let cell = cells.get_mut(owners[index.nearby(point, 1)[0].0] as usize);
                cell.into_iter().for_each(|cell| cell.spare.push(point));
            }
        }
    }

    /// The problem of one cell of a path, and the way back from a tour of it to a path.
    pub fn open<'p>(
        &self,
        data: &ProblemData,
        number: usize,
        path: &'p [Point],
    ) -> (Subproblem, Outside<'p>) {
        let (cell, is_inside) =
            (&self.cells[number], |place: usize| self.owners[path[place]] == number as u32);
        let touches = |&place: &usize| (place.max(1) - 1..path.len().min(place + 2)).any(is_inside);
        let places = Vec::from_iter((0..path.len()).filter(touches));
        let mut kept =
            Vec::from_iter(places.iter().filter(|&&place| !is_inside(place)).map(|&place| path[place]));
        let (mut fixed, mut stretches) = (Vec::new(), BTreeMap::new());
        for (&from, &to) in
            places.iter().zip(places.iter().cycle().skip(1)).filter(|&(from, &to)| from + 1 != to)
        {
            fixed.push([path[from], path[to]]);
            stretches.insert([path[from], path[to]], [from, to]);
        }
        kept.sort_unstable();
        fixed.sort_unstable();
        // Another cell may drop a kept stop later, so none counts as a coverer here.
        let is_own = |point: &Point| kept.binary_search(point).is_err();
        let row =
            |&target: &Point| data.coverage.coverers_of(target).iter().copied().filter(is_own).collect();
        let part = Subproblem {
            stops: places.iter().map(|&place| path[place]).collect(),
            spare: cell.spare.clone(),
            rows: cell.targets.iter().map(row).collect(),
            prize: cell.prize + data.prizes.total(&kept),
            fixed,
            kept,
        };
        (part, Outside { path, stretches })
    }
}

/// What a cell leaves out of a path.
pub(super) struct Outside<'p> {
    path: &'p [Point],
    /// For each fixed edge, the places of its ends. One stretch runs from the end of the path round to its start.
    stretches: BTreeMap<[Point; 2], [usize; 2]>,
}

impl Outside<'_> {
    /// The path, with the same ends as before, that a tour of the cell stands for.
    pub fn around(&self, stops: &[Point]) -> Vec<Point> {
        let (size, mut whole) = (self.path.len(), Vec::with_capacity(self.path.len()));
        let between = |&[from, to]: &[usize; 2]| {
            let (straight, wrapped) = if from < to { (from + 1..to, 0..0) } else { (from + 1..size, 0..to) };
            self.path[straight].iter().chain(&self.path[wrapped])
        };
        for [a, b] in tour::edges(stops) {
            whole.push(a);
            whole.extend(self.stretches.get(&[a, b]).into_iter().flat_map(between));
            whole.extend(self.stretches.get(&[b, a]).into_iter().flat_map(|stretch| between(stretch).rev()));
        }
        let start = whole.iter().position(|&stop| stop == self.path[0]).expect("the ends stay");
        whole.rotate_left(start);
        if whole.last() != self.path.last() {
            whole[1..].reverse();
        }
        whole
    }
}

/// Positions on a map that is turned at random, so that the borders differ each time. Without a map, places in the path.
fn turned(space: &Space, stops: &[Point], random: &mut Random) -> Vec<([f64; 2], Point)> {
    let (sin, cos) = libm::sincos(std::f64::consts::TAU * random.unit());
    let position = |place: usize, stop: Point| match space {
        Space::Coordinates { at, .. } => {
            [cos * at[stop][0] - sin * at[stop][1], sin * at[stop][0] + cos * at[stop][1]]
        }
        Space::Listed { .. } => [place as f64, 0.0],
    };
    stops.iter().enumerate().map(|(place, &stop)| (position(place, stop), stop)).collect()
}

/// Gives equally many stops to each of some cells, by cutting across the longer side again and again.
fn divide(
    stops: &mut [([f64; 2], Point)],
    cells: std::ops::Range<u32>,
    owners: &mut [u32],
    random: &mut Random,
) {
    if cells.len() == 1 {
        return stops.iter().for_each(|&(_, stop)| owners[stop.index()] = cells.start);
    }
    let extent = |axis: usize| {
        let values = stops.iter().map(|(at, _)| at[axis]);
        values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
    };
    let axis = usize::from(extent(1) > extent(0));
    let first_cells = random.between(cells.len().div_ceil(3), 2 * cells.len() / 3);
    let cut = stops.len() * first_cells / cells.len();
    stops.select_nth_unstable_by(cut, |a, b| a.0[axis].total_cmp(&b.0[axis]).then(a.1.cmp(&b.1)));
    let ((first, second), middle) = (stops.split_at_mut(cut), cells.start + first_cells as u32);
    divide(first, cells.start..middle, owners, random);
    divide(second, middle..cells.end, owners, random);
}
