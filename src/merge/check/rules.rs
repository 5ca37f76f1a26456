//! The rules of one merger, each as it is worded in `docs/method.md`.

use super::{
    drives::added_minutes_breach,
    recount::{Recount, covers},
    violation::{Breach, Misfit},
};
use crate::{
    district::{Grade, Region, Span, miles_between},
    merge::{Choices, Merger, Settings},
};

type Report<'a> = &'a mut dyn FnMut(Breach);

/// One merger, whose schools are all in the region, and all that is needed to judge it.
pub(super) struct Review<'a> {
    pub region: &'a Region,
    pub settings: &'a Settings,
    pub choices: &'a Choices,
    pub merger: &'a Merger,
    pub today: &'a Recount<'a>,
    /// The count once this merger is made.
    pub after: &'a Recount<'a>,
}

/// A school that has students after the merger.
struct OpenSchool {
    school: usize,
    grades: Span,
}

impl Review<'_> {
    pub fn run(&self, report: Report) {
        self.size(report);
        self.neighbours(report);
        self.grades(report);
        let open = self.closures(report);
        self.list(&open, report);
        self.enrollments(&open, report);
        self.choices(report);
        self.added_minutes(report);
        self.figures(report);
    }

    fn name(&self, school: usize) -> String {
        self.region.school(school).name.clone()
    }

    fn size(&self, report: Report) {
        let schools = self.merger.schools.len();
        let max_size = self.settings.max_size;
        if schools < 2 || schools > max_size as usize {
            report(Breach::Size { schools, max_size });
        }
    }

    fn neighbours(&self, report: Report) {
        let mut apart = Vec::new();
        for (place, &one) in self.merger.members().enumerate() {
            for &other in self.merger.members().skip(place + 1) {
                if !self.are_near(one, other) && !self.region.neighbours(one).contains(&other) {
                    apart.push((one, other));
                }
            }
        }

        let is_chain = self.merger.schools.len() == 3 && apart.len() == 1;
        if is_chain && self.settings.chains {
            return;
        }
        for (one, other) in apart {
            report(Breach::Apart {
                one: self.name(one),
                other: self.name(other),
                near_miles: self.near_miles(),
            });
        }
    }

    fn near_miles(&self) -> Option<f64> {
        Some(self.settings.near_miles).filter(|&miles| miles > 0.0)
    }

    fn are_near(&self, one: usize, other: usize) -> bool {
        if let Some(reach) = self.near_miles()
            && let Some(here) = self.region.school(one).site()
            && let Some(there) = self.region.school(other).site()
        {
            miles_between(here, there) <= reach
        } else {
            false
        }
    }

    fn grades(&self, report: Report) {
        for grade in Grade::all() {
            let has_students =
                |&school: &usize| self.region.school(school).enrollment.grade(grade) != [0; 8];
            if !self.merger.members().any(has_students) {
                continue;
            }
            let parts = self.merger.schools.iter();
            match parts.filter(|part| covers(part, grade)).count() {
                0 => report(Breach::GradeWithoutSchool(grade)),
                1 => {}
                _ => report(Breach::GradeInSeveralSchools(grade)),
            }
        }
    }

    /// Gives the schools that stay open. One that takes only empty grades closes too.
    fn closures(&self, report: Report) -> Vec<OpenSchool> {
        let must_close = self.settings.closures().is_some();
        let mut open = Vec::new();
        for part in &self.merger.schools {
            let school = part.school;
            if let Some(grades) = part.grades
                && self.after.enrollment(school) > 0
            {
                open.push(OpenSchool { school, grades });
            } else if self.settings.min_enrollment > 0 && !must_close {
                report(Breach::Closure {
                    school: self.name(school),
                });
            }
        }
        if must_close && open.len() == self.merger.schools.len() {
            report(Breach::ClosesNone);
        }
        if must_close && open.is_empty() {
            report(Breach::ClosesAll);
        }
        open
    }

    /// A listed school does not stay open in a merger, and no other closes.
    fn list(&self, open: &[OpenSchool], report: Report) {
        let list = &self.settings.close_schools;
        if list.is_empty() {
            return;
        }
        for &number in self.merger.members() {
            let is_listed = list
                .iter()
                .any(|entry| self.region.find_all(entry) == [number]);
            let is_open = open.iter().any(|open| open.school == number);
            let school = self.name(number);
            if is_listed && is_open {
                report(Breach::ListedStaysOpen { school });
            } else if !is_listed && !is_open {
                report(Breach::UnlistedCloses { school });
            }
        }
    }

    /// Each school's students must suit it, and every school that they will move up into.
    fn enrollments(&self, open: &[OpenSchool], report: Report) {
        for &OpenSchool { school, grades } in open {
            let students = self.after.enrollment(school);
            if let Some(misfit) = self.misfit(students, school) {
                report(Breach::Enrollment {
                    grades,
                    school: self.name(school),
                    misfit,
                });
            }

            for next in open {
                if grades.first() < next.grades.first()
                    && let Some(misfit) = self.misfit(students, next.school)
                {
                    report(Breach::Cohort {
                        grades,
                        from: self.name(school),
                        to: self.name(next.school),
                        misfit,
                    });
                }
            }
        }
    }

    /// How this many students would fail to suit a school, if they would.
    fn misfit(&self, students: u64, school: usize) -> Option<Misfit> {
        let today = self.today.enrollment(school);
        let corrected = self.choices.capacities.get(&school).copied();
        let capacity = corrected.unwrap_or(self.region.school(school).capacity);
        let room = today.max(u64::from(capacity) * u64::from(self.settings.max_capacity) / 100);
        if students > room {
            return Some(Misfit::TooMany { students, room });
        }

        let percent = self.settings.min_enrollment;
        let hundredfold_floor = u64::from(percent) * today;
        if 100 * students < hundredfold_floor {
            return Some(Misfit::TooFew {
                students,
                floor: hundredfold_floor.div_ceil(100),
                percent,
                today,
            });
        }
        None
    }

    fn choices(&self, report: Report) {
        let holds = |&school: &usize| self.merger.schools.iter().any(|part| part.school == school);
        for school in &self.choices.left_out {
            if holds(school) {
                report(Breach::LeftOut {
                    school: self.name(*school),
                });
            }
        }
        for set in &self.choices.forbidden {
            if set.iter().all(holds) {
                let schools = set.iter().map(|&school| self.name(school)).collect();
                report(Breach::Forbidden { schools });
            }
        }
    }

    fn figures(&self, report: Report) {
        let Some(group) = self.settings.groups.name() else {
            return;
        };
        for &school in self.merger.members() {
            let has_figure = self.region.school(school).groups.get(group).is_some();
            if !has_figure && self.today.enrollment(school) > 0 {
                let school = self.name(school);
                report(Breach::NoFigure { school, group });
            }
        }
    }

    fn added_minutes(&self, report: Report) {
        if let Some(limit) = self.settings.max_added_minutes
            && let Some(breach) = added_minutes_breach(self.today, self.merger, limit)
        {
            report(breach);
        }
    }
}
