# Your own jobs build and pack, with any actions and secrets that they need. The workflow merges and publishes.
name: Release

on:
  push:
    tags: ["v*"]

jobs:
  build:
    strategy:
      matrix:
        target: [linux-amd64, linux-arm64]
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@de0fac2e4500dabe0009e67214ff5f5447ce83dd # v6.0.2
        with:
          persist-credentials: false
      - run: make dist TARGET="$TARGET"
        env:
          TARGET: ${{ matrix.target }}
      - uses: OWNER/waybill@v0.1.0
        with:
          command: pack
          path: dist
          target: ${{ matrix.target }}

  release:
    needs: build
    uses: OWNER/waybill/.github/workflows/release.yml@v0.1.0
    permissions:
      contents: write
    with:
      packs: pack-*
