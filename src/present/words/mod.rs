//! The sentences and number formats that the page, the command and the exports share.

mod caveats;
mod closures;
mod costs;
mod findings;
mod geary;
mod groups;
mod map_name;
mod margins;
mod names;
mod numbers;
mod obstacle;
mod seats;
mod sources;
mod standing;
mod terms;
mod text;
mod travel;
mod verdict;

pub(crate) use caveats::*;
pub(crate) use closures::*;
pub(crate) use costs::*;
pub(crate) use findings::*;
pub(crate) use geary::*;
pub(crate) use groups::*;
pub(crate) use map_name::map_name;
pub(crate) use margins::*;
pub(crate) use names::*;
pub(crate) use numbers::*;
pub(crate) use obstacle::*;
pub(crate) use seats::*;
pub(crate) use sources::*;
pub(crate) use standing::*;
pub(crate) use terms::*;
pub(crate) use text::*;
pub(crate) use travel::*;
pub(crate) use verdict::*;
