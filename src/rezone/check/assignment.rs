//! The checker's rules on blocks: which may move, how far, and that none is cut off.

use super::violation::Violation;
use crate::{
    district::{Region, School, SchoolIndex, miles_between},
    merge::Settings,
    rezone::{
        blocks::{BlockIndex, Blocks},
        plan::Move,
    },
    travel::{Drives, HomeIndex},
};
use index_vec::{IndexVec, index_vec};

/// For rounding, in hundredths of a minute.
const DRIVE_SLACK: f64 = 1e-6;

/// Each block's school.
pub(super) type Schools = IndexVec<BlockIndex, SchoolIndex>;

pub(super) struct Assignment<'a> {
    region: &'a Region,
    settings: &'a Settings,
    blocks: &'a Blocks,
    drives: Drives<'a>,
    anchors: IndexVec<SchoolIndex, Option<BlockIndex>>,
    today: Schools,
    after: Schools,
}

impl<'a> Assignment<'a> {
    pub fn today(region: &'a Region, settings: &'a Settings, blocks: &'a Blocks) -> Assignment<'a> {
        let list = blocks.list();
        let today: Schools = list.iter().map(|block| block.zone.into()).collect();
        let anchor = |(zone, school): (usize, &School)| {
            let first = list.partition_point(|block| block.zone < zone);
            Some(BlockIndex::new(first + nearest_home(school)?))
        };
        Assignment {
            region,
            settings,
            blocks,
            drives: Drives::new(region, settings.travel),
            anchors: region.schools().enumerate().map(anchor).collect(),
            after: today.clone(),
            today,
        }
    }

    /// As the moves so far leave them.
    pub fn schools(&self) -> &Schools {
        &self.after
    }

    /// Makes a move if it makes sense, even one that breaks a limit.
    pub fn apply(&mut self, step: Move, violations: &mut Vec<Violation>) {
        let Some(block) = self.find_valid(step) else {
            violations.push(Violation::InvalidMove(step.block));
            return;
        };
        let zone = self.today[block];
        let to = SchoolIndex::new(step.to);
        self.after[block] = to;

        if self.anchors[zone] == Some(block) || self.blocks.is_shared(block.index()) {
            let school = self.name(zone);
            violations.push(Violation::FixedBlockMoved { school });
        }
        if !self.keeps_drive_limit(zone, HomeIndex::new(step.block.home), to) {
            let school = self.name(zone);
            violations.push(Violation::DriveTooLong { school });
        }
        for school in [zone, to] {
            if self.lacks_figure(school) {
                let school = self.name(school);
                violations.push(Violation::NoFigure { school });
            }
        }
    }

    fn lacks_figure(&self, school: SchoolIndex) -> bool {
        let school = self.region.school(school.index());
        let is_unknown = |name| school.groups.get(name).is_none() && school.enrollment.total() > 0;
        self.settings.groups.name().is_some_and(is_unknown)
    }

    /// The move's block, if it exists, has not moved yet, and goes to another school with a zone.
    fn find_valid(&self, step: Move) -> Option<BlockIndex> {
        let block = BlockIndex::new(self.blocks.list().binary_search(&step.block).ok()?);
        let to = SchoolIndex::new(step.to);
        let is_unmoved = self.after[block] == self.today[block];
        let has_zone = self.anchors.get(to).is_some_and(Option::is_some);
        (is_unmoved && has_zone && to != self.today[block]).then_some(block)
    }

    fn keeps_drive_limit(&self, zone: SchoolIndex, home: HomeIndex, to: SchoolIndex) -> bool {
        let old = self.drives.minutes_to(zone, zone)[home];
        let new = self.drives.minutes_to(zone, to)[home];
        let (Some(old), Some(new)) = (old, new) else {
            return false;
        };
        let percent = f64::from(self.settings.rezoning.max_travel_growth);
        let grows_too_much = 100.0 * (new - old) > percent * old + DRIVE_SLACK;
        !grows_too_much
    }

    /// Only a block that is cut off today, and keeps its school, may be cut off afterwards.
    pub fn check_connections(&self, violations: &mut Vec<Violation>) {
        let was_attached = self.attached(&self.today);
        let is_attached = self.attached(&self.after);
        for (block, &school) in self.after.iter_enumerated() {
            let is_excused = !was_attached[block] && school == self.today[block];
            if !is_attached[block] && !is_excused {
                let school = self.name(school);
                violations.push(Violation::BlockCutOff { school });
            }
        }
    }

    /// Which blocks reach their school's anchor through blocks of that school.
    fn attached(&self, schools: &Schools) -> IndexVec<BlockIndex, bool> {
        let mut reached = index_vec![false; schools.len()];
        let mut waiting: Vec<BlockIndex> = self.anchors.iter().flatten().copied().collect();
        while let Some(block) = waiting.pop() {
            if reached[block] {
                continue;
            }
            reached[block] = true;
            let neighbours = self.blocks.neighbours_of(block);
            waiting.extend(neighbours.filter(|&other| schools[other] == schools[block]));
        }
        reached
    }

    fn name(&self, school: SchoolIndex) -> String {
        self.region.school(school.index()).name.clone()
    }
}

/// Of homes that are equally near, as on a grid, the first.
fn nearest_home(school: &School) -> Option<usize> {
    let site = school.site()?;
    let homes = school.homes.points.iter();
    let miles: Vec<f64> = homes.map(|home| miles_between(site, home.point)).collect();
    let least = miles.iter().copied().reduce(f64::min)?;
    miles.iter().position(|&distance| distance == least)
}
