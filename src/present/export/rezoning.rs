//! New zones as files. Each is `None` for a report without [`Report::with_rezoning`].

use super::{
    Report,
    geojson::feature,
    spreadsheet::{Field, spreadsheet},
};
use crate::{
    present::{figure::map::merged_zone, sheet, words},
    rezone::{Move, Rezoning},
    scenario::Outcome,
};
use serde_json::{Value, json};

const COLUMNS: [&str; 8] = [
    "block_id",
    "lat",
    "lon",
    "from_school_id",
    "from_name",
    "to_school_id",
    "to_name",
    "notes",
];

impl Report<'_> {
    /// The JSON of `mergers rezone --json`; `docs/command.md` describes it.
    pub fn rezoning_json(&self) -> Option<Value> {
        let plan = self.rezoning?;
        let moves: Vec<Value> = plan.moves.iter().map(|step| self.move_json(step)).collect();
        Some(json!({
            "settings": self.scenario.settings,
            "schools": self.region.school_count(),
            "students": plan.students,
            "blocks": plan.blocks,
            "dissimilarity_before": plan.dissimilarity_before,
            "dissimilarity_after": plan.dissimilarity_after,
            "switchers": plan.switchers,
            "share_rezoned": plan.share_rezoned(),
            "optimal": false,
            "evenly_mixed": words::zones_without_race(plan.homes) > 0
                || self.scenario.settings.groups.name().is_some(),
            "travel": { "source": plan.source, "homes": plan.homes, "switchers": plan.trips },
            "moves": moves,
            "enrollment": self.enrollment_json(plan),
            "by_mergers": mergers_json(self.outcome),
            "by_mergers_with_same_seats": self.same_seats.map(mergers_json),
            "notes": self.rezoning_notes(plan),
        }))
    }

    /// A row for each block that changes schools.
    pub fn rezoning_csv(&self) -> Option<String> {
        let plan = self.rezoning?;
        let notes = self.rezoning_notes(plan).join(" ");
        let rows = plan.moves.iter().enumerate().map(|(row, step)| {
            let from = self.region.school(step.block.zone);
            let to = self.region.school(step.to);
            let home = &from.homes.points[step.block.home];
            vec![
                Field::text(&home.block_id),
                Field::number(home.point.y()),
                Field::number(home.point.x()),
                Field::text(&from.id),
                Field::text(&from.name),
                Field::text(&to.id),
                Field::text(&to.name),
                Field::text(if row == 0 { &notes } else { "" }),
            ]
        });
        Some(spreadsheet(&COLUMNS, rows))
    }

    /// A feature for each school's new zone.
    pub fn rezoning_geojson(&self) -> Option<String> {
        let plan = self.rezoning?;
        let zones = plan.new_zones(self.region);

        let mut features = Vec::new();
        for (index, pieces) in zones.pieces.iter().enumerate() {
            let school = self.region.school(index);
            let [_a, _b, students] = plan.schools[index];
            let gains_from: Vec<&String> = zones
                .patches
                .iter()
                .filter(|patch| patch.to == index)
                .map(|patch| &self.region.school(patch.from).id)
                .collect();
            let properties = json!({
                "school_id": school.id,
                "name": school.name,
                "students": students,
                "gains_from": gains_from,
            });
            features.push(feature(properties, &merged_zone(pieces.iter())));
        }

        let mut notes = self.rezoning_notes(plan);
        notes.push("New borders run midway between blocks' centers, and follow no streets.".into());
        Some(self.feature_collection(notes, features))
    }

    fn move_json(&self, step: &Move) -> Value {
        let from = self.region.school(step.block.zone);
        let home = &from.homes.points[step.block.home];
        let block_id = (!home.block_id.is_empty()).then_some(&home.block_id);
        json!({
            "block_id": block_id,
            "lat": home.point.y(),
            "lon": home.point.x(),
            "from": from.id,
            "to": self.region.school(step.to).id,
        })
    }

    fn enrollment_json(&self, plan: &Rezoning) -> Vec<Value> {
        let mut schools = Vec::new();
        for (school, &[a, b, total]) in plan.schools.iter().enumerate() {
            schools.push(json!({
                "id": self.region.school(school).id,
                "before": self.outcome.schools[school].before,
                "after": { "a": a, "b": b, "total": total },
            }));
        }
        schools
    }

    fn rezoning_notes(&self, plan: &Rezoning) -> Vec<String> {
        let mut notes = vec![sheet::rezoning::caveats(self.scenario, plan)];
        notes.extend(words::sources(self.region));
        notes
    }
}

fn mergers_json(outcome: &Outcome) -> Value {
    json!({
        "dissimilarity_after": outcome.dissimilarity_after,
        "switchers": outcome.switchers,
        "optimal": outcome.optimal,
        "travel": outcome.impact.travel.as_ref().map(|travel| travel.switchers),
    })
}
