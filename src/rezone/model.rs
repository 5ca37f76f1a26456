//! Rezoning as the search sees it, in whole numbers, so that no error builds up over its moves.
//!
//! The *imbalance* of some students is `a/A − b/B`: their share of the region's group A, less
//! their share of its group B. A school's is the sum of its blocks', and D is half the sum of the
//! schools' absolute imbalances. So a move changes just two terms of D.

use super::blocks::{BlockIndex, Blocks};
use crate::{
    district::{Race, Races, School, SchoolIndex, miles_between},
    measure::{Mix, add_races},
    merge::Problem,
    travel::{Drives, HomeIndex},
};
use index_vec::{IndexVec, index_vec};
use std::ops::{AddAssign, SubAssign};

/// One student, in the units of sizes and room.
const STUDENT: f64 = (1_u64 << 30) as f64;
/// The imbalance of all of group A.
const WHOLE_GROUP: f64 = (1_u64 << 44) as f64;
/// Under half of `i64::MAX`, so that a block's size can be added to it.
const MOST_ROOM: f64 = 4e18;
/// So that rounding does not bar a block that meets a limit exactly.
const SLACK_STUDENTS: f64 = 1e-7;
const SLACK_MINUTES: f64 = 1e-10;

/// An estimate, which may hold fractions.
#[derive(Clone, Copy)]
pub(super) struct Students {
    pub a: f64,
    pub b: f64,
    pub total: f64,
}

impl Students {
    pub fn of(mix: &Mix) -> Students {
        Students {
            a: mix.a.into(),
            b: mix.b.into(),
            total: mix.total.into(),
        }
    }

    fn imbalance(self, region: Mix) -> i64 {
        let imbalance = self.a / f64::from(region.a) - self.b / f64::from(region.b);
        (imbalance * WHOLE_GROUP).round() as i64
    }
}

impl AddAssign for Students {
    fn add_assign(&mut self, other: Students) {
        self.a += other.a;
        self.b += other.b;
        self.total += other.total;
    }
}

impl SubAssign for Students {
    fn sub_assign(&mut self, other: Students) {
        self.a -= other.a;
        self.b -= other.b;
        self.total -= other.total;
    }
}

/// What the search knows of a block.
pub(super) struct Unit {
    /// Its school today.
    pub zone: SchoolIndex,
    pub students: Students,
    pub imbalance: i64,
    /// All of its students, in units of [`STUDENT`].
    pub size: i64,
    /// The schools that it may go to, its own too; fewer than two if it must stay.
    pub options: Vec<SchoolIndex>,
}

impl Unit {
    pub fn is_movable(&self) -> bool {
        self.options.len() > 1
    }
}

pub(super) struct Model<'a> {
    pub blocks: &'a Blocks,
    pub units: IndexVec<BlockIndex, Unit>,
    /// Each school's imbalance today.
    pub imbalances: IndexVec<SchoolIndex, i64>,
    /// The students that each school may gain.
    pub room: IndexVec<SchoolIndex, i64>,
    /// The block nearest each school that has a zone. It never moves.
    pub anchors: IndexVec<SchoolIndex, Option<BlockIndex>>,
    /// The limit on the students who are rezoned.
    pub most_rezoned: i64,
    pub must_connect: bool,
}

