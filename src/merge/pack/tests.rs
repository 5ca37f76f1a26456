use super::{components::Component, program::Program, relax::Relaxation, *};
use crate::district::SchoolIndex;
use oorandom::Rand32;

const SCHOOLS: u32 = 13;

/// Pairs and triples of nearly equal weight, which make odd cycles and so loose relaxations.
fn random_items(seed: u64) -> Items {
    let mut random = Rand32::new(seed);
    // The widest spread puts the deciding digits beyond a float's reach.
    let (base, spread) = [
        (1, 1),
        (100, 30),
        (1_000_000_000, 500_000_000),
        (1 << 70, 4),
    ][seed as usize % 4];

    let mut items = Items::new();
    for _ in 0..random.rand_range(4..40) {
        let size = random.rand_range(2..4) as usize;
        let mut schools = Vec::new();
        while schools.len() < size {
            let school = SchoolIndex::new(random.rand_range(0..SCHOOLS) as usize);
            if !schools.contains(&school) {
                schools.push(school);
            }
        }
        let weight = base * size as i128 + i128::from(random.rand_range(0..spread));
        let schools = Group::of(&schools);
        items.push(Item { schools, weight });
    }
    items
}

/// A bit for each of an item's schools.
fn mask(item: &Item) -> u32 {
    item.schools.iter().map(|school| 1 << school.index()).sum()
}

fn brute_force(items: &[Item], used: u32, cap: usize) -> i128 {
    let mut best = 0;
    for (place, item) in items.iter().enumerate() {
        if cap > 0 && mask(item) & used == 0 {
            let rest = brute_force(&items[place + 1..], used | mask(item), cap - 1);
            best = best.max(item.weight + rest);
        }
    }
    best
}

fn assert_sound(found: &Found, items: &Items, cap: usize) {
    let best = brute_force(&items.raw, 0, cap);
    let chosen = || found.best.items.iter().map(|&item| &items[item]);
    let schools: usize = chosen().map(|item| item.schools.len()).sum();
    let used = chosen().fold(0, |used, item| used | mask(item));
    assert_eq!(used.count_ones() as usize, schools);
    assert_eq!(
        chosen().map(|item| item.weight).sum::<i128>(),
        found.best.weight
    );
    assert!(found.best.items.len() <= cap);
    assert!(
        found.best.weight <= best && best <= found.bound,
        "{found:?} against {best}"
    );
}

fn solve(items: &Items, cap: Option<usize>, keep_going: KeepGoing) -> Found {
    exact(items, cap, keep_going, &mut |_| ())
}

/// `exact` would try all packings of so few items.
fn branch_and_cut(items: &Items, cap: Option<usize>, keep_going: KeepGoing) -> Found {
    let known = Found {
        bound: i128::MAX,
        ..Found::default()
    };
    let program = Program::of(&Component::whole(items), cap);
    let program = program.narrowed(&program.all_columns(), &mut ());
    let mut check = |found: &Found| assert_sound(found, items, cap.unwrap_or(usize::MAX));
    branch::improve(program, known, keep_going, &mut check)
}

#[test]
fn the_exact_search_equals_brute_force_where_the_relaxation_is_loose() {
    let mut loose = 0;
    for seed in 0..2400 {
        let items = random_items(seed);
        let found = branch_and_cut(&items, None, &mut || true);
        assert_sound(&found, &items, usize::MAX);
        assert!(found.is_proven(), "seed {seed}");
        assert_eq!(solve(&items, None, &mut || true).bound, found.bound);
        let mut program = Program::of(&Component::whole(&items), None);
        if Relaxation::solve(&mut program, 0, &mut || true)
            .bound
            .weight()
            > found.bound
        {
            loose += 1;
        }
    }
    assert!(
        loose > 750,
        "only {loose} packings needed cuts or branching"
    );
}

#[test]
fn every_cap_and_every_point_of_the_curve_equals_brute_force() {
    for seed in 0..400 {
        let items = random_items(seed);
        let curve = exact_for_each_count(&items, &mut || true);
        for cap in 0..7 {
            for found in [
                &solve(&items, Some(cap), &mut || true),
                &branch_and_cut(&items, Some(cap), &mut || true),
                &curve[cap.min(curve.len() - 1)],
            ] {
                assert_sound(found, &items, cap);
                assert!(found.is_proven(), "seed {seed}, cap {cap}");
            }
        }
    }
}

#[test]
fn a_search_stopped_at_any_moment_gives_a_packing_and_a_true_bound() {
    let mut unproven = 0;
    for seed in 0..300 {
        let items = random_items(seed);
        for (checks, cap) in (0..12).flat_map(|checks| [(checks, None), (checks, Some(3))]) {
            let mut left = 0..checks;
            let found = branch_and_cut(&items, cap, &mut || left.next().is_some());
            assert_sound(&found, &items, cap.unwrap_or(usize::MAX));
            if !found.is_proven() {
                unproven += 1;
            }
        }
    }
    assert!(unproven > 300);
}

