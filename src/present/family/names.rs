//! What a family's schools, grades, years and distances are called.

use crate::{
    district::{Grade, Region, Span},
    present::words,
};

pub(super) fn schools(region: &Region, schools: &[usize]) -> String {
    words::list(schools.iter().map(|&school| &region.school(school).name))
}

/// "PK and 3–5", from rising grades.
pub(super) fn grades(grades: &[Grade]) -> String {
    let runs = grades.chunk_by(|one, next| one.index() + 1 == next.index());
    let spans = runs.filter_map(|run| Span::over(run.iter().copied()));
    words::list(spans.map(|span| span.to_string()))
}

/// "pre-K", "kindergarten", "grade 3", "grades K–2".
pub(super) fn grades_in_words(rising: &[Grade]) -> String {
    match rising {
        [Grade::PRE_KINDERGARTEN] => "pre-K".into(),
        [Grade::KINDERGARTEN] => "kindergarten".into(),
        _ => format!(
            "{} {}",
            words::plural(rising.len(), "grade"),
            grades(rising)
        ),
    }
}

/// "2026-27 to 2028-29 and 2031-32", from rising autumns.
pub(super) fn school_years(autumns: &[u16]) -> String {
    let mut named = Vec::new();
    for run in autumns.chunk_by(|one, next| one + 1 == *next) {
        let years: Vec<String> = run.iter().copied().map(words::school_year).collect();
        match &years[..] {
            [first, _, .., last] => named.push(format!("{first} to {last}")),
            _ => named.extend(years),
        }
    }
    words::list(named)
}

/// A family has few children, and so few drop-offs.
pub(super) fn number(number: usize) -> String {
    const NAMES: [&str; 7] = ["no", "one", "two", "three", "four", "five", "six"];
    match NAMES.get(number) {
        Some(&name) => name.into(),
        None => number.to_string(),
    }
}

/// "under 0.1 miles", "0.4 miles", "212 miles".
pub(super) fn miles(miles: f64) -> String {
    if miles < 0.05 {
        "under 0.1 miles".into()
    } else if miles < 9.95 {
        format!("{miles:.1} miles")
    } else {
        format!("{} miles", words::about(miles))
    }
}

/// Whole minutes, since no one home's drive is known better than that.
pub(super) fn minutes(minutes: f64) -> String {
    format!("{} min", words::about(minutes.max(1.0)))
}
