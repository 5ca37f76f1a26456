//! "My school": where each grade would go, the mix, and who switches.

use super::{card::card, to_family::ToFamily};
use crate::{
    district::MAX_COUNT,
    merge::Merger,
    present::words::{self, count},
    scenario::{Edit, questions::destinations},
    web::{
        browser::reveal,
        parts::{TextBox, table},
        state::{Action, FocusAction, Showing, Shown},
    },
};
use yew::prelude::*;

#[component]
pub fn SchoolCard(showing: &Showing) -> Html {
    let Some(school) = showing.focus.school else {
        return Html::default();
    };
    let shown = &showing.shown;
    let place = shown.outcome.schools[school].merger;
    let merger = place.map(|place| &shown.outcome.mergers[place].merger);

    let focus = showing.focus.dispatcher();
    let pick = move |_| {
        focus.dispatch(FocusAction::Pick(vec![school]));
        reveal("card");
    };
    let contents = html! {
        <>
            <p>{ fate(shown, school) }</p>
            if let Some(merger) = merger {
                <div class="wordy">{ destination_table(shown, school, merger) }</div>
            }
            <div class="buttons"><ToFamily showing={showing.clone()} {school} /></div>
            { building_table(shown, school, merger) }
            <div>{ capacity_box(showing, school) }</div>
            { leave_out_box(showing, school) }
            <div class="buttons">
                <button onclick={pick}>{ "Merge it with…" }</button>
                if let Some(merger) = merger {
                    <button onclick={showing.on(Edit::Split(merger.named(shown.region())))}>
                        { "Split its merger" }
                    </button>
                }
            </div>
        </>
    };
    card(showing, shown.name(school), contents)
}

fn fate(shown: &Shown, school: usize) -> String {
    let result = &shown.outcome.schools[school];
    if result.merger.is_none() {
        return "Not merged in this plan: every grade stays here, and no one switches.".into();
    }
    format!(
        "Merged with {}. {} of its {} students would switch.",
        shown.partner_names(school),
        count(result.switchers),
        count(result.before.total)
    )
}

fn destination_table(shown: &Shown, school: usize, merger: &Merger) -> Html {
    let destinations = destinations(shown.region(), &shown.scenario.settings, merger, school);
    let rows = destinations.into_iter().map(|to| {
        let building = if to.school == school {
            "Stays here"
        } else {
            shown.name(to.school)
        };
        [to.grades.to_string(), building.into(), count(to.students)].map(Html::from)
    });
    table(
        "Where each grade would go",
        ["Grades", "Where", "Students"],
        rows,
    )
}

fn building_table(shown: &Shown, school: usize, merger: Option<&Merger>) -> Html {
    let grades_today = words::grades_today(shown.region().school(school));
    let part = merger.and_then(|merger| merger.schools.iter().find(|part| part.school == school));
    let grades_after = match part {
        Some(part) => words::span(part.grades),
        None => grades_today.clone(),
    };

    let before = shown.outcome.schools[school].before;
    let after = shown.outcome.schools[school].after;
    let rows = [
        ["Grades".into(), grades_today, grades_after],
        ["Students".into(), count(before.total), count(after.total)],
        [shown.group(), words::share(before), words::share(after)],
    ];
    let rows = rows.map(|row| row.map(Html::from));
    table(
        "The building, today and after",
        ["Building", "Today", "After"],
        rows,
    )
}

fn capacity_box(showing: &Showing, index: usize) -> Html {
    let school = showing.shown.region().school(index);
    let corrected = showing.history.scenario.choices.capacities.get(&school.id);

    let id = school.id.clone();
    let history = showing.history.dispatcher();
    let on_input = move |text: String| {
        let seats = match text.parse() {
            _ if text.is_empty() => None,
            Ok(seats) if seats <= MAX_COUNT => Some(seats),
            _ => return Err("a whole number from 0 to 100,000, or leave it empty".into()),
        };
        history.dispatch(Action::Drag(Edit::Capacity(id.clone(), seats)));
        Ok(())
    };
    let history = showing.history.dispatcher();
    let on_done = move |()| history.dispatch(Action::Release);

    // Keyed, so that what was typed for one school does not stand in the next one's box.
    html! {
        <TextBox
            key={index}
            label="True capacity"
            placeholder={school.capacity.to_string()}
            value={corrected.map(u32::to_string).unwrap_or_default()}
            {on_input}
            {on_done}
        />
    }
}

fn leave_out_box(showing: &Showing, school: usize) -> Html {
    let id = showing.shown.region().school(school).id.clone();
    let is_left_out = showing.shown.scenario.choices.left_out.contains(&id);
    let edit = if is_left_out {
        Edit::Include(id)
    } else {
        Edit::LeaveOut(id)
    };
    let onchange = showing.edit.reform(move |_| edit.clone());
    html! {
        <label class="check">
            <input type="checkbox" checked={is_left_out} {onchange} />
            { "Leave it out of mergers" }
        </label>
    }
}
