//! The words for named groups of students, and for a building's cost.
//!
//! As with races, one unknown word refuses a label: "Special Education (Budget)" and "Low-income
//! passing rate" count no group.

use super::{
    grades::{Level, level},
    words::{any_in, before_bracket, is_in, words},
    years::year,
};
use crate::district::GroupName;

/// What a column or a code gives besides races and grades.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extra {
    Group(GroupName),
    Cost,
    /// Another count of the school, which its students are scaled to.
    Size,
}

/// Whom a publisher counts in a group, from the most fitting.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Definition {
    /// The group by its own name.
    Plain,
    /// Those who may have a free or reduced-price lunch.
    Lunch,
    /// Those in a program for the group, such as special education.
    Served,
    /// A rate under community eligibility, which is capped at 100%.
    Community,
    /// Those who are certified by their families' benefits, without applying.
    Certified,
    FreeLunchOnly,
}

/// How a figure stands to its group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    Whole,
    Free,
    Reduced,
    /// The students who are not in it.
    Rest,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Count,
    Percent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExtraLabel {
    pub extra: Extra,
    pub definition: Definition,
    pub piece: Piece,
    /// `None` if the label does not say.
    pub unit: Option<Unit>,
    pub level: Level,
    pub year: Option<u16>,
}

/// A meaning that an option can give to a column or a code.
pub struct ExtraName {
    pub name: &'static str,
    pub extra: Extra,
    pub definition: Definition,
    pub piece: Piece,
    /// The labels that mean it, without their spaces and their fillers.
    spellings: &'static str,
}

const INCOME: Extra = Extra::Group(GroupName::LOW_INCOME);
const LANGUAGE: Extra = Extra::Group(GroupName::ENGLISH_LEARNERS);
const DISABILITY: Extra = Extra::Group(GroupName::DISABILITIES);

const fn whole(
    name: &'static str,
    extra: Extra,
    definition: Definition,
    spellings: &'static str,
) -> ExtraName {
    ExtraName {
        name,
        extra,
        definition,
        piece: Piece::Whole,
        spellings,
    }
}

const fn of_lunch(name: &'static str, piece: Piece, spellings: &'static str) -> ExtraName {
    ExtraName {
        piece,
        ..whole(name, INCOME, Definition::Lunch, spellings)
    }
}

pub const EXTRA_NAMES: [ExtraName; 12] = [
    whole(
        "low income",
        INCOME,
        Definition::Plain,
        "lowincome economicallydisadvantaged economicallydisadvantage economicdisadvantaged \
         economicdisadvantage econdisadvantaged econdis econdisadv ecodis ecodisadv poverty \
         socioeconomicallydisadvantaged sed lowses sgsd",
    ),
    of_lunch(
        "free or reduced lunch",
        Piece::Whole,
        "freereduced freered frl frpl frpm frlp frm farm farms fr totfrl",
    ),
    of_lunch("free lunch", Piece::Free, "free frelch"),
    of_lunch("reduced lunch", Piece::Reduced, "reduced redlch"),
    of_lunch("paid lunch", Piece::Rest, "paid"),
    whole(
        "direct certification",
        INCOME,
        Definition::Certified,
        "directcertification directcertified directlycertified directcert",
    ),
    whole(
        "cep low income",
        INCOME,
        Definition::Community,
        "ceplowincome cepeconomicallydisadvantaged",
    ),
    whole(
        "english learners",
        LANGUAGE,
        Definition::Plain,
        "el els ell ells lep englishlearner englishlearners englishlanguagelearner mll mlls \
         englishlanguagelearners limitedenglish limitedenglishproficient ebel sgel \
         limitedenglishproficiency multilinguallearner multilinguallearners emergentbilingual",
    ),
    whole("esol", LANGUAGE, Definition::Served, "esl esol"),
    whole(
        "disabilities",
        DISABILITY,
        Definition::Plain,
        "swd swds iep ieps disability disabilities disabled sgds",
    ),
    whole(
        "special education",
        DISABILITY,
        Definition::Served,
        "sped speced specialed specialeducation",
    ),
    whole("cost", Extra::Cost, Definition::Plain, ""),
];

/// The answer that makes a column or a code a group, under its own name.
pub const OWN_GROUP: &str = "own group";

