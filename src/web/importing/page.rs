//! The one door for data from disk: the files, what the importer made of them, and its questions.

use super::{
    draft::{Change, Draft},
    intake::{Intake, allow_drop, on_drop},
    questions::Answering,
    readings,
};
use crate::{
    scenario::{Scenario, is_saved_file},
    web::{
        named_file::NamedFile,
        parts::{analysis, file_reader, on_save, problem, progress},
        solver::{Job, Solver, Task, use_solver},
    },
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ImportingProps {
    pub draft: UseReducerHandle<Draft>,
    /// Takes a bundle or a scenario file, which needs no import.
    pub on_saved_file: Callback<NamedFile>,
    /// Takes the bundle, to be solved.
    pub on_open: Callback<NamedFile>,
    pub notify: Callback<String>,
}

#[component]
pub fn Importing(props: &ImportingProps) -> Html {
    let ImportingProps { draft, notify, .. } = props;
    let has_files = !draft.files.is_empty();
    let solver = use_solver(has_files.then(|| Job {
        task: Task::Import(draft.answers.clone()),
        files: draft.files.clone(),
        scenario: Scenario::default(),
    }));

    let dispatcher = draft.dispatcher();
    let change = Callback::from(move |change| dispatcher.dispatch(change));
    let on_file = on_any_file(props.on_saved_file.clone(), change.clone());
    let ondrop = on_drop(file_reader(on_file.clone(), notify.clone()));
    let answering = solver.analysis().map(|analysis| Answering {
        analysis: analysis.clone(),
        answers: draft.answers.clone(),
        on_answer: change.reform(Change::Answer),
    });

    html! {
        <div class="importing" {ondrop} ondragover={allow_drop}>
            { introduction(draft) }
            <Intake {on_file} {notify}>{ file_chips(draft, &change) }</Intake>
            if has_files {
                if solver.is_busy() {
                    { progress("Reading the files", None) }
                }
                <div>{ result(props, &solver) }</div>
                <div class="pair">
                    { analysis(&solver, String::new(), notify) }
                    <div>{ answering.as_ref().map(Answering::form) }</div>
                </div>
                { answering.as_ref().map(readings::all) }
            }
        </div>
    }
}

fn on_any_file(
    on_saved_file: Callback<NamedFile>,
    change: Callback<Change>,
) -> Callback<NamedFile> {
    Callback::from(move |file: NamedFile| {
        if is_saved_file(&file.bytes) {
            on_saved_file.emit(file);
        } else {
            change.emit(Change::Add(file));
        }
    })
}

fn introduction(draft: &Draft) -> Html {
    html! {
        if let Some(base) = draft.base() {
            <h1>{ format!("Improve {base}") }</h1>
            <p>
                { "Your zones take the place of the federal ones, and your capacities that of the \
                   highest enrollment." }
            </p>
        } else {
            <h1>{ "Bring your own district" }</h1>
            <p>
                <strong>{ "Were you sent a scenario file or a bundle?" }</strong>
                { " It opens at once." }
            </p>
            <p>
                <strong>{ "Have a district's own files?" }</strong>
                { " Give a table of each school's students by race and grade (CSV, TSV, xlsx or \
                   xls) and the attendance zones (a shapefile, GeoPackage, GeoJSON, KML or the \
                   like), just as they are published. Without zones, they are estimated from the \
                   schools' latitudes and longitudes. Add capacities or earlier years if you have \
                   them: spare seats decide most results." }
            </p>
        }
    }
}

fn file_chips(draft: &Draft, change: &Callback<Change>) -> Html {
    let chip = |file: &NamedFile| {
        let name = file.name.clone();
        let onclick = change.reform(move |_| Change::Remove(name.clone()));
        html! {
            <button class="chip" aria-label={format!("Remove {}", file.name)} {onclick}>
                { &file.name }{ " ✕" }
            </button>
        }
    };
    html! {
        <div class="buttons">
            { for draft.files.iter().map(chip) }
            if !draft.files.is_empty() {
                <button class="link" onclick={change.reform(|_| Change::Clear)}>
                    { "Start again" }
                </button>
            }
        </div>
    }
}

/// What can be done with the bundle, or why there is none.
fn result(props: &ImportingProps, solver: &Solver) -> Option<Html> {
    let bundle = match solver.analysis()?.imported.as_ref()? {
        Ok(bundle) => bundle.clone(),
        Err(error) => return Some(problem(error, Html::default())),
    };
    let disabled = solver.is_busy();
    let save = on_save(bundle.clone(), props.notify.clone());
    let solve = props.on_open.reform(move |_| bundle.clone());
    Some(html! {
        <div class="buttons">
            <button class="primary" {disabled} onclick={solve}>{ "Solve this district" }</button>
            <button {disabled} onclick={save}>{ "Save its bundle" }</button>
        </div>
    })
}
