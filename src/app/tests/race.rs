//! Racing.

use egui::{Key, Role};

use super::Window;
use crate::search::Limits;
use crate::solver::Job;
use crate::state::Command;
use crate::state::standings::SEEDS;
use crate::testing::job;

#[test]
fn each_lane_tells_where_it_is_also_inside_a_long_step() {
    let mut window = Window::open();
    window.press(Key::G);
    assert!(window.shows("Chosen because ILS beats GRASP here."));
    window.click("Step");
    assert!(window.shows("Phase: Perturb") && window.shows("iteration 1"));

    window.click("Rewind");
    window.press(Key::Num1);
    for _ in 0..8 {
        window.click("Step");
    }
    assert!(window.state().panes().iter().all(|pane| pane.figure.has_stops()));
    assert!(window.shows("iteration 0") && !window.shows("no tour yet"));
}

#[test]
fn the_picker_changes_the_race_and_a_lane_says_how_it_differs() {
    let mut window = Window::open();
    let methods = |window: &Window| {
        Vec::from_iter(window.state().shown_runs().iter().map(|run| run.job.algorithm.name.clone()))
    };
    window.click("Race");
    assert_eq!(methods(&window), ["grasp", "ils"]);
    for label in ["Line-up", "Add a lane", "ILS", "Remove lane 1", "Settings of lane 2"] {
        window.click_button(label);
    }
    window.click_like("Closing 2-opt");
    window.press(Key::Escape);
    assert_eq!(methods(&window), ["ils", "ils"]);
    assert!(window.shows("ILS B") && window.shows("Closing 2-opt: "));
}

#[test]
fn a_finished_race_offers_many_seeds() {
    let mut window = Window::open();
    let limits = Limits { work: Some(4000), ..Limits::default() };
    window.give(Command::SetLineup(["grasp", "ils"].map(|name| Job { limits, ..job(name) }).to_vec()));
    window.click("Solve");
    window.finish();
    window.click("Repeat with 30 seeds");
    window.wait_until(|state| state.standings().is_some_and(|it| it.lengths.len() == SEEDS));
    assert!(window.shows(&window.state().standings().unwrap().verdict()) && window.shows("of 30 seeds"));
}

#[test]
fn an_animation_can_span_the_whole_of_a_run_or_race() {
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    let lanes = ["grasp", "ils"]
        .map(|name| Job { limits: Limits { work: Some(30_000), ..Limits::default() }, ..job(name) });
    for (name, set_up) in
        [("run", Command::SetJob(lanes[0].clone())), ("race", Command::SetLineup(lanes.to_vec()))]
    {
        window.give(set_up);
        window.click("Solve");
        window.finish();
        window.menu("Export", "Export animation");
        if name == "run" {
            window.click("Spread them over the whole run");
        }
        window.fill(Role::SpinButton, "Frames", "8");
        window.give_path(&folder.path().join(format!("{name}.svg")));
        let frames = (1..=9).map_while(|frame| {
            std::fs::read_to_string(folder.path().join(format!("{name}-{frame:04}.svg"))).ok()
        });
        let frames = Vec::from_iter(frames);
        assert!(
            (6..=8).contains(&frames.len()) && frames.last().unwrap().contains("the best tour has length"),
            "{name}"
        );
    }
}
