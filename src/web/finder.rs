//! "Find a district": the site's own and those fetched before, and then any in the nation.

use super::{
    browser::{fetched::Record, hosts::Hosts},
    parts::{Search, SearchOption, matches},
    same::Same,
    scenarios::federal_source,
    solver::{Answer, Errand, Job, Task, use_solver},
    state::{Action, History, Library, Names, use_names_once_wanted},
};
use crate::{
    bundle::Name,
    district::State,
    fetch::Listing,
    present::words,
    scenario::{FederalYear, Scenario},
};
use gloo_timers::callback::Timeout;
use std::rc::Rc;
use yew::prelude::*;

pub const FINDER_ID: &str = "district-search";

/// A shorter name is not looked up in the nation.
const FEWEST_LETTERS: usize = 3;
/// A pause in typing, after which a name is looked up.
const SETTLE_MS: u32 = 450;

#[derive(PartialEq, Properties)]
pub struct FinderProps {
    pub library: Option<Same<Library>>,
    pub history: UseReducerHandle<History>,
    pub notify: Callback<String>,
}

#[component]
pub fn Finder(props: &FinderProps) -> Html {
    let FinderProps {
        library,
        history,
        notify,
    } = props;
    let query = use_state_eq(|| None::<String>);
    // The name for which the reader has asked for the nation, although the site has matches.
    let widened = use_state_eq(|| None::<String>);
    let index = library.as_ref().map(|library| library.index.clone());
    let names = use_names_once_wanted(index, query.is_some(), notify.clone());
    let options = use_memo((names.clone(), library.clone()), |(names, library)| {
        let of_site = names.all.iter().map(site_option);
        let fetched = records(library).iter().map(record_option);
        of_site.chain(fetched).collect::<Vec<_>>()
    });
    let may_ask = *use_memo((), |()| Hosts::are_allowed());

    // A name that the site lacks is sought in the nation at once. For any other, that is offered.
    let mut sought = None;
    let mut offered = None;
    if let Some(name) = query.as_deref().map(str::trim)
        && may_ask
        && !names.is_loading
        && name.chars().count() >= FEWEST_LETTERS
    {
        if widened.as_deref() == Some(name) || matches(&options, name).is_empty() {
            sought = Some(name.to_owned());
        } else {
            offered = Some(name.to_owned());
        }
    }
    let lookup = use_lookup(sought);

    let remark = if names.is_loading {
        Some("Loading this site's districts…".into())
    } else if may_ask && query.is_some() {
        Some(lookup.remark())
    } else {
        None
    };
    let listings = lookup.into_listings();
    let more = match &offered {
        Some(name) => vec![offer_option(name)],
        None => listings.iter().map(listing_option).collect(),
    };

    let more_is_an_offer = offered.is_some();
    let on_pick = on_pick_known(props, names.clone());
    let history = history.clone();
    let on_pick_more = move |place: usize| match listings.get(place) {
        Some(listing) => open_listing(&history, listing, &names),
        None => widened.set(offered.clone()),
    };
    html! {
        <Search
            id={FINDER_ID}
            label="Find a district"
            {options}
            {on_pick}
            more={Rc::new(more)}
            {on_pick_more}
            {more_is_an_offer}
            on_query={move |typed| query.set(typed)}
            remark={remark.map(AttrValue::from)}
        />
    }
}

fn records(library: &Option<Same<Library>>) -> &[Record] {
    match library {
        Some(library) => &library.records,
        None => &[],
    }
}

/// Takes a place among the site's districts, which those that were fetched before follow.
fn on_pick_known(props: &FinderProps, names: Names) -> Callback<usize> {
    let library = props.library.clone();
    let history = props.history.clone();
    Callback::from(move |place: usize| {
        if let Some(name) = names.all.get(place) {
            open(&history, &name.id, None);
        } else if let Some(record) = records(&library).get(place - names.all.len()) {
            open(&history, &record.id, Some(FederalYear::Autumn(record.year)));
        }
    })
}

