//! What the pointer does on the map while the student makes a tour. Each move shows its gain before it is made.

use egui::{
    CursorIcon, Id, Painter, PointerButton, PopupAnchor, Pos2, Response, Shape, Stroke, Tooltip, Vec2,
};

use crate::app::commands::Commands;
use crate::app::paint::{colour, palette};
use crate::app::theme::{HEADING, colours};
use crate::app::widgets::bold;
use crate::model::{Point, tour};
use crate::scene::Map;
use crate::state::State;
use crate::state::command::TryCommand;
use crate::state::mode::Mode;
use crate::state::practice::{HandMove, Outcome};

/// How near the pointer must be to an edge, and to the crossing of two, in pixels.
const EDGE_REACH: f32 = 8.0;
const CROSSING_REACH: f32 = 14.0;

/// The student's tour as it lies on the screen.
struct Surface<'a> {
    map: &'a Map<'a>,
    origin: Pos2,
    /// Empty for set covering, which has no edges.
    stops: &'a [Point],
}

impl<'a> Surface<'a> {
    /// Nothing, unless the map shows the student's own tour.
    fn of(state: &'a State, map: &'a Map, response: &Response) -> Option<Self> {
        let document = &state.document;
        let is_own = matches!(&state.mode, Mode::Try(practice) if practice.prediction.is_none())
            && document.viewer.figure.tour == document.own_tour;
        let stops = if document.loaded.is_set_covering() { &[] } else { document.own_tour.as_slice() };
        is_own.then_some(Self { map, origin: response.rect.min, stops })
    }

    fn place(&self, point: Point) -> Pos2 {
        self.origin + Vec2::from(self.map.place(point))
    }

    fn point_at(&self, at: Pos2) -> Option<Point> {
        self.map.point_at((at - self.origin).into())
    }

    fn segment(&self, edge: usize) -> [Pos2; 2] {
        [edge, edge + 1].map(|place| self.place(self.stops[place % self.stops.len()]))
    }

    /// The nearest first.
    fn edges_near(&self, at: Pos2, reach: f32) -> Vec<usize> {
        let distances = (0..self.stops.len()).map(|edge| (distance_to(self.segment(edge), at), edge));
        let mut near = Vec::from_iter(distances.filter(|&(distance, _)| distance <= reach));
        near.sort_by(|a, b| a.0.total_cmp(&b.0));
        near.into_iter().map(|(_, edge)| edge).collect()
    }

    fn edge_at(&self, at: Pos2) -> Option<usize> {
        self.edges_near(at, EDGE_REACH).first().copied().filter(|_| self.point_at(at).is_none())
    }

    fn clicked_move(&self, at: Pos2) -> Option<HandMove> {
        self.point_at(at).map(HandMove::Toggle).or_else(|| {
            let near = self.edges_near(at, CROSSING_REACH);
            let (&nearest, others) = near.split_first()?;
            let other = others.iter().find(|&&other| cross(self.segment(nearest), self.segment(other)))?;
            Some(HandMove::Exchange([nearest, *other]))
        })
    }

    fn dragged_move(&self, edge: usize, at: Pos2) -> Option<HandMove> {
        let insertion = self.point_at(at).map(|point| HandMove::Insert { edge, point });
        insertion.or_else(|| Some(HandMove::Exchange([edge, self.edge_at(at)?])))
    }
}

fn distance_to([a, b]: [Pos2; 2], at: Pos2) -> f32 {
    let share = (at - a).dot(b - a) / (b - a).length_sq().max(f32::EPSILON);
    at.distance(a.lerp(b, share.clamp(0.0, 1.0)))
}

fn cross(one: [Pos2; 2], other: [Pos2; 2]) -> bool {
    let separates = |[a, b]: [Pos2; 2], ends: [Pos2; 2]| {
        ends.map(|end| (b - a).rot90().dot(end - a)).into_iter().product::<f32>() < 0.0
    };
    separates(one, other) && separates(other, one)
}

/// The edge that is being dragged, or has just been let go. Any other drag pans the map.
pub(super) fn held_edge(state: &State, map: &Map, response: &Response) -> Option<usize> {
    let (surface, id) = (Surface::of(state, map, response)?, Id::unique("held edge"));
    if response.drag_started_by(PointerButton::Primary) {
        let edge =
            response.ctx.input(|input| input.pointer.press_origin()).and_then(|at| surface.edge_at(at));
        response.ctx.data_mut(|data| data.insert_temp(id, edge));
    }
    let is_held =
        response.dragged_by(PointerButton::Primary) || response.drag_stopped_by(PointerButton::Primary);
    response
        .ctx
        .data(|data| data.get_temp(id))
        .flatten()
        .filter(|&edge| is_held && edge < surface.stops.len())
}

