//! Why a request, or a whole fetch, came to nothing.

use crate::fetch::{
    Absence, Area, Brief, CheckProblem, Detail, Fault, FetchError, Flaw, InvalidId, LayerProblem,
    Problem, host,
};
use std::fmt::{self, Display, Formatter};

impl Display for FetchError {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self.problem() {
            Problem::Request {
                address,
                fault,
                tries,
            } => {
                write!(f, "{address}: the service {fault}")?;
                if *tries > 1 {
                    write!(f, ", in {tries} tries")?;
                }
                Ok(())
            }
            Problem::Absent(absence) => absence.fmt(f),
            Problem::AllFailed(errors) => f.write_str(&joined(causes(errors, Detail::Host))),
            Problem::NoTable {
                area,
                errors,
                detail,
            } => {
                let area = named(area);
                let causes = joined(causes(errors, *detail));
                write!(f, "no service gave the schools of {area}: {causes}")
            }
            Problem::NoList { errors, has_state } => {
                let mut causes = causes(errors, Detail::Host);
                causes.sort();
                let advice = if *has_state {
                    "Try again later, or give the district's NCES id"
                } else {
                    "Add the state, as in \"Plano, TX\", or give the district's NCES id"
                };
                let causes = joined(causes);
                write!(f, "no list of districts answered: {causes}. {advice}")
            }
            Problem::TooLate { limit_seconds } => {
                write!(f, "it did not come within {limit_seconds} s")
            }
            Problem::InvalidId(id) => id.fmt(f),
            Problem::MixedZones { unzoned_id } => write!(
                f,
                "there are no zones for district {unzoned_id}, though there are for others; \
                 fetch it on its own"
            ),
            Problem::NoElementarySchool => {
                f.write_str("it has no elementary school, and so none to merge")
            }
            Problem::Layer(problem) => problem.fmt(f),
            Problem::Check(problem) => problem.fmt(f),
        }
    }
}

impl Display for Brief<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let Brief(error) = self;
        match error.problem() {
            Problem::Request { address, fault, .. } => write!(f, "{} {fault}", host(address)),
            _ => error.fmt(f),
        }
    }
}

fn causes(errors: &[FetchError], detail: Detail) -> Vec<String> {
    let cause = |error: &FetchError| match detail {
        Detail::Host => Brief(error).to_string(),
        Detail::WholeAddress => error.to_string(),
    };
    errors.iter().map(cause).collect()
}

/// Two services on one host often fail alike, which is said once.
fn joined(mut causes: Vec<String>) -> String {
    causes.dedup();
    causes.join("; ")
}

fn named(area: &Area) -> String {
    match area {
        Area::District(id) => format!("district {id}"),
        Area::State(state) => state.name.into(),
    }
}

impl Display for InvalidId {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let id = &self.given;
        write!(f, "\"{id}\" is not an NCES district id, which has 7 digits")
    }
}

/// Follows the name of a host, or "the service".
impl Display for Fault {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Fault::Unreachable(cause) => write!(f, "could not be reached ({cause})"),
            Fault::Lost => f.write_str("could not be reached (the request was lost)"),
            Fault::TimedOut(seconds) => write!(f, "did not answer within {seconds} s"),
            Fault::Refused => f.write_str(
                "refused the request (403), as it may when it takes a program for a robot; try \
                 again later, or from another network",
            ),
            Fault::Status(status) => write!(f, "answered {status}"),
            Fault::Reported(message) => {
                let message = message.as_deref().unwrap_or("no message");
                write!(f, "reported an error ({message})")
            }
            Fault::Broken(cause) => {
                write!(f, "sent an answer that is cut off or is not JSON ({cause})")
            }
            Fault::Unusable(flaw) => write!(f, "sent an answer that cannot be used: {flaw}"),
        }
    }
}

