//! The browser's services, behind small functions.

pub mod article;
mod cache;
pub mod download;
pub mod fetched;
pub mod files;
pub mod host;
pub mod hosts;
pub mod resizes;
pub mod storage;

use js_sys::Uint8Array;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Document, Element, HtmlElement, Response, ScrollIntoViewOptions, ScrollLogicalPosition, Window,
};

pub fn window() -> Window {
    js_sys::global().unchecked_into()
}

pub fn document() -> Document {
    window().document().expect("a window has a document")
}

/// The page's address without its fragment.
pub fn site() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().into()
}

/// What `mergers site` wrote into the page under this name.
fn meta(name: &str) -> Option<String> {
    let selector = format!("meta[name={name}]");
    let element = document().query_selector(&selector).ok()??;
    element.get_attribute("content")
}

/// What a thrown value says.
pub fn reason(error: JsValue) -> String {
    let message = js_sys::Reflect::get(&error, &"message".into())
        .ok()
        .and_then(|message| message.as_string());
    message
        .or_else(|| error.as_string())
        .unwrap_or_else(|| "no reason given".into())
}

pub async fn body(response: &Response) -> Result<Vec<u8>, JsValue> {
    let buffer = JsFuture::from(response.array_buffer()?).await?;
    Ok(Uint8Array::new(&buffer).to_vec())
}

/// Opens a link's fragment, from its top.
pub fn follow(fragment: &str) {
    let window = window();
    let _ = window.location().set_hash(fragment);
    window.scroll_to_with_x_and_y(0.0, 0.0);
}

/// Scrolls no further than it takes to bring an element into sight.
pub fn scroll_to(element: &Element) {
    let options = ScrollIntoViewOptions::new();
    options.set_block(ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// Presses a button for the reader, and takes them to it: to the top of the screen, with the focus.
pub fn press(id: &'static str) {
    let press = move || {
        if let Some(button) = document().get_element_by_id(id) {
            let button: HtmlElement = button.unchecked_into();
            button.click();
            let _ = button.focus();
            button.scroll_into_view();
        }
    };
    host::when_drawn(Box::new(press));
}

/// Scrolls an element into sight and gives it the focus, once the page has been drawn again.
pub fn reveal(id: &'static str) {
    let show = move || {
        if let Some(element) = document().get_element_by_id(id) {
            scroll_to(&element);
            let _ = element.unchecked_into::<HtmlElement>().focus();
        }
    };
    host::when_drawn(Box::new(show));
}

/// The same for the element that a selector finds, which goes to this height in the window.
pub fn reveal_at(selector: &'static str, height: ScrollLogicalPosition) {
    let show = move || {
        if let Ok(Some(element)) = document().query_selector(selector) {
            let _ = element.unchecked_ref::<HtmlElement>().focus();
            let options = ScrollIntoViewOptions::new();
            options.set_block(height);
            element.scroll_into_view_with_scroll_into_view_options(&options);
        }
    };
    host::when_drawn(Box::new(show));
}