fn open_listing(history: &UseReducerHandle<History>, listing: &Listing, names: &Names) {
    // The site may have it under another spelling.
    if names.all.iter().any(|name| name.id == listing.id) {
        open(history, &listing.id, None);
    } else {
        open(history, &listing.id, Some(FederalYear::Latest));
    }
}

/// Opens a district under the present settings, but for a list of the last one's schools.
fn open(history: &UseReducerHandle<History>, id: &str, federal: Option<FederalYear>) {
    let mut settings = history.scenario.settings.clone();
    settings.close_schools.clear();
    history.dispatch(Action::Open(Scenario {
        districts: vec![id.into()],
        settings,
        source: federal_source(federal),
        ..Scenario::default()
    }));
}

/// How the search of the nation stands.
enum Lookup {
    Unasked,
    Searching,
    Found(Vec<Listing>),
    Failed(String),
}

impl Lookup {
    fn into_listings(self) -> Vec<Listing> {
        match self {
            Lookup::Found(listings) => listings,
            _ => Vec::new(),
        }
    }

    fn remark(&self) -> String {
        match self {
            Lookup::Unasked => format!(
                "Any US district can be found. A name that this site lacks is sent to the federal \
                 lists, at {}.",
                Hosts::in_place_of("arcgis.com, nces.ed.gov or urban.org")
            ),
            Lookup::Searching => "Searching the nation…".into(),
            Lookup::Found(listings) if listings.is_empty() => {
                "No US district was found by that name. Try one word of it, or its town.".into()
            }
            Lookup::Found(_) => {
                "Choosing one fetches its public figures, by its id, from federal sources.".into()
            }
            Lookup::Failed(reason) => format!("The nation could not be searched. {reason}"),
        }
    }
}

/// Looks a name up once it has stood for a moment.
#[hook]
fn use_lookup(name: Option<String>) -> Lookup {
    let settled = use_state_eq(|| None::<String>);
    // Files are compared by identity, so a new empty list would make a new job at each drawing.
    let no_files = use_memo((), |()| Same::from(Vec::new()));

    let set_settled = settled.setter();
    use_effect_with(name.clone(), move |name| {
        let name = name.clone();
        let wait = if name.is_some() { SETTLE_MS } else { 0 };
        let timer = Timeout::new(wait, move || set_settled.set(name));
        || drop(timer)
    });
    let solver = use_solver(settled.as_ref().map(|name| Job {
        task: Task::Ask(Errand::Find(name.clone()), Hosts::of_site()),
        files: (*no_files).clone(),
        scenario: Scenario::default(),
    }));

    if name.is_none() {
        Lookup::Unasked
    } else if *settled != name {
        Lookup::Searching
    } else if let Some(Answer::Found(listings)) = solver.answer() {
        Lookup::Found(listings.clone())
    } else if let Some(reason) = solver.failure() {
        Lookup::Failed(reason)
    } else {
        Lookup::Searching
    }
}

/// An option whose detail starts with its state, if its id shows one.
fn option(id: &str, name: &str, details: &[&str]) -> SearchOption {
    let state = State::of_district(id);
    let mut parts = vec![state.map_or("", |state| state.name)];
    parts.extend(details);
    parts.retain(|part| !part.is_empty());

    let code = state.map_or("", |state| state.code);
    SearchOption::new(name, &parts.join(", "), &format!("{id} {code}"))
}

fn site_option(name: &Name) -> SearchOption {
    let schools = words::several(name.schools, "school");
    let origin = if name.fictional {
        "fictional"
    } else {
        &name.year
    };
    option(&name.id, &name.name, &[&schools, origin])
}

fn record_option(record: &Record) -> SearchOption {
    let year = words::school_year(record.year);
    option(&record.id, &record.name, &[&year, "kept on this device"])
}

fn listing_option(listing: &Listing) -> SearchOption {
    let students = match listing.students {
        Some(students) => words::several(students as usize, "student"),
        None => String::new(),
    };
    option(&listing.id, &listing.name, &[&students])
}

fn offer_option(name: &str) -> SearchOption {
    SearchOption::new(&format!("Search the whole nation for “{name}”"), "", "")
}