impl Display for Flaw {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Flaw::InvalidAddress(cause) => write!(f, "that is no web address ({cause})"),
            Flaw::NoList { key } => write!(f, "it has no list of {key}"),
            Flaw::NoLayer => f.write_str("it lists no layer"),
            Flaw::NoYear => f.write_str("its rows state no year"),
            Flaw::EmptyPage => f.write_str("a page is empty, though more are promised"),
            Flaw::MissingPage => f.write_str("a later page is missing (404)"),
            Flaw::RepeatedPage => f.write_str("every page is the first"),
            Flaw::EndlessPages { limit } => {
                write!(f, "its pages do not end within the limit of {limit}")
            }
            #[cfg(feature = "cli")]
            Flaw::TooLarge { megabytes } => write!(f, "it is over the limit of {megabytes} MB"),
            Flaw::FewerRowsThanCounted => {
                f.write_str("it is cut off, with fewer rows than it counts")
            }
            Flaw::TooManyRows { limit } => write!(f, "it has over the limit of {limit} rows"),
        }
    }
}

impl Display for Absence {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            Absence::Enrollment { area, years } => {
                let when = if years.start() == years.end() {
                    format!("in the autumn of {}", years.start())
                } else {
                    format!("from {} to {}", years.start(), years.end())
                };
                write!(
                    f,
                    "the services have no enrollment for {} {when}: the id is wrong, it runs no \
                     schools, or the year is not yet published",
                    named(area)
                )
            }
            Absence::NcesLayer { year } => write!(f, "NCES has no layer of {year}"),
            Absence::WantedYear { found } => write!(f, "NCES's layer is of {found}"),
            Absence::Students { host, area } => write!(f, "{host} has no students of {area}"),
            Absence::StudentsInYear { host, area, year } => {
                write!(f, "{host} has no students of {area} in {year}")
            }
            Absence::UrbanStudents(area) => {
                write!(f, "the Urban Institute has no students of {area}")
            }
            Absence::Totals { year } => write!(f, "there are no totals for {year}"),
            Absence::MagnetFlags => f.write_str("no school is flagged"),
            Absence::CivilRights => f.write_str("no collection of a near year has these schools"),
            Absence::Shapes(area) => write!(f, "the layer has no shapes of {area}"),
            Absence::Bounds => f.write_str("the district's place is unknown"),
            Absence::Blocks => f.write_str("the census has no blocks there"),
            Absence::BlockRaces => f.write_str("the layer has no races there"),
            Absence::Features { host } => write!(f, "the layer at {host} is empty"),
            Absence::MatchingName => f.write_str("no match"),
        }
    }
}

impl Display for LayerProblem {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            LayerProblem::NotHttps { address } => write!(
                f,
                "\"{address}\" is not a web address that starts with https://"
            ),
            LayerProblem::UnknownKind { address } => write!(
                f,
                "{address} is neither an ArcGIS layer, whose address has FeatureServer or \
                 MapServer in it, nor a Socrata data set, whose address has an id such as \
                 abcd-1234. On an ArcGIS page, look for \"View Data Source\""
            ),
            LayerProblem::Ambiguous(layers) => {
                let layers: Vec<String> = layers
                    .iter()
                    .map(|layer| format!("{} ({})", layer.address, layer.name))
                    .collect();
                let layers = layers.join(", ");
                write!(
                    f,
                    "which layer is meant? Give one of these addresses: {layers}"
                )
            }
        }
    }
}

impl Display for CheckProblem {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        match self {
            CheckProblem::NotAsked => {
                f.write_str("it was not asked, since no table of schools came")
            }
            CheckProblem::NotFoundByName(area) => write!(f, "{area} is not found by its name"),
            CheckProblem::NoCompleteSchool => {
                f.write_str("no school has its point, total, grades and seven races")
            }
            CheckProblem::LaterYear(autumn) => write!(
                f,
                "it has moved on to {autumn}; raise LATEST_YEAR in src/fetch/services/nces.rs"
            ),
        }
    }
}
