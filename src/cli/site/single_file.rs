//! A site as one HTML file that needs no server. `www/app/boot.js` looks in it for each file before
//! it goes to the network.

use super::{addresses::Hosts, page::Page};
use crate::cli::bundle::{SiteData, SiteFile};
use base64::{Engine, engine::general_purpose::STANDARD};

pub(super) fn html(page: &Page, data: &SiteData, hosts: &Hosts) -> String {
    let text_of = |name: &str| {
        let file = page.app.iter().find(|file| file.name == name);
        file.map_or(Default::default(), |file| {
            String::from_utf8_lossy(&file.bytes)
        })
    };
    let of_app = page.app.iter().map(|file| embedded("app", file));
    let of_data = data.files().map(|file| embedded("data", file));
    let files: String = of_app.chain(of_data).collect();

    let mut lines = Vec::new();
    for line in page.html.lines() {
        let own = line.trim_start();
        if own.starts_with("<title>") {
            lines.extend([hosts.tag(), line.into()]);
        } else if own.starts_with(r#"<link rel="icon""#) {
            let icon = page
                .icons_and_manifest
                .iter()
                .find(|file| file.name == "icon.svg");
            lines.extend(
                icon.map(|icon| format!(r#"<link rel="icon" href="{}" />"#, data_url(icon))),
            );
        } else if own.starts_with(r#"<link rel="stylesheet""#) {
            lines.push(format!("<style>{}</style>", text_of("style.css")));
        } else if own.starts_with("</body>") {
            let boot = text_of("boot.js");
            lines.push(format!(
                r#"{files}<script type="module">{boot}</script></body>"#
            ));
        } else if !own.starts_with("<link") && !own.starts_with("<script") {
            lines.push(line.into());
        }
    }
    lines.join("\n")
}

/// A bundle's file is named with plain characters alone, whatever its district's id.
fn embedded(folder: &str, file: &SiteFile) -> String {
    let name = &file.name;
    format!(
        "<script type=\"text/plain\" id=\"file:{folder}/{name}\">{}</script>\n",
        data_url(file)
    )
}

fn data_url(file: &SiteFile) -> String {
    let kind = match file.name.rsplit('.').next() {
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        Some("svg") => "image/svg+xml",
        _ => "application/octet-stream",
    };
    format!("data:{kind};base64,{}", STANDARD.encode(&file.bytes))
}
