//! The runs in IOHprofiler's format, which IOHanalyzer reads: an instance is a function, and work is evaluations.

use std::fmt::Write;

use serde_json::json;

use super::provenance::settings;
use crate::experiment::manifest::Method;
use crate::experiment::record::Record;
use crate::experiment::results::InstanceResults;

/// The release of IOHexperimenter whose layout this is.
const LAYOUT: &str = "0.3.5";

/// The index and the data of one method on one instance, both numbered from 1; nothing without a tour.
pub(super) fn files(
    (function, instance): (usize, &InstanceResults),
    (place, method): (usize, &Method),
) -> Option<[(String, Vec<u8>); 2]> {
    let (mut data, mut runs) = (String::new(), Vec::new());
    for curve in instance.runs[place].iter().map(|run| curve(run)) {
        let Some(&(end, length)) = curve.last() else { continue };
        data += "evaluations raw_y\n";
        for (evaluations, length) in &curve {
            writeln!(data, "{evaluations} {length:?}").ok()?;
        }
        let found = curve.iter().find(|&&(_, other)| other == length).map_or(end, |&(found, _)| found);
        runs.push(json!({"instance": 1, "evals": end, "best": {"evals": found, "y": length, "x": []}}));
    }
    let (folder, function, points) =
        (format!("iohanalyzer/method-{}", place + 1), function + 1, instance.case.points);
    let data_file = format!("IOHprofiler_f{function}_DIM{points}.dat");
    let mut index = json!({
        "version": LAYOUT,
        "suite": "covertour",
        "function_id": function,
        "function_name": instance.case.name,
        "maximization": false,
        "algorithm": {"name": method.label, "info": settings(method)},
        "attributes": ["evaluations", "raw_y"],
        "scenarios": [{"dimension": points, "path": data_file}],
    });
    // The macro would copy them.
    index["scenarios"][0]["runs"] = runs.into();
    (!data.is_empty()).then(|| {
        [
            (format!("{folder}/{data_file}"), data.into_bytes()),
            (format!("{folder}/IOHprofiler_f{function}.json"), index.to_string().into_bytes()),
        ]
    })
}

/// Readers know a run by its evaluation 1, so the first tour is put there. The last line is the end of the run.
fn curve(run: &Record) -> Vec<(u64, f64)> {
    let found = run.improvements.iter().map(|improvement| (improvement.stamp.work, improvement.length));
    let mut curve: Vec<(u64, f64)> = Vec::new();
    for (work, length) in
        found.chain(run.effort.zip(run.length).map(|(effort, length)| (effort.work, length)))
    {
        curve.push((curve.last().map_or(1, |&(before, _)| work.max(before + 1)), length));
    }
    curve
}
