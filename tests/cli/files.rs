//! People's own files, limits, and the installed program.

use std::process::{Command, Stdio};

use super::*;

const SURVEY: &str =
    "Survey\nsite;north;east;kind\n=Ho;0;0;hospital\nWa;0;300,5;village\nBa;40;330,5;hamlet\n";

#[test]
fn flags_correct_a_table_and_the_tour_comes_back_as_one() {
    let folder = Folder::new();
    folder.write("survey.csv", SURVEY);
    assert!(folder.run("solve survey.csv").err.contains("survey.csv, line 2: x and y, or latitude"));
    let survey = "survey.csv --column x=east --column y=2 --column name=site --column role=kind \
                  --role hospital=T --role village=optional --role *=W";
    let answer = folder.json(&format!("solve {survey} --json --output round.csv"));
    assert_eq!((&answer["length"], &answer["names"]), (&json!(601.0), &json!(["=Ho", "Wa"])));
    assert_eq!(
        folder.read("round.csv"),
        "order,point,name,leg,covers,x,y\n1,1,'=Ho,300.5,,0,0\n2,2,Wa,300.5,Ba,300.5,0\n"
    );
    assert!(
        folder
            .run(&format!("check {survey} round.csv --radius 9"))
            .out
            .contains("point 3 is not covered (Ba)")
    );
    folder.succeed(&format!("convert {survey} --tour round.csv --output round.tour"));
    assert!(folder.read("round.tour").contains("TOUR_SECTION\n1\n2\n-1"));

    assert!(folder.run(&format!("solve {survey} --radius 9")).err.contains("(Ba)"));
    assert!(folder.run(&format!("solve {survey} --output survey.csv")).err.contains("would replace its own"));
    assert!(folder.run("solve square.ctp --column x=2").err.contains("not a table"));
    assert_eq!(folder.read("survey.csv"), SURVEY);
}

#[test]
fn homework_is_marked_with_gaps_ranks_names_and_answers() {
    let folder = Folder::new();
    let instance = "(version: 1, problem: \"TSP\", metric: \"REAL_2D\", cover: Radius(0.0), points: [\
                    (role: \"T\", at: [0, 0]), (role: \"T\", at: [3, 0]), (role: \"T\", at: [3, 4]), (role: \"T\", at: [0, 4])])";
    let homework = format!("(\nworkspace: 1,\nview: (mode: Try),\ninstance: {instance})");
    folder.write("homework.ron", &homework);
    fs::create_dir(folder.path().join("in")).unwrap();
    for (file, lines, stops) in [
        ("a", "NAME: =Zoë\nCOMMENT: -1, I think\nCOMMENT: or so", "1 3 2 4"),
        ("b", "NAME: Bo", "1 2 3 4"),
        ("c", "NAME: Cy", "4 3 2 1"),
        ("d", "NAME: Di", "1 9"),
    ] {
        folder.write(&format!("in/{file}.tour"), &format!("{lines}\nTOUR_SECTION\n{stops}"));
    }
    let marks = folder.run("check homework.ron in --csv").out;
    for ending in
        ["18,4,,28.57,3,'=Zoë,\"'-1, I think\nor so\"\n", ",0.00,1,Bo,\n", ",0.00,1,Cy,\n", ",,,Di,\n"]
    {
        assert!(marks.contains(ending), "{marks}");
    }
    assert!(
        folder.run("check homework.ron in/b.tour --best 7").out.contains("gap 100.00%, rank 1\n  name: Bo")
    );
    assert!(folder.run("convert homework.ron -o homework.ron").err.contains("would replace its own"));
    assert_eq!(folder.read("homework.ron"), homework);
}

#[test]
fn a_dash_reads_standard_input_in_the_encoding_named() {
    let folder = Folder::new();
    let run = |line: &str, input: &[u8]| {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_covertour"));
        let output =
            command.args(line.split(' ')).current_dir(folder.path()).write_stdin(input).output().unwrap();
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
    };
    let ufa = b"name,x,y\n\xd3\xf4\xe0,1,2";
    assert!(run("convert - -o a.csv", ufa).contains("standard input: the file is not UTF-8"));
    assert_eq!(run("convert - -o a.csv --encoding cp1251", ufa), "");
    assert_eq!(folder.read("a.csv"), "\u{feff}id,name,x,y\n1,Уфа,1,2\n");
    assert!(run("convert a.csv -o a.csv", b"").contains("would replace its own"));
    assert!(run("check square.ctp -", b"[1, 2, 3]").contains("feasible, length 1200"));
    assert!(run("check - -", SQUARE.as_bytes()).contains("named twice"));
}

