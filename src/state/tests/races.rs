//! The shared clock, the example races, many seeds, and what is saved of a race.

use super::{Driver, example};
use crate::search::{Depth, Limits, Phase, Random};
use crate::solver::Job;
use crate::state::command::{FileCommand, Playback};
use crate::state::export::FileAction;
use crate::state::lineup::EXAMPLE_RACES;
use crate::state::settings::ModeKind;
use crate::state::standings::{SEEDS, Standings};
use crate::state::{Command, State};
use crate::testing::{job, steps_of};
use crate::trace::{RaceTime, Run, Seek};

const DEPTHS: [Depth; 4] = [Depth::Iteration, Depth::Phase, Depth::Move, Depth::Candidate];

impl Driver {
    fn racing(methods: &[&str], iterations: u64) -> Self {
        let limits = Limits { iterations: Some(iterations), ..Limits::default() };
        let mut driver = Self::new();
        driver.give(Command::SetLineup(
            methods.iter().map(|name| Job { limits, seed: 7, ..job(name) }).collect(),
        ));
        driver
    }

    fn time(&self) -> RaceTime {
        self.state.mode.race().unwrap().time(&self.state.document)
    }

    fn positions(&self) -> Vec<Option<u64>> {
        self.state.shown_runs().into_iter().map(Run::position).collect()
    }

    /// Of the steps of all lanes.
    fn times(&self, depth: Depth) -> Vec<RaceTime> {
        let steps =
            self.state.lineup.iter().flat_map(|job| steps_of(self.state.document.instance(), job, depth));
        let mut times =
            Vec::from_iter(steps.filter(|step| step.is_shown_at(depth)).map(|step| step.stamp.into()));
        times.sort();
        times.dedup();
        times
    }
}

#[test]
fn at_any_clock_and_depth_a_lane_is_the_same_seed_watched_alone() {
    let (mut driver, mut random) = (Driver::racing(&["grasp", "ils", "ctacs"], 3), Random::new(1));
    let (instance, lineup) = (driver.state.document.instance().clone(), driver.state.lineup.clone());
    let mut alone = Vec::from_iter(lineup.iter().map(|job| Run::new(instance.clone(), job.clone())));
    for depth in DEPTHS {
        let (times, finest) = (driver.times(depth), depth.max(Depth::Move));
        let steps = Vec::from_iter(lineup.iter().map(|job| steps_of(&instance, job, finest)));
        driver.give(Playback::SetDepth(depth));
        for round in 0..24 {
            let time = match round % 2 {
                0 => times[random.below(times.len())],
                _ => RaceTime::after(random.below(times[times.len() - 1].work as usize) as u64),
            };
            driver.give(Playback::Seek(Seek::Time(time)));
            for ((lane, alone), steps) in driver.state.shown_runs().iter().zip(&mut alone).zip(&steps) {
                let last = steps.iter().rfind(|step| step.is_shown_at(finest) && time >= step.stamp.into());
                assert_eq!(lane.position(), last.map(|step| step.stamp.position), "{depth:?} at {time:?}");
                let Some(last) = last else { continue };
                alone.seek(Seek::To(last.stamp.position), depth.max(last.depth));
                alone.wait();
                assert!(lane.moment() == alone.moment(), "{depth:?} at {time:?}");
            }
        }
    }
}

#[test]
fn stepping_meets_every_step_of_every_lane_in_both_directions() {
    let mut driver = Driver::racing(&["grasp", "ils"], 3);
    for depth in DEPTHS {
        let times = Vec::from_iter(driver.times(depth).into_iter().take(60));
        driver.give(Playback::Seek(Seek::To(0)));
        driver.give(Playback::SetDepth(depth));
        for &time in &times {
            driver.give(Playback::StepForward);
            assert_eq!(driver.time(), time, "{depth:?}");
        }
        for &time in times.iter().rev().skip(1).chain([&RaceTime::default()]) {
            driver.give(Playback::Seek(Seek::Back));
            assert_eq!(driver.time(), time, "{depth:?}");
        }
        assert_eq!(driver.positions(), [None, None]);
    }
    driver.give(Playback::SetDepth(Depth::Move));
    driver.give(Playback::SetSpeed(2000.0));
    driver.give(Playback::PlayOrPause);
    driver.wait_until(|state| !state.is_moving());
    assert_eq!(Some(&driver.time()), driver.times(Depth::Move).last());
}

