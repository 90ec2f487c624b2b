//! The charts.

use egui::{Key, Pos2, Role, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::model::is_shorter;

#[test]
fn the_timeline_the_plot_and_the_pseudo_code_all_move_the_cursor() {
    let mut window = Window::open();
    window.run_to_end();
    let (rail, total) =
        (window.0.get_by_label("Timeline").rect(), window.state().document.run().unwrap().progress.now.work);
    window.drag(rail.left_center() + vec2(20.0, 0.0), rail.center());
    assert!(window.step().stamp.work.abs_diff(total / 2) < total / 50);
    let middle = window.step().stamp.iteration;
    window.click_at(Pos2::new(860.0, 640.0));
    assert!(window.step().stamp.iteration < middle && window.step().depth == crate::search::Depth::Iteration);

    window.click("Rewind");
    window.click("s′ ← Perturb(s)");
    assert_eq!((window.step().stamp.iteration, window.step().caller.unwrap().number), (1, 4));
    let best = |window: &Window| {
        window.state().document.run().unwrap().moment().unwrap().frame.best.clone().unwrap().1
    };
    let before = best(&window);
    window.click("Next best");
    assert!(is_shorter(best(&window), before));
    (0..12).for_each(|_| window.press(Key::I));
    assert!(window.shows("does not happen again") && !window.state().document.run().unwrap().is_at_end());
}

#[test]
fn the_trade_off_falls_and_a_click_shows_that_tour() {
    let mut window = Window::open();
    window.menu("More", "Trade-off");
    window.wait_until(|state| state.mode.trade_off().unwrap().outcomes.len() == 25);
    let lengths: Vec<f64> = window
        .state()
        .mode
        .trade_off()
        .unwrap()
        .outcomes
        .iter()
        .map(|(_, pane)| -pane.figure.length)
        .collect();
    assert!(lengths.is_sorted() && lengths[0] < 1.2 * lengths[24]);
    window.click_at(window.0.get_by_label("Length by radius").rect().right_center() - vec2(4.0, 0.0));
    let pane = window.state().panes().remove(0);
    assert!(pane.loaded.instance.radius().unwrap() > 180.0 && pane.figure.inspection.faults.is_empty());
}

#[test]
fn charts_animations_and_races_are_exported() {
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    let read = |name: &str| std::fs::read(folder.path().join(name)).unwrap();
    window.run_to_end();
    for name in ["curves.csv", "curves.pdf"] {
        window.menu("Export", "Export chart");
        window.give_path(&folder.path().join(name));
    }
    assert!(
        read("curves.csv").starts_with(b"series,work,length\n\"ILS, ")
            && read("curves.pdf").starts_with(b"%PDF")
    );
    for name in ["run.gif", "frame.svg"] {
        window.menu("Export", "Export animation");
        window.fill(Role::SpinButton, "Frames", "3");
        window.give_path(&folder.path().join(name));
    }
    let gif = read("run.gif");
    assert_eq!(gif::DecodeOptions::new().read_info(gif.as_slice()).unwrap().into_iter().count(), 3);
    assert!(
        read("frame-0003.svg") != read("frame-0001.svg") && !folder.path().join("frame-0004.svg").exists()
    );

    window.press(Key::Q);
    window.menu("Export", "Export picture");
    window.give_path(&folder.path().join("race.tex"));
    assert!(
        ["GRASP, seed 1", "ILS, seed 1"]
            .iter()
            .all(|title| String::from_utf8_lossy(&read("race.tex")).contains(title))
    );
}
