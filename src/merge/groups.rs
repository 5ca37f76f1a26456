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

/// Most lists are shorter than this, and so are made whole even with no time at all.
const GROUPS_BETWEEN_CHECKS: usize = 30_000;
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

impl Problem<'_> {
    /// Visits each group that the choices leave free and that might gain, once, its schools rising.
    /// Says whether it came to the end.
    pub(super) fn each_promising_group(
        &self,
        keep_going: KeepGoing,
        visit: &mut dyn FnMut(&[SchoolIndex]),
    ) -> bool {
        let graph = Graph {
            links: self.links(),
            standings: self.standings(),
        };
        let mut since_check = 0;
        for school in 0..self.buildings.len() {
            if since_check > GROUPS_BETWEEN_CHECKS {
                if !keep_going() {
                    return false;
                }
                since_check %= GROUPS_BETWEEN_CHECKS + 1;
            }
            self.each_group_from(school, &graph, |group| {
                if self.suits_the_list(group) && !self.is_forbidden(group) {
                    since_check += 1;
                    visit(group);
                }
            });
        }
        true
    }

    /// Visits the promising pairs and triangles whose lowest school is `first`, and the chains that
    /// have it in the middle.
    fn each_group_from(&self, first: usize, graph: &Graph, mut visit: impl FnMut(&[SchoolIndex])) {
        let Graph { links, standings } = graph;
        let allows_triples = self.settings.max_size >= 3;
        let allows_chains = self.settings.chains;

        let around = &*links[first];
        for (place, &second) in around.iter().enumerate() {
            let pair = standings[first].with(standings[second]);
            if first < second && pair == Standing::PROMISING {
                visit(&[SchoolIndex::new(first), SchoolIndex::new(second)]);
            }
            if !allows_triples || (second < first && !allows_chains) {
                continue;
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
    }

    /// Whether it has a listed school to close, if there is a list.
    fn suits_the_list(&self, group: &[SchoolIndex]) -> bool {
        let is_listed = |&school: &SchoolIndex| self.buildings[school].is_listed;
        !self.settings.has_list() || group.iter().any(is_listed)
    }

    fn is_forbidden(&self, group: &[SchoolIndex]) -> bool {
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
        let mut links: Vec<_> = (0..self.buildings.len())
            .map(|school| Cow::from(self.region.neighbours(school)))
            .collect();
        if self.settings.near_miles != 0.0 {
            self.link_near_schools(&mut links);
        }
        links
    }

    /// Sweeps from south to north, so that each school is measured only against those in a narrow
    /// band of latitude.
    fn link_near_schools(&self, links: &mut [Cow<[usize]>]) {
        let reach = self.settings.near_miles;
        let schools = self.region.schools().enumerate();
        let mut sites: Vec<_> = schools
            .filter_map(|(index, school)| Some((index, school.site()?)))
            .collect();
        sites.order_by(|(_, here), (_, there)| here.y().total_cmp(&there.y()));

        for (place, &(one, here)) in sites.iter().enumerate() {
            let band = sites[place + 1..]
                .iter()
                .take_while(|(_, there)| (there.y() - here.y()) * MILES_PER_DEGREE <= reach);
            for &(other, there) in band {
                if miles_between(here, there) <= reach {
                    links[one].to_mut().push(other);
                    links[other].to_mut().push(one);
                }
            }
        }

        for list in links.iter_mut().map(Cow::to_mut) {
            list.sort_unstable();
            list.dedup();
        }
    }
}
