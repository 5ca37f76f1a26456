//! Being told when an element changes its size, for whatever reason.

use wasm_bindgen::prelude::*;
use web_sys::Element;

#[wasm_bindgen]
extern "C" {
    type ResizeObserver;

    #[wasm_bindgen(constructor)]
    fn new(on_resize: &Closure<dyn Fn()>) -> ResizeObserver;

    #[wasm_bindgen(method)]
    fn observe(this: &ResizeObserver, element: &Element);

    #[wasm_bindgen(method)]
    fn disconnect(this: &ResizeObserver);
}

/// Listens until it is dropped.
pub struct Resizes {
    observer: ResizeObserver,
    _on_resize: Closure<dyn Fn()>,
}

impl Resizes {
    pub fn of(element: &Element, on_resize: impl Fn() + 'static) -> Resizes {
        let on_resize = Closure::new(on_resize);
        let observer = ResizeObserver::new(&on_resize);
        observer.observe(element);
        Resizes {
            observer,
            _on_resize: on_resize,
        }
    }
}

impl Drop for Resizes {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
