//! What a link depends on, for its sender to know.

use super::{form::COMFORTABLE_LENGTH, link::Link};
use crate::{district::Region, fetch, present::words, scenario::Scenario, web::browser::host};

pub fn describe(region: &Region, link: &Link) -> String {
    let scenario = &link.scenario;
    let link_length = link.address.len();
    let source = where_the_data_is(scenario, link_length);
    let mut sentences = vec![source.as_str()];

    if let Some(held) = &scenario.source.held {
        if held.pools_homes() {
            sentences.push(
                "To fit, it pools each zone's homes: its reader gets the same plan and mean \
                 drives, but other walks and a weaker rezoning.",
            );
        } else {
            sentences.push("Its zones are simplified, so a rezoning may differ a little.");
        }
        if link_length > COMFORTABLE_LENGTH {
            sentences.push("Mail and chat programs may cut a link this long.");
        }
    }
    if host::is_single_file() {
        sentences.push(
            "This page is a file on your disk, so its link works only where that file has the \
             same address. A scenario file works anywhere.",
        );
    } else if !fetch::works_elsewhere(&link.address) {
        sentences.push("Its address works only on this computer. A scenario file works anywhere.");
    }

    let estimates = words::estimated_zones(region);
    sentences.extend(estimates.as_deref());
    sentences.join(" ")
}

fn where_the_data_is(scenario: &Scenario, link_length: usize) -> String {
    let source = &scenario.source;
    if source.held.is_some() {
        format!(
            "This link holds the district's data, in {} characters, so whoever gets it gets the \
             data. It opens on any copy of this site, and needs nothing else.",
            words::count(link_length as u64)
        )
    } else if let Some(address) = &source.address {
        format!(
            "This link depends on a file at {}. Its reader is asked before that host is contacted.",
            fetch::host(address)
        )
    } else if source.federal.is_some() {
        "This link names the district and its year. Its reader's browser fetches them, so it \
         depends on the federal services, and says so if the data then differs."
            .into()
    } else if let Some(file) = &scenario.file {
        format!(
            "This link will ask its reader for the district's file, “{file}”, so send that \
             too. A scenario file needs nothing else."
        )
    } else {
        "This link depends on this site, which has the district's data.".into()
    }
}
