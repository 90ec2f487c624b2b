use serde_json::{Value, json};
use strum::IntoEnumIterator;

use super::{Exit, print};
use crate::algorithms::Algorithm;
use crate::error::Result;
use crate::model::{Part, Problem};
use crate::search::Parameter;
use crate::solver;
use crate::words::{choices, list};

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// Print a JSON list
    #[arg(long)]
    json: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let all = solver::all();
    match arguments.json {
        true => print(Value::from_iter(all.map(|algorithm| as_json(&algorithm))))?,
        false => print(all.map(|algorithm| as_text(&algorithm)).collect::<Vec<_>>().join("\n\n"))?,
    }
    Ok(Exit::Success)
}

fn problems(algorithm: &Algorithm) -> Vec<String> {
    Problem::iter()
        .filter(|problem| algorithm.solves(|part| problem.has(part)))
        .map(Problem::keyword)
        .collect()
}

/// The rules of a round that it honours. All honour a depot, and pinned and barred stops.
fn rules(algorithm: &Algorithm) -> impl Iterator<Item = Part> {
    Part::OF_ROUNDS.into_iter().filter(|part| algorithm.honours.contains(part))
}

fn as_text(algorithm: &Algorithm) -> String {
    let line = |parameter: &&Parameter| {
        let Parameter { name, meaning, .. } = parameter;
        format!("\n  --set {name}={}  ({})\n      {meaning}", parameter.default(), parameter.range())
    };
    let Algorithm { name, summary, reference, .. } = algorithm;
    let parameters: String = algorithm.parameters.iter().map(line).collect();
    let also = rules(algorithm)
        .next()
        .map_or(String::new(), |_| format!("\n  Also with {}.", list(rules(algorithm))));
    format!("{name} ({})\n  {summary}{also}\n  {reference}{parameters}", choices(problems(algorithm)))
}

fn as_json(algorithm: &Algorithm) -> Value {
    let described = |parameter: &&Parameter| json!({"name": parameter.name, "default": parameter.default(), "meaning": parameter.meaning});
    json!({
        "name": algorithm.name,
        "title": algorithm.title,
        "problems": problems(algorithm),
        "rules": Vec::from_iter(rules(algorithm).map(|part| part.key())),
        "summary": algorithm.summary,
        "reference": algorithm.reference,
        "parameters": algorithm.parameters.iter().map(described).collect::<Vec<_>>(),
    })
}
