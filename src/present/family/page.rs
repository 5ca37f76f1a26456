//! A family's whole answer, in its order.

use super::{caveats, findings, paper::Paper, tables};
use crate::{
    district::Region,
    family::{Grounds, Household, Outlook, Unplaced},
    merge::Merger,
    present::{export::Report, figure::escape, words},
    scenario::{Outcome, Scenario},
};
use serde::{Deserialize, Serialize};

// The sizes of printed type.
const LARGE: f64 = 1.4;
const USUAL: f64 = 1.0;
const SMALL: f64 = 0.85;

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct FamilyPage {
    /// Which school is the family's, or why none is; empty until it has said anything.
    pub whose: String,
    /// The answer; empty where the family has no school.
    pub html: String,
    /// The school that the answer takes for the family's.
    pub school: Option<usize>,
    /// The schools that may be the family's in its place.
    pub alternatives: Vec<usize>,
}

impl FamilyPage {
    pub fn new(
        household: &Household,
        region: &Region,
        scenario: &Scenario,
        outcome: &Outcome,
    ) -> FamilyPage {
        let mergers = outcome.mergers.iter();
        let plan: Vec<Merger> = mergers.map(|entry| entry.merger.clone()).collect();
        let outlook = match Outlook::of(household, region, &plan, scenario.settings.travel) {
            Ok(outlook) => outlook,
            Err(unplaced) => return FamilyPage::without_school(region, unplaced),
        };

        let writer = Writer {
            household,
            region,
            scenario,
            outcome,
            outlook: &outlook,
        };
        FamilyPage {
            whose: findings::whose(region, &outlook),
            html: writer.html(),
            school: Some(outlook.placement.schools[0]),
            alternatives: alternatives(&outlook),
        }
    }

    fn without_school(region: &Region, unplaced: Unplaced) -> FamilyPage {
        let alternatives = match unplaced {
            Unplaced::OutsideZones { nearest, miles } if miles <= findings::NEARBY_MILES => {
                vec![nearest]
            }
            _ => Vec::new(),
        };
        FamilyPage {
            whose: findings::no_school(region, unplaced).unwrap_or_default(),
            alternatives,
            ..FamilyPage::default()
        }
    }
}

fn alternatives(outlook: &Outlook) -> Vec<usize> {
    let placement = &outlook.placement;
    let mut schools = [&placement.holding[..], &placement.near].concat();
    // The other school of a K-2 and 3-5 pair is the family's already.
    let taken = match placement.grounds {
        Grounds::NearestOfShared => vec![placement.schools[0]],
        _ => findings::own_schools(outlook),
    };
    schools.retain(|school| !taken.contains(school));
    schools
}

struct Writer<'a> {
    household: &'a Household,
    region: &'a Region,
    scenario: &'a Scenario,
    outcome: &'a Outcome,
    outlook: &'a Outlook,
}

impl Writer<'_> {
    fn html(&self) -> String {
        let Writer {
            region, outlook, ..
        } = *self;
        let children = self.household.children.len();
        let heading = Report::new(region, self.scenario, self.outcome).heading();

        let mut column = Column::default();
        // On screen, the page and the form above the answer have said these.
        column.add("printed heading", USUAL, &format!("My family · {heading}"));
        column.add("printed", USUAL, &findings::whose(region, outlook));
        if children > 0 {
            column.add("finding", LARGE, &findings::lead(region, outlook, children));
        }
        column.add("fate", USUAL, &self.fates().join(" "));

        let mut doubts = caveats::doubts(region, self.household, outlook);
        doubts.extend(self.breach());
        column.add("notice", USUAL, &doubts.join(" "));

        if !outlook.buildings.is_empty() {
            let drives = caveats::on_drives(region, outlook, self.scenario.settings.travel);
            column.html += &tables::buildings(region, outlook, &mut column.paper);
            column.add("small", SMALL, &drives.join(" "));
        }
        if !outlook.years.is_empty() {
            column.html += &tables::years(region, &outlook.years, children, &mut column.paper);
        }
        let mut small_print = caveats::on_years(outlook);
        small_print.push(caveats::SIMULATION.into());
        column.add("small", SMALL, &small_print.join(" "));
        column.add("small printed", SMALL, &self.basis().join(" "));

        let size = column.paper.type_size();
        format!("<div class=\"outlook in-{size}pt\">{}</div>", column.html)
    }

    fn fates(&self) -> Vec<String> {
        let fate = |school: usize| {
            let place = self.outcome.schools[school].merger;
            let merger = place.map(|place| &self.outcome.mergers[place].merger);
            findings::fate(self.region, school, merger)
        };
        let own = findings::own_schools(self.outlook);
        own.into_iter().map(fate).collect()
    }

    fn breach(&self) -> Option<String> {
        let own = findings::own_schools(self.outlook);
        let mut mergers = own
            .iter()
            .filter_map(|&school| self.outcome.schools[school].merger);
        let is_broken = mergers.any(|merger| {
            let mut violations = self.outcome.violations.iter();
            violations.any(|violation| violation.merger == Some(merger))
        });
        is_broken.then(|| "This merger breaks a rule; the list of mergers names it.".into())
    }

    /// What a sheet that has left the page must still say of its data and its plan.
    fn basis(&self) -> Vec<String> {
        let about = &self
            .region
            .district_of(self.outlook.placement.schools[0])
            .about;
        let mut lines = vec![words::origin(about), words::rules(self.scenario)];
        if about.supplied_by_link {
            lines.insert(0, words::SUPPLIED_BY_LINK.into());
        }
        lines
    }
}

/// The answer so far, and the room that it takes on paper.
#[derive(Default)]
struct Column {
    html: String,
    paper: Paper,
}

impl Column {
    /// Adds a paragraph, unless there is no text.
    fn add(&mut self, class: &str, scale: f64, text: &str) {
        if !text.is_empty() {
            self.html += &format!("<p class=\"{class}\">{}</p>", escape(text));
            self.paper.write(text, scale);
        }
    }
}
