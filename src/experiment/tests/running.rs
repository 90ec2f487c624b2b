use std::sync::atomic::Ordering;

use super::*;
use crate::search::Limits;
use crate::solver::Job;
use crate::testing::{job, solved};

const PLAN: &str = r#"instances: [(points: 40, count: 2), "square.ctp"], algorithms: ["grasp", "ils"], seeds: 3, iterations: 5"#;

fn outcomes(results: &Results) -> Vec<(Option<f64>, Vec<usize>, u64)> {
    results.records().map(|run| (run.length, run.tour.clone(), run.ended().work)).collect()
}

fn statuses(folder: &Folder) -> Vec<Status> {
    folder.results().records().map(|run| run.status).collect()
}

#[test]
fn a_run_is_the_one_that_solve_gives_on_any_number_of_threads() {
    let [alone, together] = [1, 4].map(|threads| {
        let folder = Folder::new();
        assert_eq!(folder.try_run(PLAN, threads, false).unwrap().new, 18);
        folder.results()
    });
    assert_eq!(outcomes(&alone), outcomes(&together));

    let instance = &Folder::new().check(PLAN).unwrap().instances[1];
    let limits = Limits { iterations: Some(5), ..Limits::default() };
    let (outcome, record) =
        (solved(instance, &Job { seed: 3, limits, ..job("ils") }), alone.instances[1].run(1, 3).unwrap());
    assert_eq!((record.length, record.ended()), (outcome.best().map(|best| best.length), outcome.ended));
    assert!(record.improvements.len() > 1 && record.improvements.is_sorted_by(|a, b| a.length > b.length));
    assert_eq!(record.improvements.last().map(|last| last.length), record.length);
}

