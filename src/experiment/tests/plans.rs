use super::*;

#[test]
fn a_plan_of_version_1_means_what_it_did() {
    let plan = Plan::read(&Path::new(STORED).join("plan-v1.ron")).unwrap();
    assert_eq!(Plan::parse(&plan.format().unwrap()).unwrap(), plan);
    let experiment = Experiment::of(&plan, Path::new(STORED)).unwrap();
    assert_eq!(names(&experiment)[..5], ["fifteen", "long-reach", "short-reach", "far", "fifty-towns-20-40"]);
    assert_eq!(
        names(&experiment)[5..],
        ["ctp15-30-40-s7", "ctp15-30-40-s8", "ctp20-30-40-s9", "ctp20-30-40-s10"]
    );
    assert_eq!(labels(&experiment)[..3], ["grasp", "ILS gamma=1 two_opt=true", "ILS gamma=1 two_opt=false"]);
    assert_eq!(labels(&experiment)[5..], ["grasp1", "grasp1 reduced"]);

    let Manifest { cases, methods, .. } = &experiment.manifest;
    assert_eq!((experiment.manifest.runs(), experiment.instances[3].radius()), (9 * 12, Some(400.0)));
    let job = methods[2].job(&cases[3], 2).unwrap().unwrap();
    let settings: Vec<String> =
        job.settings.0.iter().map(|(parameter, value)| format!("{}={value}", parameter.name)).collect();
    assert!(
        ["acceptance=printed", "gamma=1", "two_opt=false"]
            .iter()
            .all(|wanted| settings.contains(&wanted.to_string()))
    );
    assert_eq!(
        (job.seed, job.threads, job.limits.iterations, job.limits.target),
        (2, 1, Some(3), Some(5000.0))
    );
    let reduced = methods[6].job(&cases[0], 1).unwrap().unwrap();
    assert!(reduced.reduce && !job.reduce && reduced.limits.work == Some(100_000));
    assert!((reduced.limits.target.unwrap() / cases[0].reference.unwrap().length - 1.01).abs() < 1e-5);
}

#[test]
fn the_plans_that_we_ship_are_sound() {
    let papers = Path::new(env!("CARGO_MANIFEST_DIR")).join("plans/papers");
    let plans: Vec<PathBuf> = fs::read_dir(&papers).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(plans.len() >= 10);
    for path in plans {
        let experiment = Experiment::of(&Plan::read(&path).unwrap(), &papers).unwrap();
        assert!(experiment.warnings.is_empty(), "{}: {:?}", path.display(), experiment.warnings);
    }
}

