//! Which links get a QR code on the brief. `tests/browser/paper.spec.js` decodes them.

use crate::support::mergers;
use mergers::export::{LinkCode, NoCode};
use std::fs;

#[test]
fn an_address_that_means_this_machine_gets_no_code() {
    for site in [
        "http://localhost:8080/",
        "HTTP://LOCALHOST./",
        "https://app.localhost/",
        "http://127.0.0.2/",
        "http://0.0.0.0:80/",
        "http://[::1]:8080/",
        "file:///home/explorer.html",
        "explorer.html",
    ] {
        let code = LinkCode::new(&format!("{site}#district=1"));
        assert_eq!(code.err(), Some(NoCode::LocalAddress), "{site}");
    }
    // A classroom's own network will do.
    for site in ["https://localhost.example.org/", "http://192.168.1.5:80/"] {
        assert!(LinkCode::new(&format!("{site}#district=1")).is_ok());
    }
}

#[test]
fn a_link_that_needs_a_file_or_is_too_long_gets_no_code() {
    let needs_file = LinkCode::new("https://example.org/#district=1&file=ours.json.gz");
    assert_eq!(needs_file.err(), Some(NoCode::NeedsFile));

    let of_length = |length: usize| format!("{:a<length$}", "https://example.org/#district=");
    assert!(LinkCode::new(&of_length(1273)).is_ok());
    let too_long = LinkCode::new(&of_length(1274));
    assert_eq!(too_long.err(), Some(NoCode::TooLong(1274)));
}

#[test]
fn both_subcommands_put_a_code_on_the_brief_only_where_they_know_a_site() {
    for subcommand in ["solve", "rezone"] {
        for (flag, has_code) in [
            ("--print-link=https://example.org/", true),
            ("--print-link", false),
            ("--json", false),
        ] {
            let folder = tempfile::tempdir().unwrap();
            let out = folder.path();
            mergers(&[&subcommand, &"--effort=1", &flag, &"--export", &out]).assert_succeeded();
            let brief = fs::read_to_string(out.join("brief.html")).unwrap();
            assert_eq!(brief.contains("QR code"), has_code, "{subcommand} {flag}");
        }
    }
}
