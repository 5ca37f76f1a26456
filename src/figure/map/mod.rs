//! The map: zones shaded by mix, with each merger outlined as one and labelled with its grades.

mod atlas;
mod labels;
mod view;

pub(crate) use atlas::{Atlas, merged_zone};
pub(crate) use labels::{Label, labels};
pub(crate) use view::{Screen, View};

use super::{
    When,
    scale::{Scale, hex},
};
use crate::scenario::Outcome;

/// Each school's colour.
pub(crate) fn fills(outcome: &Outcome, when: When) -> Vec<String> {
    let scale = Scale::around(outcome.students);
    outcome.schools.iter().map(|school| hex(scale.colour(when.mix(school).share()))).collect()
}

/// A still map of the whole region, as the inside of an SVG element of this size.
pub(crate) fn draw(atlas: &Atlas, outcome: &Outcome, when: When, size: (f64, f64)) -> String {
    let screen = View::whole(atlas).on(atlas, size);
    let stroke = |colour: &str, pixels: f64| {
        format!(r#"stroke="{colour}" stroke-width="{:.3}""#, pixels / screen.scale)
    };
    let mut svg =
        format!(r#"<g transform="{}" fill-rule="evenodd" stroke-linejoin="round">"#, screen.transform());
    for (path, fill) in atlas.paths.iter().zip(fills(outcome, when)).filter(|(path, _)| !path.is_empty()) {
        svg += &format!(r#"<path d="{path}" fill="{fill}" {}/>"#, stroke("#FFFFFF", 0.6));
    }
    if when == When::Before {
        return svg + "</g>";
    }
    let outlines: String =
        outcome.mergers.iter().map(|entry| atlas.outline(&entry.merger).to_string()).collect();
    svg += &format!(r#"<path d="{outlines}" fill="none" {}/></g>"#, stroke("#1D2126", 1.6));
    svg + &labels(atlas, outcome, screen).iter().map(Label::svg).collect::<String>()
}
