//! What the importer's worker asks of other hosts: names, districts, layers and addresses.

use super::{
    display::for_display,
    messages::{Answer, Errand, Reply},
    network::BrowserNetwork,
    worker::{Answered, send},
};
use crate::{
    bundle::{self, BASE_MAP_ENDING, BaseMapFile},
    district::{GroupName, Region},
    fetch::{
        Area, Brief, Client, Gathered, Network, Routes, Scope, Timing, download_layer,
        fetch_base_map, find_districts, gather, locate,
    },
    import::{Options, Report},
    scenario::{FederalYear, Held, Scenario},
    web::{
        browser::{
            fetched::{Fetched, Record},
            hosts::Hosts,
        },
        named_file::NamedFile,
        sharing::COMFORTABLE_LENGTH,
    },
};
use std::time::Duration;

/// The Urban Institute's pages have been seen to take 29 s.
const TIMING: Timing = Timing {
    pause: Timing::PAUSE,
    timeout: Duration::from_secs(30),
    for_the_rest: Duration::from_secs(40),
};

/// The first of `files`, if there is one, holds what an earlier attempt gathered; or, for a base
/// map, its district.
pub async fn run(
    errand: Errand,
    hosts: Hosts,
    scenario: &Scenario,
    files: &[NamedFile],
) -> Answered {
    if hosts == Hosts::None {
        return Err("this site's publisher has switched off all other hosts".into());
    }
    let routes = Routes::through(hosts.mirror().map(String::from));
    let client = Client::new(&BrowserNetwork, routes, TIMING);
    let first_file = files.first().map(|file| &file.bytes[..]);
    let earlier = || first_file.map(Gathered::decode).transpose();

    match errand {
        Errand::Find(name) => Ok(Answer::Found(find_districts(&client, &name).await?)),
        Errand::Layer(address) => {
            let layer = download_layer(&client, &address).await?;
            Ok(Answer::File(NamedFile::new(&layer.name, layer.bytes)))
        }
        Errand::Locate(query) => match locate(&client, &query).await {
            Ok(matches) => Ok(Answer::Located(matches)),
            Err(error) => {
                Err(format!("the address could not be looked up: {}", Brief(&error)).into())
            }
        },
        Errand::Fetch => {
            let id = scenario.districts.first().map_or("", String::as_str);
            let year = scenario.source.federal.and_then(FederalYear::autumn);
            let earlier = earlier()?;
            // A link may compare a group that a first answer would do without.
            let group = scenario.settings.groups.name();
            let scope = Scope {
                is_awaited: earlier.is_none()
                    && group.is_none_or(|own| own == GroupName::LOW_INCOME),
                ..Scope::new(Area::district(id)?, year, BrowserNetwork.now())
            };
            let gathered = gather(&client, &scope, earlier, &send_draft).await?;
            import(&gathered)
        }
        Errand::BaseMap => base_map(&client, first_file.unwrap_or_default()).await,
        Errand::MakeDo => {
            let mut gathered = earlier()?.ok_or("no table of schools has come in")?;
            gathered.account.give_up("it was not waited for");
            import(&gathered)
        }
    }
}

/// Whatever part of it came is the answer.
async fn base_map(client: &Client<'_>, bundle: &[u8]) -> Answered {
    let district = bundle::decode(bundle)?;
    let fetched = fetch_base_map(client, &district).await;
    if let Some(failure) = fetched.failure
        && fetched.base_map.is_empty()
    {
        return Err(failure.into());
    }
    let name = format!("{}{BASE_MAP_ENDING}", district.id);
    let file = BaseMapFile {
        district_id: district.id,
        base_map: fetched.base_map,
    };
    Ok(Answer::File(NamedFile::new(&name, file.encode())))
}

fn send_draft(gathered: &Gathered) {
    let fetched = without_bundle(gathered);
    send(&Reply::Draft(Answer::Fetched(fetched.into())));
}

fn without_bundle(gathered: &Gathered) -> Fetched {
    let record = Record {
        id: gathered.district_id().into(),
        name: gathered.district_name().into(),
        year: gathered.year,
        is_latest: gathered.is_latest,
        account: gathered.account.clone(),
        held: None,
    };
    Fetched {
        sources: NamedFile::new(&record.sources_name(), gathered.encode()),
        bundle: None,
        record,
    }
}

fn import(gathered: &Gathered) -> Answered {
    let mut fetched = without_bundle(gathered);
    let district = gathered
        .import(&[], &Options::default(), &mut Report::default())
        .map_err(|error| format!("its figures came in, but cannot be solved ({error})"))?;
    let bytes = bundle::encode(&for_display(vec![district])?.districts()[0]);

    // From the bundle, so that the link holds the very data that its sender sees.
    let region = Region::new(vec![bundle::decode(&bytes)?])?;
    if let Ok(held) = Held::pack(&region)
        && held.as_str().len() <= COMFORTABLE_LENGTH
    {
        fetched.record.held = Some(held.as_str().into());
    }

    fetched.bundle = Some(NamedFile::new(&fetched.record.name, bytes));
    Ok(Answer::Fetched(fetched.into()))
}
