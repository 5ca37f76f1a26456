//! One map: its size, its events and its layers.

use super::{
    camera::{Camera, Move, PaneSize},
    gestures::{Pointers, key_move, wheel_move},
    layers::{Highlights, Outlines, Roads, Zones},
    pin::use_pin,
    streets::{self, Streets},
};
use crate::{
    present::figure::{
        When,
        map::{Ground, Labels, Screen, View},
    },
    web::{
        browser::{resizes::Resizes, reveal},
        state::{Focus, FocusAction, Showing, Shown, use_hover},
    },
};
use geo::{Coord, Rect};
use gloo_events::{EventListener, EventListenerOptions};
use std::{cell::RefCell, rc::Rc};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

/// Stands in for the size of a pane that is not yet on the page.
const UNMEASURED: PaneSize = (1.0, 1.0);
/// The left button of a mouse, or any touch.
const MAIN_BUTTON: i16 = 0;

#[derive(PartialEq, Properties)]
pub struct PaneProps {
    pub showing: Showing,
    pub when: When,
    pub view: View,
    /// `None` until a pane has been measured.
    pub size: Option<PaneSize>,
    pub camera: UseReducerDispatcher<Camera>,
    pub streets: UseStateHandle<Streets>,
    /// Where only one pane fits, whether this is the one.
    pub is_in_front: bool,
}

#[component]
pub fn Pane(props: &PaneProps) -> Html {
    let shown = &props.showing.shown;
    let node = use_node_ref();
    let pointers = use_mut_ref(Pointers::default);
    let hover = use_hover();
    let size = props.size;
    use_frame(node.clone(), props.camera.clone());

    let screen = match (size, &shown.data.atlas) {
        (Some(size), Some(atlas)) => Some(props.view.on(atlas, size)),
        _ => None,
    };
    let has_tiles = *props.streets == Streets::On;
    let inputs = (shown.clone(), screen, props.showing.focus.school, has_tiles);
    let labels = use_memo(inputs, |(shown, screen, school, _)| {
        let labels =
            screen.and_then(|screen| labels(shown, props.when, screen, *school, has_tiles));
        AttrValue::from(labels.unwrap_or_default())
    });

    let pin = use_pin(&node, &shown.data, screen, &props.camera);

    let input = Input {
        node: node.clone(),
        pointers,
        camera: props.camera.clone(),
        size: size.unwrap_or(UNMEASURED),
    };
    let class = classes!(
        "pane",
        props.is_in_front.then_some("front"),
        has_tiles.then_some("tiled"),
        (props.view.zoom > 1.0).then_some("zoomed")
    );
    let title = props.when.label();
    let label = format!("Map: {title}. Arrow keys pan; plus and minus zoom. A table follows.");
    html! {
        <div
            ref={node}
            {class}
            tabindex="0"
            role="img"
            aria-label={label}
            onkeydown={pin.keys_or(input.clone().on_key())}
            onpointerdown={input.clone().on_press()}
            onpointermove={input.clone().on_move(hover.set.clone())}
            onpointerup={input.clone().on_release(props.showing.focus.clone())}
            onpointercancel={input.on_cancel()}
            onpointerleave={hover.on(Vec::new())}
        >
            if let Some(screen) = screen {
                { drawing(props, screen, (*labels).clone()) }
            }
            { pin.view() }
            <b>{ title }</b>
        </div>
    }
}

fn drawing(props: &PaneProps, screen: Screen, labels: AttrValue) -> Html {
    let shown = &props.showing.shown;
    let when = props.when;
    let ground = shown.ground().filter(|_| *props.streets != Streets::On);
    html! {
        <svg>
            <g transform={screen.transform()}>
                { streets::layer(shown, screen, &props.streets).unwrap_or_default() }
                <Zones shown={shown.clone()} {when} />
                if let (Some(ground), Some(atlas)) = (ground, &shown.data.atlas) {
                    <Roads ground={ground.clone()} sight={screen.steady_sight(atlas)} />
                }
                if when == When::After {
                    <Outlines shown={shown.clone()} />
                }
            </g>
            <Highlights showing={props.showing.clone()} {when} {screen} {labels} />
        </svg>
    }
}

/// Numbers, names and the scale, as SVG. Street tiles bring their own names of roads and places.
fn labels(
    shown: &Shown,
    when: When,
    screen: Screen,
    chosen: Option<usize>,
    has_tiles: bool,
) -> Option<String> {
    let no_ground = Ground::default();
    let chosen = chosen.map(|school| shown.with_partners(school));
    let labels = Labels {
        atlas: shown.data.atlas.as_ref()?,
        ground: if has_tiles {
            &no_ground
        } else {
            shown.ground()?
        },
        screen,
        outcome: (when == When::After).then_some(&shown.outcome),
        chosen: &chosen.unwrap_or_default(),
        covered: &corners(screen.size),
    };
    Some(labels.svg())
}

