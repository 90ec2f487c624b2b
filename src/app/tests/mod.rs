//! The window, driven as a person would: by labels and keys. A missing glyph or an unnamed control fails too.

mod charts;
mod choices;
mod comparison;
mod editing;
mod experiment;
mod family;
mod files;
mod importing;
mod layout;
mod lessons;
mod page;
mod pickers;
mod pointer;
mod practice;
mod proof;
mod race;
mod rounds;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use egui::{Key, Modifiers, Role, Ui};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::desktop::window;
use super::shell::App;
use super::theme;
use crate::formats;
use crate::generators::Recipe;
use crate::model::tour;
use crate::platform::Instant;
use crate::search::Depth;
use crate::solver;
use crate::state::examples::{self, EXAMPLES};
use crate::state::tests::is_settled;
use crate::state::{Command, State};
use crate::testing::{job, solved};
use crate::trace::Ending;

/// What the harness leaves free round the window.
const HARNESS_MARGIN: f32 = 8.0;

struct Window(Harness<'static, Option<window::Window>>);

impl Window {
    fn first_launch() -> Self {
        Self::of_size([1024.0, 768.0])
    }

    fn of_size(size: [f32; 2]) -> Self {
        let builder = Harness::builder()
            .with_size(size.map(|side| side + 2.0 * HARNESS_MARGIN))
            .with_context_setup(theme::install);
        let show = |ui: &mut Ui, app: &mut Option<window::Window>| {
            app.get_or_insert_with(|| window::Window::new(ui.ctx(), Default::default(), Default::default()))
                .show(ui)
        };
        Self(builder.build_ui_state(show, None))
    }

    fn open() -> Self {
        let mut window = Self::first_launch();
        window.click("Close");
        window
    }

    fn state(&self) -> &State {
        &self.0.state().as_ref().unwrap().app.state
    }

    fn app_mut(&mut self) -> &mut App {
        &mut self.0.state_mut().as_mut().unwrap().app
    }

    fn give(&mut self, command: impl Into<Command>) {
        self.app_mut().state.execute(command.into());
        self.settle();
    }

    fn wait_until(&mut self, condition: impl Fn(&State) -> bool) {
        let deadline = Instant::now() + Duration::from_secs(60);
        self.0.step();
        while !condition(self.state()) {
            assert!(Instant::now() < deadline, "the window never got there");
            std::thread::sleep(Duration::from_millis(1));
            self.0.step();
        }
        self.0.run_steps(3);
    }

    fn settle(&mut self) {
        self.wait_until(is_settled);
    }

    /// Fails if the window goes on asking to be repainted.
    fn comes_to_rest(&mut self) {
        assert!((0..200).any(|_| self.0.try_run().is_ok()), "the window never comes to rest");
    }

    fn click(&mut self, label: &str) {
        self.0.get_by_label(label).click();
        self.settle();
    }

    /// For a label that a heading or a name has too.
    fn click_button(&mut self, label: &str) {
        self.0.get_by_role_and_label(Role::Button, label).click();
        self.settle();
    }

    fn chart(&mut self, name: &str) {
        // A run that is recorded in the background may add a tab, which moves the button from under a click.
        for _ in 0..3 {
            let is_offered = |role| self.0.query_by_role_and_label(role, name).is_some();
            if !is_offered(Role::Tab) && !is_offered(Role::Button) {
                self.click("More charts");
            }
        }
        self.0.get_all_by_label(name).last().unwrap().click_accesskit();
        self.settle();
    }

    fn menu(&mut self, menu: &str, item: &str) {
        self.click(menu);
        self.click_like(item);
    }

    fn click_like(&mut self, part_of_label: &str) {
        self.0.get_all_by_label_contains(part_of_label).last().unwrap().click_accesskit();
        self.settle();
    }

    fn example(&mut self, name: &str) {
        let example = EXAMPLES.iter().find(|example| example.heading("NAME").contains(name));
        self.give(Command::OpenExample(example.unwrap()));
    }

    fn method(&mut self, title: &str) {
        self.click_like("Method: ");
        self.fill(Role::TextInput, "Search the methods", title);
        assert!(self.state().job.algorithm.title.contains(title));
    }

    fn pick(&mut self, list: &str, option: &str) {
        self.0.get_by_role_and_label(Role::ComboBox, list).click();
        self.settle();
        self.0.get_all_by_label(option).last().unwrap().click();
        self.settle();
    }

    fn press(&mut self, key: Key) {
        self.0.key_press(key);
        self.settle();
    }

    fn fill(&mut self, role: Role, label: &str, text: &str) {
        self.0.get_by_role_and_label(role, label).focus();
        self.settle();
        self.0.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.0.event(egui::Event::Text(text.to_owned()));
        self.settle();
        self.press(Key::Enter);
    }

    fn give_path(&mut self, path: &Path) {
        self.fill(Role::TextInput, "Path", path.to_str().unwrap());
    }

    fn run_to_end(&mut self) {
        self.click("Solve");
        self.wait_until(|state| state.document.run().unwrap().ending == Some(Ending::Finished));
    }

    fn shows(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }
}

#[test]
fn the_first_launch_explains_the_problem_and_plays_it() {
    let mut window = Window::first_launch();
    assert!(window.shows("mobile clinic"));
    window.click("Show me");
    assert!(window.state().preferences.has_seen_welcome);
    window.wait_until(|state| state.document.viewer.figure.tour.len() > 4);
    window.click("Pause");
    assert_eq!(window.state().document.run().unwrap().job.algorithm.name, "ils");
    assert!(window.shows("Inserted") && window.shows("Current line: insert the greatest gain"));
    window.comes_to_rest();
}

#[test]
fn generate_run_compare_and_export() {
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    window.click_like("Instance: ");
    window.click("Random");
    window.fill(Role::SpinButton, "Points", "45");
    let instance = Recipe { points: 45, ..Recipe::default() }.generate().unwrap();
    assert_eq!(**window.state().document.instance(), instance);
    window.press(Key::Escape);

    window.run_to_end();
    window.method("GRASP");
    window.run_to_end();
    ["α", "Runs"].into_iter().for_each(|name| window.chart(name));
    assert!(window.shows("ILS, seed 1") && window.shows("GRASP, seed 1"));

    for (item, file) in [("Export picture", "map.png"), ("Export picture", "map.svg")] {
        window.menu("Export", item);
        window.fill(Role::SpinButton, "Width", "321");
        window.give_path(&folder.path().join(file));
    }
    assert_eq!(resvg::tiny_skia::Pixmap::load_png(folder.path().join("map.png")).unwrap().width(), 321);
    assert!(std::fs::read_to_string(folder.path().join("map.svg")).unwrap().contains("A feasible tour"));

    for (menu, item, file) in [("Export", "tour by path", "best"), ("Menu", "instance by path", "saved.ron")]
    {
        window.menu(menu, item);
        window.give_path(&folder.path().join(file));
    }
    let exported = formats::tour::read(&folder.path().join("best.tour"), &instance).unwrap();
    assert_eq!(exported, solved(&instance, &job("grasp")).best().unwrap().tour);
    assert_eq!(
        formats::read_instance(&folder.path().join("saved.ron"), &Default::default()).unwrap().instance,
        instance
    );
}

#[test]
fn stepping_back_and_forth_by_button_and_key_gives_the_same_picture() {
    let mut window = Window::open();
    (0..10).for_each(|_| window.click("Step"));
    let tenth = window.state().document.viewer.figure.clone();
    assert_eq!(tenth.tour.len(), 10);
    window.click("Back");
    (0..2).for_each(|_| window.press(Key::ArrowLeft));
    assert_eq!(window.state().document.viewer.figure.tour.len(), 7);
    (0..3).for_each(|_| window.press(Key::ArrowRight));
    assert_eq!(window.state().document.viewer.figure, tenth);
    assert!(window.shows(&tenth.caption));

    window.click("Rewind");
    assert!(window.state().document.viewer.figure.tour.is_empty());
    window.click("Skip");
    assert!(window.shows("The tour is built"));
    window.click("phase");
    window.click("Step");
    assert!(window.shows("The local search made"));
    window.press(Key::Num1);
    (0..3).for_each(|_| window.click("Step"));
    assert!(window.shows("Iteration 2 reached"));
    window.press(Key::Num4);
    assert_eq!(window.state().transport.depth, Depth::Candidate);
}

#[test]
fn every_method_plays_at_every_depth() {
    let mut window = Window::open();
    for algorithm in solver::fitting(&examples::first()) {
        window.give(Command::UseAlgorithm(algorithm.clone()));
        for depth in [Key::Num4, Key::Num3, Key::Num2, Key::Num1] {
            window.press(depth);
            (0..3).for_each(|_| window.press(Key::ArrowRight));
            assert!(
                window.shows("Current line: ") && window.state().document.viewer.figure.is_step,
                "{}",
                algorithm.name
            );
        }
    }
}

#[test]
fn pause_and_stop_keep_the_best_tour_of_an_endless_run() {
    let mut window = Window::open();
    window.click("Settings");
    window.pick("Budget", "seconds…");
    window.fill(Role::SpinButton, "Seconds", "100000");
    window.press(Key::Escape);
    window.click("Solve");
    window.wait_until(|state| state.document.run().unwrap().progress.now.iteration > 160);
    window.click("Pause");
    let paused_at = window.state().document.run().unwrap().progress.now;
    window.click("Solve");
    window.wait_until(|state| state.document.run().unwrap().progress.now.work > paused_at.work);
    window.click("Stop");
    let document = &window.state().document;
    assert_eq!((document.runs.len(), &document.run().unwrap().ending), (1, &Some(Ending::Stopped)));
    assert_eq!(
        tour::canonical(document.viewer.figure.tour.clone()),
        tour::canonical(document.best_tour().unwrap().to_vec())
    );
    assert!(window.shows("A feasible tour"));
    window.comes_to_rest();
}

#[test]
fn a_bad_file_is_explained_and_the_window_keeps_what_it_had() {
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    window.run_to_end();
    let path = folder.path().join("line.ctp");
    let text = "TYPE: CTP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: REAL_2D\nCOVER_RADIUS: 4\nNODE_COORD_SECTION\n1 0 0\n2 3 four\nROLE_SECTION\n1 T\n2 W";
    std::fs::write(&path, text).unwrap();
    window.menu("Menu", "Open by path");
    window.give_path(&path);
    assert!(window.shows("line.ctp, line 7: \"four\" is not a finite number"));
    assert_eq!(
        (window.state().document.instance().name.as_str(), window.state().document.runs.len()),
        ("Mobile clinic", 1)
    );

    std::fs::write(&path, text.replace("four", "4")).unwrap();
    window.click("Open");
    window.click("Solve");
    assert!(window.shows("point 2 is out of reach") && window.state().document.runs.is_empty());
    window.click("Use radius 5");
    window.run_to_end();
    assert!(window.shows("A feasible tour of 1 stop, length 0"));
}

#[test]
fn a_dropped_file_opens() {
    #[derive(Debug)]
    struct Dropped(std::path::PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            std::fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    let tour = folder.path().join("homework.tour");
    std::fs::write(&tour, "TOUR_SECTION\n1 2 -1").unwrap();
    for path in [Path::new(env!("CARGO_MANIFEST_DIR")).join("instances/river.ctp"), tour] {
        window.0.input_mut().dropped_files.push(Arc::new(Dropped(path)));
        window.settle();
    }
    assert!(window.shows("Across the river") && window.shows("A partial tour of 2 stops"));
}

#[test]
fn hovering_a_point_says_what_it_covers() {
    let mut window = Window::open();
    window.0.hover_at(window.place_of(crate::model::Point(0)));
    window.settle();
    assert!(window.shows("Point 1 must be visited") && window.shows("Covers: "));
}

#[test]
fn trails_are_drawn_exported_and_restored_by_stepping_back() {
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    window.method("Ant System");
    window.click("Settings");
    assert!(window.shows("only orders stops"));
    window.press(Key::Escape);
    window.press(Key::Num1);
    (0..2).for_each(|_| window.click("Step"));
    let early = window.state().document.viewer.figure.trails.clone();
    (0..5).for_each(|_| window.click("Step"));
    window.chart("Trails");
    assert!(window.state().document.viewer.figure.trails != early && window.shows("Share of pheromone"));
    (0..5).for_each(|_| window.click("Back"));
    assert!(window.state().document.viewer.figure.trails == early && !early.edges.shown.is_empty());

    let [a, b] = early.edges.shown[0].0.map(|end| window.place_of(end));
    window.0.hover_at(a.lerp(b, 0.5));
    window.settle();
    assert!(window.shows("Edge ") && window.shows("Pheromone "));

    window.click("Solve");
    window.wait_until(|state| state.document.run().unwrap().ending.is_some());
    window.menu("Export", "Export picture");
    window.give_path(&folder.path().join("trails.svg"));
    assert!(std::fs::read_to_string(folder.path().join("trails.svg")).unwrap().contains(">pheromone"));
}

#[test]
fn a_set_covering_file_gets_its_own_methods() {
    let mut window = Window::open();
    window.example("Crews and flights");
    window.run_to_end();
    assert!(window.shows("A feasible cover of") && window.shows("24 of 24"));
    window.method("PRIMAL1");
    (0..2).for_each(|_| window.click("Step"));
    assert!(window.shows("By the least c / log₂b, added column"));
}

#[test]
fn best_tour_runs_auto_and_leaves_the_form_alone() {
    let mut window = Window::open();
    window.menu("Ways to solve", "Best tour");
    window.wait_until(|state| state.document.run().unwrap().ending == Some(Ending::Finished));
    window.chart("Runs");
    assert!(window.shows("Auto, seed 1") && window.shows("A feasible tour"));
    assert_eq!(window.state().job.algorithm.name, "ils");
}

#[test]
fn the_reductions_can_be_stepped_and_their_points_stay_greyed() {
    let mut window = Window::open();
    window.click("Settings");
    window.0.get_by_role_and_label(Role::CheckBox, "Reductions first").click();
    window.settle();
    window.press(Key::Escape);
    window.click("Step");
    assert!(window.shows("Rule i: ") && window.state().document.viewer.figure.marks.links.len() == 1);
    window.click("Skip");
    assert!(window.shows("The reductions took T from 3 to"));
    window.click("Solve");
    window.wait_until(|state| state.document.run().unwrap().ending.is_some());
    assert!(window.state().document.viewer.figure.inspection.faults.is_empty());
}
