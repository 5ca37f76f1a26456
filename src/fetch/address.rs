//! Web addresses: whose they are, and where a mirror serves them.

use std::net::IpAddr;

/// Where a fetched district's roads and water come from.
pub(crate) const TIGERWEB_HOST: &str = "tigerweb.geo.census.gov";

/// The host, with its port, as it is written.
pub(crate) fn host(address: &str) -> &str {
    let rest = address.split_once("://").map_or(address, |(_, rest)| rest);
    rest.split(['/', '?', '#']).next().unwrap_or_default()
}

/// The host of an HTTPS address, if it is written so plainly that a reader can tell who would be
/// contacted: `https://trusted.org@other.org` is not.
pub(crate) fn https_host(address: &str) -> Option<&str> {
    let host = host(address);
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b".-:".contains(&byte);
    if !address.starts_with("https://") || address.contains(char::is_control) {
        return None;
    }
    (!host.is_empty() && host.bytes().all(is_plain)).then_some(host)
}

/// Whether an address means the same on another device, as a file's and `localhost` do not.
pub(crate) fn works_elsewhere(address: &str) -> bool {
    let address = address.to_ascii_lowercase();
    let is_on_the_web = address.starts_with("https://") || address.starts_with("http://");
    let host = host(&address);
    let name = match host.strip_prefix('[') {
        Some(bracketed) => bracketed.split(']').next(),
        None => host.split(':').next(),
    };
    let name = name.unwrap_or_default().trim_end_matches('.');
    let is_this_machine = match name.parse::<IpAddr>() {
        Ok(number) => number.is_loopback() || number.is_unspecified(),
        Err(_) => name.is_empty() || name == "localhost" || name.ends_with(".localhost"),
    };
    is_on_the_web && !is_this_machine
}

/// What would go to `https://HOST/PATH` goes to `MIRROR/HOST/PATH`.
pub(crate) fn mirrored(address: &str, mirror: Option<&str>) -> String {
    match (mirror, address.strip_prefix("https://")) {
        (Some(mirror), Some(rest)) => format!("{}/{rest}", mirror.trim_end_matches('/')),
        _ => address.into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_plainly_written_https_host_is_named() {
        assert_eq!(
            https_host("https://example.org:8443/a@b?c"),
            Some("example.org:8443")
        );
        for address in [
            "http://example.org/",
            "https://a.org@b.org/",
            "https://a.org\\.b.org",
            "https:///a",
            "https://а.org",
        ] {
            assert_eq!(https_host(address), None, "{address}");
        }
    }
}
