//! The top of branch-and-cut's tree: which branches are open, split and closed.

use serde::{Deserialize, Serialize};

use crate::formats::format_csv;
use crate::scene::{Colour, Glyph, Marker, Palette, Scene, Shape, Stroke, Xy, text};
use crate::search::Closure;
use crate::trace::{Branch, SearchTree};
use crate::words::short;

#[derive(Serialize, Deserialize)]
pub(crate) struct TreePicture {
    pub tree: SearchTree,
    pub hue: usize,
}

impl TreePicture {
    /// The centre of each branch, and a radius that suits them. Each leaf gets an equal share of the width.
    pub fn places(&self, size: Xy, type_size: f32) -> (Vec<Xy>, f32) {
        let branches = &self.tree.branches;
        let mut leaves = vec![0.0f32; branches.len()];
        for (place, branch) in branches.iter().enumerate().rev() {
            leaves[place] = leaves[place].max(1.0);
            branch.origin.into_iter().for_each(|(parent, ..)| leaves[parent] += leaves[place]);
        }
        // The left edge and the depth. A right branch comes just after its sibling.
        let mut spots: Vec<Xy> = Vec::new();
        for (place, branch) in branches.iter().enumerate() {
            spots.push(branch.origin.map_or([0.0; 2], |(parent, _, is_right)| {
                [spots[parent][0] + if is_right { leaves[place - 1] } else { 0.0 }, spots[parent][1] + 1.0]
            }));
        }
        let (top, levels) = (3.0 * type_size, spots.iter().map(|spot| spot[1]).fold(2.0, f32::max));
        let step = [size[0] / leaves.first().unwrap_or(&1.0), (size[1] - top - 2.2 * type_size) / levels];
        let centre =
            |([left, depth], leaves): (&Xy, &f32)| [(left + leaves / 2.0) * step[0], top + depth * step[1]];
        (
            spots.iter().zip(&leaves).map(centre).collect(),
            (0.35 * step[0].min(step[1])).min(0.5 * type_size).max(2.0),
        )
    }

    pub fn scene(&self, size: Xy, type_size: f32, palette: &Palette) -> Scene {
        let (tree, (places, radius), ink) =
            (&self.tree, self.places(size, type_size), palette.of_hue(self.hue));
        let branches = || tree.branches.iter().zip(places.iter().copied());
        let links = branches().filter_map(|(branch, at)| Some([places[branch.origin?.0], at])).collect();
        let mut shapes = vec![Shape::Lines { segments: links, stroke: Stroke::solid(1.0, palette.muted) }];
        let mark = |[x, y]: Xy, radius: f32, is_split, is_closed| match is_closed {
            true => Shape::Lines {
                segments: [0.8 * radius, -0.8 * radius]
                    .map(|dy| [[x - dy.abs(), y - dy], [x + dy.abs(), y + dy]])
                    .into(),
                stroke: Stroke::solid(2.0, palette.warning),
            },
            false => {
                let fill = if is_split { ink } else { palette.background };
                let marker = Marker { glyph: Glyph::Circle, radius, fill, stroke: Stroke::solid(1.5, ink) };
                Shape::Markers { centres: vec![[x, y]], marker }
            }
        };
        // Words are added only while each leaf has room for them.
        let room = size[0] / tree.branches.len().div_ceil(2) as f32;
        for (place, (branch, [x, y])) in branches().enumerate() {
            if place + 1 == tree.current && tree.open > 0 {
                let marker = Marker::ring(radius + 3.5, Stroke::solid(2.0, palette.added));
                shapes.push(Shape::Markers { centres: vec![[x, y]], marker });
            }
            shapes.push(mark([x, y], radius, branch.is_split, branch.closure.is_some()));
            if let Some((parent, subject, false)) = branch.origin.filter(|_| room > 5.0 * type_size) {
                let at = [places[parent][0] + radius + 6.0, places[parent][1] - 0.3 * type_size];
                shapes.push(Shape::text(at, subject.to_string(), type_size, palette.ink));
            }
            let bound = if branch.bound.is_finite() { short(branch.bound) } else { "none".to_owned() };
            let width = text::width(&bound, type_size);
            if !branch.is_split && width + 4.0 < room {
                shapes.push(Shape::text(
                    [x - width / 2.0, y + radius + type_size],
                    bound,
                    type_size,
                    palette.muted,
                ));
            }
        }
        let (mut x, y, open) =
            (0.5 * type_size, 0.75 * type_size, format!("{} open of {}", tree.open, tree.made));
        for (words, is_split, is_closed) in
            [(&*open, false, false), ("split", true, false), ("closed", false, true)]
        {
            shapes.push(mark([x, y], 0.33 * type_size, is_split, is_closed));
            shapes.push(Shape::text([x + 0.8 * type_size, y], words, type_size, palette.muted));
            x += text::width(words, type_size) + 2.3 * type_size;
        }
        Scene { size, background: Colour::NONE, shapes }
    }

    pub fn description(&self, place: usize) -> String {
        let branch = &self.tree.branches[place];
        let bound = if branch.bound.is_finite() {
            format!("bound {}", short(branch.bound))
        } else {
            "no solution".to_owned()
        };
        format!("Branch {}, {}\n{}, {bound}", place + 1, decision(branch), state(branch))
    }

    pub fn csv(&self) -> String {
        let rows = (1..).zip(self.tree.branches.iter()).map(|(number, branch): (usize, _)| {
            let parent = branch.origin.map_or(String::new(), |(parent, ..)| (parent + 1).to_string());
            [number.to_string(), parent, decision(branch), state(branch).to_owned(), branch.bound.to_string()]
        });
        String::from_utf8_lossy(&format_csv(&["branch", "parent", "decision", "state", "bound"], rows))
            .into_owned()
    }
}

fn decision(branch: &Branch) -> String {
    branch.origin.map_or("the whole problem".to_owned(), |(_, subject, has_it)| {
        format!("{} {subject}", if has_it { "with" } else { "without" })
    })
}

fn state(branch: &Branch) -> &'static str {
    match branch.closure {
        None if branch.is_split => "split",
        None => "open",
        Some(Closure::GivenUp) => "given up",
        Some(_) => "closed",
    }
}
