//! The panels beside the map.

mod breach;
mod builder;
mod card;
mod closure_list;
mod controls;
mod edits;
mod groups;
mod neighbours;
mod question;
mod school;
mod setting;
mod to_family;

pub use breach::breach;
pub use builder::Builder;
pub use closure_list::ClosureList;
pub use controls::Controls;
pub use edits::Edits;
pub use neighbours::Neighbours;
pub use school::SchoolCard;
pub use setting::Setters;
pub use to_family::ToFamily;
