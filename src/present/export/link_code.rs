//! A link as a QR code that a phone can read from paper.

use crate::present::{figure::escape, words};
use std::fmt;

/// The side of one square of the code: nearly five dots of a 300 dpi printer.
const MODULE_MILLIMETRES: f64 = 0.4;
/// The white border that readers need, in modules.
const QUIET_ZONE: i32 = 4;
/// What version 25 holds, which is 50 mm wide. A larger code would crowd out the brief.
const MOST_BYTES: usize = 1273;

/// The code of a link, for [`Report::with_code`](super::Report::with_code).
#[derive(Clone, Debug)]
pub struct LinkCode {
    link: String,
    /// In modules, with the quiet zone.
    side: i32,
    /// The dark modules, as the data of an SVG path.
    path: String,
}

/// Why a link gets no code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoCode {
    /// Its address is a file's, or names the machine that it is opened on.
    LocalAddress,
    /// It asks its reader for a file.
    NeedsFile,
    /// It has this many bytes, which is too many.
    TooLong(usize),
}

impl fmt::Display for NoCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the brief has no QR code, since ")?;
        match self {
            NoCode::LocalAddress => f.write_str("its address would work only on this computer"),
            NoCode::NeedsFile => f.write_str("its reader would need the district's file"),
            NoCode::TooLong(length) => write!(
                f,
                "the link has {} characters, and one on paper holds {}",
                words::count(*length as u64),
                words::count(MOST_BYTES as u64)
            ),
        }
    }
}

impl LinkCode {
    /// A code is made only of a link that opens on a stranger's phone.
    ///
    /// ```
    /// use mergers::export::{LinkCode, NoCode};
    ///
    /// assert!(LinkCode::new("https://example.org/#district=5101260").is_ok());
    /// let local = LinkCode::new("http://localhost:8080/#district=5101260");
    /// assert_eq!(local.err(), Some(NoCode::LocalAddress));
    /// ```
    #[cfg(feature = "import")]
    pub fn new(link: &str) -> Result<LinkCode, NoCode> {
        use crate::{fetch, scenario::Scenario};
        use qrcodegen::{QrCode, QrCodeEcc};

        if !fetch::works_elsewhere(link) {
            return Err(NoCode::LocalAddress);
        }
        if Scenario::from_link(link).is_ok_and(|scenario| scenario.file.is_some()) {
            return Err(NoCode::NeedsFile);
        }
        let too_long = NoCode::TooLong(link.len());
        if link.len() > MOST_BYTES {
            return Err(too_long);
        }

        // The encoder adds as much error correction as the smallest size has room for.
        let code = QrCode::encode_text(link, QrCodeEcc::Low).map_err(|_| too_long)?;
        let mut path = String::new();
        for y in 0..code.size() {
            let row: Vec<bool> = (0..code.size()).map(|x| code.get_module(x, y)).collect();
            let mut x = 0;
            for run in row.chunk_by(|left, right| left == right) {
                let length = run.len();
                if run[0] {
                    path += &format!("M{x} {y}h{length}v1h-{length}z");
                }
                x += length;
            }
        }
        Ok(LinkCode {
            link: link.into(),
            side: code.size() + 2 * QUIET_ZONE,
            path,
        })
    }

    pub(super) fn millimetres(&self) -> f64 {
        MODULE_MILLIMETRES * f64::from(self.side)
    }

    /// The code over its caption. On a screen, and in a PDF, it is also a link.
    pub(super) fn html(&self) -> String {
        format!(
            "<a class=\"code\" href=\"{link}\"><svg role=\"img\" aria-label=\"QR code\" \
             width=\"{size:.1}mm\" height=\"{size:.1}mm\" \
             viewBox=\"-{QUIET_ZONE} -{QUIET_ZONE} {side} {side}\"><path d=\"{path}\"/></svg>\
             Scan to open this plan</a>",
            link = escape(&self.link),
            size = self.millimetres(),
            side = self.side,
            path = self.path,
        )
    }
}
