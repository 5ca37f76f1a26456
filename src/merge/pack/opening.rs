//! The prices with which a program's first relaxation begins. Any would do, but good ones save most
//! of its pivots.

use super::{
    bound::Bound,
    program::{ColumnIndex, Kind, Program, Room, RowIndex},
};
use crate::order::Order;
use index_vec::IndexVec;

/// Prices each limit on the whole, and then the schools, so that no column earns more than it costs.
pub(super) fn set_prices(program: &mut Program) {
    for row in program.rows.indices().rev() {
        if program.rows[row].kind == Kind::Total {
            program.rows[row].price = price_at_limit(program, row);
        }
    }

    // Each school's price is its best share of what a column still earns.
    for (column, &earned) in Bound::of(program).reduced_costs.iter_enumerated() {
        let size = program.schools(column).count();
        let share = (earned as f64 / size as f64) as i128;
        for place in 0..size {
            let school = program.entries(column)[place].row;
            let price = &mut program.rows[school].price;
            *price = share.max(*price);
        }
    }
    for row in &mut program.rows {
        if row.price > 0 {
            row.basic = None;
        }
    }
}

/// Takes the columns that earn most for their use of a row, until it is full. The price is what
/// the next would have earned for each unit.
fn price_at_limit(program: &Program, row: RowIndex) -> i128 {
    let earnings = Bound::of(program).reduced_costs;
    let used = |column: ColumnIndex| {
        let entry = program
            .entries(column)
            .iter()
            .find(|entry| entry.row == row);
        entry.map_or(0, |entry| entry.coefficient)
    };
    let rate = |(column, &earned): (_, &i128)| earned as f64 / f64::from(used(column).max(1));
    let rates: IndexVec<ColumnIndex, f64> = earnings.iter_enumerated().map(rate).collect();
    let mut columns = program.all_columns();
    columns.retain(|&column| rates[column] > 0.0);
    columns.order_by(|&one, &other| rates[other].total_cmp(&rates[one]));

    let mut room = Room::of(program);
    let mut left = i64::from(program.rows[row].limit);
    for column in columns {
        let schools = &program.entries(column)[..program.schools(column).count()];
        if room.take(schools) {
            left -= i64::from(used(column));
            if left < 0 {
                return rates[column] as i128;
            }
        }
    }
    0
}
