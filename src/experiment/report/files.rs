//! The report's files in the output folder.

use std::collections::HashSet;
use std::fs;
use std::path::{Component, Path};

use rayon::prelude::*;

use super::{Plot, Report, Scope, html, ioh, latex, provenance};
use crate::error::{Error, Result};
use crate::experiment::cases::file_name;
use crate::experiment::plan::Look;
use crate::experiment::results::Results;
use crate::experiment::{folder_of, journal, make_folder};
use crate::formats::{read_text, write_atomically};
use crate::scene::{Palette, Sheet, save_image};

pub(crate) const REPORT_FILE: &str = "report.html";
const RUNS_FILE: &str = "runs.csv";
/// Every file of a report is, or lies in, one of these.
const PLACES: [&str; 5] = [REPORT_FILE, RUNS_FILE, "tables", "figures", "iohanalyzer"];
/// In the journal's folder: the files of the last report, so that those and no others can be cleared away.
const LIST_FILE: &str = "report-files.txt";

pub(crate) fn sheet_of(look: &Look) -> Result<Sheet> {
    Sheet::in_pixels([1500, 1000])?.in_print(look.width_mm, look.type_pt)
}

pub(crate) fn was_written_in(folder: &Path) -> bool {
    folder.join(journal::FOLDER).join(LIST_FILE).exists()
}

/// Refuses a folder in which a first report would replace someone's own files.
pub(crate) fn check_vacant(folder: &Path) -> Result<()> {
    match PLACES.iter().find(|place| folder.join(place).exists()) {
        Some(place) => {
            Err(Error::new(format!("it has a {place} that no experiment made; choose another folder"))
                .in_file(folder))
        }
        None => Ok(()),
    }
}

/// Removes the files of the last report, apart from those to keep.
pub(crate) fn withdraw(folder: &Path, keep: &HashSet<&str>) -> Result<()> {
    let list = folder.join(journal::FOLDER).join(LIST_FILE);
    let is_ours = |name: &&str| {
        let (path, is_plain) = (Path::new(name), |part| matches!(part, Component::Normal(_)));
        PLACES.iter().any(|place| path.starts_with(place)) && path.components().all(is_plain)
    };
    let names = if list.exists() { read_text(&list)? } else { String::new() };
    for name in names.lines().filter(is_ours).filter(|name| !keep.contains(name)) {
        // It may be gone already, by another shard's hand.
        fs::remove_file(folder.join(name)).ok();
    }
    Ok(())
}

/// Writes every file of the report on all instances.
pub(crate) fn write(results: &Results, report: &Report) -> Result<()> {
    let (folder, look) = (&results.folder, &results.manifest.figures);
    let (sheet, palette) = (sheet_of(look)?, if look.greyscale { Palette::GREY } else { Palette::LIGHT });
    let scene = |plot: &Plot| plot.chart.scene(sheet.size, &palette);

    let own_plots = figures_of_each(results);
    let plots: Vec<&Plot> = report.plots.iter().chain(&own_plots).collect();
    let pictures: Vec<(String, &Plot)> = plots
        .iter()
        .flat_map(|&plot| {
            ["svg", "pdf"].map(|extension| (format!("figures/{}.{extension}", plot.name), plot))
        })
        .collect();
    let document = latex::document(
        &results.manifest.title,
        &[&report.cautions[..], &report.verdicts].concat(),
        &report.tables,
    );
    let mut texts = vec![
        (RUNS_FILE.to_owned(), provenance::runs_csv(results)),
        (REPORT_FILE.to_owned(), html::page(results, report, |plot| scene(plot).as_svg(&sheet)).into_bytes()),
        ("tables/all.tex".to_owned(), document.into_bytes()),
    ];
    for table in &report.tables {
        texts.push((format!("tables/{}.tex", table.name), latex::fragment(table).into_bytes()));
        texts.push((format!("tables/{}.csv", table.name), table.csv()));
    }
    texts.extend(
        plots.iter().map(|plot| (format!("figures/{}.csv", plot.name), plot.chart.csv().into_bytes())),
    );
    for contest in results.contests.iter().enumerate() {
        texts.extend(
            results
                .manifest
                .methods
                .iter()
                .enumerate()
                .filter_map(|method| ioh::files(contest, method))
                .flatten(),
        );
    }

    let names: Vec<&str> = texts
        .iter()
        .map(|(name, _)| name.as_str())
        .chain(pictures.iter().map(|(name, _)| name.as_str()))
        .collect();
    withdraw(folder, &names.iter().copied().collect())?;
    let folders: HashSet<&Path> = names.iter().map(|name| folder_of(Path::new(name))).collect();
    folders
        .into_iter()
        .chain([Path::new(journal::FOLDER)])
        .try_for_each(|inner| make_folder(&folder.join(inner)))?;
    write_atomically(&folder.join(journal::FOLDER).join(LIST_FILE), names.join("\n").as_bytes())?;
    texts.par_iter().try_for_each(|(name, bytes)| write_atomically(&folder.join(name), bytes))?;
    pictures.par_iter().try_for_each(|(name, plot)| save_image(&folder.join(name), &scene(plot), &sheet))
}

/// Each instance's go into a folder of their own, if the plan wants them.
fn figures_of_each(results: &Results) -> Vec<Plot> {
    let wanted = results.contests.iter().enumerate().filter(|_| results.manifest.figures.each_instance);
    let of_one = wanted.map(|(case, contest)| {
        let folder = format!("{}-{}", case + 1, file_name(&contest.case.name));
        let plots = Scope::of(results, Some(case)).plots();
        plots.into_iter().map(move |plot| Plot { name: format!("{folder}/{}", plot.name), ..plot })
    });
    of_one.flatten().collect()
}
