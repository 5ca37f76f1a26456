//! The kinds of text on a map. Each is dark with a white edge, so that it reads on any colour.

use crate::present::figure::escape;
use geo::Coord;

#[derive(Clone, Copy)]
pub(super) struct Lettering {
    class: &'static str,
    font_size: f64,
    /// How much wider than plain letters its own are.
    breadth: f64,
    attributes: &'static str,
}

pub(super) const SCHOOL: Lettering = Lettering {
    class: "school-name",
    font_size: 11.0,
    breadth: 1.1,
    attributes: r##"font-weight="600" fill="#1D2126""##,
};
pub(super) const PLACE: Lettering = Lettering {
    class: "place-name",
    font_size: 11.0,
    breadth: 1.0,
    attributes: r##"font-style="italic" fill="#33383F""##,
};
pub(super) const ROAD: Lettering = Lettering {
    class: "road-name",
    font_size: 9.5,
    breadth: 1.0,
    attributes: r##"fill="#33383F""##,
};
pub(super) const WATER: Lettering = Lettering {
    class: "water-name",
    font_size: 10.0,
    breadth: 1.0,
    attributes: r##"font-style="italic" fill="#1C5A7D""##,
};
pub(super) const CREDIT: Lettering = Lettering {
    class: "credit",
    font_size: 9.0,
    breadth: 1.0,
    attributes: r##"fill="#454B54""##,
};

impl Lettering {
    /// Judged from the letters, since no font is at hand to measure with.
    pub fn half_size(self, text: &str) -> Coord {
        let width_in_ems = |letter: char| match letter {
            ' ' | '.' | ',' | '\'' | 'i' | 'j' | 'l' | 'I' => 0.3,
            'f' | 'r' | 't' => 0.42,
            'A'..='Z' => 0.72,
            'm' | 'w' | '\u{2E80}'.. => 0.95,
            _ => 0.62,
        };
        let ems: f64 = text.chars().map(width_in_ems).sum();
        Coord {
            x: ems * self.breadth * self.font_size / 2.0 + 1.0,
            y: 0.6 * self.font_size,
        }
    }

    /// Any text, centred on a pixel and turned clockwise by so many degrees.
    pub fn svg(self, text: &str, Coord { x, y }: Coord, degrees: f64) -> String {
        let Lettering {
            class,
            font_size,
            attributes,
            ..
        } = self;
        format!(
            "<text class=\"{class}\" transform=\"translate({x:.1} {y:.1}) rotate({degrees:.0})\" \
             y=\"{:.1}\" font-size=\"{font_size}\" text-anchor=\"middle\" {attributes} \
             stroke=\"#FFFFFF\" stroke-opacity=\"0.85\" stroke-width=\"2.6\" \
             stroke-linejoin=\"round\" paint-order=\"stroke\">{}</text>",
            0.35 * font_size,
            escape(text)
        )
    }
}

/// A shape that is drawn around the origin, moved to a pixel.
pub(super) fn stamp(shape: &str, Coord { x, y }: Coord) -> String {
    format!(r#"<g transform="translate({x:.1} {y:.1})">{shape}</g>"#)
}
