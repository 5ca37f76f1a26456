//! `mergers fetch`.

use super::{
    Failure,
    import::{finish, set_all},
    tell,
};
use crate::{
    fetch::{self, Services},
    import::Options,
};
use clap::Args;
use std::{
    env,
    path::PathBuf,
    time::{Duration, SystemTime},
};

/// The year of the boundary survey; no earlier enrollment is looked for.
const ZONES_YEAR: u16 = 2015;

/// Make a district folder from the federal sources, by NCES district id
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Fetch {
    /// Seven digits each, as in the NCES district search
    #[arg(required = true, value_name = "NCES_DISTRICT_ID")]
    ids: Vec<String>,
    /// The district folder to write
    #[arg(long, value_name = "FOLDER")]
    out: PathBuf,
    /// The autumn of the school year [default: the latest that has students]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1990..2100))]
    year: Option<u16>,
    /// An option of the importer, such as headroom=10; it may repeat
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
    /// Where answers are kept [default: school-mergers/fetch in the user's cache folder]
    #[arg(long, value_name = "DIR")]
    cache: Option<PathBuf>,
    /// Ask again for what is kept
    #[arg(long)]
    refresh: bool,
    /// The pause before each request; retries wait ten times as long, and longer each time
    #[arg(long, value_name = "MILLISECONDS", default_value_t = 200, value_parser = clap::value_parser!(u32).range(0..=60_000))]
    pause: u32,
    /// The address of the Education Data API
    #[arg(long, value_name = "URL", env = "MERGERS_EDUCATION_API", default_value = fetch::EDUCATION_API)]
    education_api: String,
    /// The query address of the boundary survey
    #[arg(long, value_name = "URL", env = "MERGERS_ZONES_API", default_value = fetch::ZONES_API)]
    zones_api: String,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
}

const EXAMPLES: &str = "\
Examples:
  mergers fetch 4835100 --out plano
  mergers fetch 5103240 5101890 5100840 --year 2021 --out richmond-area";

impl Fetch {
    pub fn run(self) -> Result<String, Failure> {
        let mut options = Options::default();
        options.set("source", fetch::SOURCE)?;
        set_all(&mut options, &self.set)?;
        let home = || {
            Some(
                env::var_os("XDG_CACHE_HOME")
                    .map(PathBuf::from)
                    .or(env::home_dir().map(|home| home.join(".cache")))?
                    .join("school-mergers/fetch"),
            )
        };
        let services = Services {
            cache: self.cache.or_else(home),
            refresh: self.refresh,
            pause: Duration::from_millis(self.pause.into()),
            ..Services::new(&self.education_api, &self.zones_api)
        };
        let ids = Vec::from_iter(
            self.ids.iter().map(|id| if id.len() == 6 { format!("0{id}") } else { id.clone() }),
        );
        let last_autumn =
            1969 + (SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs() / 31_556_952) as u16;
        let years = self.year.map_or(ZONES_YEAR..=last_autumn, |year| year..=year);
        let files = fetch::fetch(&ids, years, &services, &|step| tell("fetching", step))?;
        let notes = [
            "Zones are of 2015-16, and may have changed since.",
            "Charter and magnet counts are of the district's own schools without zones; independent charters are not in them.",
        ];
        finish(&files, &options, &self.out, self.json, |district| {
            district.about.notes.extend(notes.map(String::from));
            district.choice.get_or_insert_default();
        })
    }
}
