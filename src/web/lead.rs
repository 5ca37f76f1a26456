//! The answer first: a sentence, how far it can be trusted, and a few figures.

use super::{
    panels::breach,
    parts::alert,
    range::RangeLine,
    same::Same,
    state::{Data, Showing, Shown},
};
use crate::{
    district::{Region, State},
    measure::Objective,
    merge::Violation,
    order::Order,
    present::words::{self, Obstacle, Standing, WayOut},
    scenario::{Edit, Outcome},
};
use yew::prelude::*;

const MOST_BREACHES: usize = 4;

#[derive(PartialEq, Properties)]
pub struct KickerProps {
    pub data: Same<Data>,
    pub title: String,
    pub children: Html,
}

/// The line above the headline, which says what data this is.
#[component]
pub fn Kicker(props: &KickerProps) -> Html {
    let region = &props.data.region;
    let years = years(region);
    let state = match region.districts() {
        [only] => State::of_district(&only.id),
        _ => None,
    };
    html! {
        <p class="kicker">
            <strong data-testid="region">{ words::region_name(region) }</strong>
            if let Some(state) = state {
                <span>{ state.name }</span>
            }
            if region.is_fictional() {
                <span class="tag">{ "Fictional sample" }</span>
            }
            if region.is_supplied_by_link() {
                <span class="tag">{ "Data supplied by a link" }</span>
            }
            <span>{ words::several(region.school_count(), "school") }</span>
            if !years.is_empty() {
                <span>{ words::list(years) }</span>
            }
            if !props.title.is_empty() {
                <q data-testid="title">{ &props.title }</q>
            }
            { props.children.clone() }
        </p>
    }
}

fn years(region: &Region) -> Vec<&str> {
    let mut years: Vec<&str> = region
        .districts()
        .iter()
        .map(|district| district.about.year.as_str())
        .filter(|year| !year.is_empty())
        .collect();
    years.order_by(Ord::cmp);
    years.dedup();
    years
}

#[derive(PartialEq, Properties)]
pub struct LeadProps {
    pub showing: Showing,
    pub is_final: bool,
    /// Present while the search goes on.
    pub stop: Option<Callback<()>>,
}

#[component]
pub fn Lead(props: &LeadProps) -> Html {
    let shown = &props.showing.shown;
    let Shown {
        scenario, outcome, ..
    } = &**shown;

    let clauses = words::headline_clauses(scenario, outcome).into_iter();
    let subject = words::subject(&scenario.settings);
    let deck = format!("{} Segregation here is between {subject}.", words::MERGER);

    html! {
        <>
            <h1 aria-live="polite">
                { for clauses.map(|clause| html! { <span>{ clause }</span> }) }
            </h1>
            <p class="deck">{ deck }</p>
            <RangeLine showing={props.showing.clone()} is_searching={props.stop.is_some()} />
            { standing(props) }
            if let Some(text) = words::estimated_zones(shown.region()) {
                { caveat("zones", "Estimated zones", text) }
            }
            if let Some(text) = words::missing_schools(shown.region()) {
                { caveat("missing", "Schools missing", text) }
            }
            { group_caveats(shown) }
            if let Some(text) = words::still_open(outcome) {
                { caveat("still-open", "Still open", text) }
            }
            if let Some(text) = words::best_in_brief(outcome) {
                { caveat("beside-best", "Beside the best", text) }
            }
            { for outcome.notices.iter().map(|notice| alert(notice)) }
            if !outcome.violations.is_empty() {
                { breaches(&outcome.violations) }
            }
            { obstacle(&props.showing) }
            { figures(props) }
        </>
    }
}

/// Whether the plan is proven best, or how far the search has come.
fn standing(props: &LeadProps) -> Html {
    let Shown {
        scenario, outcome, ..
    } = &*props.showing.shown;
    let Standing { verdict, reason } = Standing::of(scenario, outcome);
    let tone = if !outcome.violations.is_empty() {
        "bad"
    } else if outcome.optimal {
        "good"
    } else {
        "open"
    };
    html! {
        <p class="standing" data-testid="standing">
            if let Some(stop) = &props.stop {
                <strong class="open">{ "Still searching" }</strong>
                { " " }{ words::gap(outcome) }{ " " }
                <button onclick={stop.reform(|_| ())}>{ "Stop here" }</button>
            } else {
                <strong class={tone}>{ verdict }</strong>{ " " }{ reason }
            }
        </p>
    }
}

fn caveat(test_id: &'static str, heading: &str, text: String) -> Html {
    html! {
        <p class="standing" data-testid={test_id}><strong>{ heading }</strong>{ " " }{ text }</p>
    }
}

/// Under a named group: how far its figures hold, and what the plan does by race.
fn group_caveats(shown: &Shown) -> Html {
    if shown.scenario.settings.groups.name().is_none() {
        return Html::default();
    }
    let caveats = words::own_group_caveats(shown.region(), &shown.outcome);
    html! {
        <>
            if !caveats.is_empty() {
                { caveat("group-caveats", "Rough counts", caveats.join(" ")) }
            }
            if let Some(text) = words::other_groups(&shown.outcome) {
                { caveat("other-groups", "Other groups", text) }
            }
        </>
    }
}

