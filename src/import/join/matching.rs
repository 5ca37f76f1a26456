//! Which record of a table is which zone's school: by id, else by a name that leaves no doubt.

use crate::import::{
    Options,
    counts::record::{Record, Table},
    labels::names::{self, id_key},
};
use std::collections::{BTreeMap, BTreeSet, HashMap};

const SUGGESTED_FROM: f64 = 0.6;

/// What is known of a zone's school so far. Each table that is joined may add an id and a name.
pub struct Known {
    pub district: String,
    pub ids: Vec<String>,
    pub names: Vec<String>,
    /// Its key in the option `pair`.
    pub key: String,
}

#[derive(Default)]
pub struct Join {
    /// For each school, its record.
    pub records: Vec<Option<usize>>,
    /// For each district of the zones, the table's records that are in it.
    pub pools: BTreeMap<String, Vec<usize>>,
    /// For each school without a record, the free records with a like name, the likest first.
    pub suggestions: BTreeMap<usize, Vec<usize>>,
    pub by_id: usize,
}

/// How a user names a record: by id, or by name where ids are missing or repeat.
pub fn handle(record: &Record) -> &str {
    record.ids.first().filter(|id| !id.is_empty()).unwrap_or(&record.name)
}

pub fn join(schools: &[Known], table: &Table, options: &Options) -> Result<Join, String> {
    let keys = Vec::from_iter(table.records.iter().map(|record| names::key(&record.name)));
    let own_keys = Vec::from_iter(schools.iter().map(|school| {
        Vec::from_iter(school.names.iter().map(|name| names::key(name)).filter(|key| !key.is_empty()))
    }));
    let likeness = |school: usize, record: usize| {
        own_keys[school]
            .iter()
            .map(|own| names::likeness(own, &keys[record]))
            .reduce(f64::max)
            .filter(|_| !keys[record].is_empty())
    };
    let mut by_name: HashMap<&[String], Vec<usize>> = HashMap::new();
    keys.iter().enumerate().for_each(|(record, key)| by_name.entry(key).or_default().push(record));
    let named = |school: usize| {
        Vec::from_iter(BTreeSet::from_iter(
            own_keys[school].iter().filter_map(|key| by_name.get(&key[..])).flatten().copied(),
        ))
    };

    let by_id = best_ids(schools, table, &likeness);
    let pools = pools(schools, table, &|school| {
        if by_id[school].len() == 1 { by_id[school].clone() } else { named(school) }
    });
    let only_one = |school: usize, mut found: Vec<usize>| {
        found.retain(|record| pools[&schools[school].district].binary_search(record).is_ok());
        if let [record] = found[..] { Some(record) } else { None }
    };
    let sure = |school: usize| {
        if let [record] = by_id[school][..] { Some(record) } else { only_one(school, by_id[school].clone()) }
    };
    let mut join = Join { records: (0..schools.len()).map(sure).collect(), ..Join::default() };
    join.by_id = join.records.iter().flatten().count();

    let mut is_settled = vec![false; schools.len()];
    for (school, known) in schools.iter().enumerate() {
        let Some(answer) = options
            .about("pair.", &known.key)
            .filter(|_| !table.is_directory || join.records[school].is_none())
        else {
            continue;
        };
        let fits = |record: &usize| {
            table.records[*record]
                .ids
                .iter()
                .chain([&table.records[*record].name])
                .any(|own| id_key(own) == id_key(answer))
        };
        let found = pools[&known.district].iter().copied().find(fits).or_else(|| (0..keys.len()).find(fits));
        is_settled[school] = found.is_some() || answer == "none";
        join.records[school] = if is_settled[school] { found } else { join.records[school] };
    }
    let mut taken: HashMap<usize, usize> = HashMap::new();
    for (school, record) in
        join.records.iter().enumerate().filter_map(|(school, record)| Some((school, (*record)?)))
    {
        if let Some(other) = taken.insert(record, school) {
            return Err(format!(
                "{} is paired with two zones, {} and {}",
                table.records[record].label(),
                schools[other].key,
                schools[school].key
            ));
        }
    }
    let open = Vec::from_iter(
        (0..schools.len()).filter(|&school| join.records[school].is_none() && !is_settled[school]),
    );
    let wishes = Vec::from_iter(
        open.iter()
            .map(|&school| only_one(school, named(school)).filter(|record| !taken.contains_key(record))),
    );
    let mut claims: HashMap<usize, usize> = HashMap::new();
    wishes.iter().flatten().for_each(|&record| *claims.entry(record).or_default() += 1);
    for (&school, wish) in open.iter().zip(wishes) {
        join.records[school] =
            wish.filter(|record| claims[record] == 1).inspect(|&record| _ = taken.insert(record, school));
    }
    for school in open {
        if join.records[school].is_some() {
            continue;
        }
        let free = pools[&schools[school].district]
            .iter()
            .copied()
            .filter(|record| !taken.contains_key(record))
            .take(5000);
        let mut alike = Vec::from_iter(free.filter_map(|record| {
            Some((likeness(school, record).filter(|&alike| alike >= SUGGESTED_FROM)?, record))
        }));
        alike.sort_by(|a, b| b.0.total_cmp(&a.0));
        let stands_out =
            alike.first().filter(|best| best.0 >= 0.8 && alike.get(1).is_none_or(|next| next.0 < 0.8));
        match stands_out.filter(|_| options.get("suggestions") == Some("yes")) {
            Some(&(_, record)) => {
                join.records[school] = Some(record).inspect(|&record| _ = taken.insert(record, school))
            }
            None => drop(
                join.suggestions
                    .insert(school, alike.into_iter().take(5).map(|(_, record)| record).collect()),
            ),
        }
    }
    Ok(Join { pools, ..join })
}

