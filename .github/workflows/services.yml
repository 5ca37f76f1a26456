# Reports each week which federal services still answer as expected; docs/fetching.md says what is checked.
name: Check the services

on:
  workflow_dispatch:
  schedule:
    - cron: "17 9 * * 2"

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v6
      - run: cargo build --locked
      # Naming bash sets pipefail, so that a failed check fails the run.
      - shell: bash
        run: target/debug/mergers fetch --check | sed 's/^/    /' | tee -a "$GITHUB_STEP_SUMMARY"
