//! Running, stepping, proving and sweeping.

use super::*;
use crate::algorithms::{Algorithm, ils};
use crate::generators::Recipe;
use crate::model::tour;
use crate::search::{Depth, Limits};
use crate::solver::{self, Job};
use crate::state::settings::ModeKind;
use crate::testing::job;
use crate::trace::{Ending, Seek};
use crate::trade_off::{Swept, VALUES};

fn endless(name: &str) -> Command {
    Command::SetJob(Job { limits: Limits { iterations: Some(u64::MAX), ..Limits::default() }, ..job(name) })
}

#[test]
fn a_thread_that_waits_gives_the_same_steps_as_replaying_from_the_seed() {
    let mut driver = Driver::new();
    driver.give(endless("ils"));
    driver.give(Playback::SetDepth(Depth::Candidate));
    driver.give(Playback::StepForward);
    let (mut replayed, mut requests) =
        (Run::new(driver.state.document.instance().clone(), driver.state.job.clone()), 0);
    for seek in [Seek::To(40_000), Seek::Forward(50_000), Seek::Back, Seek::Forward(50_000), Seek::To(7)] {
        driver.give(Playback::Seek(seek));
        replayed.seek(seek, Depth::Candidate);
        requests += replayed.wait();
        assert_eq!(driver.run().moment().unwrap(), replayed.moment().unwrap());
    }
    assert!(requests > 2);
}

#[test]
fn a_run_ended_by_the_clock_or_the_user_replays_to_the_same_tour() {
    for seconds in [0.02, 1e6] {
        let mut driver = Driver::new();
        driver.give(Command::SetJob(Job {
            limits: Limits { seconds: Some(seconds), ..Limits::default() },
            ..job("grasp")
        }));
        driver.give(Playback::Run);
        driver.wait_until(|state| {
            !state.is_moving() || seconds > 1.0 && state.shown_runs()[0].progress.now.iteration >= 20
        });
        driver.give(Playback::Stop);
        driver.give(Playback::Seek(Seek::To(u64::MAX)));
        let (run, end) = (driver.run(), driver.run().moment().unwrap());
        assert!(run.is_at_end());
        assert_eq!(end.step.stamp.iteration, run.progress.now.iteration);
        assert_eq!(
            tour::canonical(end.frame.tour.clone()),
            tour::canonical(run.progress.best.clone().unwrap().0.to_vec())
        );
    }
}

#[test]
fn a_paused_run_stands_still_and_can_be_stepped_from_there() {
    let mut driver = Driver::new();
    driver.give(endless("ils"));
    driver.give(Playback::Run);
    driver.wait_until(|state| state.shown_runs()[0].progress.now.iteration >= 5);
    driver.give(Playback::PlayOrPause);
    let paused = driver.run().progress.now;
    std::thread::sleep(Duration::from_millis(50));
    let late = driver.server.receive(Duration::ZERO);
    driver.update(late);
    assert_eq!(driver.run().progress.now, paused);
    driver.give(Playback::SetDepth(Depth::Iteration));
    driver.give(Playback::StepForward);
    let next = driver.run().moment().unwrap().step.stamp;
    assert!(next.position > paused.position && next.iteration <= paused.iteration + 1);
}

#[test]
fn a_run_that_is_stopped_before_its_first_tour_gets_one() {
    let mut driver = Driver::new();
    driver.state.execute(Playback::Run.into());
    driver.give(Playback::Stop);
    driver.wait_until(|state| state.document.best_tour().is_some());
    let figure = &driver.state.document.viewer.figure;
    assert!(figure.inspection.faults.is_empty() && driver.run().ending == Some(Ending::Stopped));
}

#[test]
fn a_panic_in_a_solver_becomes_a_message_and_leaves_the_other_runs() {
    let broken = Algorithm { run: std::sync::Arc::new(|_| panic!("on purpose")), ..ils::algorithm() };
    let mut driver = Driver::new();
    driver.run_to_end();
    driver.give(Command::SetJob(Job { seed: 2, ..Job::new(broken) }));
    driver.run_to_end();
    assert!(driver.says("on purpose") && driver.state.document.runs.len() == 1);
    driver.give(Command::SetJob(job("grasp")));
    driver.run_to_end();
    assert_eq!(driver.run().ending, Some(Ending::Finished));
}