/// Each school's records under the pairing of id columns that matches most. Two numberings can
/// overlap by chance, so where there are names, most of them must agree too.
fn best_ids(
    schools: &[Known],
    table: &Table,
    likeness: &dyn Fn(usize, usize) -> Option<f64>,
) -> Vec<Vec<usize>> {
    let (mut best, slots) = (
        (0, vec![Vec::new(); schools.len()]),
        schools.iter().map(|school| school.ids.len()).max().unwrap_or(0),
    );
    for column in 0..table.id_columns.len() {
        let mut by_id: HashMap<String, Vec<usize>> = HashMap::new();
        table
            .records
            .iter()
            .enumerate()
            .filter(|(_, record)| !record.ids[column].is_empty())
            .for_each(|(place, record)| by_id.entry(id_key(&record.ids[column])).or_default().push(place));
        for slot in 0..slots {
            let found = Vec::from_iter(schools.iter().map(|school| {
                school.ids.get(slot).and_then(|id| by_id.get(&id_key(id))).cloned().unwrap_or_default()
            }));
            let checked = Vec::from_iter(
                found
                    .iter()
                    .enumerate()
                    .filter_map(|(school, records)| {
                        records
                            .iter()
                            .take(300)
                            .filter_map(|&record| likeness(school, record))
                            .reduce(f64::max)
                    })
                    .take(300),
            );
            let count = found.iter().filter(|records| !records.is_empty()).count();
            if count > best.0
                && (table.is_federal && column == 0
                    || 2 * checked.iter().filter(|&&alike| alike >= 0.4).count() >= checked.len())
            {
                best = (count, found);
            }
        }
    }
    best.1
}

/// A state's table may share no district ids with the zones, so each district of the zones takes
/// the district of the table in which most of its schools are found.
fn pools(
    schools: &[Known],
    table: &Table,
    found: &dyn Fn(usize) -> Vec<usize>,
) -> BTreeMap<String, Vec<usize>> {
    let district = |record: &Record| match &record.district {
        _ if table.is_federal => record.federal_district.as_deref().unwrap_or_default().into(),
        [id, name] => {
            if id.is_empty() {
                names::plain(name)
            } else {
                id_key(id)
            }
        }
    };
    let mut members: BTreeMap<String, Vec<usize>> = BTreeMap::new();
    table
        .records
        .iter()
        .enumerate()
        .for_each(|(place, record)| members.entry(district(record)).or_default().push(place));
    let mut votes: BTreeMap<&str, BTreeMap<String, usize>> = BTreeMap::new();
    for (place, school) in schools.iter().enumerate() {
        let tally = votes.entry(&school.district).or_default();
        BTreeSet::from_iter(found(place).into_iter().map(|record| district(&table.records[record])))
            .into_iter()
            .for_each(|theirs| *tally.entry(theirs).or_default() += 1);
    }
    let pool = |(ours, tally): (&str, BTreeMap<String, usize>)| {
        let most = tally.values().copied().max().unwrap_or(0);
        // One layer may span several of the table's districts, as New York's does; a chance namesake or two is no sign of that.
        let theirs = tally
            .iter()
            .filter(|&(_, &count)| count == most || (count > 2 && 3 * count >= most))
            .map(|(theirs, _)| theirs);
        let mut records = match (members.get(ours), most) {
            (Some(own), _) if table.is_federal => own.clone(),
            (_, 0) if table.is_federal && ours.len() == 7 => Vec::new(),
            (_, 0) => (0..table.records.len()).collect(),
            _ => theirs.flat_map(|theirs| &members[theirs]).copied().collect(),
        };
        records.sort_unstable();
        (ours.to_owned(), records)
    };
    votes.into_iter().map(pool).collect()
}
