//! The importer's questions and guesses, each of which can be answered or corrected.

use crate::{
    district::Question,
    web::{
        parts::{Fold, Select, note, value_of},
        solver::Analysis,
        state::Same,
    },
};
use yew::prelude::*;

type OnAnswer = Callback<(String, String)>;

fn field(question: &Question, answers: &[(String, String)], on_answer: &OnAnswer) -> Html {
    let (key, label) = (question.key.clone(), question.label.clone());
    let value =
        answers.iter().find(|(other, _)| *other == key).map_or(&question.value, |(_, value)| value).clone();
    let on_change = on_answer.reform(move |value: String| (key.clone(), value));
    if question.choices.is_empty() {
        return html! { <label class="field"><span>{ label }</span><input type="text" {value} onchange={on_change.reform(|event: Event| value_of(&event))} /></label> };
    }
    let unlisted = question
        .choices
        .iter()
        .all(|(choice, _)| *choice != value)
        .then(|| (value.clone(), if value.is_empty() { "Choose…".into() } else { value.clone() }));
    html! { <Select {label} options={Vec::from_iter(unlisted.into_iter().chain(question.choices.iter().cloned()))} {value} {on_change} /> }
}

/// Each topic in turn, those with open questions first. A table's columns are summed up and folded.
pub fn form(analysis: &Same<Analysis>, answers: &[(String, String)], on_answer: &OnAnswer) -> Html {
    let mut topics: Vec<&String> = Vec::new();
    for question in
        analysis.questions.iter().filter(|question| question.is_open).chain(analysis.questions.iter().rev())
    {
        topics.extend((!topics.contains(&&question.topic)).then_some(&question.topic));
    }
    // An answer that made the import fail early must stay within reach.
    let orphans = answers.iter().filter(|(key, value)| {
        !value.is_empty() && analysis.questions.iter().all(|question| question.key != *key)
    });
    let orphans = Vec::from_iter(
        orphans.map(|(key, value)| field(&Question::new("", key, key, value), answers, on_answer)),
    );
    let section = |topic: &String| {
        let own = || analysis.questions.iter().filter(|question| question.topic == *topic);
        let is_open = own().any(|question| question.is_open);
        let taken = Vec::from_iter(
            own()
                .filter(|question| question.key.starts_with("column.") && question.value != "ignore")
                .take(30)
                .map(|question| format!("{}: {}", question.label, question.value)),
        );
        let (shared, topic_name, answers, on_answer) =
            (analysis.clone(), topic.clone(), answers.to_vec(), on_answer.clone());
        let contents = Callback::from(move |()| {
            shared
                .questions
                .iter()
                .filter(|question| question.topic == topic_name)
                .map(|question| field(question, &answers, &on_answer))
                .collect::<Html>()
        });
        html! {
            <section key={topic.clone()} class={classes!("panel", is_open.then_some("asking"))} aria-label={topic.clone()}>
                <h2>{ topic }</h2>
                if taken.is_empty() || is_open { { contents.emit(()) } } else { { note(&taken.join(" · ")) }<Fold summary="Correct a column" {contents} /> }
            </section>
        }
    };
    html! { <><div>{ for topics.into_iter().map(section) }</div>if !orphans.is_empty() { <section class="panel"><h2>{ "Earlier answers" }</h2>{ for orphans }</section> }</> }
}
