//! Experiments as whole processes: killed, interrupted, short of disk, and several at once.

use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};
use std::time::{Duration, Instant};

use serde_json::Value;

const PROGRAM: &str = env!("CARGO_BIN_EXE_covertour");
const RUNS: usize = 120;
const PLAN: &str = r#"(
    instances: ["small/*.ctp", (points: 120)],
    algorithms: [(name: "grasp"), (name: "ils")],
    seeds: 30,
    iterations: 40,
)"#;

struct Folder(tempfile::TempDir);

impl Folder {
    fn with(plan: &str) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::create_dir(folder.path("small")).unwrap();
        fs::write(folder.path("small/clinic.ctp"), include_str!("../instances/clinic.ctp")).unwrap();
        fs::write(folder.path("plan.ron"), plan).unwrap();
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn start(&self, options: &str) -> Child {
        let mut command = Command::new(PROGRAM);
        command.current_dir(self.path("")).args(["experiment", "plan.ron"]).args(options.split(' '));
        command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    }

    fn run(&self, options: &str) -> Output {
        self.start(options).wait_with_output().unwrap()
    }

    /// The whole lines of the journal in `out`, without the headings.
    fn stored_runs(&self) -> usize {
        let files =
            fs::read_dir(self.path("out/journal")).into_iter().flatten().map(|entry| entry.unwrap().path());
        let texts = files
            .filter(|path| path.extension() == Some("jsonl".as_ref()))
            .map(|path| fs::read_to_string(path).unwrap());
        texts.map(|text| text.matches('\n').count().saturating_sub(1)).sum()
    }

    fn start_and_wait_for_runs(&self) -> Child {
        let (child, deadline) =
            (self.start("--output out --threads 1"), Instant::now() + Duration::from_secs(120));
        while self.stored_runs() < 5 {
            assert!(Instant::now() < deadline, "no runs are being stored");
            std::thread::sleep(Duration::from_millis(1));
        }
        child
    }

    fn rows(&self, output: &str) -> Vec<HashMap<String, String>> {
        csv::Reader::from_path(self.path(output).join("runs.csv"))
            .unwrap()
            .deserialize()
            .map(Result::unwrap)
            .collect()
    }

    /// The same command finishes `out`, repeating no run, with the lengths of an experiment that nothing disturbed.
    fn assert_resumes(&self) {
        assert!(self.run("--output out").status.success() && self.run("--output whole").status.success());
        let [resumed, whole] = ["out", "whole"].map(|output| {
            let columns = |row: HashMap<String, String>| {
                ["instance", "algorithm", "seed", "length", "work"].map(|name| row[name].clone())
            };
            self.rows(output).into_iter().map(columns).collect::<Vec<_>>()
        });
        assert_eq!((self.stored_runs(), whole.len()), (RUNS, RUNS));
        assert_eq!(resumed, whole);
    }
}

fn said(output: &Output) -> String {
    [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes)).concat()
}

#[test]
fn a_killed_experiment_goes_on_where_it_was() {
    let folder = Folder::with(PLAN);
    let mut child = folder.start_and_wait_for_runs();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!((5..RUNS).contains(&folder.stored_runs()));
    folder.assert_resumes();
}

#[test]
fn three_shards_at_once_do_each_run_once() {
    let folder = Folder::with(PLAN);
    for shard in [1, 2, 3].map(|number| folder.start(&format!("--output out --shard {number}/3"))) {
        let output = shard.wait_with_output().unwrap();
        assert!(output.status.success() && said(&output).contains("40 runs"), "{}", said(&output));
    }
    assert!(folder.stored_runs() == RUNS && !folder.path("out/runs.csv").exists());
    folder.assert_resumes();
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_a_provisional_report() {
    let folder = Folder::with(PLAN);
    let child = folder.start_and_wait_for_runs();
    assert!(
        Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap().success()
    );
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && said(&output).contains("the same command goes on"),
        "{}",
        said(&output)
    );
    assert_eq!(folder.rows("out").len(), folder.stored_runs());
    assert!(fs::read_to_string(folder.path("out/report.html")).unwrap().contains("provisional"));
    folder.assert_resumes();
}

