//! Gets the base maps that are not in their bundles: the site's own, and a fetched district's.
//! It is on the page only once there is an answer, so no answer waits for it.

use crate::{
    bundle::BASE_MAP_ENDING,
    fetch::TIGERWEB_HOST,
    scenario::Scenario,
    web::{
        browser::{
            download,
            fetched::{self, Record},
            hosts::Hosts,
        },
        named_file::NamedFile,
        same::Same,
        solver::{Answer, Errand, Job, Task, use_solver},
        state::{Backdrop, Library, Origin, Shown},
    },
};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct LateBaseMapProps {
    pub shown: Same<Shown>,
    pub library: Same<Library>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// It is there or on its way from the site, or there is none to be had.
    Quiet,
    /// The Census Bureau is being asked.
    Asking,
    /// The Census Bureau could be asked.
    Offered,
    NotDownloaded,
}

#[component]
pub fn LateBaseMap(LateBaseMapProps { shown, library }: &LateBaseMapProps) -> Html {
    let stage = use_state_eq(|| Stage::Quiet);
    let attempt = use_state(|| 0_u32);
    use_effect_with((shown.data.clone(), *attempt), {
        let shown = shown.clone();
        let library = library.clone();
        let set_stage = stage.setter();
        move |_| spawn_local(async move { set_stage.set(load(&shown, &library).await) })
    });

    let set_stage = stage.setter();
    match *stage {
        Stage::Quiet => Html::default(),
        Stage::Asking => html! { <Asking shown={shown.clone()} {set_stage} /> },
        Stage::Offered => html! {
            <p class="small" data-testid="base-map">
                { "The map has no main roads or water yet. " }
                <button class="link" onclick={move |_| set_stage.set(Stage::Asking)}>
                    { format!("Ask {} for them", Hosts::in_place_of(TIGERWEB_HOST)) }
                </button>
            </p>
        },
        Stage::NotDownloaded => html! {
            <p class="small" data-testid="base-map">
                { "The map's roads and water could not be downloaded. " }
                <button class="link" onclick={move |_| attempt.set(*attempt + 1)}>
                    { "Download them again" }
                </button>
            </p>
        },
    }
}

async fn load(shown: &Shown, library: &Library) -> Stage {
    match &shown.data.origin {
        Origin::Site => from_site(shown, library).await,
        Origin::Federal(fetched) => from_cache(shown, library, &fetched.record).await,
        Origin::Disk | Origin::Link => Stage::Quiet,
    }
}

async fn from_site(shown: &Shown, library: &Library) -> Stage {
    let mut files = Vec::new();
    let mut stage = Stage::Quiet;
    for district in shown.region().districts() {
        let Some(entry) = library.index.locate(&district.id) else {
            continue;
        };
        match download::base_map(&entry).await {
            Ok(file) => files.extend(file),
            Err(_) => stage = Stage::NotDownloaded,
        }
    }
    if !files.is_empty() {
        show(shown, files);
    }
    stage
}

async fn from_cache(shown: &Shown, library: &Library, record: &Record) -> Stage {
    if let Some(bytes) = fetched::load_base_map(record).await {
        let name = format!("{}{BASE_MAP_ENDING}", record.id);
        show(shown, vec![NamedFile::new(&name, bytes)]);
        return Stage::Quiet;
    }
    // To fetch a district is to ask for all of it. On a later visit nobody has asked for anything.
    let mut of_this_visit = library.fetched.iter();
    if of_this_visit.any(|fetched| fetched.record == *record) {
        Stage::Asking
    } else if Hosts::are_allowed() {
        Stage::Offered
    } else {
        Stage::Quiet
    }
}

fn show(shown: &Shown, files: Vec<NamedFile>) {
    let backdrop = Backdrop::new(&shown.data, files);
    shown.set_backdrop.set(backdrop.map(Same::from));
}

#[derive(PartialEq, Properties)]
struct AskingProps {
    shown: Same<Shown>,
    set_stage: UseStateSetter<Stage>,
}

/// A component of its own, so that its worker ends with it.
#[component]
fn Asking(AskingProps { shown, set_stage }: &AskingProps) -> Html {
    let solver = use_solver(Some(Job {
        task: Task::Ask(Errand::BaseMap, Hosts::of_site()),
        files: shown.data.files.clone(),
        scenario: Scenario::default(),
    }));

    let shown = shown.clone();
    let set_stage = set_stage.clone();
    let answer = solver.answer().cloned();
    use_effect_with(solver.is_busy(), move |&is_busy| {
        if let (Some(Answer::File(file)), Origin::Federal(fetched)) = (answer, &shown.data.origin) {
            spawn_local(fetched::save_base_map(fetched.record.clone(), file.clone()));
            show(&shown, vec![file]);
            set_stage.set(Stage::Quiet);
        } else if !is_busy {
            set_stage.set(Stage::Offered);
        }
    });
    html! { <p class="small" data-testid="base-map">{ "Fetching main roads and water…" }</p> }
}
