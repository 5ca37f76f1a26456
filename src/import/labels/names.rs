//! Comparing ids and schools' names.

use super::is_in;
use crate::{district::is_federal_id, import::labels};

const COMMON: &str = "school schools sch schl elementary elem el es ele the of at and public";

/// Refuses an id such as `5.10126E+11`, whose last digits are lost.
pub fn check_id(id: &str) -> Result<(), String> {
    match id.to_ascii_uppercase().contains("E+") && id.replace(',', ".").parse::<f64>().is_ok() {
        true => Err(format!("the id {id} was rounded by a spreadsheet; save the column as text")),
        false => Ok(()),
    }
}

/// An id as it compares: spreadsheets drop leading zeros, and some add `.0`.
pub fn id_key(id: &str) -> String {
    let id = id.trim();
    let bare = id.strip_suffix(".0").unwrap_or(id).trim_start_matches('0');
    if bare.is_empty() && !id.is_empty() { "0".into() } else { bare.to_uppercase() }
}

/// A federal id of so many digits, with its leading zero put back.
pub fn federal(id: &str, digits: usize) -> String {
    if id.len() + 1 == digits && id.bytes().all(|byte| byte.is_ascii_digit()) {
        format!("0{id}")
    } else {
        id.into()
    }
}

/// A school's federal district. That is the start of its id, unless it has moved to the one that is `stated`.
pub fn federal_district(school_id: &str, stated: &str) -> String {
    let (own, stated) = (federal(school_id, 12), federal(stated, 7));
    if is_federal_id(&stated) { stated } else { own.chars().take(7).collect() }
}

pub fn is_total(name: &str) -> bool {
    let name = name.to_lowercase();
    let mut words = name.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty());
    // Not "Total Learning Academy".
    let is_school =
        name.starts_with("total ") && ["academy", "center"].iter().any(|word| name.contains(word));
    (!is_school && words.any(|word| is_in("total totals subtotal subtotals districtwide statewide", word)))
        || name == "all schools"
}

/// A name without the number that reports put beside it: "0153-Elm" or "Elm (153)".
fn without_code(name: &str) -> &str {
    let before = name.split_once('-');
    let after = name
        .trim_end()
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once('('))
        .map(|(bare, code)| (code, bare));
    let is_coded = |&(code, bare): &(&str, &str)| {
        code.trim().len() > 2 && code.trim().parse::<u64>().is_ok() && bare.contains(char::is_alphabetic)
    };
    before.into_iter().chain(after).find(is_coded).map_or(name, |(_, bare)| bare)
}

fn plain_words(name: &str) -> Vec<String> {
    labels::words(&name.to_lowercase().replace(['\'', '’', '.'], ""))
}

/// A name as it compares within one table, whose rows may differ in case, accents, spaces and marks.
pub fn plain(name: &str) -> String {
    plain_words(name).join(" ")
}

/// The words that tell a school from others, in order: "Barry, John" is "John Barry Elementary School".
pub fn key(name: &str) -> Vec<String> {
    let spelt_out = |word: String| match &*word {
        "ms" | "mid" => "middle".into(),
        "hs" => "high".into(),
        "mt" => "mount".into(),
        "saint" => "st".into(),
        "acad" => "academy".into(),
        _ => id_key(&word).to_lowercase(),
    };
    let mut words = Vec::from_iter(
        plain_words(without_code(name)).into_iter().filter(|word| !is_in(COMMON, word)).map(spelt_out),
    );
    words.sort();
    words
}

/// From 0 to 1: how much of the shorter name is in the longer, allowing for misspelling.
pub fn likeness(one: &[String], other: &[String]) -> f64 {
    let (short, long) = if one.len() <= other.len() { (one, other) } else { (other, one) };
    let found = |word: &String| {
        long.iter()
            .map(|theirs| strsim::normalized_damerau_levenshtein(word, theirs))
            .filter(|&alike| alike >= 0.7)
            .fold(0.0, f64::max)
    };
    let letters = |words: &[String]| words.iter().map(String::len).sum::<usize>().max(1) as f64;
    let shared: f64 = short.iter().map(|word| found(word) * word.len() as f64).sum();
    0.8 * shared / letters(short) + 0.2 * (shared / letters(long)).min(1.0)
}
