//! The built page, as `scripts/build-page.sh` leaves it: no data, and no publisher's choices.

use crate::cli::{Failure, bundle::SiteFile, input};
use std::{
    env, fs,
    path::{Path, PathBuf},
};

const ICONS_AND_MANIFEST: [&str; 4] = [
    "icon.svg",
    "icon-192.png",
    "icon-512.png",
    "manifest.webmanifest",
];

pub(super) struct Page {
    pub html: String,
    pub service_worker: String,
    pub preview: Vec<u8>,
    /// The files of `app/`, in the order of their names.
    pub app: Vec<SiteFile>,
    pub icons_and_manifest: Vec<SiteFile>,
}

impl Page {
    pub fn read(folder: Option<PathBuf>) -> Result<Page, Failure> {
        let folder = match folder {
            Some(folder) => folder,
            // Through any link to the command.
            None => fs::canonicalize(env::current_exe()?)?.with_file_name("page"),
        };
        let Ok(entries) = fs::read_dir(folder.join("app")) else {
            let advice = format!(
                "there is no built page in {}; name one with --page: a release has it as the folder \
                 \"page\", and `make page` writes it to target/page",
                folder.display()
            );
            return Err(advice.into());
        };
        let mut names = Vec::new();
        for entry in entries {
            names.push(entry?.file_name().to_string_lossy().into_owned());
        }
        // A file manager may have left hidden files of its own.
        names.retain(|name| !name.starts_with('.'));
        names.sort();

        let text = |name| Ok::<_, Failure>(String::from_utf8(input::read(&folder.join(name))?)?);
        Ok(Page {
            html: text("index.html")?,
            service_worker: text("service-worker.js")?,
            preview: input::read(&folder.join("preview.png"))?,
            app: read_files(&folder.join("app"), &names)?,
            icons_and_manifest: read_files(&folder, &ICONS_AND_MANIFEST)?,
        })
    }
}

fn read_files(folder: &Path, names: &[impl AsRef<str>]) -> Result<Vec<SiteFile>, Failure> {
    let mut files = Vec::new();
    for name in names {
        let name = name.as_ref().to_owned();
        let bytes = input::read(&folder.join(&name))?;
        files.push(SiteFile { name, bytes });
    }
    Ok(files)
}
