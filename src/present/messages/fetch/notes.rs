//! The notes and the credit that go with a fetched district.

use crate::fetch::{CensusBureau, Collection, Credit, Note, Source};
use std::fmt::{self, Display, Formatter};

const OPT_OUT: &str = "Opt-out counts the district's own charter and magnet schools without \
    zones, not independent charters";

impl Display for Note<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Note::SkippedYear(year) => write!(
                f,
                "The counts of autumn {year} could not be had, and may not be published yet, so \
                 an earlier year is used."
            ),
            Note::StudentsInNoGrade(students) => write!(
                f,
                "Students left out, since they are ungraded or their grade's count is missing: \
                 {students}."
            ),
            Note::SpecialSchools(schools) => write!(
                f,
                "Special-education and alternative schools left out: {schools}."
            ),
            Note::CommunityEligibility { some, all } => write!(
                f,
                "{some} of {all} schools serve free meals to all, under community eligibility, so \
                 their lunch counts may not show how many families have low incomes."
            ),
            Note::OldZones => f.write_str("Zones are of 2015-16, and may have changed since."),
            Note::UnfittingZones => f.write_str(
                "The federal zones of 2015-16 fit too few of today's schools, and are not used.",
            ),
            Note::NoSurveyedZones => {
                f.write_str("The federal survey of 2015-16 has no zones for this district.")
            }
            Note::BlockRacesOfAllAges => f.write_str("Races by census block are of all ages."),
            Note::CurrentMagnets => write!(f, "{OPT_OUT}."),
            Note::EarlierMagnets(year) => write!(
                f,
                "{OPT_OUT}; magnets are those of autumn {year}, the last year that flags them."
            ),
            Note::UnknownMagnets => f.write_str(
                "Magnet schools are not known, so opt-out counts only the district's own \
                 charters, and is too low if it has magnets.",
            ),
            Note::NotFetched { source, cause } => {
                write!(f, "Could not be fetched: {} ({cause}).", source.label())
            }
            Note::PartlyFetchedYears { cause } => {
                let years = Source::EarlierYears.label();
                write!(f, "Could not be fetched: some of the {years} ({cause}).")
            }
        }
    }
}

impl Display for Collection {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str(match self {
            Collection::CommonCore => "the Common Core of Data",
            Collection::CivilRights => "the Civil Rights Data Collection",
        })
    }
}

impl Display for Credit<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str("NCES Common Core of Data")?;
        if self.uses_civil_rights {
            f.write_str(" and the Civil Rights Data Collection")?;
        }
        if self.uses_urban {
            f.write_str(", via the Urban Institute's Education Data Portal")?;
        }
        if self.uses_survey {
            f.write_str("; NCES School Attendance Boundary Survey")?;
        }
        if self.uses_census {
            f.write_str("; US Census Bureau")?;
        }
        for file in &self.own_files {
            write!(f, "; {file}")?;
        }
        Ok(())
    }
}

impl Display for CensusBureau {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str("Roads, water and places: US Census Bureau")
    }
}
