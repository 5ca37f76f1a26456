//! Named groups and costs, in the forms that publishers give them. All counts are made up.

use crate::support::{Imported, import_for, open_keys, question};
use mergers::{
    district::{GroupCount, GroupName, Region},
    import::Options,
};

const NAMES: [&str; 2] = ["Oak", "Elm"];
/// Oak has 200 students, and Elm 400.
const STUDENTS: &str = "\
School Name,Capacity,Total,K,Grade 1,White,Black
Oak,500,200,80,120,150,50
Elm,500,400,240,160,100,300
";
const BY_GRADE: &str = "\
School Name,Capacity,Grade,Total,White,Black
Oak,500,K,80,60,20
Oak,500,1,120,90,30
Oak,500,Total,200,150,50
Elm,500,K,240,60,180
Elm,500,1,160,40,120
Elm,500,Total,400,100,300
";

/// A table with more cells at the end of each line.
fn widened(table: &str, more: &[&str]) -> String {
    assert_eq!(table.lines().count(), more.len());
    let lines = table.lines().zip(more);
    lines
        .map(|(line, more)| format!("{line},{more}\n"))
        .collect()
}

/// Whatever the groups are, the students are those of the plain table, and the district is valid.
#[track_caller]
fn read(tables: &[&str], options: &[(&str, &str)]) -> Imported {
    let named: Vec<_> = ["a.csv", "b.csv", "c.csv"]
        .into_iter()
        .zip(tables.iter().copied())
        .collect();
    let imported = import_for(&NAMES, &named, options);
    let plain = import_for(&NAMES, &[("a.csv", STUDENTS)], &[]).district();
    let district = imported.district();
    for (school, twin) in district.schools.iter().zip(&plain.schools) {
        assert_eq!(school.enrollment, twin.enrollment);
    }
    assert_eq!(district.about.counts, plain.about.counts);
    Region::new(vec![district]).unwrap();
    imported
}

#[track_caller]
fn with_columns(more: [&str; 3], options: &[(&str, &str)]) -> Imported {
    read(&[&widened(STUDENTS, &more)], options)
}

fn counts(imported: &Imported, group: &str) -> [Option<GroupCount>; 2] {
    let schools = imported.district().schools;
    NAMES.map(|name| {
        let school = schools.iter().find(|school| school.name == name).unwrap();
        school.groups.get(group.parse().unwrap()).copied()
    })
}

fn totals(imported: &Imported, group: &str) -> [Option<u64>; 2] {
    counts(imported, group).map(|count| count.map(|count| count.total()))
}

fn low_income(imported: &Imported) -> [Option<u64>; 2] {
    totals(imported, "low_income")
}

#[track_caller]
fn assert_noted(imported: &Imported, words: &str) {
    let notes = imported.district().about.notes.join(" ");
    assert!(notes.contains(words), "{notes}");
}

#[track_caller]
fn assert_warned(imported: &Imported, words: &str) {
    let warnings = imported.report.warnings.join(" ");
    assert!(warnings.contains(words), "{warnings}");
}

#[test]
fn every_form_of_low_income_gives_the_same_students() {
    for columns in [
        ["Low-Income", "50", "300"],
        ["Non-Low Income,Low-Income", "150,50", "100,300"],
        [
            "Free Lunch,Reduced Lunch,Paid Lunch",
            "40,10,150",
            "250,50,100",
        ],
        [
            "FRELCH,REDLCH,TOTFRL,DIRECTCERT",
            "40,10,50,31",
            "250,50,300,190",
        ],
        ["FRELCH,REDLCH,TOTFRL", "40,10,-1", "-1,-1,300"],
        [
            "Free Lunch,Reduced Lunch,Paid Lunch",
            "40,*,150",
            "250,50,*",
        ],
        ["% FRL", "25", "75"],
        ["% FRL", "0.25", "0.75"],
        ["FRL", "0.25", "0.75"],
        ["Economically Disadvantaged", "25%", "75.0%"],
        ["Economically Disadvantaged", "50 (25%)", "300 (75%)"],
        ["%Free Lunch,%Reduced Lunch", "20,5", "62.5,12.5"],
        ["NumPoverty,PerPoverty", "50,25.4", "300,74.6"],
        ["Low income K,Low income grade 1", "20,30", "200,100"],
    ] {
        let imported = with_columns(columns, &[]);
        assert_eq!(low_income(&imported), [Some(50), Some(300)], "{columns:?}");
        assert_eq!(open_keys(&imported.report), [""; 0], "{columns:?}");
    }
}

