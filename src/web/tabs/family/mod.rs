//! "My family": a home and its children in, and their years under the plan out.

mod address;
mod children;
mod home;
mod keeping;
mod location;
mod pinning;
mod tab;

pub use pinning::show_form;
pub use tab::FamilyTab;
