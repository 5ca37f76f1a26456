//! Choosing the two groups: a usual pair, a named group, or race by race.

use super::setting::{Setters, Undo};
use crate::{
    district::{GroupName, Race, Races},
    measure::Groups,
    present::words,
    web::parts::{Choice, Select},
};
use yew::prelude::*;

// The values of a race's menu.
const FIRST: &str = "a";
const SECOND: &str = "b";
const NEITHER: &str = "";

pub fn groups(setters: Setters, offered: &[GroupName]) -> Html {
    let groups = setters.settings().groups;
    let mut names = offered.to_vec();
    // A link may name a group that this data lacks.
    names.extend(groups.name().filter(|name| !offered.contains(name)));
    let named = names.into_iter().map(Groups::Named);
    let named: Vec<[String; 2]> = named
        .map(|own| [own.to_string(), own.pair_label()])
        .collect();

    // Choosing by race starts from the races as they are.
    let [first, second] = groups.name().map_or(groups, |_| Groups::default()).races();
    let custom = Groups::Custom(first, second).to_string();

    let mut options = vec![
        ("white-nonwhite", "White / non-White"),
        ("bh-wa", "White, Asian / Black, Hispanic"),
    ];
    options.extend(named.iter().map(|[value, label]| (&**value, &**label)));
    options.push((&custom, "Choose races…"));
    html! {
        <>
            { setters.select("groups", "Groups", &options) }
            if matches!(groups, Groups::Custom(..)) {
                <div class="races">{ for Race::ALL.map(|race| race_menu(setters, race)) }</div>
            }
        </>
    }
}

fn race_menu(setters: Setters, race: Race) -> Html {
    let [first, second] = setters.settings().groups.races();
    let value = if first.contains(race) {
        FIRST
    } else if second.contains(race) {
        SECOND
    } else {
        NEITHER
    };
    let options = vec![
        Choice::new(FIRST, "First group"),
        Choice::new(SECOND, "Second group"),
        Choice::new(NEITHER, "Neither"),
    ];

    let set = setters.setter("groups", Undo::EachChange);
    let on_change = move |chosen: String| {
        let changed = |group: Races, side: &str| -> Races {
            let is_member = |other: &Race| {
                if *other == race {
                    chosen == side
                } else {
                    group.contains(*other)
                }
            };
            Race::ALL.into_iter().filter(is_member).collect()
        };
        let groups = Groups::Custom(changed(first, FIRST), changed(second, SECOND));
        // An empty group is refused, so the last race of a group stays where it is.
        let _ = set.emit(groups.to_string());
    };
    html! { <Select label={words::capitalised(race.label())} {options} {value} {on_change} /> }
}
