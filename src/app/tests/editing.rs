//! Editing.

use egui::{Key, Role, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::model::{self, Point};
use crate::state::mode::Mode;

#[test]
fn edits_are_solved_live_can_be_undone_and_never_meet_an_older_run() {
    let mut window = Window::open();
    window.run_to_end();
    window.click("Edit");
    let (original, from) = (window.instance(), window.place_of(Point(2)));
    window.drag(from, from + vec2(-60.0, 30.0));
    window.finish();
    assert!(window.place_of(Point(2)).distance(from + vec2(-60.0, 30.0)) < 2.0);
    let document = &window.state().document;
    assert!(document.runs.len() == 1 && document.run().unwrap().job.algorithm.name == "auto");
    assert!(
        (document.run().unwrap().progress.best.as_ref().unwrap().1 - document.viewer.figure.length).abs()
            < 1e-9
    );

    let map = window.0.get_by_label("Map").rect();
    window.drag(map.min + vec2(3.0, 3.0), map.center());
    let Mode::Edit(selection) = &window.state().mode else { panic!() };
    let selected = selection.len();
    window.click("Make W");
    assert!(
        selected > 3
            && window.shows("out of reach")
            && !window.state().document.viewer.figure.unreachable.is_empty()
    );
    window.press(Key::Delete);
    assert_eq!(window.instance().size(), original.size() - selected);
    window.fill(Role::SpinButton, "Prize of 1", "7");
    assert_eq!(window.instance().prize(Point(0)), 7.0);

    (0..4).for_each(|_| window.click("Undo"));
    assert_eq!(window.instance(), original);
    window.click("Redo");
    window.example("Fifteen");
    window.click("Keep editing");
    assert!(window.instance() != original && window.instance().size() == original.size());
    window.example("Fifteen");
    window.click("Discard them");
    assert_eq!(window.instance().size(), 15);
}

#[test]
fn a_blank_canvas_grows_into_an_instance() {
    let mut window = Window::open();
    window.click("Edit");
    window.click("Blank canvas");
    let centre = window.0.get_by_label("Map").rect().center();
    [vec2(0.0, 0.0), vec2(100.0, 0.0)].into_iter().for_each(|shift| window.click_at(centre + shift));
    window.click("Add: must cover");
    window.click_at(centre + vec2(100.0, 20.0));
    window.finish();
    assert_eq!(window.instance().roles(), [model::Role::Required, model::Role::Required, model::Role::Cover]);
    assert!(window.shows("A feasible tour of 2 stops"));
}
