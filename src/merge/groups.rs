//! The pairs and triples that may merge and might gain.
//!
//! Two schools are *linked* if their zones touch, or their buildings lie within `near-miles`. A
//! group is a linked pair, a triangle of links or, with `chains`, three schools in a row.
//!
//! Under D, a group is passed over unless it has a school on each side of the region's mix. Its
//! schools add `Σ |imbalance|` to `2·A·B·D`. No split changes `Σ imbalance`, so none can bring
//! that below `|Σ imbalance|`, which is where it already stands if no two signs differ. The other
//! objectives can fall with all schools on one side, so under them no group is passed over; nor
//! is any where schools must close.

use super::{Merger, Problem, pack::KeepGoing};
use crate::{
    district::{SchoolIndex, miles_between},
    measure::Objective,
    order::Order,
};
use std::{borrow::Cow, cmp::Ordering};

/// The groups between two looks at the watcher. Most lists are shorter, and so are made whole even
/// with no time at all.
const GROUPS_BETWEEN_CHECKS: usize = 10_000;
/// A group takes about so many times longer where each of its splits is timed.
const COST_OF_MINUTES: usize = 20;
/// To look at so many schools, and pass them over, takes about as long as one group.
const LOOKS_IN_A_GROUP: usize = 100;
/// Past this many pairs of near schools, which take 160 MB, the rest are left out.
const MOST_NEAR_PAIRS: usize = 10_000_000;
/// A degree of latitude is at least this long.
const MILES_PER_DEGREE: f64 = 68.0;

/// What some schools bring to a group, as a set of the flags below.
#[derive(Clone, Copy, PartialEq)]
struct Standing(u8);

impl Standing {
    /// Exactly the region's mix.
    const LEVEL: Standing = Standing(0);
    /// A greater share of group A than the region has.
    const ABOVE: Standing = Standing(0b001);
    const BELOW: Standing = Standing(0b010);
    /// Pinned in a merger, left out, or without a figure for the named group.
    const UNAVAILABLE: Standing = Standing(0b100);
    /// A school on each side, and none that is unavailable.
    const PROMISING: Standing = Standing::ABOVE.with(Standing::BELOW);

    const fn with(self, other: Standing) -> Standing {
        Standing(self.0 | other.0)
    }
}

/// For each school, by its number in the region: its links, rising, and its standing.
struct Graph<'a> {
    links: Vec<Cow<'a, [usize]>>,
    standings: Vec<Standing>,
}

impl Graph<'_> {
    /// Whether a school and its links lie on both sides. In a segregated region few do.
    #[inline(always)]
    fn has_promise(&self, school: usize) -> bool {
        let mut all = self.standings[school];
        for &other in &*self.links[school] {
            all = all.with(self.standings[other]);
        }
        all.with(Standing::PROMISING) == all
    }
}

