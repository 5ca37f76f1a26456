//! The codes that some agencies write in place of words.

use super::labels::{Level, Role, Sex, Subject, level};
use crate::district::Race;

pub fn subject(label: &str) -> Option<Subject> {
    federal(label).or_else(|| civil_rights(label)).or_else(|| californian(label)).or_else(|| grade(label))
}

/// The columns of the older, wide CCD files, such as WH01F, which some years end with two digits.
fn federal(label: &str) -> Option<Subject> {
    const CODES: [(&str, Race); 7] = [
        ("AM", Race::Native),
        ("AS", Race::Asian),
        ("HI", Race::Hispanic),
        ("BL", Race::Black),
        ("WH", Race::White),
        ("HP", Race::PacificIslander),
        ("TR", Race::TwoOrMore),
    ];
    let code = label.to_ascii_uppercase();
    let code = code
        .get(..5)
        .filter(|_| code.len() == 7 && code.bytes().skip(5).all(|byte| byte.is_ascii_digit()))
        .unwrap_or(&code);
    let race = CODES.iter().find(|(prefix, _)| code.starts_with(prefix))?.1;
    if code == "AM" || code == "TR" {
        return Some(Subject { race: Some(race), ..Subject::EVERYONE });
    }
    let sex = match code.get(4..)? {
        "M" => Sex::Male,
        "F" => Sex::Female,
        "U" => Sex::Other,
        _ => return None,
    };
    let level = if code.get(2..4)? == "AL" { Level::All } else { level(&code[2..4].to_lowercase())? };
    Some(Subject { level, race: Some(race), sex, ..Subject::EVERYONE })
}

/// The Civil Rights Data Collection's SCH_ENR_WH_F, which some states shorten to WH_F.
fn civil_rights(label: &str) -> Option<Subject> {
    let (race, sex) = label.strip_prefix("SCH_ENR_").unwrap_or(label).split_once('_')?;
    (race.len() == 2 && sex.len() == 1).then(|| federal(&format!("{race}AL{}", sex.replace('X', "U"))))?
}

/// Kindergartens by age and time of day, and grades of three digits. "K5" alone may be a span.
fn grade(label: &str) -> Option<Subject> {
    let word = match label {
        "PKA" | "PKP" | "PKF" | "K4A" | "K4P" | "K4F" | "3K" | "4K" => "pk",
        "K5A" | "K5P" | "K5F" | "5K" => "k",
        _ => label.strip_prefix('0').filter(|digits| digits.len() == 2 && digits.parse::<u8>().is_ok())?,
    };
    Some(Subject { level: level(word)?, ..Subject::EVERYONE })
}

/// The reporting categories of California's census day files.
fn californian(label: &str) -> Option<Subject> {
    let race = match label.strip_prefix("RE_")? {
        "A" | "F" => Race::Asian,
        "B" => Race::Black,
        "D" => Race::Unspecified,
        "H" => Race::Hispanic,
        "I" => Race::Native,
        "P" => Race::PacificIslander,
        "T" => Race::TwoOrMore,
        "W" => Race::White,
        _ => return None,
    };
    Some(Subject { race: Some(race), ..Subject::EVERYONE })
}

/// The words for a cell in the Urban Institute's column of grades, races or sexes.
pub fn urban(column: Role, cell: &str) -> &str {
    const RACES: [&str; 9] =
        ["white", "black", "hispanic", "asian", "native", "pacific", "multi", "other", "unknown"];
    match (column, cell.parse::<i32>()) {
        (_, Ok(99)) => "all",
        (Role::Grade, Ok(-1)) => "pk",
        (Role::Grade, Ok(13..=15)) => "ungraded",
        (Role::Race, Ok(code @ 1..=9)) => RACES[code as usize - 1],
        (Role::Sex, Ok(1)) => "male",
        (Role::Sex, Ok(2)) => "female",
        (Role::Sex, Ok(_)) => "unknown",
        _ => cell,
    }
}
