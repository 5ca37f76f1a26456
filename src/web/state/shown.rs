//! The outcome on screen, which may lag a moment behind the controls.

use super::{Action, Backdrop, Data, Focus, History};
use crate::{
    district::Region,
    present::{export::Report, figure::map::Ground, words},
    scenario::{Edit, Layer, Outcome, Scenario, View},
    web::{
        same::Same,
        solver::{Answer, Job, Status, Task, Topic, use_solver},
    },
};
use std::rc::Rc;
use yew::prelude::*;

/// An outcome, with the very scenario and data that it is of.
pub struct Shown {
    pub data: Same<Data>,
    pub scenario: Scenario,
    pub outcome: Same<Outcome>,
    /// The base maps that came after the data, once they have.
    pub backdrop: Option<Same<Backdrop>>,
    pub set_backdrop: UseStateSetter<Option<Same<Backdrop>>>,
}

impl Shown {
    /// The job of saying more about this outcome.
    pub fn job(&self, topic: Topic) -> Job {
        self.job_with_links(topic, Vec::new())
    }

    /// The same, where a brief is to carry the first of these links that fits a QR code.
    pub fn job_with_links(&self, topic: Topic, links: Vec<String>) -> Job {
        // The others need not start again when the roads arrive.
        let draws_maps = matches!(topic, Topic::Exports | Topic::Rezoning);
        let backdrop = self.backdrop.as_ref().filter(|_| draws_maps);
        let files = backdrop.map_or(&self.data.files, |backdrop| &backdrop.files);
        Job {
            task: Task::Analyse(topic, self.outcome.clone(), links),
            files: files.clone(),
            scenario: self.scenario.clone(),
        }
    }

    pub fn region(&self) -> &Region {
        &self.data.region
    }

    /// The roads, water and places that there are so far; `None` where there is no map.
    pub fn ground(&self) -> Option<&Rc<Ground>> {
        match &self.backdrop {
            Some(backdrop) => Some(&backdrop.ground),
            None => Some(&self.data.atlas.as_ref()?.ground),
        }
    }

    /// The school, and those that it is merged with.
    pub fn with_partners(&self, school: usize) -> Vec<usize> {
        match self.outcome.schools[school].merger {
            Some(place) => self.outcome.mergers[place]
                .merger
                .members()
                .copied()
                .collect(),
            None => vec![school],
        }
    }

    pub fn report(&self) -> Report<'_> {
        Report::new(self.region(), &self.scenario, &self.outcome)
    }

    /// The scenario that shows others this very plan.
    pub fn settled(&self) -> Scenario {
        let scenario = self.data.shareable(&self.scenario);
        scenario.settled(self.region(), &self.outcome)
    }

    pub fn name(&self, school: usize) -> &str {
        &self.region().school(school).name
    }

    /// The group whose share of students is shown.
    pub fn group(&self) -> String {
        self.scenario.settings.groups.a_heading()
    }

    /// The names of the schools that this one is merged with, as a list in words.
    pub fn partner_names(&self, school: usize) -> String {
        let Some(place) = self.outcome.schools[school].merger else {
            return String::new();
        };
        let members = self.outcome.mergers[place].merger.members();
        let partners = members.filter(|&&member| member != school);
        words::list(partners.map(|&partner| self.name(partner)))
    }
}

/// The properties of every view of an outcome.
#[derive(Clone, PartialEq, Properties)]
pub struct Showing {
    pub shown: Same<Shown>,
    pub edit: Callback<Edit>,
    /// The settings as the controls have them, which the outcome may not yet.
    pub history: UseReducerHandle<History>,
    pub focus: UseReducerHandle<Focus>,
    pub notify: Callback<String>,
}

impl Showing {
    /// A click that makes an edit.
    pub fn on(&self, edit: Edit) -> Callback<MouseEvent> {
        self.edit.reform(move |_| edit.clone())
    }

    /// A click that changes what is looked at.
    pub fn on_show(&self, view: View, layer: Layer) -> Callback<MouseEvent> {
        let history = self.history.dispatcher();
        Callback::from(move |_| history.dispatch(Action::Show(view, layer)))
    }
}

#[derive(Clone, PartialEq)]
pub struct Solved {
    pub shown: Option<Same<Shown>>,
    /// Whether `shown` is the last word on the present scenario.
    pub is_final: bool,
    /// What stands in the place of a result.
    pub trouble: Option<Html>,
    /// Present while a draft is shown.
    pub stop: Option<Callback<()>>,
    /// A way to stop a search that is slow to give its first draft.
    pub way_out: Html,
}

/// The parts of a scenario that decide nothing, so that changing them does not search again.
#[derive(Default, PartialEq)]
struct Appearance {
    title: String,
    view: View,
    layer: Layer,
}

impl Appearance {
    fn of(scenario: &Scenario) -> Appearance {
        Appearance {
            title: scenario.title.clone(),
            view: scenario.view,
            layer: scenario.layer,
        }
    }

    fn applied_to(&self, scenario: &Scenario) -> Scenario {
        Scenario {
            title: self.title.clone(),
            view: self.view,
            layer: self.layer,
            ..scenario.clone()
        }
    }
}

/// Solves a scenario in a worker, once its data is there.
#[hook]
pub fn use_outcome(data: Option<Same<Data>>, scenario: &Scenario) -> Solved {
    let job = data.as_ref().map(|data| Job {
        task: Task::Outcome,
        files: data.files.clone(),
        scenario: Appearance::default().applied_to(scenario),
    });
    let solver = use_solver(job);
    let backdrop = use_state(|| None);

    let appearance = Appearance::of(scenario);
    let inputs = (solver.latest.clone(), data, appearance, backdrop);
    let shown = use_memo(inputs, |(status, data, appearance, backdrop)| {
        to_show(status.as_ref()?, data.as_ref()?, appearance, backdrop)
    });

    Solved {
        shown: (*shown).clone(),
        is_final: solver.answer().is_some(),
        trouble: solver.trouble(),
        way_out: solver.way_out(),
        stop: solver.has_draft().then_some(solver.stop),
    }
}

/// The outcome of an earlier scenario stays on screen, but never on other data than its own.
fn to_show(
    status: &Status,
    data: &Same<Data>,
    appearance: &Appearance,
    backdrop: &UseStateHandle<Option<Same<Backdrop>>>,
) -> Option<Same<Shown>> {
    let Answer::Outcome(outcome) = status.progress.answer()? else {
        return None;
    };
    if data.files != status.job.files {
        return None;
    }
    let shown = Shown {
        data: data.clone(),
        scenario: appearance.applied_to(&status.job.scenario),
        outcome: outcome.clone(),
        backdrop: (**backdrop)
            .clone()
            .filter(|backdrop| backdrop.data == *data),
        set_backdrop: backdrop.setter(),
    };
    Some(shown.into())
}
