//! The rules, and the ways to break them.

use crate::district::{Grade, GroupName, Span};
use serde::{Deserialize, Serialize};

/// A rule that a plan can break.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Rule {
    /// A merger has two schools, or up to `max-size`.
    Size,
    /// A school is one of the region's, and is in at most one merger.
    OneMerger,
    /// Every two schools of a merger are neighbours, but for chains and near schools where they
    /// are allowed.
    Neighbours,
    /// Every grade with students goes to exactly one school.
    Grades,
    /// A school keeps `min-enrollment` percent of its students.
    MinEnrollment,
    /// A school stays within its ceiling.
    Capacity,
    /// Younger cohorts fit the schools that they will move up into.
    Cohorts,
    /// A school closes only if `min-enrollment` is 0, or `close` is set.
    Closure,
    /// The plan has at most `max-mergers` mergers.
    MaxMergers,
    /// The plan keeps the user's pinned, forbidden and left-out schools.
    Choices,
    /// A merger adds at most `max-added-minutes` to its switchers' mean drive.
    AddedMinutes,
    /// At most `max-switchers` percent of the students change schools.
    MaxSwitchers,
    /// Just `close` schools close, or only those of `close-schools`, and every merger closes one.
    Close,
    /// A merged school has a figure for the named group that is compared.
    KnownGroup,
}

/// One breach of a rule.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Violation {
    /// The merger's place in the plan, unless the plan as a whole is at fault.
    pub merger: Option<usize>,
    /// The rule.
    pub rule: Rule,
    /// The breach in a sentence, with its numbers.
    pub message: String,
    /// The facts behind `message`. They are no part of the JSON, so a violation that has been read
    /// back lacks them.
    #[serde(skip)]
    #[allow(dead_code, reason = "the shells show the released `message`")]
    pub(crate) breach: Option<Breach>,
}

impl Violation {
    pub(super) fn new(merger: Option<usize>, breach: Breach) -> Violation {
        Violation {
            merger,
            rule: breach.rule(),
            message: breach.to_string(),
            breach: Some(breach),
        }
    }
}

// Without `breach`, so that a violation equals itself once it has been stored and read back.
impl PartialEq for Violation {
    fn eq(&self, other: &Violation) -> bool {
        self.merger == other.merger && self.rule == other.rule && self.message == other.message
    }
}

impl Eq for Violation {}

/// How a rule is broken. Schools are given by their names.
#[derive(Clone, Debug)]
pub(crate) enum Breach {
    Size {
        schools: usize,
        max_size: u32,
    },
    NoSuchSchool {
        number: usize,
    },
    MergedTwice {
        school: String,
    },
    /// Two schools do not touch. `near_miles` is the distance that would also do, if one is set.
    Apart {
        one: String,
        other: String,
        near_miles: Option<f64>,
    },
    GradeWithoutSchool(Grade),
    GradeInSeveralSchools(Grade),
    Closure {
        school: String,
    },
    /// A school does not suit the grades that it takes.
    Enrollment {
        grades: Span,
        school: String,
        misfit: Misfit,
    },
    /// The school `to` does not suit a younger cohort that will move up into it.
    Cohort {
        grades: Span,
        from: String,
        to: String,
        misfit: Misfit,
    },
    LeftOut {
        school: String,
    },
    Forbidden {
        schools: Vec<String>,
    },
    PinnedMissing,
    TooManyMergers {
        mergers: usize,
        cap: u32,
    },
    UnknownDrive {
        zone: String,
        school: String,
    },
    TooFar {
        added_minutes: f64,
        limit: f64,
    },
    TooManySwitchers {
        switchers: u64,
        students: u64,
        percent: f64,
    },
    ClosesNone,
    /// None of the merger's schools has any students.
    ClosesAll,
    ClosureCount {
        closed: usize,
        asked: u32,
    },
    ListedStaysOpen {
        school: String,
    },
    UnlistedCloses {
        school: String,
    },
    NoFigure {
        school: String,
        group: GroupName,
    },
}

/// How a number of students fails to suit a school.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Misfit {
    TooMany {
        students: u64,
        room: u64,
    },
    /// The `floor` is `percent` of `today`, rounded up.
    TooFew {
        students: u64,
        floor: u64,
        percent: u32,
        today: u64,
    },
}

impl Breach {
    fn rule(&self) -> Rule {
        match self {
            Breach::Size { .. } => Rule::Size,
            Breach::NoSuchSchool { .. } | Breach::MergedTwice { .. } => Rule::OneMerger,
            Breach::Apart { .. } => Rule::Neighbours,
            Breach::GradeWithoutSchool(_) | Breach::GradeInSeveralSchools(_) => Rule::Grades,
            Breach::Closure { .. } => Rule::Closure,
            Breach::Enrollment { misfit, .. } => match misfit {
                Misfit::TooMany { .. } => Rule::Capacity,
                Misfit::TooFew { .. } => Rule::MinEnrollment,
            },
            Breach::Cohort { .. } => Rule::Cohorts,
            Breach::LeftOut { .. } | Breach::Forbidden { .. } | Breach::PinnedMissing => {
                Rule::Choices
            }
            Breach::TooManyMergers { .. } => Rule::MaxMergers,
            Breach::UnknownDrive { .. } | Breach::TooFar { .. } => Rule::AddedMinutes,
            Breach::TooManySwitchers { .. } => Rule::MaxSwitchers,
            Breach::ClosesNone
            | Breach::ClosesAll
            | Breach::ListedStaysOpen { .. }
            | Breach::UnlistedCloses { .. }
            | Breach::ClosureCount { .. } => Rule::Close,
            Breach::NoFigure { .. } => Rule::KnownGroup,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stored_violation_has_only_its_released_fields_and_reads_back_equal() {
        let violation = Violation::new(None, Breach::PinnedMissing);
        assert!(matches!(violation.breach, Some(Breach::PinnedMissing)));

        let json = serde_json::to_value(&violation).unwrap();
        assert_eq!(json.as_object().unwrap().len(), 3);
        assert_eq!(
            serde_json::from_value::<Violation>(json).unwrap(),
            violation
        );

        let bytes = postcard::to_allocvec(&violation).unwrap();
        assert_eq!(
            postcard::from_bytes::<Violation>(&bytes).unwrap(),
            violation
        );
    }
}
