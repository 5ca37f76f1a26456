//! The whole page: the site's index, the scenario, and its data.

use super::{
    browser::{article, document, host, hosts::Hosts, reveal, site, window},
    districts::Districts,
    embedded::Embedded,
    explorer::Explorer,
    fetching::Fetching,
    finder::FINDER_ID,
    header::Header,
    importing::{Draft, Importing},
    later::{self, later},
    lesson::Lesson,
    notices::{self, NoticeAction, Notices},
    opening::{Fit, NeedsFile, Opener, needs_consent},
    parts::{file_reader, problem, waiting},
    same::Same,
    state::{
        Action, Data, FamilyProvider, History, Library, LibraryHandle, Loading, Solved,
        first_scenario, use_address, use_data, use_library, use_navigation, use_outcome,
    },
};
use crate::{
    present::words,
    scenario::{DataSource, Scenario, View},
};
use gloo_timers::callback::Timeout;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// One step of the first view follows another sooner than this.
const LULL_MS: u32 = 200;

#[component]
pub fn App() -> Html {
    let notices = use_reducer(Notices::default);
    let notify = use_callback(notices.dispatcher(), |message, notices| {
        notices.dispatch(NoticeAction::Show(message));
    });
    let library = use_library(notify.clone());
    let history = use_reducer_eq(History::default);
    let attempt = use_state(|| 0);
    let lesson_step = use_state(|| None);
    let draft = use_reducer_eq(Draft::default);
    use_navigation((*library.handle).clone(), history.dispatcher());

    let scenario = history.scenario.clone();
    let is_open = history.link_error.is_none() && scenario.names_data();
    let to_load_from = (*library.handle).clone().filter(|_| is_open);
    let loading = use_data(to_load_from, &scenario, *attempt, notify.clone());
    let data = loading.data();
    let solved = use_outcome(data.clone(), &scenario);

    let is_solving = data.is_some() && solved.shown.is_none() && solved.trouble.is_none();
    use_the_lull(library.handle.is_none() || (is_open && loading == Loading::Busy) || is_solving);

    let has_address = is_open || scenario.view.is_page();
    let link = has_address.then(|| link_of(&scenario, data.as_deref(), &solved));
    // A frame's steps would land in the history of the article around it.
    let written = link.clone().filter(|_| !article::is_embedded());
    use_address(written, history.step, notify.clone());
    use_effect_with((data, scenario.title.clone()), |(data, title)| {
        document().set_title(&window_title(title, data.as_deref()));
    });

    if article::is_embedded() {
        let link = match link {
            Some(fragment) => format!("{}#{fragment}", site()),
            None => window().location().href().unwrap_or_default(),
        };
        let library = (*library.handle).clone();
        let view = html! { <Embedded {history} {library} {loading} {solved} {link} /> };
        return html! { <FamilyProvider>{ view }</FamilyProvider> };
    }

    let page = Page {
        library: library.handle,
        index_error: library.index_error,
        history,
        loading,
        attempt,
        solved,
        lesson_step,
        draft,
        notify,
    };
    html! { <FamilyProvider>{ page.view(&notices) }</FamilyProvider> }
}

/// Once the first view waits for nothing, downloads the rest of the page, and then the offline copy.
#[hook]
fn use_the_lull(is_waiting: bool) {
    use_effect_with(is_waiting, |&is_waiting| {
        let download = || {
            spawn_local(async {
                later::download().await;
                host::work_offline();
            });
        };
        let has_time = !is_waiting && !article::is_embedded();
        let timer = has_time.then(|| Timeout::new(LULL_MS, download));
        || drop(timer)
    });
}

/// The link for the address bar. It gains the plan once that is final.
fn link_of(scenario: &Scenario, data: Option<&Data>, solved: &Solved) -> String {
    if scenario.view.is_page() {
        return scenario.to_link();
    }
    // A link that was sent stays as it came, so that nothing in it is lost before the reader
    // edits it.
    let was_sent = scenario.fingerprint.is_some();
    match (&solved.shown, data) {
        (Some(shown), _) if solved.is_final && !was_sent => shown.settled().to_link(),
        (_, Some(data)) => data.shareable(scenario).to_link(),
        (_, None) => scenario.to_link(),
    }
}

fn window_title(title: &str, data: Option<&Data>) -> String {
    let region = data.map(|data| words::region_name(&data.region));
    let mut parts = vec![title, region.as_deref().unwrap_or(""), "School mergers"];
    parts.retain(|part| !part.is_empty());
    parts.join(" · ")
}

/// The state that the page is drawn from.
struct Page {
    library: LibraryHandle,
    index_error: Option<String>,
    history: UseReducerHandle<History>,
    loading: Loading,
    /// Counts the tries at loading the data.
    attempt: UseStateHandle<u32>,
    solved: Solved,
    lesson_step: UseStateHandle<Option<usize>>,
    draft: UseReducerHandle<Draft>,
    notify: Callback<String>,
}

