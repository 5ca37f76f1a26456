//! Maps and charts as SVG files, with a headline above and the small print below.

use super::{
    Report,
    page::{Drawing, MARGIN, Page, QUIET, STRONG, placed, text},
};
use crate::{
    present::{
        figure::{
            CHART_SIZE, When,
            curve::Curve,
            histogram,
            map::{self, Atlas},
            scale::Scale,
        },
        sheet::Figure,
        words,
    },
    scenario::questions::Answers,
};

const MAP_WIDTH: f64 = 460.0;
const LEAST_MAP_HEIGHT: f64 = 200.0;
const MOST_MAP_HEIGHT: f64 = 640.0;
const KEY_HEIGHT: f64 = 70.0;
const KEY_FONT_SIZE: f64 = 13.0;

impl Report<'_> {
    /// The maps before and after, as SVG; `None` if no school has a zone.
    pub fn map_svg(&self) -> Option<String> {
        let maps = self.map_pair(MOST_MAP_HEIGHT)?;
        Some(self.poster(&words::headline(self.scenario, self.outcome), maps))
    }

    /// The histograms of the schools' mix before and after, as SVG.
    pub fn histograms_svg(&self) -> String {
        let headline = words::headline(self.scenario, self.outcome);
        self.poster(&headline, self.histogram_pair())
    }

    pub(super) fn curve_svg(&self, curve: Curve, answers: &Answers) -> String {
        let today = self.outcome.objective_before;
        let chart = curve.draw(answers, today, self.scenario.settings.objective);
        let mut headline = curve.title().to_owned();
        if curve.points(answers).iter().any(|point| !point.optimal) {
            headline += " (hollow points are not proven)";
        }
        if answers.may_lack_points {
            headline += " (time ran out, so points may be missing)";
        }
        self.poster(&headline, Drawing::enlarged(&chart.svg, chart.size))
    }

    /// Both maps over their key; `None` if no school has a zone.
    pub(super) fn map_pair(&self, most_height: f64) -> Option<Drawing> {
        let atlas = Atlas::new(self.region)?;
        let height = atlas.height_at(MAP_WIDTH);
        let size = (
            MAP_WIDTH,
            height.clamp(LEAST_MAP_HEIGHT, most_height).round(),
        );

        let mut maps = side_by_side(size, |when| map::draw(&atlas, self.outcome, when, size));
        maps.body += &self.key_to_colours(maps.height);
        let key_to_marks = self.key_to_marks(&atlas, &maps.body, maps.height);
        maps.body += &key_to_marks;
        maps.height += KEY_HEIGHT;
        Some(maps)
    }

    pub(super) fn histogram_pair(&self) -> Drawing {
        let size = (CHART_SIZE.0.into(), CHART_SIZE.1.into());
        side_by_side(size, |when| {
            histogram::draw(self.outcome, &self.scenario.settings, when).svg
        })
    }

    /// Under the left map.
    fn key_to_colours(&self, top: f64) -> String {
        let title = words::capitalised(&self.scenario.settings.groups.a_share());
        let legend = Scale::around(self.outcome.students).legend();
        text((0.0, top + 16.0), KEY_FONT_SIZE, STRONG, &title)
            + &placed((-12.0, top + 22.0), &legend)
    }

    /// Under the right map. It has only the marks that the map has.
    fn key_to_marks(&self, atlas: &Atlas, maps: &str, top: f64) -> String {
        const LEFT: f64 = MAP_WIDTH + MARGIN;
        const MARK_SPACING: f64 = 90.0;
        let label = |at: (f64, f64), words: &str| text(at, KEY_FONT_SIZE, QUIET, words);

        let outlines = "Outlined zones are merged, and numbered as in the plan.";
        let mut svg = label((LEFT, top + 16.0), outlines);

        let buildings = &self.outcome.impact.buildings;
        let marks = [
            (&buildings.closed, map::CLOSED, "Closes"),
            (&buildings.halved, map::HALVED, "Halved"),
        ];
        let mut left = LEFT + 5.0;
        for (schools, shape, meaning) in marks {
            if !schools.is_empty() {
                let entry = shape.to_owned() + &label((10.0, 4.5), meaning);
                svg += &placed((left, top + 34.0), &entry);
                left += MARK_SPACING;
            }
        }

        if maps.contains(map::BUILDING) {
            let entry = map::BUILDING.to_owned() + &label((10.0, 4.5), "School building");
            svg += &placed((left, top + 34.0), &entry);
        }

        let mut notes = Vec::new();
        if maps.contains(map::GRADES_CLASS) {
            notes.push("Tags give the new grades.");
        }
        if !atlas.estimated_borders.is_empty() {
            notes.push("Dotted borders are estimated.");
        }
        svg += &label((LEFT, top + 58.0), &notes.join(" "));
        svg
    }

    fn poster(&self, headline: &str, drawing: Drawing) -> String {
        let page = Page {
            heading: &self.heading(),
            headline,
            drawing,
            note: "",
            small_print: &self.small_print().join(" "),
        };
        page.svg()
    }
}

/// A sheet's figure as a file.
pub(super) fn figure_svg(heading: &str, figure: &Figure, small_print: &str) -> String {
    let page = Page {
        heading,
        headline: &figure.title,
        drawing: Drawing::enlarged(&figure.svg, figure.size),
        note: &figure.note,
        small_print,
    };
    page.svg()
}

/// Before on the left and after on the right, each of this size and under its label.
fn side_by_side((width, height): (f64, f64), draw: impl Fn(When) -> String) -> Drawing {
    const LABEL_HEIGHT: f64 = 22.0;

    let mut body = String::new();
    for (when, left) in [(When::Before, 0.0), (When::After, width + MARGIN)] {
        body += &text((left, 14.0), 15.0, STRONG, when.label());
        body += &placed((left, LABEL_HEIGHT), &draw(when));
    }
    Drawing {
        body,
        width: 2.0 * width + MARGIN,
        height: height + LABEL_HEIGHT,
    }
}
