//! The map today and after mergers.

use super::{Atlas, Screen, View, still};
use crate::{
    present::figure::{
        When,
        scale::{Scale, hex},
    },
    scenario::Outcome,
};

const ZONE_BORDER: &str = "#FFFFFF";
const ESTIMATED_BORDER: &str = "#454B54";
const DISTRICT_LINE: &str = "#00707D";
const MERGER_OUTLINE: &str = "#1D2126";

/// Each school's colour.
pub(crate) fn fills(outcome: &Outcome, when: When) -> Vec<String> {
    let scale = Scale::around(outcome.students);
    outcome
        .schools
        .iter()
        .map(|school| hex(scale.colour(when.mix(school).share())))
        .collect()
}

/// A still map of the whole region, as the inside of an SVG element of this size.
pub(crate) fn draw(atlas: &Atlas, outcome: &Outcome, when: When, size: (f64, f64)) -> String {
    let screen = View::whole(atlas).on(atlas, size);
    let mut svg = format!(
        r#"<g transform="{}" fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">"#,
        screen.transform()
    );

    let border = stroke(ZONE_BORDER, 0.6, screen);
    for (path, fill) in atlas.paths.iter().zip(fills(outcome, when)) {
        if !path.is_empty() {
            svg += &format!(r#"<path d="{path}" fill="{fill}" {border}/>"#);
        }
    }

    if !atlas.estimated_borders.is_empty() {
        // Dashes of no length, with round caps, are dots.
        svg += &format!(
            r#"<path class="estimated" d="{}" fill="none" stroke-dasharray="0 {:.3}" {}/>"#,
            atlas.estimated_borders,
            3.0 / screen.scale,
            stroke(ESTIMATED_BORDER, 1.3, screen)
        );
    }
    svg += &still::roads_and_water(atlas, screen);
    if !atlas.district_lines.is_empty() {
        svg += &heavy_line(&atlas.district_lines, DISTRICT_LINE, screen);
    }

    let plan = (when == When::After).then_some(outcome);
    if let Some(plan) = plan {
        let mut outlines = String::new();
        for entry in &plan.mergers {
            outlines += &atlas.outline(&entry.merger);
        }
        svg += &heavy_line(&outlines, MERGER_OUTLINE, screen);
    }
    still::finish(&(svg + "</g>"), atlas, screen, plan)
}

fn heavy_line(path: &str, colour: &str, screen: Screen) -> String {
    format!(
        r#"<path d="{path}" fill="none" {}/>"#,
        stroke(colour, 1.6, screen)
    )
}

/// The attributes of a line in the map's units that is so many pixels wide.
fn stroke(colour: &str, pixels: f64, screen: Screen) -> String {
    format!(
        r#"stroke="{colour}" stroke-width="{:.3}""#,
        pixels / screen.scale
    )
}
