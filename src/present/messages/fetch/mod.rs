//! What `fetch` reports.

#[cfg(feature = "cli")]
mod check;
#[cfg(feature = "import")]
mod errors;
#[cfg(feature = "import")]
mod notes;
#[cfg(feature = "import")]
mod progress;

use crate::fetch::Source;

impl Source {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Source::Schools => "the table of schools",
            Source::RaceByGrade => "exact race by grade",
            Source::EarlierYears => "earlier years' enrollment",
            Source::Magnets => "which schools are magnets",
            Source::Zones => "published zones",
            Source::Outline => "the district's outline",
            Source::Blocks => "census blocks",
            Source::BlockRaces => "race by census block",
            Source::OtherGroups => "English learners and students with disabilities",
        }
    }
}
