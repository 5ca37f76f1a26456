//! The link, the scenario file and the exports.

use super::{TabsProps, offline::KeepOffline};
use crate::{
    scenario::Edit,
    web::{
        browser::{host, reason, site, window},
        parts::{Saving, value_of},
        solver::{Topic, use_solver},
        state::Action,
    },
    words,
};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[component]
pub fn ShareTab(TabsProps { showing, library }: &TabsProps) -> Html {
    let (shown, notify) = (&showing.shown, &showing.notify);
    let link = shown.report().link(&site());
    // The link that was last copied, and whether that worked.
    let (copied, link_box) = (use_state(|| None::<(String, bool)>), use_node_ref());
    let (setter, node, text) = (copied.setter(), link_box.clone(), link.clone());
    let copy = move |_| {
        node.cast::<HtmlInputElement>().inspect(|input| input.select());
        let (setter, text) = (setter.clone(), text.clone());
        spawn_local(async move {
            // Outside HTTPS there is no clipboard.
            let written = window().is_secure_context()
                && JsFuture::from(window().navigator().clipboard().write_text(&text)).await.is_ok();
            setter.set(Some((text, written)));
        });
    };
    let status = copied.as_ref().filter(|(text, _)| *text == link).map(|(_, written)| match written {
        true => "Copied.",
        false => "The browser would not copy it. It is selected: press Ctrl+C.",
    });
    let solver = use_solver(Some(shown.job(Topic::Exports)));
    let saving = solver.analysis().map(|analysis| Saving {
        analysis: analysis.clone(),
        subject: words::region_name(shown.region()),
        is_stale: solver.is_busy(),
        notify: notify.clone(),
    });
    let (printed, complain) = (solver.analysis().cloned(), notify.clone());
    let print = move |_| {
        let brief =
            printed.iter().flat_map(|exports| &exports.downloads).find(|file| file.name == "brief.html");
        if let Some(Err(error)) = brief.map(|brief| host::print(&brief.text)) {
            complain.emit(format!("The brief could not be printed: {}.", reason(error)));
        }
    };
    let (typing, done) = (showing.act.clone(), showing.act.clone());
    html! {
        <>
            <h2>{ "Send a link" }</h2>
            <p>{ "It holds the district, the rules, your edits and the plan itself, so it shows others just what you see." }</p>
            <label class="field">
                <span>{ "Title" }</span>
                <input type="text" maxlength="100" placeholder="Name this scenario" value={showing.history.scenario.title.clone()}
                    oninput={move |event: InputEvent| typing.dispatch(Action::Drag(Edit::Title(value_of(&event))))}
                    onblur={move |_| done.dispatch(Action::Release)} />
            </label>
            <label class="field"><span>{ "Link" }</span><input ref={link_box} type="text" readonly=true value={link.clone()} data-testid="link" /></label>
            <div class="buttons"><button class="primary" onclick={copy}>{ "Copy the link" }</button><span role="status">{ status }</span></div>
            if let Some(file) = &shown.scenario.file {
                <p class="small">{ format!("This district came from your file “{file}”, and the link will ask for it. The scenario file below needs nothing else.") }</p>
            } else if host::is_single_file() {
                <p class="small">{ "This page is a file on your disk, so its link works only where that file has the same address. The scenario file below works anywhere." }</p>
            }

            <h2>{ "Save and print" }</h2>
            <p>{ "Every export carries the data's source and the rules. The scenario file includes its data; open it here or with the command." }</p>
            <div class="buttons">
                if let Some(saving) = saving {
                    <button disabled={solver.is_busy()} onclick={print}>{ "Print the brief" }</button>
                    { saving.buttons(&|_| true) }
                }
            </div>
            <div>{ solver.trouble() }</div>
            <KeepOffline library={library.clone()} {notify} />
        </>
    }
}
