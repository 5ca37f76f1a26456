//! The settings: a question and its few controls in view, the rest folded away.

use super::{
    closure_list::ClosureList,
    groups::groups,
    question::{Control, Question},
    setting::Setters,
};
use crate::{
    district::GroupName,
    merge::Method,
    scenario::Edit,
    web::{
        later::later,
        parts::{Choice, Select, note},
        same::Same,
        state::{Action, Data, History},
    },
};
use yew::prelude::*;

const USUAL_GROUPS: [GroupName; 3] = [
    GroupName::LOW_INCOME,
    GroupName::ENGLISH_LEARNERS,
    GroupName::DISABILITIES,
];

/// The settings under "More settings" whatever the question.
const ALWAYS_FOLDED: [&str; 6] = [
    "max-size",
    "chains",
    "near-miles",
    "count",
    "method",
    "time-limit",
];

#[derive(PartialEq, Properties)]
pub struct ControlsProps {
    /// Absent where the settings are for many districts.
    #[prop_or_default]
    pub data: Option<Same<Data>>,
    pub history: UseReducerHandle<History>,
    /// Stands below the settings.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Controls(props: &ControlsProps) -> Html {
    // A question stays on screen while its box is empty.
    let waiting = use_state_eq(|| Question::Segregation);
    let question = Question::of(&props.history.scenario.settings).max(*waiting);
    use_effect_with(question, {
        let waiting = waiting.setter();
        move |&question| {
            if question.needs_input() {
                waiting.set(question);
            }
        }
    });

    let in_view = question.controls().iter();
    html! {
        <section class="panel" aria-label="Settings">
            { menu(question, &props.history, waiting.setter()) }
            <div>{ for in_view.map(|&own| control(own, props)) }</div>
            { more_settings(question, props) }
            { props.children.clone() }
        </section>
    }
}

fn menu(
    open: Question,
    history: &UseReducerHandle<History>,
    set_waiting: UseStateSetter<Question>,
) -> Html {
    let choice = |question: Question| Choice::new(question.label(), question.label());
    let options = Question::ALL.map(choice).to_vec();
    let history = history.clone();
    let on_change = move |label: String| {
        let Some(question) = Question::ALL.into_iter().find(|one| one.label() == label) else {
            return;
        };
        let settings = question.asked_of(&history.scenario.settings);
        if settings != history.scenario.settings {
            history.dispatch(Action::Edit {
                edit: Edit::Settings(settings),
                shown: Vec::new(),
            });
        }
        let waiting = Some(question).filter(|question| question.needs_input());
        set_waiting.set(waiting.unwrap_or(Question::Segregation));
    };
    html! {
        <div class="question">
            <Select label="Your question" {options} value={open.label()} {on_change} />
        </div>
    }
}

/// Keyed, so that what is being typed stays with its setting when the question changes.
fn control(control: Control, props: &ControlsProps) -> Html {
    let set = Setters::new(&props.history);
    let name = control.name();
    let objectives = [
        ("dissimilarity", "The dissimilarity index"),
        ("variance-ratio", "The variance ratio"),
        ("theil", "Theil's H, over all races"),
        ("utilization", "Uneven use of buildings"),
    ];
    let field = match control {
        Control::Groups => match &props.data {
            Some(data) => groups(set, data.region.group_names()),
            None => groups(set, &USUAL_GROUPS),
        },
        Control::MaxCapacity => set.slider(
            name,
            "Maximum capacity",
            80..=200,
            "How full a building may get. This decides most results; open a school to correct its \
             capacity.",
        ),
        Control::MinEnrollment => set.slider(
            name,
            "Minimum enrollment",
            0..=100,
            "The share of today's size that a school keeps. At 0% it may close.",
        ),
        Control::MaxSwitchers => set.text(name, "Limit on switchers, in percent"),
        Control::MaxMergers => set.text(name, "Limit on mergers"),
        Control::MaxAddedMinutes => set.text(name, "Limit on added minutes"),
        Control::Close => set.text(name, "Schools that must close"),
        Control::CloseSchools => html! {
            if let Some(data) = props.data.clone() {
                { later(html_nested! { <ClosureList {data} history={props.history.clone()} /> }) }
            }
        },
        Control::Objective => set.select(name, "Lower", &objectives),
    };
    html! { <div key={name}>{ field }</div> }
}

/// The controls that a question leaves folded away. Those of closures are only their question's.
fn folded_controls(question: Question) -> impl Iterator<Item = Control> {
    Control::ALL.into_iter().filter(move |control| {
        let is_of_closures = matches!(control, Control::Close | Control::CloseSchools);
        !is_of_closures && !question.controls().contains(control)
    })
}

/// So that no setting shapes a result unseen.
fn summary(question: Question, set: Setters) -> String {
    let is_folded = |name: &str| {
        let is_the_question = question == Question::EvenUse && name == Control::Objective.name();
        let mut folded = folded_controls(question).map(Control::name);
        !is_the_question && (folded.any(|other| other == name) || ALWAYS_FOLDED.contains(&name))
    };
    let changes = set.settings().changes();
    match changes.iter().filter(|(name, _)| is_folded(name)).count() {
        0 => "More settings".into(),
        changed => format!("More settings ({changed} changed)"),
    }
}

fn more_settings(question: Question, props: &ControlsProps) -> Html {
    let set = Setters::new(&props.history);
    let sizes = [("3", "Two or three"), ("2", "Two only")];
    let chains = [("no", "All three touch"), ("yes", "A chain will do")];
    let counts = [("all", "All of them"), ("study", "As the 2025 study does")];
    let methods = [
        ("exact", "Exact, with proof"),
        ("local", "Local search alone"),
    ];

    html! {
        <details>
            <summary>{ summary(question, set) }</summary>
            <div>{ for folded_controls(question).map(|own| control(own, props)) }</div>
            { set.select("max-size", "Schools in a merger", &sizes) }
            { set.select("chains", "In a triple", &chains) }
            { set.text("near-miles", "Also merge schools within, in miles") }
            { set.select("count", "Count students", &counts) }
            { note(
                "The study's code subtracts multiracial students where it should add them. That \
                 raises D and frees seats that are taken; use it only to compare with the paper."
            ) }
            { set.select("method", "Search", &methods) }
            if set.settings().method == Method::Local {
                { set.text("seed", "Seed") }
            }
            { set.text("time-limit", "Stop after, in seconds") }
        </details>
    }
}
