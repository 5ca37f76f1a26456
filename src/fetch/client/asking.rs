//! The client itself: turns, retries, the cache, and stand-by services.

use super::{
    Network, Progress, Routes, Timing,
    answer::{self, Answer},
};
use crate::fetch::{Fault, FetchError, Problem, host, mirrored};
use futures_util::{
    StreamExt,
    future::{Either, LocalBoxFuture, select},
    stream::FuturesUnordered,
};
use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet},
    pin::pin,
    time::Duration,
};

const TRIES: u32 = 5;
/// ArcGIS Online has been seen to refuse four valid queries in five, at once.
const TRIES_AFTER_A_REPORTED_ERROR: u32 = 10;
const LONGEST_WAIT: Duration = Duration::from_secs(120);
/// Pauses are a little longer than asked, since two requests may arrive closer together than they
/// left.
const PAUSE_FACTOR: f64 = 1.05;

/// One of several ways to get the same thing. Nothing is sent until it is awaited.
pub(in crate::fetch) type Attempt<'a, T> = LocalBoxFuture<'a, Result<T, FetchError>>;

pub(crate) struct Client<'a> {
    pub network: &'a dyn Network,
    pub routes: Routes,
    pub timing: Timing,
    /// By host: when it may next be asked.
    next_turn: RefCell<BTreeMap<String, Duration>>,
    /// The hosts that have failed every try of a request, and not answered since. They get no
    /// retries.
    hosts_down: RefCell<BTreeSet<String>>,
    /// Every address so far, so that kept answers can be found by how their addresses start.
    asked: RefCell<Vec<String>>,
}

