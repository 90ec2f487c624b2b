//! What the window does with files, and with the results that come back from other threads.

use std::path::PathBuf;
use std::sync::Arc;

use egui::Context;

use super::files::{Done, Errand, FileForm, Import, NO_DIALOG};
use super::study::{Study, Subject};
use super::{App, Mode};
use crate::error::fail;
use crate::formats::{self, Choices};
use crate::model::{Overrides, Part};
use crate::registry;
use crate::scene::Camera;

impl App {
    pub fn file_name(&self, errand: Errand) -> String {
        let stem =
            self.study.subject.instance.name.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "-");
        let is_table = errand == Errand::SaveInstance && self.study.subject.instance.has(Part::Columns);
        let ending = if errand == Errand::SaveWorkspace { "-workspace" } else { "" };
        format!("{stem}{ending}.{}", if is_table { "scp" } else { errand.extensions()[0] })
    }

    pub fn show_form(&mut self, errand: Errand, message: &str) {
        let file_name = if errand == Errand::Open { String::new() } else { self.file_name(errand) };
        self.files.form = Some(FileForm {
            errand,
            path: self.files.folder.join(file_name).display().to_string(),
            options: self.usual_export(errand),
            hides_solvers: self.hides_solvers,
            frames_done: None,
            message: message.to_owned(),
            wants_focus: true,
            import: None,
        });
    }

    fn show_preview(&mut self, import: Import) {
        self.show_form(Errand::Import, "");
        (self.card, self.status) = (None, String::new());
        if let Some(form) = &mut self.files.form {
            form.path =
                import.choices.distances.as_ref().map_or(String::new(), |path| path.display().to_string());
            form.import = Some(import);
        }
    }

    pub fn do_errand(&mut self, errand: Errand, path: PathBuf, context: &Context) {
        let subject = self.study.subject.clone();
        match errand {
            Errand::Open => self.files.open(path, Choices::default(), Overrides::default(), &subject),
            // The preview that asked for this file has been closed.
            Errand::Import => {}
            Errand::SaveInstance if formats::extension(&path) == "lp" => {
                let reduces = self.job.reduce;
                // A model is no copy of the instance, so edits stay unsaved.
                self.files.save(Errand::SaveTour, path, move |path| {
                    crate::exact::lp_file::write(path, &subject.instance, reduces)
                })
            }
            Errand::SaveInstance => {
                self.files.save(errand, path, move |path| formats::write_instance(path, &subject.instance))
            }
            Errand::SaveTour => {
                let stops = self.study.best_tour().unwrap_or_default().to_vec();
                self.files.save(errand, path, move |path| {
                    formats::tour::write(path, &subject.instance, &subject.instance.canonical(stops))
                });
            }
            Errand::SaveWorkspace if subject.instance.size() == 0 || subject.instance.has(Part::Columns) => {
                self.files
                    .save(errand, path, |_| fail!("a workspace needs an instance with points on a map"));
            }
            Errand::SaveWorkspace => {
                let workspace =
                    self.workspace(self.files.form.as_ref().is_some_and(|form| form.hides_solvers), false);
                self.files.save(errand, path, move |path| {
                    formats::write_atomically(path, workspace.format()?.as_bytes())
                });
            }
            Errand::SavePicture | Errand::SaveChart | Errand::SaveAnimation => {
                let options = self.files.form.as_ref().map_or(self.usual_export(errand), |form| form.options);
                self.export(errand, path, options, context);
            }
        }
    }

    /// A failure changes nothing but the message.
    pub fn take_in_finished_work(&mut self, context: &Context) {
        for result in self.files.take_finished() {
            match (result, &mut self.files.form) {
                (Err(error), Some(form)) => {
                    (form.message, form.wants_focus, form.frames_done) = (error.to_string(), true, None)
                }
                (Err(error), None) => self.trouble = Some(error.to_string()),
                (Ok(Done::Cancelled), _) => {}
                (Ok(Done::Picked(errand, path)), Some(form)) if form.errand == errand => {
                    form.path = path.display().to_string()
                }
                (Ok(Done::Picked(errand, path)), _) => {
                    // The dialog has asked about replacing the file it returned, but not about another.
                    let completed = errand.completed(path.clone());
                    let is_unconfirmed = completed != path && completed.exists();
                    self.do_errand(errand, if is_unconfirmed { path } else { completed }, context);
                }
                (Ok(Done::NoDialog(_)), Some(form)) => form.message = NO_DIALOG.to_owned(),
                (Ok(Done::NoDialog(errand)), None) => self.show_form(errand, NO_DIALOG),
                (Ok(Done::Saved(errand, path)), _) => {
                    self.editor.is_unsaved &= !matches!(errand, Errand::SaveInstance | Errand::SaveWorkspace);
                    self.lessons.are_unsaved &= errand != Errand::SaveWorkspace;
                    self.practice.is_unsaved &= !matches!(errand, Errand::SaveTour | Errand::SaveWorkspace);
                    self.succeed(format!("Saved {}", path.display()));
                }
                (Ok(Done::Copied), _) => self.succeed("Copied the picture".to_owned()),
                (Ok(Done::ReadTour(subject, name, figure)), _) => {
                    if Arc::ptr_eq(&subject.instance, &self.study.subject.instance) {
                        self.study.show(figure.clone());
                        self.study.opened_tours.push((name, figure));
                    }
                    (self.status, self.files.form) = (String::new(), None);
                }
                (Ok(Done::Loaded(subject)), _) => self.take_up(*subject),
                (Ok(Done::ReadTables(import)), _) => self.show_preview(*import),
                (Ok(Done::Restored(workspace)), _) => self.restore(*workspace),
            }
            self.recovery.changed_at = Some(context.input(|input| input.time));
        }
    }

    /// Goes on to another instance, leaving behind all that belonged to the last.
    pub fn take_up(&mut self, subject: Subject) {
        if !self.job.algorithm.fits(&subject.instance) {
            self.use_algorithm(registry::default_for(&subject.instance));
        }
        (self.study, self.map.camera) = (Study::new(subject), Camera::FIT);
        (self.editor, self.practice, self.job.start, self.lessons.open, self.hides_solvers) =
            Default::default();
        self.lineup.retain(|job| job.start.is_none());
        let mode = std::mem::replace(&mut self.mode, Mode::Watch);
        self.trade_off = None;
        self.enter(mode);
        self.succeed(String::new());
    }

    fn succeed(&mut self, status: String) {
        (self.status, self.trouble, self.files.form) = (status, None, None);
    }
}
