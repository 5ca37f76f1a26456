//! The list of mergers, and what can be done to each.

use super::grades::GradeEditor;
use crate::{
    measure::Mix,
    merge::Assignment,
    present::{
        figure::scale::{Scale, hex},
        words::{self, SchoolRow},
    },
    scenario::{Edit, MergerOutcome},
    web::{
        browser::reveal,
        panels::breach,
        parts::table,
        state::{FocusAction, Showing, Shown, use_hover},
    },
};
use yew::prelude::*;

/// More would bury the rest of the page, and make a slider stutter.
const FIRST_FEW: usize = 3;

#[component]
pub fn MergerList(showing: &Showing) -> Html {
    let shows_all = use_state(|| false);
    let mergers = &showing.shown.outcome.mergers;
    let listed = if *shows_all {
        mergers.len()
    } else {
        mergers.len().min(FIRST_FEW)
    };

    let item = |place: usize| {
        // Keyed by a school, so that an open editor stays with its merger when the order changes.
        let schools = mergers[place].merger.members();
        let key = schools.min().copied().unwrap_or_default();
        html! { <MergerItem {key} showing={showing.clone()} {place} /> }
    };
    html! {
        <>
            <h2 id="mergers" tabindex="-1">{ "The mergers" }</h2>
            if mergers.is_empty() {
                <p>
                    { "There are none. “Why not these two?” above the map tries any schools \
                       you like." }
                </p>
            }
            if let Some(warning) = words::tight_mergers(&showing.shown.outcome) {
                <p data-testid="tight">{ warning }</p>
            }
            <ol class="mergers">{ for (0..listed).map(item) }</ol>
            if listed < mergers.len() {
                <button onclick={move |_| shows_all.set(true)}>
                    { format!("Show all {} mergers", mergers.len()) }
                </button>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct MergerItemProps {
    showing: Showing,
    /// The merger's place in the outcome.
    place: usize,
}

#[component]
fn MergerItem(props: &MergerItemProps) -> Html {
    let MergerItemProps { showing, place } = props;
    let hover = use_hover();
    let is_editing = use_state(|| false);
    let outcome = &showing.shown.outcome;
    let Some(entry) = outcome.mergers.get(*place) else {
        return Html::default();
    };

    let schools: Vec<usize> = entry.merger.members().copied().collect();
    let mut pointed_at = hover.schools.iter().chain(&showing.focus.school);
    let is_lit = pointed_at.any(|school| schools.contains(school));
    let breaches: Vec<Html> = outcome
        .violations
        .iter()
        .filter(|violation| violation.merger == Some(*place))
        .map(breach)
        .collect();

    html! {
        <li
            class={classes!(is_lit.then_some("lit"))}
            data-testid="merger"
            onpointerenter={hover.on(schools)}
            onpointerleave={hover.on(Vec::new())}
        >
            <h3>{ format!("Merger {} {}", place + 1, words::effect(outcome, entry)) }</h3>
            if let Some(warning) = words::low_yield(outcome, entry) {
                <p class="small" data-testid="low-yield">{ warning }</p>
            }
            { school_table(&showing.shown, entry) }
            <p class="small margins" data-testid="margins">
                if entry.margins.is_tight() {
                    <b class="tag">{ "Tight" }</b>{ " " }
                }
                { words::margins(showing.shown.region(), entry) }
            </p>
            if !breaches.is_empty() {
                <ul class="breaches">{ for breaches }</ul>
            }
            { buttons(props, entry, is_editing.clone()) }
            if *is_editing {
                <GradeEditor showing={showing.clone()} merger={entry.merger.clone()} />
            }
        </li>
    }
}

fn school_table(shown: &Shown, entry: &MergerOutcome) -> Html {
    let caption = words::merger_name(shown.region(), &entry.merger);
    let head = ["School", "Grades", "Students", "Capacity", &shown.group()];
    let parts = entry.merger.schools.iter();
    table(&caption, head, parts.map(|part| school_row(shown, part)))
}

fn school_row(shown: &Shown, part: &Assignment) -> [Html; 5] {
    let result = &shown.outcome.schools[part.school];
    let row = SchoolRow::of(shown.region(), part, result);

    let is_over = result.after.total > result.capacity;
    let gauge = html! {
        <>
            <meter
                aria-hidden="true"
                class={classes!(is_over.then_some("over"))}
                max={result.capacity.max(1).to_string()}
                value={result.after.total.to_string()}
            />
            { row.capacity }
        </>
    };
    let mix =
        html! { <>{ swatch(shown, result.before) }{ " → " }{ swatch(shown, result.after) }</> };
    [
        row.name.into(),
        row.grades.into(),
        row.students.into(),
        gauge,
        mix,
    ]
}

/// A share of students, beside its colour on the map.
fn swatch(shown: &Shown, mix: Mix) -> Html {
    let fill = hex(Scale::around(shown.outcome.students).colour(mix.share()));
    html! {
        <span class="share">
            <svg viewBox="0 0 10 10" aria-hidden="true"><rect width="10" height="10" {fill} /></svg>
            { words::share(mix) }
        </span>
    }
}

fn buttons(
    props: &MergerItemProps,
    entry: &MergerOutcome,
    is_editing: UseStateHandle<bool>,
) -> Html {
    let showing = &props.showing;
    let named = entry.merger.named(showing.shown.region());
    let pin = if entry.pinned {
        showing.on(Edit::Unpin(named.clone()))
    } else {
        showing.on(Edit::Pin(named.clone()))
    };
    let forbid = on_removal(showing, Edit::Forbid(named.members().cloned().collect()));
    let split = on_removal(showing, Edit::Split(named));

    html! {
        <div class="buttons" role="group" aria-label={format!("Edit merger {}", props.place + 1)}>
            if showing.shown.data.atlas.is_some() {
                <button onclick={on_locate(showing, entry)}>{ "Show on map" }</button>
            }
            { editor_toggle(is_editing) }
            <button
                aria-pressed={entry.pinned.to_string()}
                title="Keep it when the rest is optimized"
                onclick={pin}
            >
                { "Pin" }
            </button>
            <button title="Undo this merger and leave the rest as it is" onclick={split}>
                { "Split" }
            </button>
            <button title="Find the best plan without it" onclick={forbid}>{ "Forbid" }</button>
        </div>
    }
}

fn editor_toggle(is_editing: UseStateHandle<bool>) -> Html {
    let is_expanded = is_editing.to_string();
    let onclick = move |_| is_editing.set(!*is_editing);
    html! { <button aria-expanded={is_expanded} {onclick}>{ "Change grades" }</button> }
}

fn on_locate(showing: &Showing, entry: &MergerOutcome) -> Callback<MouseEvent> {
    let focus = showing.focus.dispatcher();
    let schools: Vec<usize> = entry.merger.members().copied().collect();
    Callback::from(move |_| {
        focus.dispatch(FocusAction::Zoom(schools.clone()));
        reveal("maps");
    })
}

/// A click that makes an edit by which the item goes. The keyboard's focus must not go with it.
fn on_removal(showing: &Showing, edit: Edit) -> Callback<MouseEvent> {
    let make_edit = showing.on(edit);
    Callback::from(move |event| {
        reveal("mergers");
        make_edit.emit(event);
    })
}
