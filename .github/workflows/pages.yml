# Publishes the explorer on GitHub Pages; docs/publishing.md has the steps.
name: Publish the site

on:
  workflow_dispatch:
  push:
    branches: [main]
    paths: ["districts/**"]

permissions:
  contents: read
  pages: write
  id-token: write

concurrency: pages

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v6
      - uses: actions/cache@v5
        with:
          path: |
            ~/.cache/school-mergers
            ~/.cargo/registry
          key: school-mergers-${{ hashFiles('Cargo.lock', 'districts/ids.txt') }}
          restore-keys: school-mergers-
      - id: pages
        uses: actions/configure-pages@v5
      - run: scripts/publish.sh
        env:
          MERGERS_HOSTS: ${{ vars.MERGERS_HOSTS }}
          MERGERS_SITE_URL: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist
      - id: deploy
        uses: actions/deploy-pages@v5
