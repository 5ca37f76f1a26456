//! The worker: one request at a time. The page stops a long search by ending the worker.

use super::messages::{Reply, Request, Task};
use crate::{
    district::Region,
    merge::{Solution, Watcher},
    scenario::{Scenario, region_in_files},
};
use gloo_events::EventListener;
use js_sys::Date;
use std::error::Error;
use wasm_bindgen::JsCast;
use web_sys::{DedicatedWorkerGlobalScope, MessageEvent};

/// Most searches end sooner than this, and their drafts would only make the page flicker.
const FIRST_WORD_MS: f64 = 40.0;
const HEARTBEAT_MS: f64 = 500.0;

pub fn run() {
    std::panic::set_hook(Box::new(|panic| send(&Reply::Crashed(panic.to_string()))));
    let mut region = None;
    let listener = EventListener::new(&scope(), "message", move |event| {
        let reply = serde_wasm_bindgen::from_value(event.unchecked_ref::<MessageEvent>().data())
            .map_err(|error| error.to_string().into())
            .and_then(|request| answer(request, &mut region));
        send(&reply.unwrap_or_else(|error| Reply::Refused(error.to_string())));
    });
    listener.forget();
    send(&Reply::Ready);
}

fn scope() -> DedicatedWorkerGlobalScope {
    js_sys::global().unchecked_into()
}

fn send(reply: &Reply) {
    // If this fails, the page hears nothing and reports the worker as dead.
    let _ = serde_wasm_bindgen::to_value(reply).map(|message| scope().post_message(&message));
}

fn answer(request: Request, region: &mut Option<Region>) -> Result<Reply, Box<dyn Error>> {
    let mut scenario = Scenario::from_link(&request.link)?;
    scenario.link_was_altered = request.link_was_altered;
    if let Some(files) = request.files {
        *region = None;
        *region = Some(region_in_files(&files, &scenario.districts)?);
    }
    let region = region.as_ref().ok_or("the solver has no district")?;
    let now = Date::now();
    let deadline = now + 1000.0 * scenario.settings.time_limit;
    let mut reporter =
        Reporter { scenario: &scenario, region, deadline, next_word: now + FIRST_WORD_MS, draft: None };
    Ok(match request.task {
        Task::Outcome => Reply::Outcome(scenario.evaluate(region, &mut reporter)?),
        Task::Answers => Reply::Answers(scenario.answers(region, &mut reporter)?),
    })
}

struct Reporter<'a> {
    scenario: &'a Scenario,
    region: &'a Region,
    deadline: f64,
    next_word: f64,
    draft: Option<Solution>,
}

impl Watcher for Reporter<'_> {
    fn keep_going(&mut self) -> bool {
        let now = Date::now();
        if now >= self.next_word {
            self.next_word = now + HEARTBEAT_MS;
            let draft =
                self.draft.take().and_then(|draft| self.scenario.outcome_of(self.region, &draft).ok());
            send(&draft.map_or(Reply::Alive, Reply::Draft));
        }
        now < self.deadline
    }

    fn draft(&mut self, solution: Solution) {
        self.draft = Some(solution);
    }
}
