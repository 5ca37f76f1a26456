//! Where a table of true capacities is pasted, dropped or chosen.

use crate::{
    scenario::{Edit, Scenario},
    web::{
        importing::{allow_drop, on_drop},
        named_file::NamedFile,
        parts::{Choice, FileButton, Select, complaint, file_reader, progress},
        same::Same,
        solver::{Answer, CapacityReply, CapacityTable, Job, Solver, Task, use_solver},
        state::Showing,
    },
};
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct CapacityBoxProps {
    pub showing: Showing,
    /// More buttons.
    pub children: Html,
}

#[component]
pub fn CapacityBox(CapacityBoxProps { showing, children }: &CapacityBoxProps) -> Html {
    let pasted = use_state_eq(String::new);
    let table = use_state(|| None::<CapacityTable>);
    let solver = use_solver((*table).clone().map(|table| job(table, showing)));
    let reply = reply(&solver);
    use_as_edit(reply.clone(), (*table).clone(), showing.clone());

    let set_table = table.setter();
    let on_file = Callback::from(move |file| {
        set_table.set(Some(CapacityTable { file, column: None }));
    });
    let text = (*pasted).clone();
    let onsubmit = on_file.reform(move |event: SubmitEvent| {
        event.prevent_default();
        NamedFile::new("The pasted table", text.clone().into_bytes())
    });
    let set_pasted = pasted.setter();
    let oninput = move |event: InputEvent| {
        set_pasted.set(event.target_unchecked_into::<HtmlTextAreaElement>().value());
    };
    let read = file_reader(on_file, showing.notify.clone());
    let ondrop = on_drop(read.clone());

    html! {
        <div class="drop capacities" data-testid="capacities" {ondrop} ondragover={allow_drop}>
            <form {onsubmit}>
                <label class="field">
                    <span>{ "Paste or drop a table of true capacities" }</span>
                    <textarea
                        rows="3"
                        wrap="off"
                        spellcheck="false"
                        placeholder="A school's name or id in each row, and its seats"
                        value={(*pasted).clone()}
                        {oninput}
                    />
                </label>
                <button class="primary" disabled={pasted.trim().is_empty()}>
                    { "Use these capacities" }
                </button>
            </form>
            <div class="buttons">
                <FileButton label="Choose a table" on_file={read} />
                { children.clone() }
            </div>
            if table.is_some() && solver.is_busy() {
                { progress("Reading the table", None) }
            }
            if let Some(failure) = solver.failure() {
                { complaint(&failure) }
            }
            <p role="status">{ for reply.iter().map(|reply| &reply.summary) }</p>
            // The latest, so that the choice of a column keeps the focus while it is read.
            if let Some(latest) = latest_reply(&solver) {
                { column_choice(latest, &table) }
                { skipped_rows(&latest.skipped) }
            }
        </div>
    }
}

fn job(table: CapacityTable, showing: &Showing) -> Job {
    let shown = &showing.shown;
    Job {
        task: Task::Capacities(table),
        files: shown.data.files.clone(),
        // Only what says where the data is, or each edit would have the table read again.
        scenario: Scenario {
            districts: shown.scenario.districts.clone(),
            source: shown.scenario.source.clone(),
            ..Scenario::default()
        },
    }
}

fn latest_reply(solver: &Solver) -> Option<&Same<CapacityReply>> {
    match solver.latest.as_ref()?.progress.answer()? {
        Answer::Capacities(reply) => Some(reply.open()),
        _ => None,
    }
}

fn reply(solver: &Solver) -> Option<Same<CapacityReply>> {
    solver.answer().and(latest_reply(solver)).cloned()
}

/// Makes one edit of each reply. Another column of the same table takes the place of the last.
#[hook]
fn use_as_edit(reply: Option<Same<CapacityReply>>, table: Option<CapacityTable>, showing: Showing) {
    let last_taken = use_mut_ref(Vec::new);
    use_effect_with(reply, move |reply| {
        let Some(reply) = reply else {
            return;
        };
        let earlier = last_taken.replace(reply.taken.clone());
        let is_other_column = table.is_some_and(|table| table.column.is_some());
        if is_other_column && !earlier.is_empty() {
            let mut capacities = showing.history.scenario.choices.capacities.clone();
            for (id, _) in &earlier {
                capacities.remove(id);
            }
            capacities.extend(reply.taken.clone());
            showing.edit.emit(Edit::OnlyCapacities(capacities));
        } else if !reply.taken.is_empty() {
            showing.edit.emit(Edit::Capacities(reply.taken.clone()));
        }
    });
}

fn column_choice(reply: &CapacityReply, table: &UseStateHandle<Option<CapacityTable>>) -> Html {
    if reply.column.is_some() && reply.columns.len() < 2 {
        return Html::default();
    }
    let mut options = Vec::new();
    if reply.column.is_none() {
        options.push(Choice::new("", "Choose one"));
    }
    options.extend(reply.columns.iter().map(|name| Choice::new(name, name)));

    let table = table.clone();
    let on_change = move |column: String| {
        if let Some(CapacityTable { file, .. }) = (*table).clone() {
            let column = Some(column).filter(|column| !column.is_empty());
            table.set(Some(CapacityTable { file, column }));
        }
    };
    let value = reply.column.clone().unwrap_or_default();
    html! { <Select label="The column of capacities" {options} {value} {on_change} /> }
}

fn skipped_rows(rows: &[String]) -> Html {
    if rows.is_empty() {
        return Html::default();
    }
    html! {
        <ul class="skipped" tabindex="0" aria-label="Rows that were skipped">
            { for rows.iter().map(|row| html! { <li>{ row }</li> }) }
        </ul>
    }
}
