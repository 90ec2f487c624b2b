//! What an integer programming solver wrote about one of our models: a tour by its x_i_j, or a cover by its y_k.
//!
//! CPLEX, Gurobi, HiGHS, SCIP, CBC and GLPK each have a layout, but nearly all put a value after its name.

use std::collections::btree_map::{BTreeMap, Entry};

use super::points_of;
use super::tour_numbers::highest_number;
use crate::error::{Error, Result, fail};
use crate::model::{Instance, Part, Point, tour};

/// Solvers leave whole variables this far from whole.
const TOLERANCE: f64 = 1e-4;

fn words(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(|c: char| !c.is_alphanumeric() && !"_.+-".contains(c)).filter(|word| !word.is_empty())
}

/// The numbers in a name such as `x_3_9`.
fn indices(word: &str, prefix: &str) -> Option<Vec<usize>> {
    word.strip_prefix(prefix)?.split('_').map(|number| number.parse().ok()).collect()
}

pub(super) fn recognises(text: &str) -> bool {
    let is_variable = |word| indices(word, "x_").or(indices(word, "y_")).is_some();
    // Our own tours may hold names that look like variables.
    let is_ours =
        text.contains("TOUR_SECTION") || text.contains("\"names\":") || super::itinerary::recognises(text);
    !is_ours && (text.lines().flat_map(words).any(is_variable) || is_nameless(text))
}

fn is_nameless(text: &str) -> bool {
    text.lines().any(|line| line.starts_with("s mip "))
}

pub(crate) fn parse(text: &str, instance: &Instance) -> Result<Vec<Point>> {
    let (size, is_cover) = (highest_number(instance), instance.has(Part::Columns));
    if is_nameless(text) {
        fail!("this solution does not name its variables; have glpsol write it with --output, not --write");
    }
    let (prefix, arity) = if is_cover { ("y_", 1) } else { ("x_", 2) };
    let mut is_used: BTreeMap<Vec<Point>, bool> = BTreeMap::new();
    let has_names_last =
        text.lines().any(|line| line.contains("Primal") && line.trim_end().ends_with("Name"));
    let next_lines = text.lines().skip(1).chain([""]);
    for ((line, next_line), number) in text.lines().zip(next_lines).zip(1..) {
        let next_words = words(next_line);
        let words: Vec<&str> = words(line).collect();
        for (place, name) in words.iter().enumerate() {
            let Some(numbers) = indices(name, prefix).filter(|numbers| numbers.len() == arity) else {
                continue;
            };
            // CPLEX's XML has other numbers before the value.
            let rest = &words[place + 1..];
            let rest = &rest[rest.iter().take(8).position(|&word| word == "value").unwrap_or(0)..];
            let numeric = |word: &str| word.parse::<f64>().ok();
            let value = match rest {
                // HiGHS's pretty style has the index, both bounds, and then the value.
                [] if has_names_last => words.iter().copied().filter_map(numeric).nth(3),
                // GLPK goes on in the next line after a long name.
                [] if place == 1 && next_line.starts_with("    ") => next_words.clone().find_map(numeric),
                _ => rest.iter().copied().find_map(numeric),
            };
            let Some(value) = value else {
                fail!(line number, "no value follows {name}; this should be a solver's solution, with each value after its name");
            };
            let points = points_of(&numbers, size)
                .map_err(|error| Error::at_line(number, format!("{name}: {error}")))?;
            // A later mention is a reduced cost, or belongs to a worse solution.
            if let Entry::Vacant(unknown) = is_used.entry(points) {
                if !(value.abs() < TOLERANCE || (value - 1.0).abs() < TOLERANCE) {
                    fail!(line number, "{name} is {value}, but must be 0 or 1");
                }
                unknown.insert(value > 0.5);
            }
        }
    }
    let used: Vec<Vec<Point>> =
        is_used.into_iter().filter_map(|(points, is_used)| is_used.then_some(points)).collect();
    match (used.is_empty(), is_cover) {
        (true, _) => fail!("no variable {prefix}… is 1 in this solution; perhaps the solver found none"),
        (false, true) => Ok(used.concat()),
        (false, false) => {
            tour::walk_from_arcs(used.iter().map(|arc| [arc[0], arc[1]]).collect(), instance.round().depot)
                .ok_or_else(|| Error::new("the arcs x_i_j of this solution do not make one tour"))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Space;
    use crate::testing::{self, set_covering_instance};

    fn tsp(size: usize) -> Instance {
        testing::tsp(Space::plane(vec![[0.0; 2]; size]))
    }

    #[test]
    fn each_solvers_layout_gives_the_tour() {
        let arcs = [
            ("x_1_2", "0"),
            ("x_1_3", "1"),
            ("x_3_2", "0.99999999"),
            ("x_2_1", "1e+00"),
            ("x_2_3", "-0"),
            ("z_1_3", "3"),
        ];
        let layouts: [fn(&str, &str) -> String; 8] = [
            |name, value| format!("{name} {value}"),
            |name, value| format!("  <variable name=\"{name}\" index=\"7\" value=\"{value}\"/>"),
            |name, value| format!("{name}      {value} \t(obj:25.5)"),
            |name, value| format!("    12 {name}        *   {value}    0    1"),
            |name, value| format!("    12 {name}\n          *   {value}    0    1"),
            |name, value| format!("Index Lower Upper Primal Name\n  7   0   1   {value}   Integer   {name}"),
            |name, value| format!("      7 {name}      {value}       25.5"),
            |name, value| format!("{{\"VarName\": \"{name}\", \"X\": {value}}},"),
        ];
        for layout in layouts {
            let text = format!(
                "# Objective value = 12\n{}\nx_1_2 7.5",
                arcs.map(|(name, value)| layout(name, value)).join("\n")
            );
            assert!(recognises(&text));
            assert_eq!(parse(&text, &tsp(3)).unwrap(), [0, 2, 1].map(Point), "{text}");
        }
        assert_eq!(parse("y_2 1\nx_2_2 1", &tsp(3)).unwrap(), [Point(1)]);
        assert_eq!(parse("y_1 0\ny_3 1\ny_2 1", &set_covering_instance()).unwrap(), [1, 2].map(Point));
    }

    #[test]
    fn what_is_no_tour_is_refused_by_its_cause() {
        for (text, cause) in [
            ("x_1_2 1\nx_2_1 1\nx_3_4 1\nx_4_3 1", "do not make one tour"),
            ("x_1_2 1\nx_2_3 1\nx_3_2 1", "do not make one tour"),
            ("x_1_2 1\nx_2_1 0.5", "line 2: x_2_1 is 0.5"),
            ("x_1_2 nan", "must be 0 or 1"),
            ("x_1_9 1", "9 is not a point"),
            ("x_1_2 0", "found none"),
            ("0 BS 0 1 1 0 x_1_2", "no value follows"),
            ("s mip 3 4 o 12\nj 1 0", "--output"),
        ] {
            assert!(parse(text, &tsp(4)).unwrap_err().to_string().contains(cause), "{text}");
        }
    }
}
