//! The HTML that shows a scenario inside an article.

use super::{
    copier::{Copier, Copying},
    link::{Link, Linking},
};
use crate::{
    present::figure::escape,
    web::{
        browser::{article, host},
        parts::note,
        state::Shown,
    },
};
use yew::prelude::*;

/// In pixels. The view fills whatever it is given, and this leaves room for a map on a phone.
const FRAME_HEIGHT: u32 = 780;

pub fn embed_code(shown: &Shown, linking: &Linking) -> Html {
    let Ok(link) = &linking.link else {
        return note("There is no link yet to embed.");
    };
    if let Some(reason) = obstacle(link) {
        return note(reason);
    }

    let address = article::address_of(&link.address);
    let code = format!(
        "<iframe src=\"{}\" title=\"{}\" width=\"100%\" height=\"{FRAME_HEIGHT}\" \
         loading=\"lazy\" style=\"border: 0\"></iframe>",
        escape(&address),
        escape(&shown.report().heading())
    );
    html! {
        <>
            <p>
                { "Paste this into your page. Its readers get the headline, its caveats, the map \
                   and the source, and nothing is stored on their devices. " }
                <a href={address} target="_blank" rel="noopener">{ "See how it looks" }</a>
            </p>
            <Copier text={code} what={Copying::EmbedCode} />
        </>
    }
}

/// An article's readers have not asked for anything, so its frame contacts no other host.
fn obstacle(link: &Link) -> Option<&'static str> {
    let source = &link.scenario.source;
    let is_elsewhere =
        source.federal.is_some() || source.address.is_some() || link.scenario.file.is_some();
    if host::is_single_file() {
        Some("This page is one file. To embed a scenario, open it on a published site.")
    } else if is_elsewhere && source.held.is_none() {
        Some(
            "An article's readers could not get this link's data. Under “Other kinds of link”, \
             choose “Holds the data”.",
        )
    } else {
        None
    }
}
