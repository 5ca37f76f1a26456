//! Giving census blocks to the zones that hold them.

use super::{cores, problems::HousingWarning};
use crate::district::{Home, School, ZoneFinder};

/// Gives each block to every zone that holds its centre, and says what was left out.
///
/// A zone whose blocks hold fewer people than its school has students keeps none: they cannot be
/// where all its students live.
pub(crate) fn assign_blocks(blocks: &[Home], schools: &mut [School]) -> Vec<HousingWarning> {
    let mut warnings = Vec::new();

    let mut dropped = Vec::new();
    for (block, holders) in blocks.iter().zip(holders_of_each(blocks, schools)) {
        if holders.is_empty() {
            dropped.push(block);
        }
        for school in holders {
            // `Home::new` rounds the centre, now that it has found its zones.
            schools[school].homes.points.push(Home {
                children: block.children,
                ..Home::new(&block.block_id, block.point, block.population)
            });
        }
    }
    if let Some(first) = dropped.first() {
        warnings.push(HousingWarning::BlocksInNoZone {
            dropped: dropped.len(),
            of_blocks: blocks.len(),
            people: dropped.iter().map(|block| block.people()).sum(),
            first_id: first.block_id.clone(),
        });
    }

    let mut emptied = Vec::new();
    for school in schools {
        if school.homes.are_blocks() && has_fewer_people_than_students(school) {
            school.homes.points.clear();
            emptied.push(school.name.clone());
        }
    }
    if !emptied.is_empty() {
        warnings.push(HousingWarning::TooFewPeople { schools: emptied });
    }
    warnings
}

/// For each block, the schools whose zones hold its centre, as places in the list.
fn holders_of_each(blocks: &[Home], schools: &[School]) -> Vec<Vec<usize>> {
    // Most districts have no blocks, and need no index of their zones.
    if blocks.is_empty() {
        return Vec::new();
    }
    let finder = ZoneFinder::new(schools.iter().map(|school| school.zone.as_ref()));
    let centres = blocks.iter().map(|block| block.point.into()).collect();
    cores::map(centres, |centre| finder.holding(centre))
}

fn has_fewer_people_than_students(school: &School) -> bool {
    let people: f64 = school.homes.points.iter().map(Home::people).sum();
    people < school.enrollment.total() as f64
}
