//! The trade-off curves with the best single mergers, and the capacity curve with the blocked ones.

use super::rankings;
use crate::{
    present::{figure::curve::Curve, words},
    scenario::{
        Edit,
        questions::{Answers, CurvePoint},
    },
    web::{
        parts::{ChartView, Saving, table, waiting},
        solver::{Topic, use_solver},
        state::{Showing, Shown},
    },
};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct CurveTabProps {
    pub showing: Showing,
    pub curve: Curve,
}

/// The trade-off, by the number of mergers or by the students who move.
#[component]
pub fn TradeOffTab(showing: &Showing) -> Html {
    let chosen = use_state(|| match showing.shown.scenario.settings.max_switchers {
        Some(_) => Curve::Switchers,
        None => Curve::TradeOff,
    });
    let button = |curve: Curve, label: &str| {
        let is_pressed = (*chosen == curve).to_string();
        let chosen = chosen.setter();
        let onclick = move |_| chosen.set(curve);
        html! { <button aria-pressed={is_pressed} {onclick}>{ label }</button> }
    };
    // Keyed, so that one curve's answers do not stay on screen under the other's title.
    let curve =
        html! { <CurveTab key={chosen.name()} showing={showing.clone()} curve={*chosen} /> };
    html! {
        <>
            <div class="buttons" role="group" aria-label="Weigh the gain against">
                { button(Curve::TradeOff, "By mergers") }
                { button(Curve::Switchers, "By students moved") }
            </div>
            { curve }
        </>
    }
}

#[component]
pub fn CurveTab(CurveTabProps { showing, curve }: &CurveTabProps) -> Html {
    let topic = match curve {
        Curve::TradeOff | Curve::Capacity => Topic::Curves,
        Curve::Switchers => Topic::SwitcherCurve,
    };
    let solver = use_solver(Some(showing.shown.job(topic)));
    let subject = words::region_name(showing.shown.region());

    let body = if let Some(trouble) = solver.trouble() {
        trouble
    } else if let Some(saving) = Saving::of(&solver, subject, &showing.notify)
        && let Some(answers) = &saving.analysis.answers
    {
        sections(showing, *curve, answers, &saving)
    } else {
        waiting("Solving every point…")
    };
    html! {
        <div class="answers" aria-busy={solver.is_busy().to_string()}>
            <h2>{ curve.title() }</h2>
            { solver.way_out() }
            { body }
        </div>
    }
}

fn sections(showing: &Showing, curve: Curve, answers: &Answers, saving: &Saving) -> Html {
    let shown = &showing.shown;
    let points = curve.points(answers);
    let plot = Plot {
        shown,
        curve,
        points,
        load: loader(showing, curve, points),
    };
    let ranking = match curve {
        Curve::TradeOff => rankings::singles(showing, answers),
        Curve::Capacity => rankings::blocked(showing, answers),
        Curve::Switchers => Html::default(),
    };
    let is_own_file = |name: &str| name.starts_with(curve.name());

    html! {
        <>
            <p>{ plot.introduction(answers) }</p>
            <div class="pair" data-testid={curve.name()}>
                <div>
                    { plot.chart(answers) }
                    <div class="buttons">{ saving.buttons(&is_own_file) }</div>
                </div>
                <div class="short">{ plot.table() }</div>
            </div>
            <p class="small">
                { "On the map now: " }{ words::headline(&shown.scenario, &shown.outcome) }
            </p>
            { ranking }
        </>
    }
}

/// Takes the place of a point, and solves under its setting.
fn loader(showing: &Showing, curve: Curve, points: &[CurvePoint]) -> Callback<usize> {
    let values: Vec<u32> = points.iter().map(|point| point.setting).collect();
    let present = showing.shown.scenario.settings.clone();
    showing.edit.reform(move |place: usize| {
        let mut settings = present.clone();
        match curve {
            Curve::TradeOff => settings.max_mergers = Some(values[place]),
            Curve::Capacity => settings.max_capacity = values[place],
            Curve::Switchers => settings.max_switchers = Some(percent_of(values[place])),
        }
        Edit::Solve(settings)
    })
}

fn percent_of(hundredths: u32) -> f64 {
    f64::from(hundredths) / 100.0
}

