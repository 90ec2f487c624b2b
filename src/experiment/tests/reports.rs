use super::*;
use crate::experiment::manifest::Reference;
use crate::experiment::record::{Improvement, Status};
use crate::experiment::report::Table;
use crate::search::Stamp;

/// Results for the methods a, b, c…, from `lengths[instance][method][seed]`, where 0 stands for no tour.
/// A run finds a tour twice as long after a second, and its own after `seed + 1`. The best known length is 100.
fn results_of(lengths: &[Vec<Vec<u32>>]) -> Results {
    let (desk, methods) = (Desk::new(), ('a'..).zip(1..=lengths[0].len()));
    let methods = methods
        .map(|(label, gamma)| format!(r#"(name: "ils", label: "{label}", set: {{"gamma": {gamma}}}),"#));
    let (count, methods, seeds) = (lengths.len(), methods.collect::<String>(), lengths[0][0].len());
    let plan = format!("instances: [(points: 9, count: {count})], algorithms: [{methods}], seeds: {seeds}");
    let mut manifest = desk.check(&plan).unwrap().manifest;
    let mut lines = b"{\"journal\": 1}\n".to_vec();
    for (case, lengths) in manifest.cases.iter_mut().zip(lengths) {
        case.reference = Some(Reference { length: 100.0, rounding: 0.0, proven: false });
        for (method, lengths) in manifest.methods.iter().zip(lengths) {
            for (&length, seed) in lengths.iter().zip(1..) {
                let (length, seconds) = ((length > 0).then_some(f64::from(length)), seed as f64 + 1.0);
                let found =
                    |seconds, length| Improvement { stamp: Stamp { seconds, ..Stamp::default() }, length };
                let improvements = length
                    .iter()
                    .flat_map(|&length| [found(1.0, 2.0 * length), found(seconds, length)])
                    .collect();
                let (case, method, status) = (
                    case.key.clone(),
                    method.key.clone(),
                    length.map_or(Status::Unknown, |_| Status::Feasible),
                );
                lines.extend(journal::line_of(&Record {
                    case,
                    method,
                    seed,
                    status,
                    length,
                    seconds,
                    improvements,
                    ..Record::default()
                }));
            }
        }
    }
    desk.write("journal/made-up.jsonl", &String::from_utf8(lines).unwrap());
    Results::of(manifest, desk.0.path()).unwrap()
}

fn verdict(lengths: &[Vec<Vec<u32>>]) -> String {
    Report::of(&results_of(lengths), None).verdicts.join(" ")
}

fn rows(report: &Report, name: &str) -> Vec<String> {
    let Table { rows, .. } = report.tables.iter().find(|table| table.name == name).unwrap();
    rows.iter().map(|row| Vec::from_iter(row.iter().map(|cell| cell.text.as_str())).join("|")).collect()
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
            "Lengths and gaps are means over the 2 instances on which the methods all have a tour."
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
    let on_each = |instances: u32, lengths: &dyn Fn(u32) -> Vec<u32>| {
        verdict(&Vec::from_iter(
            (1..=instances).map(|at| lengths(at).into_iter().map(|length| vec![length]).collect()),
        ))
    };
    let clear = on_each(6, &|at| vec![100 + at, 100]);
    assert!(
        clear.starts_with("b finds shorter tours than a on these 6 instances") && clear.contains("p = 0.031"),
        "{clear}"
    );
    let too_few = on_each(5, &|at| vec![100 + at, 100]);
    assert!(too_few.starts_with("There is no clear difference") && too_few.contains("too few"), "{too_few}");
    assert!(on_each(20, &|at| vec![100 + at % 2, 101 - at % 2]).starts_with("There is no clear difference"));
    // The normal approximation gives p = 0.025 here, but five differences cannot show so much.
    assert!(
        on_each(40, &|at| vec![100, 100 + u32::from(at <= 5)]).starts_with("There is no clear difference")
    );
    assert!(on_each(8, &|_| vec![0, 900]).starts_with("b finds shorter"));

    let three = on_each(10, &|at| vec![120 + at, 100 + at % 2, 101 - at % 2]);
    assert!(
        three.contains("b ranks first")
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
    let close = verdict(&[vec![vec![101, 104], vec![102, 105], vec![103, 106]]]);
    assert!(close.starts_with("There is no clear difference between a, which ranks first"), "{close}");
    assert_eq!(verdict(&[vec![vec![101, 102]]]), "");
}

#[test]
fn the_tables_of_reductions_count_what_reduce_does() {
    let desk = Desk::new();
    let chains = r#"(preset: "black-white", points: 30, black: 40, spare_whites: 0, gamma: 1.5)"#;
    let plan = format!(r#"instances: ["square.ctp", {chains}], algorithms: ["auto"], iterations: 1"#);
    desk.run(&plan);
    let report = desk.write_report();
    // Point 3 joins T and covers point 4, so point 5 is of no use.
    assert_eq!(rows(&report, "reductions"), ["square|40.0|50.0|100.0|100.0"]);
    let removed =
        crate::reductions::EdgeRules::count(&desk.check(&plan).unwrap().instances[1]).unwrap().removed();
    assert!(
        removed > 0
            && rows(&report, "edges")[0]
                .starts_with(&format!("bwtsp30-b12-q2-s1|{:.1}|", removed as f64 / 4.35))
    );
}

#[test]
fn a_sweep_shows_each_value_against_the_others() {
    let desk = Desk::new();
    let grid = r#"{"gamma": [5, 1], "acceptance": ["better", "printed"]}"#;
    desk.run(&format!(
        r#"instances: [(points: 60)], algorithms: [(name: "ils", grid: {grid})], iterations: 1, seeds: 2"#
    ));
    let (results, report) = (desk.results(), desk.write_report());
    let gap = |method| results.contests[0].mean_gap(method).unwrap();
    assert_eq!(points(&report, "sweep-1-gamma", 1), [[1.0, gap(3)], [5.0, gap(1)]]);
    assert!(
        desk.read("out/figures/sweep-1-acceptance.csv").contains(&format!("ils gamma=1,printed,{}", gap(3)))
    );
}

#[test]
fn names_stay_text_in_every_file() {
    let desk = Desk::new();
    let methods =
        r#"(name: "ils", label: "=1+1"), (name: "grasp", label: "<script>"), (name: "vnd", label: "a_b%")"#;
    desk.run(&format!(r#"title: "</title><script>", instances: [(file: "square.ctp", name: "@x,\"y\""), (points: 9)], algorithms: [{methods}]"#));
    desk.write_report();
    let listed = desk.read("out/journal/report-files.txt");
    assert!(listed.lines().count() > 40);
    for name in listed.lines().filter(|name| !name.ends_with(".pdf")) {
        let text = desk.read(&format!("out/{name}"));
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
    assert!(desk.read("out/runs.csv").contains("\"'@x,\"\"y\"\"\",'=1+1,1,feasible,1200,"));
    assert!(
        desk.read("out/report.html").contains("&lt;script&gt;")
            && desk.read("out/tables/summary.tex").contains("a\\_b\\%")
    );
}

#[test]
fn the_export_for_iohanalyzer_holds_each_run_from_its_first_tour_to_its_end() {
    let desk = Desk::new();
    desk.run(r#"instances: [(points: 60)], algorithms: ["ils"], seeds: 2, iterations: 9"#);
    desk.write_report();
    let index: serde_json::Value =
        serde_json::from_str(&desk.read("out/iohanalyzer/method-1/IOHprofiler_f1.json")).unwrap();
    let data =
        desk.read(&format!("out/iohanalyzer/method-1/{}", index["scenarios"][0]["path"].as_str().unwrap()));
    let courses: Vec<&str> = data.split("evaluations raw_y\n").skip(1).collect();
    assert_eq!(courses.len(), 2);
    for (course, run) in courses.into_iter().zip(desk.results().records()) {
        assert!(
            course.starts_with("1 ")
                && course.ends_with(&format!("\n{} {}\n", run.ended().work, run.length.unwrap()))
        );
    }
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
    assert_eq!((results.stale, results.survey.damaged, rows(&report, "failures").len()), (0, 0, 1));
}
