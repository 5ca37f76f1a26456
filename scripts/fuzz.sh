#!/usr/bin/env bash
# Fuzzes each reader for SECONDS_EACH seconds, starting from the fixtures.
set -euo pipefail
cd "$(dirname "$0")/.."
for target in ${TARGETS:-bundle link held layer table folder}; do
  mkdir -p "fuzz/corpus/$target"
  # The crate has no unsafe code, so a sanitizer would only slow it.
  cargo +nightly fuzz run --sanitizer none --debug-assertions "$target" "fuzz/corpus/$target" "tests/fixtures/seeds/$target" \
    -- -max_total_time="${SECONDS_EACH:-120}" -timeout=10 -rss_limit_mb=2048 -max_len=16384
done
