//! Plans by income and the like, on districts small enough to work by hand.

use crate::support::{
    assert_near, checkerboard, evaluate, merger, mergers, mergers_with, region, school,
};
use mergers::{
    bundle,
    district::{District, Grade, GroupCount, GroupName, Region, RegionError, School},
    export::Report,
    import::{read_folder, write_districts},
    measure::Groups,
    merge::{Rule, Unlimited},
    rezone::rezone,
    scenario::{Edit, Held, Scenario},
};

/// So many of each of the school's grades are low-income.
fn with_income(mut school: School, in_each_grade: u32) -> School {
    let mut grades = [0; Grade::COUNT];
    for (grade, _) in school.enrollment.rows() {
        grades[grade.index()] = in_each_grade;
    }
    let count = GroupCount::ByGrade(grades);
    school.groups.set(GroupName::LOW_INCOME, count);
    school
}

/// Ash differs from Birch by race alone, and from Cedar by income alone.
fn three_schools() -> Vec<School> {
    vec![
        with_income(school("Ash", 15, 5, 80, &["birch", "cedar"]), 4),
        with_income(school("Birch", 5, 15, 80, &[]), 4),
        with_income(school("Cedar", 15, 5, 80, &[]), 16),
    ]
}

fn by_income() -> Scenario {
    Scenario::from_link("groups=low_income/rest").unwrap()
}

fn error_of(link: &str, schools: Vec<School>) -> String {
    let scenario = Scenario::from_link(link).unwrap();
    let result = scenario.evaluate(&region(schools), &mut Unlimited);
    result.unwrap_err().to_string()
}

#[test]
fn a_plan_by_income_is_another_than_by_race_and_each_reports_the_other() {
    let region = region(three_schools());
    let outcome = evaluate(&by_income(), &region);
    assert!(outcome.optimal);
    assert!(outcome.mergers[0].merger.holds(&2));
    // Of 96 low-income students and 144 others, Cedar has 64 and 16; after, Birch has 16 and 64.
    assert_near(outcome.dissimilarity_before, 64.0 / 96.0 - 16.0 / 144.0);
    assert_near(outcome.dissimilarity_after, 64.0 / 144.0 - 16.0 / 96.0);

    let [own, by_race, ..] = &outcome.impact.groups[..] else {
        panic!("too few groups");
    };
    assert_eq!((own.switchers.a, own.switchers.b), (40, 40));
    assert_eq!(by_race.groups, Groups::WhiteNonwhite);
    assert_eq!(by_race.dissimilarity.after, by_race.dissimilarity.before);

    let outcome = evaluate(&Scenario::default(), &region);
    assert!(outcome.mergers[0].merger.holds(&1));
    let income = outcome.impact.groups.last().unwrap();
    assert_eq!(income.groups, Groups::Named(GroupName::LOW_INCOME));
    assert_near(
        income.dissimilarity.after.unwrap(),
        64.0 / 96.0 - 16.0 / 144.0,
    );
}

#[test]
fn a_school_without_a_figure_is_not_taken_to_have_none() {
    let mut schools = three_schools();
    schools[1].groups = Default::default();
    let region = region(schools);
    let mut scenario = by_income();
    let outcome = evaluate(&scenario, &region);
    // Ash and Cedar alone: 64 of 80 against 16 of 80.
    assert_near(outcome.dissimilarity_before, 0.6);
    assert_eq!(outcome.students.total, 240);
    let brief = Report::new(&region, &scenario, &outcome).brief();
    assert!(brief.contains("There is no count of low-income students at Birch"));

    scenario.apply(
        Edit::Merge(merger(&[("ash", "K-1"), ("birch", "2-3")])),
        &[],
    );
    let violations = evaluate(&scenario, &region).violations;
    assert_eq!(violations.len(), 1);
    assert_eq!(violations[0].rule, Rule::KnownGroup);
}

#[test]
fn who_bears_a_closure_is_not_told_from_the_schools_that_have_figures() {
    let mut schools = three_schools();
    schools[0].capacity = 160;
    schools[1].groups = Default::default();
    let region = region(schools);
    let scenario = Scenario::from_link("close-schools=Birch").unwrap();
    let brief = Report::new(&region, &scenario, &evaluate(&scenario, &region)).brief();
    assert!(brief.contains("; an unknown share of low-income students."));
}

#[test]
fn a_figure_for_the_whole_school_is_spread_and_called_an_estimate() {
    let mut schools = three_schools();
    let whole = GroupCount::WholeSchool(64);
    schools[2].groups.set(GroupName::LOW_INCOME, whole);
    let spread = region(schools);
    let outcome = evaluate(&by_income(), &spread);
    let exact = evaluate(&by_income(), &region(three_schools()));
    assert_eq!(outcome.mergers, exact.mergers);
    let brief = Report::new(&spread, &by_income(), &outcome).brief();
    assert!(brief.contains("by grade is estimated from the whole school's, at 1 school"));
}

#[test]
fn flattened_figures_are_warned_of_whichever_group_is_lowered() {
    let mut schools = three_schools();
    for school in &mut schools[1..] {
        *school = with_income(school.clone(), 20);
    }
    let folder = tempfile::tempdir().unwrap();
    write_districts(region(schools).districts(), folder.path()).unwrap();
    for groups in ["--groups=low_income/rest", "--groups=white-nonwhite"] {
        let text = mergers(&[&"solve", &folder.path(), &groups]).unwrapped_text();
        let warning = "2 of 3 schools report about the same share of low-income students, 100%";
        assert!(text.contains(warning), "{text}");
    }
    let out = folder.path().join("study");
    let flags = ["--groups=low_income/rest", "--close-schools=Gone"];
    let text = mergers_with(&[&"study", &folder.path(), &"--out", &out], &flags).unwrapped_text();
    for said in [
        text,
        std::fs::read_to_string(out.join("districts.csv")).unwrap(),
    ] {
        assert!(
            said.contains("community eligibility") && said.contains("Gone"),
            "{said}"
        );
    }
    let text = mergers(&[&"solve", &"--groups=low_income/rest"]).unwrapped_text();
    assert!(!text.contains("community eligibility"), "{text}");
}

