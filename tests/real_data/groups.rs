//! Named groups and costs in agencies' own files, against figures that were worked out apart.

use crate::{
    reference::region,
    support::{options, shared_path},
};
use mergers::{
    district::{District, GroupName, Region, School},
    import::{File, Report, import},
};
use std::collections::BTreeMap;

type Row = BTreeMap<String, String>;

fn imported(folder: &str, files: &[&str], settings: &[(&str, &str)]) -> District {
    let folder = shared_path("data").join(folder);
    let on_disk = |name: &&str| File::on_disk(&folder.join(name)).unwrap();
    let files: Vec<File> = files.iter().flat_map(on_disk).collect();
    let districts = import(&files, &options(settings), &mut Report::default()).unwrap();
    Region::new(districts.clone()).unwrap();
    districts.into_iter().next().unwrap()
}

fn rows(path: &str) -> Vec<Row> {
    let mut reader = csv::Reader::from_path(shared_path("data").join(path)).unwrap();
    reader.deserialize().map(Result::unwrap).collect()
}

fn in_group(school: &School, group: GroupName) -> Option<u64> {
    Some(school.groups.get(group)?.total())
}

pub fn seattle_has_its_incomes_and_costs_and_names_the_schools_without_zones() {
    let files = ["zones.geojson", "schools.csv"];
    let plain = imported("more/seattle-closures", &files, &[]);
    let newer = [("grades", "K-5"), ("scale-to", "k5_enrollment_2023")];
    let scaled = imported("more/seattle-closures", &files, &newer);
    assert_eq!(plain.schools.len(), 58);

    let notes = plain.about.notes.join(" ");
    for row in rows("more/seattle-closures/schools.csv") {
        let number = |column: &str| row[column].parse::<u64>().unwrap();
        let is_it = |school: &School| school.id == row["school_id"];
        let Some(place) = plain.schools.iter().position(is_it) else {
            assert!(notes.contains(&row["name"]), "{notes}");
            continue;
        };
        let school = &plain.schools[place];
        assert_eq!(school.enrollment.total(), number("total"));
        assert_eq!(
            in_group(school, GroupName::LOW_INCOME),
            Some(number("low_income"))
        );
        assert_eq!(school.cost.map(u64::from), Some(number("cost")));

        let school = &scaled.schools[place];
        let students = number("k5_enrollment_2023");
        let due = (number("low_income") * students) as f64 / number("total") as f64;
        assert_eq!(school.enrollment.total(), students);
        assert_eq!(
            in_group(school, GroupName::LOW_INCOME),
            Some(due.round() as u64)
        );
    }
}

pub fn philadelphia_and_new_york_have_the_tidy_folders_groups() {
    let [income, language, disability] = [
        GroupName::LOW_INCOME,
        GroupName::ENGLISH_LEARNERS,
        GroupName::DISABILITIES,
    ];
    for (city, groups) in [
        ("philadelphia", &[language, disability][..]),
        ("new-york", &[income, language, disability]),
    ] {
        let ours = imported("published", &[city], &[]);
        for school in region(city, &[]).schools() {
            let twin = ours
                .schools
                .iter()
                .find(|twin| twin.id == school.id)
                .unwrap();
            for &group in groups {
                if city == "philadelphia" {
                    assert_eq!(twin.groups.get(group), school.groups.get(group));
                }
                assert_eq!(
                    in_group(twin, group),
                    in_group(school, group),
                    "{}",
                    school.name
                );
            }
        }
    }
}

pub fn states_tables_give_their_true_low_income() {
    for (agency, tables) in [
        (
            "co-2019-grade-race-sex",
            &[
                "2019-20-Membership-Race-Gender-byGradeSchool.xlsx",
                "2019-20_PK12_FRL_bySchool2a.xlsx",
            ][..],
        ),
        (
            "ky-2014-report-card",
            &["LEARNING_ENVIRONMENT_STUDENTS-TEACHERS.xlsx"],
        ),
        ("nj-2022-wide-k8", &["enrollment_2223.xlsx"]),
    ] {
        let folder = format!("agencies/{agency}");
        let district = imported(&folder, &[&["zones.geojson"], tables].concat(), &[]);
        let truth = rows(&format!("{folder}/truth.csv"));
        for school in &district.schools {
            let row = truth
                .iter()
                .find(|row| row["school"] == school.name)
                .unwrap();
            let [poor, all] = ["low_income", "total"].map(|name| row[name].parse::<f64>().unwrap());
            // New Jersey's figures take in ungraded students, who are not imported.
            let due = poor * school.enrollment.total() as f64 / all;
            let ours = in_group(school, GroupName::LOW_INCOME);
            assert_eq!(ours, Some(due.round() as u64), "{}", school.name);
        }
    }
}

pub fn washingtons_fractions_are_not_taken_for_percents() {
    let files = [
        "school-attendance-zones-elementary.geojson",
        "2014-15 Enrollment Audit.csv",
        "schools.csv",
    ];
    let district = imported("agencies/dc", &files, &[]);
    let mut schools = district.schools.iter();
    let bancroft = schools.find(|school| school.id == "204").unwrap();
    // The table has 0.65 and 0.12, and the school 508 students.
    assert_eq!(in_group(bancroft, GroupName::ENGLISH_LEARNERS), Some(330));
    assert_eq!(in_group(bancroft, GroupName::DISABILITIES), Some(61));
}
