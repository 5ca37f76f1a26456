//! What the page and its workers say to each other.

use super::parcel::Parcel;
use crate::{
    district::{Question, Reading},
    family::Household,
    fetch::{AddressQuery, Listing, Located},
    present::{
        export::Download,
        family::FamilyPage,
        sheet::{Sheet, grounds::Ground},
    },
    scenario::{Outcome, SeatRange, questions::Answers},
    web::{
        browser::{fetched::Fetched, hosts::Hosts},
        named_file::NamedFile,
        same::Same,
    },
};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_bytes::ByteBuf;
use wasm_bindgen::JsValue;

/// What more can be asked about an outcome.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Topic {
    Curves,
    /// Apart from the other curves, since it takes a dozen harder searches.
    SwitcherCurve,
    Travel,
    Costs,
    Measures,
    Sensitivity,
    Rezoning,
    Exports,
    Grounds,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Task {
    /// Searches for the scenario's plan, or checks the one that it has.
    Outcome,
    /// The range around this outcome of the scenario.
    Range(Same<Outcome>),
    /// Matches a table's rows to the region's schools.
    Capacities(CapacityTable),
    /// More about the scenario, whose outcome this is. A brief carries the first of the links that
    /// fits a QR code.
    Analyse(Topic, Same<Outcome>, Vec<String>),
    /// What the scenario, whose outcome this is, means for a family.
    Family(Household, Same<Outcome>),
    /// Every district of the files, beside the published table if there is one.
    Study(Option<NamedFile>),
    /// Makes a bundle from the files, with these answers to the importer's questions.
    Import(Vec<ImportAnswer>),
    /// The region as data for a link.
    Hold,
    /// Something that needs other hosts, and which of them the site allows.
    Ask(Errand, Hosts),
}

/// The value that the reader has given to one of the importer's options.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct ImportAnswer {
    pub key: String,
    pub value: String,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct CapacityTable {
    pub file: NamedFile,
    /// The column of seats, if the reader has chosen one.
    pub column: Option<String>,
}

/// What became of a [`CapacityTable`].
#[derive(Default, Serialize, Deserialize)]
pub struct CapacityReply {
    /// Schools' ids, with their seats.
    pub taken: Vec<(String, u32)>,
    pub summary: String,
    /// A sentence for each row that was not taken.
    pub skipped: Vec<String>,
    /// The column that was read, unless the reader must choose among `columns`.
    pub column: Option<String>,
    pub columns: Vec<String>,
}

/// What to ask of other hosts.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Errand {
    /// The districts of this name.
    Find(String),
    /// The scenario's district or, if the job has the file of an earlier attempt, what that lacks.
    Fetch,
    /// The district as far as the job's file has it.
    MakeDo,
    /// The layer at this address.
    Layer(String),
    /// The places that match a street address.
    Locate(AddressQuery),
    /// The main roads, water and places around the district of the job's bundle.
    BaseMap,
}

/// One of the programs in `src/bin` that run as workers.
#[derive(Clone, Copy)]
pub struct Program {
    pub name: &'static str,
    /// After this long without a word, it is taken for dead.
    pub seconds_of_silence: u32,
}

impl Task {
    pub fn program(&self) -> Program {
        match self {
            Task::Outcome | Task::Range(_) => Program {
                name: "app",
                seconds_of_silence: 8,
            },
            Task::Analyse(..) | Task::Family(..) | Task::Study(_) | Task::Hold => Program {
                name: "worker",
                seconds_of_silence: 60,
            },
            Task::Import(_) | Task::Capacities(_) | Task::Ask(..) => Program {
                name: "importer",
                seconds_of_silence: 600,
            },
        }
    }
}

#[derive(Serialize, Deserialize)]
pub struct Request {
    pub task: Task,
    /// `None` to keep the files of the last request.
    pub files: Option<Same<Vec<NamedFile>>>,
    /// The scenario.
    pub link: String,
    pub link_was_altered: bool,
}

/// Whatever a task other than [`Task::Outcome`] comes to.
#[derive(Default, Serialize, Deserialize)]
pub struct Analysis {
    pub sheet: Sheet,
    pub downloads: Vec<Download>,
    /// Why the brief among them has no QR code.
    pub no_code: Option<String>,
    pub answers: Option<Answers>,
    pub grounds: Vec<Ground>,
    /// The effort that a draft of rezoning stands for.
    pub effort: Option<u32>,
    pub questions: Vec<Question>,
    /// How an import read each table.
    pub readings: Vec<Reading>,
    /// An import's bundle, or why there is none.
    pub imported: Option<Result<NamedFile, String>>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Outcome(Same<Outcome>),
    Analysis(Same<Parcel<Analysis>>),
    /// `None` in a draft.
    Range(Option<SeatRange>),
    Capacities(Same<Parcel<CapacityReply>>),
    Held(String),
    Found(Vec<Listing>),
    Fetched(Same<Fetched>),
    File(NamedFile),
    Family(Same<Parcel<FamilyPage>>),
    Located(Vec<Located>),
}

impl From<Analysis> for Answer {
    fn from(analysis: Analysis) -> Answer {
        Answer::Analysis(Parcel::of(&analysis))
    }
}

#[derive(Serialize, Deserialize)]
pub enum Reply {
    /// The worker has started, and can take a request.
    Ready,
    /// Still at work; with the share that is done, if that is known.
    Working(Option<f64>),
    /// Something to show while the work goes on.
    Draft(Answer),
    Done(Answer),
    /// The request has no answer, for this reason.
    Refused(String),
    /// The worker cannot go on.
    Crashed(String),
}

/// Messages cross as one array of bytes. As trees of objects they would take more code, and more
/// of the main thread's time.
pub fn pack(message: &impl Serialize) -> Result<JsValue, String> {
    let bytes = postcard::to_allocvec(message).map_err(|error| error.to_string())?;
    serde_wasm_bindgen::to_value(&ByteBuf::from(bytes)).map_err(|error| error.to_string())
}

pub fn unpack<T: DeserializeOwned>(message: JsValue) -> Result<T, String> {
    let bytes: ByteBuf =
        serde_wasm_bindgen::from_value(message).map_err(|error| error.to_string())?;
    postcard::from_bytes(&bytes).map_err(|error| error.to_string())
}
