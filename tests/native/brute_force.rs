//! The whole search against trying everything, with only the checker as judge.

use crate::support::{pick, region};
use geo::Point;
use mergers::{
    district::{Grade, GroupCount, GroupName, Home, Neighbour, Region, School, Span},
    measure::Mix,
    merge::{Audit, Choices, Merger, Problem, Rule, Settings, Unlimited, Violation, check},
};
use oorandom::Rand32;
use std::ops::Range;

const GRADES: usize = 4;

/// Which settings vary.
#[derive(Clone, Copy, PartialEq)]
enum Scope {
    Study,
    /// Those that go past the study too. They need points and homes.
    Wide,
    /// The wide ones, with a budget of switchers, closures and even use.
    Boards,
    /// Those of the boards, with a named group and a list of schools to close.
    Lists,
}

const STUDY_SETTINGS: [(&str, &[&str]); 6] = [
    ("groups", &["white-nonwhite", "bh-wa"]),
    ("count", &["all", "study"]),
    ("min-enrollment", &["0", "0", "30", "60", "80"]),
    ("max-capacity", &["70", "100", "130", "300"]),
    ("max-size", &["2", "3", "3"]),
    ("max-mergers", &["none", "none", "none", "1", "2", "0"]),
];
const WIDER_SETTINGS: [(&str, &[&str]); 5] = [
    ("objective", &["dissimilarity", "variance-ratio", "theil"]),
    (
        "groups",
        &["white-nonwhite", "black/rest", "white,native/black,asian"],
    ),
    ("chains", &["no", "yes"]),
    ("near-miles", &["0", "0.8"]),
    ("max-added-minutes", &["none", "0", "1.5"]),
];

const BOARDS_SETTINGS: [(&str, &[&str]); 5] = [
    (
        "objective",
        &["dissimilarity", "dissimilarity", "utilization", "theil"],
    ),
    ("max-switchers", &["none", "7.5", "15", "25", "40"]),
    ("close", &["none", "0", "1", "2", "3"]),
    ("max-capacity", &["100", "130", "300", "300"]),
    ("max-added-minutes", &["none", "none", "none", "1.5"]),
];

const LISTS_SETTINGS: [(&str, &[&str]); 4] = [
    ("groups", &["low_income/rest", "low_income/rest", "bh-wa"]),
    ("count", &["all"]),
    (
        "close-schools",
        &[
            "none",
            "none",
            "1",
            "0,2",
            "School 2,3,0",
            "1,nobody,school 1",
        ],
    ),
    ("max-switchers", &["none", "none", "25", "40"]),
];

fn below(random: &mut Rand32, limit: u32) -> u32 {
    random.rand_range(0..limit)
}

fn random_school(random: &mut Rand32, index: u32, scope: Scope) -> School {
    let capacity = 30 + below(random, 60);
    let mut school = School::new(index.to_string(), format!("School {index}"), capacity);

    let white = 1 + below(random, 14);
    let is_empty = below(random, 15) == 0;
    for grade in Grade::all().take(GRADES) {
        if is_empty || below(random, 6) == 0 {
            continue;
        }
        let students = [
            below(random, white),
            below(random, 16 - white),
            below(random, 3),
            below(random, 3),
            below(random, 2),
            0,
            below(random, 5),
            below(random, 2),
        ];
        school.enrollment.set_grade(grade, students);
    }

    if scope != Scope::Study {
        school.point = Some(random_point(random));
        for people in 1..4 {
            let home = Home::new(
                format!("{index}-{people}"),
                random_point(random),
                people.into(),
            );
            school.homes.points.push(home);
        }
        school.homes.points[0].children[0] = 1.0;
    }

    if scope == Scope::Lists
        && let Some(count) = random_count(random, &school)
    {
        school.groups.set(GroupName::LOW_INCOME, count);
    }

    // With fewer borders, chains and near schools make a difference.
    let quarters_apart = match scope {
        Scope::Study | Scope::Boards | Scope::Lists => 1,
        Scope::Wide => 2,
    };
    for other in 0..index {
        if below(random, 4) >= quarters_apart {
            school.neighbours.push(Neighbour {
                district_id: "d".into(),
                school_id: other.to_string(),
            });
        }
    }
    school
}

fn random_count(random: &mut Rand32, school: &School) -> Option<GroupCount> {
    let mut grades = [0; Grade::COUNT];
    let divisor = 1 + below(random, 4);
    for (grade, class) in school.enrollment.rows() {
        grades[grade.index()] = below(random, 1 + class.iter().sum::<u32>() / divisor);
    }
    match below(random, 10) {
        0 => None,
        1..4 => Some(GroupCount::WholeSchool(grades.iter().sum())),
        _ => Some(GroupCount::ByGrade(grades)),
    }
}

fn random_point(random: &mut Rand32) -> Point {
    let mut degrees = || f64::from(below(random, 300)) / 1e4;
    Point::new(degrees(), degrees())
}

