//! The schools that a board has proposed to close: typed, pasted, or found by name.

use super::setting::{Setters, Undo};
use crate::{
    district::Region,
    merge::Settings,
    scenario::Edit,
    web::{
        parts::{Search, TextBox, school_options},
        same::Same,
        state::{Action, Data, History},
    },
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ClosureListProps {
    pub data: Same<Data>,
    pub history: UseReducerHandle<History>,
}

#[component]
pub fn ClosureList(props: &ClosureListProps) -> Html {
    let options = use_memo(props.data.clone(), |data| school_options(&data.region));
    let set = Setters::new(&props.history);

    let data = props.data.clone();
    let history = props.history.clone();
    let on_pick = move |school: usize| {
        let settings = with_school(&history.scenario.settings, &data.region, school);
        history.dispatch(Action::Edit {
            edit: Edit::Settings(settings),
            shown: Vec::new(),
        });
    };

    let value = as_lines(&set.settings().close_schools);
    html! {
        <div class="closure-list">
            <TextBox
                label="Or a board's own list"
                placeholder="One school on each line"
                is_multiline=true
                {value}
                on_input={set.setter("close-schools", Undo::UntilRelease)}
                on_done={set.on_release()}
            />
            <Search id="list-search" label="Add a school to the list" {options} {on_pick} />
        </div>
    }
}

fn as_lines(schools: &[String]) -> String {
    let lines = schools.join("\n").replace('\\', r"\\");
    // On a line by itself, a comma would part two names.
    match schools {
        [_] => lines.replace(',', r"\,"),
        _ => lines,
    }
}

fn with_school(settings: &Settings, region: &Region, number: usize) -> Settings {
    let mut settings = settings.clone();
    settings.close = None;
    let names_it = |entry: &String| region.find_all(entry) == [number];
    if !settings.close_schools.iter().any(names_it) {
        // A name reads better than an id, where it is the school's alone.
        let school = region.school(number);
        let entry = Some(&school.name).filter(|&name| names_it(name));
        let entry = entry.unwrap_or(&school.id).clone();
        settings.close_schools.push(entry);
    }
    settings
}
