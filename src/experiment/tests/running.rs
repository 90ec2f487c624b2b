use std::sync::atomic::Ordering;

use super::*;
use crate::registry::Job;
use crate::search::Limits;
use crate::testing::{job, solved};

const PLAN: &str = r#"instances: [(points: 40, count: 2), "square.ctp"], algorithms: ["grasp", "ils"], seeds: 3, iterations: 5"#;

fn outcomes(results: &Results) -> Vec<(Option<f64>, Vec<usize>, u64)> {
    results.records().map(|run| (run.length, run.tour.clone(), run.ended().work)).collect()
}

fn statuses(desk: &Desk) -> Vec<Status> {
    desk.results().records().map(|run| run.status).collect()
}

#[test]
fn a_run_is_the_one_that_solve_gives_on_any_number_of_threads() {
    let [alone, together] = [1, 4].map(|threads| {
        let desk = Desk::new();
        assert_eq!(desk.try_run(PLAN, threads, false).unwrap().new, 18);
        desk.results()
    });
    assert_eq!(outcomes(&alone), outcomes(&together));

    let instance = &Desk::new().check(PLAN).unwrap().instances[1];
    let limits = Limits { iterations: Some(5), ..Limits::default() };
    let (outcome, record) =
        (solved(instance, &Job { seed: 3, limits, ..job("ils") }), alone.contests[1].run(1, 3).unwrap());
    assert_eq!((record.length, record.ended()), (outcome.best().map(|best| best.length), outcome.ended));
    assert!(record.improvements.len() > 1 && record.improvements.is_sorted_by(|a, b| a.length > b.length));
    assert_eq!(record.improvements.last().map(|last| last.length), record.length);
}

