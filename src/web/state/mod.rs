//! What the page knows and remembers, as hooks and reducers.

mod address;
mod backdrop;
mod bundles;
mod data;
mod family;
mod focus;
mod history;
mod library;
mod names;
mod shown;

pub use address::{use_address, use_navigation};
pub use backdrop::Backdrop;
pub use bundles::{Bundles, use_bundles};
pub use data::{Data, Loading, Origin, use_data};
pub use family::{FamilyAction, FamilyHandle, FamilyProvider, Keeping, use_family};
pub use focus::{Focus, FocusAction, HoverProvider, MOST_PICKS, use_hover};
pub use history::{Action, History};
pub use library::{Library, LibraryHandle, first_scenario, use_library};
pub use names::{Names, use_names, use_names_once_wanted};
pub use shown::{Showing, Shown, Solved, use_outcome};
