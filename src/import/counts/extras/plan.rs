//! Which of a table's columns give extras, and which say what group a row counts.

use super::source::Origin;
use crate::import::{
    Options,
    cells::{cell, grid::Grid},
    counts::{
        layout::{CountColumn, Layout, numbered},
        sample::Sample,
    },
    labels::{self, Extra, ExtraLabel, Role, Sex, Subject},
};
use std::collections::BTreeSet;

#[derive(Default)]
pub struct Plan {
    pub columns: Vec<ExtraColumn>,
    /// In a long table, the columns whose codes may name groups.
    pub kinds: Vec<usize>,
    /// The columns that hold the students of such a row.
    pub values: Vec<CountColumn>,
    /// Whether a column of a race or a group shows that percents are written out of 100.
    pub has_hundreds: bool,
    /// Whether no row counts all of a school's students.
    lacks_everyone: bool,
}

pub struct ExtraColumn {
    pub column: usize,
    pub text: String,
    pub meaning: Meaning,
}

#[derive(Clone, Copy)]
pub struct Meaning {
    pub label: ExtraLabel,
    pub origin: Origin,
}

/// What a header or a code gives. `answer` is the user's about it, and `handles` are the ways in
/// which an option may name it, its own text first.
pub fn meanings(
    handles: &[&str],
    answer: Option<&str>,
    table: &str,
    options: &Options,
) -> Vec<Meaning> {
    let text = handles[0];
    let own = match answer {
        Some(answer) => ExtraLabel::chosen(answer, text).map(|label| (label, Origin::Explained)),
        None => ExtraLabel::of(text).map(|label| (label, Origin::Recognised)),
    };
    let own = own.map(|(label, origin)| Meaning { label, origin });

    let mut meanings = Vec::from_iter(own);
    for (extra, value) in options.extras() {
        let Some(origin) = named_in(value, handles, table) else {
            continue;
        };
        let label = match own {
            Some(own) if own.label.extra == extra => own.label,
            _ => ExtraLabel::named_by_user(extra, text),
        };
        meanings.push(Meaning { label, origin });
    }
    meanings
}

/// A value is a header or a code, or several with " + " between them. "TABLE: " may come first.
fn named_in(value: &str, handles: &[&str], table: &str) -> Option<Origin> {
    let after_table = value
        .strip_prefix(table)
        .and_then(|rest| rest.strip_prefix(": "));
    let value = after_table.unwrap_or(value);
    let is_it = |term: &str| {
        let term = term.trim();
        !term.is_empty() && handles.iter().any(|own| own.eq_ignore_ascii_case(term))
    };
    if is_it(value) {
        return Some(Origin::Named { term: 0, terms: 1 });
    }
    Some(Origin::Named {
        term: value.split(" + ").position(is_it)?,
        terms: value.split(" + ").count(),
    })
}

impl Plan {
    pub fn of(grid: &Grid, layout: &Layout, options: &Options) -> Plan {
        let mut plan = Plan::default();
        for (column, header) in layout.headers.iter().enumerate() {
            let text = full_header(grid, layout, column);
            let by_number = numbered(header, column);
            let answer = options
                .about("column.", &by_number)
                .or(options.about("column.", header));
            for meaning in meanings(&[&text, header, &by_number], answer, &grid.name, options) {
                let text = text.clone();
                plan.columns.push(ExtraColumn {
                    column,
                    text,
                    meaning,
                });
            }
        }

        let is_of_everyone = |count: &CountColumn| {
            count.subject.race.is_none()
                && count.subject.sex == Sex::All
                && !count.subject.is_percent
        };
        plan.values = layout.counts().filter(is_of_everyone).collect();
        let rows = grid.sample_after(layout.skip);
        let sample = Sample { rows, options };
        plan.has_hundreds = has_hundreds(layout, &plan.columns, sample);
        if !plan.values.is_empty() {
            plan.find_kinds(&grid.name, layout, sample);
        }
        plan
    }