impl Page {
    fn view(&self, notices: &UseReducerHandle<Notices>) -> Html {
        let set_step = self.lesson_step.setter();
        let on_step = Callback::from(move |step| set_step.set(step));
        html! {
            <>
                <Header
                    library={(*self.library).clone()}
                    history={self.history.clone()}
                    on_lesson={&on_step}
                    notify={&self.notify}
                />
                <main>
                    { notices::list(notices) }
                    if let Some(step) = *self.lesson_step {
                        { self.lesson(step, on_step) }
                    }
                    if self.shows_invitation() {
                        { invitation() }
                    }
                    { self.body() }
                </main>
            </>
        }
    }

    fn lesson(&self, step: usize, on_step: Callback<Option<usize>>) -> Html {
        let history = self.history.clone();
        later(html_nested! { <Lesson {step} {on_step} {history} solved={self.solved.clone()} /> })
    }

    fn body(&self) -> Html {
        let Some(library) = &*self.library else {
            return loading_message();
        };
        if let Some(error) = &self.history.link_error {
            let remedy =
                html! { <button onclick={self.start_afresh()}>{ "Start afresh" }</button> };
            return problem(&words::sentence(error), remedy);
        }

        let scenario = &self.history.scenario;
        let needs_index = scenario.file.is_none() && scenario.source == DataSource::default();
        let notify = &self.notify;
        match scenario.view {
            View::Import => self.importing(),
            View::Districts => later(html_nested! {
                <Districts library={library.clone()} history={self.history.clone()} {notify} />
            }),
            _ if needs_index && library.index.districts.is_empty() => self.missing_index(),
            _ => self.district(library),
        }
    }

    fn importing(&self) -> Html {
        let fit = match self.loading {
            Loading::NeedsFile => Fit::Preferred,
            _ => Fit::Irrelevant,
        };
        later(html_nested! {
            <Importing
                draft={self.draft.clone()}
                on_saved_file={self.opener().on_file(fit)}
                on_open={self.opener().on_import()}
                notify={&self.notify}
            />
        })
    }

    /// The scenario's district, or what stands in the way of it.
    fn district(&self, library: &Same<Library>) -> Html {
        let scenario = &self.history.scenario;
        match &self.loading {
            Loading::Busy => loading_message(),
            Loading::NeedsFile => later(html_nested! {
                <NeedsFile
                    scenario={scenario.clone()}
                    on_file={file_reader(self.opener().on_file(Fit::Required), self.notify.clone())}
                    history={self.history.dispatcher()}
                />
            }),
            Loading::NeedsFetching => later(html_nested! {
                <Fetching
                    key={scenario.districts.concat()}
                    library={self.library.clone()}
                    history={self.history.clone()}
                    notify={&self.notify}
                />
            }),
            Loading::NeedsConsent(address) => {
                needs_consent(address, self.library.clone(), self.start_afresh())
            }
            Loading::Failed(error) => {
                let attempt = self.attempt.clone();
                let onclick = move |_| attempt.set(*attempt + 1);
                let remedy = html! { <button {onclick}>{ "Try again" }</button> };
                problem(
                    &format!("The district could not be opened: {error}."),
                    remedy,
                )
            }
            Loading::Ready(data) => html! {
                <Explorer
                    key={data.key()}
                    library={library.clone()}
                    library_handle={self.library.clone()}
                    draft={self.draft.clone()}
                    data={data.clone()}
                    history={self.history.clone()}
                    solved={self.solved.clone()}
                    lesson_step={*self.lesson_step}
                    notify={&self.notify}
                />
            },
        }
    }

    fn missing_index(&self) -> Html {
        let error = self.index_error.as_deref();
        let reason = error.unwrap_or("data/index.json lists no districts");
        let message = format!(
            "The list of districts is missing: {reason}. A bundle from your disk can still be \
             opened, under “Add yours”."
        );
        let onclick = |_| {
            let _ = window().location().reload();
        };
        let remedy = html! { <button {onclick}>{ "Try again" }</button> };
        problem(&message, remedy)
    }

    /// Whether a sample is open, on a site of samples alone that could fetch a real district.
    fn shows_invitation(&self) -> bool {
        let (Some(library), Loading::Ready(data)) = (&*self.library, &self.loading) else {
            return false;
        };
        library.index.districts.iter().all(|entry| entry.fictional)
            && data.region.is_fictional()
            && self.lesson_step.is_none()
            && !self.history.scenario.view.is_page()
            && Hosts::are_allowed()
    }

    fn start_afresh(&self) -> Callback<MouseEvent> {
        let start = first_scenario(&self.library);
        let history = self.history.dispatcher();
        Callback::from(move |_| history.dispatch(Action::Open(start.clone())))
    }

    fn opener(&self) -> Opener {
        Opener {
            library: self.library.clone(),
            history: self.history.clone(),
            notify: self.notify.clone(),
        }
    }
}

fn loading_message() -> Html {
    waiting("Loading the district…")
}

fn invitation() -> Html {
    let onclick = |_| reveal(FINDER_ID);
    html! {
        <p class="invitation" data-testid="invitation">
            <span>{ "This district is made up. " }</span>
            <button class="link" {onclick}>{ "Find your own district" }</button>
            { ", anywhere in the US." }
        </p>
    }
}
