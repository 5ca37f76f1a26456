//! The rules' names, and what the checker finds.

use crate::{
    measure::Groups,
    merge::{Breach, CannotClose, Misfit, Rule, Violation},
    present::words,
};
use std::fmt::{self, Display, Formatter};

impl Rule {
    /// The rule's name for readers.
    pub fn label(self) -> &'static str {
        match self {
            Rule::Size => "Size of a merger",
            Rule::OneMerger => "One merger per school",
            Rule::Neighbours => "Neighbors only",
            Rule::Grades => "One school per grade",
            Rule::MinEnrollment => "Minimum enrollment",
            Rule::Capacity => "Capacity",
            Rule::Cohorts => "Cohorts move up",
            Rule::Closure => "No closures",
            Rule::MaxMergers => "Limit on mergers",
            Rule::Choices => "Your edits",
            Rule::AddedMinutes => "Limit on added minutes",
            Rule::MaxSwitchers => "Limit on switchers",
            Rule::Close => "Schools to close",
            Rule::KnownGroup => "Known mix",
        }
    }
}

impl Display for CannotClose {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let asked = words::several(self.asked as usize, "school");
        let CannotClose { found, most, .. } = *self;
        if most == self.asked {
            return write!(
                f,
                "the search was stopped before it found a plan that closes {asked}; the best so \
                 far closes {found}. Give it more time with the exact method, or close fewer"
            );
        }
        write!(
            f,
            "{asked} cannot close under these rules; the most that can is {found}"
        )?;
        if most > found {
            write!(f, ", or perhaps up to {most}")?;
        }
        write!(f, ". {}", self.cause())
    }
}

impl CannotClose {
    fn cause(&self) -> String {
        let restraints = self.restraints;
        let each = restraints.most_closures_in_a_merger;
        if let Some(cap) = restraints.max_mergers
            && cap.saturating_mul(each) < self.asked
        {
            return format!(
                "That number conflicts with the limit of {}, since a merger closes at most {each}",
                words::several(cap as usize, "merger")
            );
        }

        let kinds = [
            (restraints.max_mergers.is_some(), "the limit on mergers"),
            (restraints.has_budget, "the limit on switchers"),
            (restraints.limits_minutes, "the limit on added minutes"),
            (restraints.has_edits, "your edits"),
            (
                restraints.lacks_figures,
                "the chosen group, since schools without a count of it stay as they are",
            ),
        ];
        let in_force = kinds.into_iter().filter(|&(is_set, _)| is_set);
        let others = words::list(in_force.map(|(_, name)| name));
        let seats = "A closing school's students need seats next door, so a higher maximum \
                     capacity may allow more";
        if others.is_empty() {
            seats.into()
        } else {
            format!("{seats}. The number may also conflict with {others}")
        }
    }
}

impl Display for Violation {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.rule.label(), self.message)
    }
}

impl Display for Breach {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Breach::Size { schools, max_size } => {
                let allowed = if *max_size == 2 { "2" } else { "2 or 3" };
                write!(
                    f,
                    "A merger may have {allowed} schools, and this has {schools}."
                )
            }
            Breach::TooManySwitchers {
                switchers,
                students,
                percent,
            } => write!(
                f,
                "The limit is {percent}% of {} students, and {} would change schools.",
                words::count(*students),
                words::count(*switchers)
            ),
            Breach::ClosesNone => {
                f.write_str("Every merger must close a school, and this closes none.")
            }
            Breach::ClosesAll => {
                f.write_str("A merger must keep a school open, and this has no students.")
            }
            Breach::ClosureCount { closed, asked } => write!(
                f,
                "The plan must close {}, and it closes {closed}.",
                words::several(*asked as usize, "school")
            ),
            Breach::ListedStaysOpen { school } => {
                write!(
                    f,
                    "{school} is on the list to close, but would take students."
                )
            }
            Breach::UnlistedCloses { school } => {
                write!(f, "{school} would close, but is not on the list.")
            }
            Breach::NoFigure { school, group } => write!(
                f,
                "The data has no count of {} at {school}.",
                Groups::Named(*group).a_students()
            ),
            Breach::NoSuchSchool { number } => write!(f, "There is no school number {number}."),
            Breach::MergedTwice { school } => write!(f, "{school} is merged twice."),
            Breach::Apart {
                one,
                other,
                near_miles,
            } => {
                write!(f, "The zones of {one} and {other} do not touch")?;
                if let Some(miles) = near_miles {
                    write!(f, ", and their buildings are not within {miles} miles")?;
                }
                f.write_str(".")
            }
            Breach::GradeWithoutSchool(grade) => {
                write!(f, "Grade {} goes to no school.", grade.label())
            }
            Breach::GradeInSeveralSchools(grade) => {
                write!(f, "Grade {} goes to more than one school.", grade.label())
            }
            Breach::Closure { school } => write!(
                f,
                "{school} would close, which takes a minimum enrollment of 0%."
            ),
            Breach::Enrollment {
                grades,
                school,
                misfit,
            } => write!(f, "{grades} at {school} would {}.", need(*misfit)),
            Breach::Cohort {
                grades,
                from,
                to,
                misfit,
            } => write!(
                f,
                "When {grades} moves up from {from}, {to} would {}.",
                need(*misfit)
            ),
            Breach::LeftOut { school } => write!(f, "{school} is left out of mergers."),
            Breach::Forbidden { schools } => {
                write!(f, "Merging {} is forbidden.", schools.join(" and "))
            }
            Breach::PinnedMissing => f.write_str("A pinned merger is missing from the plan."),
            Breach::TooManyMergers { mergers, cap } => write!(
                f,
                "The limit on mergers is {cap}, and the plan has {mergers}."
            ),
            Breach::UnknownDrive { zone, school } => write!(
                f,
                "The drive from the zone of {zone} to {school} is unknown."
            ),
            Breach::TooFar {
                added_minutes,
                limit,
            } => write!(
                f,
                "Switchers would drive {added_minutes:.2} minutes more, and the limit is {limit}."
            ),
        }
    }
}

/// What a school lacks, to follow the word "would".
fn need(misfit: Misfit) -> String {
    match misfit {
        Misfit::TooMany { students, room } => {
            let seats = more(students - room, "seat");
            format!("need {seats}: {students} students, room for {room}")
        }
        Misfit::TooFew {
            students,
            floor,
            percent,
            today,
        } => {
            let missing = more(floor - students, "student");
            format!("need {missing}: {students} is under {percent}% of today's {today}")
        }
    }
}

/// "1 more seat", "2 more seats".
fn more(count: u64, noun: &str) -> String {
    format!("{count} more {}", words::plural(count as usize, noun))
}
