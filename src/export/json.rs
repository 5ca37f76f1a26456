//! The JSON of `mergers solve --json`; `docs/command.md` describes it.

use super::Report;
use crate::merge::Assignment;
use serde_json::{Value, json};

impl Report<'_> {
    /// The result for programs. Fields may be added, but never renamed or removed.
    pub fn json(&self) -> Value {
        let (region, outcome) = (self.region, self.outcome);
        let school = |part: &Assignment| {
            let (school, result) = (region.school(part.school), &outcome.schools[part.school]);
            json!({
                "id": school.id,
                "name": school.name,
                "district_id": region.district_of(part.school).id,
                "grades": part.grades,
                "capacity": result.capacity,
                "before": result.before,
                "after": result.after,
                "switchers": result.switchers,
            })
        };
        let mergers = outcome.mergers.iter().map(|entry| {
            json!({
                "schools": Vec::from_iter(entry.merger.schools.iter().map(school)),
                "dissimilarity_change": entry.change,
                "switchers": entry.switchers,
                "pinned": entry.pinned,
            })
        });
        let districts =
            region.districts().iter().map(|d| json!({ "id": d.id, "name": d.name, "about": d.about }));
        json!({
            "title": self.scenario.title,
            "districts": Vec::from_iter(districts),
            "settings": self.scenario.settings,
            "schools": outcome.schools.len(),
            "students": outcome.students.total,
            "geary_c": outcome.geary_c,
            "dissimilarity_before": outcome.dissimilarity_before,
            "dissimilarity_after": outcome.dissimilarity_after,
            "lower_bound": outcome.lower_bound,
            "optimal": outcome.optimal,
            "switchers": outcome.switchers,
            "mergers": Vec::from_iter(mergers),
            "violations": outcome.violations,
            "notices": outcome.notices,
        })
    }
}