#[test]
fn tours_follow_an_instances_own_ids_on_request() {
    let folder = Folder::new();
    folder.write(
        "ids.tsp",
        "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n3 3 4\n2 3 0\n4 0 4",
    );
    let answer = folder.json("solve ids.tsp --tour-ids --iterations 1 --json -o best.tour");
    assert_eq!(answer["tour"], json!([1, 2, 3, 4]));
    let ran = folder.run("check ids.tsp best.tour");
    assert!(ran.out.contains("length 18") && ran.err.contains("length 14; --tour-ids"));
    assert!(folder.run("check ids.tsp best.tour --tour-ids").out.contains("length 14"));
}

/// The values are worked out by hand.
#[test]
fn awkward_instances_have_their_optima() {
    let folder = Folder::new();
    let tsp =
        |kind: &str, size: usize, rest: &str| format!("DIMENSION:{size}\nEDGE_WEIGHT_TYPE\t: {kind}\n{rest}");
    let ctp = |points: &str, roles: &str| {
        tsp(
            "REAL_2D",
            roles.lines().count(),
            &format!("COVER_RADIUS: 0.5\nNODE_COORD_SECTION:\n{points}\nROLE_SECTION :\n{roles}"),
        )
    };
    for (text, optimum) in [
        (tsp("EUC_2D", 2, "NODE_COORD_SECTION\n1 0 0\n2 0 4.5"), 10.0),
        (tsp("EXPLICIT", 4, "EDGE_WEIGHT_FORMAT: LOWER_ROW\nEDGE_WEIGHT_SECTION\n1 50 2 4 60 3"), 10.0),
        (tsp("REAL_2D", 4, "NODE_COORD_SECTION\n0 0 0\n1 0 0\n2 1e10 0\n3 1.0E+10 0"), 2e10),
        (ctp("1 0.1 0.2\n2 0.4 0.6\n3 0.4 0.7", "1 T\n2 W\n3 V"), 0.0),
        (ctp("1 0 0\n2 0 7\n3 0 7.25", "1 T\n2 V\n3 W"), 14.0),
        (ctp("1 0 0\n2 0 0.25\n3 6 8\n4 6 8.25\n5 9 9", "1 V\n2 W\n3 V\n4 W\n5 V"), 20.0),
        ("0,0\n0,2\n2,0\n2,2\n4,0\n4,2".to_owned(), 12.0),
        ("lon;lat\n0;0\n90;0\n0;90".to_owned(), 1.5 * std::f64::consts::PI * 6371.0088),
    ] {
        folder.write("awkward", &text);
        let length = folder.json("solve awkward --json --iterations 5")["length"].as_f64().unwrap();
        assert!((length - optimum).abs() < 1e-6, "{text}: {length}");
    }
}

#[cfg(target_os = "linux")]
impl Folder {
    /// After some commands of the shell, such as `ulimit`.
    pub fn run_after(&self, setup: &str, line: &str) -> (Option<i32>, String) {
        let script = format!("{setup}; exec \"$0\" {line}");
        let mut shell = Command::new("sh");
        let output = shell
            .args(["-c", &script, env!("CARGO_BIN_EXE_covertour")])
            .current_dir(self.path())
            .output()
            .unwrap();
        (output.status.code(), String::from_utf8_lossy(&output.stderr).into_owned())
    }
}

