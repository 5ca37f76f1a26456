//! The compact view that an article frames: the answer, its caveats, the map and the source.

use super::{
    browser::article,
    lead::{Kicker, Lead},
    map::{MapNotes, MapSection},
    parts::{problem, waiting},
    same::Same,
    state::{Action, Data, Focus, History, HoverProvider, Library, Loading, Showing, Solved},
};
use crate::{merge::Settings, present::words};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct EmbeddedProps {
    pub history: UseReducerHandle<History>,
    pub library: Option<Same<Library>>,
    pub loading: Loading,
    pub solved: Solved,
    /// The link to what is shown.
    pub link: String,
}

#[component]
pub fn Embedded(props: &EmbeddedProps) -> Html {
    let focus = use_reducer_eq(Focus::default);
    let failure = |message: &str| problem(message, Html::default());
    let contents = match (&props.history.link_error, &props.loading) {
        (Some(error), _) => failure(&words::sentence(error)),
        (None, Loading::Busy) => waiting("Loading the district…"),
        (None, Loading::Ready(data)) => answer(props, data, focus),
        (None, Loading::Failed(error)) => {
            failure(&format!("The district could not be opened: {error}."))
        }
        // The article's reader has not asked for another host to be contacted.
        (None, _) => failure("This site does not have the data, but the full explorer may get it."),
    };
    html! {
        <main class="embedded">
            { contents }
            <a class="onward" href={article::full_address_of(&props.link)} target="_blank">
                { "Open in the full explorer" }
            </a>
        </main>
    }
}

fn answer(props: &EmbeddedProps, data: &Same<Data>, focus: UseReducerHandle<Focus>) -> Html {
    let EmbeddedProps {
        history, solved, ..
    } = props;
    let Some(shown) = solved.shown.clone() else {
        let trouble = solved.trouble.clone();
        return trouble.unwrap_or_else(|| waiting("Finding the best mergers…"));
    };

    // The only edits on offer are the ways out where no merger helps, so they start from no plan.
    let dispatcher = history.dispatcher();
    let edit = Callback::from(move |edit| {
        let shown = Vec::new();
        dispatcher.dispatch(Action::Edit { edit, shown });
    });
    let showing = Showing {
        shown: shown.clone(),
        edit,
        history: history.clone(),
        focus,
        notify: Callback::noop(),
    };
    let region = shown.region();
    html! {
        <HoverProvider>
            <Kicker data={data.clone()} title={shown.scenario.title.clone()}>{ "" }</Kicker>
            <Lead showing={showing.clone()} is_final={solved.is_final} stop={solved.stop.clone()} />
            <MapSection ..showing.clone() />
            if let Some(library) = props.library.clone() {
                <MapNotes {showing} {library} />
            }
            <p class="source" data-testid="source">
                { words::segregation_meaning(&shown.scenario.settings) }{ " " }
                // Rules of the sender's own can decide the result, so they are not folded away.
                if shown.scenario.settings != Settings::default() {
                    { words::rules(&shown.scenario) }{ " " }
                }
                { words::credits(region).join(" ") }
            </p>
            <details>
                <summary>{ "Rules and notes" }</summary>
                <p>{ words::MERGER }{ " " }{ words::rules(&shown.scenario) }</p>
                <p>{ words::sources(region).join(" ") }{ " " }{ words::LIMITS }</p>
            </details>
        </HoverProvider>
    }
}