fn breaches(violations: &[Violation]) -> Html {
    let left_off = violations.len().saturating_sub(MOST_BREACHES);
    html! {
        <ul class="breaches" data-testid="violations">
            { for violations.iter().take(MOST_BREACHES).map(breach) }
            if left_off > 0 {
                <li>{ format!("And {left_off} more; see the list of mergers.") }</li>
            }
        </ul>
    }
}

/// Where no merger helps: the rule that stands in the way, and buttons that loosen it.
fn obstacle(showing: &Showing) -> Html {
    let Some(openings) = &showing.shown.outcome.openings else {
        return Html::default();
    };
    let Obstacle { reason, ways_out } = Obstacle::of(&showing.shown.scenario, openings);
    let button = |WayOut { wording, settings }| {
        html! { <button onclick={showing.on(Edit::Settings(settings))}>{ wording }</button> }
    };
    html! {
        <div class="obstacle" data-testid="obstacle">
            <p>
                { reason }
                if !ways_out.is_empty() {
                    { " The least that would allow a merger:" }
                }
            </p>
            <div class="buttons">{ for ways_out.into_iter().map(button) }</div>
        </div>
    }
}

/// One of the large numbers under the headline.
struct KeyFigure {
    test_id: &'static str,
    label: &'static str,
    /// Unrounded, for programs.
    value: Option<f64>,
    text: String,
    note: String,
    /// What the label unfolds to.
    meaning: String,
}

fn figures(props: &LeadProps) -> Html {
    let shown = &props.showing.shown;
    let view = |figure: KeyFigure| {
        // A program that waits for the value must not take a draft's for the answer.
        let value = figure.value.filter(|_| props.is_final);
        let value = value.map(|value| value.to_string());
        html! {
            <div>
                <details class="term">
                    <summary>{ figure.label }</summary>
                    <p>{ figure.meaning }</p>
                </details>
                <p>
                    <b data-testid={figure.test_id} data-value={value}>{ figure.text }</b>
                    <span>{ figure.note }</span>
                </p>
            </div>
        }
    };
    html! {
        <div class="figures">
            if shown.outcome.objective == Objective::Utilization {
                { view(uneven_use(&shown.outcome)) }
            }
            { for usual_figures(&shown.outcome).into_iter().map(&view) }
            if let Some(figure) = added_minutes(shown) {
                { view(figure) }
            }
        </div>
    }
}

fn usual_figures(outcome: &Outcome) -> [KeyFigure; 4] {
    [
        KeyFigure {
            test_id: "dissimilarity-before",
            label: "Segregation today",
            value: Some(outcome.dissimilarity_before),
            text: words::index(outcome.dissimilarity_before),
            note: "dissimilarity index".into(),
            meaning: words::DISSIMILARITY.into(),
        },
        KeyFigure {
            test_id: "dissimilarity-after",
            label: "After mergers",
            value: Some(outcome.dissimilarity_after),
            text: words::index(outcome.dissimilarity_after),
            note: words::change(outcome.relative_change()),
            meaning: "The same index, once each building holds its new grades.".into(),
        },
        KeyFigure {
            test_id: "switchers",
            label: "Switchers",
            value: Some(outcome.switchers.into()),
            text: words::count(outcome.switchers),
            note: format!("of {} students", words::count(outcome.students.total)),
            meaning: words::SWITCHER.into(),
        },
        KeyFigure {
            test_id: "geary-c",
            label: "Geary's C",
            value: outcome.geary_c,
            text: words::or_dash(outcome.geary_c, |geary_c| format!("{geary_c:.2}")),
            note: words::geary_brief(outcome).into(),
            meaning: words::GEARY.into(),
        },
    ]
}

fn uneven_use(outcome: &Outcome) -> KeyFigure {
    KeyFigure {
        test_id: "uneven-use",
        label: "Uneven use after",
        value: Some(outcome.objective_after),
        text: words::index(outcome.objective_after),
        note: format!("from {}", words::index(outcome.objective_before)),
        meaning: "How far a building's students per seat lie from the district's, on average: at \
                  0.1, by ten points. A closed building counts as empty."
            .into(),
    }
}

fn added_minutes(shown: &Shown) -> Option<KeyFigure> {
    let travel = shown.outcome.impact.travel.as_ref()?;
    let added = travel.switchers.added?;
    let source = words::travel_source(travel.source, shown.scenario.settings.travel);
    Some(KeyFigure {
        test_id: "added-minutes",
        label: "Added minutes",
        value: Some(added),
        text: words::added(Some(added)),
        note: words::source_name(travel.source).into(),
        meaning: format!("The mean change in a switcher's drive, each way. {source}"),
    })
}
