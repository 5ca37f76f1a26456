//! A text in a box, with buttons that copy it or hand it to the device's share sheet.

use crate::web::browser::{
    host::{self, SheetOutcome},
    window,
};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub enum Copying {
    /// The heading goes with it through a share sheet.
    Link {
        heading: String,
    },
    EmbedCode,
}

#[derive(PartialEq, Properties)]
pub struct CopierProps {
    pub text: String,
    pub what: Copying,
    /// Whether the first text is sent, or else copied, without a press.
    #[prop_or_default]
    pub at_once: bool,
}

/// What came of the last try, and with which text.
struct Attempt {
    text: String,
    status: &'static str,
}

#[component]
pub fn Copier(props: &CopierProps) -> Html {
    let CopierProps { text, what, .. } = props;
    let last_attempt = use_state(|| None::<Attempt>);
    let input = use_node_ref();
    let parcel = Parcel {
        text: text.clone(),
        input: input.clone(),
        set_attempt: last_attempt.setter(),
    };
    let sheet_heading = match what {
        Copying::Link { heading } if host::has_share_sheet(text) => Some(heading.clone()),
        _ => None,
    };
    use_effect_with((), {
        let parcel = parcel.clone();
        let heading = sheet_heading.clone();
        let at_once = props.at_once;
        move |()| match heading {
            _ if !at_once => {}
            Some(heading) => spawn_local(parcel.send_unasked(heading)),
            None => spawn_local(parcel.copy()),
        }
    });

    let send = sheet_heading.map(|heading| {
        let parcel = parcel.clone();
        Callback::from(move |_| spawn_local(parcel.clone().send(heading.clone())))
    });
    let copy = move |_| spawn_local(parcel.clone().copy());
    let attempt = last_attempt.as_ref();
    let status = attempt.filter(|attempt| attempt.text == *text);
    let (label, copy_label, test_id) = match what {
        Copying::Link { .. } if props.at_once => ("Link", "Copy the link", "shared-link"),
        Copying::Link { .. } => ("Link", "Copy the link", "link"),
        Copying::EmbedCode => ("HTML code", "Copy the code", "embed-code"),
    };
    html! {
        <>
            <label class="field">
                <span>{ label }</span>
                <input
                    ref={input}
                    type="text"
                    readonly=true
                    value={text.clone()}
                    data-testid={test_id}
                />
            </label>
            <div class="buttons">
                if let Some(send) = &send {
                    <button class="primary" onclick={send}>{ "Send the link…" }</button>
                }
                <button class={send.is_none().then_some("primary")} onclick={copy}>
                    { copy_label }
                </button>
                <span role="status">{ status.map(|attempt| attempt.status) }</span>
            </div>
        </>
    }
}

/// The text, and what it takes to say how copying or sending it went.
#[derive(Clone)]
struct Parcel {
    text: String,
    input: NodeRef,
    set_attempt: UseStateSetter<Option<Attempt>>,
}

impl Parcel {
    async fn copy(self) {
        if let Some(input) = self.input.cast::<HtmlInputElement>() {
            input.select();
        }
        if write_to_clipboard(&self.text).await {
            self.report("Copied.");
        } else {
            self.report("The browser would not copy it. It is selected, for you to copy.");
        }
    }

    async fn send(self, heading: String) {
        self.set_attempt.set(None);
        if host::share(&heading, &self.text).await == SheetOutcome::Refused {
            self.copy().await;
        }
    }

    /// A sheet opens only just after a press, and packing the link may have taken longer.
    async fn send_unasked(self, heading: String) {
        if host::share(&heading, &self.text).await == SheetOutcome::Refused {
            self.report("The link is ready.");
        }
    }

    fn report(self, status: &'static str) {
        let text = self.text;
        self.set_attempt.set(Some(Attempt { text, status }));
    }
}

async fn write_to_clipboard(text: &str) -> bool {
    // Outside HTTPS there is no clipboard.
    if !window().is_secure_context() {
        return false;
    }
    let writing = window().navigator().clipboard().write_text(text);
    JsFuture::from(writing).await.is_ok()
}
