//! The children's grades: a list for each child, and one more that adds a child.

use crate::{
    district::Grade,
    family::{Child, MOST_CHILDREN},
    present::words,
    web::{
        parts::{Choice, Select},
        state::{FamilyAction, FamilyHandle},
    },
};
use yew::prelude::*;

/// For a child who is born this year.
const MOST_YEARS_TO_KINDERGARTEN: u8 = 6;

pub fn form(family: &FamilyHandle) -> Html {
    let household = &family.household;
    let lists = (household.children.len() + 1).min(MOST_CHILDREN);
    let year = words::school_year(household.autumn);
    html! {
        <fieldset class="children">
            <legend>{ format!("Your children's grades in {year}") }</legend>
            { for (0..lists).map(|place| list(family, place)) }
        </fieldset>
    }
}

fn list(family: &FamilyHandle, place: usize) -> Html {
    let autumn = family.household.autumn;
    let current = family.household.children.get(place);
    let no_child = match current {
        Some(_) => "Remove this child",
        None if place == 0 => "Choose a grade",
        None => "Add another child",
    };
    let mut options = vec![Choice::new("", no_child)];
    for child in possible_children() {
        let wording = wording(child, autumn);
        options.push(Choice::new(&wording, &wording));
    }

    let value = current.map_or(String::new(), |&child| wording(child, autumn));
    let family = family.dispatcher();
    let on_change = move |chosen: String| {
        let mut children = possible_children().into_iter();
        let child = children.find(|&child| wording(child, autumn) == chosen);
        family.dispatch(FamilyAction::Child(place, child));
    };
    html! { <Select label={format!("Child {}", place + 1)} {options} {value} {on_change} /> }
}

fn possible_children() -> Vec<Child> {
    let mut children: Vec<Child> = Grade::all().map(Child::in_grade).collect();
    let starts = [
        (Grade::KINDERGARTEN, MOST_YEARS_TO_KINDERGARTEN),
        (Grade::PRE_KINDERGARTEN, MOST_YEARS_TO_KINDERGARTEN - 1),
    ];
    for (grade, most_years) in starts {
        for years_away in 1..=most_years {
            children.push(Child { grade, years_away });
        }
    }
    children
}

fn wording(child: Child, autumn: u16) -> String {
    let grade = match child.grade {
        Grade::PRE_KINDERGARTEN => "pre-K".into(),
        Grade::KINDERGARTEN => "kindergarten".into(),
        grade => format!("grade {}", grade.label()),
    };
    match child.years_away {
        0 => words::capitalised(&grade),
        years => {
            let start = words::school_year(autumn.saturating_add(years.into()));
            format!("Starts {grade} in {start}")
        }
    }
}
