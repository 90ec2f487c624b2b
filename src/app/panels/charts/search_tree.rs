//! The top of branch-and-cut's tree: which branches are open, split and closed.

use egui::{Align2, FontId, Pos2, Rect, RichText, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

use crate::app::paint::{colour, palette};
use crate::app::widgets::bold;
use crate::search::Closure;
use crate::trace::{Branch, Run, SearchTree};
use crate::words::short;

/// The one at the cursor, or else the latest.
pub fn of(run: &Run) -> &SearchTree {
    run.moment().map_or(&run.progress.tree, |moment| &moment.frame.tree)
}

pub fn show(ui: &mut Ui, run: &Run) {
    let (tree, palette) = (of(run), palette(ui.ctx()));
    ui.horizontal(|ui| {
        ui.label(bold("Search tree")).on_hover_text("A left branch goes without the stop or edge that was split on, and a right branch has it.\n○ open   ● split   × closed");
        ui.label(RichText::new(format!("{} open of {}", tree.open, tree.made)).small().weak());
    });
    if tree.branches.is_empty() {
        return;
    }
    let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(egui::Role::Canvas, true, "Branches"));
    let (places, radius) = places(&tree.branches, response.rect.shrink2(vec2(10.0, 9.0)));
    let [ink, muted] = [palette.tour, palette.muted].map(colour);
    for (branch, &at) in tree.branches.iter().zip(&places) {
        if let Some((parent, ends, false)) = branch.origin.filter(|_| tree.branches.len() <= 15) {
            painter.text(
                places[parent] + vec2(radius + 4.0, -2.0),
                Align2::LEFT_CENTER,
                name(ends),
                FontId::proportional(10.0),
                colour(palette.ink),
            );
        }
        branch.origin.map(|(parent, ..)| painter.line_segment([places[parent], at], Stroke::new(1.0, muted)));
    }
    for (place, (branch, &at)) in tree.branches.iter().zip(&places).enumerate() {
        if place + 1 == tree.current && tree.open > 0 {
            painter.circle_stroke(at, radius + 3.0, Stroke::new(2.0, colour(palette.added)));
        }
        if branch.closure.is_some() {
            for arm in [vec2(radius, radius), vec2(radius, -radius)] {
                painter.line_segment(
                    [at - 0.8 * arm, at + 0.8 * arm],
                    Stroke::new(1.8, colour(palette.warning)),
                );
            }
        } else {
            painter.circle(
                at,
                radius,
                if branch.is_split { ink } else { colour(palette.background) },
                Stroke::new(1.5, ink),
            );
        }
    }
    if let Some(place) = response
        .hover_pos()
        .and_then(|pointer| places.iter().position(|at| at.distance(pointer) < radius + 4.0))
    {
        response.on_hover_text_at_pointer(description(place + 1, &tree.branches[place]));
    }
}

fn name([a, b]: crate::model::Edge) -> String {
    if a == b { format!("stop {a}") } else { format!("edge {a}–{b}") }
}

fn description(number: usize, branch: &Branch) -> String {
    let origin = branch.origin.map_or("the whole problem".to_owned(), |(_, ends, has_it)| {
        format!("{} {}", if has_it { "with" } else { "without" }, name(ends))
    });
    let state = match branch.closure {
        None if branch.is_split => "split",
        None => "open",
        Some(Closure::GivenUp) => "given up",
        Some(_) => "closed",
    };
    let bound = if branch.bound.is_finite() {
        format!("bound {}", short(branch.bound))
    } else {
        "no solution".to_owned()
    };
    format!("Branch {number}, {origin}\n{state}, {bound}")
}

/// Each leaf gets an equal share of the width. Returns the centres, and a radius that suits them.
fn places(branches: &[Branch], room: Rect) -> (Vec<Pos2>, f32) {
    let mut leaves = vec![0.0f32; branches.len()];
    for (place, branch) in branches.iter().enumerate().rev() {
        leaves[place] = leaves[place].max(1.0);
        branch.origin.into_iter().for_each(|(parent, ..)| leaves[parent] += leaves[place]);
    }
    // The left edge and the depth. A right branch comes just after its sibling.
    let mut spots: Vec<(f32, f32)> = Vec::new();
    for (place, branch) in branches.iter().enumerate() {
        spots.push(branch.origin.map_or((0.0, 0.0), |(parent, _, is_right)| {
            (spots[parent].0 + if is_right { leaves[place - 1] } else { 0.0 }, spots[parent].1 + 1.0)
        }));
    }
    let step =
        vec2(room.width() / leaves[0], room.height() / spots.iter().map(|spot| spot.1).fold(3.0, f32::max));
    let centre = |(&(left, depth), leaves): (&(f32, f32), &f32)| {
        pos2(room.left() + (left + leaves / 2.0) * step.x, room.top() + depth * step.y)
    };
    (spots.iter().zip(&leaves).map(centre).collect(), (step.min_elem() * 0.35).clamp(2.0, 5.0))
}
