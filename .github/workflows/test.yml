name: Test

on:
  pull_request:
  push:
    branches: [main]

permissions: {}

jobs:
  hosts:
    name: ${{ matrix.cli }} ${{ matrix.version }}
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    permissions:
      contents: read
    strategy:
      fail-fast: false
      matrix:
        # Node 20 is past its end of life, but the provider still runs on it.
        include:
          - { cli: terraform, version: "1.5.7", node: 20 }
          - { cli: terraform, version: "1.8.5", node: 20 }
          - { cli: terraform, version: latest, node: 24 }
          - { cli: tofu, version: "1.8.8", node: 22 }
          - { cli: tofu, version: latest, node: 24 }
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with: { persist-credentials: false }
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with: { node-version: "${{ matrix.node }}" }
      - if: matrix.cli == 'terraform'
        uses: hashicorp/setup-terraform@dfe3c3f87815947d99a8997f908cb6525fc44e9e # v4.0.1
        with: { terraform_version: "${{ matrix.version }}", terraform_wrapper: false }
      - if: matrix.cli == 'tofu'
        uses: opentofu/setup-opentofu@a1320f892987e89d278cc92dc5adc984fb93aca4 # v2.0.2
        with: { tofu_version: "${{ matrix.version }}", tofu_wrapper: false }
      - uses: mamba-org/setup-micromamba@d7c9bd84e824b79d2af72a2d4196c7f4300d3476 # v3.0.0
        with: { init-shell: none }
      - run: make test
        env: { TF_ACC_TERRAFORM_PATH: "${{ matrix.cli }}" }

  everything:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    permissions:
      contents: read
    # The release and the comparisons take packages from Debian 12, and some tests make namespaces.
    container: { image: "node:24-bookworm", options: --privileged }
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with: { persist-credentials: false }
      - uses: hashicorp/setup-terraform@dfe3c3f87815947d99a8997f908cb6525fc44e9e # v4.0.1
        with: { terraform_version: "1.11.4", terraform_wrapper: false }
      # The tests install their other programs with it, such as OpenTofu, kustomize and actionlint.
      - uses: mamba-org/setup-micromamba@d7c9bd84e824b79d2af72a2d4196c7f4300d3476 # v3.0.0
        with: { init-shell: none }
      - run: git config --global --add safe.directory "$PWD"
      - run: .ci/run
