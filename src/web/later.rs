//! Components that a first view does without, and whose code is downloaded after it.
//!
//! The build moves to a second file all code that only [`Catalog`] leads to. So the rest of the
//! page makes such a component's properties, and leaves it to the catalog to draw it.

use super::parts::{problem, waiting};
use std::{
    any::Any,
    cell::{Cell, OnceCell},
    pin::Pin,
    rc::Rc,
};
use wasm_bindgen_futures::spawn_local;
use yew::{html::BaseComponent, prelude::*, virtual_dom::VChild};

/// A component that is in the catalog; `catalog.rs` lists them.
pub trait Deferred: BaseComponent {}

/// The page's components that are downloaded after its first view.
#[derive(Clone, Copy)]
pub struct Catalog(pub(super) fn(&dyn Any) -> Html);

/// Gets the catalog, or `None` if it could not be downloaded.
pub type Download = fn() -> Pin<Box<dyn Future<Output = Option<Catalog>>>>;

thread_local! {
    static DOWNLOAD: OnceCell<Download> = const { OnceCell::new() };
    static CATALOG: Cell<Option<Catalog>> = const { Cell::new(None) };
}

pub fn set_download(download: Download) {
    DOWNLOAD.with(|cell| _ = cell.set(download));
}

/// Says whether the catalog is there.
pub async fn download() -> bool {
    if let Some(download) = DOWNLOAD.with(|cell| cell.get().copied()) {
        CATALOG.set(download().await);
    }
    CATALOG.get().is_some()
}

/// Draws a component, once its code is there.
pub fn later<C: Deferred>(child: VChild<C>) -> Html {
    draw(Rc::new(child))
}

fn draw(child: Rc<dyn Any>) -> Html {
    html! { <Later {child} /> }
}

#[derive(Properties)]
struct LaterProps {
    child: Rc<dyn Any>,
}

/// The component itself compares its properties.
impl PartialEq for LaterProps {
    fn eq(&self, other: &LaterProps) -> bool {
        Rc::ptr_eq(&self.child, &other.child)
    }
}

#[component]
fn Later(props: &LaterProps) -> Html {
    let has_failed = use_state(|| false);
    let set_failed = has_failed.setter();
    use_effect_with(*has_failed, move |&has_failed| {
        if !has_failed && CATALOG.get().is_none() {
            spawn_local(async move { set_failed.set(!download().await) });
        }
    });

    match CATALOG.get() {
        Some(Catalog(draw)) => draw(&*props.child),
        None if *has_failed => {
            let onclick = move |_| has_failed.set(false);
            let retry = html! { <button {onclick}>{ "Try again" }</button> };
            problem("This part of the page could not be downloaded.", retry)
        }
        None => waiting("Loading…"),
    }
}
