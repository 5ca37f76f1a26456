//! A folder's schools while it is read: `schools.csv` lists them, and the other files fill them in.

use super::table::Row;
use crate::{
    district::{District, Neighbour, School, TravelSource},
    import::{ImportError, cores, labels::names::id_key, problems::FolderProblem},
};
use index_vec::IndexVec;
use std::collections::BTreeMap;

index_vec::define_index_type! {
    /// A school's place in `schools.csv`, whatever its district.
    pub struct RosterIndex = usize;
}

/// What a fault in one district's rows does.
#[derive(Clone, Copy, Default)]
pub enum OnFault {
    #[default]
    Stop,
    SkipDistrict,
}

#[derive(Default)]
pub struct Roster {
    pub schools: IndexVec<RosterIndex, School>,
    /// Whether the folder has `zones.geojson`.
    pub has_zone_file: bool,
    /// The first error of each district that is to be skipped, by its id.
    pub errors: BTreeMap<String, ImportError>,
    on_fault: OnFault,
    district_ids: IndexVec<RosterIndex, String>,
    /// By id, as each district's first row gives it.
    district_names: BTreeMap<String, String>,
    /// The first school that has each id.
    by_id: BTreeMap<String, RosterIndex>,
    /// By id without its leading zeros; `None` where two schools share that.
    by_loose_id: BTreeMap<String, Option<RosterIndex>>,
}

impl Roster {
    pub fn new(on_fault: OnFault) -> Roster {
        Roster {
            on_fault,
            ..Roster::default()
        }
    }

    /// Adds a school that has only its id so far, even if another has that id.
    pub fn add(&mut self, id: &str, district_id: &str, district_name: &str) -> RosterIndex {
        let index = self.schools.push(School::new(id, "", 0));
        self.district_ids.push(district_id.into());
        self.district_names
            .entry(district_id.into())
            .or_insert_with(|| district_name.into());
        self.by_id.entry(id.into()).or_insert(index);
        self.by_loose_id
            .entry(id_key(id))
            .and_modify(|earlier| *earlier = None)
            .or_insert(Some(index));
        index
    }

    /// The first school with this one's id, if that is another.
    pub fn earlier_twin(&self, school: RosterIndex) -> Option<RosterIndex> {
        let first = self.by_id[&self.schools[school].id];
        (first != school).then_some(first)
    }

    pub fn district_id(&self, school: RosterIndex) -> &str {
        &self.district_ids[school]
    }

    pub fn district_name(&self, school: RosterIndex) -> &str {
        &self.district_names[self.district_id(school)]
    }

    /// Passes an error on, or else notes it against the school's district and lets the reading go
    /// on.
    pub fn fail(&mut self, school: RosterIndex, error: ImportError) -> Result<(), ImportError> {
        match self.on_fault {
            OnFault::Stop => Err(error),
            OnFault::SkipDistrict => {
                let district = self.district_ids[school].clone();
                self.errors.entry(district).or_insert(error);
                Ok(())
            }
        }
    }

    /// The school with this id, or else the only one that has it but for leading zeros.
    pub fn find(&self, id: &str) -> Result<RosterIndex, FolderProblem> {
        if let Some(&school) = self.by_id.get(id) {
            return Ok(school);
        }
        match self.by_loose_id.get(&id_key(id)) {
            Some(&Some(school)) => Ok(school),
            _ => Err(FolderProblem::UnknownSchool { school: id.into() }),
        }
    }

    /// The school that a cell names.
    pub fn named_in(&self, row: &Row, column: &str) -> Result<RosterIndex, ImportError> {
        self.find(row.id(column)?)
            .map_err(|problem| row.error(problem))
    }

    /// Makes each a neighbour of the other.
    pub fn link(&mut self, one: RosterIndex, other: RosterIndex) {
        for (from, to) in [(one, other), (other, one)] {
            let neighbour = Neighbour {
                district_id: self.district_ids[to].clone(),
                school_id: self.schools[to].id.clone(),
            };
            self.schools[from].neighbours.push(neighbour);
        }
    }

    /// The districts, and the schools of each, in the order of their ids.
    pub fn into_districts(mut self) -> Vec<District> {
        cores::map(self.schools.iter_mut().collect(), |school| {
            school.settle();
            school.neighbours.sort();
            school.neighbours.dedup();
        });

        let mut members: BTreeMap<String, Vec<School>> = BTreeMap::new();
        for (school, district_id) in self.schools.into_iter().zip(self.district_ids) {
            members.entry(district_id).or_default().push(school);
        }

        let mut districts = Vec::new();
        for (id, mut schools) in members {
            schools.sort_by(|one, other| one.id.cmp(&other.id));
            let has_times = schools
                .iter()
                .any(|school| !school.homes.minutes.is_empty());
            let travel_source = if has_times {
                TravelSource::Table
            } else {
                TravelSource::Estimate
            };
            let name = self.district_names[&id].clone();
            districts.push(District {
                travel_source,
                ..District::new(id, name, schools)
            });
        }
        districts
    }
}
