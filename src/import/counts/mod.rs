//! A grid to facts, and facts to each school's students by grade and race.
//!
//! No list of words covers every agency, but nearly every table states some totals. So:
//!
//! 1. `header` and `contents` guess what each column holds, and `records` gathers each school's
//!    cells as `facts`, those of unknown columns and codes too.
//! 2. `subtotals` finds the columns and codes that are sums of others, whatever they are called.
//! 3. `balance` checks a school against every total, and `audit` asks about what would close the
//!    gaps.
//! 4. `resolve` gives the students by grade and race. `suppressed` estimates the hidden cells.
//!
//! `extras` reads named groups and costs from the same rows, apart from all this.
//!
//! The method is our own. In this room a bare `usize` is a column of the grid, unless it is a
//! count.

mod alternatives;
pub mod audit;
pub mod axis;
pub mod balance;
mod contents;
pub mod crosstab;
mod describe;
mod explain;
pub mod extras;
mod facets;
pub mod facts;
mod figures;
mod fit;
mod guesses;
pub mod header;
mod known_sums;
pub mod layout;
mod marks;
mod mend;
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
mod unread;
pub mod value;
