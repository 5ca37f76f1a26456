//! What a fetch asks for, and how each part went.

use serde::{Deserialize, Serialize};

/// A district that a search by name found.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Listing {
    pub id: String,
    pub name: String,
    pub students: Option<u32>,
}

/// One part of a district's data. Only the first is needed for an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Source {
    Schools,
    RaceByGrade,
    EarlierYears,
    Magnets,
    Zones,
    Outline,
    Blocks,
    BlockRaces,
    /// English learners, and students with disabilities.
    OtherGroups,
}

impl Source {
    pub const ALL: [Source; 9] = [
        Source::Schools,
        Source::RaceByGrade,
        Source::EarlierYears,
        Source::Magnets,
        Source::Zones,
        Source::Outline,
        Source::Blocks,
        Source::BlockRaces,
        Source::OtherGroups,
    ];
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Status {
    #[default]
    Waiting,
    Received,
    /// The service answered, and has nothing for this district and year.
    Absent,
    /// With the cause as text, which is how the page stores it and the command prints it.
    Failed(String),
    NotAsked,
}

/// Each source's status, in the order of [`Source::ALL`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Vec<Status>", into = "Vec<Status>")]
pub(crate) struct Account([Status; Source::ALL.len()]);

/// An account that was stored before a source was known did not ask for it.
impl From<Vec<Status>> for Account {
    fn from(statuses: Vec<Status>) -> Account {
        let mut statuses = statuses.into_iter();
        Account(Source::ALL.map(|_| statuses.next().unwrap_or(Status::NotAsked)))
    }
}

impl From<Account> for Vec<Status> {
    fn from(account: Account) -> Vec<Status> {
        account.0.into()
    }
}

impl Account {
    pub fn of(&self, source: Source) -> &Status {
        &self.0[source as usize]
    }

    pub fn has(&self, source: Source) -> bool {
        *self.of(source) == Status::Received
    }

    pub fn set(&mut self, source: Source, status: Status) {
        self.0[source as usize] = status;
    }

    pub fn awaits(&self, source: Source) -> bool {
        *self.of(source) == Status::Waiting
    }

    /// Ends every wait, for this reason.
    pub fn give_up(&mut self, reason: impl ToString) {
        for source in Source::ALL {
            if self.awaits(source) {
                self.set(source, Status::Failed(reason.to_string()));
            }
        }
    }

    /// The sources that did not come, each with the cause.
    pub fn failures(&self) -> impl Iterator<Item = (Source, &str)> {
        Source::ALL
            .into_iter()
            .filter_map(|source| match self.of(source) {
                Status::Failed(cause) => Some((source, cause.as_str())),
                _ => None,
            })
    }
}
