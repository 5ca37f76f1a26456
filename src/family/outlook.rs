//! A family's buildings and years, today and under a plan.
//!
//! The plan moves a child as it moves the students whom it counts: from the school that has the
//! child's grade today to the building that takes this grade in that school's merger. A grade that
//! none of the family's schools has today stays elsewhere, even if a partner teaches it, since the
//! plan has counted no seat for it.

use super::{Child, Drive, Household, Placement, Unplaced};
use crate::{
    district::{Grade, Region},
    merge::Merger,
    travel::TravelSettings,
};

/// What a plan means for one household. Schools go by their numbers in the region.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Outlook {
    /// The family's schools today.
    pub placement: Placement,
    /// Each building that has a grade for this home, today's first. Pre-kindergarten alone counts
    /// only if a child would go.
    pub buildings: Vec<Building>,
    /// From the household's own school year to the last in which a child is in one of them.
    pub years: Vec<Year>,
    /// The grades ahead of a child that a merger of the family's teaches, but its schools do not.
    pub uncounted_grades: Vec<Grade>,
}

/// A building, and the grades for which this home's children go there.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Building {
    /// The school.
    pub school: usize,
    /// Rising.
    pub grades_today: Vec<Grade>,
    /// Rising.
    pub grades_planned: Vec<Grade>,
    /// Whether the plan closes it.
    pub closes: bool,
    /// The drive to it, if that can be told.
    pub drive: Option<Drive>,
}

/// One school year.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Year {
    /// The calendar year in which it starts.
    pub autumn: u16,
    /// With the schools as they are.
    pub today: Attendance,
    /// Under the plan.
    pub planned: Attendance,
}

/// Where the children who are of school age go in one year.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Attendance {
    /// In the order of the household's children.
    pub seats: Vec<Seat>,
}

/// One child in one year.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Seat {
    /// The child's place among the household's.
    pub child: usize,
    /// The child's grade in that year.
    pub grade: Grade,
    /// Where that grade goes.
    pub place: Place,
}

/// Where a grade goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// This school's building.
    At(usize),
    /// A school that the data does not tell, such as a middle school.
    Elsewhere,
    /// Nowhere: the merger gives the grade to none of its buildings.
    Unassigned,
}

impl Attendance {
    /// The different places, in the order of their first children.
    pub fn places(&self) -> Vec<Place> {
        let mut places = Vec::new();
        for seat in &self.seats {
            if !places.contains(&seat.place) {
                places.push(seat.place);
            }
        }
        places
    }

    /// The different buildings. Schools elsewhere do not count: they are unknown, and the same
    /// under any plan.
    pub fn drop_offs(&self) -> usize {
        let is_building = |place: &Place| matches!(place, Place::At(_));
        self.places().into_iter().filter(is_building).count()
    }
}

/// For one home, by the grade's index.
type Places = [Place; Grade::COUNT];

impl Outlook {
    /// The plan's schools must be of this region.
    pub fn of(
        household: &Household,
        region: &Region,
        plan: &[Merger],
        travel: TravelSettings,
    ) -> Result<Outlook, Unplaced> {
        let placement = Placement::of(household, region)?;
        let today: Places = Grade::ALL.map(|grade| {
            let school = placement.school_for(region, grade);
            school.map_or(Place::Elsewhere, Place::At)
        });
        let planned: Places = Grade::ALL.map(|grade| moved(today[grade.index()], grade, plan));

        let grades = household.children.iter().map(|child| child.grade);
        let lowest = grades.fold(Grade::KINDERGARTEN, Grade::min).index();
        let mut buildings: Vec<Building> = Vec::new();
        for &place in today[lowest..].iter().chain(&planned[lowest..]) {
            if let Place::At(school) = place
                && buildings.iter().all(|known| known.school != school)
            {
                buildings.push(Building {
                    school,
                    grades_today: grades_at(place, &today),
                    grades_planned: grades_at(place, &planned),
                    closes: closes(school, plan),
                    drive: Drive::to(school, &placement, region, travel),
                });
            }
        }

        Ok(Outlook {
            placement,
            buildings,
            years: years(household, &today, &planned),
            uncounted_grades: uncounted_grades(&household.children, &today, plan),
        })
    }
}

fn moved(today: Place, grade: Grade, plan: &[Merger]) -> Place {
    let Some(merger) = merger_at(today, plan) else {
        return today;
    };
    match merger.host_of(grade) {
        Some(host) => Place::At(merger.schools[host].school),
        None => Place::Unassigned,
    }
}

fn closes(school: usize, plan: &[Merger]) -> bool {
    let mut parts = plan.iter().flat_map(|merger| &merger.schools);
    parts.any(|part| part.school == school && part.grades.is_none())
}

fn merger_at(place: Place, plan: &[Merger]) -> Option<&Merger> {
    let Place::At(school) = place else {
        return None;
    };
    plan.iter().find(|merger| merger.holds(&school))
}

fn grades_at(place: Place, places: &Places) -> Vec<Grade> {
    Grade::all()
        .filter(|grade| places[grade.index()] == place)
        .collect()
}

fn years(household: &Household, today: &Places, planned: &Places) -> Vec<Year> {
    let children = &household.children;
    let mut years = Vec::new();
    for (ahead, autumn) in (household.autumn..u16::MAX).enumerate() {
        if children.iter().all(|child| child.after(ahead).is_none()) {
            break;
        }
        years.push(Year {
            autumn,
            today: attendance(children, ahead, today),
            planned: attendance(children, ahead, planned),
        });
    }

    let last = years.iter().rposition(|year| year.today.drop_offs() > 0);
    years.truncate(last.map_or(0, |last| last + 1));
    years
}

fn attendance(children: &[Child], years_ahead: usize, places: &Places) -> Attendance {
    let seat = |child: usize| {
        let grade = children[child].grade_after(years_ahead)?;
        Some(Seat {
            child,
            grade,
            place: places[grade.index()],
        })
    };
    Attendance {
        seats: (0..children.len()).filter_map(seat).collect(),
    }
}

fn uncounted_grades(children: &[Child], today: &Places, plan: &[Merger]) -> Vec<Grade> {
    let is_ahead = |grade: Grade| children.iter().any(|child| child.grade <= grade);
    let is_hosted = |grade: Grade| {
        let mut mergers = today.iter().filter_map(|&place| merger_at(place, plan));
        mergers.any(|merger| merger.host_of(grade).is_some())
    };
    let mut grades = grades_at(Place::Elsewhere, today);
    grades.retain(|&grade| is_ahead(grade) && is_hosted(grade));
    grades
}
