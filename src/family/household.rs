//! What a visitor tells of their family. None of it is part of a scenario, so no link or export can
//! hold it.

use crate::district::{Grade, Region};
use geo::Point;
use serde::{Deserialize, Serialize};

/// The most children whose years fit on one printed page.
pub const MOST_CHILDREN: usize = 6;

/// A home, or its school, and the children who live there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Household {
    /// The autumn of the school year that the children's grades are of.
    pub autumn: u16,
    /// The home.
    pub spot: Option<Spot>,
    /// The family's school, which overrules the zones that hold the home.
    pub school: Option<PickedSchool>,
    /// In the order in which they were given.
    pub children: Vec<Child>,
}

impl Household {
    /// A household of which nothing is known, in the school year that starts in this autumn.
    pub fn new(autumn: u16) -> Household {
        Household {
            autumn,
            spot: None,
            school: None,
            children: Vec::new(),
        }
    }

    /// The same household in a later school year, without the children who have left grade 12.
    pub fn aged_to(mut self, autumn: u16) -> Household {
        let years = autumn.saturating_sub(self.autumn);
        let older = |child: &Child| child.after(years.into());
        self.children = self.children.iter().filter_map(older).collect();
        self.autumn += years;
        self
    }
}

/// A place on the earth, as well as it is known.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spot {
    longitude: f64,
    latitude: f64,
    within_metres: f64,
}

impl Spot {
    /// A point in degrees that may be off by so many metres; `None` if there is no such place.
    pub fn new(point: Point, within_metres: f64) -> Option<Spot> {
        let spot = Spot {
            longitude: point.x(),
            latitude: point.y(),
            within_metres,
        };
        spot.is_on_earth().then_some(spot)
    }

    /// Its longitude and latitude.
    pub fn point(self) -> Point {
        Point::new(self.longitude, self.latitude)
    }

    /// How far off it may be.
    pub fn within_metres(self) -> f64 {
        self.within_metres
    }

    pub(super) fn is_on_earth(self) -> bool {
        self.longitude.abs() <= 180.0
            && self.latitude.abs() <= 90.0
            && (0.0..f64::INFINITY).contains(&self.within_metres)
    }
}

/// A school by its ids, which still name it when another region is opened.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PickedSchool {
    district_id: String,
    school_id: String,
}

impl PickedSchool {
    /// The school with this number.
    pub fn of(region: &Region, school: usize) -> PickedSchool {
        PickedSchool {
            district_id: region.district_of(school).id.clone(),
            school_id: region.school(school).id.clone(),
        }
    }

    /// Its number, if it is in this region. Another district's school may have the same id.
    pub fn find(&self, region: &Region) -> Option<usize> {
        let school = region.find(&self.school_id)?;
        (region.district_of(school).id == self.district_id).then_some(school)
    }
}

/// A child who moves up one grade a year.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Child {
    /// The grade that the child is in, or will start school in.
    pub grade: Grade,
    /// The years until then; 0 for a child in school.
    pub years_away: u8,
}

impl Child {
    /// A child who is in school.
    pub fn in_grade(grade: Grade) -> Child {
        Child {
            grade,
            years_away: 0,
        }
    }

    /// The grade in so many years; `None` before school and after grade 12.
    pub fn grade_after(self, years: usize) -> Option<Grade> {
        let child = self.after(years)?;
        (child.years_away == 0).then_some(child.grade)
    }

    /// `None` after grade 12.
    pub(super) fn after(self, years: usize) -> Option<Child> {
        match years.checked_sub(self.years_away.into()) {
            Some(years_in_school) => {
                let mut grades = Grade::all().skip(self.grade.index());
                grades.nth(years_in_school).map(Child::in_grade)
            }
            None => Some(Child {
                years_away: self.years_away - years as u8,
                ..self
            }),
        }
    }
}
