#!/usr/bin/env bash
# Builds dist/ from the ids, states, folders and bundles in districts/. The Pages workflow runs it.
#   scripts/publish.sh [DISTRICTS [SITE [WORK]]]     other folders in place of districts/, dist/ and target/
set -euo pipefail
shopt -s nullglob
cd "$(dirname "$0")/.."
make command page
districts=${1:-districts} site=${2:-dist} work=${3:-target}
inputs=("$districts"/*/ "$districts"/*.json.gz)
wanted=()
while read -r -a words; do
  for word in ${words[@]+"${words[@]}"}; do
    case $word in
      all) wanted+=(--all) ;;
      [A-Za-z][A-Za-z]) wanted+=(--state "$word") ;;
      *) wanted+=("$word") ;;
    esac
  done
done < <(sed 's/#.*//' "$districts/ids.txt" | tr -d '\r'; echo)
if [ ${#wanted[@]} -gt 0 ]; then
  rm -rf "$work/fetched"
  target/release/mergers fetch "${wanted[@]}" --keep-going --out "$work/fetched"
  inputs+=("$work/fetched")
fi
target/release/mergers site ${inputs[@]+"${inputs[@]}"} --page target/page --out "$site"
