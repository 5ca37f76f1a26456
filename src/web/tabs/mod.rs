//! The tabs below the map.

mod analyses;
mod capacities;
mod compare;
mod comparison;
mod curves;
mod family;
mod grades;
mod grounds;
mod mergers;
mod offline;
mod plan;
mod props;
mod rankings;
mod rezoning;
mod share;
mod tab;

use super::{
    browser::{press, reveal},
    parts::{Choice, Select},
    solver::Topic,
    state::Action,
};
use crate::{present::figure::curve::Curve, scenario::Scenario};
use analyses::AnalysisTab;
use compare::CompareTab;
use curves::{CurveTab, TradeOffTab};
use family::FamilyTab;
use grounds::GroundsTab;
use plan::PlanTab;
use props::TabsProps;
use rezoning::RezoningTab;
use share::ShareTab;
use tab::{Panel, Tab};
use yew::prelude::*;

#[component]
pub fn Tabs(props: &TabsProps) -> Html {
    // The open panel, if it is one that the scenario has no view for.
    let own_panel = use_state_eq(|| None);
    // Kept here, so that it outlives its panel even where storage is blocked.
    let kept = use_state(compare::stored);

    let set_own_panel = own_panel.setter();
    use_effect_with(props.showing.focus.family_requests, move |&requests| {
        if requests > 0 {
            set_own_panel.set(Some(Panel::Family));
            family::show_form();
        }
    });

    let history = props.showing.history.clone();
    let open = own_panel.unwrap_or(Panel::of_view(history.scenario.view));
    let go_to = Callback::from(move |panel: Panel| match panel.view() {
        Some(view) => {
            own_panel.set(None);
            history.dispatch(Action::Show(view, history.scenario.layer));
        }
        None => own_panel.set(Some(panel)),
    });

    html! {
        <section class="tabs" aria-label="Details">
            { tab_list(open.tab(), go_to.reform(|tab: Tab| tab.panels()[0])) }
            <div id="tab-panel" role="tabpanel" aria-labelledby={open.tab().id()}>
                { menu(open, go_to) }
                { contents(open, props.clone(), kept) }
            </div>
        </section>
    }
}

/// Opens the tab "Send", from elsewhere on the page.
pub fn go_to_send() {
    press(Tab::Send.id());
}

/// The other panels of the open one's tab, if there are any.
fn menu(open: Panel, go_to: Callback<Panel>) -> Html {
    let panels = open.tab().panels();
    if panels.len() == 1 {
        return Html::default();
    }
    let choice = |panel: &Panel| Choice::new(panel.label(), panel.label());
    let options: Vec<Choice> = panels.iter().map(choice).collect();
    let on_change = move |label: String| {
        if let Some(&panel) = panels.iter().find(|panel| panel.label() == label) {
            go_to.emit(panel);
        }
    };
    html! {
        <div class="menu">
            <Select label="Look at" {options} value={open.label()} {on_change} />
        </div>
    }
}

fn tab_list(open: Tab, go_to: Callback<Tab>) -> Html {
    let buttons = Tab::ALL.map(|tab| {
        html! {
            <button
                id={tab.id()}
                role="tab"
                aria-selected={(tab == open).to_string()}
                aria-controls="tab-panel"
                tabindex={if tab == open { "0" } else { "-1" }}
                onclick={go_to.reform(move |_| tab)}
            >
                { tab.label() }
            </button>
        }
    });
    let onkeydown = move |event: KeyboardEvent| {
        let tab = match event.key().as_str() {
            "ArrowRight" => open.next(),
            "ArrowLeft" => open.previous(),
            _ => return,
        };
        go_to.emit(tab);
        reveal(tab.id());
    };
    html! { <div role="tablist" {onkeydown}>{ for buttons }</div> }
}

/// The analyses are keyed, so that one's sheet does not stay on screen under another's name.
fn contents(panel: Panel, page: TabsProps, kept: UseStateHandle<Option<Scenario>>) -> Html {
    let showing = page.showing.clone();
    match panel {
        Panel::Mergers => html! { <PlanTab ..showing /> },
        Panel::Travel => html! { <AnalysisTab key="travel" {page} topic={Topic::Travel} /> },
        Panel::Costs => html! { <AnalysisTab key="costs" {page} topic={Topic::Costs} /> },
        Panel::Measures => html! { <AnalysisTab key="measures" {page} topic={Topic::Measures} /> },
        Panel::TradeOff => html! { <TradeOffTab ..showing /> },
        Panel::Grounds => html! { <GroundsTab ..showing /> },
        Panel::Capacity => html! { <CurveTab {showing} curve={Curve::Capacity} /> },
        Panel::Sensitivity => {
            html! { <AnalysisTab key="sensitivity" {page} topic={Topic::Sensitivity} /> }
        }
        Panel::Rezoning => html! { <RezoningTab ..showing /> },
        Panel::Compare => html! { <CompareTab {page} {kept} /> },
        Panel::Family => html! { <FamilyTab ..showing /> },
        Panel::Share => html! { <ShareTab ..page /> },
    }
}
