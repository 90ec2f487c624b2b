//! The state's side of slow work and of time: requests go out, replies come in, and playback moves on.

use super::workspace::KEEPING_DELAY;
use crate::error::{PLAIN, Result};
use crate::state::command::{Command, ExperimentCommand};
use crate::state::experiment::PROGRESS_INTERVAL;
use crate::state::files::FileForm;
use crate::state::mode::Mode;
use crate::state::request::{Copied, Message, Order, Pending, Reply};
use crate::state::root::{Question, State};
use crate::state::settings::{Host, ModeKind};
use crate::trace::{self, Run};

/// How long a frame may wait for a step, and for the tour of an edit, in seconds. Most come sooner, and are then
/// drawn without a flicker.
const STEP_WAIT: f64 = 0.006;
const LIVE_TOUR_WAIT: f64 = 0.02;

impl State {
    /// Takes in replies, and moves on to the time `now`, in seconds. Returns what the server is to do.
    pub fn update(&mut self, now: f64, messages: Vec<Message>) -> Vec<Order> {
        self.transport.now = now;
        messages.into_iter().for_each(|message| self.receive(message));
        if !self.recovery.recovering.is_open()
            && let Some(file) = self.recovery.tour_to_open.take()
        {
            self.open(file, Default::default());
        }
        self.follow_steps().unwrap_or_else(|error| self.fail(error));
        if let Some(error) = self.document.failure() {
            self.end_race();
            self.document.stop_runs();
            self.error = Some(error.to_string());
        }
        self.transport.advance(&mut self.document, self.mode.race_mut());
        match &mut self.mode {
            Mode::Race(Some(race)) => race.refresh(&self.document),
            Mode::Try(practice) => {
                practice.prediction.iter_mut().for_each(|prediction| prediction.update(&mut self.document))
            }
            _ => {}
        }
        match &self.mode {
            Mode::Watch => self.document.run_mut().into_iter().for_each(Run::record_ahead),
            Mode::Race(Some(race)) => race.runs_mut(&mut self.document).for_each(Run::record_ahead),
            _ => {}
        }
        self.check_link().unwrap_or_else(|error| self.fail(error));
        self.document.refresh();
        self.follow_page();
        self.open_accepted_import();
        self.repeat_race_if_shown();
        if let Some(notice) = self.document.runs.iter_mut().find_map(|entry| entry.run.notice.take()) {
            self.error = Some(notice.to_owned());
        }
        self.view.card = self.view.card.filter(|&card| self.can_show(card) && !self.is_asking());
        self.files.update();
        self.experiment.update(now);
        self.keep_when_due();
        self.take_orders()
    }

    /// All but those of the runs.
    fn requests(&mut self) -> impl Iterator<Item = &mut Pending> {
        let (document, recovery) = (&mut self.document, &mut self.recovery);
        let single = [
            &mut document.viewer.request,
            &mut self.gallery.request,
            &mut recovery.keeping,
            &mut recovery.recovering,
        ];
        single
            .into_iter()
            .chain(document.steps_files.iter_mut().map(|file| &mut file.request))
            .chain(self.mode.requests())
            .chain(self.files.requests())
            .chain(self.experiment.requests())
    }

    /// A request that no part of the state holds any more is cancelled.
    fn take_orders(&mut self) -> Vec<Order> {
        let mut held: Vec<_> = self.requests().filter_map(Pending::take_order).collect();
        let of_runs = self.document.runs.iter_mut().flat_map(|entry| entry.run.requests());
        held.extend(of_runs.filter_map(trace::Pending::take_order));
        let earlier = std::mem::replace(&mut self.sent, held.iter().map(|&(id, _)| id).collect());
        let dropped =
            earlier.into_iter().filter(|id| !self.sent.contains(id)).map(|id| (id, trace::Order::Cancel));
        dropped.chain(held.into_iter().filter_map(|(id, order)| Some((id, order?)))).collect()
    }

    fn receive(&mut self, Message { id, reply, is_last }: Message) {
        if let Some(entry) = self.document.runs.iter_mut().find(|entry| entry.run.has_request(id)) {
            return match reply {
                Ok(Reply::Run(reply)) => entry.run.receive(id, Ok(reply)),
                Ok(_) => {}
                Err(error) => entry.run.receive(id, Err(error)),
            };
        }
        if let Some(file) = self.document.steps_files.iter_mut().find(|file| file.request.has(id))
            && let Ok(Reply::Steps(steps)) = &reply
        {
            file.unseen = Some((**steps).clone());
        }
        if let Ok(Reply::Figure(figure)) = &reply {
            let lanes = self.mode.race_mut().into_iter().flat_map(|race| &mut race.viewers);
            let viewers = lanes.map(|(_, viewer)| viewer).chain([&mut self.document.viewer]);
            viewers.filter(|viewer| viewer.request.has(id)).for_each(|viewer| viewer.figure = figure.clone());
        }
        let is_keeping = self.recovery.keeping.has(id);
        if let Some(file) = self.files.source.as_ref().filter(|_| self.files.loading.has(id) && reply.is_ok())
            && self.host == Host::Desktop
        {
            self.preferences.remember_file(file);
        }
        let is_experiment = self.experiment.requests().any(|request| request.has(id));
        let Some(request) = self.requests().find(|request| request.has(id)) else { return };
        if is_last {
            request.clear();
        }
        match reply.and_then(|reply| self.take_reply(reply)) {
            Ok(()) => {}
            Err(error) if is_keeping => {
                if !std::mem::replace(&mut self.recovery.has_failed, true) {
                    self.error = Some(format!("Your work is not being kept for recovery: {error}"))
                }
            }
            Err(error) if is_experiment => self.experiment.message = Err(error),
            Err(error) => {
                self.files.dialog.take_if(|dialog| !dialog.request.is_open());
                self.is_closing = false;
                self.fail(error);
            }
        }
    }

