//! The forms that build a plan.

use egui::{CollapsingHeader, TextEdit, Ui};

use super::fields::{lines, number, optional, optional_text, text, with_default};
use crate::app::lab::{Action, Lab, PAPERS_PLANS, typed};
use crate::app::style::{bold, choose, field, note};
use crate::experiment::{Entry, Plan, Reductions, Source, Word};
use crate::generators::{PRESETS, Preset, Recipe};
use crate::model::{Problem, Role};
use crate::registry::{self, ALGORITHMS};
use crate::words::list;

pub fn show(lab: &mut Lab, ui: &mut Ui, actions: &mut Vec<Action>) {
    ui.add_space(6.0);
    file(lab, ui, actions);
    let plan = &mut lab.plan;
    heading(ui, "Instances");
    members(ui, "instances", &mut plan.instances, source_in_words, source);
    ui.horizontal(|ui| {
        plan.instances.extend(ui.button("Add files").clicked().then(|| String::new().into()));
        let seed = Some(1 + 1000 * plan.instances.len() as u64);
        plan.instances.extend(ui.button("Add random ones").clicked().then(|| Source {
            points: vec![100],
            seed,
            ..Source::default()
        }));
    });
    heading(ui, "Methods");
    members(ui, "methods", &mut plan.algorithms, entry_in_words, entry);
    add_method(plan, ui);
    heading(ui, "Runs");
    runs(plan, ui);
    heading(ui, "Report");
    report(plan, ui);
}

fn heading(ui: &mut Ui, text: &str) {
    ui.separator();
    ui.label(bold(text).size(15.0));
}

fn file(lab: &mut Lab, ui: &mut Ui, actions: &mut Vec<Action>) {
    ui.horizontal(|ui| {
        ui.label(bold("Plan").size(15.0));
        ui.menu_button("From the papers", |ui| {
            for (place, (name, text)) in PAPERS_PLANS.iter().enumerate() {
                let about: Vec<&str> = text.lines().map_while(|line| line.strip_prefix("// ")).collect();
                actions.extend(
                    ui.button(*name)
                        .on_hover_text(about.join(" "))
                        .clicked()
                        .then_some(Action::UsePapersPlan(place)),
                );
            }
        });
    });
    field(ui, "Plan file", "The paths in a plan are relative to its file.", |ui| {
        ui.add(TextEdit::singleline(&mut lab.plan_path).desired_width(ui.available_width()))
    });
    ui.horizontal(|ui| {
        let path = typed(&lab.plan_path);
        actions.extend(ui.button("Browse…").clicked().then_some(Action::BrowseForPlan));
        let save = if path.is_file() { "Replace file" } else { "Save plan" };
        actions.extend(ui.button("Open plan").clicked().then_some(Action::Open(path)));
        actions.extend(ui.button(save).clicked().then_some(Action::SavePlan));
    });
}

/// A list whose members fold away under their names, and can be removed.
fn members<T>(
    ui: &mut Ui,
    id: &str,
    members: &mut Vec<T>,
    name: fn(&T) -> String,
    form: fn(&mut T, &mut Ui),
) {
    let mut place = 0;
    members.retain_mut(|member| {
        place += 1;
        let name: String = name(member).chars().take(32).collect();
        let folded = CollapsingHeader::new(name).id_salt((id, place)).show_unindented(ui, |ui| {
            let group = ui.push_id((id, place), |ui| {
                ui.group(|ui| {
                    form(member, ui);
                    ui.button("Remove").clicked()
                })
            });
            group.inner.inner
        });
        folded.body_returned != Some(true)
    });
}

fn source_in_words(source: &Source) -> String {
    match (&source.file, &source.set_covering) {
        (Some(file), _) if file.is_empty() => "No file yet".to_owned(),
        (Some(file), _) => file.rsplit(['/', '\\']).next().unwrap_or(file).to_owned(),
        (None, Some(_)) => "Random set covering".to_owned(),
        (None, None) if source.points.is_empty() => {
            format!("Random, {}", source.preset.as_deref().unwrap_or("default"))
        }
        (None, None) => format!("{} random of {} points", source.count.unwrap_or(1), list(&source.points)),
    }
}

fn source(source: &mut Source, ui: &mut Ui) {
    if let Some(file) = &mut source.file {
        let tooltip = "A file, or a pattern such as small/*.ctp.";
        text(ui, "Files", tooltip, "small/*.ctp", file.clone()).into_iter().for_each(|typed| *file = typed);
        ui.checkbox(&mut source.unrounded, "Unrounded distances");
    } else {
        if source.set_covering.is_none() {
            recipe(source, ui);
        }
        with_default(ui, "How many", "Of each size.", &mut source.count, 1, 1..=10_000);
        with_default(
            ui,
            "First seed",
            "Each further instance takes the next.",
            &mut source.seed,
            1,
            0..=u32::MAX.into(),
        );
    }
    if source.set_covering.is_none() {
        optional(
            ui,
            "Radius",
            "In place of the file's, or of the least that is feasible.",
            &mut source.radius,
            100.0,
            0.0..=1e9,
        );
    }
}

