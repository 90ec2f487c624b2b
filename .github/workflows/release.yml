# A tag such as v0.2.0 gives a draft release, with an archive and a wheel for each system. Started by hand, it only builds.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          # An older Linux, so that its C library is one that most machines have. Runners retire, and images stay.
          - { runner: ubuntu-latest, container: "buildpack-deps:jammy", platform: linux-x86_64, program: covertour }
          - { runner: macos-latest, platform: macos-arm64, program: covertour }
          - { runner: windows-latest, platform: windows-x86_64, program: covertour.exe }
    runs-on: ${{ matrix.runner }}
    container: ${{ matrix.container }}
    env:
      RUSTUP_TOOLCHAIN: "1.95"
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - if: matrix.container
        run: |
          curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --default-toolchain none
          echo "$HOME/.cargo/bin" >> "$GITHUB_PATH"
      - if: runner.os == 'Windows'
        uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - if: runner.os == 'macOS'
        run: brew install librsvg
      - run: cargo test --locked
      - run: cargo build --locked --release
      - name: Check that the tag names this version
        if: github.ref_type == 'tag'
        run: target/release/${{ matrix.program }} --version | grep -Fx "covertour ${GITHUB_REF_NAME#v}"
      - run: packaging/archive.sh target/release/${{ matrix.program }} ${{ matrix.platform }}
      - name: Build the wheel
        run: |
          if [ -n "${{ matrix.container }}" ]; then apt-get update && apt-get install -y python3-venv; fi
          python3 -m venv target/python
          export PATH="$PWD/target/python/bin:$PWD/target/python/Scripts:$PATH"
          pip install maturin
          python packaging/licences.py "$(rustc --print host-tuple)" covertour-python > python/covertour/LICENCES.txt
          maturin build --release --locked --manifest-path python/Cargo.toml --out target/dist
          pip install target/dist/*.whl
          covertour solve instances/clinic.ctp
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: |
            target/dist/*.tar.gz
            target/dist/*.zip
            target/dist/*.whl
          if-no-files-found: error

  publish:
    if: github.ref_type == 'tag'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: sha256sum covertour-* > SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" covertour-* SHA256SUMS --repo "$GITHUB_REPOSITORY" --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
