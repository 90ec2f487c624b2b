//! Planning a round, from the table of places to the exports.

use egui::Role;

use super::Window;
use crate::model::{Point, Problem};
use crate::state::Command;

impl Window {
    fn await_plan(&mut self) {
        self.wait_until(|state| state.document.run().is_some_and(|run| run.ending.is_some()));
    }
}

#[test]
fn a_table_becomes_a_plan_that_follows_each_click() {
    let (mut window, folder) = (Window::of_size([1400.0, 900.0]), tempfile::tempdir().unwrap());
    window.click("Close");
    window
        .paste("name,x,y,population\nHo,0,0,900\nWa,300,0,50\nBa,310,10,30\nMim,0,200,15\nTema,-400,-300,5");
    assert!(window.shows("Must every place be served?"));
    window.click("No, a share of the people");
    window.click("Open");
    assert_eq!((window.instance().problem(), window.instance().population()), (Problem::Csp, 1000.0));

    window.click("Edit");
    window.click("Round");
    window.click_point(Point(0));
    window.fill(Role::SpinButton, "Share of people", "99");
    window.click("Set: Stops on a route");
    window.fill(Role::SpinButton, "Stops on a route", "1");
    window.await_plan();
    assert_eq!(window.state().plan().unwrap().1, [0, 1, 0, 3].map(Point));
    assert!(window.shows("Route 2") && window.shows("1 of 1 stop") && window.shows("Tema, 500 from Ho"));
    assert_eq!(window.state().job.algorithm.name, "auto");

    window.click("No stop");
    window.click_point(Point(1));
    window.click("Must stop");
    window.click_point(Point(4));
    window.await_plan();
    assert_eq!(window.state().plan().unwrap().1, [0, 2, 0, 3, 0, 4].map(Point));

    window.click("Set: Routes");
    window.fill(Role::SpinButton, "Routes", "2");
    window.wait_until(|state| state.error.is_some());
    assert!(window.shows("the least number of routes that would do is 3"));
    window.click("Set: Routes");
    window.await_plan();
    window.click("Watch");
    window.chart("Places");
    assert!(window.state().error.is_none() && window.shows("Every place is in reach"));
    window.menu("Export", "Export places by path");
    window.give_path(&folder.path().join("places.csv"));
    assert!(
        std::fs::read_to_string(folder.path().join("places.csv")).unwrap().contains("2,Wa,50,yes,3,Ba,14.14")
    );
}

#[test]
fn the_trade_off_of_a_round_shows_and_exports_each_plan() {
    let mut window = Window::open();
    window.paste("name,x,y,population\nHo,0,0,900\nWa,300,0,50\nMim,0,200,15");
    window.click("Yes, by a stop within the radius");
    window.click("Open");
    window.menu("More", "Trade-off");
    window.wait_until(|state| state.mode.trade_off().is_some_and(|curve| !curve.is_solving()));
    assert!(window.shows("100% covered") && window.shows("4 tours found"));
    window.give(Command::ShowTradeOff(1));
    assert!(window.shows("98.4% covered"));
    assert_eq!(window.state().plan().unwrap().1, [Point(0), Point(1)]);
}
