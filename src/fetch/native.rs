//! The command's network: blocking requests on threads of their own, and a cache on disk.

use super::{Fault, Flaw, Network, Progress, Reply, host};
use crate::{bundle::checksum, import::write_whole};
use futures_channel::oneshot;
use futures_util::{FutureExt, future::LocalBoxFuture};
use serde_json::{Value, json};
use std::{
    cell::Cell,
    fs,
    path::PathBuf,
    time::{Duration, Instant},
};
use ureq::{Agent, Body, http::Response};

const MAX_ANSWER_BYTES: u64 = 512 << 20;
/// Some layers hold whichever year is the latest, and any may be corrected.
const KEPT_FOR: Duration = Duration::from_secs(30 * 24 * 60 * 60);
/// Servers tell only a request that has an origin whether browsers may read them.
const ORIGIN: &str = "https://example.org";

pub(crate) struct NativeNetwork<'a> {
    /// The folder in which answers are kept.
    pub cache: Option<PathBuf>,
    /// Whether to ask again for what is kept.
    pub refresh: bool,
    /// Whether requests go as a page's would, to learn if a browser could read their replies.
    pub asks_as_a_page: bool,
    was_closed_to_browsers: Cell<bool>,
    tell: &'a dyn Fn(&str),
    agent: Agent,
    start: Instant,
}

/// All that a thread needs to send a request.
struct Request {
    agent: Agent,
    address: String,
    timeout: Duration,
    origin: Option<&'static str>,
}

struct Received {
    reply: Reply,
    allows_browsers: bool,
}

impl<'a> NativeNetwork<'a> {
    pub fn new(tell: &'a dyn Fn(&str)) -> NativeNetwork<'a> {
        let config = Agent::config_builder()
            .http_status_as_error(false)
            .user_agent(concat!("school-mergers/", env!("CARGO_PKG_VERSION")));
        NativeNetwork {
            cache: None,
            refresh: false,
            asks_as_a_page: false,
            was_closed_to_browsers: Cell::new(false),
            tell,
            agent: config.build().into(),
            start: Instant::now(),
        }
    }

    /// Whether a browser would have been kept from any reply since this was last asked.
    pub(super) fn take_closed_to_browsers(&self) -> bool {
        self.was_closed_to_browsers.take()
    }

    /// Two addresses may share a file's name, so the file also holds its address.
    fn path_of(&self, address: &str) -> Option<PathBuf> {
        let name = format!("{}-{}.json", checksum(address.as_bytes()), address.len());
        Some(self.cache.as_ref()?.join(name))
    }
}

impl Network for NativeNetwork<'_> {
    fn get(&self, address: &str, timeout: Duration) -> LocalBoxFuture<'_, Result<Reply, Fault>> {
        let request = Request {
            agent: self.agent.clone(),
            address: address.into(),
            timeout,
            origin: self.asks_as_a_page.then_some(ORIGIN),
        };
        let (sender, receiver) = oneshot::channel();
        std::thread::spawn(move || sender.send(request.send()));

        async move {
            let received = receiver.await.unwrap_or(Err(Fault::Lost))?;
            if self.asks_as_a_page && !received.allows_browsers {
                self.was_closed_to_browsers.set(true);
            }
            Ok(received.reply)
        }
        .boxed_local()
    }

    fn sleep(&self, time: Duration) -> LocalBoxFuture<'_, ()> {
        futures_timer::Delay::new(time).boxed_local()
    }

    fn now(&self) -> Duration {
        self.start.elapsed()
    }

    fn recall(&self, address: &str) -> Option<Value> {
        if self.refresh {
            return None;
        }
        let path = self.path_of(address)?;
        let written = path.metadata().ok()?.modified().ok()?;
        if written.elapsed().is_ok_and(|age| age > KEPT_FOR) {
            return None;
        }
        let bytes = fs::read(path).ok()?;
        let mut stored: Value = serde_json::from_slice(&bytes).ok()?;
        if stored["address"] != address {
            return None;
        }
        Some(stored["answer"].take())
    }

    fn keep(&self, address: &str, answer: &Value) {
        let Some(path) = self.path_of(address) else {
            return;
        };
        let stored = json!({ "address": address, "answer": answer });
        if let Err(error) = write_whole(&path, stored.to_string().as_bytes()) {
            self.tell(Progress::NotKept(&error));
        }
    }

    fn forget(&self, address: &str) {
        if let Some(path) = self.path_of(address) {
            // It may never have been kept.
            let _ = fs::remove_file(path);
        }
    }

    fn tell(&self, progress: Progress) {
        (self.tell)(&progress.to_string());
    }
}

impl Request {
    fn send(&self) -> Result<Received, Fault> {
        let mut response = self
            .call()
            .map_err(|error| self.fault(error, Fault::Unreachable))?;

        let header = |name: &str| response.headers().get(name)?.to_str().ok();
        let retry_after = header("retry-after")
            .and_then(|seconds| seconds.parse().ok())
            .map(Duration::from_secs);
        let allows_browsers = matches!(header("access-control-allow-origin"), Some("*" | ORIGIN));

        let body = response
            .body_mut()
            .with_config()
            .limit(MAX_ANSWER_BYTES)
            .read_to_vec()
            .map_err(|error| self.fault(error, Fault::Broken))?;
        let reply = Reply {
            status: response.status().as_u16(),
            retry_after,
            body,
        };
        Ok(Received {
            reply,
            allows_browsers,
        })
    }

    fn call(&self) -> Result<Response<Body>, ureq::Error> {
        let request = self.agent.get(&self.address);
        let mut config = request.config().timeout_global(Some(self.timeout));
        // A proxy elsewhere cannot reach a server on this computer.
        let host = host(&self.address);
        if host.starts_with("127.0.0.1:") || host.starts_with("localhost:") {
            config = config.proxy(None);
        }

        let mut request = config.build();
        if let Some(origin) = self.origin {
            request = request.header("origin", origin);
        }
        request.call()
    }

    /// What any other error means depends on how far the request got.
    fn fault(&self, error: ureq::Error, otherwise: fn(String) -> Fault) -> Fault {
        match error {
            ureq::Error::Timeout(_) => Fault::TimedOut(self.timeout.as_secs()),
            ureq::Error::BodyExceedsLimit(bytes) => Fault::Unusable(Flaw::TooLarge {
                megabytes: bytes >> 20,
            }),
            ureq::Error::BadUri(_) | ureq::Error::Http(_) => {
                Fault::Unusable(Flaw::InvalidAddress(error.to_string()))
            }
            _ => otherwise(error.to_string()),
        }
    }
}
