name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  quick:
    name: ${{ matrix.os }}, ${{ matrix.rust }} Rust
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
        rust: [stable]
        include:
          - os: ubuntu-latest
            rust: minimum
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - name: Install Rust
        env:
          RUST: ${{ matrix.rust }}
        run: |
          if [ "$RUST" = minimum ]; then
            RUST=$(sed -n 's/^rust-version = "\(.*\)"$/\1/p' Cargo.toml)
          fi
          rustup toolchain install "$RUST" --profile minimal --component clippy,rustfmt --no-self-update
          rustup override set "$RUST"
      - run: .ci/run quick
