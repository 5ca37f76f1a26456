//! The links that a brief's QR code may hold.

use super::link::{Link, by_name};
use crate::web::{
    browser::hosts::Hosts,
    state::{Origin, Shown},
};

/// The best first: the sender's own choice, if they have one. Data seldom fits a code, so a link
/// that only names the district follows, where that leads to the same data.
pub fn links_for_paper(shown: &Shown, chosen: Option<&Link>) -> Vec<String> {
    let scenario = shown.data.shareable(&shown.scenario);
    let first = match chosen {
        Some(link) => link.address.clone(),
        None => Link::new(shown, scenario.clone()).address,
    };
    let mut links = vec![first];

    let can_be_fetched = scenario.source.federal.is_some() && Hosts::are_allowed();
    if can_be_fetched || matches!(shown.data.origin, Origin::Site) {
        links.push(Link::new(shown, by_name(scenario)).address);
    }
    links
}