impl<'a> Client<'a> {
    pub fn new(network: &'a dyn Network, routes: Routes, timing: Timing) -> Client<'a> {
        Client {
            network,
            routes,
            timing,
            next_turn: RefCell::default(),
            hosts_down: RefCell::default(),
            asked: RefCell::default(),
        }
    }

    pub(in crate::fetch) fn tell(&self, progress: Progress) {
        self.network.tell(progress);
    }

    /// An answer that holds a list under `list_key`, from the cache or else from the service.
    pub(in crate::fetch) async fn get(
        &self,
        address: &str,
        list_key: &'static str,
    ) -> Result<Answer, FetchError> {
        let routed = self.routed(address);
        self.asked.borrow_mut().push(address.into());
        if let Some(kept) = self.network.recall(&routed)
            && answer::has_rows(&kept, list_key)
        {
            return Ok(Answer::new(kept, list_key));
        }

        let json = self.ask_with_retries(address, list_key).await?;
        // An empty list may be an outage, or a year that is yet to be published, so it is not kept.
        if answer::has_rows(&json, list_key) {
            self.network.keep(&routed, &json);
        }
        Ok(Answer::new(json, list_key))
    }

    /// The same in one try, and past the cache: for a question that is private.
    pub(in crate::fetch) async fn get_once(
        &self,
        address: &str,
        list_key: &'static str,
    ) -> Result<Answer, FetchError> {
        let routed = self.routed(address);
        let reply = self.network.get(&routed, self.timing.timeout).await;
        match reply.and_then(|reply| answer::read(&reply, list_key)) {
            Ok(json) => Ok(Answer::new(json, list_key)),
            Err(fault) => Err(FetchError::new(Problem::Request {
                address: routed,
                fault,
                tries: 1,
            })),
        }
    }

    /// Drops the kept answers to the addresses that start so, which have turned out to be of no
    /// use.
    pub(in crate::fetch) fn forget(&self, start: &str) {
        for address in self.asked.borrow().iter() {
            if address.starts_with(start) {
                self.network.forget(&self.routed(address));
            }
        }
    }

    fn routed(&self, address: &str) -> String {
        mirrored(address, self.routes.mirror.as_deref())
    }

    async fn ask_with_retries(
        &self,
        address: &str,
        list_key: &'static str,
    ) -> Result<serde_json::Value, FetchError> {
        let host = host(address);
        let routed = self.routed(address);
        let mut tries = 1;
        loop {
            self.take_turn(address).await;
            let reply = self.network.get(&routed, self.timing.timeout).await;
            let asked_wait = reply.as_ref().ok().and_then(|reply| reply.retry_after);
            let fault = match reply.and_then(|reply| answer::read(&reply, list_key)) {
                Ok(json) => {
                    self.hosts_down.borrow_mut().remove(host);
                    return Ok(json);
                }
                Err(fault) => fault,
            };

            let own_wait = self.wait_before_retry(&fault, tries, host);
            let wait = own_wait.map(|own_wait| asked_wait.unwrap_or(own_wait));
            let Some(wait) = wait.filter(|&wait| wait <= LONGEST_WAIT) else {
                return Err(FetchError::new(Problem::Request {
                    address: address.into(),
                    fault,
                    tries,
                }));
            };

            self.tell(Progress::Retrying {
                host,
                fault: &fault,
            });
            if asked_wait.is_some() {
                // The service asks it of us, not of this one request.
                self.hold_off(host, wait);
            }
            self.network.sleep(wait).await;
            tries += 1;
        }
    }

    /// `None` if another try is not worth it. A host that has failed every try is noted as down.
    fn wait_before_retry(&self, fault: &Fault, tries: u32, host: &str) -> Option<Duration> {
        match fault {
            Fault::Reported(_) if tries < TRIES_AFTER_A_REPORTED_ERROR => {
                Some(self.timing.pause / 3)
            }
            // 408 is a request that timed out there, and 429 is too many requests.
            Fault::Status(408 | 429 | 500..)
            | Fault::Broken(_)
            | Fault::Unreachable(_)
            | Fault::Lost => {
                let mut hosts_down = self.hosts_down.borrow_mut();
                if tries >= TRIES {
                    hosts_down.insert(host.into());
                }
                if hosts_down.contains(host) {
                    return None;
                }
                // Half a pause at first, and twice as long each time.
                Some(self.timing.pause * 2_u32.pow(tries) / 4)
            }
            _ => None,
        }
    }

    /// Waits until the address's host may be asked, and makes the next request to it wait.
    async fn take_turn(&self, address: &str) {
        let host = host(address);
        // Another request may take the turn while this one sleeps.
        while let Some(wait) = self.time_until_turn(host) {
            self.network.sleep(wait).await;
        }

        let pause = self.timing.pause.mul_f64(PAUSE_FACTOR);
        let is_to_urban = address.starts_with(&self.routes.education);
        self.hold_off(host, if is_to_urban { pause } else { pause / 5 });
    }

    fn time_until_turn(&self, host: &str) -> Option<Duration> {
        let turn = *self.next_turn.borrow().get(host)?;
        let wait = turn.saturating_sub(self.network.now());
        (!wait.is_zero()).then_some(wait)
    }

    fn hold_off(&self, host: &str, time: Duration) {
        let mut turns = self.next_turn.borrow_mut();
        let turn = turns.entry(host.into()).or_default();
        *turn = (self.network.now() + time).max(*turn);
    }

    /// `None` if the work takes longer than this.
    pub(in crate::fetch) async fn within<T>(
        &self,
        time: Duration,
        work: impl Future<Output = T>,
    ) -> Option<T> {
        match select(pin!(work), self.network.sleep(time)).await {
            Either::Left((done, _)) => Some(done),
            Either::Right(_) => None,
        }
    }

    /// The first attempt that succeeds, or else why each failed. The next one starts when one
    /// fails, or has had its `head_start`; so one that hangs costs no more than that.
    pub(in crate::fetch) async fn first_of<T>(
        &self,
        attempts: Vec<Attempt<'_, T>>,
        head_start: Option<Duration>,
    ) -> Result<T, Vec<FetchError>> {
        let mut waiting = attempts.into_iter();
        let mut running = FuturesUnordered::new();
        let mut errors = Vec::new();
        loop {
            if let Some(attempt) = waiting.next() {
                running.push(attempt);
            }
            let first_to_end = match head_start {
                Some(time) if waiting.len() > 0 => match self.within(time, running.next()).await {
                    Some(in_time) => in_time,
                    None => continue,
                },
                _ => running.next().await,
            };
            match first_to_end {
                Some(Ok(found)) => return Ok(found),
                Some(Err(error)) => errors.push(error),
                None => return Err(errors),
            }
        }
    }
}
