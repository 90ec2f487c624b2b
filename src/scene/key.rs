//! The entries of the legend: one for each kind of mark that is drawn, and no others.

use super::ants::ant;
use super::fractions::{partial_edge, region_tint};
use super::layout::Layout;
use super::loads::{Gauge, broken_chain};
use super::points::{CROWD, MAX_SIGNS, PointStyle, candidate_ring, crosses};
use super::strokes::Strokes;
use super::{
    Figure, Glyph, Marker, Palette, Shape, Stroke, View, Xy, backbone, coverage, pheromone_layer, routes,
    table,
};
use crate::model::{Fault, Instance, Part};
use crate::search::{Fractional, TrailKind};

const SIZE: f32 = 5.2;
const LINE_WIDTH: f32 = 2.2;
/// More routes than this are not listed one by one.
const MAX_ROUTES: usize = 7;

enum Sample {
    Markers(Vec<Marker>),
    Line(Stroke),
    Gauge(Gauge),
    Cross,
    NoStop,
    /// The words stand alone.
    None,
}

pub(super) struct Entry {
    sample: Sample,
    pub words: String,
}

impl Entry {
    pub fn is_gauge(&self) -> bool {
        matches!(self.sample, Sample::Gauge(_))
    }

    /// From the left of the sample to the words.
    pub fn indent(&self) -> f32 {
        match self.sample {
            Sample::Gauge(_) => Gauge::WIDTH + 6.0,
            Sample::None => 0.0,
            _ => 23.0,
        }
    }

    pub fn draw_sample(&self, [x, y]: Xy, palette: &Palette, shapes: &mut Vec<Shape>) {
        match self.sample {
            Sample::Gauge(ref gauge) => gauge.draw([x, y], palette, shapes),
            Sample::Line(stroke) => {
                shapes.push(Shape::Lines { segments: vec![[[x, y], [x + 16.0, y]]], stroke })
            }
            Sample::Markers(ref markers) => shapes
                .extend(markers.iter().map(|&marker| Shape::Markers { centres: vec![[x + 8.0, y]], marker })),
            Sample::Cross => shapes.push(crosses(&[[x + 8.0, y]], 4.5, palette.warning)),
            Sample::NoStop => shapes.extend(routes::no_stop_signs(vec![[x + 8.0, y]], 6.0, palette)),
            Sample::None => {}
        }
    }
}

/// Those that come and go with the steps are last.
pub(super) fn entries(instance: &Instance, layout: &Layout, figure: &Figure, view: &View) -> Vec<Entry> {
    let gauges = Gauge::all(instance, figure).into_iter();
    let mut all = Vec::from_iter(
        gauges.map(|gauge| Entry { words: gauge.words.clone(), sample: Sample::Gauge(gauge) }),
    );
    let mut add = |is_drawn: bool, sample: Sample, words: &str| {
        all.extend(is_drawn.then(|| Entry { sample, words: words.to_owned() }));
    };
    if instance.has(Part::Columns) {
        of_table(figure, view, &mut add);
    } else {
        of_points(instance, layout, figure, view, &mut add);
        of_edges(instance, figure, view, &mut add);
    }
    all
}

fn trails(kind: TrailKind, figure: &Figure, view: &View) -> Option<String> {
    figure.trails.summary(kind).filter(|_| view.layers.pheromone)
}

fn of_table(figure: &Figure, view: &View, add: &mut impl FnMut(bool, Sample, &str)) {
    let (palette, inspection) = (&view.palette, &figure.inspection);
    let square = |colour| Sample::Markers(vec![table::entry(colour, 4.0)]);
    add(true, square(palette.muted.faded(0.55)), "column covers row");
    add(!figure.tour.is_empty(), square(palette.tour), "chosen column");
    add(inspection.coverers.iter().any(Option::is_some), square(palette.covered), "covered row");
    add(inspection.uncovered().next().is_some(), square(palette.warning), "uncovered row");
    if let Some(words) = trails(TrailKind::Points, figure, view) {
        add(true, square(palette.pheromone), &words);
    }
}

fn of_points(
    instance: &Instance,
    layout: &Layout,
    figure: &Figure,
    view: &View,
    add: &mut impl FnMut(bool, Sample, &str),
) {
    use PointStyle::*;
    let (palette, mut is_drawn) = (&view.palette, PointStyle::ALL.map(|_| false));
    let sample = if instance.size() > CROWD { 500 } else { CROWD };
    for &point in layout.by_priority.iter().take(sample).chain(figure.stops.iter().take(sample)) {
        let style = PointStyle::of(instance, figure, point);
        is_drawn[style as usize] = style.is_in(&view.layers);
    }
    for (style, words) in [
        (Depot, "depot"),
        (Required, if instance.has(Part::Chains) { "black" } else { "must visit (T)" }),
        (White, "white"),
        (Awaited, if is_drawn[Required as usize] { "not yet visited" } else { "must visit (T)" }),
        (Chosen, "stop"),
        (ChosenTarget, "stop (W)"),
        (Unused, "may visit (V\\T)"),
        (Covered, "covered (W)"),
        (Uncovered, "must cover (W)"),
        (LeftOut, "left out"),
        (Lost, "uncovered"),
        (DeletedStop, "needless stop"),
        (ForgottenTarget, "covered anyway"),
    ] {
        add(is_drawn[style as usize], Sample::Markers(vec![style.marker(palette, SIZE)]), words);
    }
    let sizes = [8.0, 3.5].map(|size| Unused.marker(palette, size));
    let meaning = if instance.prizes().is_empty() { "size: population" } else { "size: prize" };
    add(layout.greatest_size > 0.0, Sample::Markers(sizes.into()), meaning);
    add((1..=MAX_SIGNS).contains(&instance.round().no_stop.len()), Sample::NoStop, "no stop");
    if let Some(&stop) = figure.stops.first().filter(|_| view.layers.coverage && instance.has(Part::Cover)) {
        let (fill, stroke) = coverage::tint(palette, 1.3);
        match layout.reach_of(instance, stop) {
            Some(_) => {
                let disc = Marker { glyph: Glyph::Circle, radius: 7.0, fill, stroke };
                add(figure.stops.len() <= coverage::MAX_REGIONS, Sample::Markers(vec![disc]), "in reach")
            }
            None => add(!figure.covering_stops.is_empty(), Sample::Line(coverage::link(palette)), "covers"),
        }
    }
    add(instance.size() > CROWD, Sample::None, "Zoom in to see every point.");
    if let Some(words) = trails(TrailKind::Points, figure, view) {
        add(true, Sample::Markers(vec![pheromone_layer::halo(palette, 0.5, 1.0)]), &words);
    }
}

