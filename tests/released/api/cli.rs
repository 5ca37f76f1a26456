use mergers::cli::run;
use std::process::ExitCode;

const _: fn() -> ExitCode = run;
