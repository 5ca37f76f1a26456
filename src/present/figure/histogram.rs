//! How many schools have each mix, before and after.

use super::{
    When,
    axis::Axis,
    chart::{self, CHART_SIZE, Chart, Drawn, HEADROOM, INK, Plot, text_style},
    scale::Scale,
};
use crate::{measure::Mix, merge::Settings, present::words, scenario::Outcome};
use plotters::{
    prelude::*,
    style::text_anchor::{HPos, VPos},
};

pub(crate) const BINS: usize = 20;
/// In percentage points.
const BIN_WIDTH: f64 = 100.0 / BINS as f64;

/// The schools in each bin. A school with no student of either group is in none.
pub(crate) fn bins(outcome: &Outcome, when: When) -> Vec<Vec<usize>> {
    let mut bins = vec![Vec::new(); BINS];
    for (school, result) in outcome.schools.iter().enumerate() {
        if let Some(bin) = bin_of(when.mix(result)) {
            bins[bin].push(school);
        }
    }
    bins
}

/// In whole numbers, so that a school at exactly 35% never falls a bin short.
fn bin_of(mix: Mix) -> Option<usize> {
    let bin = (BINS as u64 * u64::from(mix.a)).checked_div(u64::from(mix.a + mix.b))?;
    Some((bin as usize).min(BINS - 1))
}

pub(crate) fn bin_label(bin: usize) -> String {
    let start = bin as f64 * BIN_WIDTH;
    format!("{start}–{}%", start + BIN_WIDTH)
}

/// Both histograms have the same axes, so that they can be compared by eye.
pub(crate) fn draw(outcome: &Outcome, settings: &Settings, when: When) -> Chart {
    let all_bins = When::BOTH.iter().flat_map(|&when| bins(outcome, when));
    let tallest = all_bins.map(|bin| bin.len()).max().unwrap_or(0);
    let top = tallest.max(1) as f64 * HEADROOM;
    let title = words::capitalised(&settings.groups.a_share());
    let x = Axis::new(0.0..100.0, 1.0, title, |percent| format!("{percent}%"));
    let y = Axis::new(0.0..top, 1.0, "Schools", |schools| schools.to_string());

    let bar_tops: Vec<(f64, f64)> = bins(outcome, when)
        .iter()
        .enumerate()
        .map(|(bin, schools)| ((bin as f64 + 0.5) * BIN_WIDTH, schools.len() as f64))
        .collect();
    let scale = Scale::around(outcome.students);
    chart::draw(CHART_SIZE, &x, &y, &bar_tops, &|plot| {
        draw_bars(plot, &bar_tops, scale)?;
        draw_centre(plot, scale, top)
    })
}

fn draw_bars(plot: &Plot, bar_tops: &[(f64, f64)], scale: Scale) -> Drawn {
    const HALF_BAR: f64 = 0.43 * BIN_WIDTH;

    for &(middle, height) in bar_tops {
        if height > 0.0 {
            let corners = [(middle - HALF_BAR, height), (middle + HALF_BAR, 0.0)];
            let colour = scale.colour(Some(middle / 100.0));
            plot.draw(&Rectangle::new(corners, colour.filled()))?;
            plot.draw(&Rectangle::new(corners, INK.mix(0.3)))?;
        }
    }
    Ok(())
}

/// A line at the region's own mix.
fn draw_centre(plot: &Plot, scale: Scale, top: f64) -> Drawn {
    let centre = 100.0 * scale.centre;
    plot.draw(&PathElement::new([(centre, 0.0), (centre, top)], INK))?;

    // Near either side, a centred label would run off the chart.
    let anchor = if centre < 15.0 {
        HPos::Left
    } else if centre > 85.0 {
        HPos::Right
    } else {
        HPos::Center
    };
    let style = text_style(&INK, anchor, VPos::Bottom);
    plot.draw(&Text::new(scale.centre_label(), (centre, top), style))
}
