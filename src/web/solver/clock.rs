//! A worker's time limit, and the signs of life that it owes the page meanwhile.

use super::{
    messages::{Answer, Reply},
    worker::send,
};
use crate::{merge::Watcher, rezone::Follower};
use js_sys::Date;

/// Most searches end sooner than this, and their drafts would only make the page flicker.
const FIRST_HEARTBEAT_MS: f64 = 40.0;
const HEARTBEAT_MS: f64 = 250.0;

pub struct Clock {
    deadline: Deadline,
    next_heartbeat: f64,
    /// The share of the work that is done.
    pub done: Option<f64>,
}

impl Clock {
    pub fn new(seconds: f64) -> Clock {
        Clock {
            deadline: Deadline::after(seconds),
            next_heartbeat: Date::now() + FIRST_HEARTBEAT_MS,
            done: None,
        }
    }

    /// For work that never asks whether there is time left.
    pub fn for_heartbeats() -> Clock {
        Clock::new(0.0)
    }

    /// Sends a heartbeat if one is due.
    pub fn beat(&mut self) {
        self.tick(|| None);
    }

    /// Whether there is time left. If a heartbeat is due, it carries what `draft` has to show.
    pub fn tick(&mut self, draft: impl FnOnce() -> Option<Answer>) -> bool {
        let now = Date::now();
        if now >= self.next_heartbeat {
            send(&draft().map_or(Reply::Working(self.done), Reply::Draft));
            // The clock is read again, since a draft takes time to make.
            self.next_heartbeat = Date::now() + HEARTBEAT_MS;
        }
        now < self.deadline.0
    }
}

impl Watcher for Clock {
    fn keep_going(&mut self) -> bool {
        self.tick(|| None)
    }

    fn wants_drafts(&self) -> bool {
        false
    }
}

/// A time limit for work whose heartbeats another sends.
pub struct Deadline(f64);

impl Deadline {
    pub fn after(seconds: f64) -> Deadline {
        Deadline(Date::now() + 1000.0 * seconds)
    }
}

impl Watcher for Deadline {
    fn keep_going(&mut self) -> bool {
        Date::now() < self.0
    }
}

impl Follower for Clock {
    fn progress(&mut self, _: f64) {
        self.beat();
    }
}