#[test]
fn work_that_the_state_lets_go_of_is_cancelled() {
    let preferences = Preferences { has_seen_welcome: true, ..Preferences::default() };
    let mut state = State::new(preferences, Default::default());
    state.update(0.0, Vec::new());
    state.execute(Command::Enter(ModeKind::TradeOff));
    let [(sweep, Order::Send(Request::TradeOff(..)))] = state.update(0.0, Vec::new())[..] else { panic!() };
    state.execute(Command::Enter(ModeKind::Watch));
    assert!(matches!(state.update(0.0, Vec::new())[..], [(id, Order::Cancel)] if id == sweep));
    assert_eq!(state.next_update(0.1), None);
}

#[test]
fn a_large_instance_gets_its_figures_in_the_background() {
    let mut driver = Driver::new();
    driver.give(Command::Generate(Recipe { points: 3100, ..Recipe::default() }));
    (0..3).for_each(|_| driver.give(Playback::StepForward));
    driver.wait_until(|state| state.document.viewer.figure.tour.len() == 3);
    assert!(driver.state.document.viewer.figure.is_step);
}

#[test]
fn the_repair_begins_with_broken_chains_and_ends_with_none() {
    let mut driver = Driver::on_example("Refuelling");
    driver.give(Command::UseAlgorithm(solver::find("bw-c1").unwrap()));
    for (words, is_feasible) in [("a limit", false), ("The repair took", true)] {
        while !driver.state.document.viewer.figure.caption.contains(words) {
            driver.give(Playback::StepForward);
            assert!(!driver.run().is_at_end(), "no step says {words:?}");
        }
        assert_eq!(driver.state.document.viewer.figure.inspection.faults.is_empty(), is_feasible);
    }
}

#[test]
fn a_smaller_prize_or_a_longer_reach_never_costs_more() {
    let mut driver = Driver::on_example("Market days");
    for (command, swept) in
        [(Command::Enter(ModeKind::TradeOff), Swept::Prize), (Command::Sweep(Swept::Radius), Swept::Radius)]
    {
        driver.give(command);
        driver.wait_until(|state| state.mode.trade_off().unwrap().outcomes.len() == VALUES);
        let trade_off = driver.state.mode.trade_off().unwrap();
        let curve = crate::state::charts::trade_off(trade_off, driver.state.document.instance())
            .series
            .remove(0)
            .points;
        assert!(
            trade_off.swept == swept && curve.is_sorted_by(|a, b| a[1] >= b[1]) && curve[0][1] > curve[24][1]
        );

        // The hardest value, as the window shows it, still has a tour.
        let shown = trade_off.outcomes[0].1.title.rsplit(' ').next().unwrap().parse().unwrap();
        assert_eq!(
            swept.limit().set(driver.state.document.instance(), Some(shown)).unwrap().obstacle(),
            None
        );
    }
}

#[test]
fn the_radius_that_the_window_shows_works_when_it_is_typed_back_in() {
    use crate::state::description::{description, short_down, short_up};
    for seed in 1..=30 {
        let instance = Recipe { seed, radius: None, ..Recipe::default() }.generate().unwrap();
        let shown = description(&instance).rsplit("radius ").next().unwrap().parse().unwrap();
        assert_eq!(instance.with_radius(shown).unwrap().obstacle(), None, "seed {seed}");
    }
    assert_eq!(
        [40.872_486_1, 100.04, 80.0, 0.1 + 0.2, 1e-15].map(short_up),
        ["40.88", "100.04", "80", "0.300", "0.000000000000001"]
    );
    assert_eq!([1_019.960_000_1, 2.0].map(short_down), ["1019.9", "2"]);
}
#[test]
fn after_solving_a_run_that_was_being_stepped_a_step_back_is_from_its_end() {
    let mut driver = Driver::new();
    driver.give(Playback::StepForward);
    driver.wait_until(|state| state.document.run().unwrap().outline().cut_short.is_some());
    driver.run_to_end();
    driver.give(Playback::Seek(crate::trace::Seek::Back));
    assert_eq!(driver.run().shown_stamp().map(|stamp| stamp.iteration), Some(150));
}