#[cfg(target_os = "linux")]
#[test]
fn what_is_past_a_limit_is_refused_within_64_megabytes() {
    let folder = Folder::new();
    let matrix = |size| {
        format!(
            "DIMENSION: {size}\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1"
        )
    };
    let names: Vec<String> = (0..10_001).map(|number| format!("p{number}")).collect();
    for (name, text) in [
        ("huge.ctp", SQUARE.replace(": 4", ": 99999999999")),
        ("unmet.ctp", SQUARE.replace(": 4", ": 10000000")),
        ("huge.tsp", matrix(10_001)),
        ("unmet.tsp", matrix(10_000)),
        ("huge.scp", "9000000 9000000\n1".to_owned()),
        ("huge.csv", format!(",{}\n{}", names.join(","), names.join("\n"))),
        ("unmet.csv", format!(",{}\n{}", names[1..].join(","), names[1..].join("\n"))),
        ("deep.geojson", "{\"a\":".repeat(100_000)),
        ("deep.kml", "<kml>".repeat(100_000)),
        (
            "sparse.csv",
            format!("from,to,km\n{}", String::from_iter((1..10_000).map(|to| format!("0,{to},1\n")))),
        ),
        ("deep.ron", format!("(a: {}, version: 1)", "[(".repeat(100_000))),
    ] {
        folder.write(name, &text);
    }
    fs::File::create(folder.path().join("long.ctp")).unwrap().set_len((1 << 30) + 1).unwrap();
    for (line, cause) in [
        ("solve huge.ctp", "the dimension must be from 1 to 10000000"),
        ("solve unmet.ctp", "10000000 points announced and 4 given"),
        ("solve huge.tsp", "limit of 10000 for a matrix"),
        ("solve unmet.tsp", "takes 49995000 distances"),
        ("solve huge.scp", "at most 10000000"),
        ("solve huge.csv", "limit of 10000 for a matrix"),
        ("solve unmet.csv", "is missing"),
        ("solve deep.geojson", "recursion limit"),
        ("solve deep.kml", "more than 128 deep"),
        ("solve sparse.csv", "is missing"),
        ("solve deep.ron", "line 1"),
        ("solve long.ctp", "limit of 1 GiB"),
        ("generate --points 99999999999 --output a.ctp", "from 1 to 10000000"),
        ("render square.ctp --width 99999 --output a.png", "16384 pixels"),
        ("render square.ctp --algorithm ils --width 9000 --output a.gif", "4096 pixels"),
        ("render square.ctp --algorithm ils --frames 99999 --output a.gif", "2000"),
    ] {
        let (status, err) = folder.run_after("ulimit -d 65536", line);
        assert!(status == Some(2) && err.contains(cause), "{line}: {status:?}, {err}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_leaves_the_old_file_and_nothing_else() {
    let folder = Folder::new();
    for (line, name) in
        [("convert", "old.ron"), ("solve", "old.tour"), ("solve", "old.csv"), ("render", "old.svg")]
    {
        folder.write(name, "precious");
        let files = fs::read_dir(folder.path()).unwrap().count();
        let (status, err) =
            folder.run_after("trap '' XFSZ; ulimit -f 0", &format!("{line} square.ctp --output {name}"));
        assert!(status == Some(2) && err.contains("cannot be written"), "{name}: {err}");
        assert_eq!(
            (folder.read(name).as_str(), fs::read_dir(folder.path()).unwrap().count()),
            ("precious", files)
        );
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::new();
    for line in
        ["solve square.ctp", "reduce clinic.ctp", "algorithms", "completions zsh", "--help", "--version"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = Command::new(env!("CARGO_BIN_EXE_covertour"));
        command.args(line.split(' ')).current_dir(folder.path()).stdin(Stdio::null());
        assert!(
            command.stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap().success(),
            "{line}"
        );
    }
}

#[test]
fn it_gives_its_version_and_completions() {
    let folder = Folder::new();
    assert_eq!(folder.succeed("--version").out.trim(), concat!("covertour ", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(folder.succeed(&format!("completions {shell}")).out.contains("time-limit"), "{shell}");
    }
    let script = folder.succeed("completions powershell").out;
    assert!(
        !script.contains("using namespace") && !script.contains("[Completion") && !script.contains("[String")
    );
}

#[cfg(all(target_os = "linux", feature = "gui"))]
#[test]
fn the_desktop_entry_names_this_program_and_can_be_removed() {
    let (folder, home) = (Folder::new(), "export XDG_DATA_HOME=\"$PWD\"");
    assert_eq!(folder.run_after(home, "desktop-entry").0, Some(0));
    assert!(folder.read("applications/covertour.desktop").contains("/covertour\" %f\n"));
    assert!(folder.read("icons/hicolor/scalable/apps/covertour.svg").starts_with("<svg"));
    folder.run_after(home, "desktop-entry --remove");
    assert!(!folder.path().join("applications/covertour.desktop").exists());
}

#[test]
fn a_remedy_is_worded_with_its_flag() {
    let folder = Folder::new();
    for (text, ending) in [
        ("x,X,y\n1,2,3", "could both be the x; take the first, as with --column x=1"),
        ("x,b\n1,2", "but y has none; choose one, as with --column y=3"),
        ("a,b\n1,2", "; rename two, or choose the columns, as with --column x=2 --column y=3"),
        ("1,2,3,4", "; add a header, or choose the columns, as with --column x=2 --column y=3"),
        ("x\ty\n1,234\t5", "thousands; say which mark is the decimal one, as with --decimal comma"),
        ("x,y,role\n0,0,hub", "or cover; say which it means, as with --role \"hub=T\""),
        ("x,y,role\n0,0,", "missing; fill it in, or give one to all such rows, as with --role \"*=V\""),
        ("x,y\n24.94,60.17\n22.27,60.45\n23.76,61.5", "as with --column longitude=1 --column latitude=2"),
        ("x,y\n1,2\n3,\n,4", "y is missing; leave it out, as with --skip 3,4"),
        ("x,y,prize\n0,0,1", "since no least prize is given"),
        (
            "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0.1 0\n3 0 0.2",
            "close together; --unrounded or REAL_2D keeps them exact",
        ),
    ] {
        folder.write("input", text);
        let printed = folder.run("reduce input").err;
        assert!(printed.trim_end().ends_with(ending), "{text}: {printed}");
    }
}
