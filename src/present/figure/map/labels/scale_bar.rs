//! The scale, in the bottom left corner.

use super::room::Room;
use crate::{
    district::METRES_PER_MILE,
    present::{figure::map::Screen, words::several},
};
use geo::Rect;

const LONGEST_PIXELS: f64 = 90.0;
const FEET_PER_MILE: f64 = 5280.0;
const FEET: [usize; 7] = [20, 50, 100, 200, 500, 1000, 2000];
const MILES: [usize; 10] = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];
/// Between the bar and the edge of its backing, and between that and the pane's.
const PADDING: f64 = 5.0;
const HEIGHT: f64 = 22.0;

/// The longest round distance that fits; nothing, on a map too small for any.
pub(super) fn draw(screen: Screen, room: &mut Room) -> String {
    let pixels_per_mile = METRES_PER_MILE / screen.metres_per_pixel;
    let longest = |lengths: &[usize], pixels_each: f64| {
        let mut bars = lengths
            .iter()
            .map(|&count| (count, count as f64 * pixels_each));
        bars.rfind(|&(_, pixels)| pixels <= LONGEST_PIXELS)
    };
    let (text, pixels) = if let Some((miles, pixels)) = longest(&MILES, pixels_per_mile) {
        (several(miles, "mile"), pixels)
    } else if let Some((feet, pixels)) = longest(&FEET, pixels_per_mile / FEET_PER_MILE) {
        (format!("{feet} feet"), pixels)
    } else {
        return String::new();
    };

    let width = pixels.max(5.6 * text.len() as f64) + 2.0 * PADDING;
    let top = screen.size.1 - HEIGHT - PADDING;
    room.take(Rect::new((PADDING, top), (PADDING + width, top + HEIGHT)));
    format!(
        "<g class=\"scale\" transform=\"translate({PADDING} {top:.0})\">\
         <rect width=\"{width:.1}\" height=\"{HEIGHT}\" rx=\"3\" fill=\"#FFFFFF\" \
         fill-opacity=\"0.85\"/>\
         <path d=\"M{PADDING} 14v4h{pixels:.1}v-4\" fill=\"none\" stroke=\"#1D2126\"/>\
         <text x=\"{PADDING}\" y=\"11\" font-size=\"10\" fill=\"#1D2126\">{text}</text></g>"
    )
}
