//! The link: in the form that suits its data, with what it depends on, and the ways to send it.

mod copier;
mod embed_code;
mod form;
mod link;
mod link_box;
mod needs;
mod paper;
mod quick;

pub use embed_code::embed_code;
pub use form::COMFORTABLE_LENGTH;
pub use link::use_link;
pub use link_box::{form_choice, link_box};
pub use paper::links_for_paper;
pub use quick::QuickShare;
