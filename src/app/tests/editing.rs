//! Editing.

use egui::{Key, Role, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::generators::Preset;
use crate::model::{self, Instance, Matrix, Point, Problem, Reach, Space};
use crate::state::command::ViewCommand;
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
    window.menu("Role", "Make: must cover");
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

#[test]
fn a_place_on_the_globe_follows_the_pointer_also_across_a_meridian() {
    for [west, east] in [[1.0, 9.0], [171.0, 179.0]] {
        let mut window = Window::open();
        let space = Space::globe([[west, 50.0], [east, 51.0], [east - 3.0, 54.0]]);
        window.edit(
            Instance::new("", Problem::Tsp, space, &[model::Role::Required; 3], Reach::Radius(0.0)).unwrap(),
        );
        window.give(ViewCommand::SetCamera(ron::from_str("(zoom: 0.5, shift: (0, 0))").unwrap()));
        for (point, shift) in [(Point(0), vec2(-90.0, 20.0)), (Point(1), vec2(90.0, -20.0))] {
            let (from, still) = (window.place_of(point), window.place_of(Point(2)));
            window.drag(from, from + shift);
            assert!(window.place_of(point).distance(from + shift) < 2.0);
            assert!(window.place_of(Point(2)).distance(still) < 0.1);
        }
        let longitudes = [0, 1].map(|point| window.instance().position(Point(point)).unwrap()[0]);
        assert!(longitudes.iter().any(|longitude| (-180.0..0.0).contains(longitude)), "{longitudes:?}");
        window.fill(Role::SpinButton, "latitude of 3", "95");
        assert_eq!(window.instance().position(Point(2)), Some([east - 3.0, 90.0]));
    }
}

#[test]
fn a_matrix_takes_roles_and_a_radius_but_keeps_its_distances() {
    let mut window = Window::open();
    let matrix = Matrix::symmetric(5, |row, column| (10 * (row - column)) as f64);
    let space = Space::Listed { matrix, drawn_at: None };
    window.edit(
        Instance::new("", Problem::Tsp, space.clone(), &[model::Role::Required; 5], Reach::Radius(0.0))
            .unwrap(),
    );
    let place = window.place_of(Point(4));
    window.drag(place, place + vec2(40.0, 40.0));
    window.press(Key::Delete);
    window.menu("Role", "Make: must cover");
    window.fill(Role::SpinButton, "Radius", "10");
    window.finish();
    assert!(window.shows("A feasible tour of 4 stops, length 60") && *window.instance().space() == space);
}

#[test]
fn an_edit_keeps_the_limits_on_chains_and_the_kind_of_reach() {
    for preset in ["black-white", "salesman"] {
        let (mut window, old) = (Window::open(), Preset::named(preset).unwrap().recipe.generate().unwrap());
        window.edit(old.clone());
        window.click("Role of 2");
        window.fill(Role::SpinButton, "x of 1", "5");
        let new = window.instance();
        assert!(new.role(Point(1)) != old.role(Point(1)) && new.position(Point(0)).unwrap()[0] == 5.0);
        assert_eq!((new.reach(), new.chain_limits()), (old.reach(), old.chain_limits()));
    }
}

impl Window {
    fn edit(&mut self, instance: Instance) {
        let folder = tempfile::tempdir().unwrap();
        crate::formats::write_instance(&folder.path().join("a.ron"), &instance).unwrap();
        self.open_path(&folder.path().join("a.ron"));
        self.click("Edit");
    }
}
