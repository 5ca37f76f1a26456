//! The outcome on screen, which may lag a moment behind the controls.

use super::{Data, Focus, History, Same};
use crate::{
    district::Region,
    export::Report,
    scenario::{Edit, Outcome, Scenario},
    web::solver::{Job, Progress, Task, use_solver},
    words,
};
use yew::prelude::*;

/// An outcome, with the very scenario and data that it is of.
pub struct Shown {
    pub data: Same<Data>,
    pub scenario: Scenario,
    pub outcome: Same<Outcome>,
}

impl Shown {
    pub fn region(&self) -> &Region {
        &self.data.region
    }

    pub fn report(&self) -> Report<'_> {
        Report::new(self.region(), &self.scenario, &self.outcome)
    }

    pub fn name(&self, school: usize) -> &str {
        &self.region().school(school).name
    }

    /// A school and those merged with it.
    pub fn partners(&self, school: usize) -> Vec<usize> {
        let merger = self.outcome.schools[school].merger.map(|place| &self.outcome.mergers[place].merger);
        merger.map_or(vec![school], |merger| merger.members().copied().collect())
    }
}

/// The properties of every view of an outcome.
#[derive(Clone, PartialEq, Properties)]
pub struct Showing {
    pub shown: Same<Shown>,
    pub edit: Callback<Edit>,
    pub act: UseReducerDispatcher<History>,
    pub focus: UseReducerHandle<Focus>,
    pub notify: Callback<String>,
}

impl Showing {
    /// A click that makes an edit.
    pub fn on(&self, edit: Edit) -> Callback<MouseEvent> {
        self.edit.reform(move |_| edit.clone())
    }
}

#[derive(Clone, PartialEq)]
pub struct Solved {
    pub shown: Option<Same<Shown>>,
    /// Whether `shown` is the last word on the present scenario.
    pub is_final: bool,
    pub error: Option<String>,
    /// Present while a draft is shown.
    pub stop: Option<Callback<()>>,
    /// Present if trying again might help.
    pub retry: Option<Callback<()>>,
}

#[hook]
pub fn use_outcome(data: Option<Same<Data>>, scenario: &Scenario) -> Solved {
    // The title decides nothing, so typing one does not search again.
    let untitled = Scenario { title: String::new(), ..scenario.clone() };
    let job = data.clone().map(|data| Job { task: Task::Outcome, data, scenario: untitled });
    let solver = use_solver(job.clone());
    let latest = solver.latest.filter(|(done, _)| Some(&done.data) == data.as_ref());
    let shown =
        use_memo((latest.clone(), scenario.title.clone()), |(latest, title)| match latest.clone()? {
            (job, Progress::Draft(outcome) | Progress::Outcome(outcome)) => Some(
                Shown {
                    data: job.data,
                    scenario: Scenario { title: title.clone(), ..job.scenario },
                    outcome,
                }
                .into(),
            ),
            _ => None,
        });
    let mut solved =
        Solved { shown: (*shown).clone(), is_final: false, error: None, stop: None, retry: None };
    match latest.filter(|(done, _)| Some(done) == job.as_ref()).map(|(_, progress)| progress) {
        Some(Progress::Draft(_)) => solved.stop = Some(solver.stop),
        Some(Progress::Outcome(_)) => solved.is_final = true,
        Some(Progress::Refused(reason)) => solved.error = Some(words::sentence(reason)),
        Some(Progress::Dead(reason)) => {
            (solved.error, solved.retry) = (Some(dead_worker(&reason)), Some(solver.retry))
        }
        Some(Progress::Answers(_)) | None => {}
    }
    solved
}

pub fn dead_worker(reason: &str) -> String {
    format!("The solver stopped working ({reason}). Your scenario is safe: try again, or reload the page.")
}
