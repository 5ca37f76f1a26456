//! What a plan does for each group that the data counts, whichever one it was made for.

use super::change::Change;
use crate::{
    district::{Grade, GroupCount, GroupName, Region},
    measure::{Count, Counter, Flattened, Groups, Mix, dissimilarity},
    merge::{Merger, Problem},
};
use serde::{Deserialize, Serialize};

/// What a plan does for one pair of groups.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GroupEffect {
    /// The pair.
    pub groups: Groups,
    /// D between them, unless one has no students.
    pub dissimilarity: Change<Option<f64>>,
    /// All of their students.
    pub students: Mix,
    /// Those who change schools.
    pub switchers: Mix,
    /// Those whose school closes.
    pub displaced: Mix,
    /// How many schools have no figure for a named group. Their students are in neither.
    pub schools_without_figure: usize,
    /// How many have one for the whole school, which is spread over the grades as an estimate.
    pub schools_estimated: usize,
    /// Present if a named group's figures are too alike to be counts.
    pub flattened: Option<Flattened>,
}

impl GroupEffect {
    /// For the settings' groups first, then the usual pairs of races, then each named group.
    pub(super) fn of_all(problem: &Problem, plan: &[Merger]) -> Vec<GroupEffect> {
        let chosen = problem.settings.groups;
        let named = problem.region.group_names().iter().copied();
        let mut all = vec![GroupEffect::of(problem, plan, chosen)];
        for groups in [Groups::WhiteNonwhite, Groups::BhWa]
            .into_iter()
            .chain(named.map(Groups::Named))
        {
            if groups != chosen {
                all.push(GroupEffect::of(problem, plan, groups));
            }
        }
        all
    }

    fn of(problem: &Problem, plan: &[Merger], groups: Groups) -> GroupEffect {
        let region = problem.region;
        let name = groups.name();
        let count = name.map_or(problem.settings.count, |_| Count::All);
        let counter = Counter::new(groups, count);
        let classes = |school: usize| counter.grades(region.school(school));
        let before: Vec<Mix> = region
            .schools()
            .map(|school| counter.school(school))
            .collect();

        let mut after = before.clone();
        let mut switchers = Mix::default();
        for merger in plan {
            for &school in merger.members() {
                after[school] = Mix::default();
            }
            for &school in merger.members() {
                for (grade, class) in Grade::all().zip(classes(school)) {
                    let host = merger.school_for(grade, school);
                    after[host] = after[host] + class;
                    if host != school {
                        switchers = switchers + class;
                    }
                }
            }
        }

        let closing = before
            .iter()
            .zip(&after)
            .filter(|(_, after)| after.total == 0);
        GroupEffect {
            groups,
            dissimilarity: Change {
                before: dissimilarity(&before),
                after: dissimilarity(&after),
            },
            students: before.iter().copied().sum(),
            switchers,
            displaced: closing.map(|(&before, _)| before).sum(),
            schools_without_figure: name.map_or(0, |name| region.schools_without(name).len()),
            schools_estimated: name.map_or(0, |name| schools_estimated(region, name)),
            flattened: name.and_then(|_| Flattened::among(&before)),
        }
    }
}

fn schools_estimated(region: &Region, name: GroupName) -> usize {
    let counts = region
        .schools()
        .filter_map(|school| school.groups.get(name));
    let is_spread = |count: &&GroupCount| matches!(count, GroupCount::WholeSchool(_));
    counts.filter(is_spread).count()
}