#[test]
fn each_mistake_in_a_plan_is_named() {
    let folder = Folder::new();
    let in_methods = [
        (r#"(name: "graps")"#, "no algorithm \"graps\""),
        (r#"(name: "ils", set: {"gama": 2})"#, "no parameter \"gama\""),
        (r#"(name: "ils", grid: {"gamma": [1, 0]})"#, "gamma must be a whole number from 1"),
        (r#"(name: "ils", grid: {"gamma": []})"#, "no values"),
        (r#"(name: "ils", set: {"gamma": 1}, grid: {"gamma": [2]})"#, "given twice"),
        (r#"(name: "ils", set: {"gamma": [1, 2]})"#, "a number, true, false, or text"),
        (r#"(name: "ils", sett: {})"#, "sett"),
        (r#"(name: "ils", reduce: "maybe")"#, "\"on\", \"off\" or \"both\""),
        (r#"(name: "ils", time_limit: -1)"#, "time_limit must be"),
        (r#"(name: "ils", time_limit: NaN)"#, "time_limit must be"),
        (r#"(name: "ils", seeds: 0)"#, "1 or more"),
        (r#"(name: "ils", seeds: 99999999999)"#, "more than 10000000 runs"),
        (r#""ils", "ils""#, "two methods are called \"ils\""),
        (r#""scacs""#, "\"scacs\" on \"square\": scacs does not solve"),
        (r#"(name: "ils", tours: "x")"#, "exactly one of"),
        (r#"(tours: "x")"#, "needs a label"),
        (r#"(label: "x", tours: "nowhere")"#, "times.csv: cannot be read"),
        (r#"(label: "x", command: [])"#, "command is empty"),
        (r#"(label: "x", command: ["./gone"], time_limit: 1)"#, "no program"),
        (r#"(label: "x", command: ["./square.ctp"], time_limit: 1)"#, "not executable"),
        (r#"(label: "x", command: ["python3 x.py"], time_limit: 1)"#, "a string of its own"),
        (r#"(label: "x", command: ["./square.ctp"])"#, "needs a time_limit"),
        (r#"(label: "x", command: ["./square.ctp", "{instance}", "{ouput}"])"#, "{ouput} is neither"),
        (r#"(label: "x", command: ["./square.ctp", "{instance}"])"#, "{output} to write"),
        ("", "no algorithms"),
    ];
    let in_instances = [
        (r#""gone.ctp""#, "gone.ctp: cannot be read"),
        (r#""*.tsp""#, "no file matches"),
        (r#""[.ctp""#, "not a pattern"),
        (r#""square.ctp", "*.ctp""#, "comes twice"),
        (r#"(file: "square.ctp", points: 5)"#, "has its own points"),
        (r#"(preset: "GIX")"#, "no preset \"GIX\""),
        (r#"(points: 0)"#, "number of points"),
        (r#"(points: 9, count: 99999999999)"#, "from 1 to 100000 instances"),
        (r#"(points: 9, required: 80, cover: 80)"#, "at most 100%"),
        (r#"(points: 9, area: (0, 5))"#, "side of the area"),
        (r#"(points: 9, gamma: 2)"#, "do not apply to the covering tour"),
        (r#"(file: "square.ctp", prize_share: 25)"#, "name a preset"),
        (r#"(radius: 5)"#, "give a file, or a recipe"),
        (r#"(set_covering: (rows: 5, columns: 5, density: 0))"#, "density"),
        ("", "no instances"),
    ];
    let elsewhere = [
        ("version: 2, novelty: 1", "format version 2"),
        ("\nseed: 3", "line 2"),
        ("target: 5, target_gap: 1", "not both"),
        ("target_gap: 1, stop_at_target: true", "no target to stop at"),
        ("figures: (width_mm: 2)", "20 to 1000 mm"),
    ];
    let plans = (in_methods
        .map(|(text, cause)| (format!(r#"instances: ["square.ctp"], algorithms: [{text}]"#), cause)))
    .into_iter()
    .chain(in_instances.map(|(text, cause)| (format!(r#"instances: [{text}], algorithms: ["ils"]"#), cause)))
    .chain(
        elsewhere.map(|(text, cause)| {
            (format!(r#"instances: ["square.ctp"], algorithms: ["ils"], {text}"#), cause)
        }),
    );
    for (plan, cause) in plans {
        assert!(folder.error_of(&plan).contains(cause), "{plan}: {}", folder.error_of(&plan));
    }
}

#[test]
fn patterns_keep_numbers_in_order_and_namesakes_apart() {
    let folder = Folder::new();
    ["a/p10.ctp", "a/p9.ctp", "a/._p9.ctp", "b/p9.ctp", "[1].ctp"]
        .iter()
        .for_each(|name| folder.write(name, SQUARE));
    let experiment = folder.check(r#"instances: ["*/*.ctp", "[1].ctp"], algorithms: ["ils"]"#).unwrap();
    assert_eq!(names(&experiment), ["a/p9.ctp", "p10", "b/p9.ctp", "[1]"]);
}

#[test]
fn optima_are_read_as_spreadsheets_save_them() {
    let folder = Folder::new();
    let plan = r#"instances: ["square.ctp"], algorithms: ["ils"], optima: "optima.csv""#;
    for table in [
        "file,best,proven\nsquare.ctp,1200.5,1\nother.ctp,infeasible,1\nopen.ctp,,0\n",
        "\u{feff}Best known\r\n\r\nProven;BEST;File\r\n;;\r\nyes;1200,5;square.ctp\r\n",
        "file,best,proven\nsquare.ctp,\"1,200.5\",1\n",
        "file;best;proven\nsquare.ctp;1\u{a0}200,5;1\n",
        "Optima, 1997, 2003, 2013\nfile;best (km);proven\nsquare.ctp;1.200,5;1\n",
        "sep=|\nfile|best|proven\n# checked twice\nsquare.ctp|1200.5|1\nfile|best|proven\n",
        "file\tbest\tproven\n\"square\"\t 1200.5 \tTRUE\n",
    ] {
        folder.write("optima.csv", table);
        let reference = folder.check(plan).unwrap().manifest.cases[0].reference.unwrap();
        assert_eq!((reference.length, reference.proven), (1200.5, true));
        assert!(reference.is_beaten_by(1200.44) && !reference.is_beaten_by(1200.46));
    }
    for (table, cause) in [
        ("file,best\nsquare.ctp,12x\n", "line 2: in the column best, \"12x\""),
        ("file,best\nsquare.ctp,1200,5\n", "more cells than the header"),
        ("file,best\nsquare.ctp,\"1,200\"\n", "decimals or thousands; add a 0"),
        ("file,best\nsquare.ctp,NaN\n", "not a finite number"),
        ("file,best\nsquare.ctp,1\nsquare.ctp,2\n", "several different lengths"),
        ("file,best\ncircle.ctp,1\n", "names none"),
        ("name,optimum\nsquare.ctp,1\n", "columns file and best"),
    ] {
        folder.write("optima.csv", table);
        assert!(folder.error_of(plan).contains(cause), "{table}: {}", folder.error_of(plan));
    }
}

#[test]
fn a_mark_that_may_group_thousands_is_settled_by_other_rows_or_warned_of() {
    let folder = Folder::new();
    for (other, length, rounding, warnings) in [("7", 1.2, 0.0005, 1), ("7,5", 1200.0, 0.0, 0)] {
        folder.write("optima.csv", &format!("file;best\nsquare.ctp;1.200\nother.ctp;{other}\n"));
        let plan = r#"instances: ["square.ctp"], algorithms: ["ils"], optima: "optima.csv""#;
        let experiment = folder.check(plan).unwrap();
        let reference = experiment.manifest.cases[0].reference.unwrap();
        assert_eq!((reference.length, experiment.warnings.len()), (length, warnings));
        assert!((reference.rounding - rounding).abs() < 1e-12);
    }
}

#[test]
fn unrounded_distances_that_are_too_many_to_copy_are_refused_in_the_plans_words() {
    let folder = Folder::new();
    let points: String = (1..=50_001).map(|id| format!("{id} {id} 0\n")).collect();
    folder
        .write("a.tsp", &format!("DIMENSION : 50001\nEDGE_WEIGHT_TYPE : ATT\nNODE_COORD_SECTION\n{points}"));
    let error = folder.error_of(r#"instances: [(file: "a.tsp", unrounded: true)], algorithms: ["auto"]"#);
    assert!(error.ends_with("leave out unrounded"), "{error}");
}

#[test]
fn a_plan_saved_elsewhere_still_finds_its_files() {
    let folder = Folder::new();
    folder.write("solver", "");
    let command = format!(r#"[{:?}, "./solver", "-v"]"#, std::env::current_exe().unwrap());
    let text =
        format!(r#"(instances: ["*.ctp"], algorithms: [(label: "x", command: {command})], time_limit: 1)"#);
    let moved = Plan::parse(&text).unwrap().moved(folder.0.path(), &folder.path("plans"));
    assert_eq!(names(&Experiment::of(&moved, &folder.path("plans")).unwrap()), ["square"]);
    let words = moved.algorithms[0].command.as_ref().unwrap();
    assert_eq!((Path::new(&words[1].0), words[2].0.as_str()), (folder.path("solver").as_path(), "-v"));
}

#[test]
fn random_set_covering_has_its_density_and_a_cover() {
    let plan = r#"instances: [(set_covering: (rows: 30, columns: 200, density: 5), count: 2)], algorithms: ["primal1"]"#;
    let instances = Folder::new().check(plan).unwrap().instances;
    assert_ne!(instances[0].set_covering(), instances[1].set_covering());
    let table = instances[0].set_covering().unwrap();
    let entries: usize = table.columns().map(|column| table.rows_of(column).len()).sum();
    assert_eq!((entries, table.columns().len(), instances[0].obstacle()), (300, 200, None));
}

#[test]
fn a_changed_instance_has_its_own_optimum_or_a_warning() {
    let folder = Folder::new();
    folder.write("optima.csv", "file,best\nsquare.ctp,1200\nfar,600\n");
    for (name, best, warnings) in [("far", 600.0, 0), ("unlisted", 1200.0, 1)] {
        let instance = format!(r#"(file: "square.ctp", name: "{name}", radius: 500)"#);
        let experiment = folder
            .check(&format!(r#"instances: [{instance}], algorithms: ["ils"], optima: "optima.csv""#))
            .unwrap();
        assert_eq!(
            (experiment.manifest.cases[0].reference.unwrap().length, experiment.warnings.len()),
            (best, warnings)
        );
    }
}
