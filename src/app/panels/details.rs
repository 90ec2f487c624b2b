//! What the map says about the thing under the pointer.

use egui::Ui;

use crate::app::widgets::bold;
use crate::model::{Edge, Part, Point, Role, Space};
use crate::state::panes::Pane;
use crate::words::{abridged, grouped, list, precise, short};

pub fn of_point(ui: &mut Ui, pane: &Pane, point: Point, partners: &[Point]) {
    let (instance, figure) = (&pane.loaded.instance, &pane.figure);
    ui.set_max_width(300.0);
    let trail = figure.trails.level_at(point).filter(|_| instance.may_visit(point));
    let trail = trail.map(|level| format!("Pheromone {level}"));
    if let Some(table) = instance.set_covering() {
        let labels = list(partners.iter().map(|&partner| table.number(partner)));
        if table.is_row(point) {
            ui.label(bold(format!("Row {}", instance.label(point))));
            ui.label(format!("Covered by columns: {labels}"));
        } else {
            ui.label(bold(format!("Column {point}, cost {}", short(table.cost(point)))));
            ui.label(format!("Covers rows: {labels}"));
        }
        trail.map(|trail| ui.label(trail));
        return;
    }
    let round = instance.round();
    let role = match instance.role(point) {
        _ if round.depot == Some(point) => "is the depot",
        _ if round.pins(point) => "must be a stop",
        Role::Cover if round.bars(point) => "must be covered, and may not be a stop",
        _ if round.bars(point) => "may not be a stop",
        Role::Required => "must be visited (T)",
        Role::Optional => "may be visited (V\\T)",
        Role::Cover => "must be covered (W)",
        Role::Black => "is black",
        Role::White => "is white",
    };
    let names = |points: &[Point]| list(points.iter().map(|&point| abridged(&instance.name_of(point))));
    ui.label(bold(match instance.given_name(point) {
        Some(name) => format!("{name} (point {point}) {role}"),
        None => format!("Point {point} {role}"),
    }));
    if let Space::Coordinates { metric, at, .. } = instance.space() {
        let coordinates =
            Vec::from_iter(at[point][..metric.dimensions()].iter().map(|&value| precise(value)));
        ui.label(format!("At {}", coordinates.join(", ")));
    }
    if let Some(comparison) = &figure.comparison {
        super::charts::comparison::stop_details(instance, comparison, point, ui);
    } else if let Some(place) = figure.tour.iter().position(|&stop| stop == point) {
        let next = figure.tour[(place + 1) % figure.tour.len()];
        ui.label(format!(
            "A stop of the tour; {} on to {}",
            instance.length_in_words(instance.distance(point, next)),
            names(&[next])
        ));
    }
    round
        .people
        .populations
        .get(point.index())
        .map(|&people| ui.label(format!("Population {}", grouped(people))));
    if instance.prize(point) > 0.0 {
        ui.label(format!("Prize {}", short(instance.prize(point))));
    }
    if !instance.may_visit(point) {
        let visited: Vec<Point> =
            partners.iter().copied().filter(|&stop| figure.inspection.visited[stop]).collect();
        ui.label(format!("In reach of: {}", names(partners)));
        ui.label(format!("Covered now by: {}", names(&visited)));
    } else if instance.has(Part::Cover) {
        ui.label(format!("Covers: {}", names(partners)));
    }
    trail.map(|trail| ui.label(trail));
    for &([a, b], _) in figure.trails.edges.shown.iter().filter(|(edge, _)| edge.contains(&point)).take(4) {
        ui.label(format!(
            "Pheromone towards {}: {}",
            if a == point { b } else { a },
            figure.trails.level_on([a, b])
        ));
    }
}

pub fn of_trail(ui: &mut Ui, pane: &Pane, [a, b]: Edge) {
    ui.set_max_width(300.0);
    ui.label(bold(format!("Edge {b}–{a}")));
    ui.label(format!(
        "Pheromone {}, length {}",
        pane.figure.trails.level_on([a, b]),
        pane.loaded.instance.length_in_words(pane.loaded.instance.distance(a, b))
    ));
}
