name: Release

on:
  push:
    tags: ["v*"]

permissions: {}

jobs:
  # Makes the files that are published. It uses only GitHub's own actions, and runs no package's install script.
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: read
    # The C library comes from Debian 12's packages.
    container: node:24-bookworm
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with: { persist-credentials: false }
      - run: make audit
      # With TAG, it stops unless the tag fits the version and the namespace fits this repository.
      - run: make release
        env:
          TAG: ${{ github.ref_name }}
      - uses: actions/upload-artifact@bbbca2ddaa5d8feaa63e36b76fdaad77386f024f # v7.0.0
        with: { name: dist, path: dist, compression-level: 0, if-no-files-found: error }

  # Builds the release again and tests it. Equal bytes show that the files to be published are those that were tested.
  test:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    permissions:
      contents: read
    # Some tests make namespaces, and one traces the provider.
    container: { image: "node:24-bookworm", options: --privileged }
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with: { persist-credentials: false }
      - uses: hashicorp/setup-terraform@dfe3c3f87815947d99a8997f908cb6525fc44e9e # v4.0.1
        with: { terraform_version: "1.11.4", terraform_wrapper: false }
      - uses: mamba-org/setup-micromamba@d7c9bd84e824b79d2af72a2d4196c7f4300d3476 # v3.0.0
        with: { init-shell: none }
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with: { name: dist, path: build/to-publish }
      - run: diff --recursive --brief dist build/to-publish

  run:
    name: run on ${{ matrix.platform }}
    needs: build
    runs-on: ${{ matrix.system }}
    timeout-minutes: 20
    permissions:
      contents: read
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux_amd64, system: ubuntu-24.04 }
          - { platform: linux_arm64, system: ubuntu-24.04-arm }
          - { platform: darwin_amd64, system: macos-15-intel }
          - { platform: darwin_arm64, system: macos-15 }
          - { platform: windows_amd64, system: windows-2022 }
          - { platform: windows_arm64, system: windows-11-arm }
    defaults:
      run: { shell: bash }
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with: { persist-credentials: false }
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with: { node-version: 24, package-manager-cache: false }
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with: { name: dist, path: dist }
      - run: npm ci --ignore-scripts
      - run: npm run build
      - run: unzip dist/*_"$PLATFORM".zip -d build/unzipped
        env:
          PLATFORM: ${{ matrix.platform }}
      - run: npx --no-install vitest run --project executable
        env: { DEEPMERGE_PROVIDER_DIR: build/unzipped }

  # The only job that can speak in the workflow's name. It runs none of the project's code.
  attest:
    needs: [test, run]
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      id-token: write
      attestations: write
    steps:
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with: { name: dist, path: dist }
      - uses: actions/attest@1e69f48acb82d1966a394da916b4c1698aa569d6 # v4.2.2
        with: { subject-path: "dist/*" }
      - id: bill
        run: echo "path=$(echo dist/*.cdx.json)" >>"$GITHUB_OUTPUT"
      - uses: actions/attest@1e69f48acb82d1966a394da916b4c1698aa569d6 # v4.2.2
        with: { subject-path: "dist/*.zip", sbom-path: "${{ steps.bill.outputs.path }}" }

  # The only job that has the signing key. It installs no package, and uses only GitHub's own actions.
  publish:
    needs: attest
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with: { persist-credentials: false }
      - uses: actions/download-artifact@3e5f45b2cfb9172054b4087a40e8e0b5a5461e7c # v8.0.1
        with: { name: dist, path: dist }
      - run: scripts/release/sign.sh dist
        env:
          GPG_PRIVATE_KEY: ${{ secrets.GPG_PRIVATE_KEY }}
          PASSPHRASE: ${{ secrets.PASSPHRASE }}
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes dist/*
        env:
          GH_TOKEN: ${{ github.token }}
