//! An analysis on the page.

use super::{Fold, Saving, alert, note, sortable::SheetTable, waiting};
use crate::{
    present::sheet::{Figure, Part, Spot},
    web::{browser::follow, solver::Solver},
};
use yew::prelude::*;

/// A solver's latest analysis with its files, or its trouble, or word that it is at work.
pub fn analysis(solver: &Solver, subject: String, notify: &Callback<String>) -> Html {
    let body = if let Some(trouble) = solver.trouble() {
        trouble
    } else if let Some(saving) = Saving::of(solver, subject, notify) {
        html! { <SheetView {saving} /> }
    } else {
        waiting("Working it out…")
    };
    html! {
        <div class="answers" data-testid="analysis" aria-busy={solver.is_busy().to_string()}>
            { solver.way_out() }
            { body }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct SheetViewProps {
    saving: Saving,
}

#[component]
fn SheetView(SheetViewProps { saving }: &SheetViewProps) -> Html {
    let places = 0..saving.analysis.sheet.parts.len();
    // Each picture has its buttons under it.
    let is_no_picture = |name: &str| !name.ends_with(".svg");
    html! {
        <div class="sheet">
            { for places.map(|place| part(saving, place)) }
            <div class="buttons">{ saving.buttons(&is_no_picture) }</div>
        </div>
    }
}

fn part(saving: &Saving, place: usize) -> Html {
    match &saving.analysis.sheet.parts[place] {
        Part::Heading(text) => html! { <h2>{ text }</h2> },
        Part::Lead(text) => html! { <p class="finding">{ text }</p> },
        Part::Text(text) => html! { <p>{ text }</p> },
        Part::Alert(text) => alert(text),
        Part::Note(text) => note(text),
        Part::Figures(figures) => html! {
            <div class="pair">{ for figures.iter().map(|own| figure(own, saving)) }</div>
        },
        Part::Table(table) => {
            let analysis = saving.analysis.clone();
            let contents = Callback::from(move |()| {
                html! { <SheetTable analysis={analysis.clone()} {place} /> }
            });
            if table.is_folded {
                html! { <Fold summary={table.caption.clone()} {contents} /> }
            } else {
                contents.emit(())
            }
        }
    }
}

fn figure(figure: &Figure, saving: &Saving) -> Html {
    let class = if figure.is_map { "still" } else { "chart" };
    let (width, height) = figure.size;
    let file_name = format!("{}.svg", figure.name);
    html! {
        <figure data-testid={figure.name.clone()}>
            <figcaption>{ &figure.title }</figcaption>
            <div {class} role="img" aria-label={figure.title.clone()}>
                <div>{ Html::from_html_unchecked(figure.svg.clone().into()) }</div>
                if !figure.spots.is_empty() {
                    <svg viewBox={format!("0 0 {width} {height}")}>
                        { for figure.spots.iter().map(spot) }
                    </svg>
                }
            </div>
            { note(&figure.note) }
            <div class="buttons slight">{ saving.buttons(&|name| name == file_name) }</div>
        </figure>
    }
}

/// A dot that responds to the pointer. The table of districts has the same links, for the keyboard.
fn spot(spot: &Spot) -> Html {
    let (x, y) = spot.at;
    let radius = spot.radius + 2;
    let class = classes!("spot", spot.link.is_some().then_some("opens"));
    let link = spot.link.clone();
    let onclick = link.map(|link| Callback::from(move |_| follow(&link)));
    html! {
        <circle {class} cx={x.to_string()} cy={y.to_string()} r={radius.to_string()} {onclick}>
            <title>{ &spot.tip }</title>
        </circle>
    }
}
