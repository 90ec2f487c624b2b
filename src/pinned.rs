//! Pins what users can see of seeded runs, so that a change to the structure cannot change it unnoticed.
//!
//! `RECORD=1 cargo test --lib pinned` writes tests/pinned anew. Captions and pictures may be recorded at will, but a
//! line of results.txt changes only with its method's revision.

use std::collections::BTreeSet;
use std::path::Path;

use sha2::{Digest, Sha256};

use crate::formats::parse_instance;
use crate::generators::{PRESETS, Preset, Recipe};
use crate::model::{Instance, Point, Problem};
use crate::scene::{self, Figure, Layout, Map, PageSize, Palette, View};
use crate::search::{Depth, Limits, Line, Random};
use crate::solver::{self, Job};
use crate::testing::{job, set_covering_instance, solved, steps_of};
use crate::trace::{Frame, Moment};

/// Steps beyond these are counted, but their captions are not read.
const MAX_CAPTIONS: usize = 1500;

fn digest(bytes: impl AsRef<[u8]>) -> String {
    Sha256::digest(bytes)[..5].iter().map(|byte| format!("{byte:02x}")).collect()
}

fn numbers(tour: &[Point]) -> String {
    format!("{:?}", Vec::from_iter(tour.iter().map(|stop| stop.number())))
}

/// The lines of a pinned file that `lines` no longer has, and those that it has instead.
fn differences(file: &str, lines: &[String]) -> Vec<(String, String)> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/pinned").join(file);
    let pinned = std::fs::read_to_string(path).unwrap_or_default();
    let key = |line: &str| line.split(':').next().map(str::to_owned);
    let before = |line: &str| pinned.lines().find(|old| key(old) == key(line)).unwrap_or_default().to_owned();
    lines.iter().map(|line| (before(line), line.clone())).filter(|(old, new)| old != new).collect()
}

fn assert_pinned(file: &str, lines: &[String]) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/pinned").join(file);
    if std::env::var_os("RECORD").is_some() {
        std::fs::write(&path, lines.join("\n") + "\n").unwrap();
    }
    let changes = differences(file, lines);
    assert!(changes.is_empty(), "{file} has changed: {changes:#?}");
    assert_eq!(std::fs::read_to_string(path).unwrap().lines().count(), lines.len(), "{file} has lost lines");
}

/// One of each problem.
fn instances() -> Vec<Instance> {
    let small = |preset: &str| Recipe { points: 22, seed: 3, ..Preset::named(preset).unwrap().recipe };
    let recipes = [
        Recipe { problem: Problem::Tsp, points: 14, ..small("default") },
        Recipe { points: 40, required: 10.0, ..small("default") },
        Recipe { required: 15.0, radius: Some(110.0), ..small("generalized") },
        Recipe { points: 12, nearest: Some(2), ..small("salesman") },
        small("prize"),
        Recipe { points: 9, black: 35.0, gamma: 1.6, spare_whites: 1, ..small("black-white") },
    ];
    recipes.iter().map(|recipe| recipe.generate().unwrap()).chain([set_covering_instance()]).collect()
}

/// Every method on every problem that it solves, and the heuristics on a larger instance too.
fn runs() -> Vec<(String, Instance, Job)> {
    let larger = |preset: &str, points| Recipe { points, ..Preset::named(preset).unwrap().recipe };
    let larger = [larger("GIV", 120), larger("prize", 40), larger("black-white", 30)];
    let small = instances().into_iter().map(|instance| (instance, true));
    let mut runs = Vec::new();
    for (instance, is_small) in small.chain(larger.map(|recipe| (recipe.generate().unwrap(), false))) {
        for algorithm in solver::fitting(&instance).filter(|method| is_small || method.name != "flow-ilp") {
            let limits = Limits { iterations: Some(3), ..Limits::default() };
            let mut job = Job { seed: 7, limits, ..Job::new(algorithm.clone()) };
            // The prize methods' own number would take most of the test's time.
            job.settings.set("idle_rounds", "2").ok();
            runs.push((format!("{} on {}", algorithm.name, instance.name), instance.clone(), job));
        }
    }
    let round = Preset::named("round").unwrap().recipe.generate().unwrap();
    let one_way =
        parse_instance(include_str!("../instances/one-way.atsp"), &Default::default()).unwrap().instance;
    for (method, instance) in [("auto", &round), ("auto", &one_way), ("grasp", &one_way), ("ils", &one_way)] {
        let job = Job { seed: 7, limits: Limits { iterations: Some(3), ..Limits::default() }, ..job(method) };
        runs.push((format!("{method} on {}", instance.name), instance.clone(), job));
    }
    runs
}