pub(super) fn show(
    state: &State,
    map: &Map,
    (response, painter): (&Response, &Painter),
    commands: &mut Commands,
) {
    let Some(at) = response.interact_pointer_pos().or(response.hover_pos()) else { return };
    let Some(surface) = Surface::of(state, map, response) else {
        let guess = map.point_at((at - response.rect.min).into()).filter(|_| response.clicked());
        return commands.0.extend(guess.map(|point| TryCommand::Guess(point).into()));
    };
    let (context, held) = (&response.ctx, held_edge(state, map, response));
    let pointed = match held {
        Some(edge) => surface.dragged_move(edge, at),
        None => surface.clicked_move(at).filter(|_| !response.dragged()),
    };
    // After a move the pointer still rests on its point, and should not offer at once to take it back.
    let id = Id::unique("place of the last move");
    if let Some(made) = pointed.filter(|_| response.clicked() || held.is_some() && response.drag_stopped()) {
        context.data_mut(|data| data.insert_temp(id, at));
        return commands.push(TryCommand::Make(made));
    }
    if context.data(|data| data.get_temp(id)).is_some_and(|last: Pos2| last.distance(at) < CROSSING_REACH) {
        return;
    }
    context.data_mut(|data| data.remove::<Pos2>(id));

    let document = &state.document;
    let stroke = Stroke::new(4.0, colour(palette(context).added));
    if let Some(outcome) = pointed.and_then(|it| it.outcome(document.instance(), &document.viewer.figure)) {
        draw(&surface, &outcome, stroke, painter);
        explain(&outcome, response);
        context.set_cursor_icon(CursorIcon::PointingHand);
    } else if let Some([from, to]) = held.map(|edge| surface.segment(edge)) {
        draw_removed([from, to], painter);
        painter.line(vec![from, at, to], stroke);
        context.set_cursor_icon(CursorIcon::Grabbing);
    } else if let Some(edge) = surface.edge_at(at).filter(|_| !response.dragged()) {
        painter.line_segment(surface.segment(edge), (6.0, colours(context).accent));
        context.set_cursor_icon(CursorIcon::Grab);
    }
}

/// In the colours that the methods' own moves have.
fn draw(surface: &Surface, outcome: &Outcome, added: Stroke, painter: &Painter) {
    let segments = |of, not_in| {
        tour::edges_not_in(of, not_in).into_iter().map(|edge| edge.map(|end| surface.place(end)))
    };
    if !surface.stops.is_empty() {
        segments(surface.stops, &outcome.tour).for_each(|ends| draw_removed(ends, painter));
        painter.extend(segments(&outcome.tour, surface.stops).map(|ends| Shape::line_segment(ends, added)));
    }
    for point in outcome.new_faults.iter().filter_map(|fault| fault.point()) {
        painter.circle_stroke(surface.place(point), 13.0, (2.0, colours(painter.ctx()).warning));
    }
}

fn draw_removed([from, to]: [Pos2; 2], painter: &Painter) {
    // Short of its ends, so that the stops stay whole.
    let (colours, inset) = (colours(painter.ctx()), (to - from).normalized() * 8.0);
    let ends = [from + inset, to - inset];
    painter.line_segment(ends, (4.0, colours.paper));
    painter.extend(Shape::dashed_line(&ends, (2.5, colours.warning), 7.0, 5.0));
}

fn explain(outcome: &Outcome, response: &Response) {
    let tooltip =
        Tooltip::always_open(response.ctx.clone(), response.layer_id, response.id, PopupAnchor::Pointer);
    tooltip.gap(22.0).show(|ui| {
        let (colours, warning) = (colours(ui.ctx()), outcome.warning());
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        let ink = if outcome.is_shorter && warning.is_none() { colours.accent } else { colours.ink };
        ui.label(bold(&outcome.summary).size(HEADING).color(ink));
        if let Some(warning) = warning {
            ui.colored_label(colours.warning, warning);
        } else if outcome.newly_covered > 0 {
            ui.weak(format!("and covers {} more", outcome.newly_covered));
        }
    });
}
