//! The settings as flags. Their values are read by the same code as a link's.

use crate::merge::{SettingError, Settings};
use clap::Args;

#[derive(Args)]
#[command(next_help_heading = "Settings", allow_negative_numbers = true)]
pub(super) struct SettingFlags {
    /// white-nonwhite, or bh-wa for Black and Hispanic against White and Asian [default: white-nonwhite]
    #[arg(long)]
    groups: Option<String>,
    /// Percent of today's enrollment that a merged school keeps; at 0 a school may close [default: 80]
    #[arg(long, value_name = "PERCENT")]
    min_enrollment: Option<String>,
    /// Percent of its capacity that a merged school may fill [default: 100]
    #[arg(long, value_name = "PERCENT")]
    max_capacity: Option<String>,
    /// Most schools in a merger: 3, or 2 for pairs only [default: 3]
    #[arg(long, value_name = "SCHOOLS")]
    max_size: Option<String>,
    /// Most mergers in the plan [default: none]
    #[arg(long, value_name = "NUMBER")]
    max_mergers: Option<String>,
    /// all, or study to count students as the 2025 study's code does [default: all]
    #[arg(long)]
    count: Option<String>,
    /// exact, or local for the local search alone [default: exact]
    #[arg(long)]
    method: Option<String>,
    /// Seed of the local method [default: 0]
    #[arg(long, value_name = "NUMBER")]
    seed: Option<String>,
    /// Stop after this long, with the best plan so far and its bound [default: 30]
    #[arg(long, value_name = "SECONDS")]
    time_limit: Option<String>,
}

impl SettingFlags {
    /// These settings, with the flags that were given laid over them.
    pub fn over(&self, mut settings: Settings) -> Result<Settings, SettingError> {
        let flags = [
            ("groups", &self.groups),
            ("min-enrollment", &self.min_enrollment),
            ("max-capacity", &self.max_capacity),
            ("max-size", &self.max_size),
            ("max-mergers", &self.max_mergers),
            ("count", &self.count),
            ("method", &self.method),
            ("seed", &self.seed),
            ("time-limit", &self.time_limit),
        ];
        for (name, value) in flags {
            value.iter().try_for_each(|value| settings.set(name, value))?;
        }
        Ok(settings)
    }
}
