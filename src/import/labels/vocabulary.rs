//! The words, other than grades and races, that are looked for in labels, names and cells.

use super::{subject::Sex, words::is_in};

/// These say that a figure is a number of students.
pub const COUNTS: &str = "\
    total totals tot totl ttl all count counts cnt enrollment enrolment enrolled enroll enrl enr \
    membership member students student pupils headcount";
pub const PERCENTS: &str = "percent percentage percentageof percentof pct per perc prct share";
/// The months in which students are counted.
pub const MONTHS: &str = "sep sept september oct october nov november dec december feb february";
/// These add nothing to what the other words say.
pub const FILLERS: &str = "\
    num number numberof no n of or and the any in by race races racial ethnicity ethnic \
    ethnicities alone only american americans amer am an nat af grade grades gr grd g th st nd rd \
    half full day dayand time categories category retired origin school public fall sy nonhispanic \
    nh both sexes genders plus some regardless grand row oth";

const SEXES: [(Sex, &str); 3] = [
    (Sex::Male, "male males m boys"),
    (Sex::Female, "female females fem f girls"),
    (Sex::Other, "nonbinary x"),
];

/// The endings of tables in plain text.
pub const TEXT_EXTENSIONS: &str = "csv tsv txt tab dat";

/// In the name of a layer of elementary zones.
pub const ELEMENTARY: &str = "es elem elementary primary prim";

/// The level of a zone that is not an elementary school's.
pub const SECONDARY: &str = "middle high ms hs secondary";

/// In the name of a school that has no building.
pub const VIRTUAL_NAME: &str = "virtual online cyber";

/// The header of numbers whose meaning another column gives.
pub const ANY_MEASURE: &str = "value count number n";

/// In the header of a capacity that is not today's.
pub const FUTURE: &str = "projected projection planned future proposed";

/// In the header of a column of races.
pub const RACE: &str = "race ethnicity ethnic";

/// In the header of a column that is about a school.
pub const SCHOOL: &str = "school sch schl campus building bldg site";

/// In the header of shares, not counts.
pub const PERCENT_HEADERS: &str = "percent percentage pct share";

/// A flag that is set.
pub const YES: &str = "1 1-yes y yes true";

/// The fields that give a zone's level.
pub const LEVEL_FIELDS: &str = "level schoollevel gradecat schooltype";

/// The fields that only number a layer's features.
pub const SERIAL_FIELDS: &str = "fid gid oid ogc_fid index";

/// What publishers write in place of a count that they withhold.
pub const SUPPRESSION_MARKS: &str = "-1 -3 -9 -99 -999 - -- --- – — ‡ ^ ~ . s m x nr ds rv \
    ts lne n<10 null nan supp suppressed masked redacted missing private #n/a <";

/// Those of them that say that there is no count to withhold.
pub const UNREPORTED: &str = "null missing nr #n/a";

/// A school that only offers some classes online still has a building and a zone.
pub const ONLINE_ONLY: &str = "1 y yes true virtual fullvirtual facevirtual exclusivelyvirtual \
    primarilyvirtual virtualwithfacetofaceoptions";

pub fn sex(word: &str) -> Option<Sex> {
    let (sex, _) = SEXES.into_iter().find(|(_, names)| is_in(names, word))?;
    Some(sex)
}
