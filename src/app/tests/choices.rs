//! What a method chooses from: candidate lists, an ant's chances, and the trails behind them.

use egui::{Key, Role, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::scene::chart::Drawing;
use crate::scene::{Shape, View};
use crate::state::charts::ChartKind;
use crate::state::command::Playback;

#[test]
fn the_candidate_list_has_its_threshold_and_is_linked_to_the_map() {
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    window.method("GRASP");
    window.click("Step");
    window.chart("Candidates");
    window.click("Step by candidate");
    window.step_until("holds 14 of 25 points");
    assert!(window.shows("14 of 25 are on the list"));
    window.press(Key::ArrowRight);
    let Drawing::Candidates(chart) = window.state().drawing(ChartKind::Candidates) else { panic!("no bars") };
    let chosen = chart.choices[0].candidates.iter().filter(|it| it.is_chosen).map(|it| it.point);
    assert_eq!(Vec::from_iter(chosen), window.state().document.viewer.figure.marks.entering);

    let bars = window.0.get_by_role_and_label(Role::Canvas, "14 of 25 are on the list").rect();
    window.0.hover_at(bars.left_center() + vec2(3.0, 0.0));
    window.settle();
    let best = chart.choices[0].candidates[0].point;
    assert!(window.shows(&format!("Candidate {best}")) && window.shows("have the same chance"));
    let (pane, view) = (window.state().panes().remove(0), window.state().map_view());
    let [plain, pointed] =
        [None, Some(best)].map(|pointed| pane.map(View { pointed, ..view }).scene().shapes);
    let at = pane.map(view).place(best);
    let is_glow = |shape: &Shape| matches!(shape, Shape::Markers { centres, .. } if *centres == [at]);
    assert!(pointed.iter().any(|shape| is_glow(shape) && !plain.contains(shape)));

    for (file, words) in [("list.svg", "α = 0.5: at most"), ("list.csv", "true,true")] {
        window.menu("Export", "Export chart");
        window.give_path(&folder.path().join(file));
        assert!(std::fs::read_to_string(folder.path().join(file)).unwrap().contains(words));
    }
    window.press(Key::N);
    assert!(window.shows("the candidates for its next stop appear here"));
}

#[test]
fn flat_trails_are_called_flat_and_one_click_lets_them_form() {
    let mut window = Window::open();
    window.method("CTACS");
    window.run_to_end();
    assert!(window.shows("the trails stay flat"));
    window.click("Let trails form");
    window.give(Playback::PlayOrPause);
    window.press(Key::Home);
    window.step_until("In round 8 ");
    assert!(window.shows("Current line: the best stops get pheromone"));
    assert!(!window.shows("stay flat") && !window.shows("iteration 0"));
    let figure = window.state().document.viewer.figure.clone();
    assert!(figure.marks.ants.len() == 10 && !figure.trails.points.shown.is_empty());

    let (pane, view) = (window.state().panes().remove(0), window.state().map_view());
    let [early, late] = [0.2, 0.6].map(|settled| pane.map(View { settled, ..view }).scene().shapes);
    let ten_moved = |(early, late): (&Shape, &Shape)| match (early, late) {
        (Shape::Markers { centres: from, .. }, Shape::Markers { centres: to, .. }) => {
            from.len() == 10 && from.iter().zip(to).all(|(from, to)| from != to)
        }
        _ => false,
    };
    assert!(early.iter().zip(&late).any(ten_moved));

    window.chart("Candidates");
    window.press(Key::Num4);
    window.step_until("The ant can choose from");
}
