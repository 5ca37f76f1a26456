//! The box that names the school under the pointer. Lengths are in pixels.

use crate::{
    present::{
        figure::{When, map::Screen},
        words,
    },
    web::state::Shown,
};
use geo::Coord;
use yew::prelude::*;

const HEIGHT: f64 = 40.0;
/// On both sides together.
const PADDING: f64 = 20.0;
/// An estimate, since SVG does not fit a box to its text.
const LETTER_WIDTH: f64 = 6.9;
/// Between the box and the school's point.
const GAP: f64 = 22.0;
/// With less room than this to spare above the point, the box goes below it.
const HEADROOM: f64 = 30.0;
/// Between the box and the pane's edge.
const MARGIN: f64 = 2.0;

pub fn tip(shown: &Shown, school: usize, when: When, screen: Screen) -> Option<Html> {
    let point = shown.data.atlas.as_ref()?.label_point(school)?;
    let name = shown.name(school);
    let detail = detail(shown, school, when);

    let letters = name.chars().count().max(detail.len());
    let width = PADDING + LETTER_WIDTH * letters as f64;
    let Coord { x, y } = corner(screen.pixel(point), width, screen);

    Some(html! {
        <g class="tip" transform={format!("translate({x:.0} {y:.0})")}>
            <rect width={width.to_string()} height={HEIGHT.to_string()} rx="5" />
            <text x="9" y="17" class="name">{ name }</text>
            <text x="9" y="32">{ detail }</text>
        </g>
    })
}

fn detail(shown: &Shown, school: usize, when: When) -> String {
    let mix = when.mix(&shown.outcome.schools[school]);
    let students = words::several(mix.total as usize, "student");
    match mix.share() {
        Some(share) => format!(
            "{} {}, {students}",
            words::percent(share),
            shown.scenario.settings.groups.a_label()
        ),
        None => students,
    }
}

/// The top left corner of a box that is centred on a pixel, and kept within the pane.
fn corner(at: Coord, width: f64, screen: Screen) -> Coord {
    let left = at.x - width / 2.0;
    let top = if at.y > HEIGHT + HEADROOM {
        at.y - HEIGHT - GAP
    } else {
        at.y + GAP
    };

    // Not `clamp`, which panics if the pane is smaller than the box.
    let (pane_width, pane_height) = screen.size;
    Coord {
        x: left.min(pane_width - width - MARGIN).max(MARGIN),
        y: top.min(pane_height - HEIGHT - MARGIN).max(MARGIN),
    }
}
