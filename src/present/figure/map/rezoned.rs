//! The map after rezoning: the new zones shaded by mix, with the land that changed hands hatched.

use super::{Atlas, View, merged_zone, still};
use crate::{
    district::Region,
    present::figure::scale::{Scale, hex},
    rezone::Rezoning,
};

/// Group A's share of a school after rezoning, whose students are fractions.
pub(crate) fn rezoned_share(rezoning: &Rezoning, school: usize) -> Option<f64> {
    /// Fewer students than this are what rounding leaves of none.
    const NO_STUDENTS: f64 = 1e-6;

    let [a, b, _total] = rezoning.schools[school];
    (a + b > NO_STUDENTS).then(|| a / (a + b))
}

/// The inside of an SVG element of this size.
pub(crate) fn draw_rezoned(
    atlas: &Atlas,
    region: &Region,
    rezoning: &Rezoning,
    scale: Scale,
    size: (f64, f64),
) -> String {
    let screen = View::whole(atlas).on(atlas, size);
    let pixel = 1.0 / screen.scale;
    let zones = rezoning.new_zones(region);

    let mut svg = format!(
        r#"<g transform="{}" fill-rule="evenodd" stroke-linejoin="round"><defs>{}</defs>"#,
        screen.transform(),
        hatching(pixel)
    );
    for (school, pieces) in zones.pieces.iter().enumerate() {
        if pieces.is_empty() {
            continue;
        }
        let path = atlas.trace(&merged_zone(pieces.iter()));
        let fill = hex(scale.colour(rezoned_share(rezoning, school)));
        svg += &format!(
            r##"<path d="{path}" fill="{fill}" stroke="#FFFFFF" stroke-width="{:.3}"/>"##,
            0.6 * pixel
        );
    }

    let mut moved = String::new();
    for patch in &zones.patches {
        moved += &atlas.trace(&patch.land);
    }
    svg += &format!(r##"<path d="{moved}" fill="url(#rezoned)"/>"##);
    svg += &still::roads_and_water(atlas, screen);
    still::finish(&(svg + "</g>"), atlas, screen, None)
}

/// The pattern `#rezoned`. `pixel` is the size of one, in the map's units.
fn hatching(pixel: f64) -> String {
    format!(
        "<pattern id=\"rezoned\" width=\"3.5\" height=\"3.5\" patternUnits=\"userSpaceOnUse\" \
         patternTransform=\"scale({pixel:.3}) rotate(45)\">\
         <rect width=\"0.9\" height=\"3.5\" fill=\"#1D2126\" fill-opacity=\"0.6\"/></pattern>"
    )
}