    fn find_kinds(&mut self, table: &str, layout: &Layout, sample: Sample) {
        let has_races = layout.has(Role::Race) || layout.has_columns_of_races();
        for (column, header) in layout.headers.iter().enumerate() {
            match layout.roles[column] {
                // The national file of races has millions of rows, and no groups.
                Role::Race if !layout.has(Role::Indicator) => self.kinds.push(column),
                Role::Ignored if !layout.are_chosen[column] && !sample.is_numeric(column) => {
                    let codes: BTreeSet<&str> = sample.cells(column).collect();
                    if !codes
                        .iter()
                        .any(|code| is_group(code, table, sample.options))
                    {
                        continue;
                    }
                    // "EL" may as well be a school's level, which its rows have in common.
                    let is_headed_so = !has_races && Role::of(header) == Role::Race;
                    if is_headed_so || layout.varies_in_a_school(column, sample) {
                        self.kinds.push(column);
                    }
                }
                _ => {}
            }
        }

        let says_everyone = |&column: &usize| {
            let is_all = |code: &str| labels::subject(code) == Some(Subject::EVERYONE);
            sample.cells(column).any(is_all)
        };
        self.lacks_everyone =
            !has_races && !self.kinds.is_empty() && !self.kinds.iter().any(says_everyone);
    }

    /// Whether the table has extras, and nothing else to say of a school.
    pub fn is_all_of(&self, layout: &Layout) -> bool {
        let has_others = [Role::Capacity, Role::Lat].map(|role| layout.has(role));
        if self.lacks_everyone {
            !has_others.contains(&true)
        } else {
            !self.columns.is_empty() && !layout.describes_schools()
        }
    }

    /// Keeps the counts' reader from the columns of a table that has only extras.
    pub fn reserve(&self, layout: &mut Layout) {
        for (column, role) in layout.roles.iter_mut().enumerate() {
            let is_flag = matches!(
                role,
                Role::Charter | Role::Magnet | Role::Virtual | Role::Span
            );
            let is_extra = self.columns.iter().any(|own| own.column == column);
            if is_flag || is_extra || matches!(role, Role::Count(_)) {
                *role = Role::Ignored;
            }
        }
    }
}

fn is_group(code: &str, table: &str, options: &Options) -> bool {
    let answer = options.about("value.", code);
    let meanings = meanings(&[code], answer, table, options);
    meanings.iter().any(|own| own.label.extra != Extra::Size)
}

/// Only columns of races and groups tell. A table of fractions may have a graduation rate of 87,
/// and "<=5%" among the fractions in which a workbook keeps its percents.
fn has_hundreds(layout: &Layout, extras: &[ExtraColumn], sample: Sample) -> bool {
    let is_above_1 = |cell: &str| cell.parse::<f64>().is_ok_and(|number| number > 1.0);
    layout.headers.iter().enumerate().any(|(column, header)| {
        let is_of_students = extras.iter().any(|extra| extra.column == column)
            || labels::subject(header).is_some_and(|subject| subject.race.is_some());
        is_of_students && labels::says_percent(header) && sample.cells(column).any(is_above_1)
    })
}

/// A header, after whatever above it changes its meaning.
fn full_header(grid: &Grid, layout: &Layout, column: usize) -> String {
    let header = &layout.headers[column];
    let upper = layout
        .skip
        .checked_sub(2)
        .and_then(|row| grid.sample.get(row));
    let Some(upper) = upper else {
        return header.clone();
    };

    // Reports write a group's name above "N", and leave the cell above "%" to it.
    if labels::is_only_a_unit(header) {
        let above = match (cell(upper, column), column.checked_sub(1)) {
            ("", Some(left)) if labels::is_only_a_unit(&layout.headers[left]) => cell(upper, left),
            (above, _) => above,
        };
        return match ExtraLabel::of(above) {
            Some(_) => format!("{above} {header}"),
            None => header.clone(),
        };
    }

    // A merged cell is written above the first of its columns. That of the first is a title.
    let mut leftwards = (1..=column).rev().map(|left| cell(upper, left));
    match leftwards.find(|above| !above.is_empty()) {
        Some(above) if labels::qualifies_a_group(above, header) => format!("{above} {header}"),
        _ => header.clone(),
    }
}
