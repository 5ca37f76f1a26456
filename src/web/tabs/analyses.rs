//! Travel, costs, the other measures, and the sensitivity analyses, each with the settings that it
//! alone needs.

use super::props::TabsProps;
use crate::{
    present::words,
    web::{
        panels::Setters,
        parts::{alert, analysis, note},
        solver::{Job, Topic, use_solver},
        state::{Origin, Shown, use_bundles},
    },
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct AnalysisTabProps {
    pub page: TabsProps,
    pub topic: Topic,
}

#[component]
pub fn AnalysisTab(props: &AnalysisTabProps) -> Html {
    let TabsProps { showing, library } = &props.page;
    let shown = &showing.shown;
    let bundles = use_bundles(
        library.clone(),
        Some(shown.data.files.clone()),
        other_districts_needed(props.topic, shown),
        showing.notify.clone(),
    );
    let solver = use_solver(bundles.files().map(|files| Job {
        files,
        ..shown.job(props.topic)
    }));

    let controls = controls(props.topic, Setters::new(&showing.history));
    html! {
        <>
            { for bundles.failures().iter().map(|failure| alert(failure)) }
            { analysis(&solver, words::region_name(shown.region()), &showing.notify) }
            if !controls.is_empty() {
                <fieldset class="tuning">
                    <legend>{ "Change the assumptions" }</legend>
                    { for controls }
                </fieldset>
            }
        </>
    }
}

/// One sensitivity analysis merges across district lines, where the site has the neighbours.
fn other_districts_needed(topic: Topic, shown: &Shown) -> Vec<String> {
    if topic == Topic::Sensitivity && matches!(shown.data.origin, Origin::Site) {
        let ids = shown.region().bordering();
        ids.into_iter().map(String::from).collect()
    } else {
        Vec::new()
    }
}

fn controls(topic: Topic, set: Setters) -> Vec<Html> {
    match topic {
        Topic::Travel => {
            let sources = [
                ("auto", "The data's own, if any"),
                ("estimate", "Always the estimate"),
            ];
            vec![
                set.select("travel", "Drive times", &sources),
                set.text("start-minutes", "Minutes to set off"),
                set.text("detour", "Detour over a straight line"),
                set.text("speed-mph", "Speed, in mph"),
                set.text("street-miles", "Twice as fast after, in miles"),
                set.text("walk-miles", "Longest walk, in miles"),
            ]
        }
        Topic::Costs => vec![
            set.text("class-size", "Students in a class"),
            set.text("class-cost", "A class, in dollars a year"),
            set.text("bus-riders", "Riders of a bus in a morning"),
            set.text("bus-cost", "A bus, in dollars a year"),
            set.text("building-cost", "A building of unknown cost"),
            set.text("walk-miles", "Longest walk, in miles"),
        ],
        Topic::Sensitivity => vec![
            set.text("opt-out", "Percent who opt out"),
            note(
                "Two rates, one for each group, such as 20,5. Left empty, they come from the \
                 data's charter and magnet students.",
            ),
        ],
        _ => Vec::new(),
    }
}
