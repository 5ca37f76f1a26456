//! What a fetched district says of its own data.

use super::Source;

/// Something that a reader of the results should know.
pub(crate) enum Note<'a> {
    /// The autumn of a later year than the one used, whose counts could not be had.
    SkippedYear(u16),
    /// How many are in their schools' totals, and in none of their grades.
    StudentsInNoGrade(u64),
    /// How many elementary schools are left out as special-education or alternative ones.
    SpecialSchools(usize),
    /// So many of the district's schools serve free meals to all.
    CommunityEligibility {
        some: usize,
        all: usize,
    },
    /// The survey's zones are used.
    OldZones,
    /// The survey's zones fit too few of today's schools.
    UnfittingZones,
    NoSurveyedZones,
    BlockRacesOfAllAges,
    /// Magnets are known for the year itself.
    CurrentMagnets,
    /// Magnets are those of this earlier autumn.
    EarlierMagnets(u16),
    UnknownMagnets,
    NotFetched {
        source: Source,
        cause: &'a str,
    },
    /// Some earlier years came, and others did not.
    PartlyFetchedYears {
        cause: &'a str,
    },
}

/// Where a named group is from.
pub(crate) enum Collection {
    CommonCore,
    CivilRights,
}

/// Whose data a district is made of, besides NCES's counts.
pub(crate) struct Credit<'a> {
    pub uses_civil_rights: bool,
    pub uses_urban: bool,
    pub uses_survey: bool,
    pub uses_census: bool,
    /// The names of the user's files.
    pub own_files: Vec<&'a str>,
}
