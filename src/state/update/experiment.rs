//! The commands of the experiment view.

use crate::error::{Result, fail};
use crate::experiment::Plan;
use crate::state::command::ExperimentCommand;
use crate::state::experiment::PAPERS_PLANS;
use crate::state::files::typed;
use crate::state::request::{Pending, Request};
use crate::state::root::{Question, State};

impl State {
    pub(super) fn use_experiment(&mut self, command: ExperimentCommand) -> Result<()> {
        if let ExperimentCommand::SetFields(fields) = command {
            // What was being checked or asked about is no longer the plan or the folder.
            self.question.take_if(|question| matches!(question, Question::RunPlan { .. }));
            (self.experiment.fields, self.experiment.checking) = (*fields, Pending::default());
            return Ok(());
        }
        self.pause();
        let view = &mut self.experiment;
        (view.is_shown, view.message) = (true, Ok(String::new()));
        let results = view.results.as_ref().map(|loaded| loaded.results.clone());
        match (command, results) {
            (ExperimentCommand::OpenPlan(file), _) => {
                self.files.reading.push(Pending::new(Request::OpenPlan(file)))
            }
            (ExperimentCommand::UsePapersPlan(place), _) => {
                let (name, text) = PAPERS_PLANS[place];
                view.open_plan(&view.home.join(name), Plan::parse(text)?);
                view.fields.path.clear();
            }
            (ExperimentCommand::OpenResults(_), _) if view.running.is_some() => {
                fail!("Stop this experiment before opening the results of another.")
            }
            (ExperimentCommand::OpenResults(folder), _) => {
                (view.fields.folder, view.results) = (folder.display().to_string(), None);
                view.read(folder);
            }
            (ExperimentCommand::Run, _) if view.running.is_none() => {
                let plan = Box::new(view.fields.plan.clone());
                view.checking = Pending::new(Request::CheckFolder(typed(&view.fields.folder), plan));
            }
            (ExperimentCommand::Stop, _) => {
                view.running.iter_mut().for_each(|running| running.request.pause())
            }
            (ExperimentCommand::ChooseInstance(case), Some(results)) => {
                view.results.iter_mut().for_each(|loaded| loaded.case = case);
                view.reading = Pending::new(Request::Summarise(results, case));
            }
            (ExperimentCommand::WriteReport, Some(results)) => {
                self.files.saving.push(Pending::new(Request::WriteReport(results)))
            }
            (ExperimentCommand::OpenRun(place), Some(results)) => {
                self.files.load(Request::OpenRun(results, place))
            }
            _ => {}
        }
        Ok(())
    }

    /// Asks first if the plan would run other programs, or replace a report that this window did not make.
    pub(super) fn run_plan(&mut self, holds_other_plan: bool) {
        let view = &mut self.experiment;
        let takes_over = holds_other_plan && view.own_folder != Some(typed(&view.fields.folder));
        if takes_over || view.has_commands() {
            self.question = Some(Question::RunPlan { takes_over });
        } else {
            view.start();
        }
    }
}
