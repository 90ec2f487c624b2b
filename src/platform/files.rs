//! Opening and saving files. On the desktop, a file's name is its path.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::error::{Result, Warnings, fail};
use crate::exact::lp_file;
use crate::experiment::{MANIFEST_FILE, Plan, folder_of};
use crate::formats::steps::Steps;
use crate::formats::{self, Content, Loaded, decode, extension, write_atomically};
use crate::model::Instance;
use crate::scene::{Animation, Figure, View, save_image};
use crate::state::export::{Animated, Export, FileAction, Save};
use crate::state::loaded::LoadedInstance;
use crate::state::picture::PictureStyle;
use crate::state::preview::ReadOptions;
use crate::state::request::{File, Reply};
use crate::state::workspace::Workspace;

/// The folder of an experiment's results, if the path is a folder or a manifest.
pub(crate) fn results_folder(path: &Path) -> Option<PathBuf> {
    let folder = if path.ends_with(MANIFEST_FILE) { folder_of(path) } else { path };
    (folder != path || path.is_dir()).then(|| folder.to_owned())
}

/// A file that a save under this name would replace. An animation that is no GIF has a file for each frame.
pub(crate) fn replaced_file(action: FileAction, name: &Path, frames: usize) -> Option<PathBuf> {
    if action == FileAction::SaveAnimation && extension(name) != "gif" {
        return (1..=frames).map(|frame| Animation::frame_path(name, frame)).find(|path| path.is_file());
    }
    (!action.reads() && name.is_file()).then(|| name.to_owned())
}

/// Gives `parse` the file's bytes, and names the file in any error.
fn read<T>(File { name, bytes }: File, parse: impl FnOnce(Vec<u8>, &Path) -> Result<T>) -> Result<T> {
    let bytes = bytes.map_or_else(|| formats::read_bytes(&name), Ok)?;
    parse(bytes, &name).map_err(|error| error.in_file(&name))
}

pub(super) fn open(file: File, options: ReadOptions) -> Result<Reply> {
    read(file, |bytes, name| {
        let text = (extension(name) == "ron").then(|| decode(bytes.clone())).transpose()?;
        if let Some(text) = text.filter(|text| formats::is_workspace(text)) {
            let (stored, restored) = Workspace::parse(&text)?;
            return Ok(Reply::Workspace(Box::new(stored), Box::new(restored)));
        }
        reply_with(Content::of_file(name, bytes, &options.choices, &options.overrides)?, options)
    })
}

pub(super) fn paste(text: String, only_table: bool) -> Result<Reply> {
    let options = ReadOptions::default();
    match Content::decode(text.into_bytes(), "tsv", &options.choices, &options.overrides)?
        .named("Pasted points")
    {
        Content::Instance(_) if only_table => fail!("save your edits before you paste another instance"),
        content => reply_with(content, options),
    }
}

fn reply_with(content: Content, options: ReadOptions) -> Result<Reply> {
    if let Content::Tables(tables) = content {
        return Ok(Reply::Tables(tables, Box::new(options)));
    }
    let Loaded { instance, warnings } = content.into_instance(&options.choices, &options.overrides)?;
    Ok(Reply::Loaded(Box::new(LoadedInstance::new(instance).with_warnings(warnings))))
}

pub(super) fn open_tour(file: File, instance: Arc<Instance>) -> Result<Reply> {
    read(file, |bytes, name| {
        let (text, name) = (decode(bytes)?, name.file_stem().unwrap_or_default().display().to_string());
        let mut warnings = Warnings::default();
        let figure =
            Arc::new(Figure::of_tour(&instance, &formats::tour::parse(&text, &instance, &mut warnings)?));
        let submission = formats::tour::Submission::of_text(&text, &instance);
        Ok(Reply::Tour { instance: instance.clone(), name, figure, submission, warnings })
    })
}

pub(super) fn open_steps(file: File, instance: &Instance) -> Result<Reply> {
    read(file, |bytes, name| Ok(Reply::Steps(Box::new(Steps::parse(&bytes, name, instance)))))
}

pub(super) fn open_plan(file: File) -> Result<Reply> {
    read(file, |bytes, name| Ok(Reply::Plan(name.to_owned(), Box::new(Plan::parse(&decode(bytes)?)?))))
}

pub(super) fn save(mut save: Box<Save>, send: &dyn Fn(Reply) -> bool) -> Result<Reply> {
    let frames = if let Export::Animation { range, .. } = &save.export { range.max_frames } else { 0 };
    if let Some(file) = replaced_file(save.action, &save.name, frames).filter(|_| !save.replaces) {
        return Ok(Reply::Exists(file, save));
    }
    let (path, mut note) = (&save.name, None);
    match &mut save.export {
        Export::Instance { instance, reduces } if extension(path) == "lp" => {
            lp_file::write(path, instance, *reduces)?
        }
        Export::Instance { instance, .. } => note = formats::write_instance(path, instance)?,
        Export::Tour { instance, stops } => {
            let export = if save.action == FileAction::SavePlaces {
                formats::tour::export_places
            } else {
                formats::tour::export
            };
            note = export(path, instance, &instance.canonical(stops.clone()))?.map(str::to_owned)
        }
        Export::OwnTour(text) => write_atomically(path, text.as_bytes())?,
        Export::Workspace(workspace) => write_atomically(path, workspace.format()?.as_bytes())?,
        Export::Plan(plan, home) => {
            **plan = plan.clone().moved(home, folder_of(path));
            write_atomically(path, plan.format()?.as_bytes())?;
        }
        Export::Picture(picture) => save_image(path, &picture.scene(), &picture.style.page_size)?,
        Export::Chart(chart, _) if extension(path) == "csv" => {
            write_atomically(path, chart.csv().as_bytes())?
        }
        Export::Chart(chart, PictureStyle { page_size, view }) => {
            save_image(path, &chart.scene(page_size.size, &view.palette), page_size)?
        }
        &mut Export::Animation {
            ref loaded,
            ref subject,
            range,
            style: PictureStyle { page_size, view },
        } => {
            let view = View { expects_steps: true, ..view };
            let animation =
                Animation { instance: &loaded.instance, layout: &loaded.layout, view, page_size, range };
            let goes_on = |frames| send(Reply::FramesDone(frames));
            match subject {
                Animated::Run(job) => animation.save(path, job, goes_on)?,
                Animated::Race(lanes, time) => animation.save_race(path, (lanes, *time), goes_on)?,
            };
        }
    }
    Ok(Reply::Saved(save, note))
}
