use std::fs;
use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use super::arguments::{Input, non_negative, parse_tour};
use super::{Exit, print, print_error, print_warning};
use crate::error::{Error, Result};
use crate::formats::tour::{Submission, has_own_tour};
use crate::formats::{self, as_text, extension, io_error, read_text};
use crate::model::{Difference, Fault, Inspection, Instance, Part, Point, Score, StopShare};
use crate::words::{count, list, precise};

#[derive(clap::Args)]
pub(super) struct Arguments {
    #[command(flatten)]
    input: Input,
    /// TSPLIB .tour files or a folder of them, a list of stops, a .csv or the JSON from `solve`, or a solver's solution
    #[arg(required = true, value_name = "TOUR")]
    tours: Vec<PathBuf>,
    /// The best known length, or under a budget population, from which gaps are measured [default: that of the best tour given]
    #[arg(long, value_name = "LENGTH", value_parser = non_negative, allow_negative_numbers = true)]
    best: Option<f64>,
    /// Print a table with one row for each tour
    #[arg(long)]
    csv: bool,
    /// Print one JSON object: each tour with what its stops cost and cover, and for two tours where they differ
    #[arg(long, conflicts_with = "csv")]
    json: bool,
}

struct Checked {
    tour: Vec<Point>,
    inspection: Inspection,
    score: Score,
    stops: usize,
}

struct Mark {
    path: PathBuf,
    submission: Submission,
    checked: Result<Checked>,
}

/// One file that cannot be read does not keep the others from being checked.
pub(super) fn run(arguments: &Arguments) -> Result<Exit> {
    let instance = arguments.input.read()?;
    let marks = Vec::from_iter(files(&arguments.tours)?.into_iter().map(|path| Mark::of(path, &instance)));
    let ranking = Ranking::of(&marks, arguments.best, instance.has(Part::Budget));
    let (terms, mut exit) = (instance.terms(), Exit::Success);
    for mark in &marks {
        let Checked { stops, inspection: Inspection { length, covered, faults, .. }, .. } =
            match &mark.checked {
                Ok(checked) => checked,
                Err(error) => {
                    print_error(format!("error: {error}"));
                    exit = Exit::BadInput;
                    continue;
                }
            };
        let name = mark.path.display();
        if !arguments.csv && !arguments.json {
            let standing = ranking.place(mark).filter(|_| marks.len() > 1 || arguments.best.is_some());
            let standing =
                standing.map_or(String::new(), |(gap, rank)| format!(", gap {gap:.2}%, rank {rank}"));
            let (length, stops) = (precise(*length), count(*stops, terms.stop));
            let covered = instance
                .allows_partial_cover()
                .then(|| format!(", covers {}", instance.covered_in_words(*covered)));
            let covered = covered.unwrap_or_default();
            // In one piece, since there may be a million.
            let line = |fault: &Fault| {
                format!("\n  {fault}{}", instance.names_in_brackets(fault.point().as_slice()))
            };
            let listed = String::from_iter(faults.iter().map(line));
            print(format!(
                "{name}: {}, {} {length}, {stops}{covered}{standing}{listed}",
                status(faults),
                terms.length
            ))?;
            for (label, text) in [("name", &mark.submission.name), ("answer", &mark.submission.answer)] {
                if !text.is_empty() {
                    print(format!("  {label}: {}", text.replace(char::is_control, " ")))?;
                }
            }
        }
        if let Some(first) = faults.first() {
            print_error(format!("{name} breaks {}; the first: {first}", count(faults.len(), "constraint")));
            exit = exit.max(Exit::NoFeasibleTour);
        }
    }
    if arguments.csv {
        let columns =
            ["tour", "status", "length", "stops", "faults", "gap_percent", "rank", "name", "answer"];
        let table = formats::format_csv(&columns, marks.iter().map(|mark| mark.row(&ranking)));
        print(String::from_utf8_lossy(&table).trim_end())?;
    }
    if arguments.json {
        let tours = Vec::from_iter(marks.iter().map(|mark| mark.as_json(&instance, &ranking)));
        let differences = match &marks[..] {
            [Mark { checked: Ok(a), .. }, Mark { checked: Ok(b), .. }] => {
                Some(Vec::from_iter(instance.differences([&a.tour, &b.tour]).iter().map(difference_as_json)))
            }
            _ => None,
        };
        print(json!({"tours": tours, "differences": differences}))?;
    }
    Ok(exit)
}

fn is_handed_in(file: &Path) -> bool {
    let has_tour = || read_text(file).is_ok_and(|text| has_own_tour(&text));
    extension(file) == "tour" || extension(file) == "ron" && has_tour()
}

/// A folder stands for its `.tour` files and its workspaces with a tour from Try, in the order of their names.
fn files(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let in_folder = |folder: &Path| {
        let entries =
            fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut files: Vec<PathBuf> = entries.map_err(io_error("read", folder))?;
        files.sort();
        let (files, others): (Vec<PathBuf>, _) = files.into_iter().partition(|file| is_handed_in(file));
        if !files.is_empty() && !others.is_empty() {
            let names = list(others.iter().map(|other| other.display().to_string()));
            print_warning(format!("not checked, for lack of a tour or of the extension .tour: {names}"));
        }
        if files.is_empty() {
            Err(Error::new("this folder holds no .tour file").in_file(folder))
        } else {
            Ok(files)
        }
    };
    let lists = paths.iter().map(|path| if path.is_dir() { in_folder(path) } else { Ok(vec![path.clone()]) });
    Ok(lists.collect::<Result<Vec<_>>>()?.concat())
}

