//! Handing files to the user, and taking them.

use super::{document, reason};
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, File, HtmlAnchorElement, HtmlCanvasElement,
    HtmlIFrameElement, HtmlImageElement, Url,
};

/// Far above any bundle, and small enough for a phone to hold.
const MAX_FILE_BYTES: f64 = 100e6;

pub async fn read(file: &File) -> Result<Vec<u8>, String> {
    if file.size() > MAX_FILE_BYTES {
        return Err("it is over 100 MB, so it is no bundle or scenario file".into());
    }
    Ok(Uint8Array::new(&JsFuture::from(file.array_buffer()).await.map_err(reason)?).to_vec())
}

pub fn save(name: &str, text: &str) -> Result<(), JsValue> {
    download(name, &temporary_url(text, "application/octet-stream")?)
}

/// Saves an SVG picture as PNG, at twice its size.
pub async fn save_png(name: &str, svg: &str) -> Result<(), JsValue> {
    let image = HtmlImageElement::new()?;
    image.set_src(&temporary_url(svg, "image/svg+xml")?);
    JsFuture::from(image.decode()).await?;
    let canvas: HtmlCanvasElement = create("canvas")?;
    canvas.set_width(2 * image.width());
    canvas.set_height(2 * image.height());
    let context: CanvasRenderingContext2d =
        canvas.get_context("2d")?.ok_or("there is no canvas")?.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(
        &image,
        0.0,
        0.0,
        canvas.width().into(),
        canvas.height().into(),
    )?;
    download(name, &canvas.to_data_url()?)
}

/// Opens the print dialog on a document, from a frame that is out of sight.
pub fn print(html: &str) -> Result<(), JsValue> {
    document().get_element_by_id("print-frame").inspect(|earlier| earlier.remove());
    let frame: HtmlIFrameElement = create("iframe")?;
    frame.set_id("print-frame");
    frame.set_title("The printable brief");
    frame.set_srcdoc(html);
    let loaded = frame.clone();
    EventListener::once(&frame, "load", move |_| drop(loaded.content_window().map(|window| window.print())))
        .forget();
    document().body().ok_or("the page has no body")?.append_child(&frame).map(drop)
}

fn create<T: JsCast>(tag: &str) -> Result<T, JsValue> {
    Ok(document().create_element(tag)?.unchecked_into())
}

fn temporary_url(text: &str, kind: &str) -> Result<String, JsValue> {
    let options = BlobPropertyBag::new();
    options.set_type(kind);
    let url = Url::create_object_url_with_blob(&Blob::new_with_str_sequence_and_options(
        &Array::of1(&text.into()),
        &options,
    )?)?;
    let used = url.clone();
    Timeout::new(60_000, move || drop(Url::revoke_object_url(&used))).forget();
    Ok(url)
}

fn download(name: &str, url: &str) -> Result<(), JsValue> {
    let link: HtmlAnchorElement = create("a")?;
    link.set_href(url);
    link.set_download(name);
    link.click();
    Ok(())
}
