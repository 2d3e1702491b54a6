# Checks the files in config/ for each pull request. It needs no secret, so it also runs for a fork.
# The provider comes from terraform.d/plugins in the repository: see "Set up" in README.md.
name: Config

on:
  pull_request:

permissions: {}

jobs:
  check:
    runs-on: ubuntu-24.04
    timeout-minutes: 10
    permissions:
      contents: read
    steps:
      # HEAD is the pull request merged into its base, so HEAD^ is the base.
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with: { persist-credentials: false, fetch-depth: 2 }
      - uses: actions/setup-node@820762786026740c76f36085b0efc47a31fe5020 # v7.0.0
        with: { node-version: 24 }
      - uses: hashicorp/setup-terraform@dfe3c3f87815947d99a8997f908cb6525fc44e9e # v4.0.1
        with: { terraform_version: "1.11.4", terraform_wrapper: false }

      - name: Mark each mistake on its line
        run: ./check
        env: { CHECK_FORMAT: github }

      # Values must stay out of the log, where some would be read as commands. Indented, they are plain text in the
      # summary. The step fails if the base has a mistake, which must not block the pull request that mends it.
      - name: Show what changes in each environment
        continue-on-error: true
        shell: bash
        run: |
          printf '### What changes in each environment\n\n' >>"$GITHUB_STEP_SUMMARY"
          ./changes HEAD^ 2>&1 | sed 's/^/    /' >>"$GITHUB_STEP_SUMMARY"