/// Where the style sheet puts the pane's title, the buttons and the credit.
fn corners((width, height): PaneSize) -> [Rect; 4] {
    [
        Rect::new((0.0, 0.0), (115.0, 30.0)),
        Rect::new((width - 80.0, 0.0), (width, 38.0)),
        Rect::new((width - 42.0, height - 128.0), (width, height)),
        Rect::new((width - 220.0, height - 15.0), (width, height)),
    ]
}

/// What the handlers of a pane's keys and pointers share.
#[derive(Clone)]
struct Input {
    node: NodeRef,
    pointers: Rc<RefCell<Pointers>>,
    camera: UseReducerDispatcher<Camera>,
    size: PaneSize,
}

impl Input {
    fn on_key(self) -> impl Fn(KeyboardEvent) {
        move |event| {
            // With these, the keys are the browser's own shortcuts.
            if event.ctrl_key() || event.meta_key() || event.alt_key() {
                return;
            }
            if let Some(movement) = key_move(&event.key(), self.size) {
                event.prevent_default();
                self.camera.dispatch(movement);
            }
        }
    }

    fn on_press(self) -> impl Fn(PointerEvent) {
        move |event| {
            if event.button() != MAIN_BUTTON {
                return;
            }
            let id = event.pointer_id();
            let at = position(&self.node, &event);
            self.pointers
                .borrow_mut()
                .press(id, at, school_under(&event));
            // So that a drag goes on beyond the pane's edge.
            if let Some(pane) = self.node.cast::<Element>() {
                let _ = pane.set_pointer_capture(id);
            }
        }
    }

    fn on_move(self, point_at: Callback<Vec<usize>>) -> impl Fn(PointerEvent) {
        move |event| {
            let to = position(&self.node, &event);
            let movement = self
                .pointers
                .borrow_mut()
                .drag(event.pointer_id(), to, self.size);
            match movement {
                Some(movement) => self.camera.dispatch(movement),
                None => point_at.emit(school_under(&event).into_iter().collect()),
            }
        }
    }

    fn on_release(self, focus: UseReducerHandle<Focus>) -> impl Fn(PointerEvent) {
        move |event| {
            let tapped = self.pointers.borrow_mut().release(event.pointer_id());
            let Some(school) = tapped else { return };
            focus.dispatch(FocusAction::Tap(school));
            // On a phone the card lies below the map. While picking, the map must stay in sight.
            if focus.picks.is_none() {
                reveal("card");
            }
        }
    }

    fn on_cancel(self) -> impl Fn(PointerEvent) {
        move |_| *self.pointers.borrow_mut() = Pointers::default()
    }
}

/// Tells the camera the pane's size, which follows the text above it, and listens to the wheel.
#[hook]
fn use_frame(node: NodeRef, camera: UseReducerDispatcher<Camera>) {
    use_effect_with(node, move |node| {
        let on_wheel = listen_to_wheel(node.clone(), camera.clone());
        let pane = node.cast::<Element>();
        let node = node.clone();
        let report_size = move || camera.dispatch(Move::Resize(measure(&node)));
        report_size();
        let resizes = pane.map(|pane| Resizes::of(&pane, report_size));
        || drop((resizes, on_wheel))
    });
}

/// Zooms with Ctrl and the wheel, which is how a trackpad pinches. The wheel alone scrolls the
/// page.
fn listen_to_wheel(node: NodeRef, camera: UseReducerDispatcher<Camera>) -> Option<EventListener> {
    let pane = node.get()?;
    let zoom = move |event: &Event| {
        let event: &WheelEvent = event.unchecked_ref();
        if event.ctrl_key() || event.meta_key() {
            event.prevent_default();
            let at = position(&node, event);
            camera.dispatch(wheel_move(event.delta_y(), at, measure(&node)));
        }
    };
    let options = EventListenerOptions::enable_prevent_default();
    Some(EventListener::new_with_options(
        &pane, "wheel", options, zoom,
    ))
}

fn measure(node: &NodeRef) -> PaneSize {
    match node.cast::<Element>() {
        Some(pane) => (pane.client_width().into(), pane.client_height().into()),
        None => UNMEASURED,
    }
}

/// Where an event happened, from the pane's top left corner.
fn position(node: &NodeRef, event: &MouseEvent) -> Coord {
    let mut at = Coord {
        x: f64::from(event.client_x()),
        y: f64::from(event.client_y()),
    };
    if let Some(pane) = node.cast::<Element>() {
        let frame = pane.get_bounding_client_rect();
        at.x -= frame.left();
        at.y -= frame.top();
    }
    at
}

fn school_under(event: &Event) -> Option<usize> {
    let target = event.target_dyn_into::<Element>()?;
    target.get_attribute("data-school")?.parse().ok()
}
