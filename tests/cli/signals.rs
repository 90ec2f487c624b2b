//! Linux only, since these read in /proc how far the program has got.

use std::process::{Child, Command, Stdio};

use super::*;

/// Starts a search that only a signal ends in time, through `env` or `nohup`.
fn searching(folder: &Folder, launcher: &str) -> Child {
    let mut command = Command::new(launcher);
    command.arg(env!("CARGO_BIN_EXE_covertour")).current_dir(folder.path());
    command.args("solve clinic.ctp --json --threads 1 --time-limit 120 --output a.tour".split(' '));
    let child = command.stdout(Stdio::piped()).spawn().unwrap();
    let_search(&child);
    child
}

/// Waits until it has used another 0.2 seconds of the processor.
fn let_search(child: &Child) {
    let ticks = || {
        let status = fs::read_to_string(format!("/proc/{}/stat", child.id())).unwrap();
        let fields: Vec<&str> = status.split(' ').collect();
        assert_ne!(fields[2], "Z", "the search has ended");
        fields[13].parse::<u64>().unwrap()
    };
    let goal = ticks() + 20;
    while ticks() < goal {
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
}

fn send(signal: &str, child: &Child) {
    // Twice, as `timeout` does.
    Command::new("sh").args(["-c", &format!("kill -{signal} {0} {0}", child.id())]).status().unwrap();
}

fn assert_keeps_its_tour(folder: &Folder, child: Child) {
    let output = child.wait_with_output().unwrap();
    let answer: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(output.status.success() && answer["status"] == "feasible");
    assert!(answer["seconds"].as_f64() < Some(120.0));
    folder.succeed("check clinic.ctp a.tour");
}

#[test]
fn a_signal_prints_and_saves_the_best_tour() {
    for signal in ["INT", "TERM", "HUP"] {
        let folder = Folder::new();
        let child = searching(&folder, "env");
        send(signal, &child);
        assert_keeps_its_tour(&folder, child);
    }
}

#[test]
fn under_nohup_the_search_outlives_a_hangup() {
    let folder = Folder::new();
    let child = searching(&folder, "nohup");
    send("HUP", &child);
    let_search(&child);
    send("TERM", &child);
    assert_keeps_its_tour(&folder, child);
}
