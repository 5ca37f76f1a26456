//! All that is written on a map, in pixels.
//!
//! Placement is greedy. Labels claim their room in order of importance, each at the first of a few
//! spots that is free, and none is moved once it is placed. One that finds no spot is left out;
//! more appear on zooming in. The method is our own: `polylabel` and geo's `InteriorPoint` find a
//! point in one polygon, and do not keep labels apart.

mod landmarks;
mod lettering;
mod mergers;
mod room;
mod scale_bar;
mod schools;

pub(crate) use mergers::{CLOSED, GRADES_CLASS, HALVED, number_badge};
pub(crate) use schools::BUILDING;

use super::{Atlas, Ground, Screen};
use crate::scenario::Outcome;
use geo::Rect;
use room::Room;

/// What a map's labels depend on.
pub(crate) struct Labels<'a> {
    pub atlas: &'a Atlas,
    pub ground: &'a Ground,
    pub screen: Screen,
    /// On the map after mergers, the plan.
    pub outcome: Option<&'a Outcome>,
    /// The schools that are named first, however small their zones.
    pub chosen: &'a [usize],
    /// The parts of the pane that something else lies over.
    pub covered: &'a [Rect],
}

impl Labels<'_> {
    pub fn svg(&self) -> String {
        let Labels { atlas, screen, .. } = *self;
        let mut room = Room::new(screen.size, self.covered);
        let scale = scale_bar::draw(screen, &mut room);

        let mut plan = String::new();
        if let Some(outcome) = self.outcome {
            plan += &mergers::fates(atlas, outcome, screen, &mut room);
        }
        // Buildings cannot make way, so they come before all that can.
        let legible = schools::legible(atlas, screen, self.chosen);
        let buildings = schools::buildings(&legible, &mut room);
        if let Some(outcome) = self.outcome {
            plan += &mergers::numbers(atlas, outcome, screen, &mut room);
            plan += &mergers::grades(atlas, outcome, screen, &mut room);
        }
        let names = schools::names(&legible, &mut room);
        let landmarks = landmarks::names(self.ground, screen, &mut room);

        [landmarks, buildings, names, plan, scale].concat()
    }
}

/// Whose the roads are, in the bottom right corner of a still map, and the room that this takes.
pub(super) fn credit(text: &str, size: (f64, f64)) -> (String, Rect) {
    let style = lettering::CREDIT;
    let half = style.half_size(text);
    let centre = geo::Coord::from(size) - half - (3.0, 3.0).into();
    (style.svg(text, centre, 0.0), room::around(centre, half))
}
