use super::Auto;
use mergers::{
    district::District,
    travel::roads::{Progress, RoadsError, add_drive_times},
};
use std::{
    error::Error,
    fmt::{Debug, Display},
    marker::PhantomData,
    path::Path,
};

fn progress_alias<'a>(
    value: PhantomData<Progress<'a>>,
) -> PhantomData<&'a (dyn Fn(&'static str, u64, u64) + Sync)> {
    value
}

implements!(RoadsError: Debug, Display, Error, Auto);

const _: fn(&Path, &mut [District], Progress<'_>) -> Result<Vec<String>, RoadsError> = add_drive_times;
