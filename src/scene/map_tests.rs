//! What the map says of a step: its spotlight, labels, legend and tint.

use std::collections::BTreeSet;

use super::*;
use crate::generators::Recipe;
use crate::model::{Instance, Point, Space};
use crate::search::Depth;
use crate::testing::{job, tsp};
use crate::trace::visit_moments;

const SIZE: Xy = [1000.0, 620.0];

/// Of the first moves of ILS.
fn figures(instance: &Instance) -> Vec<Figure> {
    let mut figures = Vec::new();
    let mut keep = |moment, _| {
        figures.push(Figure::of_moment(instance, &moment));
        Ok(figures.len() < 80)
    };
    visit_moments(instance, &job("ils"), (0, Depth::Move, 1), &mut keep).unwrap();
    figures
}

fn view() -> View<'static> {
    View { with_caption: false, ..View::still(SIZE, Palette::LIGHT) }
}

fn texts(map: &Map) -> BTreeSet<String> {
    let text = |shape| if let Shape::Text { text, .. } = shape { Some(text) } else { None };
    map.scene().shapes.into_iter().filter_map(text).collect()
}

#[test]
fn a_step_numbers_only_the_points_that_its_caption_names() {
    let (instance, mut numbered) = (Recipe::default().generate().unwrap(), 0);
    let layout = Layout::of(&instance);
    for figure in figures(&instance) {
        let named = BTreeSet::from_iter(figure.caption.split(|c: char| !c.is_ascii_digit()));
        for text in texts(&Map::new(&instance, &layout, &figure, view())) {
            if let Some(point) = text.parse().ok().and_then(|number| Point::numbered(number, instance.size()))
            {
                assert!(
                    named.contains(&*text) && !figure.spotlight.dims(point),
                    "{text}: {}",
                    figure.caption
                );
                numbered += 1;
            }
        }
    }
    assert!(numbered > 80, "{numbered}");
}

#[test]
fn the_legend_lists_only_what_is_drawn_and_calls_a_partial_tour_partial() {
    let (instance, mut seen) = (Recipe::default().generate().unwrap(), BTreeSet::new());
    let layout = Layout::of(&instance);
    for figure in figures(&instance) {
        let texts = texts(&Map::new(&instance, &layout, &figure, view()));
        for (entry, is_drawn) in [
            ("added", !figure.added.is_empty()),
            ("removed", !figure.removed.is_empty()),
            ("partial tour", figure.tour.len() > 1 && !figure.inspection.faults.is_empty()),
            ("tour", figure.inspection.faults.is_empty()),
        ] {
            assert_eq!(texts.contains(entry), is_drawn, "{entry}: {}", figure.caption);
            seen.insert((entry, is_drawn));
        }
    }
    assert_eq!(seen.len(), 8);
}

#[test]
fn a_label_is_nearer_to_its_own_point_than_to_any_other() {
    for seed in 1..=10 {
        let instance = Recipe { points: 150, seed, ..Recipe::default() }.generate().unwrap();
        let (layout, figure) = (Layout::of(&instance), Figure::of_instance(&instance));
        let layers = Layers { all_labels: true, ..Layers::default() };
        let map = Map::new(&instance, &layout, &figure, View { layers, ..view() });
        let shown = map.shown_points();
        let labels = map.placed_labels(&shown, map.taken_by_marks(&shown));
        assert!(labels.len() > 100);
        for label in labels {
            let far = |point: Point| {
                (map.place(point)[0] - label.middle[0]).hypot(map.place(point)[1] - label.middle[1])
            };
            assert!(instance.points().all(|other| far(other) >= far(label.point)), "{}", label.point);
        }
    }
}

fn colour_at(map: &Map) -> impl Fn(Xy) -> [u8; 3] {
    let image = rasterise(&map.scene(), &PageSize::in_pixels(SIZE.map(|side| side as u32)).unwrap()).unwrap();
    move |[x, y]| image.pixel(x as u32, y as u32).map(|it| [it.red(), it.green(), it.blue()]).unwrap()
}

#[test]
fn circles_do_not_darken_where_they_overlap() {
    let corners = [[40.0, 50.0], [60.0, 50.0], [0.0, 0.0], [100.0, 100.0]];
    let instance = tsp(Space::plane(corners)).with_radius(30.0).unwrap();
    let (layout, figure) = (Layout::of(&instance), Figure::of_tour(&instance, &[Point(0), Point(1)]));
    let map = Map::new(&instance, &layout, &figure, view());
    let [in_both, in_one, outside] =
        [[50.0, 60.0], [20.0, 55.0], [50.0, 95.0]].map(|at| map.viewport.project(at)).map(colour_at(&map));
    assert!(in_both == in_one && in_one != outside);
}

#[test]
fn the_globe_has_land_and_sea_where_they_are() {
    // Inland of Rio de Janeiro and of Suva, and out at sea.
    for [land, sea] in [[[-43.5, -22.0], [-43.0, -24.0]], [[178.0, -17.8], [-179.5, -20.0]]] {
        let instance = tsp(Space::globe([land, sea]));
        let (layout, figure) = (Layout::of(&instance), Figure::of_instance(&instance));
        let layers = Layers { tour: false, labels: false, ..Layers::default() };
        let map = Map::new(&instance, &layout, &figure, View { layers, ..view() });
        let [land, sea] =
            [0, 1].map(|point| map.place(Point(point))).map(|[x, y]| [x + 14.0, y]).map(colour_at(&map));
        assert!(land == Palette::LIGHT.background.0[..3] && sea[2] > sea[0], "{land:?} {sea:?}");
    }
}