fn of_edges(instance: &Instance, figure: &Figure, view: &View, add: &mut impl FnMut(bool, Sample, &str)) {
    let (palette, layers, marks) = (&view.palette, view.layers, &figure.marks);
    let strokes = Strokes::new(palette, LINE_WIDTH);
    if let Some(words) = trails(TrailKind::Edges, figure, view) {
        add(true, Sample::Line(pheromone_layer::trail(palette, LINE_WIDTH, 1.0)), &words);
    }
    if let Some(words) = layers.backbone.then(|| figure.backbone.in_words()).flatten() {
        add(true, Sample::Line(backbone::stroke(palette, LINE_WIDTH, 1.0)), &words);
    }
    let mut line = |is_drawn: bool, stroke: Stroke, words: &str| add(is_drawn, Sample::Line(stroke), words);
    let mut of_tour =
        |is_drawn: bool, stroke: Stroke, words: &str| line(is_drawn && layers.tour, stroke, words);
    let shares = || figure.fractional.iter().flat_map(|solution| &solution.edges).map(|&(_, used)| used);
    let has_broken_chain =
        figure.inspection.chains.iter().any(|chain| instance.chain_limits().is_broken(chain));
    let [tour, removed, added] = match figure.comparison {
        Some(_) => ["in both", "only in A", "only in B"],
        None => [if figure.is_partial() { "partial tour" } else { "tour" }, "removed", "added"],
    };
    let (are_coloured, all_routes) = (routes::are_coloured(figure), &figure.inspection.routes);
    // While the steps go by, a changing list would move the map.
    let is_listed = instance.has(Part::Routes)
        && !figure.is_step
        && figure.comparison.is_none()
        && all_routes.len() <= MAX_ROUTES;
    for (place, route) in all_routes.iter().enumerate().filter(|_| is_listed) {
        let colour = if are_coloured { palette.of_route(place) } else { palette.tour };
        of_tour(true, Stroke { colour, ..strokes.tour }, &routes::in_brief(instance, place, route));
    }
    of_tour(
        !is_listed && are_coloured,
        Stroke { colour: palette.of_route(0), ..strokes.tour },
        &format!("one of {} routes", all_routes.len()),
    );
    of_tour(!is_listed && !are_coloured && figure.tour.len() > 1, strokes.tour, tour);
    let is_over = figure.inspection.faults.iter().any(|fault| matches!(fault, Fault::Route { .. }));
    of_tour(is_over, broken_chain(palette, LINE_WIDTH), "route over a limit");
    of_tour(figure.length.is_infinite(), routes::no_road(palette, LINE_WIDTH), "no road");
    of_tour(shares().any(|used| used > 0.5 && !Fractional::is_partial(used)), strokes.tour, "wholly used");
    of_tour(shares().any(Fractional::is_partial), partial_edge(palette, LINE_WIDTH, 0.5), "part used");
    of_tour(has_broken_chain, broken_chain(palette, LINE_WIDTH), "chain over a limit");
    match marks.trial {
        Some(_) => of_tour(!figure.added.is_empty(), Stroke { dashed: true, ..strokes.added }, "tried"),
        None => of_tour(!figure.added.is_empty(), strokes.added, added),
    }
    of_tour(!figure.removed.is_empty(), strokes.removed, removed);
    of_tour(marks.reversed.iter().flatten().next().is_some(), strokes.reversed, "reversed");
    line(!figure.best.is_empty() && layers.best, strokes.best, "best so far");
    line(!figure.guide.is_empty(), strokes.guide, "guide tour");
    line(!marks.cut.is_empty(), Stroke::solid(11.0, region_tint(palette, 0.3)), "cut");
    let (is_pair, ring) = (figure.comparison.is_some(), Marker::ring(6.0, Stroke::solid(2.0, palette.added)));
    add(is_pair && !marks.leaving.is_empty(), Sample::Cross, "stop only in A");
    add(is_pair && !marks.entering.is_empty(), Sample::Markers(vec![ring]), "stop only in B");
    add(!marks.ants.is_empty() && layers.pheromone, Sample::Markers(vec![ant(palette, SIZE)]), "ant");
    add(!marks.candidates.is_empty(), Sample::Markers(vec![candidate_ring(palette, 2.5)]), "candidate");
}