fn recipe(source: &mut Source, ui: &mut Ui) {
    let named = source.preset.as_deref().and_then(Preset::named).unwrap_or(&PRESETS[0]);
    let mut name = named.name;
    field(ui, "Preset", named.meaning, |ui| {
        choose(ui, "preset", &mut name, PRESETS.iter().map(|preset| (preset.name, preset.name)))
    });
    if name != named.name {
        *source = Source {
            preset: Some(name.to_owned()),
            count: source.count,
            seed: source.seed,
            ..Source::default()
        };
    }
    let sizes = &mut source.points;
    ui.horizontal_wrapped(|ui| {
        let label = ui.label("Points");
        sizes.iter_mut().for_each(|size| drop(ui.add(number(size, 1..=1_000_000)).labelled_by(label.id)));
        if ui.button("Add a size").clicked() {
            sizes.push(sizes.last().map_or(named.recipe.points, |last| last.saturating_mul(2)));
        }
        if sizes.len() > 1 && ui.button("Drop the last").clicked() {
            sizes.pop();
        }
    });
    shares(source, named.recipe, ui);
    let mut is_clustered =
        source.layout.as_deref().is_some_and(|layout| layout.eq_ignore_ascii_case("clustered"));
    if ui.checkbox(&mut is_clustered, "In clusters").changed() {
        source.layout = is_clustered.then(|| "clustered".to_owned());
    }
}

/// What the preset's problem lets one choose.
fn shares(source: &mut Source, usual: Recipe, ui: &mut Ui) {
    let mut share = |label, tooltip, value: &mut Option<f64>, usual| {
        with_default(ui, label, tooltip, value, usual, 0.0..=100.0)
    };
    if usual.problem.roles().contains(&Role::Optional) {
        share("Must visit (T), %", "The share of required stops.", &mut source.required, usual.required);
        let usual_cover = usual.cover.min(100.0 - source.required.unwrap_or(0.0));
        share("Must cover (W), %", "The rest are optional stops.", &mut source.cover, usual_cover);
    }
    match usual.problem {
        Problem::Pcctp => share(
            "Prize, %",
            "The share of all prizes to collect.",
            &mut source.prize_share,
            usual.prize_share,
        ),
        Problem::Bwtsp => {
            share("Black, %", "The share of black points.", &mut source.black, usual.black);
            share(
                "Chain length γ",
                "How many times as long as the mean a chain may be.",
                &mut source.gamma,
                usual.gamma,
            );
            let tooltip = "How many more whites than the mean a chain may hold.";
            with_default(ui, "Spare whites", tooltip, &mut source.spare_whites, usual.spare_whites, 0..=1000);
        }
        _ => {}
    }
}

fn entry_in_words(entry: &Entry) -> String {
    let name = entry.label.as_deref().or(entry.name.as_deref()).unwrap_or("No label yet");
    let parameters: Vec<&String> =
        entry.set.0.iter().map(|(name, _)| name).chain(entry.grid.0.iter().map(|(name, _)| name)).collect();
    match entry.command {
        Some(_) => format!("{name}: another program"),
        None if parameters.is_empty() || entry.label.is_some() => name.to_owned(),
        None => format!("{name}: {}", list(parameters)),
    }
}

fn add_method(plan: &mut Plan, ui: &mut Ui) {
    ui.menu_button("Add a method", |ui| {
        let label = Some("mine".to_owned());
        let outside = [
            (
                "Another program",
                Entry { command: Some(Vec::new()), label: label.clone(), ..Entry::default() },
            ),
            ("A folder of tours", Entry { tours: Some(String::new()), label, ..Entry::default() }),
        ];
        plan.algorithms.extend(
            outside.into_iter().filter(|(name, _)| ui.button(*name).clicked()).map(|(_, entry)| entry),
        );
        ui.separator();
        egui::ScrollArea::vertical().max_height(380.0).show(ui, |ui| {
            let chosen = ALGORITHMS
                .iter()
                .filter(|algorithm| ui.button(algorithm.title).on_hover_text(algorithm.summary).clicked());
            plan.algorithms.extend(chosen.map(|algorithm| algorithm.name.to_owned().into()));
        });
    });
}

