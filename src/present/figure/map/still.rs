//! What every still map has over its zones: roads and water, and then labels and a scale.

use super::{Atlas, Labels, Screen, labels};
use crate::scenario::Outcome;

/// In the map's units.
pub(super) fn roads_and_water(atlas: &Atlas, screen: Screen) -> String {
    atlas.ground.svg(screen.sight(), 1.0 / screen.scale)
}

/// `body` is the map, in pixels. With an outcome, its mergers are labelled too.
pub(super) fn finish(body: &str, atlas: &Atlas, screen: Screen, plan: Option<&Outcome>) -> String {
    let (credit, credit_frame) = labels::credit(&atlas.ground.credit, screen.size);
    let labels = Labels {
        atlas,
        ground: &atlas.ground,
        screen,
        outcome: plan,
        chosen: &[],
        covered: &[credit_frame],
    };
    let labels = labels.svg();
    if atlas.ground.is_empty() {
        return format!("{body}{labels}");
    }

    // Roads run on beyond the map's edge. Maps that share a document and an id share their size.
    let (width, height) = screen.size;
    let id = format!("pane-{width:.0}-{height:.0}");
    format!(
        "<clipPath id=\"{id}\"><rect width=\"{width}\" height=\"{height}\"/></clipPath>\
         <g clip-path=\"url(#{id})\">{body}</g>\
         <rect width=\"{width}\" height=\"{height}\" fill=\"none\" stroke=\"#D5D2CB\"/>\
         {labels}{credit}"
    )
}
