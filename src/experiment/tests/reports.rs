use super::*;
use crate::experiment::manifest::Reference;
use crate::experiment::record::{Improvement, Status};
use crate::search::Stamp;

/// Results for the methods a, b, c…, from `lengths[instance][method][seed]`, where 0 stands for no tour and 1 for a failure.
/// A run finds a tour twice as long after a second, and its own after `seed + 1`. The best known length is 100.
fn results_of(lengths: &[Vec<Vec<u32>>]) -> Results {
    let (folder, methods) = (Folder::new(), ('a'..).zip(1..=lengths[0].len()));
    let methods = methods
        .map(|(label, gamma)| format!(r#"(name: "ils", label: "{label}", set: {{"gamma": {gamma}}}),"#));
    let (count, methods, seeds) = (lengths.len(), methods.collect::<String>(), lengths[0][0].len());
    let plan = format!("instances: [(points: 9, count: {count})], algorithms: [{methods}], seeds: {seeds}");
    let mut manifest = folder.check(&plan).unwrap().manifest;
    let mut lines = b"{\"journal\": 1}\n".to_vec();
    for (case, lengths) in manifest.cases.iter_mut().zip(lengths) {
        case.reference = Some(Reference { length: 100.0, rounding: 0.0, proven: false });
        for (method, lengths) in manifest.methods.iter().zip(lengths) {
            for (&length, seed) in lengths.iter().zip(1..) {
                let status = [Status::Unknown, Status::Failed]
                    .get(length as usize)
                    .copied()
                    .unwrap_or(Status::Feasible);
                let (length, seconds) = ((length > 1).then_some(f64::from(length)), seed as f64 + 1.0);
                let found =
                    |seconds, length| Improvement { stamp: Stamp { seconds, ..Stamp::default() }, length };
                let improvements = length
                    .iter()
                    .flat_map(|&length| [found(1.0, 2.0 * length), found(seconds, length)])
                    .collect();
                let (case, method) = (case.key.clone(), method.key.clone());
                lines.extend(journal::line_of(&Record {
                    case,
                    method,
                    seed,
                    status,
                    length,
                    seconds,
                    improvements,
                    steps_seconds: Some(seconds),
                    ..Record::default()
                }));
            }
        }
    }
    folder.write("journal/made-up.jsonl", &String::from_utf8(lines).unwrap());
    Results::of(manifest, folder.0.path()).unwrap()
}

fn verdict(lengths: &[Vec<Vec<u32>>]) -> String {
    Report::of(&results_of(lengths), None).verdicts.join(" ")
}

/// With one seed, from the methods' lengths on the instances 1, 2, 3…
fn on_each(instances: u32, lengths: &dyn Fn(u32) -> Vec<u32>) -> String {
    verdict(&Vec::from_iter(
        (1..=instances).map(|at| lengths(at).into_iter().map(|length| vec![length]).collect()),
    ))
}

fn points(report: &Report, name: &str, series: usize) -> Vec<[f64; 2]> {
    report.plots.iter().find(|plot| plot.name == name).unwrap().chart.series[series].points.clone()
}

#[test]
fn the_tables_and_figures_agree_with_a_count_by_hand() {
    let results = results_of(&[
        vec![vec![100, 110], vec![100, 100]],
        vec![vec![104, 102], vec![120, 0]],
        vec![vec![99, 101], vec![0, 0]],
    ]);
    let report = Report::of(&results, None);
    // The third instance, on which b has no tour, is left out of the means.
    assert_eq!(
        rows(&report, "summary"),
        ["a|104.00|4.000|1.000|66.7|33.3|2|6|6|2.500", "b|110.00|10.000|10.000|33.3|33.3|0|3|6|2.500"]
    );
    assert_eq!(rows(&report, "instances")[2], "ctp9-5-50-s2|a|102|103.00|1.41|3.000|0|2|2|2.500|2.500");
    assert_eq!(rows(&report, "gaps")[2], "ctp9-5-50-s3|100|0.000|");
    assert_eq!(
        report.cautions,
        [
            "Runs beat the best known length: ctp9-5-50-s3 (99).",
            "Lengths and excesses are means over the 2 instances on which the methods all have a tour."
        ]
    );

    // Four of the six runs of b miss the target, and still count.
    assert_eq!(points(&report, "time-to-target", 1), [[2.0, 0.5 / 6.0], [3.0, 1.5 / 6.0]]);
    assert_eq!(rows(&report, "targets")[1], "b|2|4|||");
    assert_eq!(
        points(&report, "boxes", 1).iter().map(|[gap, _]| *gap).collect::<Vec<_>>(),
        [-1.0, 0.25, 1.5, 3.5, 10.0]
    );
    let (median, band) =
        (points(&report, "convergence-seconds", 1), points(&report, "convergence-seconds", 0));
    assert_eq!([median[0], median[median.len() - 1]], [[1.0, 103.0], [3.0, 1.5]]);
    assert_eq!(band[band.len() - 2..], [[3.0, 0.25], [3.0, 3.5]]);
    assert_eq!(points(&report, "profile-length", 0)[..3], [[1.0, 2.0 / 3.0], [1.05, 2.0 / 3.0], [1.05, 1.0]]);
    assert_eq!(points(&report, "profile-length", 1).last().unwrap()[1], 2.0 / 3.0);
    assert_eq!(
        rows(&Report::of(&results, Some(0)), "summary")[1],
        "b|100.00|0.000|0.000|100.0|100.0|0|2|2|2.500"
    );
}

#[test]
fn the_verdict_claims_no_more_than_the_tests_allow() {
    let clear = on_each(6, &|at| vec![100 + at, 100]);
    assert!(
        clear.starts_with("b finds shorter tours than a on these 6 instances") && clear.contains("p = 0.031"),
        "{clear}"
    );
    assert!(on_each(20, &|at| vec![100 + at % 2, 101 - at % 2]).starts_with("There is no clear difference"));

    let three = on_each(10, &|at| vec![120 + at, 100 + at % 2, 101 - at % 2]);
    assert!(
        three.contains("b ties with c for first")
            && three.contains("shorter tours than a; there is no clear difference between it and c"),
        "{three}"
    );
    assert!(
        on_each(9, &|at| vec![100 + at % 3, 100 + (at + 1) % 3, 100 + (at + 2) % 3])
            .contains("no clear difference among the 3")
    );

    let alone = verdict(&[vec![vec![101, 102, 103, 104, 105], vec![106, 107, 108, 109, 110]]]);
    assert!(
        alone.starts_with("a finds shorter tours than b on ctp9-5-50-s1") && alone.contains("p = 0.008"),
        "{alone}"
    );
    let close =
        verdict(&[[101, 102, 103].map(|first| Vec::from_iter((0..5).map(|run| first + 3 * run))).into()]);
    assert!(close.starts_with("There is no clear difference between a, which ranks first"), "{close}");
    assert_eq!(verdict(&[vec![vec![101, 102]]]), "");
}

#[test]
fn a_sample_that_cannot_be_significant_is_called_too_small() {
    assert_eq!(
        verdict(&[vec![vec![100; 3], vec![101; 3]]]),
        "Too few seeds to tell a from b on ctp9-5-50-s1: a run of a beats one of b 100% of the time, counting a tie as \
         half (Mann-Whitney test, p = 0.100). It takes at least 4 seeds of each method."
    );
    assert!(verdict(&[vec![vec![100; 4], vec![101; 4]]]).starts_with("a finds shorter"));
    assert!(
        verdict(&[vec![vec![100; 4], vec![101; 4], vec![102; 4]]])
            .ends_with("at least 5 seeds of each method.")
    );
    assert_eq!(
        on_each(14, &|at| vec![100, 100 + u32::from(at <= 5)]),
        "Too few instances to tell a from b on these 14 instances: the mean of a is better on 5, equal on 9 and worse on \
         0 (Wilcoxon signed-rank test, p = 0.062, effect 1.00). It takes at least 6 instances without a tie."
    );
    let five = |at: u32| vec![100, 100 + at, 110 + at, 120 + at, 200];
    assert_eq!(
        on_each(8, &five),
        "Too few instances to tell the 5 methods apart on these 8 instances. It takes at least 9 instances without a tie."
    );
    assert!(on_each(9, &five).contains("it finds shorter tours than b, c, d and e"));
    let one_pair = on_each(9, &|at| vec![100, 100 + u32::from(at == 1), 200]);
    assert!(
        one_pair.contains("shorter tours than c; there are too few instances to tell it from b"),
        "{one_pair}"
    );
}

#[test]
fn checking_a_plan_says_how_many_instances_and_seeds_it_needs() {
    let notes = |instances: usize, seeds: usize| {
        let methods = r#"(name: "ils", grid: {"gamma": [1, 2, 3, 4, 5]})"#;
        let plan =
            format!("instances: [(points: 9, count: {instances})], algorithms: [{methods}], seeds: {seeds}");
        report::sample_size_notes(&Folder::new().check(&plan).unwrap().manifest).join(" ")
    };
    // Five methods make 10 pairs. 10 × 2 / 2⁹ is 0.039, and 90 tests × 2 / C(16, 8) is 0.014, but 0.052 with 7 seeds.
    assert!(notes(8, 30).starts_with("Too few instances") && notes(8, 30).contains("at least 9 instances"));
    assert!(notes(9, 7).starts_with("Too few seeds") && notes(9, 7).contains("at least 8 seeds"));
    assert!(notes(1, 5).contains("at least 6 seeds") && !notes(1, 5).contains("instances"));
    assert_eq!([notes(9, 8), notes(1, 6)], ["", ""]);
}

#[test]
fn ties_and_methods_without_tours_are_named_and_not_ranked() {
    assert_eq!(
        on_each(8, &|at| vec![100 + at; 2]),
        "a and b tie on these 8 instances: their means never differ."
    );
    assert!(verdict(&[vec![vec![100; 9]; 3]]).starts_with("All 3 methods tie on ctp9-5-50-s1"));
    let two_lead = on_each(9, &|at| vec![100 + at, 100, 100]);
    assert!(
        two_lead.starts_with("b ties with c for first") && two_lead.contains("never differ from those of c"),
        "{two_lead}"
    );

    assert_eq!(
        on_each(8, &|_| vec![0, 900, 1]),
        "Not ranked, because every run failed: c. Not ranked, because no run found a tour: a."
    );
    // A method that is not ranked adds no pairs to Holm's correction.
    let others = on_each(6, &|at| vec![1, 100 + at, 100]);
    assert!(others.starts_with("c finds shorter tours than b") && others.ends_with("failed: a."), "{others}");
    let often = on_each(8, &|at| vec![if at == 1 { 200 } else { 1 }, 200]);
    assert!(
        often.starts_with("b does better than a") && often.ends_with("count as the worst: a."),
        "{often}"
    );
}

#[test]
fn people_read_excess_and_programs_still_read_gap() {
    let folder = Folder::new();
    folder.run(r#"instances: [(points: 30, count: 2)], algorithms: [(name: "ils", grid: {"gamma": [1, 2, 3]})], iterations: 1"#);
    folder.write_report();
    for name in folder.read("out/journal/report-files.txt").lines().filter(|name| !name.ends_with(".pdf")) {
        let text = folder.read(&format!("out/{name}")).to_lowercase();
        // Apart from the style sheet and the name of a file.
        let text = text.replace("gap: ", "").replace("{gaps}", "");
        let mut words = text.split([' ', ',', '"', '>', '<', '.', '\n']);
        let unwanted: &[&str] = if name.ends_with(".csv") { &["excess"] } else { &["gap", "gaps"] };
        assert!(!words.any(|word| unwanted.contains(&word)), "{name}");
    }
    assert!(folder.read("out/tables/summary.csv").starts_with("method,mean length,mean gap %,best gap %,"));
    assert!(folder.read("out/figures/boxes.csv").starts_with("series,\"gap, %\",method"));
    assert!(folder.read("out/report.html").contains("<th>mean excess %</th>"));
}

#[test]
fn the_tables_of_reductions_count_what_reduce_does() {
    let folder = Folder::new();
    let chains = r#"(preset: "black-white", points: 30, black: 40, spare_whites: 0, gamma: 1.5)"#;
    let plan = format!(r#"instances: ["square.ctp", {chains}], algorithms: ["auto"], iterations: 1"#);
    folder.run(&plan);
    let report = folder.write_report();
    // Point 3 joins T and covers point 4, so point 5 is of no use.
    assert_eq!(rows(&report, "reductions"), ["square|40.0|50.0|100.0|100.0"]);
    let removed =
        crate::reductions::EdgeRules::count(&folder.check(&plan).unwrap().instances[1]).unwrap().removed();
    assert!(
        removed > 0
            && rows(&report, "edges")[0]
                .starts_with(&format!("bwtsp30-b12-q2-s1|{:.1}|", removed as f64 / 4.35))
    );
}

#[test]
fn a_sweep_shows_each_value_against_the_others() {
    let folder = Folder::new();
    let grid = r#"{"gamma": [5, 1], "acceptance": ["better", "printed"]}"#;
    folder.run(&format!(
        r#"instances: [(points: 60)], algorithms: [(name: "ils", grid: {grid})], iterations: 1, seeds: 2"#
    ));
    let (results, report) = (folder.results(), folder.write_report());
    let gap = |method| results.instances[0].mean_excess(method).unwrap();
    assert_eq!(points(&report, "sweep-1-gamma", 1), [[1.0, gap(3)], [5.0, gap(1)]]);
    assert!(
        folder
            .read("out/figures/sweep-1-acceptance.csv")
            .contains(&format!("ils gamma=1,printed,{}", gap(3)))
    );
}

#[test]
fn names_stay_text_in_every_file() {
    let folder = Folder::new();
    let methods =
        r#"(name: "ils", label: "=1+1"), (name: "grasp", label: "<script>"), (name: "vnd", label: "a_b%")"#;
    folder.run(&format!(r#"title: "</title><script>", instances: [(file: "square.ctp", name: "@x,\"y\""), (points: 9)], algorithms: [{methods}]"#));
    folder.write_report();
    let listed = folder.read("out/journal/report-files.txt");
    assert!(listed.lines().count() > 40);
    for name in listed.lines().filter(|name| !name.ends_with(".pdf")) {
        let text = folder.read(&format!("out/{name}"));
        let is_safe = match name.rsplit('.').next().unwrap() {
            "csv" => {
                let rows =
                    csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes()).into_records();
                rows.map(Result::unwrap).all(|row| row.iter().all(|cell| !cell.starts_with(['=', '@'])))
            }
            "html" | "svg" => !text.contains("<script"),
            "tex" => !text.contains("a_b") && !text.replace("\\%", "").contains('%'),
            _ => true,
        };
        assert!(is_safe, "{name}");
    }
    assert!(folder.read("out/runs.csv").contains("\"'@x,\"\"y\"\"\",'=1+1,1,feasible,1200,"));
    assert!(
        folder.read("out/report.html").contains("&lt;script&gt;")
            && folder.read("out/tables/summary.tex").contains("a\\_b\\%")
    );
}

#[test]
fn the_export_for_iohanalyzer_holds_each_run_from_its_first_tour_to_its_end() {
    let folder = Folder::new();
    folder.run(r#"instances: [(points: 60)], algorithms: ["ils"], seeds: 2, iterations: 9"#);
    folder.write_report();
    let index: serde_json::Value =
        serde_json::from_str(&folder.read("out/iohanalyzer/method-1/IOHprofiler_f1.json")).unwrap();
    let data =
        folder.read(&format!("out/iohanalyzer/method-1/{}", index["scenarios"][0]["path"].as_str().unwrap()));
    let curves: Vec<&str> = data.split("evaluations raw_y\n").skip(1).collect();
    assert_eq!(curves.len(), 2);
    for (curve, run) in curves.into_iter().zip(folder.results().records()) {
        assert!(
            curve.starts_with("1 ")
                && curve.ends_with(&format!("\n{} {}\n", run.ended().work, run.length.unwrap()))
        );
    }
}