impl<'a> Model<'a> {
    /// Calls `tick` often, as a sign of life.
    pub fn new(problem: &Problem, blocks: &'a Blocks, tick: &mut dyn FnMut()) -> Model<'a> {
        let mut units: IndexVec<BlockIndex, Unit> = IndexVec::new();
        let mut anchors: IndexVec<SchoolIndex, Option<BlockIndex>> = IndexVec::new();
        for school in problem.region.schools() {
            tick();
            let first_block = units.next_idx();
            let anchor = nearest_home(school).map(|home| first_block + home.index());
            let zone = anchors.push(anchor);

            let students = students_by_home(problem, zone);
            let options = options_by_home(problem, zone);
            for (students, options) in students.into_iter().zip(options) {
                let block = units.next_idx();
                let must_stay =
                    anchor == Some(block) || blocks.is_shared(block.index()) || options.len() < 2;
                units.push(Unit {
                    zone,
                    students,
                    imbalance: students.imbalance(problem.whole),
                    size: (students.total * STUDENT).round() as i64,
                    options: if must_stay { Vec::new() } else { options },
                });
            }
        }
        // A school without a zone cannot be given one.
        // Nor is one touched that has no figure for the named group, as in the search for mergers.
        let without_figure = problem.schools_without_figure();
        let is_counted =
            |school: SchoolIndex| without_figure.binary_search(&school.index()).is_err();
        for unit in &mut units {
            let may_leave = is_counted(unit.zone);
            let may_take = |school: SchoolIndex| anchors[school].is_some() && is_counted(school);
            unit.options.retain(|&school| may_leave && may_take(school));
        }

        let limits = problem.settings.rezoning;
        let today = problem.mixes_today();
        let imbalance = |mix: &Mix| Students::of(mix).imbalance(problem.whole);
        let room = |mix: &Mix| percent_of(mix.total, limits.max_school_growth);
        Model {
            blocks,
            units,
            imbalances: today.iter().map(imbalance).collect(),
            room: today.iter().map(room).collect(),
            anchors,
            most_rezoned: percent_of(problem.whole.total, limits.max_rezoned),
            must_connect: limits.connected,
        }
    }
}

/// In units of [`STUDENT`].
fn percent_of(students: u32, percent: u32) -> i64 {
    let part = f64::from(students) * f64::from(percent) / 100.0;
    ((part + SLACK_STUDENTS) * STUDENT).min(MOST_ROOM) as i64
}

fn nearest_home(school: &School) -> Option<HomeIndex> {
    let site = school.site()?;
    let homes = school.homes.points.iter();
    let miles = homes.map(|home| miles_between(site, home.point));
    let (nearest, _) = miles
        .enumerate()
        .min_by(|(_, one), (_, other)| one.total_cmp(other))?;
    Some(HomeIndex::new(nearest))
}

/// Spreads a school's students over its zone, each group as its races are spread.
fn students_by_home(problem: &Problem, zone: SchoolIndex) -> IndexVec<HomeIndex, Students> {
    let school = problem.region.school(zone.index());
    let mut by_race = [0; Race::COUNT];
    for (_, students) in school.enrollment.rows() {
        let counted = problem.settings.count.counted(students);
        by_race = add_races(by_race, counted.races);
    }

    // On the study's count a group is not the sum of its races, so it is scaled to its own total.
    let part_at_home = |group: Races, group_total: u32, shares: &[f64; Race::COUNT]| {
        let mut at_home = 0.0;
        let mut in_zone = 0.0;
        for race in group.iter() {
            let students = f64::from(by_race[race as usize]);
            at_home += students * shares[race as usize];
            in_zone += students;
        }
        f64::from(group_total) * at_home / f64::max(in_zone, 1.0)
    };
    let today = problem.buildings[zone.index()].today;
    let [group_a, group_b] = problem.settings.groups.races();
    let everyone: Races = Race::ALL.into_iter().collect();
    let at_home = |shares: [f64; Race::COUNT]| Students {
        a: part_at_home(group_a, today.a, &shares),
        b: part_at_home(group_b, today.b, &shares),
        total: part_at_home(everyone, today.total, &shares),
    };
    school.homes.shares().map(at_home).collect()
}

/// For each home of a zone, the schools within the limit on its drive. An unknown drive is not.
fn options_by_home(problem: &Problem, zone: SchoolIndex) -> IndexVec<HomeIndex, Vec<SchoolIndex>> {
    let drives = Drives::new(problem.region, problem.settings.travel);
    let growth = 1.0 + f64::from(problem.settings.rezoning.max_travel_growth) / 100.0;
    let limits: IndexVec<HomeIndex, Option<f64>> = drives
        .minutes_to(zone, zone)
        .into_iter()
        .map(|today| Some(today? * growth + SLACK_MINUTES))
        .collect();
    let longest = limits.iter().flatten().copied().fold(0.0, f64::max);

    let mut options = index_vec![Vec::new(); limits.len()];
    for school in drives.schools_in_reach(zone, longest) {
        for (home, minutes) in drives.minutes_to(zone, school).into_iter_enumerated() {
            if let (Some(minutes), Some(limit)) = (minutes, limits[home])
                && minutes <= limit
            {
                options[home].push(school);
            }
        }
    }
    options
}
