name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-24.04
    # The pinned glibc is Debian 12's.
    container: node:20-bookworm
    steps:
      - uses: actions/checkout@v4
      - uses: hashicorp/setup-terraform@v3
        with: { terraform_version: "1.11.4", terraform_wrapper: false }
      - run: make test
      - id: key
        uses: crazy-max/ghaction-import-gpg@v6
        with:
          gpg_private_key: ${{ secrets.GPG_PRIVATE_KEY }}
          passphrase: ${{ secrets.PASSPHRASE }}
      - run: make release
        env:
          TAG: ${{ github.ref_name }}
          GPG_FINGERPRINT: ${{ steps.key.outputs.fingerprint }}
      - uses: actions/upload-artifact@v4
        with: { name: dist, path: dist, compression-level: 0 }

  run:
    name: run on ${{ matrix.platform }}
    needs: build
    runs-on: ${{ matrix.system }}
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux_amd64, system: ubuntu-24.04 }
          - { platform: linux_arm64, system: ubuntu-24.04-arm }
          - { platform: darwin_amd64, system: macos-15-intel }
          - { platform: darwin_arm64, system: macos-15 }
          - { platform: windows_amd64, system: windows-2022 }
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20 }
      - uses: actions/download-artifact@v4
        with: { name: dist, path: dist }
      - run: npm ci
      - run: unzip dist/*_${{ matrix.platform }}.zip -d build/unzipped
      - run: npx vitest run --project executable
        env: { DEEPMERGE_PROVIDER_DIR: build/unzipped }

  publish:
    needs: run
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with: { name: dist, path: dist }
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes dist/*
        env:
          GH_TOKEN: ${{ github.token }}
