//! The visitor's home and children. They outlive the open district, are no part of the scenario,
//! and are stored only on request.

use crate::{
    family::{Child, Household, MOST_CHILDREN, PickedSchool, Spot, Unreadable},
    web::browser::storage::{self, Key},
};
use std::rc::Rc;
use yew::prelude::*;

/// In JavaScript's count, from 0. From then on, a child's grade means that of the coming autumn.
const JULY: u32 = 6;

#[derive(Clone, PartialEq)]
pub struct Family {
    pub household: Household,
    pub keeping: Keeping,
    /// Whether taps and arrow keys on the map move the home.
    pub is_pinning: bool,
    /// How often it has been forgotten, so that forms start afresh.
    pub times_forgotten: u32,
}

/// What this device holds of the family.
#[derive(Clone, Copy, PartialEq)]
pub enum Keeping {
    Nothing,
    Kept,
    /// It was asked to keep it, and its storage is full or blocked.
    Refused,
    /// What it holds is left as it is, until the visitor replaces or forgets it.
    Unreadable(Unreadable),
}

pub enum FamilyAction {
    /// Moves the home, whose zone then decides the school.
    Place(Spot),
    Pick(PickedSchool),
    /// Changes, removes or, one past the last, adds the child at this place.
    Child(usize, Option<Child>),
    Pinning(bool),
    Remember(bool),
    Forget,
}

pub type FamilyHandle = UseReducerHandle<Family>;

impl Family {
    fn load() -> Family {
        let unknown = Household::new(this_autumn());
        let (household, keeping) = match storage::load(Key::Family) {
            Some(text) => match Household::decode(&text) {
                Ok(household) => (household.aged_to(unknown.autumn), Keeping::Kept),
                Err(reason) => (unknown, Keeping::Unreadable(reason)),
            },
            None => (unknown, Keeping::Nothing),
        };
        Family {
            household,
            keeping,
            is_pinning: false,
            times_forgotten: 0,
        }
    }

    fn set_child(&mut self, place: usize, child: Option<Child>) {
        let children = &mut self.household.children;
        match child {
            Some(child) if place < children.len() => children[place] = child,
            Some(child) if children.len() < MOST_CHILDREN => children.push(child),
            None if place < children.len() => drop(children.remove(place)),
            _ => {}
        }
    }

    fn store(&mut self) {
        self.keeping = if storage::try_save(Key::Family, &self.household.encode()) {
            Keeping::Kept
        } else {
            // An older copy must not stay behind a box that is no longer ticked.
            storage::remove(Key::Family);
            Keeping::Refused
        };
    }

    fn erase(&mut self) {
        storage::remove(Key::Family);
        self.keeping = Keeping::Nothing;
    }
}

impl Reducible for Family {
    type Action = FamilyAction;

    fn reduce(self: Rc<Self>, action: FamilyAction) -> Rc<Self> {
        let mut next = (*self).clone();
        match action {
            FamilyAction::Place(spot) => {
                next.household.spot = Some(spot);
                next.household.school = None;
            }
            FamilyAction::Pick(school) => next.household.school = Some(school),
            FamilyAction::Child(place, child) => next.set_child(place, child),
            FamilyAction::Pinning(is_pinning) => next.is_pinning = is_pinning,
            FamilyAction::Remember(true) => next.store(),
            FamilyAction::Remember(false) => next.erase(),
            FamilyAction::Forget => {
                next.erase();
                next.household = Household::new(this_autumn());
                next.is_pinning = false;
                next.times_forgotten += 1;
            }
        }

        if next.keeping == Keeping::Kept && next.household != self.household {
            match storage::load(Key::Family) {
                Some(_) => next.store(),
                // It was forgotten in another window, which this one must not undo.
                None => next.keeping = Keeping::Nothing,
            }
        }
        next.into()
    }
}

fn this_autumn() -> u16 {
    let now = js_sys::Date::new_0();
    let year = now.get_full_year() as u16;
    year.saturating_sub((now.get_month() < JULY).into())
}

#[hook]
pub fn use_family() -> FamilyHandle {
    use_context().expect("the app is within a FamilyProvider")
}

#[component]
pub fn FamilyProvider(props: &html::ChildrenProps) -> Html {
    let context = use_reducer(Family::load);
    html! {
        <ContextProvider<FamilyHandle> {context}>
            { props.children.clone() }
        </ContextProvider<FamilyHandle>>
    }
}
