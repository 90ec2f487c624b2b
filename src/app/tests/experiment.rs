//! The experiment view.

use std::fs;

use super::*;
use crate::experiment::Plan;
use crate::state::command::Playback;
use crate::state::experiment::PAPERS_PLANS;
use crate::trace::Seek;

impl Window {
    fn in_experiment() -> Self {
        let mut window = Self::open();
        window.menu("More", "Experiment");
        window
    }

    fn open_plan(&mut self, folder: &Path, text: &str) {
        fs::write(folder.join("plan.ron"), text).unwrap();
        self.fill(Role::TextInput, "Plan file", folder.join("plan.ron").to_str().unwrap());
        self.click("Open plan");
    }

    fn finish_experiment(&mut self) {
        self.wait_until(|state| state.experiment.running.is_none() && !state.experiment.is_busy());
    }

    fn click_row(&mut self, beginning: &str) {
        self.click("All runs");
        self.0.get_by_label_contains(beginning).click();
        self.settle();
    }
}

#[test]
fn a_plan_from_the_forms_runs_and_any_run_can_be_stepped() {
    let (mut window, folder) = (Window::in_experiment(), tempfile::tempdir().unwrap());
    window.fill(Role::SpinButton, "Seeds", "2");
    window.click("Seconds");
    window.fill(Role::SpinButton, "Seconds", "0.02");
    window.click("10 random of 300 points");
    window.pick("Preset", "default");
    window.click("Add a size");
    window.fill(Role::SpinButton, "How many", "2");
    window.click("2 random of 80 points");
    window.click("ils");
    window.fill(Role::TextInput, "Random starts γ", "1, 5");
    window.fill(Role::TextInput, "Results folder", folder.path().join("out").to_str().unwrap());
    window.click("Run experiment");
    window.finish_experiment();
    assert!(
        window.shows("too few to conclude") && window.shows("ils gamma=5, ") && window.shows("The report is")
    );
    assert_eq!(fs::read_to_string(folder.path().join("out/runs.csv")).unwrap().lines().count(), 1 + 12);

    window.fill(Role::TextInput, "Plan file", folder.path().join("saved.ron").to_str().unwrap());
    window.click_like("Save plan");
    let saved = Plan::read(&folder.path().join("saved.ron")).unwrap();
    assert_eq!(Plan { version: None, ..saved }, window.state().experiment.fields.plan);

    window.click("Figures");
    window.pick("Figure", "Effect of gamma on ils");
    assert!(window.shows("Figure: Effect of gamma"));
    window.click("Tables");
    window.pick("On", "ctp80-5-50-s2");
    window.pick("Table", "Each instance");
    assert!(window.shows("ctp80-5-50-s2, grasp") && !window.shows("ctp80-5-50-s1, grasp"));

    let stored =
        window.state().experiment.results.as_ref().unwrap().results.instances[1].run(2, 2).unwrap().clone();
    window.click_row("ctp80-5-50-s2, ils gamma=5, 2,");
    let stops = |state: &State| {
        Vec::from_iter(
            state
                .document
                .instance()
                .canonical(state.document.viewer.figure.tour.to_vec())
                .iter()
                .map(|stop| stop.number()),
        )
    };
    assert!(!window.state().experiment.is_shown && stops(window.state()) == stored.tour);
    window.click("Rewind");
    (0..3).for_each(|_| window.click("Step"));
    assert_eq!((stops(window.state()).len(), window.state().document.runs.len()), (3, 1));
    // Though the clock ended the run, its steps lead to the same end.
    window.give(Playback::Seek(Seek::To(u64::MAX)));
    assert_eq!(window.state().document.run().unwrap().moment().unwrap().step.stamp, stored.ended());
    assert_eq!(window.state().error, None);
}

#[test]
fn the_results_fill_in_while_it_runs_and_it_can_be_stopped() {
    let (mut window, folder) = (Window::in_experiment(), tempfile::tempdir().unwrap());
    window.open_plan(
        folder.path(),
        r#"(instances: [(points: 30)], algorithms: ["ils"], seeds: 100000, time_limit: 0.05)"#,
    );
    window.click("Run experiment");
    window
        .wait_until(|state| state.experiment.results.as_ref().is_some_and(|results| results.runs.len() > 2));
    assert!(window.shows("provisional") && window.shows("Figure: Convergence"));
    window.click("Watch");
    window.menu("More", "Experiment (running)");
    window.click("Stop experiment");
    window.finish_experiment();
    assert!(folder.path().join("plan-results/report.html").exists() && window.shows("Run experiment"));
}

#[test]
fn a_folder_from_elsewhere_opens_with_the_tours_of_outside_methods() {
    let mut window = Window::in_experiment();
    window.fill(Role::TextInput, "Results folder", concat!(env!("CARGO_MANIFEST_DIR"), "/tests"));
    window.click("Open results");
    assert!(window.shows("holds no experiment"));
    window.fill(
        Role::TextInput,
        "Results folder",
        concat!(env!("CARGO_MANIFEST_DIR"), "/tests/stored/results-v1"),
    );
    window.click("Open results");
    window.click("Run experiment");
    assert!(window.shows("holds the results of another plan"));
    window.click("Cancel");
    window.click_row("square, program, 2,");
    assert!(window.shows("has no tour to show: the command ended"));
    window.click_row("square, folder, 1,");
    assert_eq!(window.state().document.viewer.figure.length, 1400.0);
}

#[cfg(unix)]
#[test]
fn an_outside_command_is_shown_and_runs_only_with_consent() {
    let (mut window, folder) = (Window::in_experiment(), tempfile::tempdir().unwrap());
    let method = r#"(label: "mine", command: ["sh", "-c", "touch {name}"], set: {"name": "ran"})"#;
    window.open_plan(
        folder.path(),
        &format!("(instances: [(points: 9)], algorithms: [{method}], time_limit: 5)"),
    );
    window.click("Run experiment");
    assert!(window.shows("sh -c 'touch {name}'") && window.shows("where {name} is ran"));
    window.click("Cancel");
    assert!(window.state().experiment.running.is_none() && !folder.path().join("plan-results").exists());
    window.click("Run experiment");
    window.click("Run these programs");
    window.finish_experiment();
    assert!(folder.path().join("ran").exists());
}

#[test]
fn every_plan_of_the_papers_is_offered_and_the_forms_leave_it_as_it_is() {
    assert_eq!(
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/plans/papers")).unwrap().count(),
        PAPERS_PLANS.len()
    );
    let mut window = Window::in_experiment();
    window.click("10 random of 300 points");
    window.click("grasp");
    for (name, text) in PAPERS_PLANS {
        window.click("From the papers");
        window.click(name);
        assert_eq!(window.state().experiment.fields.plan, Plan::parse(text).unwrap());
    }
}

#[test]
fn a_plan_with_a_nan_is_refused_and_leaves_the_window_idle() {
    let (mut window, folder) = (Window::in_experiment(), tempfile::tempdir().unwrap());
    window.open_plan(folder.path(), r#"(instances: [(points: 9)], algorithms: ["ils"], time_limit: NaN)"#);
    window.click("Run experiment");
    window.finish_experiment();
    assert!(window.state().experiment.message.is_err());
    window.comes_to_rest();
}
