//! The family's home on a map, and the taps and keys that place it.

use super::camera::{Camera, Move};
use crate::{
    district::Projection,
    family::Spot,
    present::figure::map::Screen,
    web::{
        same::Same,
        state::{Data, FamilyAction, FamilyHandle, use_family},
    },
};
use geo::{Coord, Distance, Euclidean};
use gloo_events::EventListener;
use std::{cell::Cell, rc::Rc};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

/// A finger that moves less is tapping, and a pin is no more exact.
const TAP_PIXELS: f64 = 5.0;
const STEP_PIXELS: f64 = 8.0;
/// With Shift.
const STRIDE_PIXELS: f64 = 40.0;
/// A pin that is stepped this close to the pane's edge takes the map along.
const EDGE_PIXELS: f64 = 40.0;
const KEY_ZOOM: f64 = 1.6;
/// A drop whose tip is the origin.
const SHAPE: &str = "M0 0C-3-8-10-12-10-20a10 10 0 0 1 20 0C10-12 3-8 0 0Z";

/// The pin on one pane.
#[derive(Clone, PartialEq)]
pub struct Pin {
    family: FamilyHandle,
    data: Same<Data>,
    /// `None` until the pane is measured.
    screen: Option<Screen>,
    camera: UseReducerDispatcher<Camera>,
}

#[hook]
pub fn use_pin(
    pane: &NodeRef,
    data: &Same<Data>,
    screen: Option<Screen>,
    camera: &UseReducerDispatcher<Camera>,
) -> Pin {
    let pin = Pin {
        family: use_family(),
        data: data.clone(),
        screen,
        camera: camera.clone(),
    };
    // It outlives the listeners, which are made anew whenever the map moves.
    let pressed_at = use_memo((), |()| Cell::new(None));
    let pane = pane.clone();
    use_effect_with(pin.family.is_pinning.then(|| pin.clone()), move |pin| {
        let pane = pane.cast::<Element>();
        let listeners = pin.clone().zip(pane);
        let listeners = listeners.map(|(pin, pane)| pin.listen_for_taps(pane, pressed_at));
        || drop(listeners)
    });
    pin
}

impl Pin {
    /// While the pin is being placed, this covers the zones, so that a tap opens no school.
    pub fn view(&self) -> Html {
        let mark = self.pixel().map(|Coord { x, y }| {
            html! {
                <g transform={format!("translate({x:.1} {y:.1})")} data-testid="pin">
                    <path d={SHAPE} />
                    <circle cy="-20" r="3.5" />
                </g>
            }
        });
        let is_pinning = self.family.is_pinning;
        html! {
            if is_pinning || mark.is_some() {
                <svg class={classes!("pin", is_pinning.then_some("placing"))}>{ mark }</svg>
            }
        }
    }

    /// The pin's keys while it is being placed, and otherwise the map's.
    pub fn keys_or<F: Fn(KeyboardEvent)>(&self, map_keys: F) -> impl Fn(KeyboardEvent) + use<F> {
        let pin = self.clone();
        move |event| {
            let is_shortcut = event.ctrl_key() || event.meta_key() || event.alt_key();
            if pin.family.is_pinning && !is_shortcut && pin.obey(&event) {
                event.prevent_default();
            } else {
                map_keys(event);
            }
        }
    }

    /// Whether the key is one of the pin's.
    fn obey(&self, event: &KeyboardEvent) -> bool {
        let Some(Screen { size, .. }) = self.screen else {
            return false;
        };
        let middle = Coord::from(size) / 2.0;
        let in_sight = self.pixel().filter(|&at| within(size, 0.0, at) == at);
        let at = in_sight.unwrap_or(middle);

        let pixels = if event.shift_key() {
            STRIDE_PIXELS
        } else {
            STEP_PIXELS
        };
        let step = |x: f64, y: f64| self.step(size, at + Coord { x, y } * pixels);
        let zoom = |factor: f64| self.drag(size, at, middle, factor);
        match event.key().as_str() {
            "ArrowLeft" => step(-1.0, 0.0),
            "ArrowRight" => step(1.0, 0.0),
            "ArrowUp" => step(0.0, -1.0),
            "ArrowDown" => step(0.0, 1.0),
            "+" | "=" => zoom(KEY_ZOOM),
            "-" => zoom(1.0 / KEY_ZOOM),
            "Enter" | "Escape" => self.family.dispatch(FamilyAction::Pinning(false)),
            _ => return false,
        }
        true
    }

    fn step(&self, size: (f64, f64), to: Coord) {
        self.place(within(size, 1.0, to));
        self.drag(size, to, within(size, EDGE_PIXELS, to), 1.0);
    }

    fn drag(&self, size: (f64, f64), from: Coord, to: Coord, factor: f64) {
        self.camera.dispatch(Move::Drag {
            size,
            from,
            to,
            factor,
        });
    }

    /// The pane captures its pointers, so only the pane itself hears of their release.
    fn listen_for_taps(
        self,
        pane: Element,
        pressed_at: Rc<Cell<Option<Coord>>>,
    ) -> [EventListener; 2] {
        let on_press = EventListener::new(&pane, "pointerdown", {
            let pressed_at = pressed_at.clone();
            move |event| {
                let event: &PointerEvent = event.unchecked_ref();
                // A second finger makes it a pinch.
                let may_be_tap = event.is_primary() && event.button() == 0;
                pressed_at.set(may_be_tap.then(|| in_window(event)));
            }
        });
        let target = pane.clone();
        let on_release = EventListener::new(&target, "pointerup", move |event| {
            let at = in_window(event.unchecked_ref());
            let is_near = |from: Coord| Euclidean.distance(from, at) < TAP_PIXELS;
            if pressed_at.take().is_some_and(is_near) {
                let frame = pane.get_bounding_client_rect();
                self.place(at - Coord::from((frame.left(), frame.top())));
            }
        });
        [on_press, on_release]
    }

    fn pixel(&self) -> Option<Coord> {
        let spot = self.family.household.spot?;
        let atlas = self.data.atlas.as_ref()?;
        Some(self.screen?.pixel(atlas.point(spot.point().0)))
    }

    fn place(&self, pixel: Coord) {
        let (Some(screen), Some(atlas)) = (self.screen, &self.data.atlas) else {
            return;
        };
        let degrees = |pixel: Coord| atlas.degrees(screen.point(pixel));
        let home = degrees(pixel);
        let beside = degrees(pixel + Coord::from((TAP_PIXELS, 0.0)));
        let within_metres = Projection::around(home).metres_to(beside);
        if let Some(spot) = Spot::new(home.into(), within_metres) {
            self.family.dispatch(FamilyAction::Place(spot));
        }
    }
}

fn in_window(event: &PointerEvent) -> Coord {
    Coord {
        x: event.client_x().into(),
        y: event.client_y().into(),
    }
}

/// The nearest pixel that is this far inside a pane.
fn within((width, height): (f64, f64), margin: f64, at: Coord) -> Coord {
    Coord {
        x: at.x.min(width - margin).max(margin),
        y: at.y.min(height - margin).max(margin),
    }
}