    fn take_reply(&mut self, reply: Reply) -> Result<()> {
        match reply {
            Reply::BestLength(length) => self.document.best_length = length,
            Reply::Standings(standings) if let Some(race) = self.mode.race_mut() => {
                race.standings = Some(standings)
            }
            Reply::Lanes(lanes) => self.execute(Command::SetLineup(lanes)),
            Reply::TradeOff(value, pane) if let Mode::TradeOff(Some(trade_off)) = &mut self.mode => {
                trade_off.push(value, pane, self.document.instance())
            }

            Reply::Thumbnail(pane) => self.gallery.thumbnails.push(pane),
            Reply::Loaded(loaded) => self.open_document(*loaded, self.mode.kind()),
            Reply::Workspace(stored, restored) => self.restore(*stored, *restored),
            Reply::Link(link) => self.open_link(*link)?,
            Reply::Tables(tables, options) => self.show_preview(tables, *options),
            Reply::Tour { instance, name, figure, submission, warnings } => {
                let fits = instance == *self.document.instance();
                if fits && matches!(self.mode, Mode::Try(_)) {
                    self.take_up_tour(&figure.tour, submission);
                } else if fits {
                    self.document.opened_tours.push((name, figure));
                    self.execute(Command::ShowTour(self.document.opened_tours.len() - 1));
                }
                self.succeed(String::new());
                self.error =
                    warnings.0.iter().map(|it| it.worded(PLAIN)).reduce(|all, next| all + "\n" + &next);
            }
            Reply::Preview(preview)
                if let Some(FileForm { import: Some(import), .. }) = &mut self.files.form =>
            {
                import.preview = Some(*preview)
            }
            Reply::Picked(file) => {
                if let Some(command) = self.take_picked(file) {
                    self.execute(command);
                }
            }
            Reply::PickedFolder { folder, has_results } => {
                (self.files.dialog, self.experiment.fields.folder) = (None, folder.display().to_string());
                if has_results {
                    self.use_experiment(ExperimentCommand::OpenResults(folder))?;
                }
            }
            Reply::Exists(file, save) => {
                (self.question, self.is_closing) = (Some(Question::Replace(file, save)), false)
            }
            Reply::FramesDone(frames) if let Some(form) = &mut self.files.form => form.frames_done = frames,
            Reply::Saved(save, note) => self.take_saved(*save, note),
            Reply::Image(image) => {
                self.copied = Some(Copied::Image(image));
                self.succeed("Copied the picture".to_owned());
            }

            Reply::Plan(path, plan) => {
                self.experiment.open_plan(&path, *plan);
                // What was being asked about is no longer the plan.
                self.question.take_if(|question| matches!(question, Question::RunPlan { .. }));
            }
            Reply::FolderChecked { holds_other_plan } => self.run_plan(holds_other_plan),
            Reply::RunCounts(counts) if let Some(running) = &mut self.experiment.running => {
                running.counts = Some(counts)
            }
            Reply::Results(results, took) => self.experiment.show_results(*results, took, self.transport.now),
            Reply::Reported(message) => self.experiment.message = Ok(message),
            Reply::ExperimentRun(label, restored) => {
                self.open_document(*restored, ModeKind::Watch);
                (self.experiment.is_shown, self.status) = (false, format!("From the experiment: {label}"));
                match self.document.opened_tours.first() {
                    Some((_, figure)) => self.document.show(figure.clone()),
                    None if self.job.is_outside() => self.document.start(self.job.clone()).go_at_full_speed(),
                    None => self.document.select(self.document.runs.first().map(|entry| entry.number)),
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// How long the next frame may wait for replies that are nearly there, in seconds.
    pub fn frame_wait(&self) -> f64 {
        match self.mode {
            // A page hears its workers only between frames.
            _ if self.host != Host::Desktop => 0.0,
            Mode::Edit(_) if self.document.any_run(Run::is_at_full_speed) => LIVE_TOUR_WAIT,
            _ if self.document.any_run(Run::is_seeking) => STEP_WAIT,
            _ => 0.0,
        }
    }

    /// The seconds until the next update is due, if one is. Progress is looked at every `progress_interval` seconds.
    pub fn next_update(&self, progress_interval: f64) -> Option<f64> {
        let shows_progress = self.document.any_run(Run::is_at_full_speed) || self.files.is_saving();
        let keeping = self.recovery.changed_at.filter(|_| self.recovery.is_on);
        let delays = [
            self.document.any_run(Run::is_seeking).then_some(0.0),
            (self.lessons.is_between_stages() && !shows_progress).then_some(0.0),
            self.lessons.turns_at.map(|time| (time - self.transport.now).max(0.0)),
            self.transport.next_change(),
            shows_progress.then_some(progress_interval),
            (self.experiment.is_shown && self.experiment.running.is_some()).then_some(PROGRESS_INTERVAL),
            keeping.map(|changed_at| (changed_at + KEEPING_DELAY - self.transport.now).max(0.0)),
        ];
        delays.into_iter().flatten().reduce(f64::min)
    }

    /// Whether the user has asked to quit, and is still waiting for that.
    pub fn is_closing(&self) -> bool {
        self.is_closing
    }

    /// Whether anything is being written, the workspace for recovery included.
    pub fn is_writing(&self) -> bool {
        self.files.is_saving() || self.recovery.keeping.is_open()
    }

    pub fn take_copied(&mut self) -> Option<Copied> {
        self.copied.take()
    }
}
