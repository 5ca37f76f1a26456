//! What a map draws. Zones and outlines do not depend on the view, so panning redraws neither, and
//! roads only now and then.

use super::tip::tip;
use crate::{
    measure::{Landscape, Mix},
    present::figure::{
        When,
        map::{Ground, Screen, Sight, fills},
        scale::{contrast_colour, hex},
    },
    scenario::Layer,
    web::{
        same::Same,
        state::{Showing, Shown, use_hover},
    },
};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ZonesProps {
    pub shown: Same<Shown>,
    pub when: When,
}

#[component]
pub fn Zones(ZonesProps { shown, when }: &ZonesProps) -> Html {
    let Some(atlas) = &shown.data.atlas else {
        return Html::default();
    };
    let fills = match shown.scenario.layer {
        Layer::Mix => fills(&shown.outcome, *when),
        Layer::LocalGeary => local_geary(shown, *when)
            .into_iter()
            .map(|value| hex(contrast_colour(value)))
            .collect(),
    };
    let zones = atlas.paths.iter().zip(fills).enumerate();
    let zones = zones.map(|(school, (path, fill))| {
        html! { <path d={path.clone()} {fill} data-school={school.to_string()} /> }
    });
    html! {
        <>
            <g class="zones">{ for zones }</g>
            { lines("estimated-borders", &atlas.estimated_borders) }
            { lines("district-lines", &atlas.district_lines) }
        </>
    }
}

fn lines(class: &'static str, path: &Rc<str>) -> Option<Html> {
    (!path.is_empty()).then(|| html! { <path {class} d={path.clone()} /> })
}

/// For each school, how unlike its neighbours it is.
pub fn local_geary(shown: &Shown, when: When) -> Vec<Option<f64>> {
    let schools = shown.outcome.schools.iter();
    let mixes: Vec<Mix> = schools.map(|school| when.mix(school)).collect();
    let neighbours = |school| shown.region().neighbours(school).to_vec();
    Landscape::new(&mixes, neighbours).local_geary()
}

#[derive(Properties)]
pub struct RoadsProps {
    pub ground: Rc<Ground>,
    pub sight: Sight,
}

/// By identity, so that a new plan on the same ground draws nothing.
impl PartialEq for RoadsProps {
    fn eq(&self, other: &RoadsProps) -> bool {
        Rc::ptr_eq(&self.ground, &other.ground) && self.sight == other.sight
    }
}

/// Water and roads.
#[component]
pub fn Roads(RoadsProps { ground, sight }: &RoadsProps) -> Html {
    // The style sheet keeps the widths of all lines in pixels.
    let svg = ground.svg(*sight, 1.0);
    html! { <g class="ground">{ Html::from_html_unchecked(svg.into()) }</g> }
}

#[derive(PartialEq, Properties)]
pub struct OutlinesProps {
    pub shown: Same<Shown>,
}

/// A line around the zones of each merger.
#[component]
pub fn Outlines(OutlinesProps { shown }: &OutlinesProps) -> Html {
    let Some(atlas) = &shown.data.atlas else {
        return Html::default();
    };
    let outcome = &shown.outcome;
    let outlines = outcome.mergers.iter().enumerate().map(|(place, entry)| {
        let mut violations = outcome.violations.iter();
        let breaks_a_rule = violations.any(|violation| violation.merger == Some(place));
        let class = classes!(breaks_a_rule.then_some("broken"));
        html! { <path d={atlas.outline(&entry.merger)} {class} /> }
    });
    html! { <g class="outlines">{ for outlines }</g> }
}

#[derive(PartialEq, Properties)]
pub struct HighlightsProps {
    pub showing: Showing,
    pub when: When,
    pub screen: Screen,
    /// The labels, as SVG: they lie over the highlights and under the tip.
    pub labels: AttrValue,
}

/// The schools that are chosen or pointed at.
#[component]
pub fn Highlights(props: &HighlightsProps) -> Html {
    let hover = use_hover();
    let Showing { shown, focus, .. } = &props.showing;
    let Some(atlas) = &shown.data.atlas else {
        return Html::default();
    };

    let picked = focus.picks.iter().flatten();
    let schools = focus.school.iter().chain(picked).chain(&hover.schools);
    let path: String = schools.map(|&school| &*atlas.paths[school]).collect();
    let tip = match hover.schools[..] {
        [school] => tip(shown, school, props.when, props.screen),
        _ => None,
    };

    html! {
        <>
            <g class="highlights" transform={props.screen.transform()}>
                <path class="casing" d={path.clone()} />
                <path d={path} />
            </g>
            <g class="labels">{ Html::from_html_unchecked(props.labels.clone()) }</g>
            { tip }
        </>
    }
}