#[test]
fn the_notes_name_the_columns_and_the_estimates() {
    let imported = with_columns(
        ["Free,Reduced,% EL,IEP", "40,10,<=5%,21", "250,50,10,<10"],
        &[],
    );
    assert_eq!(totals(&imported, "english_learners"), [Some(5), Some(40)]);
    assert_eq!(totals(&imported, "disabilities"), [Some(21), Some(5)]);
    assert_noted(
        &imported,
        "Low income: from “Free” plus “Reduced” in a.csv.",
    );
    assert_noted(
        &imported,
        "“% EL” in a.csv. Estimated: worked out from percents; the middle of what a suppressed or \
         capped figure allows, for 1 of 2 schools; spread over",
    );
    assert!(
        imported
            .report
            .files
            .join(" ")
            .contains("Disabilities: from “IEP” in a.csv.")
    );
    assert_eq!(
        question(&imported.report, "column.% EL").value,
        "percent english learners"
    );
}

#[test]
fn a_capped_percent_is_the_middle_of_what_it_allows() {
    let imported = with_columns(["%Free Lunch,%Reduced Lunch", "20,5", ">95,1"], &[]);
    assert_eq!(low_income(&imported), [Some(50), Some(392)]);
    let among_shares = with_columns(["% FRL", "0.25", ">95"], &[]);
    assert_eq!(low_income(&among_shares), [Some(50), Some(390)]);
}

#[test]
fn a_doubtful_figure_is_left_out_and_its_school_named() {
    for (cell, cause) in [
        ("*", "the figure is suppressed"),
        (">50%", "the figure is suppressed"),
        ("N/A", "none is given"),
        ("-9", "none is given"),
        ("†", "none is given"),
        ("", "none is given"),
        ("1.204", "none is given"),
        ("many", "none is given"),
        ("260", "the figure is above the school's students"),
    ] {
        let imported = with_columns(["Low income", cell, "300"], &[]);
        assert_eq!(low_income(&imported), [None, Some(300)], "{cell}");
        assert_noted(&imported, &format!("no figure for Oak ({cause}"));
        assert_warned(&imported, "no figure for Oak");
    }

    let capped = with_columns(["Low income", "203", "300"], &[]);
    assert_eq!(low_income(&capped), [Some(200), Some(300)]);
    assert_noted(&capped, "lowered to the school's size, for 1 of 2");
    let bounded = with_columns(["ELL", "*", "30"], &[("suppressed", "11")]);
    assert_eq!(totals(&bounded, "english_learners"), [Some(5), Some(30)]);
}

#[test]
fn direct_certification_is_a_last_resort_and_is_never_mixed_in() {
    for missing in ["-1", "0"] {
        let rows = [format!("{missing},31"), format!("{missing},190")];
        let imported = with_columns(["TOTFRL,DIRECTCERT", &rows[0], &rows[1]], &[]);
        assert_eq!(low_income(&imported), [Some(31), Some(190)]);
        assert_noted(&imported, "That is direct certification");
    }
    let imported = with_columns(["TOTFRL,DIRECTCERT", "50,31", "-1,190"], &[]);
    assert_eq!(low_income(&imported), [Some(31), Some(190)]);
}

#[test]
fn columns_that_nothing_decides_between_are_asked_about() {
    let columns = ["Poverty,Low income", "70,50", "310,300"];
    let asked = with_columns(columns, &[]);
    assert_eq!(low_income(&asked), [None, None]);
    assert_eq!(open_keys(&asked.report), ["group.low_income"]);
    let answered = with_columns(columns, &[("group.low_income", "Low income")]);
    assert_eq!(low_income(&answered), [Some(50), Some(300)]);
    assert_eq!(open_keys(&answered.report), [""; 0]);

    let stated = with_columns(["FRL,Low income", "70,50", "310,300"], &[]);
    assert_eq!(low_income(&stated), [Some(50), Some(300)]);
    let choice = "“Low income” is taken, and not “FRL” in a.csv";
    assert!(stated.report.files.join(" ").contains(choice));
}

