//! A school's name as a map has it.

/// What nearly every name in a district ends in, in any case.
const USUAL_ENDINGS: [&str; 7] = ["school", "sch", "elementary", "elem", "el", "es", "public"];
const MOST_LETTERS: usize = 26;

/// Without "Elementary School" and the like, and cut short if it is still long.
pub(crate) fn map_name(name: &str) -> String {
    let mut words: Vec<&str> = name.split_whitespace().collect();
    while let [_, .., last] = words[..] {
        let last = last.trim_end_matches('.');
        let is_it = |ending: &&str| last.eq_ignore_ascii_case(ending);
        if !USUAL_ENDINGS.iter().any(is_it) {
            break;
        }
        words.pop();
    }

    let short = words.join(" ");
    if short.chars().count() <= MOST_LETTERS {
        return short;
    }
    let start: String = short.chars().take(MOST_LETTERS - 2).collect();
    format!("{}…", start.trim_end())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_usual_ending_goes() {
        for (name, short) in [
            ("Oak Park Elementary School", "Oak Park"),
            ("OAK PARK EL.", "OAK PARK"),
            ("School Street Elem", "School Street"),
            ("Elementary School", "Elementary"),
            ("Oak Elementary 2", "Oak Elementary 2"),
            (
                "Académie des Érables et des Chênes",
                "Académie des Érables et…",
            ),
        ] {
            assert_eq!(map_name(name), short);
        }
    }
}
