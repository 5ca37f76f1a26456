//! Ids, and what spreadsheets do to them.

use crate::district::is_federal_id;

pub const FEDERAL_SCHOOL_DIGITS: usize = 12;
/// A school's federal id starts with its district's.
pub const FEDERAL_DISTRICT_DIGITS: usize = 7;

/// An id such as `5.10126E+11`, whose last digits are lost.
#[derive(Clone, Debug)]
pub struct RoundedId {
    pub id: String,
}

/// Refuses an id that a spreadsheet has written in scientific notation.
pub fn check_unrounded(id: &str) -> Result<(), RoundedId> {
    let has_exponent = id.contains('+') && id.to_ascii_uppercase().contains("E+");
    if has_exponent && id.replace(',', ".").parse::<f64>().is_ok() {
        return Err(RoundedId { id: id.into() });
    }
    Ok(())
}

/// An id as it compares: spreadsheets drop leading zeros, and some add `.0`.
pub fn id_key(id: &str) -> String {
    let id = id.trim();
    let bare = id.strip_suffix(".0").unwrap_or(id).trim_start_matches('0');
    if bare.is_empty() && !id.is_empty() {
        "0".into()
    } else {
        bare.to_uppercase()
    }
}

/// A federal id of so many digits, with its leading zero put back.
pub fn federal(id: &str, digits: usize) -> String {
    if id.len() + 1 == digits && id.bytes().all(|byte| byte.is_ascii_digit()) {
        format!("0{id}")
    } else {
        id.into()
    }
}

/// A school's federal district. That is the start of its id, unless it has moved to the one that
/// is `stated`.
pub fn federal_district(school_id: &str, stated: &str) -> String {
    let stated = federal(stated, FEDERAL_DISTRICT_DIGITS);
    if is_federal_id(&stated) {
        return stated;
    }
    let school_id = federal(school_id, FEDERAL_SCHOOL_DIGITS);
    school_id.chars().take(FEDERAL_DISTRICT_DIGITS).collect()
}
