//! The sea, coastlines and borders beneath places on the globe. assets/maps/README.md describes the data.

use std::f64::consts::TAU;
use std::sync::OnceLock;

use super::globe::northing;
use super::{Map, Shape, Stroke, Xy};
use crate::model::EARTH_RADIUS;

static PACKED: &[u8] = include_bytes!("../../assets/maps/world.bin");
const STEPS_PER_DEGREE: f64 = 200.0;
/// At the finest level of detail, corners are at least so far apart on the map. Each further level doubles it.
const FINEST: f64 = 1e-4;
const LEVELS: usize = 10;
/// The coast is right to about a kilometre, so a closer view than this would put streets in the sea.
const MAX_PIXELS_PER_KILOMETRE: f64 = 40.0;
/// Antarctica's outline is closed by way of the pole, where it is no coast.
const SOUTHERNMOST: f64 = -4.0;

struct Line {
    corners: Vec<[f64; 2]>,
    /// The lower left and upper right corners.
    bounds: [[f64; 2]; 2],
}

struct World {
    /// Each is closed.
    coasts: Vec<Line>,
    borders: Vec<Line>,
}

impl World {
    fn at_level(level: usize) -> &'static Self {
        static WORLDS: [OnceLock<World>; LEVELS] = [const { OnceLock::new() }; LEVELS];
        WORLDS[level].get_or_init(|| {
            let (mut numbers, least_step) = (unpacked(PACKED), FINEST * f64::from(1 << level));
            let mut next = || numbers.next().expect("the bundled map is whole");
            let [mut coasts, borders] =
                [(); 2].map(|()| Vec::from_iter((0..next()).map(|_| Line::read(&mut next, least_step))));
            coasts.retain(|ring| ring.corners.len() > 3);
            Self { coasts, borders }
        })
    }
}

/// Zigzag varints: seven bits a byte, the lowest first, with the sign in the lowest bit.
fn unpacked(bytes: &[u8]) -> impl Iterator<Item = i32> {
    bytes.split_inclusive(|&byte| byte < 128).map(|bytes| {
        let value = bytes.iter().rev().fold(0, |value, &byte| value << 7 | i32::from(byte & 127));
        (value >> 1) ^ -(value & 1)
    })
}

impl Line {
    fn read(next: &mut impl FnMut() -> i32, least_step: f64) -> Self {
        let (mut corners, mut steps) = (Vec::<[f64; 2]>::new(), [0; 2]);
        for left in (0..next()).rev() {
            steps = steps.map(|sum| sum + next());
            let [longitude, latitude] = steps.map(|sum| (f64::from(sum) / STEPS_PER_DEGREE).to_radians());
            let [x, y] = [longitude, northing(latitude)];
            if left == 0
                || corners.last().is_none_or(|last| (x - last[0]).abs() + (y - last[1]).abs() > least_step)
            {
                corners.push([x, y]);
            }
        }
        Self { bounds: super::layout::bounds_of(&corners), corners }
    }
}

impl Map<'_> {
    fn world(&self) -> Option<&'static World> {
        let (scale, [_, middle]) = (self.viewport.scale, self.viewport.unproject(self.viewport.middle));
        let is_true_enough = scale * libm::cosh(middle) / EARTH_RADIUS <= MAX_PIXELS_PER_KILOMETRE;
        let level = (libm::log2(4.0 / scale / FINEST) as usize).min(LEVELS - 1);
        (self.layout.is_globe && self.view.layers.land && is_true_enough).then(|| World::at_level(level))
    }

    /// The pieces of those lines that come near the picture. The globe repeats to the east and the west.
    fn pieces<'a>(&'a self, lines: &'a [Line]) -> impl Iterator<Item = [[f64; 2]; 2]> {
        let [[west, north], [east, south]] =
            [[0.0; 2], self.viewport.area].map(|at| self.viewport.unproject(at));
        let near = lines.iter().filter(move |line| line.bounds[0][1] <= north && line.bounds[1][1] >= south);
        near.flat_map(move |Line { corners, bounds: [low, high] }| {
            let first = ((west - high[0]) / TAU).ceil().max(-4.0) as i32;
            (first..=((east - low[0]) / TAU).floor().min(4.0) as i32).flat_map(move |turns| {
                let is_level = move |ends: &&[[f64; 2]]| {
                    ends[0][1].min(ends[1][1]) <= north && ends[0][1].max(ends[1][1]) >= south
                };
                let turned = move |[x, y]: [f64; 2]| [x + TAU * f64::from(turns), y];
                corners.windows(2).filter(is_level).map(move |ends| [ends[0], ends[1]].map(turned))
            })
        })
    }

    /// Row by row, between the places where the row crosses a coast: no back end need fill a concave shape.
    pub(super) fn draw_sea(&self, shapes: &mut Vec<Shape>) {
        let (Some(world), [width, height]) = (self.world(), self.viewport.area) else { return };
        let mut crossings = vec![vec![0.0, width]; height as usize + 1];
        for ends in self.pieces(&world.coasts) {
            let [[ax, ay], [bx, by]] = ends.map(|at| self.viewport.project(at));
            let rows = crossings.iter_mut().enumerate().take(ay.max(by).ceil() as usize);
            for (y, row) in rows.skip(ay.min(by).ceil() as usize) {
                row.push((ax + (bx - ax) * (y as f32 - ay) / (by - ay)).clamp(0.0, width));
            }
        }
        let mut segments: Vec<[Xy; 2]> = Vec::new();
        for (y, row) in crossings.iter_mut().enumerate() {
            row.sort_unstable_by(f32::total_cmp);
            let spans = row.chunks_exact(2).filter(|span| span[1] - span[0] >= 1.0);
            segments.extend(spans.map(|span| [span[0], span[1]].map(|x| [x, y as f32])));
        }
        shapes.push(Shape::Lines { segments, stroke: Stroke::solid(2.0, self.view.palette.sea) });
    }

    pub(super) fn draw_coasts_and_borders(&self, shapes: &mut Vec<Shape>) {
        let (Some(world), palette) = (self.world(), &self.view.palette) else { return };
        for (lines, strength) in [(&world.borders, 0.25), (&world.coasts, 0.36)] {
            let pieces = self.pieces(lines).filter(|[a, b]| a[1].min(b[1]) > SOUTHERNMOST);
            let segments =
                pieces.filter_map(|ends| self.viewport.clip(ends.map(|at| self.viewport.project(at))));
            let stroke = Stroke::solid(1.0, palette.tint(palette.muted, strength));
            shapes.push(Shape::Lines { segments: segments.collect(), stroke });
        }
    }
}
