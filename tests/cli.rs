//! The command line, as scripts use it.

#[path = "cli/comparison.rs"]
mod comparison;
#[path = "cli/files.rs"]
mod files;
#[path = "cli/outputs.rs"]
mod outputs;
#[path = "cli/rounds.rs"]
mod rounds;
#[cfg(target_os = "linux")]
#[path = "cli/signals.rs"]
mod signals;
#[path = "cli/views.rs"]
mod views;

use std::fs;
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};
use tempfile::TempDir;

const CLINIC: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/instances/clinic.ctp");

/// Point 4 is 50 from point 3, and far from the others.
const SQUARE: &str = "NAME : square\nTYPE : CTP\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : REAL_2D\nCOVER_RADIUS : 50\n\
NODE_COORD_SECTION\n1 0 0\n2 300 0\n3 300 400\n4 330 440\nROLE_SECTION\n1 T\n2 T\n3 V\n4 W\nEOF\n";

struct Folder(TempDir);

struct Ran {
    status: i32,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("square.ctp", SQUARE);
        fs::copy(CLINIC, folder.path().join("clinic.ctp")).unwrap();
        folder
    }

    fn path(&self) -> &Path {
        self.0.path()
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    fn run(&self, line: &str) -> Ran {
        let output =
            cargo_bin_cmd!("covertour").current_dir(self.path()).args(line.split(' ')).output().unwrap();
        let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Ran { status: output.status.code().unwrap(), out, err }
    }

    fn succeed(&self, line: &str) -> Ran {
        let ran = self.run(line);
        assert_eq!(ran.status, 0, "{line}: {}", ran.err);
        ran
    }

    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.succeed(line).out).unwrap()
    }
}

#[test]
fn solve_prints_every_key_of_the_contract() {
    let answer =
        Folder::new().json("solve square.ctp --json --algorithm ils --seed 4 --threads 3 --set gamma=2");
    for (key, value) in [
        ("status", json!("feasible")),
        ("tour", json!([1, 2, 3])),
        ("length", json!(1200.0)),
        ("radius", json!(50.0)),
        ("reason", Value::Null),
        ("notes", json!([])),
        ("lower_bound", Value::Null),
        ("optimal", json!(false)),
        ("iterations", json!(150)),
        ("algorithm", json!("ils")),
        ("seed", json!(4)),
        ("threads", json!(3)),
    ] {
        assert_eq!(answer.get(key), Some(&value), "{key}");
    }
    assert_eq!(answer["parameters"]["gamma"], 2);
    assert!(
        answer["work"].as_u64() > Some(0) && answer["seconds_to_best"].as_f64() <= answer["seconds"].as_f64()
    );
}

#[test]
fn a_run_ended_by_the_clock_is_repeated_by_its_work() {
    let folder = Folder::new();
    let timed = folder.json("solve clinic.ctp --json --algorithm grasp --time-limit 0.05");
    let repeated =
        folder.json(&format!("solve clinic.ctp --json --algorithm grasp --work {}", timed["work"]));
    for key in ["tour", "work", "iterations"] {
        assert_eq!(timed[key], repeated[key]);
    }
}

#[test]
fn a_run_stopped_before_its_first_tour_has_one_and_says_how() {
    let ran = Folder::new().succeed("solve clinic.ctp --json --algorithm grasp --work 0");
    let answer: Value = serde_json::from_str(&ran.out).unwrap();
    let note = answer["notes"][0].as_str().unwrap();
    assert!(note.contains("quickest feasible means") && ran.err.contains(&format!("note: {note}")));
}

