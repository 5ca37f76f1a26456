//! Asking a service for JSON: politely, with retries, and from a cache where it has the answer.

use super::{FetchError, Services};
use crate::{bundle::checksum, import::write_whole};
use serde_json::Value;
use std::{thread::sleep, time::Duration};
use ureq::{Agent, http::Uri};

const TRIES: u32 = 5;
const LONGEST_WAIT: Duration = Duration::from_secs(120);
const MAX_ANSWER_BYTES: u64 = 512 << 20;

pub(super) struct Client<'a> {
    pub services: &'a Services,
    pub tell: &'a dyn Fn(&str),
}

enum Trouble {
    /// Worth another try, after this long if the service says.
    Passing(String, Option<Duration>),
    Lasting(String),
    NotFound,
}

pub(super) fn host(address: &str) -> Option<String> {
    Some(address.parse::<Uri>().ok()?.authority()?.to_string())
}

impl Client<'_> {
    /// The answer, which holds a list under `list`; `None` if the service has no such page.
    pub fn get(&self, address: &str, list: &str) -> Result<Option<Value>, FetchError> {
        let kept =
            self.services.cache.as_ref().map(|folder| {
                folder.join(format!("{}-{}.json", checksum(address.as_bytes()), address.len()))
            });
        let stored = kept
            .as_ref()
            .filter(|_| !self.services.refresh)
            .and_then(|path| serde_json::from_slice::<Value>(&std::fs::read(path).ok()?).ok());
        if let Some(mut stored) =
            stored.filter(|stored| stored["address"] == address && stored["answer"][list].is_array())
        {
            return Ok(Some(stored["answer"].take()));
        }
        let mut attempt = 1;
        let answer = loop {
            sleep(self.services.pause);
            match self.ask(address, list) {
                Ok(answer) => break answer,
                Err(Trouble::NotFound) => return Ok(None),
                Err(Trouble::Passing(problem, asked))
                    if attempt < TRIES && asked.is_none_or(|asked| asked <= LONGEST_WAIT) =>
                {
                    let wait = asked.unwrap_or(self.services.pause * 10 * (1 << (attempt - 1)));
                    (self.tell)(&format!("{problem}; trying again in {:.0} s", wait.as_secs_f64().ceil()));
                    sleep(wait);
                }
                Err(Trouble::Passing(problem, _)) => {
                    return Err(FetchError(format!(
                        "{address}: {problem}, after {attempt} tries. What was fetched is kept; run the command again later"
                    )));
                }
                Err(Trouble::Lasting(problem)) => return Err(FetchError(format!("{address}: {problem}"))),
            }
            attempt += 1;
        };
        // An empty year may yet be published.
        let is_worth_keeping =
            answer[list].as_array().is_some_and(|rows| !rows.is_empty()) || address.contains("/enrollment/");
        if let Some(Err(error)) = kept.filter(|_| is_worth_keeping).map(|path| {
            write_whole(
                &path,
                serde_json::json!({ "address": address, "answer": answer }).to_string().as_bytes(),
            )
        }) {
            (self.tell)(&format!("the answer is not kept: {error}"));
        }
        Ok(Some(answer))
    }

    fn ask(&self, address: &str, list: &str) -> Result<Value, Trouble> {
        let mut config = Agent::config_builder()
            .http_status_as_error(false)
            .timeout_global(Some(Duration::from_secs(300)))
            .timeout_connect(Some(Duration::from_secs(20)));
        if host(address).is_some_and(|host| host.starts_with("127.0.0.1:") || host.starts_with("localhost:"))
        {
            config = config.proxy(None);
        }
        let agent: Agent =
            config.user_agent(concat!("school-mergers/", env!("CARGO_PKG_VERSION"))).build().into();
        let mut response = agent.get(address).call().map_err(|error| match error {
            ureq::Error::BadUri(_) | ureq::Error::Http(_) => {
                Trouble::Lasting(format!("it is not a web address ({error})"))
            }
            _ => Trouble::Passing(format!("the service cannot be reached ({error})"), None),
        })?;
        let asked = response
            .headers()
            .get("retry-after")
            .and_then(|wait| wait.to_str().ok()?.parse().ok())
            .map(Duration::from_secs);
        match response.status().as_u16() {
            200 => {}
            404 => return Err(Trouble::NotFound),
            status @ (408 | 429 | 500..) => {
                return Err(Trouble::Passing(format!("the service answered {status}"), asked));
            }
            status => return Err(Trouble::Lasting(format!("the service answered {status}"))),
        }
        let passing = |problem: String| Trouble::Passing(problem, None);
        let bytes = response
            .body_mut()
            .with_config()
            .limit(MAX_ANSWER_BYTES)
            .read_to_vec()
            .map_err(|error| passing(format!("the answer broke off ({error})")))?;
        let answer: Value = serde_json::from_slice(&bytes)
            .map_err(|error| passing(format!("the answer is not whole JSON ({error})")))?;
        // ArcGIS reports its errors with status 200.
        match (&answer["error"], answer[list].is_array()) {
            (Value::Null, true) => Ok(answer),
            (Value::Null, false) => Err(Trouble::Lasting(format!("the answer has no list of {list}"))),
            (error, _) => Err(passing(format!(
                "the service reports an error: {}",
                error.get("message").unwrap_or(error)
            ))),
        }
    }
}
