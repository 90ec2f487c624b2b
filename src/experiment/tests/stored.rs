//! Results that earlier releases stored, and the keys by which later ones will know ours.

use super::*;
use crate::experiment::key::Key;
use crate::experiment::manifest::{Budget, BuiltIn};

/// With the plan, its files, and results in `out`.
fn copy_of(sample: &str) -> Folder {
    let (folder, source) = (Folder::new(), Path::new(STORED).join(sample));
    let pattern = format!("{}/**/*.*", glob::Pattern::escape(source.to_str().unwrap()));
    for file in glob::glob(&pattern).unwrap().map(Result::unwrap) {
        folder.write(
            file.strip_prefix(&source).unwrap().to_str().unwrap(),
            &fs::read_to_string(&file).unwrap(),
        );
    }
    folder
}

fn plan_in(folder: &Folder) -> String {
    let text = folder.read("plan.ron");
    text[text.find("\n(").unwrap() + 2..text.rfind(')').unwrap()].to_owned()
}

/// For each method, its runs with their times, which no second run would repeat.
fn stored_runs(results: &Results) -> Vec<Vec<(u64, f64)>> {
    let of = |method: usize| results.instances.iter().flat_map(move |instance| &instance.runs[method]);
    (0..results.manifest.methods.len())
        .map(|method| of(method).map(|run| (run.seed, run.seconds)).collect())
        .collect()
}

#[test]
fn results_of_version_1_still_open() {
    let results = Results::read(&Path::new(STORED).join("results-v1")).unwrap();
    let report = Report::of(&results, None);
    let summary: Vec<String> =
        rows(&report, "summary").iter().map(|row| row.rsplit_once('|').unwrap().0.to_owned()).collect();
    let ours = |label| format!("{label}|1200.00|0.000|0.000|100.0|100.0|0|2|2");
    let outside = [
        "program|1400.00|16.667|16.667|0.0|0.0|0|1|2".to_owned(),
        "folder|1400.00|16.667|16.667|0.0|0.0|0|1|1".to_owned(),
    ];
    assert_eq!(summary, [[ours("ils gamma=1"), ours("ils gamma=2")], outside].concat());
    assert_eq!((results.stale, results.journal.damaged, rows(&report, "failures").len()), (0, 0, 1));
}

