//! `schools.csv`: the roster that every other file refers to.

use super::{
    ImportError,
    table::{Row, Table},
};
use crate::district::{About, District, Neighbour, School};
use geo::Point;
use std::{collections::BTreeMap, path::Path};

pub(super) const COLUMNS: [&str; 7] =
    ["school_id", "name", "district_id", "district_name", "capacity", "lat", "lon"];

/// A folder's schools, before they are sorted into districts.
#[derive(Default)]
pub(super) struct Roster {
    pub schools: Vec<School>,
    district_ids: Vec<String>,
    district_names: BTreeMap<String, String>,
    numbers: BTreeMap<String, usize>,
}

impl Roster {
    pub fn read(path: &Path, warnings: &mut Vec<String>) -> Result<Roster, ImportError> {
        let mut roster = Roster::default();
        for row in Table::read(path, &COLUMNS[..5], warnings)?.rows() {
            let mut school = School::new(row.id("school_id")?, row.text("name")?, row.count("capacity")?);
            school.point = point(&row)?;
            if roster.numbers.insert(school.id.clone(), roster.schools.len()).is_some() {
                return Err(row.error("this school is listed twice"));
            }
            let (id, name) = (row.id("district_id")?, row.text("district_name")?);
            let known = roster.district_names.entry(id.into()).or_insert_with(|| name.into());
            if known != name {
                return Err(row.error(format!("district {id} is \"{name}\" here but \"{known}\" above")));
            }
            roster.district_ids.push(id.into());
            roster.schools.push(school);
        }
        if roster.schools.is_empty() {
            return Err(ImportError::in_file(path, "it lists no schools"));
        }
        Ok(roster)
    }

    pub fn find(&self, id: &str) -> Result<usize, String> {
        self.numbers.get(id).copied().ok_or_else(|| format!("school {id} is not in schools.csv"))
    }

    /// The school that a cell names.
    pub fn named_in(&self, row: &Row, column: &str) -> Result<usize, ImportError> {
        self.find(row.id(column)?).map_err(|problem| row.error(problem))
    }

    pub fn link(&mut self, one: usize, other: usize) {
        for (from, to) in [(one, other), (other, one)] {
            let neighbour = Neighbour {
                district_id: self.district_ids[to].clone(),
                school_id: self.schools[to].id.clone(),
            };
            self.schools[from].neighbours.push(neighbour);
        }
    }

    pub fn into_districts(self, about: &About) -> Vec<District> {
        let mut members: BTreeMap<String, Vec<School>> = BTreeMap::new();
        for (mut school, district_id) in self.schools.into_iter().zip(self.district_ids) {
            school.neighbours.sort();
            school.neighbours.dedup();
            members.entry(district_id).or_default().push(school);
        }
        let named = members.into_iter().zip(self.district_names.into_values());
        named
            .map(|((id, mut schools), name)| {
                schools.sort_by(|a, b| a.id.cmp(&b.id));
                District { id, name, about: about.clone(), schools }
            })
            .collect()
    }
}

fn point(row: &Row) -> Result<Option<Point>, ImportError> {
    if row.cell("lat").is_empty() && row.cell("lon").is_empty() {
        return Ok(None);
    }
    let degrees = |column: &str, limit: f64| {
        let cell = row.text(column)?;
        let number = cell.replace(',', ".").replace('−', "-").parse::<f64>().ok();
        number.filter(|degrees| degrees.abs() <= limit).ok_or_else(|| {
            row.error(format!("{column} is \"{cell}\", not a number from -{limit} to {limit}"))
        })
    };
    Ok(Some(Point::new(degrees("lon", 180.0)?, degrees("lat", 90.0)?)))
}
