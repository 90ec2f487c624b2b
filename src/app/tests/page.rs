//! The window as a page shows it: in a browser, in a frame, and on a phone.

use egui::{Event, Key, Modifiers, Pos2, Role, TouchDeviceId, TouchId, TouchPhase, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::model::Point;
use crate::scene::Camera;
use crate::state::settings::Host;

impl Window {
    fn hosted(host: Host, size: [f32; 2]) -> Self {
        let mut window = Self::open_at(size);
        window.app_mut().state.host = host;
        window.settle();
        window
    }

    /// As a browser reports it: the first finger is also the pointer.
    fn touch(&mut self, finger: u64, phase: TouchPhase, pos: Pos2) {
        let press = |pressed| Event::PointerButton {
            pos,
            button: egui::PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        let events = &mut self.0.input_mut().events;
        events.extend(match phase {
            _ if finger > 0 => vec![],
            TouchPhase::Start => vec![press(true)],
            TouchPhase::Move => vec![Event::PointerMoved(pos)],
            _ => vec![press(false), Event::PointerGone],
        });
        events.push(Event::Touch {
            device_id: TouchDeviceId(0),
            id: TouchId(finger),
            phase,
            pos,
            force: None,
        });
        self.0.step();
    }
}

#[test]
fn what_a_browser_lacks_is_in_no_list() {
    let lacked = ["Experiment", "by path", "Quit", "address for links"];
    for (host, expected) in [(Host::Desktop, lacked.len()), (Host::Browser, 0)] {
        let (mut window, mut seen) = (Window::hosted(host, [1366.0, 768.0]), Vec::new());
        for list in ["Menu", "More", "Export"] {
            window.click(list);
            seen.extend(lacked.into_iter().filter(|words| window.shows(words)));
            window.press(Key::Escape);
        }
        assert_eq!(lacked.iter().filter(|words| seen.contains(words)).count(), expected);
    }
}

#[test]
fn an_embedded_page_has_only_the_map_the_caption_and_the_player() {
    let mut window = Window::hosted(Host::Embedded, [640.0, 480.0]);
    [Key::E, Key::L, Key::V, Key::ArrowRight].into_iter().for_each(|key| window.press(key));
    assert!(window.shows("Play") && window.shows(&window.state().document.viewer.figure.caption));
    assert!(!window.shows("Menu") && !window.shows("Current line") && window.state().view.card.is_none());
    assert_eq!(window.0.get_by_role_and_label(Role::Canvas, "Map").rect().width(), 640.0);
}

#[test]
fn on_a_phone_the_column_is_under_the_map_and_fingers_tap_and_pinch() {
    let mut window = Window::hosted(Host::Browser, [375.0, 700.0]);
    window.press(Key::ArrowRight);
    let map = window.0.get_by_role_and_label(Role::Canvas, "Map").rect();
    assert!(
        map.width() == 375.0 && window.0.get_by_label_contains("Current line").rect().top() > map.bottom()
    );

    let place = window.place_of(Point(3));
    [TouchPhase::Start, TouchPhase::End].into_iter().for_each(|phase| window.touch(0, phase, place));
    window.settle();
    assert!(window.shows("Point 4") && window.state().view.camera == Camera::FIT);

    let apart = |window: &Window| window.place_of(Point(3)).distance(window.place_of(Point(4)));
    let before = apart(&window);
    for (phase, spread) in [
        (TouchPhase::Start, 30.0),
        (TouchPhase::Move, 30.0),
        (TouchPhase::Move, 60.0),
        (TouchPhase::End, 60.0),
    ] {
        window.touch(0, phase, map.center() - vec2(spread, 0.0));
        window.touch(1, phase, map.center() + vec2(spread, 0.0));
    }
    assert!((apart(&window) / before - 2.0).abs() < 0.01 && !window.shows("Point 4"));
}

#[test]
fn the_desktop_asks_for_the_site_before_its_first_link() {
    let mut window = Window::open();
    window.press(Key::K);
    window.fill(Role::TextInput, "Address", "https://example.org/tours/");
    assert!(window.state().status == "Copied the link" && window.state().view.card.is_none());
}
