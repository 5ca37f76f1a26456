//! A list of schools that someone proposes to close.
//!
//! Under a list, a merger closes those of its schools that are listed, at least one, and keeps the
//! others open. The bonus for a closure (`weights.rs`) then has the search close as many as it can,
//! in the best way. Those that stay open are named, each with its reason.

use super::{Merger, Problem};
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
    /// It is left out, or is in a pinned merger.
    Edits,
    /// It has no figure for the named group that is compared.
    NoFigure,
    /// No merger that keeps the rules closes it.
    NoRoom,
    /// Some merger could close it, but none in this plan does.
    NotWithTheOthers,
}

impl Problem<'_> {
    /// The entries of the list that a plan does not close, in the list's order.
    pub(crate) fn still_open(&self, plan: &[Merger]) -> Vec<StillOpen> {
        if !self.settings.has_list() {
            return Vec::new();
        }
        // Few groups hold a listed school, so this needs no time limit.
        let candidates = self.candidates(&mut || true).list;
        let could_close = |school| candidates.iter().any(|one| one.merger.holds(&school));

        let mut still_open = Vec::new();
        let mut seen = Vec::new();
        for entry in &self.settings.close_schools {
            let (name, reason) = match self.region.find_all(entry)[..] {
                [] => (entry, Hindrance::NotInData),
                [school] if seen.contains(&school) || self.is_closed_by(plan, school) => continue,
                [school] => {
                    seen.push(school);
                    let reason = if could_close(school) {
                        Hindrance::NotWithTheOthers
                    } else {
                        self.why_it_cannot_close(school)
                    };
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

    fn why_it_cannot_close(&self, school: usize) -> Hindrance {
        let choices = self.choices;
        let is_pinned = choices.pinned.iter().any(|merger| merger.holds(&school));
        if is_pinned || choices.left_out.contains(&school) {
            Hindrance::Edits
        } else if self.schools_without_figure().contains(&school) {
            Hindrance::NoFigure
        } else if self.region.neighbours(school).is_empty() {
            Hindrance::NoNeighbour
        } else {
            Hindrance::NoRoom
        }
    }
}