#[test]
fn what_cannot_be_compared_is_named() {
    let error = error_of("groups=blak/rest", three_schools());
    assert!(
        error.starts_with("blak is neither a race nor a group"),
        "{error}"
    );
    assert!(error.ends_with("which has low_income"), "{error}");

    let error = error_of("groups=low_income/rest&count=study", three_schools());
    assert!(error.contains("conflicts with count study"), "{error}");

    let everyone = three_schools().into_iter().map(|one| with_income(one, 20));
    let error = error_of("groups=low_income/rest", everyone.collect());
    assert!(error.contains("community eligibility"), "{error}");

    for groups in [
        "low_income/disabilities",
        "low_income/white",
        "rest/rest",
        "<b>/rest",
    ] {
        assert!(groups.parse::<Groups>().is_err(), "{groups}");
    }
}

#[test]
fn a_group_that_outnumbers_its_grade_is_refused() {
    let schools = vec![with_income(school("Ash", 15, 5, 80, &[]), 21)];
    let district = District::new("d", "D", schools);
    let error = bundle::decode(&bundle::encode(&district)).unwrap_err();
    assert!(error.to_string().contains("low_income"), "{error}");
    let error = Region::new(vec![district]).unwrap_err();
    assert!(matches!(error, RegionError::HugeGroup(..)));
}

#[test]
fn groups_and_costs_come_whole_through_a_folder_a_bundle_and_a_link() {
    let mut district = checkerboard().districts()[0].clone();
    district.schools[0].groups = Default::default();
    district.schools[1].cost = None;
    let own = "niños_2".parse().unwrap();
    district.schools[2]
        .groups
        .set(own, GroupCount::WholeSchool(7));

    let folder = tempfile::tempdir().unwrap();
    write_districts(&[district.clone()], folder.path()).unwrap();
    let held = Held::pack(&Region::new(vec![district.clone()]).unwrap()).unwrap();
    for copy in [
        read_folder(folder.path()).unwrap().districts.remove(0),
        bundle::decode(&bundle::encode(&district)).unwrap(),
        held.districts().unwrap().remove(0),
    ] {
        assert_eq!(copy.schools.len(), district.schools.len());
        for (found, expected) in copy.schools.iter().zip(&district.schools) {
            assert_eq!(
                (&found.groups, found.cost),
                (&expected.groups, expected.cost)
            );
        }
    }
}

#[test]
fn a_link_notices_changed_figures_only_of_the_group_that_it_is_about() {
    let before = region(three_schools());
    let mut schools = three_schools();
    schools[0] = with_income(schools[0].clone(), 5);
    let after = region(schools);
    for (scenario, notices) in [(by_income(), 1), (Scenario::default(), 0)] {
        let sent = scenario.settled(&before, &evaluate(&scenario, &before));
        assert!(evaluate(&sent, &before).notices.is_empty());
        assert_eq!(evaluate(&sent, &after).notices.len(), notices);
    }
}

#[test]
fn rezoning_follows_the_group_and_leaves_a_school_without_a_figure_alone() {
    let mut district = checkerboard().districts()[0].clone();
    for school in &mut district.schools[..12] {
        school.groups = Default::default();
    }
    let region = Region::new(vec![district]).unwrap();
    let scenario = Scenario::from_link("groups=low_income/rest&effort=1").unwrap();
    let plan = rezone(&region, &scenario.settings, &mut Unlimited).unwrap();
    let today = evaluate(&scenario, &region).dissimilarity_before;
    assert_near(plan.dissimilarity_before, today);
    assert!(plan.dissimilarity_after < today);
    assert!(
        plan.moves
            .iter()
            .all(|step| step.block.zone >= 12 && step.to >= 12)
    );
}

#[test]
fn a_gap_in_groups_csv_or_a_cost_that_is_no_number_is_never_passed_over() {
    let read = |groups: &str| {
        let folder = tempfile::tempdir().unwrap();
        let mut ash = school("Ash", 15, 5, 80, &[]);
        ash.cost = Some(987_654);
        write_districts(region(vec![ash]).districts(), folder.path()).unwrap();
        let schools = folder.path().join("schools.csv");
        let text = std::fs::read_to_string(&schools).unwrap();
        std::fs::write(schools, text.replace("987654", "n/a")).unwrap();
        std::fs::write(folder.path().join("groups.csv"), groups).unwrap();
        match read_folder(folder.path()) {
            Ok(folder) => folder.warnings.join("\n"),
            Err(error) => error.to_string(),
        }
    };
    for (groups, said) in [
        ("school_id,grade,ell\nash,,5", "cost is \"n/a\""),
        (
            "school_id,grade,ell\nash,K,\nash,1,2\nash,2,2\nash,3,2",
            "a blank among",
        ),
        ("school_id,grade,ell,poor\nash,K,2,\nash,,,9", "have no row"),
        (
            "school_id,grade,pct_poor\nash,,40",
            "seems to hold percents",
        ),
    ] {
        assert!(read(groups).contains(said), "{}", read(groups));
    }
}