#[test]
fn generate_convert_solve_check_and_render_work_together() {
    let folder = Folder::new();
    assert!(
        folder
            .succeed("generate --points 50 --required 10 --layout clustered --output a.ctp")
            .out
            .contains("5 required")
    );
    folder.succeed("convert a.ctp --output a.ron");
    folder.succeed("convert a.ron --output b.ctp");
    assert_eq!(folder.read("a.ctp"), folder.read("b.ctp"));

    let length = folder.json("solve a.ron --json --output a.tour")["length"].clone();
    assert!(folder.succeed("check a.ctp a.tour --csv").out.contains(&format!("a.tour,feasible,{length},")));
    assert!(
        folder.json("solve a.ctp --json --start a.tour --iterations 0")["length"].as_f64() <= length.as_f64()
    );

    folder.succeed("render a.ctp --tour a.tour --output a.png --width 200");
    assert!(fs::read(folder.path().join("a.png")).unwrap().starts_with(b"\x89PNG"));
    for file in ["first.svg", "again.svg"] {
        folder.succeed(&format!("render a.ctp --algorithm ils --step 2 --output {file}"));
    }
    assert!(folder.read("first.svg").contains("drawn at random: it fits best next to"));
    assert_eq!(folder.read("first.svg"), folder.read("again.svg"));
}

#[test]
fn generate_gives_roles_to_a_file_and_says_when_t_covers_everything() {
    let folder = Folder::new();
    assert!(
        folder
            .succeed("generate --from clinic.ctp --output gv.ctp")
            .out
            .contains("18 required, 18 optional, 24 to cover")
    );
    assert!(
        folder
            .succeed("generate --preset GIII --radius 900 --output all.ctp")
            .err
            .contains("T alone covers all of W")
    );
    assert!(
        folder.succeed("generate --points 30 --radius 0 --output none.ctp").err.contains("no tour exists")
    );
    folder.succeed("generate --points 30 --required 100 --output plain.tsp");
    assert!(folder.read("plain.tsp").contains("TYPE : TSP"));
}

#[test]
fn an_unreachable_point_gives_status_1_and_a_radius_that_works() {
    let folder = Folder::new();
    let ran = folder.run("solve square.ctp --radius 20 --json --output none.tour");
    let answer: Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!(
        (ran.status, &answer["status"], &answer["tour"], &answer["work"]),
        (1, &json!("infeasible"), &Value::Null, &json!(0))
    );
    assert!(ran.err.contains("point 4 is out of reach") && ran.err.contains("would do is 50"));
    assert_eq!((&answer["reason"], &answer["radius"]), (&json!(ran.err.trim()), &json!(20.0)));
    assert!(!folder.path().join("none.tour").exists());
}

#[test]
fn a_number_that_a_message_offers_works_as_printed() {
    let folder = Folder::new();
    // To the nearest six decimals, the radius is too small and the prize too large.
    folder.write("a.csv", "x,y,role,prize\n0,0,T,0.6666667\n1.1180341,0,W,0");
    let solved = folder.succeed("solve a.csv");
    assert!(solved.err.contains("so it is 1.118035,") && solved.out.contains(", radius 1.118035\n"));
    assert_eq!(folder.json("solve a.csv --json")["radius"], 1.1180341);
    assert!(folder.run("solve a.csv --radius 1.118034").err.contains("would do is 1.118035\n"));
    assert!(folder.run("solve a.csv --min-prize 0.666667").err.contains("together make 0.666666,"));
    folder.succeed("solve a.csv --radius 1.118035 --min-prize 0.666666");

    for seed in 1..=6 {
        let made = folder.succeed(&format!("generate --points 12 --seed {seed} --output g.ctp")).out;
        folder.succeed(&format!("reduce g.ctp --radius {}", made.trim().rsplit(' ').next().unwrap()));
    }
}

#[test]
fn check_marks_every_tour_even_if_one_is_unreadable() {
    let folder = Folder::new();
    folder.write("good.tour", "TOUR_SECTION\n1 2 3 -1");
    folder.write("=short.tour", "TOUR_SECTION\n1 -1");
    let ran = folder.run("check square.ctp =short.tour good.tour");
    assert_eq!(ran.status, 1);
    assert!(
        ["point 2 must be visited", "point 4 is not covered", "good.tour: feasible, length 1200"]
            .iter()
            .all(|text| ran.out.contains(text))
    );
    let ran = folder.run("check square.ctp missing.tour =short.tour good.tour --csv");
    let rows: Vec<&str> = ran.out.lines().collect();
    assert_eq!((ran.status, rows.len(), rows[3]), (2, 4, "good.tour,feasible,1200,3,,0.00,1,,"));
    assert!(
        rows[1].starts_with("missing.tour,unreadable") && rows[2].starts_with("'=short.tour,infeasible,0,1,")
    );
}

