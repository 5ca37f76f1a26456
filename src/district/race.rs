//! The eight categories in which students are counted.

/// A race or ethnicity, as the federal statistics count them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Race {
    /// White.
    White,
    /// Black or African American.
    Black,
    /// Hispanic or Latino, of any race.
    Hispanic,
    /// Asian.
    Asian,
    /// American Indian or Alaska Native.
    Native,
    /// Native Hawaiian or other Pacific Islander.
    PacificIslander,
    /// Two or more races.
    TwoOrMore,
    /// Not stated.
    Unspecified,
}

impl Race {
    /// Every race, in the order of the columns of `enrollment.csv`.
    pub const ALL: [Race; 8] = [
        Race::White,
        Race::Black,
        Race::Hispanic,
        Race::Asian,
        Race::Native,
        Race::PacificIslander,
        Race::TwoOrMore,
        Race::Unspecified,
    ];

    /// The race's column in `enrollment.csv`.
    pub fn column(self) -> &'static str {
        match self {
            Race::White => "white",
            Race::Black => "black",
            Race::Hispanic => "hispanic",
            Race::Asian => "asian",
            Race::Native => "native",
            Race::PacificIslander => "pacific_islander",
            Race::TwoOrMore => "two_or_more",
            Race::Unspecified => "unspecified",
        }
    }
}
