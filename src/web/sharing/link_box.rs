//! The link with its buttons and what it depends on, and the choice of its form.

use super::{
    copier::{Copier, Copying},
    form::Form,
    link::{Link, Linking, NoLink},
    needs,
};
use crate::web::{
    named_file::NamedFile,
    parts::{Select, note, on_save, progress, value_of},
    state::{Showing, Shown},
};
use yew::prelude::*;

/// With `at_once`, the link is sent or copied as soon as it is made.
pub fn link_box(showing: &Showing, linking: &Linking, at_once: bool) -> Html {
    let link = match &linking.link {
        Ok(link) => link,
        Err(NoLink::Packing) => return progress("Putting the data into the link", None),
        Err(NoLink::Because(reason)) => {
            return html! { <p class="breach" role="status">{ reason }</p> };
        }
    };
    let shown = &showing.shown;
    let what = Copying::Link {
        heading: shown.report().heading(),
    };
    let needs = needs::describe(shown.region(), link);
    html! {
        <>
            <Copier text={link.address.clone()} {what} {at_once} />
            <p class="small" data-testid="link-needs">{ needs }</p>
            if let Some(file) = needed_file(shown, link) {
                <div class="buttons">
                    <button onclick={on_save(file, showing.notify.clone())}>
                        { "Save the file that it needs" }
                    </button>
                </div>
            }
        </>
    }
}

/// The file that the link names, under that name.
fn needed_file(shown: &Shown, link: &Link) -> Option<NamedFile> {
    Some(NamedFile {
        name: link.scenario.file.clone()?,
        bytes: shown.data.files.first()?.bytes.clone(),
    })
}

pub fn form_choice(shown: &Shown, linking: &Linking) -> Html {
    let source = shown.data.shareable(&shown.scenario).source;
    let options = Form::choices(&source, &shown.data.origin);
    let set_form = linking.set_form.clone();
    let on_change = move |value: String| set_form.set(Form::from_value(&value));
    html! {
        <>
            <Select label="The link" {options} value={linking.form.value()} {on_change} />
            if linking.form == Form::Address {
                { address_field(&linking.bundle_address) }
                { note(
                    "Put its bundle or scenario file where other sites may read it, such as \
                     raw.githubusercontent.com or a site on GitHub Pages."
                ) }
            }
        </>
    }
}

fn address_field(address: &UseStateHandle<String>) -> Html {
    let set_address = address.setter();
    let oninput = move |event: InputEvent| set_address.set(value_of(&event));
    html! {
        <label class="field">
            <span>{ "The bundle's address" }</span>
            <input type="text" inputmode="url" value={(**address).clone()} {oninput} />
        </label>
    }
}
