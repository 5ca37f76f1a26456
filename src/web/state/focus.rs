//! The schools that the reader has chosen or points at. Map, list and charts all follow these.

use std::rc::Rc;
use yew::prelude::*;

/// The most schools that one merger can have.
pub const MOST_PICKS: usize = 3;

#[derive(Clone, Default, PartialEq)]
pub struct Focus {
    /// The school whose card is open.
    pub school: Option<usize>,
    /// The schools picked for a merger by hand, while the reader is making one.
    pub picks: Option<Vec<usize>>,
    pub zoom: ZoomRequest,
    /// How often the reader has asked for "My family" from outside the tabs.
    pub family_requests: u32,
}

/// Schools for the map to zoom to.
#[derive(Clone, Default, PartialEq)]
pub struct ZoomRequest {
    pub schools: Vec<usize>,
    /// Tells a request from an earlier one for the same schools, so that the map zooms again.
    serial: u32,
}

pub enum FocusAction {
    /// Opens a school's card or, while a merger is being made, picks or drops the school.
    Tap(usize),
    /// Opens a school's card, and zooms to it.
    Find(usize),
    Zoom(Vec<usize>),
    /// Starts a merger by hand, with these schools.
    Pick(Vec<usize>),
    AskAboutFamily,
    Close,
}

impl Focus {
    fn tap(&mut self, school: usize) {
        match &mut self.picks {
            None => self.school = Some(school),
            Some(picks) if picks.contains(&school) => picks.retain(|&pick| pick != school),
            Some(picks) => {
                // One pick too many takes the place of the last.
                picks.truncate(MOST_PICKS - 1);
                picks.push(school);
            }
        }
    }

    fn zoom_to(&mut self, schools: Vec<usize>) {
        self.zoom.schools = schools;
        self.zoom.serial += 1;
    }
}

impl Reducible for Focus {
    type Action = FocusAction;

    fn reduce(self: Rc<Self>, action: FocusAction) -> Rc<Self> {
        let mut next = (*self).clone();
        match action {
            FocusAction::Tap(school) => next.tap(school),
            FocusAction::Find(school) => {
                next.school = Some(school);
                next.picks = None;
                next.zoom_to(vec![school]);
            }
            FocusAction::Zoom(schools) => next.zoom_to(schools),
            FocusAction::Pick(schools) => {
                next.school = None;
                next.picks = Some(schools);
            }
            FocusAction::AskAboutFamily => next.family_requests += 1,
            FocusAction::Close => {
                next.school = None;
                next.picks = None;
            }
        }
        next.into()
    }
}

/// The schools under the pointer. It changes so often that it has a context of its own.
#[derive(Clone, Default, PartialEq)]
pub struct Hover {
    pub schools: Vec<usize>,
    pub set: Callback<Vec<usize>>,
}

impl Hover {
    /// An event that points at these schools.
    pub fn on<E: 'static>(&self, schools: Vec<usize>) -> Callback<E> {
        self.set.reform(move |_| schools.clone())
    }
}

#[hook]
pub fn use_hover() -> Hover {
    use_context().unwrap_or_default()
}

#[component]
pub fn HoverProvider(props: &html::ChildrenProps) -> Html {
    let schools = use_state_eq(Vec::new);
    let set = use_callback(schools.setter(), |schools, setter| setter.set(schools));
    let context = Hover {
        schools: (*schools).clone(),
        set,
    };
    html! {
        <ContextProvider<Hover> {context}>{ props.children.clone() }</ContextProvider<Hover>>
    }
}
