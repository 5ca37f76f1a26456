//! A worker as a hook.

use super::{
    messages::{Analysis, Answer},
    supervisor::{Job, Progress, Status, Supervisor},
};
use crate::{
    present::words,
    web::{parts::problem, same::Same},
};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

/// After this long with nothing to show, the reader is offered a way to stop.
const PATIENCE_MS: u32 = 1000;
const STOPPED: &str = "The search was stopped before it had anything to show.";

#[derive(Clone, PartialEq)]
pub struct Solver {
    job: Option<Job>,
    /// The last word from the worker, which may be about an earlier job.
    pub latest: Option<Status>,
    /// The share of the job that is done, where the worker can tell.
    pub done: Option<f64>,
    is_slow: bool,
    /// Ends the work, and makes its draft final if it has one.
    pub stop: Callback<()>,
    pub retry: Callback<()>,
}

/// Runs a job in a worker of its own, which starts with the first job.
#[hook]
pub fn use_solver(job: Option<Job>) -> Solver {
    let latest = use_state(|| None::<Status>);
    let done = use_state_eq(|| None);
    let attempt = use_state(|| 0_u32);

    let supervisor = use_memo((), |()| {
        let set_latest = latest.setter();
        let set_done = done.setter();
        Supervisor::new(
            Callback::from(move |status| set_latest.set(Some(status))),
            Callback::from(move |share| set_done.set(share)),
        )
    });
    use_effect_with((job.clone(), *attempt), {
        let supervisor = supervisor.clone();
        move |(job, _)| {
            Supervisor::update(&supervisor, |supervisor| supervisor.waiting.clone_from(job));
        }
    });

    let current = latest
        .as_ref()
        .filter(|status| Some(&status.job) == job.as_ref());
    let has_word = current.is_some();
    let stopped = job.clone().and_then(|job| {
        let progress = match current.map(|status| &status.progress) {
            None => Progress::Stopped,
            Some(Progress::Draft(answer)) => Progress::Done(answer.clone()),
            Some(_) => return None,
        };
        Some(Status { job, progress })
    });
    let stop = Callback::from({
        let set_latest = latest.setter();
        move |()| {
            if let Some(status) = stopped.clone() {
                Supervisor::update(&supervisor, Supervisor::give_up);
                set_latest.set(Some(status));
            }
        }
    });

    let is_slow = use_state_eq(|| false);
    use_effect_with(job.is_some() && !has_word, {
        let set_slow = is_slow.setter();
        move |&is_waiting| {
            set_slow.set(false);
            let timer = is_waiting.then(|| Timeout::new(PATIENCE_MS, move || set_slow.set(true)));
            move || drop(timer)
        }
    });
    let retry = Callback::from({
        let set_latest = latest.setter();
        move |()| {
            set_latest.set(None);
            attempt.set(*attempt + 1);
        }
    });

    Solver {
        job,
        latest: (*latest).clone(),
        done: *done,
        is_slow: *is_slow && !has_word,
        stop,
        retry,
    }
}

impl Solver {
    /// The last word, if it is about the present job.
    pub fn current(&self) -> Option<&Progress> {
        let status = self.latest.as_ref()?;
        let is_current = self.job.as_ref() == Some(&status.job);
        is_current.then_some(&status.progress)
    }

    pub fn is_busy(&self) -> bool {
        matches!(self.current(), None | Some(Progress::Draft(_)))
    }

    /// Whether the present job has an answer that is not yet final.
    pub fn has_draft(&self) -> bool {
        matches!(self.current(), Some(Progress::Draft(_)))
    }

    /// A way to stop work that has taken a while, and has nothing to show yet.
    pub fn way_out(&self) -> Html {
        html! {
            if self.is_slow {
                <p class="standing" data-testid="slow">
                    { "This is taking a while. " }
                    <button onclick={self.stop.reform(|_| ())}>{ "Give up" }</button>
                </p>
            }
        }
    }

    /// The answer to the present job, once it is final.
    pub fn answer(&self) -> Option<&Answer> {
        match self.current()? {
            Progress::Done(answer) => Some(answer),
            _ => None,
        }
    }

    /// The latest analysis, which stays on screen until the next one comes.
    pub fn analysis(&self) -> Option<&Same<Analysis>> {
        match self.latest.as_ref()?.progress.answer()? {
            Answer::Analysis(analysis) => Some(analysis.open()),
            _ => None,
        }
    }

    /// Why the present job has no answer, as a sentence.
    pub fn failure(&self) -> Option<String> {
        match self.current()? {
            Progress::Refused(reason) => Some(words::sentence(reason)),
            Progress::Dead(reason) => Some(format!(
                "Part of the page could not be loaded, or stopped ({reason})."
            )),
            Progress::Stopped => Some(STOPPED.into()),
            Progress::Draft(_) | Progress::Done(_) => None,
        }
    }

    /// Why the present job has no answer, with a way to try again if that might help.
    pub fn trouble(&self) -> Option<Html> {
        let retry =
            || html! { <button onclick={self.retry.reform(|_| ())}>{ "Try again" }</button> };
        match self.current()? {
            Progress::Refused(reason) => Some(problem(&words::sentence(reason), Html::default())),
            Progress::Dead(reason) => {
                let message = format!(
                    "The solver stopped working ({reason}). Your scenario is safe: try again, or \
                     reload the page."
                );
                Some(problem(&message, retry()))
            }
            Progress::Stopped => Some(problem(STOPPED, retry())),
            Progress::Draft(_) | Progress::Done(_) => None,
        }
    }
}
