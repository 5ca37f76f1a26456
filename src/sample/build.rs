//! The steps from a seed to districts: land, then schools, then blocks and named groups.

use super::{
    base_map, blocks, groups,
    land::{Land, LotIndex},
    names,
    pattern::Pattern,
    students,
};
use crate::district::{About, District, Neighbour, School};
use index_vec::IndexVec;
use oorandom::Rand32;

/// What a fictional district gives as the source of its data.
pub(crate) struct GeneratedSource;

pub(super) struct Recipe<'a> {
    pub schools: usize,
    pub pattern: Pattern,
    pub seed: u64,
    /// The made-up roads and places suit a district of some forty schools.
    pub has_base_map: bool,
    /// One district, or two: the centre, and the ring around it.
    pub districts: &'a [Identity<'a>],
}

pub(super) struct Identity<'a> {
    pub id: &'a str,
    pub name: &'a str,
}

impl Recipe<'_> {
    pub fn build(&self) -> Vec<District> {
        let mut random = Rand32::new(self.seed);
        let land = Land::new(self.schools, self.seed, &mut random);

        let mut schools: IndexVec<LotIndex, School> = IndexVec::new();
        for (lot, name) in land.lots.indices().zip(names::schools(&mut random)) {
            schools.push(self.school(&land, lot, name, &mut random));
        }
        // A zone's blocks depend on its neighbours' students, so they come last.
        for lot in land.lots.indices() {
            schools[lot].homes.points = blocks::populate(&land, &schools, lot);
        }
        // These draws come after all others, which they then cannot change.
        for school in &mut schools {
            groups::add_to(school, &mut random);
        }

        let mut districts: Vec<District> = self
            .districts
            .iter()
            .map(|identity| District::new(identity.id, identity.name, Vec::new()))
            .collect();
        for (lot, school) in schools.into_iter_enumerated() {
            districts[self.district_of(&land, lot)].schools.push(school);
        }
        for district in &mut districts {
            district.about = About {
                source: GeneratedSource.to_string(),
                fictional: true,
                ..About::default()
            };
            if self.has_base_map {
                district.base_map = base_map::draw(&land);
            }
            district.choice = Some(students::choosers(&district.schools));
            district.schools.sort_by(|one, other| one.id.cmp(&other.id));
        }
        districts
    }

    /// A lot's school, as yet without homes.
    fn school(&self, land: &Land, index: LotIndex, name: String, random: &mut Rand32) -> School {
        let lot = &land.lots[index];
        let offset = self.pattern.white_share_offset(lot, self.seed);
        let enrollment = students::enroll(offset, random);
        let capacity = students::capacity(&enrollment, random);

        let neighbour = |&other: &LotIndex| Neighbour {
            district_id: self.district_id(land, other).into(),
            school_id: self.school_id(land, other),
        };
        let mut neighbours: Vec<Neighbour> = lot.neighbours.iter().map(neighbour).collect();
        neighbours.sort();

        School {
            id: self.school_id(land, index),
            name,
            capacity,
            point: Some(land.point(lot)),
            enrollment,
            zone: Some(land.zone(lot)),
            neighbours,
            ..School::default()
        }
    }

    /// The place in `districts` of the one that a lot belongs to.
    fn district_of(&self, land: &Land, lot: LotIndex) -> usize {
        if land.lots[lot].is_central {
            0
        } else {
            self.districts.len() - 1
        }
    }

    fn district_id(&self, land: &Land, lot: LotIndex) -> &str {
        self.districts[self.district_of(land, lot)].id
    }

    fn school_id(&self, land: &Land, lot: LotIndex) -> String {
        let prefix = self.district_id(land, lot).trim_start_matches("sample-");
        format!("{prefix}-{:02}", lot.index() + 1)
    }
}
