//! Figures 5 to 7: what goes with a larger gain, with a dot for each district.

use super::Set;
use crate::{
    measure::{Fit, median},
    present::{
        figure::scatter::{Dot, Quadrants, Scatter, Variable},
        sheet::{Figure, Spot},
        words::{self, signed},
    },
    study::Point,
};

const MOST_NAMED: usize = 5;
const CHANGE: Variable = Variable::Share("Change in segregation");

/// Figure 5.
pub(crate) fn gain_on_travel(set: &Set) -> Option<Figure> {
    let named = most_gain_per_minute(set);
    let key = if named.is_empty() {
        String::new()
    } else {
        let names = words::list(named.iter().map(|point| &point.name));
        format!("Most gain per minute: {names}.")
    };
    let plot = Plot {
        name: "figure-5-change-and-travel",
        title: "Gain against added travel",
        position: Point::on_travel,
        x: Variable::Number("Minutes added for switchers"),
        y: CHANGE,
        fit: set.summary.change_on_travel,
        quadrants: None,
        named,
        key,
    };
    plot.draw(set)
}

/// Figure 6.
pub(crate) fn gain_on_geary(set: &Set) -> Option<Figure> {
    let plot = Plot {
        name: "figure-6-change-and-geary",
        title: "Gain against Geary's C",
        position: Point::on_geary,
        x: Variable::Number("Geary's C today"),
        y: CHANGE,
        fit: set.summary.change_on_geary,
        quadrants: None,
        named: Vec::new(),
        key: "Hollow ones gain nothing.".into(),
    };
    plot.draw(set)
}

/// Figure 7: each strategy's gain for its cost, with rezoning across and mergers up.
pub(crate) fn strategies(set: &Set) -> Option<Figure> {
    let positions = set.points.iter().filter_map(Point::on_strategies);
    let (by_rezoning, by_mergers): (Vec<f64>, Vec<f64>) = positions.unzip();

    let median_gain = |rates: &[f64]| {
        let gains = rates.iter().copied().filter(|&rate| rate != 0.0);
        median(gains).unwrap_or_default()
    };
    let quadrants = Quadrants {
        crossing: (median_gain(&by_rezoning), median_gain(&by_mergers)),
        top_left: "Rezoning suits",
        top_right: "Neither",
        bottom_left: "Both",
        bottom_right: "Mergers suit",
    };

    let without_gain = |rates: &[f64]| rates.iter().filter(|&&rate| rate == 0.0).count();
    let key = format!(
        "Lines mark the medians of the districts that gain. Hollow dots, at 0, gain nothing: {} \
         by mergers and {} by rezoning. The two have different seats, so this ranks \
         districts, and is no verdict between the strategies. {}",
        without_gain(&by_mergers),
        without_gain(&by_rezoning),
        not_drawn(set).unwrap_or_default()
    );

    let plot = Plot {
        name: "figure-7-mergers-and-rezoning",
        title: "Which strategy gains more for its cost",
        position: Point::on_strategies,
        x: Variable::Number("Rezoning: change in D over share rezoned"),
        y: Variable::Share("Mergers: change in D per added minute"),
        fit: set.summary.mergers_on_rezoning,
        quadrants: Some(quadrants),
        named: most_gain_per_minute(set),
        key,
    };
    plot.draw(set)
}

/// Names the districts that figure 7 has no place for, if any.
fn not_drawn(set: &Set) -> Option<String> {
    let names: Vec<&String> = set
        .points
        .iter()
        .filter(|point| point.rezoning.is_some() && point.change_per_minute().is_none())
        .map(|point| &point.name)
        .collect();
    if names.is_empty() {
        return None;
    }
    Some(format!(
        "Not drawn, since their mergers add no known time: {}.",
        words::list(names)
    ))
}

/// The few districts that gain most for each added minute.
fn most_gain_per_minute<'a>(set: &'a Set) -> Vec<&'a Point> {
    let rate = |point: &Point| point.change_per_minute().unwrap_or_default();
    let mut gaining: Vec<&Point> = set
        .points
        .iter()
        .filter(|point| rate(point) < 0.0)
        .collect();
    gaining.sort_by(|one, other| rate(one).total_cmp(&rate(other)));
    gaining.truncate(MOST_NAMED);
    gaining
}

/// What one of these figures shows.
struct Plot<'a> {
    name: &'static str,
    title: &'static str,
    /// Where a district's dot is, if it has one.
    position: fn(&Point) -> Option<(f64, f64)>,
    x: Variable,
    y: Variable,
    fit: Option<Fit>,
    quadrants: Option<Quadrants>,
    /// The districts whose names are written beside their dots.
    named: Vec<&'a Point>,
    /// The end of the figure's note.
    key: String,
}

impl Plot<'_> {
    /// `None` if no district has a dot.
    fn draw(self, set: &Set) -> Option<Figure> {
        let mut drawn: Vec<(&Point, Dot)> = set
            .points
            .iter()
            .filter_map(|point| Some((point, self.dot(point)?)))
            .collect();
        if drawn.is_empty() {
            return None;
        }
        // The largest are drawn first, so that they hide no others.
        drawn.sort_by(|(one, _), (other, _)| other.students.total_cmp(&one.students));
        let (points, dots): (Vec<&Point>, Vec<Dot>) = drawn.into_iter().unzip();

        let scatter = Scatter {
            dots,
            x: self.x,
            y: self.y,
            fit: self.fit,
            quadrants: self.quadrants,
        };
        let chart = scatter.draw();
        let radii = scatter.radii();
        let spots = points.iter().enumerate().map(|(place, point)| Spot {
            at: chart.marks[place].at,
            radius: radii[place],
            tip: tip(point),
            link: set.link(point),
        });

        let note = format!(
            "{} Dots are sized by students. {}",
            statistics(self.fit, points.len()),
            self.key
        );
        Some(set.credited(Figure {
            spots: spots.collect(),
            note: note.trim_end().into(),
            ..Figure::of(self.name, self.title, chart)
        }))
    }

    fn dot(&self, point: &Point) -> Option<Dot> {
        let (x, y) = (self.position)(point)?;
        let is_named = self.named.iter().any(|other| other.id == point.id);
        Some(Dot {
            at: (x, y),
            students: point.students,
            name: is_named.then(|| point.name.clone()),
            is_hollow: x == 0.0 || y == 0.0,
        })
    }
}

fn tip(point: &Point) -> String {
    if point.change == 0.0 {
        format!("{}: mergers gain nothing", point.name)
    } else {
        format!("{}: {}", point.name, words::change(point.change))
    }
}

fn statistics(fit: Option<Fit>, districts: usize) -> String {
    let districts = words::several(districts, "district");
    let Some(fit) = fit else {
        return format!("{districts}: too few, or too alike, to fit a line.");
    };
    format!(
        "{districts}; slope {}, Pearson's r {} ({}), Spearman's rho {} ({}).",
        signed(fit.slope, 3),
        signed(fit.pearson, 2),
        words::p_value(fit.pearson_p),
        signed(fit.spearman, 2),
        words::p_value(fit.spearman_p)
    )
}
