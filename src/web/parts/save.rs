//! Buttons that save an export.

use crate::{
    web::{
        browser::{files, reason},
        state::Shown,
    },
    words,
};
use wasm_bindgen::JsValue;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// "fairfax-county-map.svg".
pub fn file_name(shown: &Shown, ending: &str) -> String {
    let name = words::region_name(shown.region()).to_lowercase();
    let words = name.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).take(6);
    words.chain([ending]).collect::<Vec<_>>().join("-")
}

pub fn save_text(name: &str, text: &str, notify: &Callback<String>) {
    report(name, files::save(name, text), notify);
}

fn report(name: &str, result: Result<(), JsValue>, notify: &Callback<String>) {
    if let Err(error) = result {
        notify.emit(format!("{name} could not be saved: {}.", reason(error)));
    }
}

#[derive(PartialEq, Properties)]
pub struct SavePictureProps {
    pub what: AttrValue,
    /// The file's name without its extension.
    pub name: String,
    pub svg: Callback<(), String>,
    pub notify: Callback<String>,
}

#[component]
pub fn SavePicture(props: &SavePictureProps) -> Html {
    let button = |kind: &'static str| {
        let (name, svg, notify) =
            (format!("{}.{}", props.name, kind.to_lowercase()), props.svg.clone(), props.notify.clone());
        let onclick = move |_| {
            let (name, svg, notify) = (name.clone(), svg.emit(()), notify.clone());
            match kind {
                "PNG" => {
                    spawn_local(async move { report(&name, files::save_png(&name, &svg).await, &notify) })
                }
                _ => save_text(&name, &svg, &notify),
            }
        };
        html! { <button {onclick}>{ format!("{} as {kind}", props.what) }</button> }
    };
    html! { <>{ button("SVG") }{ button("PNG") }</> }
}
