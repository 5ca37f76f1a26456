//! Whether a school's students, as they are imported, agree with the totals that its tables state.

use crate::{
    district::{CountStanding, Enrollment},
    import::{
        counts::{
            balance::{self, Balance},
            crosstab::Crosstab,
            facts::Counts,
            value::{Precision, Sum, rounding_allowance},
        },
        labels::Level,
    },
};

#[derive(Clone, Copy, Default)]
pub struct Standing {
    is_checked: bool,
    /// The most students by which it differs from a total.
    pub difference: u32,
    /// Students whom a total has and no race, and who count as unspecified.
    pub raceless: u32,
}

impl Standing {
    /// `counts` are those of all the year's tables together, and `each` are each table's own.
    pub fn of<'a>(
        imported: &Enrollment,
        counts: &Counts,
        each: impl Iterator<Item = &'a Counts>,
    ) -> Standing {
        let balance = Balance::of(counts, 0);
        let table = Crosstab::of(counts);
        let ungraded = table.size(Level::Other).unwrap_or_default();
        let came_in = imported.total() as u32 + ungraded.least();
        // A total that was itself worked out from suppressed cells may lack them.
        let differs_from = |own: &Counts| {
            let own_table = Crosstab::of(own);
            let total =
                balance::stated_total(&own_table).filter(|_| !balance::leaves_out_some_grades(&table))?;
            let all = own.facts().iter().map(|fact| fact.sum).fold(ungraded, Sum::and);
            let is_short = total.least() < came_in;
            let allowance = match all.precision {
                _ if is_short && own.facts().iter().any(|fact| fact.sum.hidden > 0) => u32::MAX,
                Precision::Share => 0,
                precision => rounding_allowance(precision, total.least()) + u32::from(ungraded.hidden),
            };
            Some(total.least().abs_diff(came_in)).filter(|&difference| difference > allowance)
        };
        Standing {
            is_checked: balance.is_checked(),
            difference: each.filter_map(differs_from).fold(balance.difference(), u32::max),
            raceless: balance.races.missing
                * u32::from(table.get(Level::All, None).is_some() || counts.has_cells()),
        }
    }

    pub fn verdict(self) -> CountStanding {
        match self {
            Standing { difference: 1.., .. } => CountStanding::InConflict,
            Standing { is_checked: true, .. } => CountStanding::Checked,
            _ => CountStanding::Unchecked,
        }
    }
}
