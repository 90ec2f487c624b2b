//! Try, and homework.

use egui::{Key, Modifiers, Role};

use super::Window;
use crate::formats::tour::{self, Submission};
use crate::model::{self, Point};
use crate::state::command::{FileCommand, LessonCommand};
use crate::state::mode::Mode;
use crate::state::request::File;

/// Four corners to visit, and two possible stops, of which only 6 covers 7.
const SQUARE: &str =
    "TYPE: CTP\nDIMENSION: 7\nEDGE_WEIGHT_TYPE: REAL_2D\nCOVER_RADIUS: 15\nNODE_COORD_SECTION
1 0 0\n2 80 0\n3 80 60\n4 0 60\n5 40 90\n6 40 -30\n7 40 -42\nROLE_SECTION\n1 T\n2 T\n3 T\n4 T\n5 V\n6 V\n7 W";

impl Window {
    fn on_square() -> Self {
        let mut window = Self::open();
        window.give(FileCommand::Open(File { name: "square.ctp".into(), bytes: Some(SQUARE.into()) }));
        window
    }

    fn own_tour(&self) -> Vec<usize> {
        self.state().document.own_tour.iter().map(|stop| stop.number()).collect()
    }

    fn point_at(&mut self, place: egui::Pos2) {
        self.0.hover_at(place);
        self.settle();
    }
}

#[test]
fn a_student_searches_by_hand_and_sees_each_gain_first() {
    let mut window = Window::on_square();
    window.click("Try");
    [0, 2, 1, 3].into_iter().for_each(|stop| window.click_point(Point(stop)));
    let [first, second, third, .., spare, coverer] = [0, 1, 2, 4, 5].map(|stop| window.place_of(Point(stop)));

    let crossing = first.lerp(third, 0.5);
    window.point_at(crossing);
    assert!(window.shows("2-opt: saves 40") && window.own_tour() == [1, 3, 2, 4]);
    window.click_at(crossing);
    assert_eq!(window.own_tour(), [1, 2, 3, 4]);

    let edge = first.lerp(second, 0.5);
    window.point_at(edge);
    window.0.drag_at(edge);
    [0.5, 1.0].into_iter().for_each(|share| window.point_at(edge.lerp(coverer, share)));
    assert!(window.shows("Insert 6: costs 20") && window.shows("and covers 1 more"));
    window.0.drop_at(coverer);
    window.settle();
    assert_eq!(window.own_tour(), [1, 6, 2, 3, 4]);

    window.click_at(spare);
    window.point_at(coverer);
    assert!(window.shows("Drop 6: saves 20") && window.shows("but uncovers 7"));
    window.click_at(coverer);
    assert_eq!(window.own_tour(), [2, 3, 4, 5, 1], "the next point fills the gap");
    window.0.key_press_modifiers(Modifiers::COMMAND, Key::Z);
    window.settle();
    assert_eq!(window.own_tour(), [1, 6, 2, 3, 4, 5]);
    window.give(LessonCommand::Open(Some(1)));
    assert!(window.shows("Your changes are not saved."));
}

#[test]
fn a_tour_is_clicked_together_judged_and_handed_to_the_local_search() {
    let mut window = Window::open();
    window.example("Fifteen");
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
fn homework_opens_on_its_task_keeps_the_tour_and_hands_it_in_unfinished() {
    let (mut window, folder) = (Window::on_square(), tempfile::tempdir().unwrap());
    let [homework, handed_in] = ["homework.ron", "ana.tour"].map(|name| folder.path().join(name));
    for (question, answer) in [("Which stop is forced?", "Six."), ("Why?", "It alone covers seven.")] {
        window.give(LessonCommand::AddPage);
        window.give(LessonCommand::EditPage(["Find a tour.", question, answer].map(str::to_owned)));
    }
    window.menu("Menu", "Save workspace");
    window.click("For homework: hide the solvers, and leave out every tour");
    window.give_path(&homework);
    assert!(!std::fs::read_to_string(&homework).unwrap().contains("It alone"));

    let mut window = Window::open();
    window.open_path(&homework);
    [Key::B, Key::R, Key::Space, Key::G, Key::O].into_iter().for_each(|key| window.press(key));
    assert!(window.shows("Which stop is forced?") && !window.shows("How good is it?"));
    assert!(window.state().document.runs.is_empty());
    [0, 5].into_iter().for_each(|stop| window.click_point(Point(stop)));
    window.press(Key::PageDown);
    assert!(window.shows("Why?"));
    window.give(LessonCommand::Open(None));
    assert!(window.shows("Which stop is forced?"));
    assert_eq!(window.own_tour(), [1, 6]);

    window.give(LessonCommand::Open(Some(1)));
    assert!(window.shows("Leave this homework?") && window.shows("Your tour is not saved"));
    window.click("Stay");
    window.fill(Role::TextInput, "Your name", "Ana");
    window.fill(Role::MultilineTextInput, "Your answer", "São Luís");
    window.0.key_press_modifiers(Modifiers::COMMAND, Key::S);
    window.settle();
    window.give_path(&folder.path().join("ana.ron"));
    let kept = std::fs::read_to_string(folder.path().join("ana.ron")).unwrap();
    assert_eq!(
        tour::parse(&kept, &window.instance(), &mut Default::default()).unwrap(),
        [Point(0), Point(5)]
    );
    assert_eq!(Submission::of_text(&kept, &window.instance()).name, "Ana");
    window.menu("Export", "tour by path");
    window.give_path(&handed_in);
    let Submission { name, answer } =
        Submission::of_text(&std::fs::read_to_string(&handed_in).unwrap(), &window.instance());
    assert_eq!((name.as_str(), answer.trim()), ("Ana", "São Luís"));

    let mut window = Window::open();
    [homework, handed_in].iter().for_each(|file| window.open_path(file));
    assert!(window.own_tour() == [1, 6] && window.state().submission.name == "Ana");
    window.give(LessonCommand::Open(Some(1)));
    window.click("Leave");
    assert!(!window.state().hides_solvers && window.shows("The problem"));
}
