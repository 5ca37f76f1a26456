//! The JSON of `mergers solve --json`; `docs/command.md` describes it.

use super::Report;
use crate::{
    impact::{ADDED_MINUTES, Travel},
    merge::Assignment,
    present::words,
};
use serde_json::{Value, json};

impl Report<'_> {
    /// The result for programs. Fields may be added, but never renamed or removed.
    pub fn json(&self) -> Value {
        let Report {
            region, outcome, ..
        } = *self;
        let impact = &outcome.impact;
        let landscape = outcome.landscape(region);
        let estimated_zones: Vec<usize> = (0..region.school_count())
            .filter(|&school| region.has_estimated_zone(school))
            .collect();

        json!({
            "title": self.scenario.title,
            "districts": self.districts_json(),
            "settings": self.scenario.settings,
            "schools": outcome.schools.len(),
            "students": outcome.students.total,
            "geary_c": outcome.geary_c,
            "dissimilarity_before": outcome.dissimilarity_before,
            "dissimilarity_after": outcome.dissimilarity_after,
            "objective_before": outcome.objective_before,
            "objective_after": outcome.objective_after,
            "lower_bound": outcome.lower_bound,
            "optimal": outcome.optimal,
            "switchers": outcome.switchers,
            "mergers": self.mergers_json(),
            "travel": impact.travel.as_ref().map(travel_json),
            "opt_out": impact.opt_out,
            "indices": impact.indices,
            "by_group": impact.groups,
            "rough_cost": impact.costs.plan,
            "geary_p_value": landscape.geary_p_value(),
            "geary_c_plain_mean": landscape.geary_c_plain_mean(),
            "moran_i": landscape.moran_i(),
            "closed": self.ids(&impact.buildings.closed),
            "still_open": outcome.still_open,
            "best_closures": self.best_closures_json(),
            "halved": self.ids(&impact.buildings.halved),
            "building_use": impact.buildings.usage,
            "school_changes": impact.school_changes,
            "violations": outcome.violations,
            "notices": outcome.notices,
            "seats": self.seats_json(),
            "sources": words::sources(region),
            "estimated_zones": self.ids(&estimated_zones),
        })
    }

    fn best_closures_json(&self) -> Option<Value> {
        let outcome = self.outcome.best_closures.as_deref()?;
        Some(json!({
            "closed": self.ids(&outcome.closures()),
            "dissimilarity_after": outcome.dissimilarity_after,
            "objective_after": outcome.objective_after,
            "optimal": outcome.optimal,
            "switchers": outcome.switchers,
            "mergers": Report { outcome, ..*self }.mergers_json(),
            "by_group": outcome.impact.groups,
            "rough_cost": outcome.impact.costs.plan,
        }))
    }

    fn districts_json(&self) -> Vec<Value> {
        let indices = &self.outcome.impact.districts;
        let mut districts = Vec::new();
        for (district, dissimilarity) in self.region.districts().iter().zip(indices) {
            districts.push(json!({
                "id": district.id,
                "name": district.name,
                "about": district.about,
                "dissimilarity_before": dissimilarity.before,
                "dissimilarity_after": dissimilarity.after,
            }));
        }
        districts
    }

    fn mergers_json(&self) -> Vec<Value> {
        let travel = self.outcome.impact.travel.as_ref();
        let mut mergers = Vec::new();
        for (place, entry) in self.outcome.mergers.iter().enumerate() {
            let parts = &entry.merger.schools;
            let schools: Vec<Value> = parts.iter().map(|part| self.school_json(part)).collect();
            mergers.push(json!({
                "schools": schools,
                "dissimilarity_change": entry.change,
                "switchers": entry.switchers,
                "limits": self.margins_json(&entry.margins),
                "pinned": entry.pinned,
                "moves_many_for_little": self.outcome.moves_many_for_little(entry),
                "travel": travel.map(|travel| travel.mergers[place]),
                "rough_cost": self.outcome.impact.costs.mergers.get(place),
            }));
        }
        mergers
    }

    fn school_json(&self, part: &Assignment) -> Value {
        let school = self.region.school(part.school);
        let result = &self.outcome.schools[part.school];
        json!({
            "id": school.id,
            "name": school.name,
            "district_id": self.region.district_of(part.school).id,
            "grades": part.grades,
            "capacity": result.capacity,
            "before": result.before,
            "after": result.after,
            "switchers": result.switchers,
        })
    }

    fn ids(&self, schools: &[usize]) -> Vec<&String> {
        let id = |&school: &usize| &self.region.school(school).id;
        schools.iter().map(id).collect()
    }
}

fn travel_json(travel: &Travel) -> Value {
    json!({
        "source": travel.source,
        "homes": travel.homes,
        "switchers": travel.switchers,
        "all": travel.all,
        "by_race": travel.by_race,
        "walking": travel.walking,
        "added_histogram": {
            "from_minute": ADDED_MINUTES.start,
            "switchers": travel.added_histogram,
        },
    })
}
