//! `mergers site`: the built page and some districts, as a site or as one file.

mod addresses;
mod folder;
mod page;
mod single_file;

use super::{
    Failure,
    bundle::{SiteData, read_districts},
};
use crate::{import::write_whole, present::words, sample};
use addresses::{Hosts, SiteUrl};
use clap::Args;
use page::Page;
use std::path::PathBuf;

/// Write the explorer with your districts: a site for any static host, or one file
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Site {
    /// District folders, bundles or folders of bundles, to go beside the fictional samples
    input: Vec<PathBuf>,
    /// The folder to write; its app and data are replaced, and other files stay
    #[arg(long, value_name = "PATH")]
    out: PathBuf,
    /// Make --out one HTML file that works by double-click
    #[arg(long)]
    single_file: bool,
    /// Take drive times, and the map's main roads, water and places, from this OpenStreetMap
    /// extract (.osm.pbf)
    #[arg(long, value_name = "FILE")]
    roads: Option<PathBuf>,
    /// Which other hosts the page may ask for districts: any, none, or a mirror's address
    #[arg(long, env = "MERGERS_HOSTS", default_value = "any", value_parser = Hosts::read)]
    hosts: Hosts,
    /// Where the site will be published, so that chat apps can show a picture beside a link
    #[arg(long, env = "MERGERS_SITE_URL", value_name = "URL", value_parser = SiteUrl::read)]
    site_url: Option<SiteUrl>,
    /// The built page [default: the folder "page" beside this command, as in a release]
    #[arg(long, env = "MERGERS_PAGE", value_name = "DIR")]
    page: Option<PathBuf>,
}

const EXAMPLES: &str = "\
Examples:
  mergers site plano --out dist
  mergers site dist/data allen --out dist       adds a district to those that the site has
  mergers site plano --single-file --out explorer.html";

impl Site {
    pub fn run(self) -> Result<String, Failure> {
        let page = Page::read(self.page)?;
        let mut districts = read_districts(&self.input, self.roads.as_deref())?;
        // The lesson needs the samples. They come last, even where the input has them.
        for sample in sample::districts() {
            let given = districts.iter().position(|own| own.id == sample.id);
            let district = given.map_or(sample, |place| districts.remove(place));
            districts.push(district);
        }
        let data = SiteData::pack(districts, true)?;

        let count = words::several(data.index.districts.len(), "district");
        let out = self.out.display();
        if self.single_file {
            let html = single_file::html(&page, &data, &self.hosts);
            write_whole(&self.out, html.as_bytes())?;
            let megabytes = html.len() as f64 / 1e6;
            return Ok(format!(
                "Wrote {out} with {count} ({megabytes:.1} MB); open it in a browser"
            ));
        }
        folder::write(&self.out, &page, &data, &self.hosts, self.site_url.as_ref())?;
        Ok(format!("Wrote the site with {count} to {out}"))
    }
}
