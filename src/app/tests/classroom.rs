//! Racing, rewinding, editing, practising, lessons, presenting, exporting and workspaces.

mod importing;

use egui::{Key, Modifiers, Pos2, Role, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::model::{self, Point, is_shorter};
use crate::state::State;
use crate::state::command::TryCommand;
use crate::state::lessons::BUILT_IN;
use crate::state::mode::Mode;

impl Window {
    pub(super) fn place_of(&self, point: Point) -> Pos2 {
        let place = self.state().panes()[0].map(self.state().map_view()).place(point);
        self.0.get_by_label("Map").rect().min + place.into()
    }

    fn drag(&mut self, from: Pos2, to: Pos2) {
        self.0.hover_at(from);
        self.0.drag_at(from);
        for share in [0.0, 0.5, 1.0] {
            self.0.hover_at(from.lerp(to, share));
            self.0.step();
        }
        self.0.drop_at(to);
        self.settle();
    }

    /// Within one frame, since a frame of the harness is long enough to turn a click into a hold.
    fn click_at(&mut self, pos: Pos2) {
        self.0.hover_at(pos);
        self.0.step();
        let button = |pressed| egui::Event::PointerButton {
            pos,
            button: egui::PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        self.0.input_mut().events.extend([button(true), button(false)]);
        self.settle();
    }

    fn click_point(&mut self, point: Point) {
        self.click_at(self.place_of(point));
    }

    fn finish(&mut self) {
        self.wait_until(|state| {
            !state.is_moving() && state.document.runs.iter().all(|entry| !entry.run.is_seeking())
        });
    }

    fn step(&self) -> &crate::search::Step {
        &self.state().document.run().unwrap().moment().unwrap().step
    }

    fn instance(&self) -> model::Instance {
        (**self.state().document.instance()).clone()
    }
}

#[test]
fn a_race_keeps_one_clock_and_can_be_repeated_with_many_seeds() {
    let mut window = Window::open();
    window.click("Race");
    window.click("GRASP against ILS");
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

    window.click("Run on");
    window.finish();
    assert!(
        window.state().panes().iter().all(|pane| pane.figure.caption.contains("All lanes found this tour"))
    );
    window.click("Repeat with 30 seeds");
    window.wait_until(|state| state.mode.race().unwrap().standings.is_some());
    assert!(window.shows("sole wins"));
    (0..2).for_each(|_| window.click("Add this method"));
    window.click("Line up");
    assert_eq!(window.state().panes().len(), 4);
}

#[test]
fn the_timeline_the_plot_and_the_pseudo_code_all_move_the_cursor() {
    let mut window = Window::open();
    window.run_to_end();
    let (rail, total) =
        (window.0.get_by_label("Timeline").rect(), window.state().document.run().unwrap().progress.now.work);
    window.drag(rail.left_center() + vec2(20.0, 0.0), rail.center());
    assert!(window.step().stamp.work.abs_diff(total / 2) < total / 50);
    let middle = window.step().stamp.iteration;
    window.click_at(rail.center() + vec2(-250.0, 130.0));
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
    window.menu("Examples", "Fifteen");
    window.click("Keep editing");
    assert!(window.instance() != original && window.instance().size() == original.size());
    window.menu("Examples", "Fifteen");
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
fn a_tour_is_clicked_together_judged_and_handed_to_the_local_search() {
    let mut window = Window::open();
    window.menu("Examples", "Fifteen");
    window.click("Try");
    (0..9).for_each(|stop| window.click_point(Point(stop)));
    window.click_point(Point(12));
    assert!(window.shows("A feasible tour of 9 stops") && window.shows("6 of 6"));
    window.click("How good is it?");
    window.wait_until(|state| state.document.best_length.is_some());
    assert!(window.shows("longer than the best found"));
    let own = window.state().document.viewer.figure.length;
    window.click("Show what I missed");
    window.finish();
    assert!(window.state().document.viewer.figure.length < own && matches!(window.state().mode, Mode::Watch));
}

#[test]
fn a_prediction_is_marked_right_or_wrong() {
    let mut window = Window::open();
    window.click("Try");
    window.click("Predict the greedy choice");
    let (instance, covered) =
        (window.instance(), window.state().document.viewer.figure.inspection.coverers.clone());
    let gain = |&stop: &Point| {
        instance.partners_of(stop).iter().filter(|&&w| covered[w].is_none()).count()
            + usize::from(instance.must_visit(stop))
    };
    window.click_point(instance.those_that(model::Instance::may_visit).into_iter().max_by_key(gain).unwrap());
    assert!(window.shows("Right: ") && window.shows("1 right of 1"));
    window.click_point(Point(59));
    assert!(window.shows("Not 60") && window.shows("1 right of 2"));
}

#[test]
fn the_trade_off_falls_and_a_click_shows_that_tour() {
    let mut window = Window::open();
    window.click("Trade-off");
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
    window.click_at(Pos2::new(900.0, 700.0));
    let pane = window.state().panes().remove(0);
    assert!(pane.loaded.instance.radius().unwrap() > 180.0 && pane.figure.inspection.faults.is_empty());
}

#[test]
fn what_every_lesson_claims_does_happen() {
    let mut window = Window::first_launch();
    window.click("Take the lessons");
    let mut failures = Vec::new();
    for page in BUILT_IN.iter().flat_map(|lesson| &lesson.pages) {
        window.finish();
        assert!(
            window.shows(&page.text) && !page.shows.is_empty() && window.state().error.is_none(),
            "{}",
            page.text
        );
        let lengths: Vec<f64> = window.state().panes().iter().map(|pane| pane.figure.length).collect();
        for claim in &page.shows {
            let holds = match claim.strip_prefix("shorter: ") {
                Some(lane) => is_shorter(
                    lengths[lane.parse::<usize>().unwrap() - 1],
                    lengths.iter().copied().fold(0.0, f64::max),
                ),
                None => window.shows(claim),
            };
            failures.extend(
                (!holds).then(|| format!("{claim} on: {}", window.state().panes()[0].figure.caption)),
            );
        }
        assert!(!window.shows(&page.answer));
        window.click("Answer");
        assert!(window.shows(&page.answer));
        window.press(Key::PageDown);
    }
    assert_eq!(failures, [""; 0]);
}

#[test]
fn presenting_hides_the_forms_and_works_from_the_keyboard() {
    let mut window = Window::open();
    window.press(Key::F5);
    assert!(!window.shows("Parameters") && window.shows("GreedyCover") && window.0.ctx.zoom_factor() > 1.2);
    [Key::C, Key::P, Key::ArrowRight].into_iter().for_each(|key| window.press(key));
    assert!(!window.shows("GreedyCover") && !window.shows("Length by") && window.shows("Began a new tour"));
    window.press(Key::Escape);
    assert!(window.shows("Parameters"));
}

#[test]
fn charts_animations_and_races_are_exported() {
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    let read = |name: &str| std::fs::read(folder.path().join(name)).unwrap();
    window.run_to_end();
    for name in ["curves.csv", "curves.pdf"] {
        window.menu("File", "Export chart");
        window.give_path(&folder.path().join(name));
    }
    assert!(
        read("curves.csv").starts_with(b"series,work,length\n\"ILS, seed 1, current\",")
            && read("curves.pdf").starts_with(b"%PDF")
    );
    for name in ["run.gif", "frame.svg"] {
        window.menu("File", "Export animation");
        window.fill(Role::SpinButton, "Frames", "3");
        window.give_path(&folder.path().join(name));
    }
    let gif = read("run.gif");
    assert_eq!(gif::DecodeOptions::new().read_info(gif.as_slice()).unwrap().into_iter().count(), 3);
    assert!(
        read("frame-0003.svg") != read("frame-0001.svg") && !folder.path().join("frame-0004.svg").exists()
    );

    window.press(Key::G);
    window.menu("File", "Export picture");
    window.give_path(&folder.path().join("race.tex"));
    assert!(
        ["GRASP, seed 1", "ILS, seed 1"]
            .iter()
            .all(|title| String::from_utf8_lossy(&read("race.tex")).contains(title))
    );
}

#[test]
fn a_workspace_brings_back_runs_cursor_and_pages_and_homework_hides_them() {
    let (mut window, folder) = (Window::open(), tempfile::tempdir().unwrap());
    window.run_to_end();
    (0..14).for_each(|_| window.press(Key::ArrowRight));
    window.menu("Lessons", "Add this moment");
    window.fill(Role::TextInput, "Question", "Why São Luís?");
    window.fill(Role::TextInput, "Answer", "It is nearest.");
    let (figure, best) = (
        window.state().document.viewer.figure.clone(),
        window.state().document.best_tour().unwrap().to_vec(),
    );
    window.menu("File", "Save workspace");
    window.give_path(&folder.path().join("class.ron"));
    window.menu("File", "Save workspace");
    window.click("For homework: hide the solvers, and leave out every tour");
    window.give_path(&folder.path().join("homework.ron"));

    let mut window = Window::open();
    let open = |window: &mut Window, name: &str| {
        window.menu("File", "Open by path");
        window.give_path(&folder.path().join(name));
    };
    open(&mut window, "class.ron");
    assert_eq!(
        (&window.state().document.viewer.figure, window.state().document.best_tour().unwrap()),
        (&figure, best.as_slice())
    );
    window.press(Key::Home);
    window.menu("Lessons", "Your pages");
    assert!(
        window.state().document.viewer.figure == figure
            && window.state().lessons.own_pages[0].question == "Why São Luís?"
    );

    open(&mut window, "homework.ron");
    [Key::B, Key::R, Key::Space, Key::G].into_iter().for_each(|key| window.press(key));
    assert!(
        window.state().document.runs.is_empty()
            && window.shows("Try it yourself")
            && !window.shows("How good is it?")
    );
    let page = &window.state().lessons.own_pages[0];
    assert!(page.question == "Why São Luís?" && page.answer.is_empty());
    window.give(TryCommand::Pick(Point(0)));
    window.menu("Examples", "Market days");
    assert!(window.shows("Your changes are not saved") && window.state().document.own_tour == [Point(0)]);
}
