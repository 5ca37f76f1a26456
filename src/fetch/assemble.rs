//! From what was gathered, and any files of the user's, to a district that says what it has and
//! lacks.

use super::{
    Credit, FetchError, Gathered, Note, Problem, Source, Status,
    gathered::Block,
    schools::SchoolRecord,
    services::Row,
    tables::{layer, tables, tables_of_groups},
};
use crate::{
    district::{District, GroupName, Home, MAX_PEOPLE, School, ZoneBasis},
    import::{self, File, ImportError, Options, Report, problems},
};
use std::collections::BTreeSet;

/// The percent of spare seats to assume with one year alone. On the 2025 study's districts it gives
/// about the study's results; see `docs/method.md`.
const HEADROOM: &str = "20";

/// Where an import takes its zones from.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Zones {
    /// From the user's files.
    Own,
    Survey,
    Estimated,
}

impl Gathered {
    /// Imports one district. The user's own zones take the place of the survey's, and their tables
    /// are added.
    pub fn import(
        &self,
        own_files: &[File],
        options: &Options,
        report: &mut Report,
    ) -> Result<District, ImportError> {
        if own_files.is_empty() && !self.schools.iter().any(SchoolRecord::is_elementary) {
            let error = FetchError::new(Problem::NoElementarySchool);
            return Err(ImportError::new(
                problems::Place::File(self.district_name().into()),
                problems::Problem::Foreign(error.to_string()),
            ));
        }

        // A file that cannot be read is left for the import, which also asks what would mend it.
        if import::holds_zones(own_files, options).unwrap_or(true) {
            return self.import_with(Zones::Own, own_files, options, report);
        }

        if !self.zones.is_empty() {
            let mut trial = report.clone();
            if let Ok(district) = self.import_with(Zones::Survey, own_files, options, &mut trial)
                && self.survey_fits(&district)
            {
                *report = trial;
                return Ok(district);
            }
        }
        self.import_with(Zones::Estimated, own_files, options, report)
    }

    /// Whether the zones of its import end at the district's true border.
    pub fn is_bounded(&self, district: &District) -> bool {
        district.about.zones == Some(ZoneBasis::Published) || !self.outlines.is_empty()
    }

    /// Zones that are all open-enrollment, or of schools long gone, are worse than an estimate. So
    /// the survey must know half of the schools imported, which must be half of those expected.
    fn survey_fits(&self, district: &District) -> bool {
        let surveyed = self.surveyed_ids();
        let is_new = |school: &&School| school.zone_is_estimated && !surveyed.contains(&school.id);
        let new = district.schools.iter().filter(is_new).count();
        let imported = district.schools.len();
        let expected = self.neighbourhood_schools().count();
        new as f64 / imported as f64 <= 0.5 && 2 * imported >= expected
    }

    fn surveyed_ids(&self) -> BTreeSet<String> {
        self.zones
            .iter()
            .map(|zone| Row(&zone.feature).school_id("ncessch"))
            .collect()
    }

    fn import_with(
        &self,
        zones: Zones,
        own_files: &[File],
        options: &Options,
        report: &mut Report,
    ) -> Result<District, ImportError> {
        let surveyed = self.surveyed_ids();
        let may_have_a_zone = |school: &&SchoolRecord| match zones {
            Zones::Own => true,
            Zones::Survey => !school.is_special || surveyed.contains(&school.id),
            Zones::Estimated => !school.is_special,
        };
        let (schools, special): (Vec<&SchoolRecord>, Vec<&SchoolRecord>) = self
            .schools
            .iter()
            .filter(|school| school.may_have_students())
            .partition(may_have_a_zone);

        let mut files = tables(self.year, &schools);
        files.extend(tables_of_groups(self.year, self.shares_year, &schools));
        match zones {
            Zones::Survey => files.push(layer("zones.geojson", &self.zones)),
            Zones::Estimated if !self.outlines.is_empty() => {
                files.push(layer("outline.geojson", &self.outlines).as_outline());
            }
            Zones::Estimated | Zones::Own => {}
        }
        files.extend_from_slice(own_files);

        // The options name one district, so one comes back.
        let options = self.options(zones, own_files, options)?;
        let mut district = import::import(&files, &options, report)?.swap_remove(0);
        // The table has the district's own charters, so where it has none their count is zero.
        district.choice.get_or_insert_default();
        self.add_blocks(&mut district);

        for note in self.notes(&district, zones, &special) {
            district.about.notes.push(note.to_string());
        }
        Ok(district)
    }

