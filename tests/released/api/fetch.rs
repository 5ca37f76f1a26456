use super::Auto;
use mergers::{
    fetch::{EDUCATION_API, FetchError, SOURCE, Services, ZONES_API, fetch},
    import::File,
};
use std::{
    error::Error,
    fmt::{Debug, Display},
    ops::RangeInclusive,
    path::PathBuf,
    time::Duration,
};

implements!(FetchError: Debug, Display, Error, Auto);

fields!(Services {
    education: String,
    zones: String,
    cache: Option<PathBuf>,
    refresh: bool,
    pause: Duration,
});
implements!(Services: Clone, Debug, Auto);
const _: fn(&str, &str) -> Services = Services::new;

const _: &str = EDUCATION_API;
const _: &str = SOURCE;
const _: &str = ZONES_API;
const _: fn(&[String], RangeInclusive<u16>, &Services, &dyn Fn(&str)) -> Result<Vec<File>, FetchError> =
    fetch;
