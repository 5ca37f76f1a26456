//! A list of schools that someone proposes to close.
//!
//! Under a list, a merger closes those of its schools that are listed, at least one, and keeps the
//! others open. The bonus for a closure (`weights.rs`) then has the search close as many as it can,
//! in the best way. Those that stay open are named, each with its reason.

use super::{Merger, Problem, split::Pool};
use crate::district::SchoolIndex;
use index_vec::{IndexVec, index_vec};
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
    /// Time ran out before the reason was found.
    OutOfTime,
    /// As for `NoRoom`, but a neighbour was passed over for want of a figure for the named group.
    NoRoomWithFigure,
}

/// How a listed school could close, were there no limits on mergers, switchers or minutes.
#[derive(Clone, Copy, Default)]
struct Ways {
    /// As the only school of its merger to close.
    alone_but_for_edits: bool,
    alone: bool,
    /// As the list asks, and with schools that the plan leaves free.
    beside_the_plan: bool,
}

impl Problem<'_> {
    /// The entries of the list that a plan does not close, in the list's order.
    pub(crate) fn still_open(
        &self,
        plan: &[Merger],
        keep_going: &mut dyn FnMut() -> bool,
    ) -> Vec<StillOpen> {
        let mut still_open = Vec::new();
        let mut seen = Vec::new();
        let mut survey = None;
        for entry in &self.settings.close_schools {
            let (name, reason) = match self.region.find_all(entry)[..] {
                [] => (entry, Hindrance::NotInData),
                [school] if seen.contains(&school) || self.is_closed_by(plan, school) => continue,
                [school] => {
                    seen.push(school);
                    let (ways, is_whole) =
                        survey.get_or_insert_with(|| self.ways_to_close(plan, keep_going));
                    let reason = self.hindrance(school, ways[school], *is_whole);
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
        let mut own = plan.iter().filter(|merger| merger.holds(&school));
        own.any(|merger| {
            let mut schools = merger.members().zip(self.effects(merger));
            schools.any(|(&member, effect)| member == school && effect.after.total == 0)
        })
    }

    /// `is_whole` tells whether all of its ways are known.
    fn hindrance(&self, school: usize, ways: Ways, is_whole: bool) -> Hindrance {
        let settings = self.settings;
        let has_limits = settings.max_mergers.is_some()
            || settings.max_switchers.is_some()
            || settings.max_added_minutes.is_some();
        let without_figure = self.schools_without_figure();
        let neighbours = self.region.neighbours(school);

        if without_figure.contains(&school) {
            Hindrance::NoFigure
        } else if !is_whole {
            Hindrance::OutOfTime
        } else if ways.alone && has_limits && ways.beside_the_plan {
            Hindrance::Limits
        } else if ways.alone {
            Hindrance::NotWithTheOthers
        } else if ways.alone_but_for_edits {
            Hindrance::Edits
        } else if neighbours.is_empty() {
            Hindrance::NoNeighbour
        } else if neighbours.iter().any(|one| without_figure.contains(one)) {
            Hindrance::NoRoomWithFigure
        } else {
            Hindrance::NoRoom
        }
    }

    /// Every school's ways, from one pass over the groups, and whether that came to its end.
    fn ways_to_close(
        &self,
        plan: &[Merger],
        keep_going: &mut dyn FnMut() -> bool,
    ) -> (IndexVec<SchoolIndex, Ways>, bool) {
        let mut ways = index_vec![Ways::default(); self.buildings.len()];
        let mut is_planned: IndexVec<SchoolIndex, bool> = index_vec![false; ways.len()];
        for &school in plan.iter().flat_map(Merger::members) {
            is_planned[school] = true;
        }

        let no_edits = self.choices.corrections_alone();
        let Ok(unedited) = Problem::new(self.region, self.settings, &no_edits) else {
            return (ways, false);
        };
        let is_whole = unedited.each_promising_group(1, keep_going, &mut |group| {
            let is_edited = |school: &SchoolIndex| self.choices.holds_back(school.index());
            let suits_edits = !group.iter().any(is_edited) && !self.is_forbidden(group);
            let is_free = suits_edits && !group.iter().any(|&school| is_planned[school]);

            let pool = Pool::new(self, group);
            pool.each_closing_split(|split| {
                let is_alone = pool.closures(split) == 1;
                for school in pool.closed(split) {
                    let ways = &mut ways[school];
                    ways.alone_but_for_edits |= is_alone;
                    ways.alone |= is_alone && suits_edits;
                    ways.beside_the_plan |= is_free && pool.follows_list(split);
                }
            });
        });
        (ways, is_whole)
    }
}
