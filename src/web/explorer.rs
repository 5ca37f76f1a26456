//! One region's page: the answer, the map, the controls and the tabs.

use super::{
    fetching::Improving,
    importing::Draft,
    later::later,
    lead::{Kicker, Lead},
    lesson,
    map::{MapNotes, MapSection},
    panels::{Builder, Controls, Edits, Neighbours, SchoolCard},
    parts::waiting,
    same::Same,
    sharing::QuickShare,
    state::{
        Action, Data, Focus, FocusAction, History, HoverProvider, Library, LibraryHandle, Showing,
        Solved,
    },
    tabs::{self, Tabs},
};
use crate::{present::words, scenario::Edit};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ExplorerProps {
    pub library: Same<Library>,
    pub library_handle: LibraryHandle,
    pub draft: UseReducerHandle<Draft>,
    pub data: Same<Data>,
    pub history: UseReducerHandle<History>,
    pub solved: Solved,
    pub lesson_step: Option<usize>,
    pub notify: Callback<String>,
}

#[component]
pub fn Explorer(props: &ExplorerProps) -> Html {
    let ExplorerProps {
        history, solved, ..
    } = props;
    let focus = use_reducer_eq(Focus::default);
    let edit = use_callback(
        (solved.shown.clone(), history.dispatcher()),
        |edit, (shown, history)| {
            let shown = match shown {
                Some(shown) => shown.outcome.named_mergers(shown.region()),
                None => Vec::new(),
            };
            history.dispatch(Action::Edit { edit, shown });
        },
    );
    use_effect_with(props.lesson_step, {
        let focus = focus.dispatcher();
        move |step| {
            if step.is_some_and(lesson::is_hands_on) {
                focus.dispatch(FocusAction::Pick(Vec::new()));
            } else {
                focus.dispatch(FocusAction::Close);
            }
        }
    });
    let is_sharing = use_state_eq(|| false);

    let showing = solved.shown.clone().map(|shown| Showing {
        shown,
        edit: edit.clone(),
        history: history.clone(),
        focus,
        notify: props.notify.clone(),
    });
    html! {
        <HoverProvider>
            <div class={classes!("explorer", (!solved.is_final).then_some("busy"))}>
                { lead(props, showing.as_ref(), &is_sharing) }
                if let Some(showing) = showing.clone() {
                    <MapSection ..showing.clone() />
                    <MapNotes {showing} library={props.library.clone()} />
                }
                { side_panels(props, showing.as_ref(), edit) }
                if let Some(showing) = showing {
                    { later(html_nested! { <Tabs {showing} library={props.library.clone()} /> }) }
                }
                { footer(props) }
            </div>
        </HoverProvider>
    }
}

fn lead(
    props: &ExplorerProps,
    showing: Option<&Showing>,
    is_sharing: &UseStateHandle<bool>,
) -> Html {
    let solved = &props.solved;
    let set_sharing = is_sharing.setter();
    let on_more = Callback::from({
        let set_sharing = set_sharing.clone();
        move |_| {
            set_sharing.set(false);
            tabs::go_to_send();
        }
    });
    let is_sharing = **is_sharing;
    html! {
        <section class="lead">
            <Kicker data={props.data.clone()} title={props.history.scenario.title.clone()}>
                <button
                    class="share-button"
                    data-testid="share"
                    aria-expanded={is_sharing.to_string()}
                    disabled={showing.is_none()}
                    onclick={move |_| set_sharing.set(!is_sharing)}
                >
                    { "Share" }
                </button>
            </Kicker>
            if let Some(showing) = showing.filter(|_| is_sharing) {
                { later(html_nested! { <QuickShare showing={showing.clone()} {on_more} /> }) }
            }
            if let Some(showing) = showing {
                <Lead
                    showing={showing.clone()}
                    is_final={solved.is_final}
                    stop={solved.stop.clone()}
                />
                { improving(props, showing) }
            } else if let Some(trouble) = solved.trouble.clone() {
                { trouble }
            } else {
                { waiting("Finding the best mergers…") }
            }
            { solved.way_out.clone() }
        </section>
    }
}

/// A site's own districts stay as its publisher made them.
fn improving(props: &ExplorerProps, showing: &Showing) -> Html {
    let is_federal = showing.history.scenario.source.federal.is_some();
    let is_imported = props.draft.base().is_some();
    if !is_federal && !is_imported {
        return Html::default();
    }
    later(html_nested! {
        <Improving
            showing={showing.clone()}
            library={props.library_handle.clone()}
            draft={props.draft.clone()}
        />
    })
}

fn side_panels(props: &ExplorerProps, showing: Option<&Showing>, edit: Callback<Edit>) -> Html {
    let ExplorerProps { data, history, .. } = props;
    html! {
        <aside aria-label="Settings and edits">
            if let Some(showing) = showing.cloned() {
                if showing.focus.picks.is_some() {
                    { later(html_nested! { <Builder ..showing /> }) }
                } else if showing.focus.school.is_some() {
                    { later(html_nested! { <SchoolCard ..showing /> }) }
                }
            }
            if let Some(shown) = &props.solved.shown {
                <p class="echo" aria-hidden="true">
                    { words::headline(&shown.scenario, &shown.outcome) }
                </p>
            }
            <Controls data={data.clone()} history={history.clone()}>
                <Neighbours
                    library={props.library.clone()}
                    data={data.clone()}
                    history={history.clone()}
                    notify={&props.notify}
                />
            </Controls>
            <Edits data={data.clone()} history={history.clone()} {edit} />
        </aside>
    }
}

fn footer(props: &ExplorerProps) -> Html {
    html! {
        <footer>
            <h2>{ "About these numbers" }</h2>
            <p>{ words::rules(&props.history.scenario) }</p>
            <p>
                { words::MERGER }{ " " }{ words::LIMITS }
                { " Everything is computed on this device, and your scenarios are sent nowhere." }
            </p>
            <p>{ words::STUDY }</p>
        </footer>
    }
}
