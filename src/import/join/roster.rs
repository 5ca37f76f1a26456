//! The schools that have a zone or are to get one, with their records in every table.

use super::{
    known::Known,
    matching::{self, Join},
    unzoned,
    years::Batch,
    zoned::{Layered, ZonedIndex, ZonedSchools},
};
use crate::import::{
    ImportError, Options,
    counts::record::{Record, TableIndex, Tables},
};
use index_vec::{IndexVec, index_vec};

pub type Joins = IndexVec<TableIndex, Join>;

/// A school's record in each table.
pub type Found<'a> = IndexVec<TableIndex, Option<&'a Record>>;

pub struct Roster {
    pub zoned: ZonedSchools,
    /// Whether the layer has the schools' ids, and not only names.
    pub has_ids: bool,
    pub joins: Joins,
}

impl Roster {
    /// The main table is joined first. Each table's ids and names then serve for the next, and a
    /// table is joined again if a later one found schools that it lacks.
    pub fn join(
        layered: Option<Layered>,
        tables: &Tables,
        main: Batch,
        options: &Options,
    ) -> Result<Roster, ImportError> {
        let main_table = &tables[main.table];
        let mut main_join = match &layered {
            Some(layered) => matching::join(&Known::of(layered), main_table, options)?,
            None => unzoned::districts(main_table, options)?,
        };
        let adds_schools = layered.is_none() || options.updates_zones();
        let mut layered = layered.unwrap_or_else(Layered::empty);
        if adds_schools {
            unzoned::add(main_table, main.year, &mut layered.zoned, &mut main_join);
        }

        let mut joins: Joins = tables.iter().map(|_| Join::default()).collect();
        joins[main.table] = main_join;
        if tables.len() > 1 {
            let mut known = Known::of(&layered);
            known.learn(main_table, &joins[main.table].records);
            let mut order: Vec<TableIndex> = tables
                .indices()
                .filter(|&table| table != main.table && !tables[table].has_only_extras)
                .collect();
            for &table in &order {
                joins[table] = matching::join(&known, &tables[table], options)?;
                known.learn(&tables[table], &joins[table].records);
            }

            // A table that schools were taken from is not joined to them again.
            if !adds_schools {
                order.insert(0, main.table);
            }
            join_again(&order, tables, &mut known, &mut joins, options);

            // Nothing is learnt from these, and one that cannot be joined matches no school.
            for (index, table) in tables.iter_enumerated() {
                if table.has_only_extras {
                    joins[index] =
                        matching::join(&known, table, options).unwrap_or_else(|_| Join {
                            records: index_vec![None; known.schools.len()],
                            ..Join::default()
                        });
                }
            }
        }
        Ok(Roster {
            zoned: layered.zoned,
            has_ids: layered.has_ids,
            joins,
        })
    }

    /// Each school's records.
    pub fn found<'a>(&self, tables: &'a Tables) -> IndexVec<ZonedIndex, Found<'a>> {
        let records_of = |school: ZonedIndex| {
            tables
                .iter()
                .zip(&self.joins)
                .map(|(table, join)| Some(&table.records[join.records[school]?]))
                .collect()
        };
        self.zoned.indices().map(records_of).collect()
    }
}

/// `order` is that in which the tables were first joined. A second join stands only if it keeps
/// every earlier match.
fn join_again(
    order: &[TableIndex],
    tables: &Tables,
    known: &mut Known,
    joins: &mut Joins,
    options: &Options,
) {
    for (turn, &table) in order.iter().enumerate() {
        let was_found_only_later = |school: ZonedIndex| {
            let has_it = |table: &TableIndex| joins[*table].records[school].is_some();
            !has_it(&table) && order[turn + 1..].iter().any(has_it)
        };
        if known.schools.indices().any(was_found_only_later)
            && let Ok(again) = matching::join(known, &tables[table], options)
            && again.keeps(&joins[table])
        {
            known.learn(&tables[table], &again.records);
            joins[table] = again;
        }
    }
}