fn svg(instance: &Instance, layout: &Layout, figure: &Figure) -> String {
    let page_size = PageSize::in_pixels([800, 600]).unwrap();
    Map::new(instance, layout, figure, View::still(page_size.size, Palette::LIGHT)).scene().as_svg(&page_size)
}

#[test]
fn results_and_work() {
    let line = |(name, instance, job): &(String, Instance, Job)| {
        let outcome = solved(instance, job);
        let best = outcome.best().map_or("no tour".to_owned(), |best| {
            format!("length {}, tour {}", best.length, digest(numbers(&best.tour)))
        });
        let (revision, ended) = (job.algorithm.revision, outcome.ended);
        format!("{name}: revision {revision}; {best}, {} iterations, work {}", ended.iteration, ended.work)
    };
    let lines = Vec::from_iter(runs().iter().map(line));
    for (old, new) in differences("results.txt", &lines) {
        assert_ne!(old.split(';').next(), new.split(';').next(), "raise the revision: {old} is now {new}");
    }
    assert_pinned("results.txt", &lines);
}

/// Pictures are drawn of the first step at each line, and of each whose caption begins in a new way.
#[test]
fn steps_with_their_captions_and_pictures() {
    let text = |line: Option<Line>| line.map_or("", |line| line.procedure.lines[line.number - 1]);
    let line = |(name, instance, job): &(String, Instance, Job)| {
        let (layout, steps) = (Layout::of(instance), steps_of(instance, job, Depth::Candidate));
        let (mut frame, mut before, mut seen) = (Frame::default(), Vec::new(), BTreeSet::new());
        let (mut shown, mut moves, mut captions, mut pictures) =
            (0, String::new(), String::new(), String::new());
        for step in steps {
            frame.apply(&step);
            if step.line.is_none() {
                continue;
            }
            shown += 1;
            let at = (step.depth, text(step.line), text(step.caller));
            moves +=
                &format!("{at:?} {} {} {}", step.stamp.iteration, step.stamp.work, numbers(&frame.stops()));
            let before = std::mem::replace(&mut before, frame.tour.clone());
            if seen.insert(format!("{at:?}")) || shown <= MAX_CAPTIONS {
                let figure = Figure::of_moment(instance, &Moment::new(step, frame.clone(), before));
                captions += &figure.caption;
                let opening =
                    String::from_iter(figure.caption.chars().filter(|c| c.is_alphabetic()).take(12));
                if seen.insert(format!("{at:?} {opening}")) {
                    pictures += &digest(svg(instance, &layout, &figure));
                }
            }
        }
        let [moves, captions, pictures] = [moves, captions, pictures].map(digest);
        format!("{name}: {shown} steps {moves}, captions {captions}, pictures {pictures}")
    };
    assert_pinned("steps.txt", &Vec::from_iter(runs().iter().map(line)));
}

#[test]
fn random_numbers_presets_and_exports() {
    let folder = tempfile::tempdir().unwrap();
    let saved = |name: &str| digest(std::fs::read(folder.path().join(name)).unwrap());
    let mut random = Random::new(1);
    let mut lines = vec![
        format!("below 1000: {:?}", [(); 6].map(|()| random.below(1000))),
        format!("unit, normal, fork: {:?}", [random.unit(), random.normal(), random.fork().unit()]),
    ];
    for preset in &PRESETS {
        crate::formats::write_instance(&folder.path().join("a.ctp"), &preset.recipe.generate().unwrap())
            .unwrap();
        lines.push(format!("preset {}: {}", preset.name, saved("a.ctp")));
    }
    for instance in instances() {
        let limits = Limits { iterations: Some(3), ..Limits::default() };
        let outcome = solved(&instance, &Job { limits, ..Job::new(solver::default_method()) });
        let (layout, page_size) = (Layout::of(&instance), PageSize::in_pixels([400, 300]).unwrap());
        let figure = Figure::of_tour(&instance, &outcome.best().unwrap().tour);
        let scene =
            Map::new(&instance, &layout, &figure, View::still(page_size.size, Palette::LIGHT)).scene();
        for name in ["a.svg", "a.tex", "a.png"] {
            scene::save_image(&folder.path().join(name), &scene, &page_size).unwrap();
            lines.push(format!("{name} of {}: {}", instance.name, saved(name)));
        }
    }
    assert_pinned("others.txt", &lines);
}
