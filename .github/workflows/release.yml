# Builds the files of a release, and for a tag attaches them to a draft. `make test-release` runs the same scripts.
name: Release

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  web:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - run: make test-release
      # The next job builds the command again, on an older system.
      - run: rm target/dist/mergers-* target/dist/SHA256SUMS
      - uses: actions/upload-artifact@v5
        with:
          name: dist-web
          path: target/dist
      - uses: actions/upload-artifact@v5
        with:
          name: page
          path: target/page

  command:
    needs: web
    strategy:
      matrix:
        # A Linux command needs a C library no older than its builder's.
        system: [ubuntu-22.04, macos-latest, macos-15-intel, windows-latest]
    runs-on: ${{ matrix.system }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v5
        with:
          name: page
          path: target/page
      - run: cargo build --locked --release
      - run: scripts/release.sh command
      - run: scripts/test-release.sh command
      - uses: actions/upload-artifact@v5
        with:
          name: dist-${{ matrix.system }}
          path: target/dist

  draft:
    if: github.ref_type == 'tag'
    needs: command
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
      - uses: actions/download-artifact@v5
        with:
          pattern: dist-*
          merge-multiple: true
          path: target/dist
      - run: scripts/release.sh checksums
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --title "$GITHUB_REF_NAME" --notes "" target/dist/*
        env:
          GH_TOKEN: ${{ github.token }}
