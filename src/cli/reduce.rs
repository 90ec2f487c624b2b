use std::path::PathBuf;

use serde_json::json;

use super::arguments::Input;
use super::output::{check_destination, save_instance};
use super::{Exit, no_tour_exists, print, print_error, print_note};
use crate::error::Result;
use crate::model::Part;
use crate::reductions::{EdgeRules, reduce};
use crate::search::Rule;
use crate::words::{list, per_cent};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// Save what is left as an instance, whose points are numbered anew
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print the counts as one JSON object
    #[arg(long)]
    json: bool,
}

pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let instance = arguments.input.read()?;
    arguments.output.iter().try_for_each(|path| check_destination(path, arguments.input.files()))?;
    if let Some(reason) = no_tour_exists(&instance) {
        print_error(reason);
        return Ok(Exit::NoFeasibleTour);
    }
    let reduction = reduce(&instance, &[]);
    if let Some(path) = &arguments.output {
        save_instance(path, &reduction.instance()?)?;
        if instance.has(Part::Chains) {
            print_note(
                "this file still has every edge; a model from `convert --output model.lp` goes without them",
            );
        }
    }

    let (before, after) = (reduction.before, reduction.data.counts());
    let [forced, covered, dominated, useless] = [Rule::Forced, Rule::Covered, Rule::Dominated, Rule::Useless]
        .map(|rule| reduction.removals.iter().filter(|removal| removal.rule == rule).count());
    let edges = EdgeRules::count(&instance);
    if arguments.json {
        let counts = |[required, optional, to_cover]: [usize; 3]| json!({"required": required, "optional": optional, "to_cover": to_cover});
        let rules = json!({"i": forced, "ii": covered, "iii": dominated, "iv": useless});
        let mut report = json!({"before": counts(before), "after": counts(after), "rules": rules});
        if let Some(edges) = edges {
            report["edges"] =
                json!({"before": edges.all, "after": edges.all - edges.removed(), "rules": edges.by_rule});
        }
        print(report)?;
    } else if let Some(edges) = edges {
        let (removed, by_rule) = (edges.removed(), list(edges.by_rule));
        let share = per_cent(removed as f64 / edges.all.max(1) as f64);
        print(format!(
            "the edge rules delete {removed} of {} edges, {share}; rules 1 to 4 delete {by_rule}",
            edges.all
        ))?;
    } else {
        print(format!("{:>19}{:>9}", "before", "after"))?;
        for (set, name) in ["required", "optional", "to cover"].iter().enumerate() {
            print(format!("{name:<10}{:>9}{:>9}", before[set], after[set]))?;
        }
        print(format!(
            "rule i forced {forced}, ii forgot {covered}, iii forgot {dominated}, iv deleted {useless}"
        ))?;
    }
    Ok(Exit::Success)
}