#[test]
fn whole_numbers_beside_percents_are_asked_about() {
    let table = "School Name,Total,K,Grade 1,% White,% Black,FRL\n\
                 Oak,200,80,120,75,25,25\nElm,400,240,160,25,75,75\n";
    let asked = read(&[table], &[("headroom", "0")]);
    assert_eq!(low_income(&asked), [None, None]);
    assert_eq!(open_keys(&asked.report), ["column.FRL"]);
    let choices = &question(&asked.report, "column.FRL").choices;
    let answered = [0, 1].map(|place| read(&[table], &[("column.FRL", &choices[place].0)]));
    assert_eq!(low_income(&answered[0]), [Some(25), Some(75)]);
    assert_eq!(low_income(&answered[1]), [Some(50), Some(300)]);
}

#[test]
fn a_file_of_its_own_is_joined_and_scaled_to_the_imported_students() {
    for (table, is_scaled) in [
        (
            "School Name,Free Lunch,Reduced Lunch\nElm,250,50\nOak,40,10\n",
            false,
        ),
        (
            "School Name,Free,Reduced,Total\nElm,250,50,300\nOak,40,10,50\n",
            false,
        ),
        ("School Name,Total,FRL\nOak,300,75\nElm,400,300\n", true),
        (
            ",,FRL,\nSchool Name,Total,N,%\nOak,200,50,25\nElm,400,300,75\n",
            false,
        ),
        (
            "School Name,Year,FRL\nOak,2021-22,9\nOak,2022-23,50\nElm,2022-23,300\n",
            false,
        ),
        (
            "School Name,Data Group,Lunch Program,Student Count\n\
             Oak,Lunch Table,Free lunch qualified,40\n\
             Oak,Lunch Table,Reduced-price lunch qualified,10\n\
             Oak,Lunch Table,No Category Codes,50\n\
             Oak,Direct Certification,Not Applicable,31\n\
             Elm,Lunch Table,Free lunch qualified,250\n\
             Elm,Lunch Table,Reduced-price lunch qualified,50\n",
            false,
        ),
    ] {
        let imported = read(&[STUDENTS, table], &[]);
        assert_eq!(low_income(&imported), [Some(50), Some(300)], "{table}");
        let notes = imported.district().about.notes.join(" ");
        assert_eq!(
            notes.contains("scaled to the students"),
            is_scaled,
            "{notes}"
        );
    }
}

#[test]
fn a_faulty_file_of_groups_does_not_stop_the_import() {
    let imported = read(&[STUDENTS, "School Name,FRL\nOak,50\nElm,1,300\n"], &[]);
    assert_eq!(low_income(&imported), [None, None]);
    assert_warned(
        &imported,
        "would only give groups or costs, and is not used",
    );
    let twice = read(
        &[STUDENTS, "School Name,FRL\nOak,50\nOak,60\nElm,300\n"],
        &[],
    );
    assert_eq!(low_income(&twice), [None, Some(300)]);
}

#[test]
fn overlapping_rows_are_not_added_to_their_union() {
    let mut table = String::from("School Name,Subgroup,K,Grade 1,White,Black,Total\n");
    table += "Oak,Income Eligibility 1,*,*,30,14,44\nOak,All Students,80,120,150,50,200\n\
              Oak,Income Eligibility 2,*,*,*,*,12\nOak,Income Eligibility 1 or 2,*,*,35,15,50\n\
              Elm,All Students,240,160,100,300,400\nElm,Income Eligibility 1 or 2,*,*,*,*,300\n\
              Elm,Homeless,*,*,*,*,12\n";
    let imported = read(&[&table], &[("group.homeless", "Homeless")]);
    assert_eq!(low_income(&imported), [Some(50), Some(300)]);
    assert_eq!(totals(&imported, "homeless"), [None, Some(12)]);
}

