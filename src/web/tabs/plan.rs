//! The plan in detail: its mergers, and what they do to the mix, each group and the budget.

use super::mergers::MergerList;
use crate::{
    present::{
        figure::{When, histogram},
        words,
    },
    scenario::{Edit, View},
    web::{
        parts::{ChartView, Fold, table},
        state::{Showing, Shown, use_hover},
    },
};
use std::rc::Rc;
use yew::prelude::*;

#[component]
pub fn PlanTab(showing: &Showing) -> Html {
    let shown = &showing.shown;
    let burden = words::closure_burden(shown.region(), &shown.scenario, &shown.outcome);
    let histogram = |when| html! { <Histogram showing={showing.clone()} {when} /> };
    let contents = {
        let shown = shown.clone();
        move |()| histogram_table(&shown)
    };
    html! {
        <>
            { list_beside_the_best(showing) }
            if let Some(text) = burden {
                <h2>{ "Who bears the closures" }</h2>
                <p data-testid="burden">{ text }</p>
            }

            <MergerList ..showing.clone() />

            <h2>{ "How the schools' mix would shift" }</h2>
            <p>
                { "The closer the schools gather around the overall share, the less segregated \
                   they are." }
            </p>
            <div class="pair">{ for When::BOTH.map(histogram) }</div>
            <Fold summary="The histograms as a table" {contents} />

            if !shown.outcome.mergers.is_empty() {
                { groups(shown) }
                { cost(showing) }
            }

            { geary(shown) }
        </>
    }
}

fn list_beside_the_best(showing: &Showing) -> Html {
    let shown = &showing.shown;
    let Some(best) = &shown.outcome.best_closures else {
        return Html::default();
    };
    let rows = words::list_rows(shown.region(), &shown.outcome);
    let rows = rows.into_iter().map(|row| row.map(Html::from));
    let settings = shown
        .scenario
        .settings
        .closing_any(best.closures().len() as u32);
    html! {
        <>
            <h2>{ "The list beside the best" }</h2>
            <div class="wordy even">
                { table("The list beside the best", words::LIST_TABLE_HEAD, rows) }
            </div>
            <button onclick={showing.on(Edit::Solve(settings))}>{ "Show the best plan" }</button>
        </>
    }
}

fn geary(shown: &Shown) -> Html {
    html! {
        <details>
            <summary>{ "What Geary's C means here" }</summary>
            <p>
                { "Geary's C shows whether unlike schools are close enough to merge. " }
                <strong>{ words::geary_meaning(&shown.outcome) }</strong>
            </p>
            <p class="small">
                { words::geary_forecast(&shown.outcome) }
                { " " }
                { words::left_out_of_geary(shown.region(), &shown.outcome) }
            </p>
        </details>
    }
}

fn cost(showing: &Showing) -> Html {
    let shown = &showing.shown;
    let onclick = showing.on_show(View::Costs, shown.scenario.layer);
    html! {
        <>
            <h2>{ "What it would cost" }</h2>
            <p data-testid="cost">
                { words::plan_cost(&shown.scenario.settings, &shown.outcome) }
                { " " }
                <button class="link" {onclick}>{ "Change these figures" }</button>
            </p>
        </>
    }
}

fn groups(shown: &Shown) -> Html {
    let effects = shown.outcome.impact.groups.iter();
    let rows = effects.map(|effect| words::group_row(effect).map(Html::from));
    let caveats = words::other_group_caveats(shown.region(), &shown.outcome);
    html! {
        <>
            <h2>{ "What it does for each group" }</h2>
            { table("Dissimilarity by group", words::GROUP_TABLE_HEAD, rows) }
            <p class="small">
                { "Each row has the dissimilarity index between two groups, and the share of \
                   each who change schools. " }
                { caveats.join(" ") }
            </p>
        </>
    }
}

fn histogram_table(shown: &Shown) -> Html {
    let before = histogram::bins(&shown.outcome, When::Before);
    let after = histogram::bins(&shown.outcome, When::After);
    let row = |bin: usize| {
        let cells = [
            histogram::bin_label(bin),
            before[bin].len().to_string(),
            after[bin].len().to_string(),
        ];
        cells.map(Html::from)
    };
    let head = [&shown.group(), "Schools today", "After"];
    table("Schools by mix", head, (0..histogram::BINS).map(row))
}

#[derive(PartialEq, Properties)]
struct HistogramProps {
    showing: Showing,
    when: When,
}

#[component]
fn Histogram(HistogramProps { showing, when }: &HistogramProps) -> Html {
    let hover = use_hover();
    let chart = use_memo(showing.shown.clone(), |shown| {
        histogram::draw(&shown.outcome, &shown.scenario.settings, *when)
    });
    // The schools in each bar.
    let bins: Rc<Vec<Vec<usize>>> = use_memo(showing.shown.clone(), |shown| {
        histogram::bins(&shown.outcome, *when)
    });

    let mut tips = Vec::new();
    let mut lit = Vec::new();
    for (bin, schools) in bins.iter().enumerate() {
        let count = words::several(schools.len(), "school");
        tips.push(format!("{}: {count}", histogram::bin_label(bin)));

        let mut pointed_at = hover.schools.iter().chain(&showing.focus.school);
        if pointed_at.any(|school| schools.contains(school)) {
            lit.push(bin);
        }
    }

    let on_hover = hover.set.reform(move |bin: Option<usize>| match bin {
        Some(bin) => bins[bin].clone(),
        None => Vec::new(),
    });
    let label = format!("Histogram of the schools' mix: {}", when.label());
    html! {
        <figure>
            <figcaption>{ when.label() }</figcaption>
            <ChartView {chart} {label} {tips} {lit} {on_hover} />
        </figure>
    }
}
