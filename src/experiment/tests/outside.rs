//! Commands that write steps, what is kept of their runs, and making them again.

use super::*;

const PLAN: &str = r#"instances: ["square.ctp"], time_limit: 1, algorithms: [
    (label: "mine", command: ["sh", "mine.sh", "{instance}", "{steps}"], depends: "*.jsonl"), "ils"], iterations: 1"#;

fn folder_with(steps: &str) -> Folder {
    let folder = Folder::new();
    folder.write(
        "mine.sh",
        "echo said; echo moaned >&2; cp given.jsonl \"$2\"; cat unlisted.txt >> \"$2\"; sleep 0.05",
    );
    folder.write("given.jsonl", steps);
    folder.write("unlisted.txt", "");
    folder
}

fn own_run(folder: &Folder) -> Record {
    folder.results().instances[0].run(0, 1).unwrap().clone()
}

#[test]
fn timed_steps_give_a_curve_and_others_only_an_end() {
    let folder = folder_with(include_str!("../../../tests/stored/steps-v1.steps.jsonl"));
    folder.run(PLAN);
    let run = own_run(&folder);
    let curve = run.improvements.iter().map(|found| (found.stamp.seconds, found.length));
    assert!(curve.eq([(0.01, 1400.0), (0.02, 1200.0)]) && folder.write_report().cautions.is_empty());
    let kept = |extension| folder.read(&format!("out/{}.{extension}", run.output.as_ref().unwrap()));
    assert_eq!(
        [kept("out"), kept("err"), kept("steps.jsonl")],
        ["said\n", "moaned\n", &folder.read("given.jsonl")]
    );

    folder.write("given.jsonl", "{\"tour\": [1, 2, 3]}\n");
    assert_eq!(folder.run(PLAN).new, 1);
    let report = folder.write_report();
    assert!(report.cautions.iter().any(|caution| caution.starts_with("No timed steps came from mine")));
    assert!(folder.read("out/figures/convergence-seconds.csv").contains("mine (end points)"));

    folder.write("given.jsonl", "{\"tour\": [1, 2, 3], \"seconds\": 1.5}\n");
    folder.run(PLAN);
    assert!(folder.write_report().cautions[0].starts_with("mine overran its limit of 1 s in 1 run"));
    folder.write("given.jsonl", "{\"tour\": [1, 2, 3]}\n{\"tour\": [0]}\n");
    assert!(folder.run(PLAN).failed == 1 && own_run(&folder).error.unwrap().contains("line 2"));
}

#[test]
fn a_rerun_replaces_only_the_runs_of_its_label() {
    let folder = folder_with("{\"tour\": [1, 2, 3, 5]}\n");
    folder.run(PLAN);
    folder.write("unlisted.txt", "{\"tour\": [1, 2, 3]}\n");
    assert_eq!((folder.run(PLAN).new, own_run(&folder).length), (0, Some(1400.0)));
    let rerun = |label: &str, is_stopped| {
        let (reruns, stop) = (&[label.to_owned()], &AtomicBool::new(is_stopped));
        let options = RunOptions { shard: Shard::WHOLE, threads: 1, retries_failed: false, reruns, stop };
        folder.check(PLAN).unwrap().run(&folder.path("out"), &options, |_| ())
    };
    assert!(rerun("mien", false).unwrap_err().to_string().contains("no method is labelled"));
    assert_eq!((rerun("mine", false).unwrap().new, own_run(&folder).length), (1, Some(1200.0)));
    rerun("mine", true).unwrap();
    assert_eq!((folder.results().records().count(), folder.run(PLAN).new), (1, 1));
}

#[test]
fn a_plan_sweeps_settings_and_takes_corrections_and_rules() {
    let folder = Folder::new();
    folder.write("line.csv", "name;a;b;population\nHome;0;0;0\nEast;10;0;5\nWest;-10;0;3\nSum;0;0;8\n");
    let table = r#"file: "line.csv", columns: {"x": "a", "y": 3}, skip: [5], depot: "Home""#;
    let instances = format!(
        r#"({table}, grid: {{"radius": [1, 10]}}), ({table}, name: "fuel", radius: 1, max_total_length: 25)"#
    );
    let plan = format!(r#"instances: [{instances}], algorithms: ["auto"]"#);
    assert_eq!(names(&folder.check(&plan).unwrap()), ["line radius=1", "line radius=10", "fuel"]);
    folder.run(&plan);
    assert!(folder.results().records().map(|run| run.length.unwrap()).eq([40.0, 0.0, 3.0]));
    assert!(folder.write_report().cautions[0].contains("people who are left out: fuel"));
    assert!(folder.error_of(&plan.replace("\"radius\":", "\"raduis\":")).contains("did you mean \"radius\""));
}
