//! What a plan means for one family, as HTML that the page shows and prints.
//!
//! A worker writes it, so that the page's first download has none of it. All text is escaped, and
//! `www/app/styles/family.css` has its style.

mod caveats;
mod findings;
mod names;
mod page;
mod paper;
mod tables;

pub(crate) use page::FamilyPage;
