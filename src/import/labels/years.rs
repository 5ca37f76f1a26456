//! School years, as agencies write them.

use super::words::words;

/// The autumn of the first school year, such as 2021-22 or 2021-2022, in a text.
pub fn year_in(text: &str) -> Option<u16> {
    let words = words(text);
    words.windows(2).find_map(|pair| {
        let (first, next) = (plain_year(&pair[0])?, pair[1].parse::<u16>().ok()?);
        // Not a date, such as 2010-11-05.
        let is_date = text.contains(&format!("{}-{}-", pair[0], pair[1]));
        ((next == first + 1 || next == (first + 1) % 100) && !is_date).then_some(first)
    })
}

fn plain_year(word: &str) -> Option<u16> {
    word.parse().ok().filter(|year| (1980..2100).contains(year))
}

/// A year that stands alone is taken as the autumn's.
pub fn year(text: &str) -> Option<u16> {
    year_in(text).or_else(|| words(text).iter().find_map(|word| plain_year(word)))
}

pub fn school_year(autumn: u16) -> String {
    format!("{autumn}-{:02}", (autumn + 1) % 100)
}