#[test]
fn an_example_race_opens_just_before_the_first_perturbation() {
    let mut driver = Driver::new();
    for race in &EXAMPLE_RACES {
        driver.give(Command::OpenRace(race));
        assert!(driver.state.document.instance().comment.starts_with("Chosen because"));
        assert!(driver.state.panes().iter().all(|pane| pane.figure.has_stops()), "{}", race.example);
        let perturbs = |state: &State| {
            state.shown_runs().iter().any(|run| run.moment().unwrap().step.phase() == Some(Phase::Perturb))
        };
        assert!(!perturbs(&driver.state) && driver.state.transport.depth == Depth::Phase);
        driver.give(Playback::StepForward);
        assert!(perturbs(&driver.state), "{}", race.example);
    }
    assert!(driver.state.panes()[1].title.contains(": 30"));
    driver.give(Command::RaceGraspAndIls);
    assert_eq!(driver.state.document.instance().name, "Wide choice");
}

#[test]
fn every_problem_gets_a_race_of_methods_that_solve_it() {
    let mut driver = Driver::new();
    driver.give(Command::Enter(ModeKind::Race));
    for name in ["Crews", "Refuel", "Market", "Fifteen"] {
        driver.give(example(name));
        driver.give(Playback::StepForward);
        assert_eq!((driver.state.shown_runs().len(), &driver.state.error), (2, &None), "{name}");
    }
}

#[test]
fn the_seeds_get_equal_work_and_each_dot_opens_the_run_that_gave_it() {
    let mut driver = Driver::racing(&["grasp", "ils"], 2);
    driver.run_to_end();
    let most = driver.state.shown_runs().iter().map(|run| run.progress.now.work).max();
    driver.give(Command::RepeatRace);
    driver.wait_until(|state| state.standings().is_some_and(|it| it.lengths.len() == SEEDS));
    assert_eq!(Some(driver.state.standings().unwrap().work), most);
    for seed in [1, 30] {
        driver.give(Command::OpenSeed(seed));
        driver.wait_until(|state| !state.is_moving());
        let lengths = Vec::from_iter(driver.state.shown_runs().iter().map(|run| run.shown_best().unwrap()));
        let plotted = &driver.state.standings().unwrap().lengths[seed as usize - 1];
        assert!(lengths.len() == 2 && lengths.iter().zip(plotted).all(|(a, b)| (a - b).abs() < 1e-9));
        assert!(driver.state.lineup.iter().all(|lane| lane.seed == seed && lane.limits.work == most));
    }
}

#[test]
fn a_tie_and_a_seed_without_a_tour_are_nobodys_win() {
    let mut standings = Standings::new(vec![job("grasp"), job("ils")]);
    standings.lengths =
        vec![vec![2.0, 1.0], vec![1.0, 1.0], vec![f64::INFINITY; 2], vec![f64::INFINITY, 3.0]];
    assert_eq!(standings.verdict(), "ILS wins 2 of 4 seeds, GRASP 0; 2 tied.");
}

#[test]
fn a_workspace_keeps_the_line_up_and_the_clock() {
    let mut driver = Driver::racing(&["grasp", "ils", "ils"], 4);
    let mut lineup = driver.state.lineup.clone();
    lineup[2].settings.set("most_stops", "9").unwrap();
    driver.give(Command::SetLineup(lineup.clone()));
    driver.give(Playback::Seek(Seek::Work(3000)));
    driver.give(Playback::StepForward);
    let mut other = Driver::new();
    other.open("race.ron", &driver.state.workspace().format().unwrap());
    assert_eq!((&other.state.lineup, other.time()), (&lineup, driver.time()));
    assert_eq!((other.positions(), other.state.document.runs.len()), (driver.positions(), 3));

    // The lanes were saved before their ends, and still go on to them.
    driver.run_to_end();
    other.run_to_end();
    let ends = |driver: &Driver| Vec::from_iter(driver.state.shown_runs().iter().map(|run| run.progress.now));
    assert_eq!(ends(&other), ends(&driver));
}

#[test]
fn an_animation_has_a_frame_for_each_step_of_any_lane() {
    let (mut driver, folder) = (Driver::racing(&["grasp", "ils"], 2), tempfile::tempdir().unwrap());
    driver.give(Playback::SetDepth(Depth::Phase));
    let name = folder.path().join("race.svg");
    driver.give(FileCommand::Save { action: FileAction::SaveAnimation, name, replaces: false });
    let frames = driver.times(Depth::Phase).len();
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), frames);
    for frame in 1..=frames {
        driver.give(Playback::StepForward);
        let picture = std::fs::read_to_string(folder.path().join(format!("race-{frame:04}.svg"))).unwrap();
        let panes = driver.state.panes();
        assert!(
            panes.iter().flat_map(|pane| pane.title.lines()).all(|line| picture.contains(line)),
            "{frame}"
        );
    }
}
