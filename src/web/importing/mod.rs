//! "Bring your own district": from dropped files to a bundle. The importer itself is a worker,
//! which is downloaded when the first file is given.

mod questions;

use super::{
    browser::files,
    parts::{FileButton, analysis, note, problem, progress, save},
    solver::{Job, NamedFile, Task, use_solver},
    state::Same,
};
use std::rc::Rc;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// The files and answers so far. They outlive the page, so that the reader can come back to correct one.
#[derive(Clone, PartialEq)]
pub struct Draft {
    files: Same<Vec<NamedFile>>,
    answers: Vec<(String, String)>,
}

pub enum Change {
    Add(NamedFile),
    Remove(String),
    Answer(String, String),
    Clear,
}

impl Default for Draft {
    fn default() -> Draft {
        Draft { files: Vec::new().into(), answers: Vec::new() }
    }
}

impl Reducible for Draft {
    type Action = Change;

    fn reduce(self: Rc<Self>, change: Change) -> Rc<Self> {
        let mut next = (*self).clone();
        let without =
            |name: &str| Vec::from_iter(self.files.iter().filter(|file| file.name != name).cloned());
        match change {
            Change::Add(file) => {
                let mut files = without(&file.name);
                // By name, since files are read in any order and the first table of a kind counts.
                files.insert(files.partition_point(|other| other.name < file.name), file);
                next.files = files.into();
            }
            Change::Remove(name) => next.files = without(&name).into(),
            Change::Answer(key, value) => {
                next.answers.retain(|(other, _)| *other != key);
                next.answers.push((key, value));
            }
            Change::Clear => next = Draft::default(),
        }
        next.into()
    }
}

#[derive(PartialEq, Properties)]
pub struct ImportingProps {
    pub draft: UseReducerHandle<Draft>,
    pub on_open: Callback<NamedFile>,
    pub notify: Callback<String>,
}

#[component]
pub fn Importing(ImportingProps { draft, on_open, notify }: &ImportingProps) -> Html {
    let job = Job {
        task: Task::Import(draft.answers.clone()),
        files: draft.files.clone(),
        scenario: Default::default(),
    };
    let solver = use_solver((!draft.files.is_empty()).then_some(job));
    let (change, complain) = (draft.dispatcher(), notify.clone());
    let on_file = Callback::from(move |file: web_sys::File| {
        let (change, complain) = (change.clone(), complain.clone());
        spawn_local(async move {
            match files::read(&file).await {
                Ok(bytes) => change.dispatch(Change::Add(NamedFile::new(&file.name(), bytes))),
                Err(error) => complain.emit(format!("{} could not be opened: {error}.", file.name())),
            }
        });
    });
    let take = on_file.clone();
    let ondrop = move |event: DragEvent| {
        event.prevent_default();
        (0..).map_while(|place| event.data_transfer()?.files()?.get(place)).for_each(|file| take.emit(file));
    };
    let chip = |file: &NamedFile| {
        let (change, name) = (draft.dispatcher(), file.name.clone());
        html! { <button class="chip" aria-label={format!("Remove {name}")} onclick={move |_| change.dispatch(Change::Remove(name.clone()))}>{ &file.name }{ " ✕" }</button> }
    };
    let result = solver.analysis().and_then(|analysis| analysis.imported.clone()).map(|imported| match imported {
        Err(error) => problem(&error, Html::default()),
        Ok(bundle) => {
            let (saved, notify) = (bundle.clone(), notify.clone());
            html! {
                <div class="buttons">
                    <button class="primary" disabled={solver.is_busy()} onclick={on_open.reform(move |_| bundle.clone())}>{ "Solve this district" }</button>
                    <button disabled={solver.is_busy()} onclick={move |_| save(saved.name.clone(), saved.bytes.to_vec(), notify.clone())}>{ "Save its bundle" }</button>
                </div>
            }
        }
    });
    let (change, answering) = (draft.dispatcher(), draft.dispatcher());
    let on_answer = Callback::from(move |(key, value)| answering.dispatch(Change::Answer(key, value)));
    html! {
        <div class="importing" {ondrop} ondragover={|event: DragEvent| event.prevent_default()}>
            <h1>{ "Bring your own district" }</h1>
            <p>{ "Give the attendance zones (a shapefile, loose or zipped, or GeoJSON) and a table of each school's students by race and grade (CSV, TSV, xlsx or xls), just as they are published. Add capacities or earlier years if you have them: spare seats decide most results." }</p>
            <div class="drop" data-testid="drop">
                <div class="buttons">{ "Drop files here, or " }<FileButton label="Choose files" multiple=true {on_file} /></div>
                { note("Nothing leaves this device.") }
                <div class="buttons">
                    { for draft.files.iter().map(chip) }
                    if !draft.files.is_empty() { <button class="link" onclick={move |_| change.dispatch(Change::Clear)}>{ "Start again" }</button> }
                </div>
            </div>
            if !draft.files.is_empty() {
                if solver.is_busy() { { progress("Reading the files", None) } }
                <div>{ result }</div>
                <div class="pair">
                    { analysis(&solver, String::new(), notify) }
                    <div>{ solver.analysis().map(|analysis| questions::form(analysis, &draft.answers, &on_answer)) }</div>
                </div>
            }
        </div>
    }
}
