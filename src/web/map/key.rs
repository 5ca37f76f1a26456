//! What the map's colours, lines and marks mean, and the choice of its shading.

use crate::{
    present::{
        figure::{
            map::{BUILDING, CLOSED, HALVED, number_badge},
            scale::{Scale, contrast_legend},
        },
        words::{self, several},
    },
    scenario::Layer,
    web::state::{Showing, Shown},
};
use yew::prelude::*;

pub fn key(showing: &Showing) -> Html {
    let shown = &showing.shown;
    let region = shown.region();
    let buildings = &shown.outcome.impact.buildings;
    let atlas = shown.data.atlas.as_ref();
    let has_estimates = atlas.is_some_and(|atlas| !atlas.estimated_borders.is_empty());
    let undrawn = region
        .schools()
        .filter(|school| school.zone.is_none())
        .count();
    let unplaced = region
        .schools()
        .filter(|school| school.point.is_none())
        .count();

    html! {
        <p class="small key" data-testid="key">
            <span>
                <svg class="badge" viewBox="-9 -9 18 18" aria-hidden="true">
                    { Html::from_html_unchecked(number_badge(1).into()) }
                </svg>
                { "A merger's number; zoom in for names and grades" }
            </span>
            if unplaced < region.school_count() {
                { entry(BUILDING, "School building".into()) }
            }
            if unplaced > 0 {
                <span>
                    { "No building is marked, for want of its place: " }
                    { several(unplaced, "school") }
                </span>
            }
            if has_estimates {
                <span><i class="line-key dotted" />{ "Estimated borders" }</span>
            }
            if region.districts().len() > 1 {
                <span><i class="line-key" />{ "District lines" }</span>
            }
            { mark(&buildings.closed, CLOSED, "closed") }
            { mark(&buildings.halved, HALVED, "halved") }
            if undrawn > 0 {
                <span>
                    { format!("Not drawn, for want of a zone: {}", several(undrawn, "school")) }
                </span>
            }
            { shading_switch(showing) }
        </p>
    }
}

pub fn legend(shown: &Shown) -> Html {
    match shown.scenario.layer {
        Layer::Mix => colour_bar(
            &words::capitalised(&shown.scenario.settings.groups.a_share()),
            "Orange is below the overall share, gray is near it, purple is above.",
            Scale::around(shown.outcome.students).legend(),
        ),
        Layer::LocalGeary => colour_bar(
            "How unlike its neighbors (local Geary)",
            "Darker zones differ more from their neighbors.",
            contrast_legend(),
        ),
    }
}

fn colour_bar(title: &str, description: &'static str, svg: String) -> Html {
    html! {
        <div class="legend">
            <p>{ title }</p>
            <svg viewBox="0 0 330 46" role="img" aria-label={description}>
                { Html::from_html_unchecked(svg.into()) }
            </svg>
        </div>
    }
}

/// The shape that marks these schools, if there are any.
fn mark(schools: &[usize], shape: &'static str, fate: &str) -> Option<Html> {
    let meaning = format!("{} {fate}", several(schools.len(), "school"));
    (!schools.is_empty()).then(|| entry(shape, meaning))
}

fn entry(shape: &'static str, meaning: String) -> Html {
    html! {
        <span>
            <svg viewBox="-6 -6 12 12" aria-hidden="true">
                { Html::from_html_unchecked(shape.into()) }
            </svg>
            { meaning }
        </span>
    }
}

fn shading_switch(showing: &Showing) -> Html {
    let scenario = &showing.shown.scenario;
    let (other_layer, label) = match scenario.layer {
        Layer::Mix => (Layer::LocalGeary, "Shade by local Geary"),
        Layer::LocalGeary => (Layer::Mix, "Shade by mix"),
    };
    let onclick = showing.on_show(scenario.view, other_layer);
    html! { <button class="link" {onclick}>{ label }</button> }
}
