//! Lessons, homework and Try.

use egui::{Key, Role};

use super::Window;
use crate::model::{self, Point, is_shorter};
use crate::state::command::TryCommand;
use crate::state::lessons::BUILT_IN;
use crate::state::mode::Mode;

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
    window.menu("Menu", "Save workspace");
    window.give_path(&folder.path().join("class.ron"));
    window.menu("Menu", "Save workspace");
    window.click("For homework: hide the solvers, and leave out every tour");
    window.give_path(&folder.path().join("homework.ron"));

    let mut window = Window::open();
    let open = |window: &mut Window, name: &str| {
        window.menu("Menu", "Open by path");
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
    window.example("Market days");
    assert!(window.shows("Your changes are not saved") && window.state().document.own_tour == [Point(0)]);
}