#[test]
fn groups_may_stand_among_the_races_of_a_long_table() {
    let mut table = String::from("School Name,Grade,Student Group,Count\n");
    for (school, grade, [white, black, poor]) in [
        ("Oak", "K", [60, 20, 20]),
        ("Oak", "1", [90, 30, 30]),
        ("Elm", "K", [60, 180, 200]),
        ("Elm", "1", [40, 120, 100]),
    ] {
        let all = white + black;
        let groups = [
            "All students",
            "White",
            "Black",
            "Economically Disadvantaged",
        ];
        for (group, count) in groups.into_iter().zip([all, white, black, poor]) {
            table += &format!("{school},{grade},{group},{count}\n");
        }
    }
    let [_, elm] = counts(&read(&[&table], &[]), "low_income");
    assert!(
        matches!(elm, Some(GroupCount::ByGrade([0, 200, 100, 0, ..]))),
        "{elm:?}"
    );
}

#[test]
fn rows_of_grades_give_grades_unless_the_figure_is_the_schools() {
    let oak = |cells: [&str; 6]| {
        let table = widened(BY_GRADE, &[&["FRL"], &cells[..]].concat());
        counts(&read(&[&table], &[]), "low_income")[0].unwrap()
    };
    let by_grade = oak(["35", "15", "50", "200", "100", "300"]);
    assert!(matches!(by_grade, GroupCount::ByGrade([0, 35, 15, 0, ..])));
    for cells in [
        ["", "", "50", "", "", "300"],
        ["0", "0", "50", "0", "0", "300"],
        ["35", "*", "50", "200", "100", "300"],
        ["50", "50", "50", "300", "300", "300"],
        ["50", "50", "", "100", "100", ""],
    ] {
        assert_eq!(oak(cells), GroupCount::WholeSchool(50), "{cells:?}");
    }
}

#[test]
fn a_level_a_flag_or_a_budget_is_not_taken_for_english_learners() {
    for columns in [
        ["Level", "EL", "EL"],
        ["ESL", "1", "0"],
        ["ESL", "52000", "81000"],
    ] {
        let imported = with_columns(columns, &[]);
        assert_eq!(totals(&imported, "english_learners"), [None, None]);
    }
}

#[test]
fn a_column_of_the_users_own_is_a_group_on_request() {
    let columns = ["% Gifted,Walks,Bikes,FRL", "10,7,1,50", "5,30,2,300"];
    let unasked = with_columns(columns, &[]);
    assert_eq!(totals(&unasked, "gifted"), [None, None]);
    let imported = with_columns(
        columns,
        &[
            ("column.% Gifted", "own group"),
            ("group.No bus", "Walks + Bikes"),
            ("group.low_income", "none"),
            ("group.lost", "Nothing"),
        ],
    );
    assert_eq!(totals(&imported, "gifted"), [Some(20), Some(20)]);
    assert_eq!(totals(&imported, "no_bus"), [Some(8), Some(32)]);
    assert_eq!(low_income(&imported), [None, None]);
    assert_warned(&imported, "group.lost names no column");

    let mut options = Options::default();
    assert!(options.set("group.white", "Walks").is_err());
    options.set("group.No bus", "Walks + Bikes").unwrap();
    let mut saved = Options::default();
    saved
        .read("import.toml".as_ref(), options.to_toml().as_bytes())
        .unwrap();
    assert_eq!(saved, options);
}

#[test]
fn a_cost_is_read_and_a_budget_is_not() {
    let costs = |columns: [&str; 3], options: &[(&str, &str)]| {
        let mut schools = with_columns(columns, options).district().schools;
        schools.sort_by_key(|school| school.enrollment.total());
        [schools[0].cost, schools[1].cost]
    };
    let columns = [
        "school_budget,cost",
        "4000000,\"$1,200,000.40\"",
        "5000000,n/a",
    ];
    assert_eq!(costs(columns, &[]), [Some(1_200_000), None]);
    assert_eq!(
        costs(columns, &[("cost", "school_budget")]),
        [Some(4_000_000), Some(5_000_000)]
    );
    assert_eq!(costs(columns, &[("column.cost", "ignore")]), [None, None]);
    assert_eq!(costs(["Cost per pupil", "9000", "8000"], &[]), [None, None]);
    assert_warned(
        &with_columns(["Cost", "9000", "8000"], &[]),
        "are they per student",
    );
}