fn random_settings(random: &mut Rand32, scope: Scope) -> Settings {
    let mut varied = STUDY_SETTINGS.to_vec();
    if scope != Scope::Study {
        varied.extend(WIDER_SETTINGS);
    }
    if matches!(scope, Scope::Boards | Scope::Lists) {
        varied.extend(BOARDS_SETTINGS);
    }
    if scope == Scope::Lists {
        varied.extend(LISTS_SETTINGS);
    }
    let mut settings = Settings::default();
    for (name, values) in varied {
        settings.set(name, pick(random, values)).unwrap();
    }
    settings
}

fn random_choices(random: &mut Rand32) -> Choices {
    let mut choices = Choices::default();
    match below(random, 6) {
        0 => {
            choices.left_out.insert(0);
        }
        1 => {
            choices.forbidden.insert([1, 2].into());
        }
        2 => {
            choices.capacities.insert(1, below(random, 200));
        }
        _ => {}
    }
    choices
}

struct Case {
    region: Region,
    settings: Settings,
    choices: Choices,
}

impl Case {
    fn random(seed: u64, scope: Scope) -> Case {
        let random = &mut Rand32::new(seed);
        let count = 3 + below(random, 4);
        let schools = (0..count)
            .map(|index| random_school(random, index, scope))
            .collect();
        Case {
            region: region(schools),
            settings: random_settings(random, scope),
            choices: random_choices(random),
        }
    }

    fn check(&self, mergers: &[Merger]) -> Audit {
        check(&self.region, &self.settings, &self.choices, mergers)
    }

    fn most_switchers(&self) -> f64 {
        let students: u32 = self
            .region
            .schools()
            .map(|school| counted(school, Grade::all(), &self.settings))
            .sum();
        self.settings.max_switchers.unwrap_or(100.0) * f64::from(students) / 100.0
    }

    /// The best score of all plans, given the objective of the plan with no mergers.
    fn best_score(&self, today: f64) -> Score {
        let mut candidates = Vec::new();
        for merger in all_mergers(self.region.school_count()) {
            let schools = merger.members().map(|school| 1 << school).sum();
            let closures = closures_in(&self.region, &self.settings, &merger);
            let audit = self.check(&[merger]);
            // Alone, it need not close as many schools as the plan.
            let is_of_the_count =
                |violation: &Violation| violation.rule == Rule::Close && violation.merger.is_none();
            if audit.violations.iter().all(is_of_the_count) {
                candidates.push(Candidate {
                    schools,
                    closures,
                    change: audit.objective.unwrap() - today,
                    switchers: audit.switchers,
                });
            }
        }
        let empty = PartialPlan {
            schools: 0,
            mergers_left: self.settings.max_mergers.unwrap_or(u32::MAX),
            closures_left: self.settings.closures(),
            most_switchers: self.most_switchers(),
            objective: today,
            switchers: 0,
        };
        best_completion(&empty, &candidates)
    }
}

fn counted(school: &School, grades: impl Iterator<Item = Grade>, settings: &Settings) -> u32 {
    let class = |grade| {
        Mix::of(
            school.enrollment.grade(grade),
            settings.groups,
            settings.count,
        )
    };
    grades.map(|grade| class(grade).total).sum()
}

fn closures_in(region: &Region, settings: &Settings, merger: &Merger) -> u32 {
    let mut closures = 0;
    for part in &merger.schools {
        let grades =
            || Grade::all().filter(|&grade| part.grades.is_some_and(|span| span.contains(grade)));
        let brings = |&school: &usize| counted(region.school(school), grades(), settings);
        if merger.members().map(brings).sum::<u32>() == 0 {
            closures += 1;
        }
    }
    closures
}

/// Every way to give spans to two or three schools, whether sound or not.
fn all_mergers(school_count: usize) -> Vec<Merger> {
    let mut mergers = Vec::new();
    for set in 0_u32..1 << school_count {
        if !matches!(set.count_ones(), 2 | 3) {
            continue;
        }
        let schools: Vec<usize> = (0..school_count)
            .filter(|school| set >> school & 1 == 1)
            .collect();
        // The code has a digit for each grade, which says where it goes. Spans that are not
        // unbroken overlap, and fail the check.
        let base = schools.len();
        for code in 0..base.pow(GRADES as u32) {
            let host = |grade: Grade| schools[code / base.pow(grade.index() as u32) % base];
            let span = |school: usize| {
                Span::over(
                    Grade::all()
                        .take(GRADES)
                        .filter(|&grade| host(grade) == school),
                )
            };
            mergers.push(Merger::new(
                schools.iter().map(|&school| (school, span(school))),
            ));
        }
    }
    mergers
}

/// A merger that the checker passes.
struct Candidate {
    /// A bit for each.
    schools: u32,
    closures: u32,
    change: f64,
    switchers: u64,
}

struct PartialPlan {
    /// A bit for each school that is merged.
    schools: u32,
    mergers_left: u32,
    /// `None` unless schools must close.
    closures_left: Option<u32>,
    most_switchers: f64,
    objective: f64,
    switchers: u64,
}