#[test]
fn only_what_has_changed_is_run_again() {
    let folder = Folder::new();
    let new_runs = |plan: &str| (folder.run(plan).new, folder.results().stale);
    assert_eq!([new_runs(PLAN), new_runs(PLAN)], [(18, 0), (0, 0)]);
    assert_eq!(new_runs(&PLAN.replace("seeds: 3", "seeds: 4")), (6, 0));
    assert_eq!(
        new_runs(&PLAN.replace(r#""ils""#, r#"(name: "ils", label: "ILS", set: {"gamma": 3})"#)),
        (0, 0)
    );
    assert_eq!(folder.results().records().count(), 18);
    assert_eq!(new_runs(&PLAN.replace(r#""ils""#, r#"(name: "ils", set: {"gamma": 4})"#)), (9, 12));
    assert_eq!(new_runs(&PLAN.replace("iterations: 5", "iterations: 6")).0, 18);
    assert_eq!(new_runs(&format!("{PLAN}, target: 1e6")).0, 18);

    folder.write("square.ctp", &SQUARE.replace("1 0 0", "1 0 400"));
    assert_eq!(new_runs(PLAN).0, 6);
    folder.write("square.ctp", &SQUARE.replace("1 0 0", "1 300 -100"));
    assert_eq!((new_runs(PLAN).0, folder.results().instances[2].best_known), (6, Some(1000.0)));
}

#[test]
fn a_changed_plan_takes_the_old_report_away_and_nothing_else() {
    let folder = Folder::new();
    folder.run(&PLAN.replace(r#""ils""#, r#"(name: "ils", grid: {"gamma": [1, 2]})"#));
    folder.write_report();
    folder.write("out/figures/mine.svg", "");
    assert!(folder.path("out/figures/sweep-2-gamma.pdf").exists());
    folder.run(PLAN);
    assert!(!folder.path("out/runs.csv").exists() && !folder.path("out/figures/sweep-2-gamma.pdf").exists());
    assert!(folder.path("out/figures/mine.svg").exists());

    let other = Folder::new();
    other.write("out/runs.csv", "mine");
    assert!(other.try_run(PLAN, 1, false).unwrap_err().to_string().contains("choose another folder"));
    assert_eq!(other.read("out/runs.csv"), "mine");
}

#[test]
fn a_torn_or_damaged_line_costs_only_its_own_run() {
    let folder = Folder::new();
    folder.run(PLAN);
    let whole = outcomes(&folder.results());
    let path = fs::read_dir(folder.path("out/journal")).unwrap().next().unwrap().unwrap().path();
    let text = fs::read_to_string(&path).unwrap();
    fs::write(&path, text[..text.len() - 1].replacen("\"tour\"", "\0\0", 1)).unwrap();
    assert_eq!(folder.run(PLAN).new, 2);
    assert_eq!((outcomes(&folder.results()), folder.results().journal.damaged), (whole, 1));

    folder.write("out/journal/later.jsonl", "{\"journal\": 2}\n");
    assert!(folder.try_run(PLAN, 1, false).unwrap_err().to_string().contains("format version 2"));
}

#[test]
fn a_run_that_is_told_to_stop_is_not_stored() {
    let (folder, stop) = (Folder::new(), AtomicBool::new(false));
    let plan = r#"instances: [(points: 60)], algorithms: [(name: "ils", time_limit: 1e6), (name: "grasp", iterations: 50)]"#;
    let options =
        RunOptions { shard: Shard::WHOLE, threads: 2, retries_failed: false, reruns: &[], stop: &stop };
    let stop_after_one = |counts: RunCounts| stop.store(counts.new > 0, Ordering::Relaxed);
    let counts = folder.check(plan).unwrap().run(&folder.path("out"), &options, stop_after_one).unwrap();
    assert_eq!((counts.new, counts.planned), (1, 2));
    assert!(folder.results().instances[0].runs[0].is_empty());
    assert!(folder.write_report().cautions[0].contains("Only 1 of 2 runs"));
}

#[test]
fn the_time_left_follows_the_runs_of_this_sitting() {
    let counts = RunCounts { planned: 1000, earlier: 300, new: 100, failed: 2, seconds: 30.0 };
    assert_eq!(counts.in_words(), "400 of 1000 runs, 2 failed, about 3 min left");
}

#[test]
fn tours_from_a_folder_are_checked_and_measured_again() {
    let folder = Folder::new();
    let plan = r#"instances: ["square.ctp"], algorithms: ["ils", (label: "mine", tours: "mine")], seeds: 4"#;
    folder.write("mine/times.csv", "instance,seed,seconds\nsquare,1,2.5\nsquare.ctp,2,1\nsquare,3,1\n");
    assert!(
        folder
            .error_of(plan)
            .contains("no row has \"square\" with seed 4; if the method has fewer runs, give it seeds: 3")
    );
    folder.write("mine/times.csv", &(folder.read("mine/times.csv") + "square,4,1\ncircle,1,1\n"));
    folder.write("mine/square.1.tour", &format!("COMMENT : length 5\n{}", tour_file("1 2 3 5")));
    folder.write("mine/square.2.tour", &tour_file("1 2"));
    folder.write("mine/square.3.tour", &tour_file("1 2 9"));
    assert_eq!(folder.run(plan).failed, 3);
    let results = folder.results();
    let mine = &results.instances[0].runs[1];
    assert_eq!((mine[0].length, mine[0].seconds), (Some(1400.0), 2.5));
    for (run, cause) in mine[1..].iter().zip(["point 4 is not covered", "not a point", "no such file"]) {
        assert!(run.error.as_ref().unwrap().contains(cause), "{:?}", run.error);
    }

    folder.write("mine/square.2.tour", &tour_file("3 2 1"));
    assert_eq!((folder.run(plan).new, folder.results().instances[0].best(1)), (4, Some(1200.0)));
}

#[test]
fn an_instance_without_a_tour_is_announced_and_reported() {
    let (folder, plan) =
        (Folder::new(), r#"instances: [(file: "square.ctp", radius: 1)], algorithms: ["ils", "grasp"]"#);
    assert!(folder.check(plan).unwrap().warnings[0].contains("square has no tour"));
    folder.run(plan);
    assert_eq!(statuses(&folder), [Status::Infeasible; 2]);
    assert!(folder.write_report().plots.is_empty());
}

#[cfg(unix)]
#[test]
fn an_outside_command_gets_its_arguments_as_they_are() {
    let folder = Folder::new();
    folder.write(
        "mine.sh",
        "printf '%s\\n' \"$@\" > given.txt; cp \"$2\" copy.ctp; printf 'TOUR_SECTION 3 5 1 2 -1' > \"$5\"",
    );
    let plan = r#"instances: ["square.ctp"], time_limit: 7.5,
        algorithms: [(label: "mine", command: ["sh", "mine.sh", "$HOME; {depth} *"], set: {"depth": 4})]"#;
    folder.run(plan);
    let given: Vec<String> = folder.read("given.txt").lines().map(str::to_owned).collect();
    assert_eq!([&given[0], &given[2], &given[3]], ["$HOME; 4 *", "1", "7.5"]);
    assert_eq!(
        (folder.read("copy.ctp").as_str(), folder.results().instances[0].best(0)),
        (SQUARE, Some(1400.0))
    );

    folder.write("mine.sh", "printf 'TOUR_SECTION 1 2 3 -1' > \"$5\"");
    assert_eq!((folder.run(plan).new, folder.results().instances[0].best(0)), (1, Some(1200.0)));
}

#[cfg(unix)]
#[test]
fn a_failed_run_is_recorded_and_the_rest_go_on() {
    let folder = Folder::new();
    let script = r#"[ -e mended ] || case $2 in
        1) echo warming up >&2; echo out of luck >&2; exit 3;;
        2) exec sleep 600;;
        3) exit 0;;
        4) echo nonsense > "$4"; exit 0;;
    esac; echo 'TOUR_SECTION 1 2 3 -1' > "$4""#;
    folder.write("mine.sh", script);
    let plan = r#"instances: ["square.ctp"], algorithms: [(label: "mine", command: ["sh", "mine.sh"])], seeds: 5, time_limit: 1"#;
    folder.run(plan);
    assert_eq!(
        statuses(&folder),
        [Status::Failed, Status::Failed, Status::Unknown, Status::Failed, Status::Feasible]
    );
    folder.write_report();
    let causes = folder.read("out/tables/failures.csv");
    assert!(
        causes.contains("exit status: 3: out of luck") && causes.contains("overran its limit of 1 s"),
        "{causes}"
    );

    folder.write("mended", "");
    assert_eq!([false, true].map(|retries| folder.try_run(plan, 1, retries).unwrap().new), [0, 3]);
    assert_eq!(folder.results().instances[0].lengths(0).count(), 4);
}

#[cfg(unix)]
#[test]
fn a_command_that_overruns_is_ended_with_its_children() {
    let folder = Folder::new();
    // Reading the pipe ends only once the child that holds it open is gone.
    assert!(std::process::Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success());
    folder.write("mine.sh", "(echo started; sleep 60; echo survived) > pipe & wait");
    let plan = r#"instances: ["square.ctp"], algorithms: [(label: "mine", command: ["sh", "mine.sh"])], time_limit: 0"#;
    std::thread::scope(|scope| {
        scope.spawn(|| folder.run(plan));
        assert_eq!(folder.read("pipe"), "started\n");
    });
}

#[test]
fn equal_instances_keep_their_own_supplied_tours() {
    let folder = Folder::new();
    folder.write("twin.ctp", &SQUARE.replace("square", "twin"));
    folder.write("mine/times.csv", "instance,seconds\nsquare,1\ntwin,1\n");
    folder.write("mine/square.tour", &tour_file("1 2 3"));
    folder.write("mine/twin.tour", &tour_file("1 2 3 5"));
    folder.run(r#"instances: ["*.ctp"], algorithms: [(label: "mine", tours: "mine")]"#);
    assert_eq!(Vec::from_iter(folder.results().records().flat_map(|run| run.length)), [1200.0, 1400.0]);
}

#[test]
fn an_exact_method_keeps_its_proof() {
    let folder = Folder::new();
    folder.run(r#"instances: ["square.ctp"], algorithms: ["cut-ilp"]"#);
    let results = folder.results();
    let record = results.records().next().unwrap();
    assert_eq!((record.status, record.lower_bound), (Status::Optimal, Some(1200.0)));
    assert!(folder.write_report().tables[0].columns.contains(&"proofs".to_owned()));
}

#[test]
fn a_folder_with_a_journal_of_its_own_is_not_taken_for_ours() {
    let folder = Folder::new();
    folder.write("out/journal/draft.tex", "");
    folder.write("out/runs.csv", "mine");
    assert!(folder.try_run(r#"instances: ["square.ctp"], algorithms: ["ils"]"#, 1, false).is_err());
    assert_eq!(folder.read("out/runs.csv"), "mine");
}

#[test]
fn a_report_does_not_replace_what_the_plan_reads() {
    let folder = Folder::new();
    folder.run(r#"instances: ["square.ctp"], algorithms: ["ils"]"#);
    folder.write_report();
    for (file, text, fields) in [
        (
            "out/runs.csv",
            "file,best\nsquare,9",
            r#"instances: ["square.ctp"], algorithms: ["ils"], optima: "out/runs.csv""#,
        ),
        (
            "out/tables/instances.csv",
            "x,y\n0,0\n3,4",
            r#"instances: ["out/*/inst*.csv"], algorithms: ["ils"]"#,
        ),
        (
            "out/figures/times.csv",
            "instance,seconds\nsquare,1",
            r#"instances: ["square.ctp"], algorithms: [(label: "mine", tours: "out/figures")]"#,
        ),
    ] {
        folder.write(file, text);
        let error = folder.try_run(fields, 1, false).unwrap_err().to_string();
        assert!(error.contains("could replace the plan's own input"), "{error}");
        assert_eq!(folder.read(file), text);
    }
}
