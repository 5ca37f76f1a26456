//! The `mergers` command.

fn main() -> std::process::ExitCode {
    mergers::cli::run()
}
