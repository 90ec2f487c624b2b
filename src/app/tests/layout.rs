//! How much room the map gets, and that nothing else is cut off or covered.

use egui::{Key, Rect, Role, vec2};
use egui_kittest::kittest::{NodeT, Queryable};

use super::{HARNESS_MARGIN, Window};
use crate::search::Phase;
use crate::state::command::LessonCommand;

const LAPTOP: [f32; 2] = [1366.0, 768.0];
const SIZES: [[f32; 2]; 3] = [LAPTOP, [1920.0, 1080.0], [1024.0, 768.0]];

impl Window {
    pub(super) fn open_at(size: [f32; 2]) -> Self {
        let mut window = Self::of_size(size);
        window.press(Key::Escape);
        window
    }

    fn map(&self) -> Rect {
        self.0.get_by_role_and_label(Role::Canvas, "Map").rect()
    }

    fn share_of_map(&self) -> f32 {
        self.map().area() / self.0.ctx.content_rect().shrink(HARNESS_MARGIN).area()
    }

    fn controls(&self) -> Vec<(String, Role, Rect)> {
        let roles = [
            Role::Button,
            Role::Tab,
            Role::ComboBox,
            Role::Slider,
            Role::SpinButton,
            Role::CheckBox,
            Role::TextInput,
        ];
        let nodes =
            roles.into_iter().flat_map(|role| self.0.query_all_by_role(role).map(move |node| (role, node)));
        nodes
            .map(|(role, node)| (node.accesskit_node().label().unwrap_or_default(), role, node.rect()))
            .collect()
    }
}

#[test]
fn the_map_has_most_of_the_window_and_presenting_takes_none_of_it() {
    for size in SIZES {
        let mut window = Window::open_at(size);
        let watching = window.share_of_map();
        assert!(watching >= 0.55, "{watching} at {size:?}");
        let places = Vec::from_iter(window.instance().points().map(|point| window.place_of(point)));
        assert!(Rect::from_points(&places).area() >= 0.3 * size[0] * size[1], "{size:?}");
        for key in [Key::F5, Key::C] {
            window.press(key);
            assert!(window.share_of_map() >= watching && window.shows("Mobile clinic"), "{size:?}");
        }
        [Key::C, Key::Escape].into_iter().for_each(|key| window.press(key));
        window.give(LessonCommand::Open(Some(0)));
        assert!(window.share_of_map() >= 0.45, "{size:?}");
    }
}

#[test]
fn the_first_screen_has_few_controls() {
    let controls = Window::open_at(LAPTOP).controls();
    let mut rows_of_tabs =
        Vec::from_iter(controls.iter().filter(|it| it.1 == Role::Tab).map(|it| it.2.top() as i32));
    rows_of_tabs.sort();
    rows_of_tabs.dedup();
    let count = controls.iter().filter(|it| it.1 != Role::Tab).count() + rows_of_tabs.len();
    assert!((15..=22).contains(&count), "{count}: {controls:?}");
}

#[test]
fn no_control_is_cut_off_or_covered_at_any_size_or_scale() {
    for size in SIZES.into_iter().flat_map(|size| [size, size.map(|side| (side / 1.75).round())]) {
        let mut window = Window::open_at(size);
        for key in [Key::ArrowRight, Key::T, Key::D, Key::G] {
            window.press(key);
            let (controls, screen) =
                (window.controls(), window.0.ctx.content_rect().shrink(HARNESS_MARGIN - 0.5));
            // The column scrolls where it is too short, so of its controls only the width counts.
            let column = window.0.query_all_by_label("Map").map(|map| map.rect().right()).fold(0.0, f32::max);
            let in_column =
                |label: &str, rect: &Rect| rect.left() > column && rect.top() > 50.0 && !is_in_player(label);
            for (place, (label, _, rect)) in controls.iter().enumerate() {
                let is_inside = screen.x_range().contains(rect.right())
                    && (in_column(label, rect) || screen.contains_rect(*rect));
                assert!(is_inside, "{label} at {size:?}");
                let neighbours =
                    controls[..place].iter().filter(|it| in_column(&it.0, &it.2) == in_column(label, rect));
                for (other, _, its) in neighbours {
                    assert!(!rect.shrink(0.6).intersects(*its), "{label} and {other} at {size:?}");
                }
            }
        }
    }
}

fn is_in_player(label: &str) -> bool {
    ["Solve", "Ways to solve", "Speed", "Step by", "iteration", "phase", "move", "candidate"].contains(&label)
}

#[test]
fn the_column_can_be_resized_and_hidden_and_its_chart_swapped_with_the_map() {
    let mut window = Window::open_at(LAPTOP);
    let (usual, grip) = (window.map(), window.map().right_center() + vec2(3.0, 0.0));
    window.drag(grip, grip - vec2(203.0, 0.0));
    assert_eq!(window.map().width(), usual.width() - 200.0);
    window.click("Swap with the map");
    assert!(window.map().left() > usual.center().x);
    [Key::V, Key::C].into_iter().for_each(|key| window.press(key));
    assert_eq!(window.map().width(), LAPTOP[0]);
    window.click("Show the column");
    assert_eq!(window.map().width(), usual.width() - 200.0);
}

#[test]
fn the_lit_line_is_in_view_in_a_short_window() {
    let mut window = Window::open_at([780.0, 440.0]);
    window.step_until("2-opt");
    let line = window.0.get_by_label_contains("Current line: ").rect();
    assert!(line.top() > window.map().top() && line.bottom() < window.0.get_by_label("Play").rect().top());
}

#[test]
fn the_timeline_has_its_true_end_and_phases_from_the_first_step_unless_the_run_is_endless() {
    let mut window = Window::open();
    window.click("Settings");
    window.pick("Budget", "iterations…");
    window.fill(Role::SpinButton, "Iterations", "3");
    [Key::Escape, Key::ArrowRight].into_iter().for_each(|key| window.press(key));
    window.wait_until(|state| state.document.run().unwrap().outline().cut_short.is_some());
    let ahead = window.state().document.run().unwrap().outline().clone();
    assert!(window.shows("Phase: Build") && !window.shows("open end"));
    assert_eq!(ahead.phases.spans().filter(|(phase, _)| *phase == Some(Phase::Perturb)).count(), 3);
    window.run_to_end();
    assert_eq!(window.state().document.run().unwrap().progress.now, ahead.now);

    window.click("Settings");
    window.pick("Budget", "seconds…");
    [Key::Escape, Key::ArrowRight].into_iter().for_each(|key| window.press(key));
    assert!(window.shows("Timeline, with an open end"));
}

#[test]
fn the_welcome_lies_beside_a_tour_and_starts_on_space() {
    let mut window = Window::first_launch();
    window.wait_until(|state| state.document.viewer.figure.inspection.faults.is_empty());
    assert!(window.0.get_by_label_contains("mobile clinic plans").rect().left() > window.map().right());
    window.press(Key::Space);
    window.wait_until(|state| state.is_moving());
    assert!(window.state().preferences.has_seen_welcome && !window.shows("mobile clinic plans"));
}

#[test]
fn the_player_fades_while_presenting() {
    let mut window = Window::open();
    window.press(Key::F5);
    window.0.hover_at(window.map().center());
    window.0.run_steps(2);
    window.0.hover_at(window.map().center() + vec2(9.0, 9.0));
    window.0.run_steps(2);
    assert!(window.shows("Rewind"));
    window.0.run_steps(16);
    assert!(!window.shows("Rewind") && !window.shows("Settings"));
}
