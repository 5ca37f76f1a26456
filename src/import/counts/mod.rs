//! A grid to facts, and facts to each school's students by grade and race.
//!
//! No list of words covers every agency, but nearly every table states some totals. So:
//!
//! 1. `header` and `contents` guess what each column holds, and `records` gathers each school's cells
//!    as `facts`, those of unknown columns and codes too.
//! 2. `subtotals` finds the columns and codes that are sums of others, whatever they are called.
//! 3. `balance` checks a school against every total, and `audit` asks about what would close the gaps.
//! 4. `resolve` gives the students by grade and race, with `suppressed` estimating the hidden cells.

mod alternatives;
pub mod audit;
pub mod balance;
mod contents;
pub mod crosstab;
mod describe;
mod doubts;
mod explain;
mod facets;
pub mod facts;
mod figures;
mod fit;
pub mod header;
pub mod layout;
mod marks;
mod phrases;
pub mod record;
pub mod records;
pub mod resolve;
mod row;
mod sample;
mod subtotals;
mod sums;
mod suppressed;
pub mod terms;
pub mod value;