    /// The user's options, over those that these files need.
    fn options(
        &self,
        zones: Zones,
        own_files: &[File],
        given: &Options,
    ) -> Result<Options, ImportError> {
        let mut options = given.clone();
        options.set("district", self.district_id())?;
        let mut set_default = |key: &str, value: &str| match options.get(key) {
            Some(_) => Ok(()),
            None => options.set(key, value),
        };

        let credit = Credit {
            uses_civil_rights: self.shares_year.is_some(),
            uses_urban: self.uses_urban,
            uses_survey: zones == Zones::Survey,
            uses_census: !self.blocks.is_empty(),
            own_files: own_files.iter().map(File::short_name).collect(),
        };
        set_default("source", &credit.to_string())?;
        if !self.has_earlier_years() {
            set_default("headroom", HEADROOM)?;
        }
        // Nobody can correct a service's columns, so its conflicts are noted and not asked about.
        set_default("conflicts", "accept")?;
        if zones == Zones::Survey {
            set_default("update-zones", "yes")?;
        }
        Ok(options)
    }

    /// Unless the user's files brought blocks of their own.
    fn add_blocks(&self, district: &mut District) {
        let has_blocks = |school: &School| school.homes.are_blocks();
        if district.schools.iter().any(has_blocks) {
            return;
        }
        let homes: Vec<Home> = self.blocks.iter().map(|block| self.home(block)).collect();
        // Blocks were asked for by a box around the district, so it is no news that many lie in no
        // zone, and the notes on that are dropped.
        import::assign_blocks(&homes, &mut district.schools);
    }

    fn home(&self, block: &Block) -> Home {
        let people = |count: u32| f64::from(count).min(MAX_PEOPLE);
        let by_race = self.block_races.by_block.get(&block.id);
        Home {
            children: by_race.copied().unwrap_or_default().map(people),
            ..Home::new(&block.id, block.point.into(), people(block.population))
        }
    }

    /// `special` are the schools that were left out for their kind.
    fn notes(&self, district: &District, zones: Zones, special: &[&SchoolRecord]) -> Vec<Note<'_>> {
        let mut notes = Vec::new();
        if let Some(year) = self.skipped_year {
            notes.push(Note::SkippedYear(year));
        }

        let in_no_grade = self.students_in_no_grade(district);
        if in_no_grade > 0 {
            notes.push(Note::StudentsInNoGrade(in_no_grade));
        }
        let special = special.iter().filter(|school| school.is_elementary());
        let special_schools = special.count();
        if special_schools > 0 {
            notes.push(Note::SpecialSchools(special_schools));
        }

        notes.extend(self.note_on_community_eligibility(district));

        if let Some(note) = self.note_on_zones(district, zones) {
            notes.push(note);
        }
        let tells_race = |school: &School| school.homes.tell_race();
        if !self.block_races.are_children && district.schools.iter().any(tells_race) {
            notes.push(Note::BlockRacesOfAllAges);
        }
        notes.push(match self.magnet_year {
            Some(year) if year == self.year => Note::CurrentMagnets,
            Some(year) => Note::EarlierMagnets(year),
            None => Note::UnknownMagnets,
        });

        notes.extend(self.notes_on_failures(zones));
        notes
    }

    fn students_in_no_grade(&self, district: &District) -> u64 {
        let shortfall = |school: &School| {
            let record = self.schools.iter().find(|record| record.id == school.id)?;
            u64::from(record.total?).checked_sub(school.enrollment.total())
        };
        district.schools.iter().filter_map(shortfall).sum()
    }

    fn note_on_community_eligibility(&self, district: &District) -> Option<Note<'_>> {
        let is_covered = |school: &&School| {
            let record = self.schools.iter().find(|record| record.id == school.id);
            school.groups.get(GroupName::LOW_INCOME).is_some()
                && record.is_some_and(|record| record.lunch.has_community_eligibility)
        };
        let some = district.schools.iter().filter(is_covered).count();
        let all = district.schools.len();
        (some > 0).then_some(Note::CommunityEligibility { some, all })
    }

    fn note_on_zones(&self, district: &District, zones: Zones) -> Option<Note<'_>> {
        let are_published = district.about.zones == Some(ZoneBasis::Published);
        match (zones, self.account.of(Source::Zones)) {
            (Zones::Survey, _) if are_published => Some(Note::OldZones),
            (Zones::Estimated, Status::Received) => Some(Note::UnfittingZones),
            (Zones::Estimated, Status::Absent) => Some(Note::NoSurveyedZones),
            _ => None,
        }
    }

    /// Only on those that these zones would have made use of.
    fn notes_on_failures(&self, zones: Zones) -> impl Iterator<Item = Note<'_>> {
        let failures = self.account.failures();
        failures.filter_map(move |(source, cause)| match source {
            Source::Zones if zones == Zones::Own => None,
            Source::Outline if zones != Zones::Estimated => None,
            Source::EarlierYears if self.has_earlier_years() => {
                Some(Note::PartlyFetchedYears { cause })
            }
            _ => Some(Note::NotFetched { source, cause }),
        })
    }
}
