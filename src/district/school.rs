//! A school, and the district that holds it.

use super::{About, Grade, Homes, NamedGroups, Race, Span, TravelSource};
use geo::{MultiPolygon, Point};

/// The largest capacity, and the most students of one race in one grade, that a school can have.
pub const MAX_COUNT: u32 = 100_000;

/// The most dollars that a building can cost in a year.
pub(crate) const MAX_COST: u32 = 1_000_000_000;

/// The most vertices in one shape. The most intricate published zones have tens of thousands.
pub(crate) const MAX_VERTICES: usize = 1_000_000;

/// A school's students by grade and race.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Enrollment {
    grades: [[u32; 8]; Grade::COUNT],
    /// A bit for each grade that has students.
    taught: u16,
}

impl Enrollment {
    /// The students of one grade, in the order of [`Race::ALL`].
    pub fn grade(&self, grade: Grade) -> [u32; 8] {
        self.grades[grade.index()]
    }

    /// Sets the students of one grade, in the order of [`Race::ALL`].
    pub fn set_grade(&mut self, grade: Grade, students: [u32; 8]) {
        self.grades[grade.index()] = students;
        let bit = 1 << grade.index();
        if students == [0; Race::COUNT] {
            self.taught &= !bit;
        } else {
            self.taught |= bit;
        }
    }

    /// The students of one grade and race.
    pub fn get(&self, grade: Grade, race: Race) -> u32 {
        self.grades[grade.index()][race as usize]
    }

    /// The students of one grade, of all races.
    pub(crate) fn in_grade(&self, grade: Grade) -> u64 {
        self.grade(grade).into_iter().map(u64::from).sum()
    }

    /// Whether the grade has students.
    pub(crate) fn teaches(&self, grade: Grade) -> bool {
        self.taught & (1 << grade.index()) != 0
    }

    /// Whether any grade has students of this race.
    pub(crate) fn has_race(&self, race: Race) -> bool {
        Grade::all().any(|grade| self.get(grade, race) > 0)
    }

    /// All students.
    pub fn total(&self) -> u64 {
        self.grades
            .iter()
            .flatten()
            .map(|&count| u64::from(count))
            .sum()
    }

    /// The grades that have students, with their counts.
    pub fn rows(&self) -> impl Iterator<Item = (Grade, [u32; 8])> + '_ {
        Grade::all()
            .filter(|&grade| self.teaches(grade))
            .map(|grade| (grade, self.grade(grade)))
    }
}

/// A school whose zone touches another's. It may lie in another district.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Neighbour {
    /// The neighbour's district.
    pub district_id: String,
    /// The neighbour itself.
    pub school_id: String,
}

/// A school as it is today.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct School {
    /// Unique within a region.
    pub id: String,
    /// The name that readers know.
    pub name: String,
    /// The seats in the building.
    pub capacity: u32,
    /// The building's longitude and latitude.
    pub point: Option<Point>,
    /// Its students.
    pub enrollment: Enrollment,
    /// Its attendance zone, in degrees (WGS84).
    pub zone: Option<MultiPolygon>,
    /// Whether that zone, or part of it, is estimated from the schools' points.
    pub zone_is_estimated: bool,
    /// The schools whose zones touch its own.
    pub neighbours: Vec<Neighbour>,
    /// Where its students live.
    pub homes: Homes,
    /// Its students by income, language and the like.
    pub groups: NamedGroups,
    /// The dollars that the building costs to run for a year.
    pub cost: Option<u32>,
}

impl School {
    /// A school without students, zone or neighbours.
    pub fn new(id: impl Into<String>, name: impl Into<String>, capacity: u32) -> School {
        School {
            id: id.into(),
            name: name.into(),
            capacity,
            ..School::default()
        }
    }

    /// The building's place: known, or else assumed.
    pub fn site(&self) -> Option<Point> {
        self.point.or(self.homes.assumed_site)
    }

    /// The span of the grades that have students today.
    pub fn grades(&self) -> Option<Span> {
        Span::over(self.enrollment.rows().map(|(grade, _)| grade))
    }
}

/// A school district: what one bundle holds.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct District {
    /// Unique within a site.
    pub id: String,
    /// The name that readers know.
    pub name: String,
    /// Where its data comes from.
    pub about: About,
    /// Its schools.
    pub schools: Vec<School>,
    /// Where the minutes in its schools' [`Homes`] come from.
    pub travel_source: TravelSource,
    /// Its charter and magnet students, in the order of [`Race::ALL`].
    pub choice: Option<[u32; 8]>,
}

impl District {
    /// A district of unstated origin.
    pub fn new(id: impl Into<String>, name: impl Into<String>, schools: Vec<School>) -> District {
        District {
            id: id.into(),
            name: name.into(),
            schools,
            ..District::default()
        }
    }
}
