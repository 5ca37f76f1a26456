//! The two groups that are compared, and how they are written in a flag or a link.

use crate::district::{GroupName, Race, Races};
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// The two groups, A and B, whose separation is measured.
///
/// ```
/// use mergers::measure::Groups;
/// let groups: Groups = "white+asian/black".parse()?;
/// assert_eq!(groups.a_label(), "White and Asian");
/// assert_eq!(groups.to_string(), "white,asian/black");
/// # Ok::<(), String>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
#[non_exhaustive]
pub enum Groups {
    /// White students, and everyone else.
    #[default]
    WhiteNonwhite,
    /// White and Asian students, and Black and Hispanic students.
    BhWa,
    /// Any two sets of races that share none.
    Custom(Races, Races),
    /// The students of a named group, and every other student of the schools that have a figure
    /// for it.
    Named(GroupName),
}

/// Text that does not name two groups.
pub(crate) struct InvalidGroups;

impl Groups {
    /// The races of group A and of group B. A named group and the rest each have all races.
    pub fn races(self) -> [Races; 2] {
        use Race::{Asian, Black, Hispanic, White};
        match self {
            Groups::WhiteNonwhite => {
                let white = Races::from_iter([White]);
                [white, all_but(white)]
            }
            Groups::BhWa => [
                Races::from_iter([White, Asian]),
                Races::from_iter([Black, Hispanic]),
            ],
            Groups::Custom(a, b) => [a, b],
            Groups::Named(_) => [Race::ALL.into_iter().collect(); 2],
        }
    }

    /// The name of group A, unless the groups go by race.
    pub fn name(self) -> Option<GroupName> {
        match self {
            Groups::Named(name) => Some(name),
            Groups::WhiteNonwhite | Groups::BhWa | Groups::Custom(..) => None,
        }
    }

    /// Reads `white-nonwhite`, `bh-wa`, two sets such as `white,asian/black` or `black/rest`, or
    /// a named group such as `low_income/rest`.
    pub(crate) fn read(text: &str) -> Result<Groups, InvalidGroups> {
        match text {
            "white-nonwhite" => Ok(Groups::WhiteNonwhite),
            "bh-wa" => Ok(Groups::BhWa),
            _ => read_custom(text)
                .or_else(|| read_named(text))
                .ok_or(InvalidGroups),
        }
    }
}

fn all_but(races: Races) -> Races {
    let all = Race::ALL.into_iter();
    all.filter(|&race| !races.contains(race)).collect()
}

fn read_custom(text: &str) -> Option<Groups> {
    let (first, second) = text.split_once(['/', ':'])?;
    let a = read_races(first)?;
    let b = match second {
        "rest" => all_but(a),
        names => read_races(names)?,
    };

    let b_is_empty = b == Races::default();
    let overlap = a.iter().any(|race| b.contains(race));
    (!b_is_empty && !overlap).then_some(Groups::Custom(a, b))
}

fn read_named(text: &str) -> Option<Groups> {
    match text.split_once(['/', ':'])? {
        (name, "rest") => name.parse().ok().map(Groups::Named),
        _ => None,
    }
}

fn read_races(names: &str) -> Option<Races> {
    // A link that is typed by hand turns `+` into a space.
    names.split([',', '+', ' ']).map(read_race).collect()
}

fn read_race(name: &str) -> Option<Race> {
    let column = name.replace('-', "_");
    let mut all = Race::ALL.into_iter();
    all.find(|race| race.column().eq_ignore_ascii_case(&column))
}

fn write_races(races: Races) -> String {
    let columns: Vec<_> = races.iter().map(Race::column).collect();
    columns.join(",")
}

impl FromStr for Groups {
    /// What the text should have been.
    type Err = String;

    fn from_str(text: &str) -> Result<Groups, String> {
        Groups::read(text).map_err(|invalid| invalid.to_string())
    }
}

/// The form that [`FromStr`] reads.
impl fmt::Display for Groups {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Groups::WhiteNonwhite => f.write_str("white-nonwhite"),
            Groups::BhWa => f.write_str("bh-wa"),
            Groups::Custom(a, b) => write!(f, "{}/{}", write_races(a), write_races(b)),
            Groups::Named(name) => write!(f, "{name}/rest"),
        }
    }
}

impl TryFrom<String> for Groups {
    type Error = String;

    fn try_from(text: String) -> Result<Groups, String> {
        text.parse()
    }
}

impl From<Groups> for String {
    fn from(groups: Groups) -> String {
        groups.to_string()
    }
}
