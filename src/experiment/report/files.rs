//! The report's files in the output folder.

use std::collections::HashSet;
use std::fs;
use std::path::{Component, Path, PathBuf};

use rayon::prelude::*;

use super::contents::{Report, plots};
use super::figures::Plot;
use super::scope::Scope;
use super::{html, ioh, latex, provenance, sweeps};
use crate::error::{Error, Result};
use crate::experiment::journal;
use crate::experiment::paths::{OUTPUTS_FOLDER, file_name, folder_of, make_folder};
use crate::experiment::results::Results;
use crate::formats::{read_text, write_atomically};
use crate::scene::{Palette, save_image};

pub(crate) const REPORT_FILE: &str = "report.html";
const RUNS_FILE: &str = "runs.csv";
/// Every file of a report is, or lies in, one of these.
const PLACES: [&str; 5] = [REPORT_FILE, RUNS_FILE, "tables", "figures", "iohanalyzer"];
/// In the journal's folder: the files of the last report, so that those and no others can be cleared away.
const LIST_FILE: &str = "report-files.txt";

fn list_file(folder: &Path) -> PathBuf {
    folder.join(journal::FOLDER).join(LIST_FILE)
}

/// Refuses a folder in which a report could replace one of the plan's `inputs`, or someone's own files.
pub(crate) fn check_folder(folder: &Path, inputs: &[PathBuf], has_manifest: bool) -> Result<()> {
    for place in PLACES.into_iter().chain([OUTPUTS_FOLDER]) {
        let Ok(path) = folder.join(place).canonicalize() else { continue };
        let is_within = |input: &&PathBuf| input.canonicalize().is_ok_and(|input| input.starts_with(&path));
        let cause = match inputs.iter().find(is_within) {
            Some(input) => format!("the report could replace the plan's own input, {}", input.display()),
            None if has_manifest || list_file(folder).exists() => continue,
            None => format!("it has a {place} that no experiment made"),
        };
        return Err(Error::new(format!("{cause}; choose another folder")).in_file(folder));
    }
    Ok(())
}

/// Removes the files of the last report, apart from those to keep.
pub(crate) fn remove_files(folder: &Path, keep: &HashSet<&str>) -> Result<()> {
    let list = list_file(folder);
    let is_ours = |name: &&str| {
        let (path, is_plain) = (Path::new(name), |part| matches!(part, Component::Normal(_)));
        PLACES.iter().any(|place| path.starts_with(place)) && path.components().all(is_plain)
    };
    let names = if list.exists() { read_text(&list)? } else { String::new() };
    for name in names.lines().filter(is_ours).filter(|name| !keep.contains(name)) {
        // Another shard may have removed it already.
        fs::remove_file(folder.join(name)).ok();
    }
    Ok(())
}

/// Writes every file of the report on all instances.
pub(crate) fn write(results: &Results, report: &Report) -> Result<()> {
    let (folder, options) = (&results.folder, &results.manifest.figures);
    let (page_size, palette) =
        (options.page_size()?, if options.greyscale { Palette::GREY } else { Palette::LIGHT });
    let scene = |plot: &Plot| plot.chart.scene(page_size.size, &palette);

    let own_plots = figures_of_each(results);
    let plots: Vec<&Plot> = report.plots.iter().chain(&own_plots).collect();
    let formats = |plot: &Plot| ["svg", "pdf"].map(|extension| format!("figures/{}.{extension}", plot.name));
    let pictures: Vec<(String, &Plot)> =
        plots.iter().flat_map(|&plot| formats(plot).map(|name| (name, plot))).collect();
    let sentences = [&report.cautions[..], &report.verdicts].concat();
    let document = latex::document(&results.manifest.title, &sentences, &report.tables);
    let page = html::page(results, report, |plot| scene(plot).as_svg(&page_size));
    let mut texts = vec![
        (RUNS_FILE.to_owned(), provenance::runs_csv(results)),
        (REPORT_FILE.to_owned(), page.into_bytes()),
        ("tables/all.tex".to_owned(), document.into_bytes()),
    ];
    for table in &report.tables {
        texts.push((format!("tables/{}.tex", table.name), latex::fragment(table).into_bytes()));
        texts.push((format!("tables/{}.csv", table.name), table.csv()));
    }
    texts.extend(plots.iter().map(|plot| (format!("figures/{}.csv", plot.name), plot.csv().into_bytes())));
    for instance in results.instances.iter().enumerate() {
        let methods = results.manifest.methods.iter().enumerate();
        texts.extend(methods.filter_map(|method| ioh::files(instance, method)).flatten());
    }

    let names = texts.iter().map(|(name, _)| name).chain(pictures.iter().map(|(name, _)| name));
    let names: Vec<&str> = names.map(String::as_str).collect();
    remove_files(folder, &names.iter().copied().collect())?;
    let folders: HashSet<&Path> = names.iter().map(|name| folder_of(Path::new(name))).collect();
    folders.into_iter().try_for_each(|inner| make_folder(&folder.join(inner)))?;
    make_folder(&folder.join(journal::FOLDER))?;
    write_atomically(&list_file(folder), names.join("\n").as_bytes())?;
    texts.par_iter().try_for_each(|(name, bytes)| write_atomically(&folder.join(name), bytes))?;
    pictures.par_iter().try_for_each(|(name, plot)| save_image(&folder.join(name), &scene(plot), &page_size))
}

/// If the plan wants figures of each instance, they go into a folder for each.
fn figures_of_each(results: &Results) -> Vec<Plot> {
    let wanted = results.instances.iter().enumerate().filter(|_| results.manifest.figures.each_instance);
    let of_one = wanted.map(|(case, instance)| {
        let folder = format!("{}-{}", case + 1, file_name(&instance.case.name));
        let scope = Scope::of(results, Some(case));
        plots(scope, &sweeps::of(scope))
            .into_iter()
            .map(move |plot| Plot { name: format!("{folder}/{}", plot.name), ..plot })
    });
    of_one.flatten().collect()
}
