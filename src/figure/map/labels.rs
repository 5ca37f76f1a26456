//! The grades written on merged zones.

use super::{Atlas, view::Screen};
use crate::{scenario::Outcome, words};
use geo::{Coord, Intersects, Rect};

const HEIGHT: f64 = 15.0;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Label {
    text: String,
    frame: Rect,
}

/// Labels for the mergers that have room for all of theirs; those that do most come first.
/// More appear as the reader zooms in.
pub(crate) fn labels(atlas: &Atlas, outcome: &Outcome, screen: Screen) -> Vec<Label> {
    let pane = Rect::new((0.0, 0.0), screen.size);
    let mut placed: Vec<Label> = Vec::new();
    for entry in &outcome.mergers {
        let schools: Vec<usize> = entry.merger.members().copied().collect();
        // Labels larger than their zones would hide the very colours that changed.
        let area = atlas.bounds(&schools).map_or(0.0, |bounds| bounds.width() * bounds.height());
        if area * screen.scale * screen.scale < 3.0 * HEIGHT * HEIGHT * 2.0 * schools.len() as f64 {
            continue;
        }
        let before = placed.len();
        for part in &entry.merger.schools {
            let Some(point) = atlas.label_point(part.school) else { continue };
            let (text, centre) = (words::span(part.grades), screen.pixel(point));
            let half = Coord { x: 3.5 + 3.3 * text.chars().count() as f64, y: HEIGHT / 2.0 };
            let frame = Rect::new(centre - half, centre + half);
            if placed.iter().any(|label| label.frame.intersects(&frame)) {
                placed.truncate(before);
                break;
            }
            placed.extend(pane.intersects(&frame).then_some(Label { text, frame }));
        }
    }
    placed
}

impl Label {
    pub fn svg(&self) -> String {
        let (corner, centre) = (self.frame.min(), self.frame.center());
        format!(
            r##"<rect x="{:.1}" y="{:.1}" width="{:.1}" height="{HEIGHT}" rx="4" fill="#1D2126"/><text x="{:.1}" y="{:.1}" font-size="10.5" font-weight="600" text-anchor="middle" fill="#FFFFFF">{}</text>"##,
            corner.x,
            corner.y,
            self.frame.width(),
            centre.x,
            centre.y + 3.7,
            self.text
        )
    }
}