impl Problem<'_> {
    /// Visits each group that the choices leave free and that might gain, once, its schools rising.
    /// Says whether it came to the end. `cost` is how many times longer a visit takes than the
    /// search's own.
    pub(super) fn each_promising_group(
        &self,
        cost: usize,
        keep_going: KeepGoing,
        visit: &mut dyn FnMut(&[SchoolIndex]),
    ) -> bool {
        let mut links = self.links();
        let has_all_links =
            self.settings.near_miles == 0.0 || self.link_near_schools(&mut links, keep_going);
        let graph = Graph {
            links,
            standings: self.standings(),
        };
        let timed = self.settings.max_added_minutes.is_some();
        let cost = cost * if timed { COST_OF_MINUTES } else { 1 };
        let mut since_check = 0;
        for first in (0..self.buildings.len()).filter(|&school| graph.has_promise(school)) {
            for place in 0..graph.links[first].len() {
                if since_check > GROUPS_BETWEEN_CHECKS {
                    if !keep_going() {
                        return false;
                    }
                    since_check = 0;
                }
                since_check += graph.links[first].len() / LOOKS_IN_A_GROUP;
                self.each_group_from(first, place, &graph, |group| {
                    if self.suits_the_list(group) && !self.is_forbidden(group) {
                        since_check += cost;
                        visit(group);
                    }
                });
            }
        }
        has_all_links
    }

    /// Of `first` and the link at this place among its own, visits the promising pair and triangles
    /// whose lowest school is `first`, and the chains that have it in the middle.
    #[inline(always)]
    fn each_group_from(
        &self,
        first: usize,
        place: usize,
        Graph { links, standings }: &Graph,
        mut visit: impl FnMut(&[SchoolIndex]),
    ) {
        let allows_chains = self.settings.chains;
        let around = &*links[first];
        let second = around[place];
        if second < first && !allows_chains {
            return;
        }

        let pair = standings[first].with(standings[second]);
        if first < second && pair == Standing::PROMISING {
            visit(&[SchoolIndex::new(first), SchoolIndex::new(second)]);
        }
        if self.settings.max_size < 3 {
            return;
        }
        for &third in &around[place + 1..] {
            if pair.with(standings[third]) != Standing::PROMISING {
                continue;
            }
            // A triangle is met at each of its corners, and a chain only at its middle.
            let is_triangle = links[second].binary_search(&third).is_ok();
            let is_due = if is_triangle {
                first < second
            } else {
                allows_chains
            };
            if is_due {
                // `second` is below `third`, so only `first` has to find its place.
                visit(&[
                    SchoolIndex::new(first.min(second)),
                    SchoolIndex::new(first.clamp(second, third)),
                    SchoolIndex::new(first.max(third)),
                ]);
            }
        }
    }

    /// Whether it has a listed school to close, if there is a list.
    fn suits_the_list(&self, group: &[SchoolIndex]) -> bool {
        let is_listed = |&school: &SchoolIndex| self.buildings[school].is_listed;
        !self.settings.has_list() || group.iter().any(is_listed)
    }

    pub(super) fn is_forbidden(&self, group: &[SchoolIndex]) -> bool {
        let is_in_group = |&school: &usize| group.contains(&SchoolIndex::new(school));
        let mut forbidden = self.choices.forbidden.iter();
        forbidden.any(|set| set.iter().all(is_in_group))
    }

    fn standings(&self) -> Vec<Standing> {
        let mut standings = vec![Standing::PROMISING; self.buildings.len()];
        let must_close = self.settings.closures().is_some();
        if self.settings.objective == Objective::Dissimilarity && !must_close {
            for (standing, building) in standings.iter_mut().zip(&self.buildings) {
                *standing = match building.imbalance.cmp(&0) {
                    Ordering::Greater => Standing::ABOVE,
                    Ordering::Equal => Standing::LEVEL,
                    Ordering::Less => Standing::BELOW,
                };
            }
        }

        let pinned = self.choices.pinned.iter().flat_map(Merger::members);
        let without_figure = self.schools_without_figure();
        for &school in pinned.chain(&self.choices.left_out).chain(&without_figure) {
            standings[school] = Standing::UNAVAILABLE;
        }
        standings
    }

    fn links(&self) -> Vec<Cow<'_, [usize]>> {
        let of_school = |school| Cow::from(self.region.neighbours(school));
        (0..self.buildings.len()).map(of_school).collect()
    }

    /// Sweeps from south to north, so that each school is measured only against those in a narrow
    /// band of latitude. Says whether it came to the end.
    fn link_near_schools(&self, links: &mut [Cow<[usize]>], keep_going: KeepGoing) -> bool {
        let reach = self.settings.near_miles;
        let schools = self.region.schools().enumerate();
        let mut sites: Vec<_> = schools
            .filter_map(|(index, school)| Some((index, school.site()?)))
            .collect();
        sites.order_by(|(_, here), (_, there)| here.y().total_cmp(&there.y()));

        let mut pairs = 0;
        let mut looks = 0;
        let is_whole = sites.iter().enumerate().all(|(place, &(one, here))| {
            let band = sites[place + 1..]
                .iter()
                .take_while(|(_, there)| (there.y() - here.y()) * MILES_PER_DEGREE <= reach);
            for &(other, there) in band {
                looks += 1;
                if miles_between(here, there) <= reach {
                    pairs += 1;
                    links[one].to_mut().push(other);
                    links[other].to_mut().push(one);
                }
            }
            if looks <= GROUPS_BETWEEN_CHECKS * LOOKS_IN_A_GROUP {
                return true;
            }
            looks = 0;
            pairs <= MOST_NEAR_PAIRS && keep_going()
        });

        for list in links.iter_mut().map(Cow::to_mut) {
            list.sort_unstable();
            list.dedup();
        }
        is_whole
    }
}
