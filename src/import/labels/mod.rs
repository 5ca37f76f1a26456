//! Words to what they mean: a grade, a race, a year, a column's role, a school's name.
//!
//! The English here is what is looked for in users' files. A list of words is one string, parted by
//! spaces, and is searched with [`is_in`].

mod count_label;
mod extras;
mod grades;
mod groups;
mod header;
pub mod names;
mod races;
mod roles;
mod spelling;
mod subject;
pub mod vocabulary;
mod words;
mod years;

pub use count_label::subject;
pub use extras::{
    Definition, EXTRA_NAMES, Extra, ExtraLabel, OWN_GROUP, Piece, Unit, is_extra, is_only_a_unit,
    qualifies_a_group, says_percent,
};
pub use grades::{Level, band, is_secondary, level, span, span_in_name};
pub use groups::{is_other_group, is_other_measure};
pub use races::{race_in, races_in};
pub use roles::Role;
pub use subject::{Sex, Subject};
pub use words::{is_in, says_total, words};
pub use years::{
    counts_springs, lone_year, school_year, year, year_in, year_in_cell, year_in_file_name,
};
