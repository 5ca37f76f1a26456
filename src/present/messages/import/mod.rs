//! The importer's errors, warnings and questions.

mod assembly;
mod capacities;
mod error;
mod evidence;
mod extras;
mod labels;
mod notes;
mod place;
mod prompts;
mod reading;
mod reasons;
mod remedies;
mod tables;
mod warnings;

use crate::import::problems::Problem;
use std::fmt::{self, Display, Formatter};

impl Display for Problem {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Problem::Reading(problem) => problem.fmt(f),
            Problem::Table(problem) => problem.fmt(f),
            Problem::Assembly(problem) => problem.fmt(f),
            Problem::RoundedId(id) => id.fmt(f),
            Problem::Foreign(message) => f.write_str(message),
        }
    }
}
