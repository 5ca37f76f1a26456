//! The page as a frame in someone's article, which `?embed` in its address asks for.

use super::host;

/// `www/app/boot.js` looks for it.
const QUERY: &str = "?embed";

/// Whether this page is such a frame. It then leaves storage and the browser's history alone.
pub fn is_embedded() -> bool {
    host::is_in_article()
}

/// The address of a link's compact view.
pub fn address_of(link: &str) -> String {
    with_query(link, QUERY)
}

/// The address of a link in the whole explorer.
pub fn full_address_of(link: &str) -> String {
    with_query(link, "")
}

fn with_query(link: &str, query: &str) -> String {
    let (site, fragment) = link.split_once('#').unwrap_or((link, ""));
    let page = site.split('?').next().unwrap_or(site);
    format!("{page}{query}#{fragment}")
}
