//! The changes that a user can make. Where two contradict each other, the later one holds.

use super::{Plan, Scenario};
use crate::merge::{Choices, Merger, Settings};
use crate::order::one_by_one;
use std::collections::{BTreeMap, BTreeSet};

/// One change to a scenario. Schools are named by id.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Edit {
    /// Takes other settings.
    Settings(Settings),
    /// Takes other settings, and the best plan under them even in place of one made by hand.
    Solve(Settings),
    /// Names the scenario.
    Title(String),
    /// Makes and pins a merger, in place of any that share a school with it. The rest stays.
    Merge(Merger<String>),
    /// Takes a merger out of the plan and, unless it was pinned, forbids it. The rest stays.
    Split(Merger<String>),
    /// Keeps a merger of the plan through later searches.
    Pin(Merger<String>),
    /// Lets later searches drop a merger.
    Unpin(Merger<String>),
    /// Rules out every merger that holds all of these schools.
    Forbid(BTreeSet<String>),
    /// Takes back [`Edit::Forbid`].
    Allow(BTreeSet<String>),
    /// Keeps a school out of every merger.
    LeaveOut(String),
    /// Takes back [`Edit::LeaveOut`].
    Include(String),
    /// Corrects a school's capacity, or goes back to the data's.
    Capacity(String, Option<u32>),
    /// Corrects several capacities at once.
    Capacities(Vec<(String, u32)>),
    /// Has the search find the best plan around the choices.
    OptimiseRest,
    /// Starts a plan by hand from no mergers.
    StartEmpty,
    /// Drops all choices and corrections, and goes back to the best plan.
    Clear,
    /// Corrects these capacities, and goes back to the data's for all others.
    OnlyCapacities(BTreeMap<String, u32>),
}

impl Scenario {
    /// Makes a change. `shown` is the plan that the user was looking at.
    pub fn apply(&mut self, edit: Edit, shown: &[Merger<String>]) {
        match edit {
            Edit::Title(title) => {
                // A title changes no figure, so the plan that was sent still stands.
                self.title = title;
                return;
            }
            Edit::Settings(settings) => self.settings = settings,
            Edit::Solve(settings) => {
                self.settings = settings;
                self.plan = Plan::Best;
            }
            Edit::Merge(merger) => self.merge(merger, shown),
            Edit::Split(merger) => self.split(&merger, shown),
            Edit::Pin(merger) => self.pin(merger),
            Edit::Unpin(merger) => self.unpin(&merger),
            Edit::Forbid(schools) => {
                self.drop_mergers(|merger| holds_all(merger, &schools));
                self.choices.forbidden.insert(schools);
            }
            Edit::Allow(schools) => {
                self.choices.forbidden.remove(&schools);
            }
            Edit::LeaveOut(school) => {
                self.drop_mergers(|merger| merger.holds(&school));
                self.choices.left_out.insert(school);
            }
            Edit::Include(school) => {
                self.choices.left_out.remove(&school);
            }
            Edit::Capacity(school, Some(seats)) => {
                self.choices.capacities.insert(school, seats);
            }
            Edit::Capacity(school, None) => {
                self.choices.capacities.remove(&school);
            }
            Edit::Capacities(capacities) => self.choices.capacities.extend(capacities),
            Edit::OnlyCapacities(capacities) => self.choices.capacities = capacities,
            Edit::OptimiseRest => self.plan = Plan::Best,
            Edit::StartEmpty => {
                self.plan = Plan::ByHand(Vec::new());
                self.choices.pinned.clear();
            }
            Edit::Clear => {
                self.plan = Plan::Best;
                self.choices = Choices::default();
            }
        }
        self.forget_sender();
        self.link_was_altered = false;
    }

    /// After a change, what a link's sender saw is no longer the answer.
    pub(super) fn forget_sender(&mut self) {
        if let Plan::Sent(_) = self.plan {
            self.plan = Plan::Best;
        }
        self.fingerprint = None;
        self.homes_fingerprint = None;
    }

    fn merge(&mut self, merger: Merger<String>, shown: &[Merger<String>]) {
        // It takes the place of the first merger that it replaces, so the list does not jump.
        let place = shown.iter().position(|other| overlap(&merger, other));
        let mut mergers = apart_from(&merger, shown);
        mergers.insert(place.unwrap_or(0), merger.clone());
        self.plan = Plan::ByHand(mergers);
        self.pin(merger);
    }

    fn split(&mut self, merger: &Merger<String>, shown: &[Merger<String>]) {
        self.plan = Plan::ByHand(apart_from(merger, shown));
        if self.choices.pinned.contains(merger) {
            self.unpin(merger);
        } else {
            let schools = one_by_one(merger.members().cloned());
            self.choices.forbidden.insert(schools);
        }
    }

    fn unpin(&mut self, merger: &Merger<String>) {
        self.choices.pinned.retain(|pinned| pinned != merger);
    }

    fn pin(&mut self, merger: Merger<String>) {
        let choices = &mut self.choices;
        choices.pinned.retain(|pinned| !overlap(pinned, &merger));
        choices.forbidden.retain(|set| !holds_all(&merger, set));
        choices.left_out.retain(|school| !merger.holds(school));
        choices.pinned.push(merger);
    }

    fn drop_mergers(&mut self, is_ruled_out: impl Fn(&Merger<String>) -> bool) {
        self.choices.pinned.retain(|merger| !is_ruled_out(merger));
        if let Plan::ByHand(mergers) = &mut self.plan {
            mergers.retain(|merger| !is_ruled_out(merger));
        }
    }
}

fn overlap(one: &Merger<String>, other: &Merger<String>) -> bool {
    one.members().any(|school| other.holds(school))
}

fn holds_all(merger: &Merger<String>, schools: &BTreeSet<String>) -> bool {
    schools.iter().all(|school| merger.holds(school))
}

/// The mergers of a plan that share no school with this one.
fn apart_from(merger: &Merger<String>, plan: &[Merger<String>]) -> Vec<Merger<String>> {
    plan.iter()
        .filter(|other| !overlap(merger, other))
        .cloned()
        .collect()
}
