//! The Urban Institute's Education Data API: the same federal counts, with race by grade.

use super::{MAX_PAGES, Row};
use crate::{
    district::State,
    fetch::{
        Absence, Area, Client, FetchError, Flaw, Listing, Progress,
        codes::{ALL_GRADES, BOTH_SEXES, KINDERGARTEN, PRE_KINDERGARTEN},
        groups::Lunch,
        host,
        schools::{Cells, Count, SchoolRecord, SchoolTable},
    },
};
use futures_util::{StreamExt, TryStreamExt, stream};
use std::{collections::BTreeMap, ops::RangeInclusive};

/// A page can take half a minute, so a few are awaited at once. They still leave a second apart.
const GRADES_AT_ONCE: usize = 4;

/// The directory's codes for a flag that is set, and for the kinds of school that have no zone.
const YES: u32 = 1;
const VIRTUAL_KINDS: RangeInclusive<u32> = 1..=2;
const SPECIAL_KINDS: RangeInclusive<u32> = 2..=4;
/// Among its codes for how a school takes part in the lunch program.
const COMMUNITY_ELIGIBILITY: u32 = 2;

/// Why [`cells`] gave none.
pub struct NoCells {
    pub error: FetchError,
    /// A year's directory comes out before its counts, which until then answer 500 for every grade.
    pub may_be_unpublished: bool,
}

struct SchoolCount {
    school_id: String,
    count: Count,
}

/// One year's schools, without their students by race. A year that is not yet published has none.
pub async fn directory(
    client: &Client<'_>,
    area: &Area,
    year: u16,
) -> Result<SchoolTable, FetchError> {
    client.tell(Progress::Schools { area, year });
    let path = format!("schools/ccd/directory/{year}");
    let schools = rows(client, &path, area, &school).await?;
    if schools.is_empty() {
        return Err(no_students(client, area, year));
    }
    Ok(SchoolTable::new(year, schools))
}

fn school(row: Row) -> SchoolRecord {
    let is_among = |field: &str, codes: RangeInclusive<u32>| {
        row.count(field).is_some_and(|code| codes.contains(&code))
    };
    SchoolRecord {
        id: row.school_id("ncessch"),
        name: row.text("school_name"),
        district_id: row.district_id("leaid"),
        district_name: row.text("lea_name"),
        point: row.point("longitude", "latitude"),
        is_charter: row.count("charter") == Some(YES),
        is_magnet: row.count("magnet").map(|flag| flag == YES),
        is_virtual: is_among("virtual", VIRTUAL_KINDS),
        is_special: is_among("school_type", SPECIAL_KINDS),
        total: row.count("enrollment"),
        lunch: Lunch {
            free: row.count("free_lunch"),
            reduced: row.count("reduced_price_lunch"),
            free_or_reduced: row.count("free_or_reduced_price_lunch"),
            certified: row.count("direct_certification"),
            has_community_eligibility: row.count("lunch_program") == Some(COMMUNITY_ELIGIBILITY),
        },
        ..SchoolRecord::default()
    }
}

/// Students by grade and race. Ask only for a year that the directory has: for any other, the
/// service answers 500 as if it were down.
pub async fn cells(
    client: &Client<'_>,
    area: &Area,
    year: u16,
    grades: &[i8],
) -> Result<Cells, NoCells> {
    client.tell(Progress::RaceByGrade { area, year });
    let unpublished = || NoCells {
        error: no_students(client, area, year),
        may_be_unpublished: true,
    };
    let (&first_grade, other_grades) = grades.split_first().ok_or_else(unpublished)?;

    // One alone at first, so that a service that is down is not asked a dozen things.
    let of_first = counts_of_grade(client, area, year, first_grade)
        .await
        .map_err(|error| NoCells {
            may_be_unpublished: error.has_status(500),
            error,
        })?;
    let of_others: Vec<Vec<SchoolCount>> = stream::iter(other_grades)
        .map(|&grade| counts_of_grade(client, area, year, grade))
        .buffered(GRADES_AT_ONCE)
        .try_collect()
        .await
        .map_err(|error| NoCells {
            error,
            may_be_unpublished: false,
        })?;

    let mut cells = Cells::new();
    for row in of_first.into_iter().chain(of_others.into_iter().flatten()) {
        cells.entry(row.school_id).or_default().push(row.count);
    }
    if !cells.values().flatten().any(Count::has_students) {
        client.forget(&endpoint(client, &enrollment_path(year)));
        return Err(unpublished());
    }
    Ok(cells)
}

