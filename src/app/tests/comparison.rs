//! Two tours on one map.

use egui::Key;
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::state::Command;

impl Window {
    fn compared(&self) -> [String; 2] {
        self.state().document.viewer.figure.comparison.as_ref().unwrap().tours.clone().map(|tour| tour.name)
    }
}

#[test]
fn runs_and_files_are_compared_and_a_stop_tells_who_needs_it() {
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    window.method("CTACS");
    window.run_to_end();
    window.give(Command::Compare(None));
    assert!(window.shows("Comparing takes two tours"));
    window.method("GRASP");
    window.run_to_end();
    window.chart("Runs");
    window.click("Compare two");
    assert_eq!(window.compared(), ["CTACS, seed 1", "GRASP, seed 1"]);
    assert!(window.shows("shorter than A") && window.shows("31 in place of 32"));

    window.0.hover_at(window.place_of(crate::model::Point(30)));
    window.settle();
    assert!(
        window.shows("Not a stop of A")
            && window.shows("In B its detour is")
            && window.shows("alone covers 57")
    );
    for (item, file, words) in [("Export picture", "a.svg", "only in B"), ("Export chart", "a.csv", "-19.09")]
    {
        window.menu("Export", item);
        window.give_path(&folder.path().join(file));
        assert!(std::fs::read_to_string(folder.path().join(file)).unwrap().contains(words), "{file}");
    }

    std::fs::write(folder.path().join("mine.tour"), "TOUR_SECTION\n1 2 3 -1").unwrap();
    window.open_path(&folder.path().join("mine.tour"));
    window.give(Command::Compare(None));
    assert!(window.compared()[1].contains("mine") && window.shows("not feasible"));
    window.0.get_by_role_and_label(egui::Role::ComboBox, "A").click();
    window.settle();
    window.click_like("CTACS, seed 1");
    assert_eq!(window.compared()[0], "CTACS, seed 1");
    window.press(Key::ArrowRight);
    assert!(window.state().document.viewer.figure.comparison.is_none());
}

#[test]
fn the_lanes_of_a_race_are_compared_as_they_stand() {
    let mut window = Window::open();
    window.press(Key::G);
    window.press(Key::Num1);
    (0..4).for_each(|_| window.press(Key::ArrowRight));
    let bests = Vec::from_iter(window.state().shown_runs().iter().map(|run| run.shown_best().unwrap()));
    window.give(Command::Compare(None));
    let document = &window.state().document;
    for (tour, best) in document.viewer.figure.comparison.as_ref().unwrap().tours.iter().zip(bests) {
        assert!((document.instance().length(&tour.stops) - best).abs() < 1e-6);
    }
}
