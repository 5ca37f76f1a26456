//! The reason that is given for an empty plan names only rules that do stand in the way.

use crate::support::{folder_of, mergers_with};

/// Oak and Elm are neighbours with opposite mixes. Of their five grades one would have to take
/// three, for 600 students. Only Oak and the distant Ash have a count of low-income students.
fn reason(capacity: u32, flags: &[&str]) -> String {
    let mut schools = "school_id,name,district_id,district_name,capacity,lat,lon".to_owned();
    let mut enrollment = "school_id,grade,white,black,hispanic,asian,native,pacific_islander,\
                          two_or_more,unspecified"
        .to_owned();
    for (name, white, latitude) in [("Oak", 80, 38.0), ("Elm", 20, 38.01), ("Ash", 50, 39.0)] {
        schools += &format!("\n{name},{name},d,Town,{capacity},{latitude},-77");
        for grade in 1..=5 {
            enrollment += &format!("\n{name},{grade},{white},{},0,0,0,0,0,0", 100 - white);
        }
    }
    let folder = folder_of(&[
        ("schools.csv", schools.as_bytes()),
        ("enrollment.csv", enrollment.as_bytes()),
        ("adjacency.csv", b"school_a,school_b\nOak,Elm"),
        (
            "groups.csv",
            b"school_id,grade,low_income\nOak,,50\nAsh,,300",
        ),
    ]);
    mergers_with(&[&"solve", &folder.path()], flags).unwrapped_text()
}

#[test]
fn seats_are_blamed_even_where_no_setting_gives_enough() {
    assert!(reason(600, &[]).contains("1 merger would lower"));
    for capacity in [0, 20, 500] {
        let text = reason(capacity, &[]);
        assert!(text.contains("capacity stands in the way"), "{text}");
        assert_eq!(text.contains("--max-capacity"), capacity == 500, "{text}");
    }
}

#[test]
fn a_limit_is_blamed_only_if_lifting_it_is_enough() {
    const NO_MINUTES: &str = "--max-added-minutes=0";
    const NO_SWITCHERS: &str = "--max-switchers=0";
    for (capacity, flags, words) in [
        (600, &[NO_MINUTES][..], "limit on added minutes stands"),
        (600, &[NO_SWITCHERS], "limit on switchers stands"),
        (600, &[NO_MINUTES, NO_SWITCHERS], "two or more of the rules"),
        (500, &[NO_MINUTES], "two or more of the rules"),
    ] {
        let text = reason(capacity, flags);
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn a_neighbour_without_a_figure_is_said_to_lack_it() {
    const BY_INCOME: &str = "--groups=low_income/rest";
    let text = reason(2000, &[BY_INCOME]);
    assert!(
        text.contains("No neighboring schools with a count of the chosen group"),
        "{text}"
    );
    let text = reason(2000, &[BY_INCOME, "--close-schools=Oak"]);
    assert!(
        text.contains("both room and a count of the chosen group: Oak"),
        "{text}"
    );
}
