//! Street tiles under the zones. They come from another host, so only once the reader agrees.

use crate::{
    fetch,
    present::figure::map::{Screen, Tile, tiles},
    web::{
        browser::{host, hosts::Hosts, reveal},
        state::Shown,
    },
};
use yew::prelude::*;

struct Provider {
    /// With `{z}`, `{x}` and `{y}` for a tile's level, column and row.
    address: &'static str,
    finest_level: u32,
    credit: &'static str,
    terms: &'static str,
}

/// `scripts/policy.mjs` lets the page show this host's pictures.
const OPEN_STREET_MAP: Provider = Provider {
    address: "https://tile.openstreetmap.org/{z}/{x}/{y}.png",
    finest_level: 18,
    credit: "© OpenStreetMap contributors",
    terms: "https://www.openstreetmap.org/copyright",
};
const NATIONAL_MAP: Provider = Provider {
    address: "https://basemap.nationalmap.gov/arcgis/rest/services/USGSTopo/MapServer/tile/\
              {z}/{y}/{x}",
    finest_level: 16,
    credit: "USGS The National Map",
    terms: "https://www.usgs.gov/programs/national-geospatial-program/national-map",
};

/// OpenStreetMap serves only pages that say which site they are, which a file on disk cannot.
fn provider() -> &'static Provider {
    if host::is_single_file() {
        &NATIONAL_MAP
    } else {
        &OPEN_STREET_MAP
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Streets {
    Off,
    /// The reader is being told what showing them takes.
    Proposed,
    On,
    /// A tile did not come, so they are off again.
    Failed,
}

/// The button on the map, and what it has to say. Made-up places have no streets.
pub fn controls(shown: &Shown, streets: &UseStateHandle<Streets>) -> Option<Html> {
    if shown.region().is_fictional() || !Hosts::are_allowed() {
        return None;
    }
    let go = |next: Streets| {
        let streets = streets.setter();
        move |_| streets.set(next)
    };
    let is_on = **streets == Streets::On;
    let toggled = match **streets {
        Streets::Off | Streets::Failed => Streets::Proposed,
        Streets::Proposed | Streets::On => Streets::Off,
    };
    // The button that is pressed goes away, so the focus goes back to the one that stays.
    let answer = |next: Streets| {
        let set = go(next);
        move |event: MouseEvent| {
            set(event);
            reveal("streets");
        }
    };
    let host = Hosts::in_place_of(fetch::host(provider().address));

    Some(html! {
        <div class="streets">
            <button id="streets" aria-pressed={is_on.to_string()} onclick={go(toggled)}>
                { "Streets" }
            </button>
            <div role="status">
                if **streets == Streets::Proposed {
                    <p>
                        { format!(
                            "Streets come from {host}. It will learn your IP address, this site's \
                             name and the part of the map that you look at, and nothing of your \
                             plan."
                        ) }
                    </p>
                    <div class="buttons">
                        <button onclick={answer(Streets::On)}>{ "Show streets" }</button>
                        <button onclick={answer(Streets::Off)}>{ "Not now" }</button>
                    </div>
                } else if **streets == Streets::Failed {
                    <p>{ format!("Streets could not be had from {host}. They need a network.") }</p>
                    <button onclick={answer(Streets::Off)}>{ "Do without" }</button>
                }
            </div>
        </div>
    })
}

pub fn credit() -> Html {
    let Provider { credit, terms, .. } = *provider();
    html! { <a href={terms} target="_blank" rel="noopener">{ credit }</a> }
}

/// The tiles in sight, in the map's units.
pub fn layer(shown: &Shown, screen: Screen, streets: &UseStateHandle<Streets>) -> Option<Html> {
    if **streets != Streets::On {
        return None;
    }
    let provider = provider();
    let address = fetch::mirrored(provider.address, Hosts::of_site().mirror());
    let streets = streets.setter();
    let onerror = Callback::from(move |_| streets.set(Streets::Failed));
    // Tiles overlap by a part of a pixel, or a seam would show between them.
    let overlap = 0.4 / screen.scale;

    let image = |tile: Tile| {
        let href = address
            .replace("{z}", &tile.level.to_string())
            .replace("{x}", &tile.column.to_string())
            .replace("{y}", &tile.row.to_string());
        html! {
            <image
                key={href.clone()}
                href={href.clone()}
                x={format!("{:.2}", tile.frame.min().x)}
                y={format!("{:.2}", tile.frame.min().y)}
                width={format!("{:.2}", tile.frame.width() + overlap)}
                height={format!("{:.2}", tile.frame.height() + overlap)}
                preserveAspectRatio="none"
                onerror={&onerror}
            />
        }
    };
    let tiles = tiles(shown.data.atlas.as_ref()?, screen, provider.finest_level);
    Some(html! { <g class="tiles">{ for tiles.into_iter().map(image) }</g> })
}