#[cfg(unix)]
#[test]
fn stored_results_go_on_where_they_were() {
    for (sample, stored) in [("results-v1-shards", 18), ("results-v2", 27)] {
        let folder = copy_of(sample);
        let (plan, before) = (plan_in(&folder), folder.results());
        let outdated: Vec<bool> = before.manifest.methods.iter().map(|method| method.is_outdated()).collect();
        let runs_before = stored_runs(&before).into_iter().zip(outdated);
        let kept: Vec<_> =
            runs_before.map(|(runs, is_outdated)| if is_outdated { Vec::new() } else { runs }).collect();
        let earlier = kept.concat().len();
        assert!(before.records().count() == stored && earlier >= stored - 6, "only auto may be corrected");

        // The keys outlast a plan that has none of the old instances and methods.
        folder.run(r#"instances: [(points: 9)], algorithms: ["grasp"], iterations: 1"#);
        let counts = folder.run(&plan);
        assert_eq!((counts.earlier, counts.new), (earlier, 27 - earlier), "{sample}");
        let after = folder.results();
        for (kept, now) in kept.iter().zip(stored_runs(&after)) {
            assert!(kept.iter().all(|run| now.contains(run)), "{sample}");
        }
        assert_eq!(
            (after.manifest.version, after.stale, folder.run(&plan).new),
            (2, 1 + stored - earlier, 0)
        );
    }
}

#[cfg(unix)]
#[test]
fn runs_of_version_1_do_not_count_for_a_file_that_has_changed_since() {
    let earlier_runs = |file: &str, from: &str, to: &str| {
        let folder = copy_of("results-v1-shards");
        folder.write(file, &folder.read(file).replace(from, to));
        let experiment = folder.check(&plan_in(&folder)).unwrap();
        migration::migrate(&folder.results().manifest, &folder.path("out")).unwrap();
        let results = Results::of(experiment.manifest, &folder.path("out")).unwrap();
        let counted = |instance: usize, method: usize| !results.instances[instance].runs[method].is_empty();
        [
            (0..5).any(|method| counted(0, method)),
            (0..3).any(|at| counted(at, 3)),
            (0..3).any(|at| counted(at, 4)),
        ]
    };
    assert_eq!(earlier_runs("square.ctp", "NAME : square", "NAME : other\nCOMMENT : new"), [true; 3]);
    assert_eq!(earlier_runs("square.ctp", "5 0 400", "5 0 401"), [false, true, true]);
    assert_eq!(earlier_runs("mine.sh", "3 5", "3"), [true, false, true]);
    assert_eq!(earlier_runs("mine/times.csv", "2.5", "3.5"), [true, true, false]);
}

#[test]
fn runs_of_a_corrected_method_are_shown_with_a_caution_until_they_are_run_again() {
    let folder = copy_of("results-v1-corrected");
    let (before, journal) =
        (folder.results(), fs::read_dir(folder.path("out/journal")).unwrap().next().unwrap().unwrap().path());
    let (Manifest { methods, cases, .. }, lines) = (&before.manifest, fs::read(&journal).unwrap());
    assert_eq!(
        Report::of(&before, None).cautions,
        ["Run the plan again: these runs are of another revision of cut-ilp."]
    );
    assert_eq!([0, 1].map(|method| methods[method].job(&cases[0], 1).unwrap().is_some()), [false, true]);

    let (counts, after) = (folder.run(&plan_in(&folder)), folder.results());
    assert_eq!((counts.earlier, counts.new, after.stale), (2, 2, 2));
    assert_eq!(stored_runs(&after)[1], stored_runs(&before)[1]);
    assert_eq!(fs::read(&journal).unwrap(), lines);
}

/// If this fails, users' stored runs no longer count. Mend the key, or migrate; do not change the values.
#[test]
fn keys_stay_the_same() {
    let folder = Folder::new();
    let head = |kind: &str, rules: &str| format!("TYPE : {kind}\nDIMENSION : 3\n{rules}");
    let points = "EDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 30.5 0\n3 0 40\n";
    let matrix = "EDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : LOWER_DIAG_ROW\nEDGE_WEIGHT_SECTION\n0\n3 0\n4 5 0\n";
    let roles = "ROLE_SECTION\n1 T\n2 V\n3 W\n";
    // Each is written in the canonical form, so its key is the digest of this very text.
    for text in [
        head("TSP", "") + points,
        head("CSP", "COVER_NEAREST : 1\n") + points + "NAME_SECTION\n1 A\n2 B\n3 C\n",
        head("GCTP", "") + matrix + roles + "COVER_SECTION\n1 3 -1\n2 -1\n3 -1\n",
        head("PCCTP", "COVER_RADIUS : 50\nMIN_PRIZE : 2\n")
            + points
            + roles
            + "PRIZE_SECTION\n1 1\n2 1.5\n3 0\n",
        head("BWTSP", "MAX_WHITES : 2\nMAX_CHAIN_LENGTH : 500\n")
            + points
            + "ROLE_SECTION\n1 BLACK\n2 WHITE\n3 WHITE\n",
    ]
    .map(|text| text + "EOF\n")
    .into_iter()
    .chain(["2 2\n1 2.5\n1 1\n2 1 2\n".to_owned()])
    {
        let (file, method) =
            if text.starts_with("TYPE") { ("one.ctp", "auto") } else { ("one.scp", "scacs") };
        folder.write(file, &text);
        let manifest =
            folder.check(&format!(r#"instances: ["{file}"], algorithms: ["{method}"]"#)).unwrap().manifest;
        assert_eq!(manifest.cases[0].key, Key::of(&format!("{} number=1", Key::of(&text).0)), "{text}");
    }
    let plan =
        r#"instances: ["square.ctp", (file: "square.ctp", name: "b", target: 1300)], algorithms: ["ils"]"#;
    let cases = folder.check(plan).unwrap().manifest.cases;
    assert_eq!([&cases[0].key.0, &cases[1].key.0], ["ac0df35b81878819", "fa25b7dadfb1f307"]);

    let set = [("two_opt", "false"), ("gamma", "1")].map(|(name, value)| (name.to_owned(), value.to_owned()));
    let method = BuiltIn { algorithm: "ils".to_owned(), revision: 1, set: set.into(), reduce: true };
    assert_eq!(
        method.key(Budget { iterations: Some(2), work: None, time_limit: Some(0.5) }).0,
        "035772960ee19951"
    );
}
