//! The settings, under the names that flags, links and controls share.
//!
//! A new setting takes three steps, and the compiler asks for the third:
//!
//! 1. A field of [`Settings`], with its default, in `values.rs`.
//! 2. A line in `table.rs`, with its name and its written form. Flags and links follow from that.
//! 3. Its help, in `present/messages/merge/settings.rs`.

mod forms;
mod table;
mod values;

pub(crate) use forms::Expected;
pub use table::SettingError;
pub(crate) use table::{SETTINGS, SettingKey};
pub use values::{Method, OptOutRates, RezoneSettings, Settings, UnitCosts};