/// Each school's total by its id, for a year whose directory has none.
pub async fn totals(
    client: &Client<'_>,
    area: &Area,
    year: u16,
) -> Result<BTreeMap<String, u32>, FetchError> {
    let mut totals = BTreeMap::new();
    for row in counts_of_grade(client, area, year, ALL_GRADES).await? {
        if row.count.is_of_all_races()
            && let Some(students) = row.count.students
        {
            totals.insert(row.school_id, students);
        }
    }
    Ok(totals)
}

async fn counts_of_grade(
    client: &Client<'_>,
    area: &Area,
    year: u16,
    grade: i8,
) -> Result<Vec<SchoolCount>, FetchError> {
    let name = match grade {
        PRE_KINDERGARTEN => "pk".into(),
        KINDERGARTEN => "k".into(),
        _ => grade.to_string(),
    };
    let path = format!("{}/grade-{name}/race", enrollment_path(year));
    let counts = rows(client, &path, area, &|row| school_count(row, grade)).await?;
    Ok(counts.into_iter().flatten().collect())
}

fn school_count(row: Row, grade: i8) -> Option<SchoolCount> {
    // A row that is of one sex, or of some other grade, counts the same students again.
    let is_of = |field: &str, code: i8| row.number(field).is_none_or(|own| own == f64::from(code));
    if !is_of("sex", BOTH_SEXES) || !is_of("grade", grade) {
        return None;
    }
    let count = Count {
        grade,
        race: i8::try_from(row.count("race")?).ok()?,
        students: row.count("enrollment"),
    };
    Some(SchoolCount {
        school_id: row.school_id("ncessch"),
        count,
    })
}

/// A state's districts. The service cannot search by name.
pub async fn districts(
    client: &Client<'_>,
    state: State,
    year: u16,
) -> Result<Vec<Listing>, FetchError> {
    let listing = |row: Row| Listing {
        id: row.district_id("leaid"),
        name: row.text("lea_name"),
        students: row.count("enrollment"),
    };
    let path = format!("school-districts/ccd/directory/{year}");
    rows(client, &path, &Area::State(state), &listing).await
}

fn no_students(client: &Client, area: &Area, year: u16) -> FetchError {
    FetchError::absent(Absence::StudentsInYear {
        host: host(&client.routes.education).into(),
        area: area.clone(),
        year,
    })
}

fn enrollment_path(year: u16) -> String {
    format!("schools/ccd/enrollment/{year}")
}

fn endpoint(client: &Client, path: &str) -> String {
    format!("{}/{path}/", client.routes.education)
}

/// The area's rows from every page. Each page is read as it comes, since a state's are large.
pub(super) async fn rows<T>(
    client: &Client<'_>,
    path: &str,
    area: &Area,
    read: &dyn Fn(Row) -> T,
) -> Result<Vec<T>, FetchError> {
    let endpoint = endpoint(client, path);
    let mut query = match area {
        Area::District(id) => format!("leaid={id}"),
        Area::State(state) => format!("fips={}", state.number.trim_start_matches('0')),
    };
    let mut found = Vec::new();
    let mut received = 0;
    for page_number in 0..MAX_PAGES {
        let address = format!("{endpoint}?{query}");
        let page = match client.get(&address, "results").await {
            Ok(page) => page,
            Err(error) if !error.has_status(404) => return Err(error),
            Err(_) if page_number == 0 => return Ok(found),
            Err(_) => return Err(FetchError::unusable(&address, Flaw::MissingPage)),
        };
        received += page.rows.len() as u64;
        for row in page.rows.iter().map(Row) {
            if area.holds(&row.district_id("leaid")) {
                found.push(read(row));
            }
        }

        // Only the query of the next page is taken, so that no reply can send us to another host.
        let next_address = page.rest["next"].as_str().unwrap_or_default();
        let Some((_, next_query)) = next_address.split_once('?') else {
            let counted = page.rest["count"].as_u64();
            if counted.is_some_and(|counted| counted > received) {
                client.forget(&endpoint);
                return Err(FetchError::unusable(&address, Flaw::FewerRowsThanCounted));
            }
            return Ok(found);
        };
        if next_query == query || page.rows.is_empty() {
            break;
        }
        query = next_query.into();
    }
    client.forget(&endpoint);
    let flaw = Flaw::EndlessPages { limit: MAX_PAGES };
    Err(FetchError::unusable(&endpoint, flaw))
}
