//! The map: zones shaded by mix, under main roads and water, with each merger outlined and
//! numbered.

mod atlas;
mod ground;
mod label_point;
mod labels;
mod merged;
mod paths;
mod rezoned;
mod shapes;
mod still;
#[cfg(feature = "web")]
mod tiles;
mod view;

pub(crate) use atlas::Atlas;
pub(crate) use ground::{Ground, Sight};
pub(crate) use labels::{BUILDING, CLOSED, GRADES_CLASS, HALVED, Labels, number_badge};
pub(crate) use merged::{draw, fills};
pub(crate) use rezoned::{draw_rezoned, rezoned_share};
pub(crate) use shapes::{merged_zone, rings};
#[cfg(feature = "web")]
pub(crate) use tiles::{Tile, tiles};
pub(crate) use view::{Screen, View};