fn entry(entry: &mut Entry, ui: &mut Ui) {
    optional_text(
        ui,
        "Label",
        "Its name in tables and figures.",
        entry.name.as_deref().unwrap_or(""),
        &mut entry.label,
    );
    if let Some(words) = &mut entry.command {
        let tooltip = "It is given {instance}, {seed}, {time_limit} and {output} where you write those, or else at the end.";
        let typed = lines(
            ui,
            "Command, one argument a line",
            tooltip,
            &Vec::from_iter(words.iter().map(|word| word.0.as_str())),
        );
        typed.into_iter().for_each(|typed| *words = typed.into_iter().map(Word).collect());
    }
    if let Some(folder) = &mut entry.tours {
        let tooltip = "It holds times.csv, and a file INSTANCE.SEED.tour for each run.";
        text(ui, "Tours", tooltip, "a folder", folder.clone()).into_iter().for_each(|typed| *folder = typed);
    }
    let declared = entry
        .name
        .as_deref()
        .and_then(|name| registry::find(name).ok())
        .map_or(&[][..], |algorithm| algorithm.parameters);
    if !declared.is_empty() {
        note(ui, "Give a parameter several values, with spaces between, to compare them.");
    }
    for declared in declared {
        let tooltip = format!("{}\n\nIt is {}.", declared.meaning, declared.range());
        parameter(entry, declared.name, [declared.label, &tooltip, &declared.default().to_string()], ui);
    }
    let names = entry.set.0.iter().map(|(name, _)| name).chain(entry.grid.0.iter().map(|(name, _)| name));
    let others: Vec<String> =
        names.filter(|name| declared.iter().all(|known| known.name != *name)).cloned().collect();
    others
        .iter()
        .for_each(|name| parameter(entry, name, [name, "A parameter that the plan's file gave.", ""], ui));
    optional(ui, "Own seeds", "For this method alone.", &mut entry.seeds, 1, 1..=1_000_000);
    if entry.iterations.or(entry.work).is_some() || entry.time_limit.is_some() {
        note(ui, "Its own budget:");
        budget([&mut entry.iterations, &mut entry.work], &mut entry.time_limit, ui);
    }
    if entry.reduce.is_some() {
        reductions(&mut entry.reduce, ui);
    }
}

/// No value leaves it at its default, one sets it, and several make a grid.
fn parameter(entry: &mut Entry, name: &str, [label, tooltip, usual]: [&str; 3], ui: &mut Ui) {
    let set = entry.set.0.iter().filter(|(key, _)| key == name).map(|(_, value)| value);
    let grid = entry.grid.0.iter().filter(|(key, _)| key == name).flat_map(|(_, values)| values);
    let current = Vec::from_iter(set.chain(grid).map(|value| value.0.as_str())).join(" ");
    let Some(typed) = text(ui, label, tooltip, usual, current) else { return };
    let values: Vec<Word> =
        typed.split_whitespace().map(|value| Word(value.trim_end_matches(',').to_owned())).collect();
    entry.set.0.retain(|(key, _)| key != name);
    entry.grid.0.retain(|(key, _)| key != name);
    match values.as_slice() {
        [] => {}
        [only] => entry.set.0.push((name.to_owned(), only.clone())),
        _ => entry.grid.0.push((name.to_owned(), values)),
    }
}

fn runs(plan: &mut Plan, ui: &mut Ui) {
    with_default(
        ui,
        "Seeds",
        "Each method runs on each instance with the seeds from 1 to this.",
        &mut plan.seeds,
        1,
        1..=1_000_000,
    );
    budget([&mut plan.iterations, &mut plan.work], &mut plan.time_limit, ui);
    reductions(&mut plan.reduce, ui);
}

fn budget([iterations, work]: [&mut Option<u64>; 2], seconds: &mut Option<f64>, ui: &mut Ui) {
    let tooltip = "The first limit reached ends a run. With none, each method follows its own rule.";
    optional(ui, "Iterations", tooltip, iterations, 150, 1..=1_000_000_000);
    optional(ui, "Work", tooltip, work, 10_000_000, 1..=1_000_000_000_000_000);
    optional(ui, "Seconds", tooltip, seconds, 1.0, 0.001..=1e6);
}

fn reductions(reduce: &mut Option<Reductions>, ui: &mut Ui) {
    let options =
        [(Some(Reductions::On), "on"), (Some(Reductions::Off), "off"), (Some(Reductions::Both), "both")];
    field(ui, "Reductions", "\"both\" runs each method with and without them.", |ui| {
        choose(ui, "reductions", reduce, [(None, "as usual")].into_iter().chain(options))
    });
}

fn report(plan: &mut Plan, ui: &mut Ui) {
    text(ui, "Title", "Of the report.", "Experiment", plan.title.clone())
        .into_iter()
        .for_each(|typed| plan.title = typed);
    let tooltip = "Files like optima.csv, one a line, with the columns file and best. Without any, the best run stands in.";
    let optima =
        lines(ui, "Best known lengths", tooltip, &Vec::from_iter(plan.optima.iter().map(String::as_str)));
    optima.into_iter().for_each(|typed| plan.optima = typed);
    let tooltip =
        "For the time to target: so many per cent above the best known length. With optima, runs stop there.";
    optional(ui, "Target gap, %", tooltip, &mut plan.target_gap, 1.0, 0.0..=1000.0);
    optional(ui, "Target length", "Runs stop at this length or less.", &mut plan.target, 1000.0, 0.0..=1e15);
    let look = &mut plan.figures;
    ui.checkbox(&mut look.log_time, "Logarithmic time");
    ui.checkbox(&mut look.log_gap, "Logarithmic gap");
    ui.checkbox(&mut look.greyscale, "Greyscale figures");
    ui.checkbox(&mut look.each_instance, "Figures for each instance");
    field(ui, "Printed width", "Of the figures' files.", |ui| {
        ui.add(number(&mut look.width_mm, 20.0..=1000.0).suffix(" mm"))
    });
}
