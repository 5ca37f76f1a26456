//! What stands under the maps: their key, the data's sources, and the same as a table.

use super::{key, late::LateBaseMap, layers};
use crate::{
    order::Order,
    present::{figure::When, words},
    web::{
        parts::{Fold, table},
        same::Same,
        state::{Library, Showing, Shown},
    },
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct MapNotesProps {
    pub showing: Showing,
    pub library: Same<Library>,
}

#[component]
pub fn MapNotes(MapNotesProps { showing, library }: &MapNotesProps) -> Html {
    let shown = &showing.shown;
    let contents = {
        let shown = shown.clone();
        move |()| school_table(&shown)
    };
    html! {
        <div class="map-notes">
            if shown.data.atlas.is_some() {
                { key::key(showing) }
                <LateBaseMap shown={shown.clone()} library={library.clone()} />
            }
            <p class="small" data-testid="sources">{ words::sources(shown.region()).join(" ") }</p>
            <Fold summary="The map as a table" {contents} />
        </div>
    }
}

/// What the map shows, for those who cannot see it.
fn school_table(shown: &Shown) -> Html {
    let mut schools: Vec<usize> = (0..shown.outcome.schools.len()).collect();
    schools.order_by_key(|&school| shown.name(school));

    let contrasts = layers::local_geary(shown, When::Before);
    let row = |school: usize| {
        let result = &shown.outcome.schools[school];
        let cells = [
            shown.name(school).into(),
            words::share(result.before),
            words::share(result.after),
            words::or_dash(contrasts[school], |value| format!("{value:.2}")),
            shown.partner_names(school),
        ];
        cells.map(Html::from)
    };

    let today = format!("{} today", shown.group());
    let head = ["School", &today, "After", "Local Geary", "Merged with"];
    table("Every school", head, schools.into_iter().map(row))
}
