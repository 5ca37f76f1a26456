//! Named groups and a building's cost, for a fictional school.

use super::noise::between;
use crate::district::{Grade, GroupCount, GroupName, Race, School};
use oorandom::Rand32;

/// Costs are multiples of this.
const COST_STEP: u32 = 10_000;

/// Income goes partly with race and partly with the school, so that a plan by one differs from a
/// plan by the other.
pub(super) fn add_to(school: &mut School, random: &mut Rand32) {
    let poverty = between(-0.22, 0.22, random);
    let newcomers = between(0.4, 1.6, random);
    let low_income = |race| match race {
        Race::White | Race::Asian => 0.26 + poverty,
        _ => 0.6 + poverty,
    };
    let english_learners = |race| match race {
        Race::Hispanic | Race::Asian => 0.35 * newcomers,
        _ => 0.02 * newcomers,
    };
    draw(school, GroupName::LOW_INCOME, low_income, random);
    draw(
        school,
        GroupName::ENGLISH_LEARNERS,
        english_learners,
        random,
    );

    let dollars = 600_000.0 + f64::from(school.capacity) * between(1200.0, 2000.0, random);
    school.cost = Some(dollars as u32 / COST_STEP * COST_STEP);
}

/// Puts each student in the group by a chance that goes by race.
fn draw(school: &mut School, name: GroupName, chance: impl Fn(Race) -> f64, random: &mut Rand32) {
    let mut grades = [0; Grade::COUNT];
    for (grade, class) in school.enrollment.rows() {
        for (race, students) in Race::ALL.into_iter().zip(class) {
            let in_group = (0..students).filter(|_| between(0.0, 1.0, random) < chance(race));
            grades[grade.index()] += in_group.count() as u32;
        }
    }
    school.groups.set(name, GroupCount::ByGrade(grades));
}
