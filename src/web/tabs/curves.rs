//! The trade-off curve with the best single mergers, and the capacity curve with the blocked ones.

use crate::{
    figure::curve::Curve,
    merge::Settings,
    scenario::{
        Edit, Plan, Scenario,
        questions::{Answers, CurvePoint},
    },
    web::{
        parts::{ChartView, SavePicture, file_name, problem, table},
        solver::{Job, Progress, Task, use_solver},
        state::{Same, Showing, dead_worker},
    },
    words::{self, count},
};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct CurveTabProps {
    pub showing: Showing,
    pub curve: Curve,
}

#[component]
pub fn CurveTab(CurveTabProps { showing, curve }: &CurveTabProps) -> Html {
    let Scenario { districts, settings, choices, .. } = showing.shown.scenario.clone();
    let scenario = Scenario { districts, settings, choices, plan: Plan::Best, ..Scenario::default() };
    let job = Job { task: Task::Answers, data: showing.shown.data.clone(), scenario };
    let solver = use_solver(Some(job.clone()));
    let retry = html! { <button onclick={solver.retry.reform(|_| ())}>{ "Try again" }</button> };
    let (is_current, body) = match solver.latest {
        Some((done, Progress::Answers(answers))) => (done == job, sections(showing, *curve, answers)),
        Some((_, Progress::Dead(reason))) => (true, problem(&dead_worker(&reason), retry)),
        Some((_, Progress::Refused(reason))) => (true, problem(&words::sentence(reason), Html::default())),
        _ => (false, html! { <p class="waiting" role="status">{ "Solving every point…" }</p> }),
    };
    html! { <div class="answers" aria-busy={(!is_current).to_string()}><h2>{ curve.title() }</h2>{ body }</div> }
}

fn sections(showing: &Showing, curve: Curve, answers: Same<Answers>) -> Html {
    let (shown, outcome) = (&showing.shown, &showing.shown.outcome);
    let points = curve.points(&answers);
    let load = {
        let (answers, now) = (answers.clone(), shown.scenario.settings.clone());
        showing.edit.reform(move |place: usize| {
            let setting = curve.points(&answers)[place].setting;
            Edit::Solve(match curve {
                Curve::TradeOff => Settings { max_mergers: Some(setting), ..now.clone() },
                Curve::Capacity => Settings { max_capacity: setting, ..now.clone() },
            })
        })
    };
    let name = |point: &CurvePoint| match curve {
        Curve::TradeOff => words::several(point.mergers, "merger"),
        Curve::Capacity => format!("{}%", point.setting),
    };
    let is_shown = |point: &CurvePoint| {
        let is_at_setting = curve == Curve::TradeOff || point.setting == shown.scenario.settings.max_capacity;
        is_at_setting
            && (point.dissimilarity, point.switchers) == (outcome.dissimilarity_after, outcome.switchers)
    };
    let fall = |point: &CurvePoint| {
        words::change(outcome.relative(point.dissimilarity - outcome.dissimilarity_before))
    };
    let tip = |point: &CurvePoint| {
        format!("{}: {}, {} switchers", name(point), fall(point), count(point.switchers))
    };
    let rows = points.iter().enumerate().map(|(place, point)| {
        let button = html! { <button class="link" aria-pressed={is_shown(point).to_string()} onclick={load.reform(move |_| place)}>{ name(point) }</button> };
        let d = html! { <span data-value={point.dissimilarity.to_string()}>{ words::index(point.dissimilarity) }{ (!point.optimal).then_some("*") }</span> };
        [button, d, fall(point).into(), count(point.switchers).into()]
    });
    let (what, heading, lead, more) = match curve {
        Curve::TradeOff => (
            "trade-off",
            "Plan",
            "The first mergers do the most.",
            super::rankings::singles(showing, &answers),
        ),
        Curve::Capacity => (
            "capacity",
            "Fill limit",
            "Spare seats decide most results.",
            super::rankings::blocked(showing, &answers),
        ),
    };
    let proof = match points.iter().all(|point| point.optimal) {
        true => "Every point is proven best.",
        false => "Time ran out: hollow points, starred in the table, are the best found and not proven.",
    };
    let svg = {
        let (shown, answers) = (shown.clone(), answers.clone());
        move |()| shown.report().curve_svg(curve, &answers)
    };
    html! {
        <>
            <p>{ format!("{lead} {proof} Choose a point to load its plan.") }</p>
            <div class="pair" data-testid={what}>
                <div>
                    <ChartView chart={std::rc::Rc::new(curve.draw(&answers, outcome.dissimilarity_before))} label={curve.title().to_owned()}
                        tips={Vec::from_iter(points.iter().map(tip))} lit={Vec::from_iter(points.iter().position(is_shown))} on_click={load.clone()} />
                    <div class="buttons"><SavePicture what="Chart" name={file_name(shown, what)} {svg} notify={&showing.notify} /></div>
                </div>
                <div class="short">{ table(curve.title(), [heading, "D", "Change", "Switchers"], rows) }</div>
            </div>
            <p class="small">{ "On the map now: " }{ words::headline(&shown.scenario, outcome) }</p>
            { more }
        </>
    }
}
