//! One district, or several solved together.

use super::{District, GroupName, MAX_COUNT, MAX_GROUPS, School, ZoneBasis};
use crate::order::Order;
use std::sync::OnceLock;

/// Keeps every product of two totals within 64 bits.
pub(crate) const MAX_STUDENTS: u64 = 1_000_000_000;

/// Twice the nation's public schools.
pub(crate) const MAX_SCHOOLS: usize = 200_000;

/// Districts that are solved together. Its schools are numbered in the order of their ids, so
/// the order of the input never changes a result.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    districts: Vec<District>,
    /// By the school's number.
    places: Vec<Place>,
    neighbours: Vec<Vec<usize>>,
    group_names: Vec<GroupName>,
    pub(super) checksums: Checksums,
}

/// Where a school stands in the list of districts.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Place {
    district: usize,
    school: usize,
}

impl Place {
    #[inline]
    fn school_in(self, districts: &[District]) -> &School {
        &districts[self.district].schools[self.school]
    }
}

/// Worked out when first asked for, since the page asks at every move of a slider.
#[derive(Clone, Debug, Default)]
pub(super) struct Checksums {
    pub schools: OnceLock<u32>,
    pub homes: OnceLock<u32>,
}

/// Two regions are equal or not whether their checksums have been asked for or not.
impl PartialEq for Checksums {
    fn eq(&self, _: &Checksums) -> bool {
        true
    }
}

/// Why some districts make no region.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum RegionError {
    /// There are no schools.
    Empty,
    /// Two districts have this id.
    RepeatedDistrict(String),
    /// Two schools have this id.
    RepeatedSchool(String),
    /// This school has a count above [`MAX_COUNT`].
    HugeSchool(String),
    /// The region has over a billion students.
    HugeRegion,
    /// The region has over 200,000 schools.
    TooManySchools,
    /// This school has more students in this group than in all, in some grade.
    HugeGroup(String, GroupName),
    /// The region has over 20 named groups.
    TooManyGroups,
}

impl Region {
    /// Joins districts. Neighbours outside them are ignored, and zones without homes get some.
    pub fn new(mut districts: Vec<District>) -> Result<Region, RegionError> {
        districts.order_by(|a, b| a.id.cmp(&b.id));
        if let Some(pair) = districts.windows(2).find(|pair| pair[0].id == pair[1].id) {
            return Err(RegionError::RepeatedDistrict(pair[0].id.clone()));
        }
        let school_count: usize = districts
            .iter()
            .map(|district| district.schools.len())
            .sum();
        if school_count == 0 {
            return Err(RegionError::Empty);
        }
        if school_count > MAX_SCHOOLS {
            return Err(RegionError::TooManySchools);
        }

        let mut group_names = Vec::new();
        for school in districts
            .iter_mut()
            .flat_map(|district| &mut district.schools)
        {
            if has_huge_count(school) {
                return Err(RegionError::HugeSchool(school.id.clone()));
            }
            add_groups(school, &mut group_names)?;
            school.settle();
        }

        let mut region = Region {
            places: places_by_id(&districts)?,
            districts,
            neighbours: Vec::new(),
            group_names,
            checksums: Checksums::default(),
        };
        let students: u64 = region
            .schools()
            .map(|school| school.enrollment.total())
            .sum();
        if students > MAX_STUDENTS {
            return Err(RegionError::HugeRegion);
        }
        region.neighbours = region.link_neighbours();
        Ok(region)
    }

    /// Two schools are neighbours if either names the other.
    fn link_neighbours(&self) -> Vec<Vec<usize>> {
        let mut lists = vec![Vec::new(); self.school_count()];
        for (index, school) in self.schools().enumerate() {
            for neighbour in &school.neighbours {
                let Some(other) = self.find(&neighbour.school_id) else {
                    continue;
                };
                if other != index && self.district_of(other).id == neighbour.district_id {
                    lists[index].push(other);
                    lists[other].push(index);
                }
            }
        }
        for list in &mut lists {
            list.sort_unstable();
            list.dedup();
        }
        lists
    }

    /// The districts, in the order of their ids.
    pub fn districts(&self) -> &[District] {
        &self.districts
    }

    /// How many schools there are; at least one.
    pub fn school_count(&self) -> usize {
        self.places.len()
    }

    /// The schools, in the order of their numbers.
    pub fn schools(&self) -> impl ExactSizeIterator<Item = &School> + Clone {
        (0..self.school_count()).map(|index| self.school(index))
    }

