//! Which of a region's schools an id or a name means.

use super::account::RowFault;
use crate::{
    district::Region,
    import::labels::names::{Name, check_unrounded, id_key, key, plain},
};
use std::collections::BTreeMap;

pub struct Directory<'a> {
    pub region: &'a Region,
    by_id: BTreeMap<String, Vec<usize>>,
    by_plain_name: BTreeMap<String, Vec<usize>>,
    by_key: BTreeMap<Vec<String>, Vec<usize>>,
    names: Vec<Name>,
}

impl<'a> Directory<'a> {
    pub fn of(region: &'a Region) -> Directory<'a> {
        let mut directory = Directory {
            region,
            by_id: BTreeMap::new(),
            by_plain_name: BTreeMap::new(),
            by_key: BTreeMap::new(),
            names: Vec::new(),
        };
        for (number, school) in region.schools().enumerate() {
            let name = &school.name;
            let lists = [
                directory.by_id.entry(id_key(&school.id)).or_default(),
                directory.by_plain_name.entry(plain(name)).or_default(),
                directory.by_key.entry(key(name)).or_default(),
            ];
            for list in lists {
                list.push(number);
            }
            directory.names.push(Name::new(name));
        }
        // A name without telling words would be taken for any other such.
        directory.by_key.remove(&Vec::new());
        directory
    }

    /// Several, if their ids differ only in what spreadsheets drop.
    pub fn with_id(&self, id: &str) -> &[usize] {
        self.by_id.get(&id_key(id)).map_or(&[], Vec::as_slice)
    }

    /// The schools with this very name or, failing that, with its telling words.
    pub fn with_name(&self, name: &str) -> &[usize] {
        // Or 12 seats would be taken for "School 12".
        if !name.contains(char::is_alphabetic) {
            return &[];
        }
        let exact = self.by_plain_name.get(&plain(name));
        let found = exact.or_else(|| self.by_key.get(&key(name)));
        found.map_or(&[], Vec::as_slice)
    }

    /// The one school that a row is of. Either cell may be empty.
    pub fn find(&self, id: &str, name: &str) -> Result<usize, RowFault> {
        let by_id = match self.region.find(id) {
            Some(school) => vec![school],
            None => self.with_id(id).to_vec(),
        };
        let mut by_name = self.with_name(name).to_vec();
        if let [school] = by_id[..] {
            if by_name.is_empty() || by_name.contains(&school) {
                return Ok(school);
            }
            by_name.insert(0, school);
            return Err(self.ambiguous(&by_name));
        }
        if !by_id.is_empty() {
            return Err(self.ambiguous(&by_id));
        }

        if by_name.is_empty() {
            by_name = self.with_variant_of(name);
        }
        // One column may hold ids in some rows and names in others.
        let has_other_id = !id.is_empty() && id != name && check_unrounded(id).is_ok();
        match by_name[..] {
            [] => Err(RowFault::NoSuchSchool),
            // It may be a namesake in another district.
            [school] if has_other_id => {
                Err(RowFault::OtherId(self.region.school(school).id.clone()))
            }
            [school] => Ok(school),
            _ => Err(self.ambiguous(&by_name)),
        }
    }

    fn with_variant_of(&self, name: &str) -> Vec<usize> {
        let name = Name::new(name);
        let is_variant = |&school: &usize| self.names[school].is_variant_of(&name);
        (0..self.names.len()).filter(is_variant).collect()
    }

    fn ambiguous(&self, schools: &[usize]) -> RowFault {
        let describe = |&school: &usize| {
            let school = self.region.school(school);
            format!("{} ({})", school.name, school.id)
        };
        RowFault::Ambiguous(schools.iter().map(describe).collect())
    }
}
