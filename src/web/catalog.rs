//! The components that are downloaded after the first view; see `later.rs`.

use super::{
    districts, fetching, importing,
    later::{Catalog, Deferred},
    lesson, opening, panels, sharing, tabs,
};
use std::any::Any;
use yew::{prelude::*, virtual_dom::VChild};

macro_rules! catalog {
    ($($component:ty,)*) => {
        $(impl Deferred for $component {})*

        fn draw(child: &dyn Any) -> Html {
            None$(.or_else(|| drawn_as::<$component>(child)))*.unwrap_or_default()
        }
    };
}

catalog! {
    districts::Districts,
    fetching::Fetching,
    fetching::Improving,
    importing::Importing,
    lesson::Lesson,
    opening::NeedsFile,
    panels::Builder,
    panels::ClosureList,
    panels::SchoolCard,
    sharing::QuickShare,
    tabs::Tabs,
}

fn drawn_as<C: Deferred>(child: &dyn Any) -> Option<Html> {
    Some(child.downcast_ref::<VChild<C>>()?.clone().into())
}

impl Catalog {
    /// Whatever calls this holds the code of them all.
    pub fn whole() -> Catalog {
        Catalog(draw)
    }
}