    /// The school with this number, which must be below [`Region::school_count`].
    #[inline]
    pub fn school(&self, index: usize) -> &School {
        self.places[index].school_in(&self.districts)
    }

    /// The district of the school with this number.
    pub fn district_of(&self, index: usize) -> &District {
        &self.districts[self.district_number(index)]
    }

    /// The place in [`Region::districts`] of the district of the school with this number.
    pub fn district_number(&self, index: usize) -> usize {
        self.places[index].district
    }

    /// The number of the school with this id.
    pub fn find(&self, id: &str) -> Option<usize> {
        self.places
            .binary_search_by(|place| place.school_in(&self.districts).id.as_str().cmp(id))
            .ok()
    }

    /// The number of the school with this id or else, of each with this name in any case.
    pub fn find_all(&self, id_or_name: &str) -> Vec<usize> {
        if let Some(school) = self.find(id_or_name) {
            return vec![school];
        }
        let has_name = |&school: &usize| self.school(school).name.eq_ignore_ascii_case(id_or_name);
        (0..self.school_count()).filter(has_name).collect()
    }

    /// The numbers of a school's neighbours within the region, rising.
    pub fn neighbours(&self, index: usize) -> &[usize] {
        &self.neighbours[index]
    }

    /// The named groups for which any school has a figure, in the order of their names.
    pub fn group_names(&self) -> &[GroupName] {
        &self.group_names
    }

    /// The numbers of the schools that have students, but no figure for a named group.
    pub fn schools_without(&self, group: GroupName) -> Vec<usize> {
        let lacks_figure = |&index: &usize| {
            let school = self.school(index);
            school.groups.get(group).is_none() && school.enrollment.total() > 0
        };
        (0..self.school_count()).filter(lacks_figure).collect()
    }

    /// The ids of the other districts that have a school next to one of its own.
    pub fn bordering(&self) -> Vec<&str> {
        let mut ids: Vec<&str> = self
            .schools()
            .flat_map(|school| &school.neighbours)
            .map(|neighbour| neighbour.district_id.as_str())
            .collect();
        // Nearly all repeat the one before, and need not be sorted.
        ids.dedup();
        ids.order_by(Ord::cmp);
        ids.dedup();
        ids.retain(|id| self.districts.iter().all(|district| district.id != *id));
        ids
    }

    /// Whether the school with this number has a zone that is estimated from the schools' points.
    pub fn has_estimated_zone(&self, index: usize) -> bool {
        let school = self.school(index);
        let are_all_estimated = self.district_of(index).about.zones == Some(ZoneBasis::Estimated);
        school.zone.is_some() && (school.zone_is_estimated || are_all_estimated)
    }

    /// Whether a link brought the data of any of its districts.
    pub fn is_supplied_by_link(&self) -> bool {
        self.districts
            .iter()
            .any(|district| district.about.supplied_by_link)
    }

    /// Whether any of its districts is made up.
    pub fn is_fictional(&self) -> bool {
        self.districts
            .iter()
            .any(|district| district.about.fictional)
    }
}

fn has_huge_count(school: &School) -> bool {
    let mut counts = school.enrollment.rows().flat_map(|(_, students)| students);
    school.capacity > MAX_COUNT || counts.any(|count| count > MAX_COUNT)
}

/// Checks a school's named groups, and adds those that are new to a sorted list.
fn add_groups(school: &School, names: &mut Vec<GroupName>) -> Result<(), RegionError> {
    for (name, count) in school.groups.iter() {
        if !count.fits(&school.enrollment) {
            return Err(RegionError::HugeGroup(school.id.clone(), name));
        }
        if let Err(place) = names.binary_search(&name) {
            names.insert(place, name);
        }
        if names.len() > MAX_GROUPS {
            return Err(RegionError::TooManyGroups);
        }
    }
    Ok(())
}

fn places_by_id(districts: &[District]) -> Result<Vec<Place>, RegionError> {
    let mut places = Vec::new();
    for (district, District { schools, .. }) in districts.iter().enumerate() {
        places.extend((0..schools.len()).map(|school| Place { district, school }));
    }

    let id = |place: &Place| &place.school_in(districts).id;
    places.order_by_key(id);
    match places.windows(2).find(|pair| id(&pair[0]) == id(&pair[1])) {
        Some(pair) => Err(RegionError::RepeatedSchool(id(&pair[0]).clone())),
        None => Ok(places),
    }
}
