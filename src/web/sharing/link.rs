//! The link to the plan on screen, in the form that its sender chose or that suits its data.

use super::form::{COMFORTABLE_LENGTH, Form};
use crate::{
    present::{export::Report, words},
    scenario::{DataSource, Held, Scenario},
    web::{
        browser::site,
        scenarios::federal_source,
        solver::{Answer, Job, Task, use_solver},
        state::{Origin, Shown},
    },
};
use yew::prelude::*;

/// No district of more schools has a comfortable length, so it is not packed to find out.
const MOST_SCHOOLS_TRIED: usize = 200;

#[derive(Clone)]
pub struct Link {
    pub address: String,
    /// It says where the link's reader gets the data.
    pub scenario: Scenario,
}

/// Why there is no link at present.
#[derive(Clone)]
pub enum NoLink {
    Packing,
    Because(String),
}

/// A link, and the choices that decide it.
#[derive(Clone)]
pub struct Linking {
    pub link: Result<Link, NoLink>,
    pub form: Form,
    pub set_form: UseStateSetter<Option<Form>>,
    /// As it was typed, for [`Form::Address`].
    pub bundle_address: UseStateHandle<String>,
}

#[hook]
pub fn use_link(shown: &Shown) -> Linking {
    let chosen = use_state_eq(|| None::<Form>);
    let bundle_address = use_state_eq(|| shown.scenario.source.address.clone().unwrap_or_default());

    // A small file from disk is packed unasked, since a link that holds it needs nothing else.
    let may_fit = matches!(shown.data.origin, Origin::Disk)
        && shown.region().school_count() <= MOST_SCHOOLS_TRIED;
    let wants_held = chosen.map_or(may_fit, |form| form == Form::Holds);
    let held = use_held(shown, wants_held);

    let scenario = shown.data.shareable(&shown.scenario);
    let form = match chosen.or_else(|| Form::of_source(&scenario.source, shown)) {
        Some(form) => form,
        None if may_fit && may_be_short(&held) => Form::Holds,
        None => Form::Names,
    };
    let sent = match form {
        Form::Names => Ok(by_name(scenario)),
        Form::Holds => with_data(&scenario, held),
        Form::Address => by_address(&scenario, &bundle_address),
    };
    Linking {
        link: sent.map(|scenario| Link::new(shown, scenario)),
        form,
        set_form: chosen.setter(),
        bundle_address,
    }
}

impl Link {
    pub(super) fn new(shown: &Shown, scenario: Scenario) -> Link {
        Link {
            address: Report::new(shown.region(), &scenario, &shown.outcome).link(&site()),
            scenario,
        }
    }
}

/// The region's data for a link.
enum Packing {
    /// Under way, or not asked for.
    Pending,
    Packed(Held),
    Failed(String),
}

/// The data that the region came with, or else what a worker packs once that is wanted.
#[hook]
fn use_held(shown: &Shown, is_wanted: bool) -> Packing {
    let at_hand = shown.data.shareable(&shown.scenario).source.held;
    let job = Job {
        task: Task::Hold,
        files: shown.data.files.clone(),
        scenario: Scenario {
            districts: shown.scenario.districts.clone(),
            ..Scenario::default()
        },
    };
    let solver = use_solver((is_wanted && at_hand.is_none()).then_some(job));

    if let Some(held) = at_hand {
        Packing::Packed(held)
    } else if let Some(Answer::Held(text)) = solver.answer() {
        match Held::read(text) {
            Ok(held) => Packing::Packed(held),
            Err(error) => Packing::Failed(words::sentence(error)),
        }
    } else if let Some(failure) = solver.failure() {
        Packing::Failed(failure)
    } else {
        Packing::Pending
    }
}

fn may_be_short(packing: &Packing) -> bool {
    match packing {
        Packing::Pending => true,
        Packing::Packed(held) => held.as_str().len() <= COMFORTABLE_LENGTH,
        Packing::Failed(_) => false,
    }
}

pub(super) fn by_name(mut scenario: Scenario) -> Scenario {
    // Not `with_source`, which would drop the name of the file.
    scenario.source = federal_source(scenario.source.federal);
    scenario
}

fn with_data(scenario: &Scenario, packing: Packing) -> Result<Scenario, NoLink> {
    match packing {
        Packing::Pending => Err(NoLink::Packing),
        Packing::Failed(reason) => Err(NoLink::Because(reason)),
        Packing::Packed(held) => {
            let mut source = federal_source(scenario.source.federal);
            source.held = Some(held);
            Ok(scenario.with_source(source))
        }
    }
}

fn by_address(scenario: &Scenario, typed: &str) -> Result<Scenario, NoLink> {
    let Ok(address) = DataSource::read_address(typed.trim()) else {
        let advice = "Enter the address, starting with https://.";
        return Err(NoLink::Because(advice.into()));
    };
    Ok(scenario.with_source(DataSource {
        address: Some(address),
        ..DataSource::default()
    }))
}
