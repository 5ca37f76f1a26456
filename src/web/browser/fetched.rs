//! Districts from the federal services, kept for when there is no network. `docs/formats.md` lists
//! the files.

use super::{
    cache::{self, keep, kept_addresses, kept_bytes, remove},
    storage,
};
use crate::{
    bundle::{Envelope, to_json},
    fetch::Account,
    web::named_file::NamedFile,
};
use serde::{Deserialize, Serialize};
use yew::Callback;

const ENVELOPE: Envelope = Envelope {
    kind: "fetched",
    version: 1,
};

/// What the page knows of a fetched district without opening it.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Record {
    pub id: String,
    pub name: String,
    /// The autumn of the school year.
    pub year: u16,
    /// Whether the latest year was asked for, and not this very one.
    pub is_latest: bool,
    pub account: Account,
    /// Its data for a link, unless that would be too long.
    pub held: Option<String>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Fetched {
    pub record: Record,
    /// `None` while more is still coming in.
    pub bundle: Option<NamedFile>,
    /// What the services said, from which it can be imported again with more.
    pub sources: NamedFile,
}

impl Record {
    pub fn is_same_district(&self, other: &Record) -> bool {
        self.id == other.id && self.year == other.year
    }

    pub fn sources_name(&self) -> String {
        format!("{} (federal data)", self.name)
    }

    fn addresses(&self) -> Addresses {
        let address = |part: &str| format!("federal/{}-{}/{part}", self.id, self.year);
        Addresses {
            record: address("record"),
            bundle: address("bundle"),
            sources: address("sources"),
            base_map: address("base-map"),
        }
    }
}

/// Where the cache has each part of a fetched district.
struct Addresses {
    record: String,
    bundle: String,
    sources: String,
    base_map: String,
}

pub async fn save(fetched: &Fetched, notify: &Callback<String>) {
    let Some(bundle) = &fetched.bundle else {
        return;
    };
    if !cache::is_offered() {
        return;
    }

    let addresses = fetched.record.addresses();
    let record = to_json(&ENVELOPE.seal(&fetched.record));
    // The record is written last, so that one is never found without its data.
    let parts = [
        (addresses.sources, fetched.sources.bytes.to_vec()),
        (addresses.bundle, bundle.bytes.to_vec()),
        (addresses.record, record.into_bytes()),
    ];
    for (address, mut bytes) in parts {
        if keep(&address, &mut bytes).await.is_err() {
            storage::report_failure(notify);
            return;
        }
    }
}

/// The records that are kept and can be read.
pub async fn records() -> Vec<Record> {
    let mut records = Vec::new();
    for address in kept_addresses().await {
        if address.ends_with("/record")
            && let Some(bytes) = kept_bytes(&address).await
            && let Ok(record) = ENVELOPE.open::<Record>(&bytes)
        {
            records.push(record);
        }
    }
    records
}

pub async fn load(record: &Record) -> Option<Fetched> {
    let addresses = record.addresses();
    let bundle = kept_bytes(&addresses.bundle).await?;
    let sources = kept_bytes(&addresses.sources).await?;
    Some(Fetched {
        record: record.clone(),
        bundle: Some(NamedFile::new(&record.name, bundle)),
        sources: NamedFile::new(&record.sources_name(), sources),
    })
}

/// The base map comes after the rest, and the district is whole without it.
pub async fn save_base_map(record: Record, file: NamedFile) {
    let _ = keep(&record.addresses().base_map, &mut file.bytes.to_vec()).await;
}

pub async fn load_base_map(record: &Record) -> Option<Vec<u8>> {
    kept_bytes(&record.addresses().base_map).await
}

pub async fn forget(record: &Record) {
    let addresses = record.addresses();
    remove(&[
        addresses.record,
        addresses.bundle,
        addresses.sources,
        addresses.base_map,
    ])
    .await;
}