#[test]
fn students_and_their_groups_are_scaled_to_a_newer_count_on_request() {
    let table = widened(STUDENTS, &["FRL,Latest", "50,100", "300,"]);
    let imported = import_for(&NAMES, &[("a.csv", &table)], &[("scale-to", "Latest")]);
    let schools = imported.district().schools;
    let oak = schools.iter().find(|school| school.name == "Oak").unwrap();
    assert_eq!(oak.enrollment.grade("K".parse().unwrap())[..2], [30, 10]);
    assert_eq!(oak.enrollment.total(), 100);
    assert_eq!(oak.groups.get(GroupName::LOW_INCOME).unwrap().total(), 25);
    assert_eq!(imported.report.imported.students, 500);
    assert_noted(
        &imported,
        "scaled to another count of their school, for 1 of 2",
    );
}

#[test]
fn schools_without_zones_are_named_but_for_high_schools() {
    let table =
        "School Name,Span,White,Black\nOak,K-5,9,9\nElm,K-8,9,9\nAsh,K-5,9,9\nYew,9-12,9,9\n";
    let imported = import_for(&NAMES, &[("a.csv", table)], &[]);
    assert_noted(&imported, "for lack of a zone (1): Ash.");
}

#[test]
fn figures_that_could_be_percents_staff_or_scores_are_not_taken_unasked() {
    for side in [
        "School Name,Free Lunch,Reduced Lunch\nOak,52,5\nElm,25,9",
        "School Name,Economically Disadvantaged\nOak,41.2\nElm,35.1",
        "School Name,Classroom Teachers,Special Education\nOak,20,4\nElm,22,5",
    ] {
        let imported = read(&[STUDENTS, side], &[]);
        assert_eq!(low_income(&imported), [None; 2], "{side}");
        assert_eq!(totals(&imported, "disabilities"), [None; 2], "{side}");
        assert!(!open_keys(&imported.report).is_empty(), "{side}");
    }
}

#[test]
fn a_heading_above_a_group_gives_its_unit_or_rules_it_out() {
    let under = |heading: &str| {
        let side = format!(",,{heading}\nSchool Name,Low Income,ELL\nOak,50,10\nElm,110,20");
        totals(&read(&[STUDENTS, &side], &[]), "english_learners")
    };
    assert_eq!(under("Programs"), [Some(10), Some(20)]);
    assert_eq!(under("Percent of students"), [Some(20), Some(80)]);
    assert_eq!(under("Former"), [None; 2]);
}

#[test]
fn small_percents_follow_the_tables_other_percents() {
    let imported = with_columns(["% ELL,% White", "0.5,75", "0.75,25"], &[]);
    assert_eq!(totals(&imported, "english_learners"), [Some(1), Some(3)]);
    let imported = with_columns(["% ELL,% SWD", "0.5,<=5%", "0.75,0.1"], &[]);
    assert_eq!(
        totals(&imported, "english_learners"),
        [Some(100), Some(300)]
    );
    let imported = with_columns(["% ELL,Attendance Rate", "0.5,95", "0.75,91"], &[]);
    assert_eq!(
        totals(&imported, "english_learners"),
        [Some(100), Some(300)]
    );
}

#[test]
fn a_total_of_only_some_students_is_not_taken_for_the_school() {
    let side = "School Name,ELL,Former ELL,Total\nOak,40,10,50\nElm,120,20,140";
    let unasked = read(&[STUDENTS, side], &[]);
    assert_eq!(totals(&unasked, "english_learners"), [None; 2]);
    let named = read(&[STUDENTS, side], &[("group.english_learners", "ELL")]);
    assert_eq!(totals(&named, "english_learners"), [Some(40), Some(120)]);
}