/// The best score over all sets of disjoint candidates that could be added to a plan.
fn best_completion(plan: &PartialPlan, candidates: &[Candidate]) -> Score {
    let mut best = Score::new(
        plan.closures_left.unwrap_or(0),
        plan.objective,
        plan.switchers,
    );
    for (at, candidate) in candidates.iter().enumerate() {
        let fits = plan.mergers_left > 0
            && candidate.schools & plan.schools == 0
            && plan
                .closures_left
                .is_none_or(|left| candidate.closures <= left)
            && (plan.switchers + candidate.switchers) as f64 <= plan.most_switchers;
        if fits {
            let longer = PartialPlan {
                schools: plan.schools | candidate.schools,
                mergers_left: plan.mergers_left - 1,
                closures_left: plan.closures_left.map(|left| left - candidate.closures),
                most_switchers: plan.most_switchers,
                objective: plan.objective + candidate.change,
                switchers: plan.switchers + candidate.switchers,
            };
            best = best.min(best_completion(&longer, &candidates[at + 1..]));
        }
    }
    best
}

/// Lower is better: first the closures that are lacking, then the objective, then the switchers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Score {
    closures_lacking: u32,
    objective_billionths: i64,
    switchers: u64,
}

impl Score {
    fn new(closures_lacking: u32, objective: f64, switchers: u64) -> Score {
        Score {
            closures_lacking,
            // The offset keeps round fractions away from where rounding could go either way.
            objective_billionths: (objective * 1e9 + 0.123).floor() as i64,
            switchers,
        }
    }
}

#[test]
fn the_search_equals_brute_force_on_small_random_districts() {
    compare(0..600, Scope::Study);
}

#[test]
fn so_it_does_with_other_objectives_and_groups_and_with_chains_near_schools_and_a_limit_on_minutes()
{
    compare(0..900, Scope::Wide);
}

#[test]
fn so_it_does_with_a_budget_of_switchers_closures_and_even_use() {
    let seen = compare(0..1500, Scope::Boards);
    assert!(seen.cannot_close > 100, "{}", seen.cannot_close);
    assert!(seen.harmful > 10, "{}", seen.harmful);
}

#[test]
fn so_it_does_with_a_named_group_and_a_list_of_schools_to_close() {
    let seen = compare(0..1200, Scope::Lists);
    assert!(seen.lists_closed > 50, "{}", seen.lists_closed);
    assert!(
        seen.lists_partly_closed > 50,
        "{}",
        seen.lists_partly_closed
    );
}

/// How many cases had an unusual answer.
#[derive(Default)]
struct Seen {
    cannot_close: u32,
    harmful: u32,
    lists_closed: u32,
    lists_partly_closed: u32,
}

fn compare(seeds: Range<u64>, scope: Scope) -> Seen {
    let mut seen = Seen::default();
    let mut plans_with_mergers = 0;
    let mut triples = 0;
    let mut closures = 0;
    for seed in seeds {
        let case = Case::random(seed, scope);
        let problem = Problem::new(&case.region, &case.settings, &case.choices);
        let Some(today) = case.check(&[]).objective else {
            assert!(problem.is_err(), "seed {seed}");
            continue;
        };

        let expected = case.best_score(today);
        let found = problem.unwrap().solve(&mut Unlimited);
        let audit = case.check(&found.mergers);
        let mut lacking = found
            .cannot_close
            .map_or(0, |short| short.asked - short.found);
        if case.settings.has_list() {
            let closures = |merger| closures_in(&case.region, &case.settings, merger);
            let closed: u32 = found.mergers.iter().map(closures).sum();
            lacking = case.settings.close_schools.len() as u32 - closed;
            seen.lists_closed += u32::from(lacking == 0);
            seen.lists_partly_closed += u32::from(lacking > 0 && closed > 0);
        }
        let claimed = Score::new(lacking, found.objective, found.switchers.into());
        let checked = Score::new(lacking, audit.objective.unwrap(), audit.switchers);
        assert_eq!(claimed, expected, "seed {seed}");
        assert_eq!(checked, expected, "seed {seed}");
        let broken: Vec<Rule> = audit.violations.iter().map(|one| one.rule).collect();
        if let Some(short) = found.cannot_close {
            assert!(short.most == short.found && !found.optimal, "seed {seed}");
            assert_eq!(broken, [Rule::Close], "seed {seed}");
            seen.cannot_close += 1;
        } else {
            assert!(found.optimal, "seed {seed}");
            assert_eq!(found.lower_bound, found.objective, "seed {seed}");
            assert_eq!(broken, [], "seed {seed}");
        }
        if found.objective > today + 1e-9 {
            seen.harmful += 1;
        }

        if !found.mergers.is_empty() {
            plans_with_mergers += 1;
        }
        for merger in &found.mergers {
            if merger.schools.len() == 3 {
                triples += 1;
            }
            closures += merger
                .schools
                .iter()
                .filter(|part| part.grades.is_none())
                .count();
        }
    }

    // The cases must be varied enough to prove something.
    assert!(plans_with_mergers > 200, "{plans_with_mergers}");
    assert!(triples > 40, "{triples}");
    assert!(closures > 40, "{closures}");
    seen
}