/// A limit on the size of files cuts a write short just as a full disk does.
#[cfg(unix)]
#[test]
fn a_full_disk_loses_no_stored_run() {
    let folder = Folder::with(PLAN);
    let cramped = "trap '' XFSZ; ulimit -f 24; exec \"$0\" experiment plan.ron --output out";
    let output =
        Command::new("sh").current_dir(folder.path("")).args(["-c", cramped, PROGRAM]).output().unwrap();
    assert!(
        output.status.code() == Some(2) && said(&output).contains("the stored runs are safe"),
        "{}",
        said(&output)
    );
    assert!((1..RUNS).contains(&folder.stored_runs()));
    folder.assert_resumes();
}

#[test]
fn the_command_of_each_run_repeats_it_even_if_the_clock_ended_it() {
    let methods = r#""auto", "h1-ctp", (name: "ils", set: {"gamma": 9}, reduce: "both"), (name: "grasp", iterations: 3)"#;
    let folder = Folder::with(&format!(
        "(instances: [(points: 150)], algorithms: [{methods}], seeds: 2, time_limit: 0.05)"
    ));
    assert!(folder.run("--output out").status.success());
    let rows = folder.rows("out");
    assert_eq!(rows.len(), 10);
    for row in rows {
        assert!(row["seconds_to_best"].parse::<f64>().unwrap() <= row["seconds"].parse().unwrap());
        let arguments = row["command"].strip_prefix("covertour ").unwrap().split(' ');
        let output = Command::new(PROGRAM)
            .current_dir(folder.path("out"))
            .args(arguments)
            .arg("--json")
            .output()
            .unwrap();
        let again: Value = serde_json::from_slice(&output.stdout).unwrap();
        let (length, work) = (row["length"].parse::<f64>().ok(), row["work"].parse::<u64>().ok());
        assert_eq!((again["length"].as_f64(), again["work"].as_u64()), (length, work), "{}", row["command"]);
    }
}

#[test]
fn the_exit_status_tells_a_bad_plan_from_one_without_tours() {
    let broken = Folder::with(&PLAN.replace("\"ils\"", "\"isl\""));
    let output = broken.run("--output out");
    assert!(
        output.status.code() == Some(2)
            && said(&output).contains("plan.ron: algorithm 2: there is no algorithm")
    );
    assert!(!broken.path("out").exists());

    let sound = Folder::with(PLAN);
    let checked = said(&sound.run("--check"));
    assert!(
        checked.contains("120 runs of 2 methods on 2 instances") && checked.contains("at least 6 instances")
    );
    for shard in ["0/3", "4/3", "1/0", "2"] {
        assert_eq!(sound.run(&format!("--output out --shard {shard}")).status.code(), Some(2));
    }
    let hopeless = Folder::with(r#"(instances: [(points: 30, radius: 0)], algorithms: ["ils"])"#);
    assert_eq!(hopeless.run("--output out").status.code(), Some(1));
    assert_eq!(hopeless.rows("out")[0]["status"], "infeasible");
}

#[test]
fn a_report_does_not_replace_its_plan() {
    let plan = r#"(instances: ["small/*.ctp"], algorithms: ["ils"], iterations: 1)"#;
    let folder = Folder::with(plan);
    assert!(folder.run("--output out").status.success());
    let (path, mut command) = (folder.path("out/runs.csv"), Command::new(PROGRAM));
    let plan = plan.replace("small", "../small");
    fs::write(&path, &plan).unwrap();
    let output = command.arg("experiment").arg(&path).arg("-o").arg(folder.path("out")).output().unwrap();
    assert_eq!((output.status.code(), fs::read_to_string(&path).unwrap()), (Some(2), plan));
}