#[test]
fn only_what_has_changed_is_run_again() {
    let desk = Desk::new();
    let new_runs = |plan: &str| (desk.run(plan).new, desk.results().stale);
    assert_eq!([new_runs(PLAN), new_runs(PLAN)], [(18, 0), (0, 0)]);
    assert_eq!(new_runs(&PLAN.replace("seeds: 3", "seeds: 4")), (6, 0));
    assert_eq!(
        new_runs(&PLAN.replace(r#""ils""#, r#"(name: "ils", label: "ILS", set: {"gamma": 3})"#)),
        (0, 0)
    );
    assert_eq!(desk.results().records().count(), 18);
    assert_eq!(new_runs(&PLAN.replace(r#""ils""#, r#"(name: "ils", set: {"gamma": 4})"#)), (9, 12));
    assert_eq!(new_runs(&PLAN.replace("iterations: 5", "iterations: 6")).0, 18);
    assert_eq!(new_runs(&format!("{PLAN}, target: 1e6")).0, 18);

    desk.write("square.ctp", &SQUARE.replace("1 0 0", "1 0 400"));
    assert_eq!(new_runs(PLAN).0, 6);
    desk.write("square.ctp", &SQUARE.replace("1 0 0", "1 300 -100"));
    assert_eq!((new_runs(PLAN).0, desk.results().contests[2].best_known), (6, Some(1000.0)));
}

#[test]
fn a_changed_plan_takes_the_old_report_away_and_nothing_else() {
    let desk = Desk::new();
    desk.run(&PLAN.replace(r#""ils""#, r#"(name: "ils", grid: {"gamma": [1, 2]})"#));
    desk.write_report();
    desk.write("out/figures/mine.svg", "");
    assert!(desk.path("out/figures/sweep-2-gamma.pdf").exists());
    desk.run(PLAN);
    assert!(!desk.path("out/runs.csv").exists() && !desk.path("out/figures/sweep-2-gamma.pdf").exists());
    assert!(desk.path("out/figures/mine.svg").exists());

    let other = Desk::new();
    other.write("out/runs.csv", "mine");
    assert!(other.try_run(PLAN, 1, false).unwrap_err().to_string().contains("choose another folder"));
    assert_eq!(other.read("out/runs.csv"), "mine");
}

#[test]
fn a_torn_or_damaged_line_costs_only_its_own_run() {
    let desk = Desk::new();
    desk.run(PLAN);
    let whole = outcomes(&desk.results());
    let path = fs::read_dir(desk.path("out/journal")).unwrap().next().unwrap().unwrap().path();
    let text = fs::read_to_string(&path).unwrap();
    fs::write(&path, text[..text.len() - 1].replacen("\"tour\"", "\0\0", 1)).unwrap();
    assert_eq!(desk.run(PLAN).new, 2);
    assert_eq!((outcomes(&desk.results()), desk.results().survey.damaged), (whole, 1));

    desk.write("out/journal/later.jsonl", "{\"journal\": 2}\n");
    assert!(desk.try_run(PLAN, 1, false).unwrap_err().to_string().contains("format version 2"));
}

#[test]
fn a_run_that_is_told_to_stop_is_not_stored() {
    let (desk, stop) = (Desk::new(), AtomicBool::new(false));
    let plan = r#"instances: [(points: 60)], algorithms: [(name: "ils", time_limit: 1e6), (name: "grasp", iterations: 50)]"#;
    let orders = Orders { shard: Shard::WHOLE, threads: 2, retries_failed: false, stop: &stop };
    let stop_after_one = |tally: Tally| stop.store(tally.new > 0, Ordering::Relaxed);
    let tally = desk.check(plan).unwrap().run(&desk.path("out"), &orders, stop_after_one).unwrap();
    assert_eq!((tally.new, tally.planned), (1, 2));
    assert!(desk.results().contests[0].runs[0].is_empty());
    assert!(desk.write_report().cautions[0].contains("Only 1 of 2 runs"));
}

#[test]
fn the_time_left_follows_the_runs_of_this_sitting() {
    let tally = Tally { planned: 1000, earlier: 300, new: 100, failed: 2, seconds: 30.0 };
    assert_eq!(tally.in_words(), "400 of 1000 runs, 2 failed, about 3 min left");
}

#[test]
fn tours_from_a_folder_are_checked_and_measured_again() {
    let desk = Desk::new();
    let plan = r#"instances: ["square.ctp"], algorithms: ["ils", (label: "mine", tours: "mine")], seeds: 4"#;
    desk.write("mine/times.csv", "instance,seed,seconds\nsquare,1,2.5\nsquare.ctp,2,1\nsquare,3,1\n");
    assert!(
        desk.refusal(plan)
            .contains("no row has \"square\" with seed 4; if the method has fewer runs, give it seeds: 3")
    );
    desk.write("mine/times.csv", &(desk.read("mine/times.csv") + "square,4,1\ncircle,1,1\n"));
    desk.write("mine/square.1.tour", &format!("COMMENT : length 5\n{}", tour_file("1 2 3 5")));
    desk.write("mine/square.2.tour", &tour_file("1 2"));
    desk.write("mine/square.3.tour", &tour_file("1 2 9"));
    assert_eq!(desk.run(plan).failed, 3);
    let results = desk.results();
    let mine = &results.contests[0].runs[1];
    assert_eq!((mine[0].length, mine[0].seconds), (Some(1400.0), 2.5));
    for (run, cause) in mine[1..].iter().zip(["point 4 is not covered", "not a point", "no such file"]) {
        assert!(run.error.as_ref().unwrap().contains(cause), "{:?}", run.error);
    }

    desk.write("mine/square.2.tour", &tour_file("3 2 1"));
    assert_eq!((desk.run(plan).new, desk.results().contests[0].best(1)), (4, Some(1200.0)));
}

#[test]
fn an_instance_without_a_tour_is_announced_and_reported() {
    let (desk, plan) =
        (Desk::new(), r#"instances: [(file: "square.ctp", radius: 1)], algorithms: ["ils", "grasp"]"#);
    assert!(desk.check(plan).unwrap().warnings[0].contains("square has no tour"));
    desk.run(plan);
    assert_eq!(statuses(&desk), [Status::Infeasible; 2]);
    assert!(desk.write_report().plots.is_empty());
}

#[cfg(unix)]
#[test]
fn an_outside_command_gets_its_arguments_as_they_are() {
    let desk = Desk::new();
    desk.write(
        "mine.sh",
        "printf '%s\\n' \"$@\" > given.txt; cp \"$2\" copy.ctp; printf 'TOUR_SECTION 3 5 1 2 -1' > \"$5\"",
    );
    let plan = r#"instances: ["square.ctp"], time_limit: 7.5,
        algorithms: [(label: "mine", command: ["sh", "mine.sh", "$HOME; {depth} *"], set: {"depth": 4})]"#;
    desk.run(plan);
    let given: Vec<String> = desk.read("given.txt").lines().map(str::to_owned).collect();
    assert_eq!([&given[0], &given[2], &given[3]], ["$HOME; 4 *", "1", "7.5"]);
    assert_eq!((desk.read("copy.ctp").as_str(), desk.results().contests[0].best(0)), (SQUARE, Some(1400.0)));

    desk.write("mine.sh", "printf 'TOUR_SECTION 1 2 3 -1' > \"$5\"");
    assert_eq!((desk.run(plan).new, desk.results().contests[0].best(0)), (1, Some(1200.0)));
}

#[cfg(unix)]
#[test]
fn a_failed_run_is_recorded_and_the_rest_go_on() {
    let desk = Desk::new();
    let script = r#"[ -e mended ] || case $2 in
        1) echo warming up >&2; echo out of luck >&2; exit 3;;
        2) exec sleep 600;;
        3) exit 0;;
        4) echo nonsense > "$4"; exit 0;;
    esac; echo 'TOUR_SECTION 1 2 3 -1' > "$4""#;
    desk.write("mine.sh", script);
    let plan = r#"instances: ["square.ctp"], algorithms: [(label: "mine", command: ["sh", "mine.sh"])], seeds: 5, time_limit: 1"#;
    desk.run(plan);
    assert_eq!(
        statuses(&desk),
        [Status::Failed, Status::Failed, Status::Unknown, Status::Failed, Status::Feasible]
    );
    desk.write_report();
    let causes = desk.read("out/tables/failures.csv");
    assert!(
        causes.contains("exit status: 3: out of luck") && causes.contains("overran its limit of 1 s"),
        "{causes}"
    );

    desk.write("mended", "");
    assert_eq!([false, true].map(|retries| desk.try_run(plan, 1, retries).unwrap().new), [0, 3]);
    assert_eq!(desk.results().contests[0].lengths(0).count(), 4);
}

#[test]
fn an_exact_method_keeps_its_proof() {
    let desk = Desk::new();
    desk.run(r#"instances: ["square.ctp"], algorithms: ["cut-ilp"]"#);
    let results = desk.results();
    let record = results.records().next().unwrap();
    assert_eq!((record.status, record.lower_bound), (Status::Optimal, Some(1200.0)));
    assert!(desk.write_report().tables[0].columns.contains(&"proofs".to_owned()));
}

#[test]
fn a_folder_with_a_journal_of_its_own_is_not_taken_for_ours() {
    let desk = Desk::new();
    desk.write("out/journal/draft.tex", "");
    desk.write("out/runs.csv", "mine");
    assert!(desk.try_run(r#"instances: ["square.ctp"], algorithms: ["ils"]"#, 1, false).is_err());
    assert_eq!(desk.read("out/runs.csv"), "mine");
}
