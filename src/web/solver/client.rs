//! The page's end of the line to one worker. Only the latest job matters, and a worker that
//! crashes or falls silent is reported and replaced.

use super::messages::{Reply, Request, Task};
use crate::{
    scenario::{Outcome, Scenario, questions::Answers},
    web::{
        browser::{host, reason},
        state::{Data, Same},
    },
};
use gloo_events::EventListener;
use gloo_timers::callback::Interval;
use std::{
    cell::RefCell,
    rc::{Rc, Weak},
};
use wasm_bindgen::JsCast;
use web_sys::{MessageEvent, Worker};
use yew::prelude::*;

/// Time is counted in ticks, so that a sleeping laptop does not look like a dead worker.
const TICK_MS: u32 = 250;
const TICKS_TO_START: u32 = 240;
const TICKS_OF_SILENCE: u32 = 32;
const TICKS_FOR_A_STALE_JOB: u32 = 3;

#[derive(Clone, PartialEq)]
pub struct Job {
    pub task: Task,
    pub data: Same<Data>,
    pub scenario: Scenario,
}

#[derive(Clone, PartialEq)]
pub enum Progress {
    Draft(Same<Outcome>),
    Outcome(Same<Outcome>),
    Answers(Same<Answers>),
    Refused(String),
    Dead(String),
}

pub struct Solver {
    /// The last word from the worker, and the job that it is about.
    pub latest: Option<(Job, Progress)>,
    /// Ends the search, and makes its draft final.
    pub stop: Callback<()>,
    pub retry: Callback<()>,
}

/// Runs a job in a worker of its own, which starts with the first job.
#[hook]
pub fn use_solver(job: Option<Job>) -> Solver {
    let latest = use_state(|| None);
    let attempt = use_state(|| 0_u32);
    let setter = latest.setter();
    let line = use_memo((), |()| Line::new(Callback::from(move |word| setter.set(Some(word)))));
    use_effect_with((job, *attempt), {
        let line = line.clone();
        move |(job, _)| Line::with(&line, |line| line.waiting.clone_from(job))
    });
    let stop = Callback::from({
        let latest = latest.clone();
        move |()| {
            if let Some((job, Progress::Draft(outcome))) = (*latest).clone() {
                Line::with(&line, Line::hang_up);
                latest.set(Some((job, Progress::Outcome(outcome))));
            }
        }
    });
    let setter = latest.setter();
    let retry = Callback::from(move |()| {
        setter.set(None);
        attempt.set(*attempt + 1);
    });
    Solver { latest: (*latest).clone(), stop, retry }
}

struct Line {
    this: Weak<RefCell<Line>>,
    report: Callback<(Job, Progress)>,
    /// Reports wait here, since Yew may draw the page, and so send a job, as one is made.
    outbox: Option<(Job, Progress)>,
    connection: Option<Connection>,
    running: Option<Job>,
    waiting: Option<Job>,
}

struct Connection {
    worker: Worker,
    is_ready: bool,
    data: Option<Same<Data>>,
    silent_ticks: u32,
    stale_ticks: u32,
    _listeners: ([EventListener; 2], Interval),
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Line {
    fn new(report: Callback<(Job, Progress)>) -> Rc<RefCell<Line>> {
        Rc::new_cyclic(|this| {
            RefCell::new(Line {
                this: this.clone(),
                report,
                outbox: None,
                connection: None,
                running: None,
                waiting: None,
            })
        })
    }

    /// Makes a change, starts the waiting job if it can, and passes on any report.
    fn with(cell: &RefCell<Line>, change: impl FnOnce(&mut Line)) {
        let mut line = cell.borrow_mut();
        change(&mut line);
        if let Err(reason) = line.advance() {
            line.die(reason);
        }
        let (report, word) = (line.report.clone(), line.outbox.take());
        drop(line);
        word.into_iter().for_each(|word| report.emit(word));
    }

    fn advance(&mut self) -> Result<(), String> {
        if self.running.is_some() || self.waiting.is_none() {
            return Ok(());
        }
        let Some(connection) = &mut self.connection else {
            self.connection = Some(self.connect()?);
            return Ok(());
        };
        self.running = self.waiting.take_if(|_| connection.is_ready);
        let Some(Job { task, data, scenario }) = &self.running else { return Ok(()) };
        let is_new = connection.data.replace(data.clone()).as_ref() != Some(data);
        let request = Request {
            task: *task,
            files: is_new.then(|| data.files.iter().map(|file| file.to_vec().into()).collect()),
            link: scenario.to_link(),
            link_was_altered: scenario.link_was_altered,
        };
        (connection.silent_ticks, connection.stale_ticks) = (0, 0);
        let message = serde_wasm_bindgen::to_value(&request).map_err(|error| error.to_string())?;
        connection.worker.post_message(&message).map_err(reason)
    }

    fn connect(&self) -> Result<Connection, String> {
        let worker = host::start_worker().map_err(reason)?;
        let this = self.this.clone();
        let with = move |change: &dyn Fn(&mut Line)| {
            this.upgrade().into_iter().for_each(|line| Line::with(&line, change))
        };
        let (on_message, on_error) = (with.clone(), with.clone());
        let listeners = [
            EventListener::new(&worker, "message", move |event| {
                on_message(&|line| line.hear(event.unchecked_ref()))
            }),
            EventListener::new(&worker, "error", move |event| {
                on_error(&|line| line.die(reason(event.into())))
            }),
        ];
        let clock = Interval::new(TICK_MS, move || with(&Line::tick));
        Ok(Connection {
            worker,
            is_ready: false,
            data: None,
            silent_ticks: 0,
            stale_ticks: 0,
            _listeners: (listeners, clock),
        })
    }

    fn hear(&mut self, event: &MessageEvent) {
        let Some(connection) = &mut self.connection else { return };
        connection.silent_ticks = 0;
        let progress = match serde_wasm_bindgen::from_value(event.data()) {
            Ok(Reply::Ready) => return connection.is_ready = true,
            Ok(Reply::Alive) => return,
            Ok(Reply::Crashed(reason)) => return self.die(reason),
            Err(error) => return self.die(error.to_string()),
            Ok(Reply::Draft(outcome)) => Progress::Draft(outcome.into()),
            Ok(Reply::Outcome(outcome)) => Progress::Outcome(outcome.into()),
            Ok(Reply::Answers(answers)) => Progress::Answers(answers.into()),
            Ok(Reply::Refused(reason)) => Progress::Refused(reason),
        };
        let job = if let Progress::Draft(_) = progress { self.running.clone() } else { self.running.take() };
        self.outbox = job.map(|job| (job, progress));
    }

    fn tick(&mut self) {
        let Some(connection) = &mut self.connection else { return };
        connection.silent_ticks += u32::from(self.running.is_some() || self.waiting.is_some());
        connection.stale_ticks += u32::from(self.running.is_some() && self.waiting.is_some());
        if connection.silent_ticks > if connection.is_ready { TICKS_OF_SILENCE } else { TICKS_TO_START } {
            self.die("it no longer answers".into());
        } else if self.running.is_some() && connection.stale_ticks >= TICKS_FOR_A_STALE_JOB {
            self.hang_up();
        }
    }

    fn hang_up(&mut self) {
        (self.connection, self.running) = (None, None);
    }

    fn die(&mut self, reason: String) {
        let job = self.waiting.take().or(self.running.take());
        self.hang_up();
        self.outbox = job.map(|job| (job, Progress::Dead(reason)));
    }
}