#[test]
fn the_local_search_is_sound_and_repeats_for_a_seed() {
    for seed in 0..200 {
        let items = random_items(seed);
        for cap in [None, Some(0), Some(2)] {
            let found = local(&items, cap, seed, &mut || true);
            assert_sound(&found, &items, cap.unwrap_or(usize::MAX));
            assert_eq!(
                found.best.items,
                local(&items, cap, seed, &mut || true).best.items
            );
        }
    }
}

/// The best weight by dynamic programming over the sets of schools, which bears far more items than
/// brute force. A packing may use up to `most`.
fn best_by_sets(items: &Items, uses: &[u32], most: usize) -> i128 {
    let schools = items.iter().map(mask).max().unwrap().ilog2() + 1;
    let mut by_first = vec![Vec::new(); schools as usize];
    for (item, &used) in items.iter().zip(uses) {
        by_first[mask(item).trailing_zeros() as usize].push((
            mask(item),
            item.weight,
            used as usize,
        ));
    }
    let mut best = vec![vec![0; most + 1]; 1 << schools];
    for set in 1..1_u32 << schools {
        best[set as usize] = best[(set & (set - 1)) as usize].clone();
        for &(own, weight, used) in &by_first[set.trailing_zeros() as usize] {
            for room in (used..=most).filter(|_| own & set == own) {
                let with = weight + best[(set ^ own) as usize][room - used];
                best[set as usize][room] = with.max(best[set as usize][room]);
            }
        }
    }
    best[(1 << schools) - 1][most]
}

/// So many that they are sifted, dived in and aimed at, and the same schools come several times.
fn many_items(seed: u64) -> Items {
    let mut random = Rand32::new(seed);
    let groups = (0..).flat_map(|more| random_items(4 * (100 * seed + more)));
    let weigh = |mut item: Item| {
        let own: i128 = item
            .schools
            .iter()
            .map(|school| 1000 + 70 * school.index() as i128)
            .sum();
        let scale = [1, 1 << 50][seed as usize % 2];
        item.weight = own * scale + i128::from(random.rand_range(0..40));
        item
    };
    // Triples alone cannot cover the schools, so the relaxation is loose.
    let triples = groups.filter(|item| item.schools.len() == 3);
    triples.take(2 * branch::MANY_COLUMNS).map(weigh).collect()
}

#[test]
fn a_large_program_is_proven_and_reports_only_true_bounds() {
    let mut reports = 0;
    for seed in 0..30 {
        let items = many_items(seed);
        let best = best_by_sets(&items, &vec![0; items.len()], 0);
        let found = exact(&items, None, &mut || true, &mut |found| {
            assert!(
                found.best.weight <= best && best <= found.bound,
                "seed {seed}"
            );
            reports += 1;
        });
        assert_eq!(
            (found.best.weight, found.bound),
            (best, best),
            "seed {seed}"
        );
    }
    assert!(reports > 60);
}

#[test]
fn a_limit_on_the_whole_is_kept_and_proven_among_few_items_and_many() {
    for seed in 0..420 {
        let items = if seed < 20 {
            many_items(seed)
        } else {
            random_items(seed)
        };
        let mut random = Rand32::new(seed);
        let limit = Limit {
            uses: items.iter().map(|_| random.rand_range(1..12)).collect(),
            most: random.rand_range(0..20),
        };
        let best = best_by_sets(&items, &limit.uses.raw, limit.most as usize);

        let limits = [limit];
        let found = exact_within(&items, None, &limits, &mut || true, &mut |_| ());
        assert_eq!(
            (found.best.weight, found.bound),
            (best, best),
            "seed {seed}"
        );
        let chosen = || found.best.items.iter();
        assert!(chosen().map(|&item| limits[0].uses[item]).sum::<u32>() <= limits[0].most);
        assert_eq!(chosen().map(|&item| items[item].weight).sum::<i128>(), best);
    }
}

#[test]
fn a_short_row_of_like_pairs_is_proven_under_every_cap() {
    let mut random = Rand32::new(0);
    let mut items = Items::new();
    for first in 0..48 {
        items.push(Item {
            schools: Group::of(&[first, first + 1].map(SchoolIndex::new)),
            weight: random.rand_range(1000..1100).into(),
        });
    }

    // Entry `n + 1` is the best among the first `n` items, under the cap so far.
    let mut best = vec![0; items.len() + 2];
    for cap in 1..=24 {
        let under_one_less = best.clone();
        for (place, item) in items.iter().enumerate() {
            best[place + 2] = best[place + 1].max(under_one_less[place] + item.weight);
        }
        let found = solve(&items, Some(cap), &mut || true);
        assert!(found.is_proven());
        assert_eq!(found.best.weight, best[items.len() + 1], "cap {cap}");
    }
}