/// Whole labels whose words would mislead: Arizona's, Georgia's and Colorado's.
const SYNONYMS: [(&str, &str); 5] = [
    ("incomeeligibility1", "free lunch"),
    ("incomeeligibility2", "reduced lunch"),
    ("incomeeligibility1or2", "free or reduced lunch"),
    ("enrollpercented", "percent low income"),
    ("noteligible", "paid lunch"),
];

const PERCENTS: &str = "percent percentage percentageof percentof pct per perc prct share rate";
const COUNTS: &str = "count counts cnt n num number numberof total tot headcount";
const NEGATIONS: &str = "non not without";
const FILLERS: &str = "\
    student students studentswith pupils children of the with in and or who are for eligible \
    eligibility qualified qualifying enrollment enrolled enroll membership lunch lunches meal \
    meals price priced grade gr th st nd rd sy fy";
const NOT_ITS_STUDENTS: &str = "\
    teacher teachers staff fte former formerly exited monitored reclassified score scores tested \
    passing proficiency absent absences attendance suspended suspensions budget funding";
/// What else the header of a building's yearly cost may say.
const BESIDE_COST: &str =
    "annual yearly operating operation operations running building facility dollars usd sy fy";

impl Extra {
    /// The option that names its columns.
    pub fn option_key(self) -> String {
        match self {
            Extra::Group(name) => format!("group.{name}"),
            Extra::Cost => "cost".into(),
            Extra::Size => "scale-to".into(),
        }
    }
}

impl ExtraLabel {
    /// A figure of the whole group, with the unit and the year that its label states.
    pub fn named_by_user(extra: Extra, text: &str) -> ExtraLabel {
        ExtraLabel {
            extra,
            definition: Definition::Plain,
            piece: Piece::Whole,
            unit: unit(&words(text)),
            level: Level::All,
            year: year(text),
        }
    }

    /// What a header or a code gives, if all of its words are known.
    pub fn of(text: &str) -> Option<ExtraLabel> {
        let mut words = telling_words(text);
        if is_cost(&words) {
            return Some(ExtraLabel::named_by_user(Extra::Cost, text));
        }
        let joined = words.concat();
        if let Some((_, plain)) = SYNONYMS.iter().find(|(label, _)| *label == joined) {
            words = telling_words(plain);
        }

        let unit = unit(&words);
        let is_negated = any_in(NEGATIONS, &words);
        let level = take_level(&mut words)?;
        let adds_nothing = [PERCENTS, COUNTS, NEGATIONS, FILLERS];
        words.retain(|word| !adds_nothing.iter().any(|list| is_in(list, word)));
        let core = words.concat();
        let known = EXTRA_NAMES.iter().find(|own| is_in(own.spellings, &core))?;
        let piece = match known.piece {
            Piece::Whole if is_negated => Piece::Rest,
            _ if is_negated => return None,
            piece => piece,
        };
        Some(ExtraLabel {
            extra: known.extra,
            definition: known.definition,
            piece,
            unit,
            level,
            year: year(text),
        })
    }

    /// What an answer makes of the column or code with this text.
    pub fn chosen(answer: &str, text: &str) -> Option<ExtraLabel> {
        let mut words = words(answer);
        let stated_unit = unit(&words);
        words.retain(|word| !is_in(PERCENTS, word) && !is_in(COUNTS, word));
        let label = if words.join(" ") == OWN_GROUP {
            ExtraLabel::named_by_user(Extra::Group(name_after(text)?), text)
        } else {
            ExtraLabel::of(answer)?
        };
        let own = ExtraLabel::named_by_user(label.extra, text);
        Some(ExtraLabel {
            unit: stated_unit.or(own.unit),
            year: label.year.or(own.year),
            ..label
        })
    }
}

/// Whether an answer about a column or a code makes it a group or a cost.
pub fn is_extra(answer: &str) -> bool {
    ExtraLabel::chosen(answer, "").is_some()
}

/// Whether a header says only that its figures are counts or percents, as "N" and "%" do.
pub fn is_only_a_unit(header: &str) -> bool {
    matches!(&words(header)[..], [word] if is_in(PERCENTS, word) || is_in(COUNTS, word))
}

/// Whether a header says that its figures are percents.
pub fn says_percent(header: &str) -> bool {
    unit(&words(header)) == Some(Unit::Percent)
}

/// Whether a heading above a group's header gives it a unit or a year, or says that it counts
/// others than the group's students. One such as "Programs" says nothing.
pub fn qualifies_a_group(heading: &str, header: &str) -> bool {
    let Some(alone) = ExtraLabel::of(header) else {
        return false;
    };
    let together = ExtraLabel::of(&format!("{heading} {header}"));
    any_in(NOT_ITS_STUDENTS, &words(heading)) || together.is_some_and(|label| label != alone)
}

