//! Work that the command spreads over all cores, and that a browser's worker does in turn.

#[cfg(feature = "cli")]
use rayon::prelude::*;

#[cfg(feature = "cli")]
pub use rayon::join as side_by_side;

#[cfg(not(feature = "cli"))]
pub fn side_by_side<A, B>(one: impl FnOnce() -> A, other: impl FnOnce() -> B) -> (A, B) {
    (one(), other())
}

/// The results keep the items' order.
pub fn map<T: Send, U: Send>(items: Vec<T>, work: impl Fn(T) -> U + Send + Sync) -> Vec<U> {
    #[cfg(feature = "cli")]
    let items = items.into_par_iter();
    #[cfg(not(feature = "cli"))]
    let items = items.into_iter();
    items.map(work).collect()
}
