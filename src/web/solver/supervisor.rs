//! Starts, feeds and watches one worker, on the page's side.
//!
//! Only the latest job matters. A worker is busy until its job ends, so a job that is no longer
//! wanted is stopped by ending the worker. One that crashes or falls silent is reported, and is
//! replaced when the next job comes.

use super::messages::{Answer, Program, Reply, Request, Task, pack, unpack};
use crate::{
    scenario::Scenario,
    web::{
        browser::{host, reason},
        named_file::NamedFile,
        same::Same,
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
use yew::Callback;

/// Time is counted in ticks, so that a sleeping laptop does not look like a dead worker.
const TICKS_A_SECOND: u32 = 4;
/// A worker's program must first be downloaded.
const SECONDS_TO_START: u32 = 120;
/// How long a job may keep a newer one waiting. A quick job ends sooner than a new worker starts.
const TICKS_FOR_A_STALE_JOB: u32 = 3;

#[derive(Clone, PartialEq)]
pub struct Job {
    pub task: Task,
    pub files: Same<Vec<NamedFile>>,
    pub scenario: Scenario,
}

#[derive(Clone, PartialEq)]
pub enum Progress {
    Draft(Answer),
    Done(Answer),
    /// The job has no answer, for this reason.
    Refused(String),
    /// The worker failed, for this reason. Another might not.
    Dead(String),
    /// The reader stopped it before it had a draft.
    Stopped,
}

impl Progress {
    /// The answer, be it a draft or final.
    pub fn answer(&self) -> Option<&Answer> {
        match self {
            Progress::Draft(answer) | Progress::Done(answer) => Some(answer),
            Progress::Refused(_) | Progress::Dead(_) | Progress::Stopped => None,
        }
    }
}

/// How far a job has come.
#[derive(Clone, PartialEq)]
pub struct Status {
    pub job: Job,
    pub progress: Progress,
}

/// The share of a job that is done, where the worker can tell.
type ShareDone = Option<f64>;

pub struct Supervisor {
    this: Weak<RefCell<Supervisor>>,
    on_status: Callback<Status>,
    on_share: Callback<ShareDone>,
    /// News waits until the supervisor is no longer borrowed: on hearing it, Yew may draw the page
    /// at once, and so send a job.
    new_status: Option<Status>,
    new_share: Option<ShareDone>,
    connection: Option<Connection>,
    running: Option<Job>,
    pub waiting: Option<Job>,
}

struct Connection {
    worker: Worker,
    program: Program,
    is_ready: bool,
    /// The files that the worker has, which need not be sent again.
    files: Option<Same<Vec<NamedFile>>>,
    /// For how long the worker has owed a word.
    silent_ticks: u32,
    /// For how long the running job has kept a newer one waiting.
    stale_ticks: u32,
    _listeners: [EventListener; 2],
    _ticker: Interval,
}

impl Connection {
    fn has_timed_out(&self) -> bool {
        let seconds = if self.is_ready {
            self.program.seconds_of_silence
        } else {
            SECONDS_TO_START
        };
        self.silent_ticks > TICKS_A_SECOND * seconds
    }

    fn send(&mut self, job: &Job) -> Result<(), String> {
        let has_the_files = self.files.as_ref() == Some(&job.files);
        let request = Request {
            task: job.task.clone(),
            files: (!has_the_files).then(|| job.files.clone()),
            link: job.scenario.to_link(),
            link_was_altered: job.scenario.link_was_altered,
        };

        self.files = Some(job.files.clone());
        self.silent_ticks = 0;
        self.stale_ticks = 0;
        self.worker.post_message(&pack(&request)?).map_err(reason)
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Supervisor {
    pub fn new(
        on_status: Callback<Status>,
        on_share: Callback<ShareDone>,
    ) -> Rc<RefCell<Supervisor>> {
        Rc::new_cyclic(|this| {
            RefCell::new(Supervisor {
                this: this.clone(),
                on_status,
                on_share,
                new_status: None,
                new_share: None,
                connection: None,
                running: None,
                waiting: None,
            })
        })
    }

    /// Makes a change, starts the waiting job if it can, and passes on any news.
    pub fn update(cell: &RefCell<Supervisor>, change: impl FnOnce(&mut Supervisor)) {
        let mut supervisor = cell.borrow_mut();
        change(&mut supervisor);
        if let Err(reason) = supervisor.start_waiting_job() {
            supervisor.fail(reason);
        }

        let on_share = supervisor.on_share.clone();
        let on_status = supervisor.on_status.clone();
        let new_share = supervisor.new_share.take();
        let new_status = supervisor.new_status.take();
        drop(supervisor);

        if let Some(share) = new_share {
            on_share.emit(share);
        }
        if let Some(status) = new_status {
            on_status.emit(status);
        }
    }

    /// Ends the worker, and forgets the job that waits for it.
    pub fn give_up(&mut self) {
        self.waiting = None;
        self.disconnect();
    }

    /// Ends the worker, and with it the running job.
    fn disconnect(&mut self) {
        self.connection = None;
        self.running = None;
    }

    fn start_waiting_job(&mut self) -> Result<(), String> {
        if self.running.is_some() {
            return Ok(());
        }
        let Some(job) = &self.waiting else {
            return Ok(());
        };
        let Some(connection) = &mut self.connection else {
            self.connection = Some(self.connect(job.task.program())?);
            return Ok(());
        };
        if !connection.is_ready {
            return Ok(());
        }

        // The job counts as running even if it cannot be sent, so that the failure is its own.
        let sent = connection.send(job);
        self.running = self.waiting.take();
        self.new_share = Some(None);
        sent
    }

    fn connect(&self, program: Program) -> Result<Connection, String> {
        let worker = host::start_worker(program.name).map_err(reason)?;

        let this = self.this.clone();
        let update = move |change: &dyn Fn(&mut Supervisor)| {
            if let Some(cell) = this.upgrade() {
                Supervisor::update(&cell, change);
            }
        };
        let on_message = EventListener::new(&worker, "message", {
            let update = update.clone();
            move |event| update(&|supervisor| supervisor.receive(event.unchecked_ref()))
        });
        let on_error = EventListener::new(&worker, "error", {
            let update = update.clone();
            move |event| update(&|supervisor| supervisor.fail(reason(event.into())))
        });
        let ticker = Interval::new(1000 / TICKS_A_SECOND, move || update(&Supervisor::tick));

        Ok(Connection {
            worker,
            program,
            is_ready: false,
            files: None,
            silent_ticks: 0,
            stale_ticks: 0,
            _listeners: [on_message, on_error],
            _ticker: ticker,
        })
    }

    fn receive(&mut self, event: &MessageEvent) {
        let Some(connection) = &mut self.connection else {
            return;
        };
        connection.silent_ticks = 0;

        match unpack(event.data()) {
            Ok(Reply::Ready) => connection.is_ready = true,
            Ok(Reply::Working(share)) => self.new_share = Some(share),
            Ok(Reply::Draft(answer)) => self.report(Progress::Draft(answer)),
            Ok(Reply::Done(answer)) => self.report(Progress::Done(answer)),
            Ok(Reply::Refused(reason)) => self.report(Progress::Refused(reason)),
            Ok(Reply::Crashed(reason)) | Err(reason) => self.fail(reason),
        }
    }

    /// Reports on the running job, which anything but a draft ends.
    fn report(&mut self, progress: Progress) {
        let job = match progress {
            Progress::Draft(_) => self.running.clone(),
            _ => self.running.take(),
        };
        self.new_status = job.map(|job| Status { job, progress });
    }

    fn tick(&mut self) {
        let Some(connection) = &mut self.connection else {
            return;
        };
        let is_running = self.running.is_some();
        let is_waiting = self.waiting.is_some();
        if is_running || is_waiting {
            connection.silent_ticks += 1;
        }
        if is_running && is_waiting {
            connection.stale_ticks += 1;
        }

        if connection.has_timed_out() {
            self.fail("it no longer answers".into());
        } else if is_running && connection.stale_ticks >= TICKS_FOR_A_STALE_JOB {
            self.disconnect();
        }
    }

    /// Ends the worker, and reports that as the fate of the latest job.
    fn fail(&mut self, reason: String) {
        let job = self.waiting.take().or(self.running.take());
        self.disconnect();
        self.new_status = job.map(|job| Status {
            job,
            progress: Progress::Dead(reason),
        });
    }
}