/// "% Gifted 2023-24" gives `gifted`. A race, or a header without words, is told apart by a suffix.
fn name_after(text: &str) -> Option<GroupName> {
    const SUFFIX: &str = "group";
    let mut words = telling_words(text);
    words.retain(|word| !is_in(PERCENTS, word) && !is_in(COUNTS, word));
    while words.join("_").len() + SUFFIX.len() >= GroupName::MAX_BYTES {
        words.pop();
    }
    words.join("_").parse().ok().or_else(|| {
        words.push(SUFFIX.into());
        words.join("_").parse().ok()
    })
}

fn unit(words: &[String]) -> Option<Unit> {
    if any_in(PERCENTS, words) {
        Some(Unit::Percent)
    } else {
        any_in(COUNTS, words).then_some(Unit::Count)
    }
}

/// A label's words, without its year or ELSI's note in brackets.
fn telling_words(text: &str) -> Vec<String> {
    let is_from_elsi = text.to_lowercase().contains("[public school]");
    let label = if is_from_elsi {
        before_bracket(text)
    } else {
        text
    };
    // Capitals hide where a word ends, as in ELPCT.
    let parted = label.replace("PCT", " PCT").replace("CNT", " CNT");
    let mut words = words(&parted);
    let is_number = |word: &String| word.bytes().all(|byte| byte.is_ascii_digit());
    // Some years of the Common Core end each code with two digits, as in TOTFRL08.
    let is_dated_code = words.len() == 2 && is_in("totfrl frelch redlch", &words[0]);
    if year(text).is_some() || is_dated_code {
        let mut follows_year = is_dated_code;
        words.retain(|word| {
            let is_year = is_number(word) && (word.len() >= 4 || follows_year);
            follows_year = is_year || is_dated_code || is_in("sy fy", word);
            !is_year
        });
    }
    words
}

fn is_cost(words: &[String]) -> bool {
    let fits = |word: &String| is_in("cost costs", word) || is_in(BESIDE_COST, word);
    any_in("cost costs", words) && words.iter().all(fits)
}

/// Takes out the grade that a label names. `None` if it names several, or has a bare number, which
/// may as well be a level of need.
fn take_level(words: &mut Vec<String>) -> Option<Level> {
    let says_grade = any_in("grade gr", words);
    let named: Vec<String> = words.extract_if(.., |word| level(word).is_some()).collect();
    match &named[..] {
        [] => Some(Level::All),
        [word] if says_grade || is_in("k kg kindergarten pk", word) => level(word),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn groups_are_read_as_agencies_write_them() {
        for (header, meaning) in [
            ("Low-Income", "low income"),
            ("% Non-Low Income", "percent not low income"),
            ("Low Income [%]", "percent low income"),
            ("NumPoverty", "low income"),
            ("ENROLL_PERCENT_ED", "percent low income"),
            ("Reduced_Price_Lunch", "reduced lunch"),
            ("FREE AND REDUCED COUNT", "free or reduced lunch"),
            ("TOTFRL08", "free or reduced lunch"),
            ("Income Eligibility 1 or 2", "free or reduced lunch"),
            ("Free Lunch Eligible [Public School] 2015-16", "free lunch"),
            ("NOT ELIGIBLE", "paid lunch"),
            ("ELPCT", "percent english learners"),
            ("NotELCount", "not english learners"),
            ("PerStudentswithDisabilities", "percent disabilities"),
            ("Students without Disabilities", "not disabilities"),
            ("Operating cost FY24", "cost"),
        ] {
            let label = ExtraLabel::of(header).unwrap_or_else(|| panic!("{header}"));
            assert_eq!(label.describe(), meaning, "{header}");
            let chosen = ExtraLabel::chosen(meaning, header).unwrap();
            assert_eq!(chosen.describe(), meaning);
        }
        for header in [
            "Special Education (BUDGET)",
            "Special Education Level 1",
            "EL 2",
            "ELL [Former]",
            "Black students with disabilities",
            "EconomicNeedIndex",
            "Free seats",
            "Lunch",
            "ED",
            "school_budget",
            "Cost per pupil",
            "Construction cost",
            "",
        ] {
            assert_eq!(ExtraLabel::of(header), None, "{header}");
        }
    }
}