/// A curve's points, beside the outcome that is on the map.
struct Plot<'a> {
    shown: &'a Shown,
    curve: Curve,
    points: &'a [CurvePoint],
    load: Callback<usize>,
}

impl Plot<'_> {
    fn introduction(&self, answers: &Answers) -> String {
        let has_list = self.shown.scenario.settings.has_list();
        let lead = match self.curve {
            _ if has_list => "Each point closes as many of the list as it can, so some close more.",
            Curve::TradeOff if self.shown.scenario.settings.closures().is_some() => {
                "Two schools can close into one, so the same closures can take fewer mergers."
            }
            Curve::TradeOff => "The first mergers do the most.",
            Curve::Switchers => "A smaller limit may also change how a merger splits its grades.",
            Curve::Capacity => "Spare seats decide most results.",
        };
        let proof = if self.points.iter().all(|point| point.optimal) {
            "Every point is proven best."
        } else {
            "Time ran out: hollow points, starred in the table, are the best found and not proven."
        };
        let gaps = if answers.may_lack_points {
            " Time ran out, so points may be missing."
        } else if self.shown.scenario.settings.closures().is_some() && !has_list {
            " Where so many schools cannot close, there is no point."
        } else {
            ""
        };
        if self.points.is_empty() {
            return format!("No plan was found for any point.{gaps}");
        }
        format!("{lead} {proof}{gaps} Choose a point to load its plan.")
    }

    fn chart(&self, answers: &Answers) -> Html {
        let today = self.shown.outcome.objective_before;
        let objective = self.shown.scenario.settings.objective;
        let tips: Vec<String> = self.points.iter().map(|point| self.tip(point)).collect();
        let on_map = self.points.iter().position(|point| self.is_on_map(point));
        let lit: Vec<usize> = on_map.into_iter().collect();
        html! {
            <ChartView
                chart={Rc::new(self.curve.draw(answers, today, objective))}
                label={self.curve.title().to_owned()}
                {tips}
                {lit}
                on_click={self.load.clone()}
            />
        }
    }

    fn table(&self) -> Html {
        let setting = match self.curve {
            Curve::TradeOff => "Plan",
            Curve::Capacity => "Fill limit",
            Curve::Switchers => "Limit",
        };
        let aim = words::capitalised(words::aim(self.shown.outcome.objective));
        let head = [setting, &aim, "Change", "Switchers"];
        let rows = (0..self.points.len()).map(|place| self.row(place));
        table(self.curve.title(), head, rows)
    }

    fn row(&self, place: usize) -> [Html; 4] {
        let point = &self.points[place];
        let onclick = self.load.reform(move |_| place);
        let button = html! {
            <button class="link" aria-pressed={self.is_on_map(point).to_string()} {onclick}>
                { self.name(point) }
            </button>
        };
        let index = html! {
            <span data-value={point.objective.to_string()}>
                { words::index(point.objective) }{ (!point.optimal).then_some("*") }
            </span>
        };
        let switchers = words::count(point.switchers);
        [button, index, self.change(point).into(), switchers.into()]
    }

    fn tip(&self, point: &CurvePoint) -> String {
        let name = self.name(point);
        let change = self.change(point);
        format!(
            "{name}: {change}, {} switchers",
            words::count(point.switchers)
        )
    }

    fn name(&self, point: &CurvePoint) -> String {
        match self.curve {
            Curve::TradeOff => words::several(point.mergers, "merger"),
            Curve::Capacity => format!("{}%", point.setting),
            Curve::Switchers => format!("{}%", percent_of(point.setting)),
        }
    }

    fn change(&self, point: &CurvePoint) -> String {
        let outcome = &self.shown.outcome;
        words::change(outcome.relative(point.objective - outcome.objective_before))
    }

    fn is_on_map(&self, point: &CurvePoint) -> bool {
        let settings = &self.shown.scenario.settings;
        // Several limits can give the same plan, and only the present one is marked.
        let is_at_setting = match self.curve {
            Curve::TradeOff => true,
            Curve::Capacity => point.setting == settings.max_capacity,
            Curve::Switchers => settings
                .max_switchers
                .is_none_or(|limit| limit == percent_of(point.setting)),
        };
        let outcome = &self.shown.outcome;
        is_at_setting
            && point.objective == outcome.objective_after
            && point.switchers == outcome.switchers
    }
}
