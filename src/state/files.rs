//! Files on their way in and out: the form that asks for a path, the dialog, and the work under way.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::export::{FileAction, Save};
use super::picture::PictureOptions;
use super::preview::{Preview, ReadOptions};
use super::request::{File, Pending, Request};
use crate::formats::table::Tables;

/// File managers put quotes round a copied path.
pub(crate) fn typed(text: &str) -> PathBuf {
    let text = text.trim().trim_matches(['"', '\'']);
    let in_home = text.strip_prefix("~/").zip(std::env::home_dir()).map(|(rest, home)| home.join(rest));
    in_home.unwrap_or_else(|| text.into())
}

/// What the user can change in a [`FileForm`].
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct FileFields {
    pub path: String,
    /// For a table: the file in whose distances the radius is measured.
    pub cover_path: String,
    pub picture: PictureOptions,
    pub is_homework: bool,
    pub read: ReadOptions,
    pub wants_focus: bool,
}

pub(crate) struct FileForm {
    pub action: FileAction,
    pub fields: FileFields,
    /// What was wrong with the last try.
    pub message: String,
    /// It is kept here so that closing the form cancels it.
    pub animation: Pending,
    pub frames_done: usize,
    pub import: Option<Import>,
}

/// A table on its way to becoming an instance.
pub(crate) struct Import {
    pub tables: Arc<Tables>,
    /// Of the latest try that has ended.
    pub preview: Option<Preview>,
    pub(super) is_accepted: bool,
    tried: Option<ReadOptions>,
    request: Pending,
}

impl Import {
    pub fn new(tables: Tables) -> Self {
        Self {
            tables: Arc::new(tables),
            preview: None,
            is_accepted: false,
            tried: None,
            request: Pending::default(),
        }
    }

    /// Whether the preview lags behind these options.
    pub fn is_busy(&self, options: &ReadOptions) -> bool {
        self.request.is_open() || self.tried.as_ref() != Some(options)
    }
}

/// While the platform's dialog is open, no command is carried out.
pub(crate) struct Dialog {
    pub action: FileAction,
    /// What was there when the user asked to save. It lacks only its name.
    pub save: Option<Save>,
    pub request: Pending,
}

/// What the user has made and not saved.
#[derive(Default)]
pub(crate) struct Unsaved {
    pub edits: bool,
    pub pages: bool,
    /// The user's own, in Try.
    pub tour: bool,
    /// It counts up, so that a save can tell whether it is still the latest.
    pub changes: u64,
}

#[derive(Default)]
pub(crate) struct Files {
    pub form: Option<FileForm>,
    pub dialog: Option<Dialog>,
    /// Where the last file was.
    pub folder: PathBuf,
    /// Only the instance asked for last is wanted, however long an earlier one takes.
    pub(super) loading: Pending,
    /// The file that it comes from, if any.
    pub(super) source: Option<PathBuf>,
    /// Steps that wait for it.
    pub(super) steps_to_open: Option<File>,
    pub(super) reading: Vec<Pending>,
    pub(super) saving: Vec<Pending>,
}

impl Files {
    pub fn is_saving(&self) -> bool {
        self.saving.iter().any(Pending::is_open)
            || self.form.as_ref().is_some_and(|form| form.animation.is_open())
    }

    pub fn is_busy(&self) -> bool {
        let is_previewing =
            |form: &FileForm| form.import.as_ref().is_some_and(|import| import.is_busy(&form.fields.read));
        self.is_saving()
            || self.reading.iter().chain([&self.loading]).any(Pending::is_open)
            || self.form.as_ref().is_some_and(is_previewing)
    }

    pub(super) fn load(&mut self, request: Request) {
        self.source = if let Request::Open(file, _) = &request { Some(file.name.clone()) } else { None };
        (self.loading, self.steps_to_open) = (Pending::new(request), None);
    }

    pub(super) fn save(&mut self, save: Save) {
        let (action, request) = (save.action, Pending::new(Request::Save(Box::new(save))));
        match &mut self.form {
            Some(form) if action == FileAction::SaveAnimation => {
                (form.animation, form.frames_done) = (request, 0)
            }
            _ => self.saving.push(request),
        }
    }

    pub(super) fn remember_folder(&mut self, name: &Path) {
        if let Some(folder) = name.parent().filter(|folder| *folder != Path::new("")) {
            self.folder = folder.to_owned();
        }
    }

    /// One preview is made at a time, so a dragged radius skips the values that it has passed meanwhile.
    pub(super) fn update(&mut self) {
        self.reading.retain(Pending::is_open);
        self.saving.retain(Pending::is_open);
        if let Some(FileForm { import: Some(import), fields, .. }) = &mut self.form
            && !import.request.is_open()
            && import.is_busy(&fields.read)
        {
            import.tried = Some(fields.read.clone());
            import.request = Pending::new(Request::Preview(import.tables.clone(), fields.read.clone()));
        }
    }

    pub(super) fn requests(&mut self) -> impl Iterator<Item = &mut Pending> {
        let of_form = self.form.iter_mut().flat_map(|form| {
            form.import.iter_mut().map(|import| &mut import.request).chain([&mut form.animation])
        });
        let of_dialog = self.dialog.iter_mut().map(|dialog| &mut dialog.request);
        of_form.chain(of_dialog).chain([&mut self.loading]).chain(&mut self.reading).chain(&mut self.saving)
    }
}