#[test]
fn bad_input_and_usage_give_status_2_and_the_cause() {
    let folder = Folder::new();
    folder.write("bad.ctp", &SQUARE.replace("300 400", "300 x"));
    for (line, cause) in [
        ("solve bad.ctp", "bad.ctp, line 9: \"x\" is not a finite number"),
        ("solve absent.ctp", "absent.ctp: cannot be read"),
        ("solve square.ctp --algorithm best", "grasp, ils"),
        ("solve square.ctp --algorithm ils --set gamma=0", "gamma must be a whole number from 1"),
        ("solve square.ctp --algorithm ils --set beta=1", "there is no parameter \"beta\""),
        ("solve square.ctp --time-limit -1", "0 or more"),
        ("solve square.ctp --min-prize 5", "prizes"),
        ("solve square.ctp --output square.ctp", "a tour is saved as .tour"),
        ("solve square.ctp --output nowhere/a.tour", "folder does not exist"),
        ("convert square.ctp --output a.tsp", "use .ctp"),
        ("render square.ctp --output a.bmp", ".png"),
        ("render square.ctp --seed 2 --output a.png", "--algorithm"),
        ("generate --points 9 --required 70 --cover 70 --output a.ctp", "at most 100%"),
        ("sovle", "no such file or command"),
    ] {
        let ran = folder.run(line);
        assert!(ran.status == 2 && ran.out.is_empty() && ran.err.contains(cause), "{line}: {}", ran.err);
    }
    assert_eq!(folder.read("square.ctp"), SQUARE);
}

#[test]
fn algorithms_lists_names_and_problems() {
    let listed = Folder::new().json("algorithms --json");
    for name in ["grasp", "ils"] {
        let entry = listed.as_array().unwrap().iter().find(|entry| entry["name"] == name).unwrap();
        assert!(entry["problems"].as_array().unwrap().contains(&json!("CTP")));
    }
}

#[test]
fn reduce_counts_and_saves_what_is_left() {
    let folder = Folder::new();
    let counts = folder.json("reduce square.ctp --json --output left.ctp");
    assert_eq!(counts["before"], json!({"required": 2, "optional": 1, "to_cover": 1}));
    assert_eq!(counts["after"], json!({"required": 3, "optional": 0, "to_cover": 0}));
    let solved = folder.json("solve left.ctp --json");
    assert_eq!(
        (&solved["length"], &solved["algorithm"], &solved["reduce"]),
        (&json!(1200.0), &json!("auto"), &json!(true))
    );
    assert_eq!(folder.json("solve left.ctp --json --no-reduce")["reduce"], false);
    assert_eq!(folder.json("solve left.ctp --json --algorithm ils")["reduce"], false);
}

#[test]
fn set_covering_answers_with_columns_and_a_misfit_is_told_what_fits() {
    let folder = Folder::new();
    folder.write("rows.txt", "3 3\n2 2 5\n2 1 3\n2 2 3\n3 1 2 3\n");
    let ran = folder.succeed("solve rows.txt --json");
    let answer: Value = serde_json::from_str(&ran.out).unwrap();
    assert_eq!(
        (&answer["columns"], &answer["cost"], answer.get("tour")),
        (&json!([1, 2]), &json!(4.0), None)
    );
    folder.write("answer.json", &ran.out);
    assert!(folder.succeed("check rows.txt answer.json").out.contains("feasible, cost 4, 2 columns"));
    assert!(folder.run("solve rows.txt --algorithm ils").err.contains("these do: auto, scacs, primal1"));
    assert_eq!(answer["algorithm"], "auto");
    assert!(folder.succeed("solve rows.txt --set ants=3 --json").out.contains("\"scacs\""));
    assert!(folder.succeed("solve clinic.ctp --algorithm geni").err.contains("greedy cover"));
}
