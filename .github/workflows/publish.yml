name: Test and publish

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
          cache: pip
      # A pinned file outlives its registry here. GitHub drops a cache unused for a week.
      - uses: actions/cache@v6
        with:
          path: _build/downloads
          key: downloads-${{ hashFiles('tools/web/package-lock.json', 'tools/web/numpy.txt') }}
      - run: bash .ci/run site
      - uses: actions/upload-pages-artifact@v5
        with:
          path: _build/html

  other-browsers:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
          cache: pip
      # These tests make a network of their own.
      - run: sudo sysctl kernel.apparmor_restrict_unprivileged_userns=0
      - run: bash .ci/run browsers

  other-systems:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-2025, macos-15]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.14"
          cache: pip
      - run: python -m pip install -r requirements.txt
      - run: python -m tools build
      # tests/course sets homework and marks a class.
      - run: python -m tools test
        env:
          PYTEST_ADDOPTS: --ignore tests/site --ignore tests/course/test_publishing.py

  # On Windows this NumPy has 32-bit integers by default.
  oldest-libraries:
    runs-on: windows-2025
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: bash .ci/run oldest
        shell: bash

  # GitHub Free has no Pages for a private repository: see docs/publishing.md.
  publish:
    if: >-
      github.event_name != 'pull_request' && github.ref == 'refs/heads/main'
      && (!github.event.repository.private || vars.PUBLISH_PAGES == 'true')
    needs: test
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    concurrency: pages
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
