//! The link, the brief, the code for an article, and the files.

use super::{offline::KeepOffline, props::TabsProps};
use crate::{
    present::words,
    scenario::Edit,
    web::{
        browser::{host, reason},
        parts::{Fold, Saving, note, value_of},
        same::Same,
        sharing::{embed_code, form_choice, link_box, links_for_paper, use_link},
        solver::{Analysis, Solver, Topic, use_solver},
        state::{Action, History},
    },
};
use yew::prelude::*;

/// The name of the export that is printed.
const BRIEF: &str = "brief.html";

#[component]
pub fn ShareTab(props: &TabsProps) -> Html {
    let showing = &props.showing;
    let shown = &showing.shown;
    let linking = use_link(shown);
    let links = links_for_paper(shown, linking.link.as_ref().ok());
    let solver = use_solver(Some(shown.job_with_links(Topic::Exports, links)));
    let saving = Saving::of(&solver, words::region_name(shown.region()), &showing.notify);
    let at_once = false;
    html! {
        <div class="send">
            <section>
                <h2>{ "Send a link" }</h2>
                <p>{ "It shows others the very plan that you see, with your rules and edits." }</p>
                { title_field(&showing.history) }
                <div>{ link_box(showing, &linking, at_once) }</div>
                <details>
                    <summary>{ "Other kinds of link" }</summary>
                    { form_choice(shown, &linking) }
                </details>
                <details>
                    <summary>{ "Embed it in an article" }</summary>
                    { embed_code(shown, &linking) }
                </details>
            </section>
            <section>
                { printing(&solver, &showing.notify) }
                <h2>{ "Save files" }</h2>
                <p>{ "Each states its source and rules. The scenario file holds the data too." }</p>
                <div class="buttons files">{ saving.map(|saving| saving.buttons(&|_| true)) }</div>
                <div>{ solver.trouble() }</div>
                { keeping_offline(props) }
            </section>
        </div>
    }
}

fn printing(solver: &Solver, notify: &Callback<String>) -> Html {
    let exports = solver.analysis();
    let onclick = exports.map(|exports| on_print(exports.clone(), notify.clone()));
    let no_code = exports.and_then(|exports| exports.no_code.as_deref());
    html! {
        <>
            <h2>{ "Print" }</h2>
            <p>{ "One or two pages for a meeting, with the map, the caveats and the mergers." }</p>
            <div class="buttons">
                <button disabled={solver.is_busy() || onclick.is_none()} {onclick}>
                    { "Print the brief" }
                </button>
            </div>
            if exports.is_some() {
                { note(no_code.unwrap_or("A QR code on it opens this plan.")) }
            }
        </>
    }
}

fn keeping_offline(props: &TabsProps) -> Html {
    let library = props.library.clone();
    let notify = props.showing.notify.clone();
    let contents = move |()| html! { <KeepOffline library={library.clone()} notify={&notify} /> };
    html! { <Fold summary="Keep offline" {contents} /> }
}

fn title_field(history: &UseReducerHandle<History>) -> Html {
    let dispatcher = history.dispatcher();
    let dispatch = Callback::from(move |action| dispatcher.dispatch(action));
    let oninput = dispatch.reform(|event: InputEvent| Action::Drag(Edit::Title(value_of(&event))));
    html! {
        <label class="field">
            <span>{ "Title" }</span>
            <input
                type="text"
                maxlength="100"
                placeholder="Name this scenario"
                value={history.scenario.title.clone()}
                {oninput}
                onblur={dispatch.reform(|_| Action::Release)}
            />
        </label>
    }
}

fn on_print(exports: Same<Analysis>, notify: Callback<String>) -> Callback<MouseEvent> {
    Callback::from(move |_| {
        let brief = exports.downloads.iter().find(|file| file.name == BRIEF);
        if let Some(brief) = brief
            && let Err(error) = host::print(&brief.text)
        {
            notify.emit(format!(
                "The brief could not be printed: {}.",
                reason(error)
            ));
        }
    })
}
