//! A list of schools that someone proposes to close.
//!
//! Under a list, a merger closes those of its schools that are listed, at least one, and keeps the
//! others open. The bonus for a closure (`weights.rs`) then has the search close as many as it can,
//! in the best way. Those that stay open are named, each with its reason.

use super::{Choices, Merger, Problem, Settings};
use serde::{Deserialize, Serialize};

/// An entry of the list that a plan does not close.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StillOpen {
    /// The school's name, or the entry itself if it names no one school.
    pub name: String,
    /// Why it stays open.
    pub reason: Hindrance,
}

/// Why a listed school is not closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Hindrance {
    /// No school of the region has this id or name.
    NotInData,
    /// Several have this name.
    SharedName,
    /// It has no zone, or its zone touches no other.
    NoNeighbour,
    /// It could close but for the user's pinned, forbidden or left-out schools.
    Edits,
    /// It has no figure for the named group that is compared.
    NoFigure,
    /// Even if it alone were to close, no merger would keep the floors and ceilings.
    NoRoom,
    /// It could close too, but for a limit on mergers, switchers or minutes.
    Limits,
    /// It could close alone, but its neighbours are listed too, or take other schools' students.
    NotWithTheOthers,
}

impl Problem<'_> {
    /// The entries of the list that a plan does not close, in the list's order.
    pub(crate) fn still_open(&self, plan: &[Merger]) -> Vec<StillOpen> {
        let mut still_open = Vec::new();
        let mut seen = Vec::new();
        for entry in &self.settings.close_schools {
            let (name, reason) = match self.region.find_all(entry)[..] {
                [] => (entry, Hindrance::NotInData),
                [school] if seen.contains(&school) || self.is_closed_by(plan, school) => continue,
                [school] => {
                    seen.push(school);
                    let reason = self.hindrance(school, plan);
                    (&self.region.school(school).name, reason)
                }
                _ => (entry, Hindrance::SharedName),
            };
            let name = name.clone();
            still_open.push(StillOpen { name, reason });
        }
        still_open
    }

    fn is_closed_by(&self, plan: &[Merger], school: usize) -> bool {
        plan.iter().any(|merger| {
            let mut schools = merger.members().zip(self.effects(merger));
            schools.any(|(&member, effect)| member == school && effect.after.total == 0)
        })
    }

    fn hindrance(&self, school: usize, plan: &[Merger]) -> Hindrance {
        let alone = [self.region.school(school).id.clone()];
        let could_close =
            |list: &[String], choices| !self.ways_to_close(school, list, choices).is_empty();
        let no_edits = self.choices.corrections_alone();

        if self.schools_without_figure().contains(&school) {
            Hindrance::NoFigure
        } else if could_close(&alone, self.choices) {
            self.limits_or_the_others(school, plan)
        } else if could_close(&alone, &no_edits) {
            Hindrance::Edits
        } else if self.region.neighbours(school).is_empty() {
            Hindrance::NoNeighbour
        } else {
            Hindrance::NoRoom
        }
    }

    /// For a school that could close alone, were there no limits.
    fn limits_or_the_others(&self, school: usize, plan: &[Merger]) -> Hindrance {
        let settings = self.settings;
        let has_limits = settings.max_mergers.is_some()
            || settings.max_switchers.is_some()
            || settings.max_added_minutes.is_some();
        let is_free = |school: &usize| !plan.iter().any(|merger| merger.holds(school));
        let could_be_added = |merger: &Merger| merger.members().all(is_free);
        let ways = || self.ways_to_close(school, &settings.close_schools, self.choices);
        if has_limits && ways().iter().any(could_be_added) {
            Hindrance::Limits
        } else {
            Hindrance::NotWithTheOthers
        }
    }

    /// The mergers that close a school under a list and some choices, with no limit on switchers
    /// or minutes.
    fn ways_to_close(&self, school: usize, list: &[String], choices: &Choices) -> Vec<Merger> {
        let settings = Settings {
            close_schools: list.to_vec(),
            max_switchers: None,
            max_added_minutes: None,
            ..self.settings.clone()
        };
        let problem = Problem::new(self.region, &settings, choices);
        let mut mergers = problem.map_or(Vec::new(), |problem| problem.single_mergers());
        mergers.retain(|merger| merger.holds(&school));
        mergers
    }
}
