//! Racing.

use super::Window;
use crate::state::State;

#[test]
fn a_race_keeps_one_clock_and_can_be_repeated_with_many_seeds() {
    let mut window = Window::open();
    window.click("Race");
    window.press(egui::Key::G);
    let positions = |state: &State| {
        state.shown_runs().iter().map(|run| run.moment().map(|moment| moment.step.stamp)).collect::<Vec<_>>()
    };
    for _ in 0..25 {
        window.click("Step");
    }
    let (clock, before) = (window.state().mode.race().unwrap().clock, positions(window.state()));
    assert!(
        before.iter().all(|stamp| stamp.unwrap().work <= clock)
            && before.iter().any(|stamp| stamp.unwrap().work == clock)
    );
    window.click("Back");
    assert_ne!(positions(window.state()), before);
    window.click("Step");
    assert_eq!(positions(window.state()), before);

    window.click("Solve");
    window.finish();
    assert!(
        window.state().panes().iter().all(|pane| pane.figure.caption.contains("All lanes found this tour"))
    );
    window.click("Repeat with 30 seeds");
    window.wait_until(|state| state.mode.race().unwrap().standings.is_some());
    assert!(window.shows("sole wins"));
}
