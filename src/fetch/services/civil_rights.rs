//! The Civil Rights Data Collection, through the Urban Institute: English learners, and students
//! with disabilities. It is of another year than the students, so only its shares are used.

use super::{Row, urban};
use crate::fetch::{Absence, Area, Client, FetchError, Progress, groups::Shares};
use std::collections::BTreeMap;

/// The autumns of the collections.
const YEARS: [u16; 6] = [2011, 2013, 2015, 2017, 2020, 2021];
pub const LATEST_YEAR: u16 = YEARS[YEARS.len() - 1];
/// Shares from further away say too little of today's schools.
const MOST_YEARS_APART: u16 = 3;
/// A share of fewer students is chance.
const FEWEST_STUDENTS: u32 = 20;

/// The fields that say whom a row counts, and their codes for a group and for everyone.
const FACETS: [&str; 4] = ["race", "sex", "lep", "disability"];
const IN_GROUP: u32 = 1;
const EVERYONE: u32 = 99;

/// One collection's shares, by school id.
pub struct YearOfShares {
    pub autumn: u16,
    pub by_school: BTreeMap<String, Shares>,
}

/// From the collection nearest to a year.
pub async fn shares(
    client: &Client<'_>,
    area: &Area,
    year: u16,
) -> Result<YearOfShares, FetchError> {
    let absent = || FetchError::absent(Absence::CivilRights);
    let near = YEARS
        .into_iter()
        .filter(|own| own.abs_diff(year) <= MOST_YEARS_APART);
    let autumn = near
        .min_by_key(|own| own.abs_diff(year))
        .ok_or_else(absent)?;
    client.tell(Progress::CivilRights { area, year: autumn });

    let mut by_school: BTreeMap<String, Shares> = BTreeMap::new();
    for (id, share) in shares_of("lep", client, area, autumn).await? {
        by_school.entry(id).or_default().english_learners = Some(share);
    }
    for (id, share) in shares_of("disability", client, area, autumn).await? {
        by_school.entry(id).or_default().disabilities = Some(share);
    }
    if by_school.is_empty() {
        return Err(absent());
    }
    Ok(YearOfShares { autumn, by_school })
}

/// Each school's students in the facet's group, and all of its students, from one reply.
async fn shares_of(
    facet: &str,
    client: &Client<'_>,
    area: &Area,
    year: u16,
) -> Result<BTreeMap<String, [u32; 2]>, FetchError> {
    let read = |row: Row| {
        let is_whole = |other: &&str| {
            row.number(other)
                .is_none_or(|code| code == f64::from(EVERYONE))
        };
        let mut others = FACETS.iter().filter(|&&other| other != facet);
        let key = (row.school_id("ncessch"), row.count(facet)?);
        others
            .all(is_whole)
            .then(|| (key, row.count("enrollment_crdc")))
    };
    let path = format!("schools/crdc/enrollment/{year}/{facet}/sex");

    // A row may stand twice. If it then differs, neither is believed.
    let mut counts: BTreeMap<(String, u32), Option<u32>> = BTreeMap::new();
    for (key, students) in urban::rows(client, &path, area, &read)
        .await?
        .into_iter()
        .flatten()
    {
        let known = counts.entry(key).or_insert(students);
        *known = known.filter(|_| *known == students);
    }

    let mut shares = BTreeMap::new();
    for ((id, code), &students) in &counts {
        if let (IN_GROUP, Some(some)) = (*code, students)
            && let Some(&Some(all)) = counts.get(&(id.clone(), EVERYONE))
            && all >= FEWEST_STUDENTS.max(some)
        {
            shares.insert(id.clone(), [some, all]);
        }
    }
    Ok(shares)
}