fn status(faults: &[Fault]) -> &'static str {
    if faults.is_empty() { "feasible" } else { "infeasible" }
}

fn numbers(points: &[Point]) -> Vec<usize> {
    points.iter().map(|point| point.number()).collect()
}

fn difference_as_json(difference: &Difference) -> Value {
    let [first, second] = [0, 1].map(|side| {
        let edges = Vec::from_iter(difference.edges[side].iter().map(|edge| numbers(edge)));
        json!({"stops": numbers(&difference.stops[side]), "edges": edges, "length": difference.lengths[side]})
    });
    json!({"first": first, "second": second, "change": difference.change()})
}

impl Mark {
    fn of(path: PathBuf, instance: &Instance) -> Self {
        let text = read_text(&path);
        let submission = Submission::of_text(text.as_deref().unwrap_or_default(), instance);
        let tour = text.and_then(|text| parse_tour(&path, &text, instance));
        let checked = tour.map(|tour| {
            let inspection = instance.inspect(&tour);
            let (stops, score) = (instance.stop_count(&tour), instance.score(&tour, inspection.length));
            Checked { tour, inspection, score, stops }
        });
        Self { checked, path, submission }
    }

    fn feasible_score(&self) -> Option<Score> {
        let Checked { inspection, score, .. } = self.checked.as_ref().ok()?;
        inspection.faults.is_empty().then_some(*score)
    }

    /// With the keys of `solve --json` for the tour itself.
    fn as_json(&self, instance: &Instance, ranking: &Ranking) -> Value {
        let tour = self.checked.as_ref().ok().map(|checked| checked.tour.as_slice());
        let (status, faults) = match &self.checked {
            Ok(Checked { inspection: Inspection { faults, .. }, .. }) => {
                (status(faults), faults.iter().map(Fault::to_string).collect())
            }
            Err(error) => ("unreadable", vec![error.to_string()]),
        };
        let share = |StopShare { stop, detour, dependents, .. }| json!({"stop": stop.number(), "detour": detour, "covers_alone": numbers(&dependents)});
        let (gap, rank) = ranking.place(self).unzip();
        let mark = json!({
            "file": self.path.display().to_string(),
            "status": status,
            "faults": faults,
            "gap_percent": gap,
            "rank": rank,
            "name": self.submission.name,
            "answer": self.submission.answer,
            "stops": tour.map(|tour| Vec::from_iter(instance.stop_shares(tour).into_iter().map(share))),
        });
        [mark, formats::tour::as_json(instance, tour)]
            .iter()
            .filter_map(Value::as_object)
            .flat_map(Clone::clone)
            .collect()
    }

    fn row(&self, ranking: &Ranking) -> [String; 9] {
        let [status, length, stops, faults] = match &self.checked {
            Ok(Checked { stops, inspection: Inspection { length, faults, .. }, .. }) => {
                let listed = faults.iter().map(Fault::to_string).collect::<Vec<_>>().join("; ");
                [status(faults).to_owned(), length.to_string(), stops.to_string(), listed]
            }
            Err(error) => {
                ["unreadable".to_owned(), String::new(), String::new(), as_text(&error.to_string())]
            }
        };
        let [gap, rank] = ranking
            .place(self)
            .map_or_else(Default::default, |(gap, rank)| [format!("{gap:.2}"), rank.to_string()]);
        let [path, name, answer] =
            [&self.path.display().to_string(), &self.submission.name, &self.submission.answer]
                .map(|text| as_text(text));
        [path, status, length, stops, faults, gap, rank, name, answer]
    }
}

struct Ranking {
    /// Of the feasible tours, the best first.
    scores: Vec<Score>,
    /// A length, or under a budget a population.
    best: f64,
    has_budget: bool,
}

impl Ranking {
    fn of(marks: &[Mark], best_known: Option<f64>, has_budget: bool) -> Self {
        let mut scores: Vec<Score> = marks.iter().filter_map(Mark::feasible_score).collect();
        scores.sort_by(Score::order);
        let best = match has_budget {
            true => scores.iter().map(|score| score.covered).chain(best_known).fold(0.0, f64::max),
            false => scores.iter().map(|score| score.length).chain(best_known).fold(f64::INFINITY, f64::min),
        };
        Self { scores, best, has_budget }
    }

    /// The gap in per cent and the rank, of a feasible tour. Equal tours share a rank.
    fn place(&self, mark: &Mark) -> Option<(f64, usize)> {
        let score = mark.feasible_score()?;
        let behind = if self.has_budget { self.best - score.covered } else { score.length - self.best };
        let gap = if behind > 0.0 { 100.0 * behind / self.best } else { 0.0 };
        Some((gap, 1 + self.scores.partition_point(|other| other.beats(score))))
    }
}
