//! The addresses that a publisher gives: whom the page may contact, and where it will be.

use ureq::http::Uri;

/// Which other hosts the page may contact.
#[derive(Clone)]
pub(super) enum Hosts {
    Any,
    None,
    /// One that stands in for them all.
    Mirror {
        address: String,
        origin: String,
    },
}

/// A site's folder, with a slash at its end. Empty where a blank was given.
#[derive(Clone)]
pub(super) struct SiteUrl(String);

/// The scheme, host and port of an address that is safe in a tag and in a policy.
fn origin(address: &str) -> Option<String> {
    let uri: Uri = address.parse().ok()?;
    let scheme = uri
        .scheme_str()
        .filter(|scheme| ["http", "https"].contains(scheme))?;
    let host = uri
        .authority()
        .filter(|host| !host.host().is_empty())?
        .as_str();
    let is_plain = !address.contains(['"', '<', '>', '&']) && !host.contains([';', ',', '\'', '@']);
    is_plain.then(|| format!("{scheme}://{host}"))
}

impl Hosts {
    /// Make and workflows pass a blank for a variable that is not set.
    pub fn read(text: &str) -> Result<Hosts, &'static str> {
        match text {
            "" | "any" => Ok(Hosts::Any),
            "none" => Ok(Hosts::None),
            _ => Ok(Hosts::Mirror {
                origin: origin(text).ok_or("it must be any, none, or the address of a mirror")?,
                address: text.into(),
            }),
        }
    }

    /// Tells the page.
    pub fn tag(&self) -> String {
        let content = match self {
            Hosts::Any => "any",
            Hosts::None => "none",
            Hosts::Mirror { address, .. } => address,
        };
        format!(r#"<meta name="hosts" content="{content}" />"#)
    }

    /// Holds the page to its own files, WebAssembly and the pictures that it draws; and to data and
    /// street tiles, never code, from other hosts.
    pub fn policy(&self) -> String {
        let (data, tiles) = match self {
            Hosts::Any => (" https:".into(), " https://tile.openstreetmap.org".into()),
            Hosts::None => Default::default(),
            Hosts::Mirror { origin, .. } => (format!(" {origin}"), format!(" {origin}")),
        };
        format!(
            "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; \
             img-src 'self' blob:{tiles}; connect-src 'self'{data}; worker-src 'self'; \
             manifest-src 'self'; base-uri 'none'; form-action 'none'"
        )
    }
}

impl SiteUrl {
    pub fn read(text: &str) -> Result<SiteUrl, &'static str> {
        if text.is_empty() {
            return Ok(SiteUrl(String::new()));
        }
        if origin(text).is_none() || text.contains(['?', '#']) {
            return Err(
                "it must be the site's address in ASCII, such as https://example.org/mergers/",
            );
        }
        let folder = text.strip_suffix("/index.html").unwrap_or(text);
        Ok(SiteUrl(format!("{}/", folder.trim_end_matches('/'))))
    }

    pub fn folder(&self) -> Option<&str> {
        Some(self.0.as_str()).filter(|folder| !folder.is_empty())
    }
}
