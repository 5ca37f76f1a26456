use super::Auto;
use mergers::{
    district::District,
    sample::{Pattern, districts, generate},
};
use std::fmt::Debug;

variants!(Pattern { Checkerboard, Split, Ring, Patches });
implements!(Pattern: Clone, Copy, Debug, Eq, PartialEq, Auto);

const _: fn() -> Vec<District> = districts;
const _: fn(usize, Pattern, u64) -> District = generate;
