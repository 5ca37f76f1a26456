//! Seattle's two closure lists of 2024, beside the best plans.

use crate::support::shared_path;
use mergers::{
    district::Region,
    import::read_folder,
    merge::{Hindrance, Unlimited},
    scenario::Scenario,
};
use std::{collections::BTreeMap, process::Command};

type Row = BTreeMap<String, String>;

pub fn seattles_lists_are_closed_as_far_as_they_can_be_and_the_rest_named() {
    let source = shared_path("data/more/seattle-closures");
    let folder = tempfile::tempdir().unwrap();
    let imported = Command::new(env!("CARGO_BIN_EXE_mergers"))
        .current_dir(&source)
        .args("import --zones zones.geojson --enrollment schools.csv --out".split(' '))
        .arg(folder.path())
        .output()
        .unwrap();
    assert!(imported.status.success(), "{imported:?}");
    let region = Region::new(read_folder(folder.path()).unwrap().districts).unwrap();
    let mut table = csv::Reader::from_path(source.join("schools.csv")).unwrap();
    let rows: Vec<Row> = table.deserialize().map(Result::unwrap).collect();

    for (column, closures) in [("closed_option_a", 13), ("closed_option_b", 11)] {
        let listed = || rows.iter().filter(|row| row[column] == "1");
        let name = |row: &Row| row["name"].clone();
        let link = "groups=low_income/rest&max-capacity=120";
        let mut scenario = Scenario::from_link(link).unwrap();
        scenario.settings.close_schools = listed().map(name).collect();
        let outcome = scenario.evaluate(&region, &mut Unlimited).unwrap();
        assert!(outcome.optimal);

        let still_open = |reason| -> Vec<String> {
            let entries = outcome.still_open.iter();
            let alike = entries.filter(|entry| entry.reason == reason);
            alike.map(|entry| entry.name.clone()).collect()
        };
        let without_zone = listed().filter(|row| row["has_zone"] == "0");
        let without_zone: Vec<String> = without_zone.map(name).collect();
        assert_eq!(still_open(Hindrance::NotInData), without_zone);
        assert_eq!(still_open(Hindrance::NoRoom), ["Catharine Blaine"]);

        let closed =
            listed().filter(|row| row["has_zone"] == "1" && row["name"] != "Catharine Blaine");
        let saving: f64 = closed.map(|row| row["cost"].parse::<f64>().unwrap()).sum();
        assert_eq!(outcome.impact.costs.plan.buildings_saved, saving);

        let best = outcome.best_closures.as_deref().unwrap();
        assert_eq!(
            [outcome.closures().len(), best.closures().len()],
            [closures; 2]
        );
        assert!(best.optimal && best.dissimilarity_after < outcome.dissimilarity_after);
    }
}
