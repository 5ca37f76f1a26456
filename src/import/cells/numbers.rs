//! Numbers as people write them. What could be read in two ways is refused, never guessed.

use crate::{
    district::{MAX_COST, MAX_PEOPLE},
    import::problems::NumberProblem,
};

/// A hyphen, and the typesetter's minus.
const MINUS_SIGNS: [char; 2] = ['-', '−'];
/// A comma, a space, and the wide and narrow spaces that do not break.
const THOUSANDS_MARKS: [char; 4] = [',', ' ', '\u{a0}', '\u{202f}'];
/// Three zeros are not among these: "1.000" is a thousand in much of the world.
const ZERO_FRACTIONS: [&str; 4] = [".0", ".00", ",0", ",00"];
/// An amount whose limit is lower than this is not expected to have its thousands marked.
const LOWEST_LIMIT_WITH_THOUSANDS: f64 = 10_000.0;

/// A whole number from 0 to `limit`, such as "1,204" or "12.0".
pub fn parse_count(cell: &str, limit: u32) -> Result<u32, NumberProblem> {
    if let Some(count) = plain_digits(cell).filter(|&count| count <= limit) {
        return Ok(count);
    }
    let after_minus = cell.strip_prefix(MINUS_SIGNS).unwrap_or_default();
    if after_minus.starts_with(|letter: char| letter.is_ascii_digit()) {
        return Err(NumberProblem::NegativeCount);
    }

    // Spreadsheets and R write round numbers as "4.0E+01".
    if let Ok(number) = cell.parse::<f64>()
        && cell.to_ascii_lowercase().contains("e+")
        && number.fract() == 0.0
        && number <= limit.into()
    {
        return Ok(number as u32);
    }

    let whole = ZERO_FRACTIONS
        .iter()
        .find_map(|fraction| cell.strip_suffix(fraction))
        .unwrap_or(cell);
    let digits = without_thousands_marks(whole).ok_or(NumberProblem::NotWhole)?;
    match digits.parse() {
        Ok(count) if count <= limit => Ok(count),
        _ => Err(NumberProblem::AboveLimit(limit)),
    }
}

/// Nearly every cell is written so, and then needs none of the other rules.
fn plain_digits(cell: &str) -> Option<u32> {
    // `parse` would take a plus sign.
    cell.parse().ok().filter(|_| !cell.starts_with('+'))
}

/// `None` unless the text is digits, either in one run or in groups of three.
fn without_thousands_marks(text: &str) -> Option<String> {
    let is_digits =
        |text: &&str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let groups: Vec<&str> = text.split(THOUSANDS_MARKS).collect();
    let (first, rest) = groups.split_first()?;
    let is_in_threes = first.len() <= 3 && rest.iter().all(|group| group.len() == 3);
    let is_number = (rest.is_empty() || is_in_threes) && groups.iter().all(is_digits);
    is_number.then(|| groups.concat())
}

/// A number within `limit` on either side of 0. A comma is a decimal one.
pub fn parse_signed(cell: &str, limit: f64) -> Result<f64, NumberProblem> {
    let respelled = |_| cell.replace(',', ".").replace('−', "-").parse();
    match cell.parse::<f64>().or_else(respelled) {
        Ok(number) if number.abs() <= limit => Ok(number),
        _ => Err(NumberProblem::NotWithin(limit)),
    }
}

/// A number from 0 to `limit`, which may have a fraction. "1,204" is in thousands where the limit
/// is high enough; any other comma is a decimal one.
pub fn parse_amount(cell: &str, limit: f64) -> Result<f64, NumberProblem> {
    if let Some(number) = plain_digits(cell)
        .map(f64::from)
        .filter(|&number| number <= limit)
    {
        return Ok(number);
    }
    let (whole, fraction) = cell.split_once('.').unwrap_or((cell, "0"));
    let may_have_thousands = limit >= LOWEST_LIMIT_WITH_THOUSANDS && !whole.starts_with("0,");
    let number = match parse_count(whole, limit as u32) {
        Ok(whole) if may_have_thousands => parse_signed(&format!("{whole}.{fraction}"), limit),
        _ => parse_signed(cell, limit),
    };
    match number {
        Ok(number) if number >= 0.0 => Ok(number),
        _ => Err(NumberProblem::NotUpTo(limit)),
    }
}

/// A sum such as "$1,368,491.20", to the nearest dollar. Three digits after a point might be
/// thousands, so cents have one or two.
pub fn parse_dollars(cell: &str) -> Result<u32, NumberProblem> {
    let sum = cell.strip_prefix('$').unwrap_or(cell).trim();
    let is_cents = |digits: &str| {
        (1..=2).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_digit())
    };
    match sum.rsplit_once(['.', ',']) {
        Some((whole, cents)) if is_cents(cents) => {
            let rounds_up = cents >= "5";
            let dollars = parse_count(whole, MAX_COST)?;
            Ok(MAX_COST.min(dollars + u32::from(rounds_up)))
        }
        _ => parse_count(sum, MAX_COST),
    }
}

/// The people in a block. The row's latitude shows how its numbers are written: beside a decimal
/// comma, "5.000" may be five thousand.
pub fn parse_people(cell: &str, latitude: &str) -> Result<f64, NumberProblem> {
    if latitude.contains(',') && cell.contains('.') {
        return Err(NumberProblem::AmbiguousPoint);
    }
    parse_amount(cell, MAX_PEOPLE)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_read_as_people_write_them_and_never_guessed() {
        for (cell, count) in [
            ("0", 0),
            ("1,204", 1204),
            ("1 204", 1204),
            ("12.0", 12),
            ("007", 7),
            ("4.0E+01", 40),
        ] {
            assert_eq!(parse_count(cell, 100_000), Ok(count));
        }
        for cell in [
            "-1",
            "1.5",
            "1.000",
            "1,5",
            "<10",
            "*",
            "NaN",
            "1e3",
            "100001",
            "99999999999",
        ] {
            assert!(parse_count(cell, 100_000).is_err(), "{cell}");
        }
    }

    #[test]
    fn amounts_may_have_fractions_and_thousands() {
        let people =
            ["1,204", "1,204.5", "2,5", "0,125", "7"].map(|cell| parse_amount(cell, 1e7).unwrap());
        assert_eq!(people, [1204.0, 1204.5, 2.5, 0.125, 7.0]);
        assert_eq!(parse_amount("1,204", 1440.0), Ok(1.204));
        assert!(parse_people("5.000", "38,5").is_err() && parse_people("5.000", "38.5") == Ok(5.0));
        assert!(
            ["-1", "NaN", "inf", "1441", "x"]
                .iter()
                .all(|cell| parse_amount(cell, 1440.0).is_err())
        );
    }
}
